"""The general likelihood: against SciPy's densities, against the fast path, and with no peak."""

import pickle

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

import censlab as cl
from censlab.estimation.general import FORMS
from censlab.estimation.likelihood import log_chance
from censlab.laws import standard

FAMILIES = [getattr(cl, name) for name in FORMS]
EACH = pytest.mark.parametrize("family", FAMILIES, ids=list(FORMS))
INF = np.inf


def as_intervals(sample):
    return cl.Intervals(sample.times, np.where(sample.failed, sample.times, INF))


def inspected(seed, n=40):
    """Every kind of record, with counts."""
    rng = np.random.default_rng(seed)
    life, kind = 100 * rng.weibull(1.7, n), rng.integers(4, size=n)
    low = np.select([kind == 0, kind == 1], [life, 0], life * rng.uniform(0.4, 1, n))
    high = np.select([kind == 0, kind == 2], [life, INF], life * rng.uniform(1, 2, n))
    return cl.Intervals(low, high, rng.integers(1, 4, n))


def entered_late(seed, n=60):
    rng = np.random.default_rng(seed)
    life, entry = 100 * rng.weibull(2.5, n), rng.uniform(-20, 70, n).clip(0)
    life, entry = life[life > entry], entry[life > entry]
    return cl.Sample(np.minimum(life, entry + 70), life < entry + 70, entry=entry)


def by_scipy(data, law):
    if isinstance(data, cl.Sample):
        own = np.where(data.failed, law.logpdf(data.times), law.logsf(data.times))
        return own.sum() - law.logsf(data.entry[data.entry > 0]).sum()
    chance = np.where(data.low > 0, law.sf(data.low), 1) - law.sf(data.high)
    return data.count @ np.log(np.where(data.low == data.high, law.pdf(data.low), chance))


def hessian(function, x, steps):
    moves = np.diag(steps)
    corners = [(a, b) for a in (1, -1) for b in (1, -1)]
    rows = [
        [sum(a * b * function(x + a * i + b * j) for a, b in corners) for i in moves] for j in moves
    ]
    return np.array(rows) / (4 * np.outer(steps, steps))


@given(
    family=st.sampled_from(FAMILIES),
    seed=st.integers(0, 10**6),
    n=st.integers(4, 40),
    shape=st.sampled_from([0.4, 1, 3, 200]),
    unit=st.sampled_from([1e-8, 1, 1e9]),
    held=st.sampled_from([(), (), (0,), (-1,), (0, -1)]),
)
def test_the_fast_path_and_the_general_one_agree(family, seed, n, shape, unit, held):
    rng = np.random.default_rng(seed)
    sample = cl.Sample(unit * rng.weibull(shape, n), (rng.random(n) < 0.6) | (np.arange(n) < 3))
    free = cl.fit(sample, family)
    names = [family.parameters[i] for i in held]
    fixed = {name: free.params[name] + 0.5 * free.se[name] for name in names}
    fast, general = (cl.fit(x, family, **fixed) for x in (sample, as_intervals(sample)))

    assert general.loglik == pytest.approx(fast.loglik, abs=1e-8)
    for name, se in free.se.items():
        assert general.params[name] == pytest.approx(fast.params[name], abs=1e-6 * se, rel=0)
        assert general.interval()[name] == pytest.approx(fast.interval()[name], 1e-5, 1e-5 * se)
    scale = np.outer(*[list(free.se.values())] * 2)
    np.testing.assert_allclose(general.cov / scale, fast.cov / scale, atol=1e-5, rtol=1e-5)
    low, high = fast.quantile(0.1)[1:]
    assert general.quantile(0.1) == pytest.approx(fast.quantile(0.1), 1e-5, 1e-6 * (high - low))
    t = np.median(sample.times)
    assert general.reliability(t) == pytest.approx(fast.reliability(t), abs=1e-6)


@EACH
@pytest.mark.parametrize("data", [inspected(1), entered_late(2)], ids=["intervals", "entry"])
def test_the_fit_is_the_peak_of_scipys_likelihood(family, data):
    fit = cl.fit(data, family)
    best, se = np.array(list(fit.params.values())), np.array(list(fit.se.values()))

    def loglik(x):
        return by_scipy(data, family(**dict(zip(family.parameters, x, strict=True))))

    assert fit.loglik == pytest.approx(loglik(best), rel=1e-11)
    for step in np.diag(se * 1e-4):
        assert abs(loglik(best + step) - loglik(best - step)) / 2e-4 < 1e-6
    np.testing.assert_allclose(fit.cov, -np.linalg.inv(hessian(loglik, best, se * 1e-3)), rtol=1e-4)


