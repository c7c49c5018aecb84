"""Goodness-of-fit statistics and p-values, against SciPy, integrals and independent figures."""

import itertools
import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import FAMILIES, ks_by_determinant, label, samples
from pytest import approx
from scipy import integrate, stats

import censlab as cl
from censlab.goodness.null_laws import ExactKS, MeanOfUniforms
from censlab.printing import progress_line as progress

THREE = ["ks", "ad", "cvm"]
DEVICES = cl.load("electronics").stop_after(12)
CLAIM = cl.gamma(shape=2, rate=0.1)
AIRCON = cl.load("aircon")


def within_error(test, expected, their_draws, rounding=0.0):
    theirs = np.sqrt(expected * (1 - expected) / their_draws)
    return abs(test.pvalue - expected) < 3 * np.hypot(test.pvalue_se, theirs) + rounding


def test_the_worked_example():
    ks, ad, cvm = (cl.gof(DEVICES, CLAIM, name, draws=199_999, seed=0) for name in THREE)
    statistics = [test.statistic for test in (ks, ad, cvm)]
    assert statistics == approx([0.219847, 1.459520, 0.215220], abs=5e-7)
    assert (ks.pvalue, ks.critical(0.05)) == approx((0.37842, 0.33274), abs=5e-6)
    assert (ks.draws, ks.pvalue_se) == (0, 0)
    assert within_error(ad, 0.115, 400_000, 5e-4) and within_error(cvm, 0.170, 400_000, 5e-4)
    assert (ad.critical(0.05), cvm.critical(0.05)) == approx((2.064, 0.379), rel=0.015)


def test_exact_ks_points():
    table = cl.critical_values(CLAIM, "ks", [10, 25, 100], [5, 10, 50])
    assert table["ks"] == approx([0.37254, 0.23093, 0.12503], abs=5e-6)


@given(n=st.integers(2, 14), share=st.floats(0, 1), d=st.floats(0.26, 0.9))
def test_exact_ks_against_a_determinant(n, share, d):
    r = 1 + int(share * (n - 2))
    assert ExactKS(n, r).pvalue(d) == approx(ks_by_determinant(d, n, r), rel=1e-9, abs=0)


def test_exact_ks_for_a_thousand_units_against_sorted_uniforms():
    d, i = cl.critical_values(CLAIM, "ks", 1000, 500)["ks"][0], np.arange(1, 501)
    u = np.sort(np.random.default_rng(0).random((20_000, 1000)))[:, :500]
    size = np.mean(np.maximum(i / 1000 - u, u - (i - 1) / 1000).max(axis=1) > d)
    assert size == approx(0.05, abs=3 * np.sqrt(0.05 * 0.95 / 20_000))


@pytest.mark.parametrize(
    ("family", "points"),
    [
        (cl.weibull, [[0.1496, 0.1292], [0.2945, 0.5167], [0.0433, 0.0926]]),
        (cl.exponential, [[0.1845, 0.1575], [0.5925, 0.9854], [0.0805, 0.1674]]),
    ],
    ids=label,
)
def test_critical_values_with_estimated_parameters(family, points):
    """Against points from 400,000 draws. 1.5% is three standard errors for AD and CvM."""
    table = cl.critical_values(family, THREE, [20, 40], [10, 32], draws=149_999, seed=0)
    assert np.array([table[name] for name in THREE]) == approx(np.array(points), rel=0.015)


@pytest.mark.parametrize(
    ("sample", "family", "statistic", "pvalue"),
    [
        (AIRCON, cl.exponential, 0.594538, 0.07774),
        (AIRCON.stop_after(20), cl.exponential, 0.606036, 0.10978),
        (AIRCON, cl.exponential2, 0.590566, 0.09705),
    ],
)
def test_gini(sample, family, statistic, pvalue):
    test = cl.gof(sample, family, "gini")
    assert test.statistic == approx(statistic, abs=5e-7) and test.pvalue == approx(pvalue, abs=5e-6)
    assert sum(test.critical()) == approx(1) and "exact" in test.method


