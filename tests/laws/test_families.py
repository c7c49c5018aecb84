"""The families' parameters, and their hazards out to where R underflows."""

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import exact_terms
from pytest import approx
from scipy import stats

import censlab as cl


@pytest.mark.parametrize(
    ("dist", "mean", "variance"),
    [
        (cl.exponential(rate=4), 1 / 4, 1 / 16),
        (cl.exponential2(threshold=-1, scale=3), 2, 9),
        (cl.gamma(shape=2, rate=0.1), 20, 200),
        (cl.weibull(shape=0.5, scale=3), 6, 180),
        (cl.lognormal(mu=1, sigma=2), np.exp(3), np.exp(6) * np.expm1(4)),
        (cl.sev(mu=1, sigma=2), 1 - 2 * np.euler_gamma, 4 * np.pi**2 / 6),
        (cl.normal(mu=-1, sigma=2), -1, 4),
    ],
)
def test_parameters_mean_what_the_textbook_means(dist, mean, variance):
    assert (dist.mean(), dist.var()) == approx((mean, variance))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: cl.weibull(2, 100), "by keyword"),
        (lambda: cl.weibull(shape=2), "missing scale"),
        (lambda: cl.gamma(shape=2, scale=3), "no parameter called 'scale'"),
        (lambda: cl.normal(mu=0, sigma=-1), "sigma must be positive"),
        (lambda: cl.exponential(rate=np.nan), "finite"),
        (lambda: cl.exponential(rate="2"), "one number"),
        (lambda: cl.lognormal(mu=5000, sigma=1), "log lifetimes"),
        (lambda: cl.hazard(cl.weibull, 1), "parameters given"),
        (lambda: cl.hazard(stats.poisson(3), 1), "continuous"),
        (lambda: cl.hazard(stats.expon(), [1, np.nan]), "NaN"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        call()


@pytest.mark.parametrize(
    ("family", "params", "times"),
    [
        (cl.exponential, (3,), [1e-20, 1, 1e4, 1e20]),
        (cl.weibull, (3, 2), [1e-9, 1, 50, 1e9]),
        (cl.gamma, (0.01, 2), [1e-200, 1e-9, 1, 200, 260, 1e4, 1e15]),
        (cl.gamma, (7.5, 2), [1e-9, 1, 200, 300, 1e4, 1e15]),
        (cl.gamma, (9e4, 1), [8.8e4, 9e4, 9.9e4, 1e5, 1e7]),
        (cl.gamma, (2e5, 1), [1.97e5, 2e5, 2.01e5, 2.1e5, 2.2e5, 1e9]),
        (cl.gamma, (1e10, 1), [1e10 - 6e5, 1e10, 1e10 + 2e6, 1e11]),
        (cl.lognormal, (1, 0.1), [1.5, 3, 1e3, 1e200]),
        (cl.normal, (1, 2), [-30, 1, 100, 1e9]),
        (cl.sev, (1, 2), [-100, 1, 20, 200]),
    ],
)
def test_hazards_against_mpmath(family, params, times):
    dist = family(**dict(zip(family.parameters, params, strict=True)))
    with mp.workdps(130):
        for t in times:
            log_f, log_r = (
                f() for f in exact_terms(family.name, mp.mpf(t), [*map(mp.mpf, params)])
            )
            assert cl.hazard(dist, t) == approx(float(mp.exp(log_f - log_r)), rel=1e-8, abs=0)
            assert cl.cumulative_hazard(dist, t) == approx(float(-log_r), rel=1e-8, abs=0)


def test_a_law_with_no_formula_of_ours_past_underflow():
    # The square root of a chi-square on 2 degrees has R = exp(-t^2 / 2), so h = t.
    dist, t = stats.chi(2), np.array([1, 30, 50, 1000])
    assert dist.sf(50) == 0
    assert cl.hazard(dist, t) == approx(t, rel=1e-7)
    assert cl.cumulative_hazard(dist, t) == approx(t**2 / 2, rel=1e-9)
    assert cl.hazard(dist, 50) == approx(50)


def test_a_law_whose_scipy_reliability_is_one_minus_f():
    t = np.array([10, 1e3, 1e5, 2e5, 1e9])
    assert cl.hazard(stats.fisk(3), t) == approx(3 * t**2 / (1 + t**3), rel=1e-7, abs=0)


@pytest.mark.parametrize(
    "dist",
    [
        stats.expon(1, 2),
        stats.weibull_min(c=2, loc=1, scale=3),
        stats.rayleigh(scale=2),
        stats.chi2(5, 0, 2),
        stats.erlang(3),
        stats.lognorm(s=0.5),
        stats.fisk(3),
    ],
)
@given(p=st.floats(0.001, 0.999))
def test_any_scipy_spelling(dist, p):
    t = dist.ppf(p)
    assert cl.hazard(dist, t) == approx(dist.pdf(t) / (1 - p), rel=1e-8)
    assert cl.cumulative_hazard(dist, t) == approx(-np.log1p(-p), rel=1e-8)


def test_the_edges_of_the_support():
    for shape, at_zero in [(0.5, np.inf), (1, 1 / 4), (2, 0)]:
        for dist in (cl.weibull(shape=shape, scale=4), cl.gamma(shape=shape, rate=1 / 4)):
            assert cl.hazard(dist, [-1, 0]).tolist() == [0, at_zero]
            assert cl.cumulative_hazard(dist, [-1, 0, np.inf]).tolist() == [0, 0, np.inf]
    assert cl.hazard(cl.lognormal(mu=0, sigma=1), [0, np.inf]).tolist() == [0, 0]
    assert cl.hazard(stats.uniform(), [-1, 0.5, 1, 2]).tolist() == approx([0, 2, np.inf, np.inf])