@pytest.mark.parametrize("data", [inspected(3), entered_late(4)], ids=["intervals", "entry"])
def test_limits_are_where_scipys_profile_has_fallen_far_enough(data):
    fit = cl.fit(data, cl.weibull)

    def deviance(scale_of):
        def cost(shape):
            return -by_scipy(data, cl.weibull(shape=shape, scale=scale_of(shape)))

        return 2 * (fit.loglik + optimize.minimize_scalar(cost, bounds=(0.8, 3.5)).fun)

    ways = [lambda k, s=s: s for s in fit.interval(0.9)["scale"]]
    ways += [lambda k, t=t: t / (-np.log(0.9)) ** (1 / k) for t in fit.quantile(0.1, 0.9)[1:]]
    ways += [lambda k, r=r: 50 / (-np.log(r)) ** (1 / k) for r in fit.reliability(50, 0.9)[1:]]
    assert [*map(deviance, ways)] == pytest.approx([stats.chi2.ppf(0.9, 1)] * 6, abs=1e-6)


@pytest.mark.parametrize(
    "family", [cl.exponential2, cl.lomax_rayleigh, cl.loglogistic, cl.gamma, cl.lev, cl.lognormal]
)
def test_the_covariance_of_a_right_censored_fit(family):
    sample = cl.load("aircon").stop_after(27)
    fit = cl.fit(sample, family)
    best, se = np.array(list(fit.params.values())), np.array(list(fit.se.values()))

    def loglik(x):
        law = family(**dict(zip(family.parameters, x, strict=True)))
        return np.where(sample.failed, law.logpdf(sample.times), law.logsf(sample.times)).sum()

    if family is cl.exponential2:  # the first failure is independent of the later spacings
        expected = np.diag([(best[1] / 30) ** 2, best[1] ** 2 / 27])
    else:
        expected = -np.linalg.inv(hessian(loglik, best, se * 1e-3))
    np.testing.assert_allclose(fit.cov, expected, rtol=1e-4)
    held = cl.fit(sample, family, **{family.parameters[0]: best[0]}).cov
    assert held[1, 1] > 0 and not held[0].any() and not held[:, 0].any()


@pytest.mark.parametrize("low", [-800, -45, -3, 0.2, 5])
@pytest.mark.parametrize("width", [1e-10, 1e-4, 3e-3, 2])
def test_an_intervals_chance_keeps_its_digits(low, width):
    high = low + width
    with mpmath.workdps(500), np.errstate(all="ignore"):
        cdfs = {
            standard.Sev: lambda z: -mpmath.expm1(-mpmath.exp(z)),
            standard.Normal: mpmath.ncdf,
            standard.Logistic: lambda z: 1 / (1 + mpmath.exp(-z)),
        }
        for law, cdf in cdfs.items():
            expected = float(mpmath.log(cdf(mpmath.mpf(high)) - cdf(mpmath.mpf(low))))
            found = log_chance(law(0.0, 1.0), np.array([low], float), np.array([high], float))
            assert found[0] == pytest.approx(expected, rel=1e-11)


def test_fits_that_can_be_done_on_paper():
    # Two inspections fix two points of the curve, and a Weibull passes through both.
    fit = cl.fit(cl.Intervals([0, 10, 30], [10, 30, INF], [2, 5, 3]), cl.weibull)
    assert fit.dist.sf([10, 30]) == pytest.approx([0.8, 0.3], rel=1e-7)
    once = cl.Intervals([0, 10], [10, INF], [3, 7])
    assert cl.fit(once, cl.exponential).params["rate"] == pytest.approx(-np.log(0.7) / 10)
    assert cl.fit(once, cl.weibull, shape=2).dist.sf(10) == pytest.approx(0.7)
    # The exponential's rate is the failures over the time at risk.
    late = cl.Sample([0, 5, 9, 12, 7], [1, 1, 0, 1, 0], entry=[0, 2, 4, 0, 7])
    assert cl.fit(late, cl.exponential).params["rate"] == pytest.approx(3 / 20)