def test_lorenz():
    for family in (cl.exponential, cl.exponential2):
        test = cl.gof(AIRCON, family, "lorenz", seed=0)
        assert test.statistic == approx(0.091581, abs=5e-7)
        assert test.critical()[0] < 0.5 + 0.5 * np.log(0.5) < test.critical()[1]


def test_gini_for_many_failures_joins_scipys_law():
    for x in (0.47, 0.49, 0.52):
        exact = stats.irwinhall.cdf(1001 * x, 1001)
        assert MeanOfUniforms(1001).tails(x)[0] == approx(exact, abs=1e-7)


def test_estimation_is_allowed_for():
    """2 million draws give 0.06764; ignoring the estimation gives 0.2285."""
    times = [32, 41, 47, 55, 63, 72, 84, 97, 113, 134, 168, 230]
    test = cl.gof(times, cl.exponential, "ks", draws=49_999, seed=0)
    assert test.statistic == approx(0.28682480182687237)
    assert within_error(test, 0.0676385, 2_000_000)
    assert cl.gof(times, cl.fit(times, cl.exponential).dist, "ks").pvalue == approx(0.228508839)


@pytest.mark.parametrize("family", [f for f in FAMILIES if f is not cl.exponential2], ids=label)
def test_complete_sample_statistics_equal_scipys(family):
    times = cl.load("insulating_fluid").times
    dist, u = (fitted := cl.fit(times, family).dist), fitted.cdf(times)
    for name, null in itertools.product(THREE, (family, dist)):
        theirs = stats.goodness_of_fit(
            stats.uniform, u, known_params={"loc": 0, "scale": 1}, statistic=name, n_mc_samples=1
        )
        assert cl.gof(times, null, name, draws=19).statistic == approx(theirs.statistic, rel=1e-8)
    assert cl.gof(times, dist, "ks").pvalue == approx(stats.kstest(times, dist.cdf).pvalue)


@given(samples(), st.sampled_from([None, "type1", "type2"]))
def test_statistics_are_their_definitions_on_scipys_kaplan_meier(sample, scheme):
    if scheme:
        whole = cl.Sample(sample.times)
        sample = whole.stop_at(30.5) if scheme == "type1" else whole.stop_after(2)
    law, curve = stats.expon(scale=25), stats.ecdf(sample.to_scipy()).cdf
    edges = [0, *np.unique(law.cdf(sample.times)), *[1] * (sample.r == sample.n)]
    gaps, cvm, ad = [], 0, 0
    for a, b in itertools.pairwise(edges):
        g = curve.evaluate(law.ppf((a + b) / 2))
        gaps += [g - a, g - b]
        cvm += integrate.quad(lambda u, g=g: (g - u) ** 2, a, b)[0]
        ad += integrate.quad(lambda u, g=g: (g - u) ** 2 / (u * (1 - u)), a, b)[0]
    gaps.append(curve.evaluate(sample.times[-1]) - law.cdf(sample.times[-1]))
    backwards = [sample.times[::-1]], [sample.failed[::-1]]
    ours = [cl.gof_rows(*backwards, law, name)[0] for name in THREE]
    assert ours == approx([np.abs(gaps).max(), sample.n * ad, sample.n * cvm], rel=1e-7)


@pytest.mark.parametrize("d", [0.12, 0.3, 0.7, 0.95])
def test_exact_ks_for_one_failure_on_paper(d):
    # D < d needs 1/5 - d < u(1) < d, and P(u(1) > u) = (1 - u)^5.
    inside = (1 - max(0.2 - d, 0)) ** 5 - (1 - d) ** 5
    assert ExactKS(5, 1).pvalue(d) == approx(1 - inside, rel=1e-9, abs=0)


def test_exact_ks_with_one_survivor_in_a_thousand_is_nearly_scipys():
    for d in (0.02, 0.05, 0.1):
        assert ExactKS(1000, 999).pvalue(d) == approx(stats.kstwo.sf(d, 1000), rel=1e-4, abs=0)


@pytest.mark.parametrize("name", THREE)
@pytest.mark.parametrize("sample", [DEVICES, DEVICES.stop_at(30)], ids=["type2", "type1"])
def test_a_threshold_is_removed_by_reduction(sample, name):
    reduced = cl.Sample(sample.times[1:] - sample.times[0], sample.failed[1:])
    two, one = (
        cl.gof(sample, cl.exponential2, name, seed=0),
        cl.gof(reduced, cl.exponential, name, seed=1),
    )
    assert two.statistic == approx(one.statistic)
    assert within_error(two, one.pvalue, one.draws)


