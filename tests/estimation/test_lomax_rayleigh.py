"""The Lomax-Rayleigh laws, and fits that must find the highest of several peaks."""

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import scipy_loglik
from pytest import approx
from scipy import integrate, optimize, special, stats
from test_fit_hard import KINDS

import censlab as cl

PLAIN, CUT = cl.lomax_rayleigh, cl.truncated_lomax_rayleigh
pytestmark = pytest.mark.filterwarnings("ignore:The likelihood is highest|Heavy ties")

# alpha, theta, -loglik and KS, solved independently.
TABLE = [
    ("aircon", PLAIN, 0.44760, 168.076, 153.3350, 0.1315),
    ("aircon", CUT, 0.08445, 38.894, 148.8096, 0.1037),
    ("head_neck", PLAIN, 0.84082, 15073.0, 372.6788, 0.1374),
    ("head_neck", CUT, 0.57743, 9036.5, 371.0816, 0.1446),
    ("valve_plates", PLAIN, np.inf, np.inf, 78.6500, 0.2031),
    ("valve_plates", CUT, 1.00752, 44005.1, 76.8658, 0.2179),
    ("hard_drives_a", PLAIN, 1.16934, 497.608, 74.4459, 0.1557),
    ("hard_drives_a", CUT, 0, 9.24, 73.4528, 0.2540),
    ("hard_drives_b", PLAIN, 1.14057, 5046.35, 48.1282, 0.3020),
    ("hard_drives_b", CUT, 0.79348, 2761.40, 47.1753, 0.3043),
]


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
@pytest.mark.parametrize(("name", "family", "alpha", "theta", "cost", "ks"), TABLE)
def test_the_ten_fits(name, family, alpha, theta, cost, ks, unit):
    sample = cl.Sample(cl.load(name).times * unit)
    fit = cl.fit(sample, family)
    assert -fit.loglik - sample.n * np.log(unit) == approx(cost, abs=1e-4)
    assert (fit.params["alpha"], fit.params["theta"] / unit**2) == approx((alpha, theta), rel=1e-3)
    assert fit.limit == {np.inf: "rayleigh", 0: "alpha_zero"}.get(alpha)
    assert scipy_loglik(sample, fit.dist) == approx(fit.loglik, abs=1e-8)
    assert fit.aic == approx(2 * len(family.parameters) - 2 * fit.loglik)
    assert cl.gof(sample, family, "ks", draws=1).statistic == approx(ks, abs=1e-4)


def test_a_boundary_fit_warns_and_gives_scipys_rayleigh():
    times = cl.load("valve_plates").times
    with pytest.warns(UserWarning, match="boundary.*rayleigh"):
        fit = cl.fit(times, PLAIN)
    assert fit.dist.kwds["scale"] == approx(stats.rayleigh.fit(times, floc=0)[1])
    assert fit.interval()["alpha"][1] == fit.interval()["theta"][1] == np.inf
    assert "limit 'rayleigh'" in repr(fit)


@pytest.mark.parametrize(
    ("limit", "law"),
    [
        ("linear", stats.powerlaw(5, scale=4)),
        ("truncated_rayleigh", stats.norm(2, 0.4)),
        ("truncated_pareto", stats.gamma(0.5, loc=1, scale=0.6)),
    ],
)
def test_the_other_limits(limit, law):
    times = law.ppf((np.arange(40) + 0.5) / 40).clip(1, 4)
    fit = cl.fit(times, CUT, a=1, b=4)
    assert fit.limit == limit
    t = np.array([1.5, 2, 3])
    shape = {
        "linear": np.log(t),
        "truncated_rayleigh": np.log(t)
        + np.diff(fit.dist.logpdf([1, 2]) - np.log([1, 2])) / 3 * t**2,
        "truncated_pareto": -(2 * fit.params["alpha"] + 1) * np.log(t),
    }[limit]
    assert np.diff(fit.dist.logpdf(t)) == approx(np.diff(shape))