@EACH
def test_counts_are_repeated_rows_and_scipys_data_serve(family):
    data = cl.load("turbine_wheels")
    rows = cl.Intervals(np.repeat(data.low, data.count), np.repeat(data.high, data.count))
    padded = cl.Intervals([*data.low, 0, 5], [*data.high, INF, 6], [*data.count, 9, 0])
    for same in (rows, padded, data.to_scipy()):
        assert cl.fit(same, family).params == pytest.approx(cl.fit(data, family).params, rel=1e-7)


def test_scipys_data_may_be_negative_and_fit_as_scipy_fits_them():
    data = stats.CensoredData(
        [-1.2, 0.3, 0.9], left=[-0.5], right=[0.0], interval=[[0, 2], [-2, 0]]
    )
    tight = lambda f, x, args=(), disp=0: optimize.fmin(f, x, args, 1e-10, 1e-12, disp=0)  # noqa: E731
    expected = stats.norm.fit(data, optimizer=tight)
    assert list(cl.fit(data, cl.normal).params.values()) == pytest.approx(expected, abs=1e-6)
    with pytest.raises(cl.CenslabError, match="negative"):
        cl.fit(data, cl.weibull)


@pytest.mark.parametrize("family", FAMILIES[1:], ids=list(FORMS)[1:])
def test_a_billion_survivors(family):
    fit = cl.fit(cl.Intervals([0, 10, 30], [10, 30, INF], [2, 5, 10**9]), family)
    assert fit.dist.cdf([10, 30]) * (10**9 + 7) == pytest.approx([2, 7], rel=1e-6)


def test_nearly_equal_times():
    close = cl.Intervals([0, 1e9, 1e9 + 1], [1e9, 1e9 + 1, INF], [2, 5, 3])
    shape = np.log(np.log(0.3) / np.log(0.8)) / np.log1p(1e-9)
    assert cl.fit(close, cl.weibull).params["shape"] == pytest.approx(shape, rel=1e-6)


PARETO = 10 * stats.burr12(1, 1.5).ppf(np.linspace(0.02, 0.98, 30)) ** 3 + 10