@pytest.mark.parametrize("family", FAMILIES, ids=label)
@pytest.mark.parametrize("sample", [DEVICES, DEVICES.stop_at(30), cl.load("generator_fans")])
def test_the_unit_of_time_changes_nothing(family, sample):
    a, b = (
        cl.gof(cl.Sample(sample.times * unit, sample.failed), family, draws=39, seed=0)
        for unit in (1e-9, 1e9)
    )
    assert (a.statistic, a.pvalue) == approx((b.statistic, b.pvalue), rel=1e-6)


LIFE = cl.weibull(shape=1.5, scale=1)


@pytest.mark.parametrize("family", [f for f in FAMILIES if f is not cl.gamma], ids=label)
def test_the_size_is_right_under_type2(family):
    truth = cl.fit(DEVICES, family).dist
    names = THREE + ["gini", "lorenz"] * family.name.startswith("exponential")
    study = cl.power(truth, family, names, 12, r=7, replicates=5000, draws=9999, seed=0)
    for name in names:
        assert abs(study.rate[name] - 0.05) < 3 * study.se[name] < 0.015


@pytest.mark.parametrize("null", [LIFE, cl.weibull], ids=["specified", "fitted"])
@pytest.mark.parametrize(
    "scheme", [{"end": 0.6}, {"censor": stats.uniform(0, 3)}], ids=["I", "random"]
)
def test_the_size_is_near_20_per_cent_at_that_level_under_other_schemes(null, scheme):
    study = cl.power(LIFE, null, "cvm", 30, alpha=0.2, replicates=600, draws=19, seed=0, **scheme)
    assert abs(study.rate["cvm"] - 0.2) < 3 * study.se["cvm"]


def test_power_against_a_count_of_scipys_own_tests():
    truths = {"far": stats.norm(0.5), "true": stats.norm()}
    study = cl.power(truths, stats.norm(), "ks", 25, replicates=4000, seed=0)
    draws = truths["far"].rvs((1500, 25), random_state=1)
    theirs = np.mean([stats.kstest(row, "norm").pvalue <= 0.05 for row in draws])
    assert study.rate["ks"] == approx([theirs, 0.05], abs=0.045)
    assert study.se["ks"] == approx(np.sqrt(study.rate["ks"] * (1 - study.rate["ks"]) / 4000))
    assert "far" in repr(study) and "±" in repr(study)


def test_the_result_in_words_and_in_a_picture():
    passed, failed = cl.gof(DEVICES, CLAIM, seed=0), cl.gof(DEVICES, stats.expon(), seed=0)
    assert failed.pvalue == 1 / 10_000 and failed.conclusion.startswith("Rejected")
    for word in ("gamma", "Type II", "9,999", "simulation error", "Not rejected"):
        assert word in repr(passed) and word in passed._repr_html_()
    assert "accept" not in (repr(passed) + repr(failed)).lower()
    assert "never reject" in cl.gof(DEVICES, stats.expon(), draws=5).conclusion
    exact = cl.gof(DEVICES, CLAIM, "ks"), cl.gof(AIRCON, cl.exponential, "gini")
    for test in (passed, *exact):
        with cl.figure("a test") as ax:
            test.plot(ax)
        heights, edges, _ = ax.patches[0].get_data()
        assert heights @ np.diff(edges) == approx(0.996, abs=0.002)
        assert ax.collections[-1].get_segments()[0][0, 0] == test.statistic


def test_a_held_parameter_is_held_in_every_draw():
    held = cl.gof(DEVICES, cl.weibull, shape=1, seed=0)
    plain = cl.gof(DEVICES, cl.exponential, seed=1)
    assert held.statistic == approx(plain.statistic) and "shape = 1" in held.hypothesis
    assert within_error(held, plain.pvalue, plain.draws)


