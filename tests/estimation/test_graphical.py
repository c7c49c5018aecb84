"""Lines on probability paper, and the published study of their weights."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import label, reference, samples
from pytest import approx
from scipy import special, stats

import censlab as cl
from censlab.estimation.graphical.moments import order_moments
from censlab.estimation.graphical.paper import PAPERS

DEVICES = cl.load("electronics").stop_after(12)
LINEAR = [getattr(cl, name) for name in PAPERS]
PUBLISHED = cl.load("published_wge_efficiency")
CELLS = [(n, censored) for n in (20, 40, 80, 120) for censored in (0, 0.1, 0.2, 0.3)]


def test_johnsons_ranks_and_the_direction_of_the_regression():
    case = reference("rank-regression")
    line = cl.graphical_fit(
        cl.Sample(case["times"], case["failed"]), cl.weibull, positions="benard"
    )
    assert line.ranks == approx(case["adjusted_ranks"], rel=1e-12)
    assert line.positions == approx(case["positions"], rel=1e-12)
    assert line.params == approx(case["x_on_y"], rel=1e-12)


@pytest.mark.parametrize(
    ("rule", "first"),
    [("hazen", 0.5 / 15), ("blom", 0.625 / 15.25), ("benard", 0.7 / 15.4), ("mean", 1 / 16)],
)
def test_positions(rule, first):
    assert cl.graphical_fit(DEVICES, cl.sev, positions=rule).positions[0] == approx(first)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("increasing", [1, 2.5, 4, 5.5, 7]),
        ("decreasing", [7, 5.5, 4, 2.5, 1]),
        ("symmetric", [1, 4, 7, 4, 1]),
        ("right_skewed", [1, 7, 5, 3, 1]),
        ("left_skewed", [1, 3, 5, 7, 1]),
    ],
)
def test_weightings(name, expected):
    assert cl.graphical_fit([1, 2, 3, 4, 5], cl.sev, name, ratio=7).weights == approx(expected)


@pytest.mark.parametrize("family", [cl.sev, cl.normal, cl.logistic, cl.lev], ids=label)
@given(sample=samples(), seed=st.integers(0, 99))
def test_any_weights_against_polyfit(family, sample, seed):
    weights = np.random.default_rng(seed).uniform(0.1, 5, sample.r)
    line = cl.graphical_fit(sample, family, weights)
    z = family(mu=0, sigma=1).ppf(line.positions)
    sigma, mu = np.polyfit(z, line.times, 1, w=np.sqrt(weights))
    assert line.params == approx({"mu": mu, "sigma": sigma})


@pytest.mark.parametrize("family", LINEAR, ids=label)
@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_points_on_a_line_give_that_line_in_any_unit(family, unit):
    law = cl.fit(DEVICES.times * unit + 100 * unit, family).dist
    sample = cl.Sample(law.ppf((np.arange(10) + 0.5) / 10)).stop_after(7)
    line = cl.graphical_fit(sample, family, "increasing")
    assert line.dist.ppf([0.1, 0.9]) == approx(law.ppf([0.1, 0.9]), rel=1e-9, abs=0)
    with cl.figure("paper") as ax:
        cl.plot.probability(ax, line)
    ticks = {text.get_text(): text.get_position()[1] for text in ax.get_yticklabels()}
    assert ticks["50"] == approx(np.mean(PAPERS[family.name].z(np.array([0.5]))), abs=1e-12)
    assert len(ax.lines[1].get_xdata()) == 7


@pytest.mark.parametrize(
    "sample", [cl.Sample.type2([1, 2, 3], 10**6), cl.Sample(1000 + DEVICES.times / 100), DEVICES]
)
def test_both_axes_of_the_paper_can_be_read(sample):
    with cl.figure("paper") as ax:
        cl.plot.probability(ax, cl.graphical_fit(sample, cl.weibull))
    low, high = ax.get_xlim()
    assert 3 <= sum(low <= tick <= high for tick in ax.get_xticks()) <= 8
    assert len(ax.get_yticks()) >= 2


def test_moments_of_exponential_order_statistics_for_200():
    means, covariance = order_moments(np.positive, 200, 200)
    gaps = 1 / np.arange(200, 0, -1)
    variances = np.cumsum(gaps**2)
    assert means == approx(np.cumsum(gaps), rel=1e-10)
    np.testing.assert_allclose(covariance, np.minimum.outer(variances, variances), rtol=1e-8)


def test_moments_by_known_identities():
    # Each row of the normal covariance matrix adds to 1; the logistic's moments are polygammas.
    assert order_moments(PAPERS["normal"].standard, 200, 200)[1].sum(axis=1) == approx(1, abs=1e-8)
    means, covariance = order_moments(PAPERS["logistic"].standard, 9, 9)
    i = np.arange(1, 10)
    assert means == approx(special.digamma(i) - special.digamma(10 - i), abs=1e-10)
    assert np.diag(covariance) == approx(special.polygamma(1, i) + special.polygamma(1, 10 - i))
    smallest, largest = (order_moments(PAPERS[name].standard, 30, 30) for name in ("sev", "lev"))
    assert smallest[1].sum() == approx(30 * np.pi**2 / 6)
    np.testing.assert_allclose(smallest[1], largest[1][::-1, ::-1], atol=1e-9)


def test_optimal_estimates_that_have_a_formula():
    total = DEVICES.times.sum()
    assert cl.graphical_fit(DEVICES, cl.exponential, "optimal").params == approx(
        {"rate": 12 / total}
    )
    scale = (total - 15 * 1.4) / 11
    expected = {"threshold": 1.4 - scale / 15, "scale": scale}
    assert cl.graphical_fit(DEVICES, cl.exponential2, "optimal").params == approx(expected)
    times = np.arange(200.0) ** 2
    assert cl.graphical_fit(times, cl.normal, "optimal").params["mu"] == approx(times.mean())


@pytest.mark.parametrize(("n", "censored"), CELLS)
def test_the_published_efficiencies(n, censored):
    methods = [name for name in PUBLISHED if name[-1] in "24"]
    study = cl.graphical_study(
        cl.sev, n, round(n * (1 - censored)), methods, replicates=100_000, seed=0
    )
    for parameter in ("mu", "sigma"):
        row = cl.load("published_wge_efficiency", parameter=parameter, n=n, censored=censored)
        for method in methods:
            column = method
            if parameter == "mu" and method.startswith(("symmetric", "right_skewed")):
                column = method[:-1] + {"2": "4", "4": "2"}[method[-1]]  # exchanged in print
            assert study.re[parameter][method] == approx(row[column][0], abs=0.03), method


@pytest.mark.parametrize(
    ("n", "r", "method", "expected"),
    [
        (20, 20, "mle", (1.03, 1.52)),
        (120, 120, "mle", (1.04, 1.70)),
        (20, 14, "mle", (1.40, 1.58)),
        (120, 84, "mle", (1.64, 1.80)),
        (120, 84, "optimal", (1.65, 1.78)),
    ],
)
def test_the_recomputed_efficiencies(n, r, method, expected):
    study = cl.graphical_study(cl.sev, n, r, [method], replicates=100_000, seed=1)
    assert (study.re["mu"][method], study.re["sigma"][method]) == approx(expected, abs=0.03)


def test_the_study_against_normal_theory():
    # In a complete normal sample the line's mu is the sample mean, which is N(0, 1 / n).
    study = cl.graphical_study(cl.normal, 10, None, {"a": "mle", "b": np.ones(10)}, seed=0)
    assert study.re["mu"] == approx({"a": 1, "b": 1})
    assert study.mse["mu"]["a"] == approx(0.1, abs=3 * study.se["mse"]["mu"]["a"])
    errors = [study.se[key]["mu"]["b"] * np.sqrt(5000) for key in ("bias", "variance", "mse")]
    assert errors == approx([0.1**0.5, 0.02**0.5, 0.02**0.5], rel=0.08)
    bias = stats.chi(9).mean() / 10**0.5 - 1
    assert study.bias["sigma"]["a"] == approx(bias, abs=3 * study.se["bias"]["sigma"]["a"])


def test_the_error_of_an_efficiency_is_its_spread_over_seeds():
    studies = [
        cl.graphical_study(cl.sev, 12, 9, "optimal", replicates=1500, seed=i) for i in range(80)
    ]
    spread = np.std([study.re["sigma"]["optimal"] for study in studies])
    assert np.mean([s.se["re"]["sigma"]["optimal"] for s in studies]) == approx(spread, rel=0.25)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: cl.graphical_fit([1, 2, 3], cl.sev, [1, -1, 1]), "row 2 is negative"),
        (lambda: cl.graphical_fit(DEVICES, cl.sev, np.ones(15)), "wrong length: 15 for 12"),
        (lambda: cl.graphical_fit([1, 2, 3], cl.sev, [0, 0, 1]), "two distinct"),
        (lambda: cl.graphical_fit([2, 2, 2], cl.sev), "two distinct"),
        (lambda: cl.graphical_fit([1, 2], cl.gamma), "no straight-line plot"),
        (lambda: cl.graphical_fit([1, 2], cl.lomax_rayleigh), "no straight-line plot"),
        (lambda: cl.graphical_fit([1, 0, 2], cl.weibull), "time 0 in row 2"),
        (lambda: cl.graphical_fit([1, 2], cl.sev, "increase"), "Did you mean 'increasing'"),
        (lambda: cl.graphical_fit([1, 2], cl.sev, ratio=0), "ratio must be positive"),
        (lambda: cl.graphical_fit([1, 2], cl.sev, positions="median"), "plotting position"),
        (lambda: cl.graphical_fit(DEVICES.stop_at(20), cl.sev, "optimal"), "Type I censored"),
        (lambda: cl.graphical_fit(range(2000), cl.sev, "optimal"), "up to 1,000"),
        (lambda: cl.graphical_study(cl.weibull, 20), "log times"),
        (lambda: cl.graphical_study(cl.sev, 20, methods=["mel"]), "no method"),
        (lambda: cl.graphical_study(cl.sev, 3, methods=[[1, 2, 3]]), "label"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        call()