def grid_loglik(sample, alpha, theta, a, b):
    """The definition, for arrays of alpha and theta, with b infinite for the plain law."""
    t = np.maximum(sample.times, a)[:, None, None]

    def hazard(x):
        return alpha * np.log1p((x * x - a * a) / (theta + a * a))

    log_f = np.log(2 * alpha * t / (theta + t * t)) - hazard(t)
    with np.errstate(divide="ignore"):
        log_r = np.log(-np.expm1(hazard(t) - hazard(b))) - hazard(t)
    terms = np.where(sample.failed[:, None, None], log_f, log_r)
    return terms.sum(axis=0) - sample.n * np.log(-np.expm1(-hazard(b)))


@pytest.mark.parametrize("family", [PLAIN, CUT])
@given(seed=st.integers(0, 10**6), n=st.integers(3, 25), censored=st.booleans())
def test_no_point_of_a_dense_grid_beats_the_fit(family, seed, n, censored):
    rng = np.random.default_rng(seed)
    times = np.exp(rng.normal(rng.choice([0, 3], n), rng.uniform(0.2, 1.5)))  # often two clumps
    sample = cl.Sample(times, (rng.random(n) < 0.7) | (np.arange(n) < 2) if censored else None)
    given_end = {"b": 1.5 * times.max()} if censored and family is CUT else {}
    fit = cl.fit(sample, family, **given_end)
    alpha, theta = np.meshgrid(np.geomspace(1e-4, 1e4, 160), np.geomspace(1e-6, 1e9, 240))
    surface = grid_loglik(sample, alpha, theta, fit.params.get("a", 0), fit.params.get("b", np.inf))
    assert surface.max() <= fit.loglik + 1e-8
    assert scipy_loglik(sample, fit.dist) == approx(fit.loglik, abs=1e-7)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("family", [PLAIN, CUT])
def test_hard_samples(family, kind):
    sample = KINDS[kind]
    if sample.n > 1000:
        sample = cl.Sample.type1(sample.times[:3], 1000, sample.end)
    end = {"b": 2 * sample.times[-1]} if family is CUT else {}
    fit = cl.fit(sample, family, **end)
    assert scipy_loglik(sample, fit.dist) == approx(fit.loglik, rel=1e-8)
    for alpha, theta in [(0.01, sample.times[0] ** 2), (1, sample.times[-1] ** 2)]:
        assert cl.fit(sample, family, alpha=alpha, theta=theta, **end).loglik <= fit.loglik + 1e-9
    value, low, high = fit.quantile(0.3)
    assert low <= value * (1 + 1e-9) and value <= high * (1 + 1e-9)


@pytest.mark.parametrize("family", [PLAIN, CUT])
def test_errors_and_intervals_against_scipys_optimiser(family):
    sample, ends = cl.load("head_neck").stop_after(50), {"a": 5, "b": 2000} if family is CUT else {}
    fit = cl.fit(sample, family, **ends)
    centre = np.array([fit.params["alpha"], fit.params["theta"]])

    def loglik(alpha, theta):
        return scipy_loglik(sample, family(alpha=alpha, theta=theta, **ends))

    steps = 1e-3 * np.diag(centre)
    hessian = [
        [
            sum(i * j * loglik(*centre + i * u + j * v) for i in (1, -1) for j in (1, -1))
            for u in steps
        ]
        for v in steps
    ]
    se = np.sqrt(np.diag(np.linalg.inv(-np.array(hessian) / 4))) * 1e-3 * centre
    assert [fit.se["alpha"], fit.se["theta"]] == approx(se, rel=1e-3)

    def fall(law_at):
        best = optimize.minimize_scalar(lambda x: -law_at(np.exp(x)), bounds=(-8, 14))
        return 2 * (fit.loglik + best.fun)

    interval, point = fit.interval(0.8), stats.chi2.ppf(0.8, 1)
    for alpha, theta in zip(interval["alpha"], interval["theta"], strict=True):
        assert fall(lambda x, alpha=alpha: loglik(alpha, x)) == approx(point, abs=1e-4)
        assert fall(lambda x, theta=theta: loglik(x, theta)) == approx(point, abs=1e-4)
        for held in ({"alpha": alpha}, {"theta": theta}):
            assert 2 * (fit.loglik - cl.fit(sample, family, **held, **ends).loglik) == approx(
                point, abs=1e-4
            )