def test_draws_that_cannot_be_tested_are_counted_and_replaced():
    sample = cl.Sample([1, 2, 3, 4, 5, 6, 7, 8], [1, 0, 1, 0, 0, 1, 0, 0])
    test = cl.gof(sample, cl.weibull, draws=500, seed=0)
    assert test.draws == len(test._law.values) == 500 and test.replaced > 100
    assert f"{test.replaced} simulated samples" in repr(test)
    study = cl.power(LIFE, cl.weibull, "ks", 8, end=0.5, replicates=60, draws=19, seed=0)
    assert study.untestable > 10 and "Left out" in repr(study)


def test_ties_and_a_failure_at_the_edge_are_warned_of():
    with pytest.warns(UserWarning, match="5 failures share one time.*continuous"):
        cl.gof(cl.load("hard_drives_b"), cl.weibull, draws=99)
    for null in (stats.expon(), cl.exponential):
        with pytest.warns(UserWarning, match="infinite"):
            test = cl.gof([0, 1, 2, 3], null, draws=99)
        assert (test.statistic, test.pvalue) == (np.inf, 0.01)


def test_no_failures_can_still_contradict_a_stated_law():
    test = cl.gof(cl.Sample.type1([], n=20, end=1), stats.expon(), "ks", draws=999, seed=0)
    assert (test.statistic, test.pvalue) == approx((1 - np.exp(-1), 0.001))


def test_memory_holds_the_statistics_and_one_chunk():
    tracemalloc.start()
    cl.gof(np.arange(1, 41), cl.weibull, draws=100_000, seed=0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100_000 * 40 * 8 / 3


def test_slow_work_shows_progress_and_an_interrupt_clears_it(monkeypatch, capsys):
    monkeypatch.delenv("CENSLAB_PROGRESS")
    monkeypatch.setattr(progress, "PATIENCE", 1e9)
    cl.gof(DEVICES, CLAIM, draws=99)
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(progress, "PATIENCE", 0)
    cl.gof(DEVICES, CLAIM)
    assert "Simulating the null: 33%" in capsys.readouterr().err
    with pytest.raises(KeyboardInterrupt), progress.progress("work") as report:
        report(0.5)
        raise KeyboardInterrupt
    assert capsys.readouterr().err.endswith(" \r")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: cl.gof([1, 2], cl.weibull), "Too few failures.*at least 3"),
        (lambda: cl.gof([1, 2, 3], cl.exponential, "lorenz"), "at least 4"),
        (lambda: cl.gof([2, 2, 2], cl.weibull), "no maximum"),
        (lambda: cl.gof([2, 2, 2, 2], cl.exponential, "lorenz"), "all at one time"),
        (lambda: cl.gof([1, -2, 3], cl.weibull), "row 2 has a negative"),
        (lambda: cl.gof([0.5, 2, 0.1], stats.uniform()), "row 2 is outside the null's support"),
        (lambda: cl.gof(DEVICES, CLAIM, "chi2"), "no statistic called 'chi2'"),
        (lambda: cl.gof(DEVICES, "weibull"), "null"),
        (lambda: cl.gof(DEVICES, cl.weibull, "gini"), "only for the families"),
        (lambda: cl.gof(cl.load("generator_fans"), cl.exponential, "gini"), "randomly censored"),
        (lambda: cl.gof(DEVICES, CLAIM, draws=0), "draws"),
        (lambda: cl.gof(DEVICES, CLAIM, draws=99).critical(0.001), "draws=999"),
        (lambda: cl.gof(DEVICES, CLAIM, "ks").critical(5), "0.05 for 5%"),
        (lambda: cl.critical_values(cl.gamma, "ad", 20), "depend on its shape"),
        (lambda: cl.critical_values(CLAIM, "ad", 5, 6), "cannot wait"),
        (lambda: cl.critical_values(CLAIM, "ad", [5, 6], [2, 3, 4]), "different lengths"),
        (lambda: cl.gof_rows([[1, 2, 3]], [[0, 1, 1]], cl.exponential, "gini"), "all Type II"),
        (lambda: cl.power(stats.norm(1), cl.weibull, "ad", 10), "negative times"),
        (lambda: cl.gof(DEVICES, CLAIM, shape=2), "only in a family"),
        (lambda: cl.power(LIFE, cl.exponential, "gini", 20, end=1), "Type I censored"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        call()