@pytest.mark.parametrize("family", FAMILIES[1:], ids=list(FORMS)[1:])
@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (cl.Intervals([10], [20], [8]), "one interval .10 to 20."),
        (cl.Intervals([5, 10, 0, 12], [20, 30, 15, INF]), "one interval .12 to 15."),
        (cl.Intervals([0, 10], [10, INF], [3, 7]), "One inspection time .10."),
        (cl.Intervals([5, 10], [10, 20], [3, 7]), "at one time .10."),
        (cl.Intervals([0.3, 0.1], [0.3, 0.1 + 0.2]), "at one time"),
        (cl.Intervals([5, 10], [INF, INF]), "no failures"),
        (cl.Intervals([0], [INF]), "no failures"),
        (cl.Intervals([0, 0], [5, 10]), "all are left-censored"),
        (cl.Intervals([0, 5, 0, 9], [5, INF, 9, INF], [4, 2, 1, 6]), "no older on average"),
        (cl.Intervals([0, 5, 0, 9], [5, INF, 9, INF], [1, 2, 2, 4]), "no older on average"),
        (cl.Sample([5, 5, 4], [1, 1, 0], entry=[1, 2, 3]), "at one time .5."),
        (cl.Sample([5, 6], [0, 0], entry=[1, 2]), "no failures"),
        (cl.Sample(PARETO, entry=np.full(30, 10)), "every unit entered late"),
    ],
)
def test_no_single_maximum(family, data, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        cl.fit(data, family)


def test_an_interval_is_open_where_the_data_cannot_close_it():
    # A flat curve at 1/2 has a deviance of only 0.8, so the shape may be 0 and the scale anything.
    weak = cl.fit(cl.Intervals([0, 5, 0, 9], [5, INF, 9, INF], [4, 6, 6, 4]), cl.weibull)
    assert weak.interval()["shape"][0] == 0 and weak.interval()["scale"] == (0, INF)
    assert weak.reliability([-1, 0]).low.tolist() == [1, 1]


@pytest.mark.parametrize("data", [inspected(1), entered_late(1)], ids=["intervals", "late entry"])
def test_what_cannot_serve_the_data_refuses_by_name(data):
    kind = "intervals" if isinstance(data, cl.Intervals) else "late entry"
    calls = {
        "cl.gof": lambda: cl.gof(data, cl.weibull),
        "cl.graphical_fit": lambda: cl.graphical_fit(data, cl.weibull),
        "cl.regress": lambda: cl.regress(data, None, {}, cl.weibull),
        "cl.exponential2": lambda: cl.fit(data, cl.exponential2),
        "cl.lomax_rayleigh": lambda: cl.fit(data, cl.lomax_rayleigh),
    }
    if kind == "intervals":
        calls["Kaplan-Meier"] = lambda: cl.kaplan_meier(data)
        calls["cl.nelson_aalen"] = lambda: cl.nelson_aalen(data)
        calls["cl.logrank"] = lambda: cl.logrank({"a": data, "b": data})
    else:
        calls |= {"cl.turnbull": lambda: cl.turnbull(data), "CensoredData": data.to_scipy}
    for name, call in calls.items():
        with pytest.raises(cl.CenslabError, match=f"{name}.*{kind}"):
            call()


def test_a_failure_at_time_zero_names_its_row():
    with pytest.raises(cl.CenslabError, match="time 0 in row 2"):
        cl.fit(cl.Intervals([1, 0, 4], [2, 0, 6]), cl.weibull)


def test_a_stored_fit_holds_only_its_data_and_results():
    for data in (inspected(1), entered_late(1), cl.load("generator_fans")):
        fit = cl.fit(data, cl.weibull)
        stored = pickle.dumps(fit)
        assert b"batch" not in stored and b"maximise" not in stored
        again = pickle.loads(stored)
        assert again.sample == data and again.quantile(0.1) == fit.quantile(0.1)


@pytest.mark.parametrize(
    ("family", "fixed", "times", "failed", "entry"),
    [
        (
            cl.logistic,
            {"sigma": 2.5},
            [49, 12, 16, 40, 8, 44, 46, 60],
            [1, 1, 0, 0, 1, 1, 1, 1],
            [45, 7, 14, 37, 6, 20, 3, 48],
        ),
        (
            cl.logistic,
            {"sigma": 2.5},
            [48, 71, 58, 7, 20, 15, 66],
            [1, 1, 0, 1, 0, 1, 1],
            [38, 64, 14, 4, 14, 7, 24],
        ),
        (cl.loglogistic, {}, [5, 33, 62], [0, 1, 1], [3, 32, 61]),
    ],
)
def test_late_entry_can_give_several_peaks(family, fixed, times, failed, entry):
    sample, where = cl.Sample(times, failed, entry=entry), np.arange(1, 70, 0.02)[:, None]
    fit, t, seen = cl.fit(sample, family, **fixed), sample.times, sample.failed
    law = stats.logistic(where, 2.5) if fixed else stats.burr12(116.7, 1, scale=where)
    with np.errstate(all="ignore"):
        heights = (np.where(seen, law.logpdf(t), law.logsf(t)) - law.logsf(sample.entry)).sum(
            axis=1
        )
    assert fit.loglik == pytest.approx(np.nanmax(heights), abs=1e-3)
    if fixed:
        region = where[heights > fit.loglik - stats.chi2.ppf(0.95, 1) / 2]
        assert fit.interval()["mu"] == pytest.approx((region.min(), region.max()), abs=0.02)


def test_a_limit_under_late_entry_takes_the_best_of_several_peaks():
    sample = cl.Sample([5, 4, 4, 6, 30, 9, 8], entry=[1, 1, 3, 5, 21, 7, 3])
    fit, t, shape = cl.fit(sample, cl.weibull), sample.times, np.geomspace(1e-4, 10, 4000)[:, None]
    hazard = -np.log(fit.reliability(20).low) * (np.array([t, sample.entry])[:, None] / 20) ** shape
    profile = (np.log(shape * hazard[0] / t) - hazard[0] + hazard[1]).sum(axis=1).max()
    assert 2 * (fit.loglik - profile) == pytest.approx(stats.chi2.ppf(0.95, 1), abs=1e-4)
    few = cl.Sample([7, 77, 2, 21], [0, 0, 0, 1], entry=[5, 69, 1, 15])
    assert cl.fit(few, cl.loglogistic).reliability(20).low == 0  # the deviance levels off at 2.56