@pytest.mark.parametrize("alpha", [1e-12, 0.7, 300])
@pytest.mark.parametrize("theta", [1e-6, 2.5, 1e12])
def test_the_truncated_law_against_mpmath(alpha, theta):
    law = CUT(alpha=alpha, theta=theta, a=0.5, b=3.5)
    with mp.workdps(60):

        def plain(x):
            return (1 + mp.mpf(x) ** 2 / theta) ** -mp.mpf(alpha)

        mass = plain(0.5) - plain(3.5)
        for t in (0.5 + 1e-10, 0.52, 1.2, 3.5 - 1e-10):
            assert law.cdf(t) == approx(float((plain(0.5) - plain(t)) / mass), rel=1e-9, abs=0)
            assert law.logsf(t) == approx(float(mp.log((plain(t) - plain(3.5)) / mass)), rel=1e-9)
            assert law.logpdf(t) == approx(float(mp.log(-mp.diff(plain, t) / mass)), rel=1e-9)
    p = np.array([1e-4, 0.3, 0.99])
    assert (law.cdf(law.ppf(p)), law.sf(law.isf(p))) == (approx(p), approx(p))
    assert law.mean() == approx(
        0.5 + integrate.quad(law.sf, 0.5, 3.5, points=[0.51], epsabs=1e-12)[0]
    )
    assert stats.kstest(law.rvs(2000, random_state=0), law.cdf).pvalue > 0.01


def test_the_plain_law():
    law = PLAIN(alpha=1.5, theta=4)
    assert law.sf(6) == approx(10**-1.5) and law.mean() == approx(3 * special.beta(1.5, 1))
    assert not np.isfinite(law.moment(3))
    assert cl.hazard(law, [0, 6, 1e200]) == approx([0, 18 / 40, 3e-200], rel=1e-12, abs=0)


@pytest.mark.parametrize("name", ["ks", "ad", "cvm"])
def test_gof_with_ends_estimated_or_given(name):
    sample = cl.load("aircon")
    for test in (
        cl.gof(sample, CUT, name, draws=99, seed=0),
        cl.gof(sample.stop_after(20), CUT, name, draws=99, seed=0, b=400),
        cl.gof(sample.stop_after(20), PLAIN, name, draws=99, seed=0),
    ):
        assert np.isfinite(test.statistic) and test.pvalue > 0.05
    assert cl.gof(np.arange(100, 130), PLAIN, name, draws=99, seed=0).pvalue == 0.01


def test_rows_are_single_fits():
    times, failed = cl.simulate(CUT(alpha=0.8, theta=0.5, a=0.5, b=3.5), 20, replicates=25, seed=0)
    fits = cl.fit_rows(times, failed, CUT, a=0.5, b=3.5)
    singles = [cl.fit(row, CUT, a=0.5, b=3.5) for row in times]
    assert fits.loglik == approx([fit.loglik for fit in singles])
    assert list(fits.limit) == [fit.limit or "" for fit in singles] and len(set(fits.limit)) > 2


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: CUT(alpha=1, theta=1, a=3, b=3), "a < b"),
        (lambda: CUT(alpha=1, theta=1, a=-1, b=3), "0 <= a"),
        (lambda: PLAIN(alpha=0, theta=1), "alpha must be positive"),
        (lambda: cl.fit([2, 3, 4], CUT, a=5, b=1), "a < b"),
        (lambda: cl.fit([2, 9, 4], CUT, b=5), "row 2 is outside \\[a, b\\]"),
        (lambda: cl.fit([2, 9, 4], CUT, a=3), "row 1 is outside \\[a, b\\]"),
        (lambda: cl.fit(cl.Sample.type2([1, 2, 3], 5), CUT), "Give it, as b="),
        (lambda: cl.fit([1e170, 9e170], PLAIN), "floating-point"),
        (lambda: cl.fit([2, 2], CUT), "no maximum"),
        (lambda: cl.fit([0, 2], PLAIN), "time 0 in row 1"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        call()
