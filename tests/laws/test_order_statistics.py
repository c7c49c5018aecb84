"""Order statistics, the limit laws of minima, and the Poisson process."""

import math
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import special, stats

import censlab as cl

MILLION = 10**6


@given(n=st.integers(1, MILLION), place=st.floats(0, 1), p=st.floats(1e-9, 1 - 1e-9))
def test_a_uniform_parent_gives_the_beta_law(n, place, p):
    i = 1 + round(place * (n - 1))
    ours, beta = cl.order_statistic(stats.uniform(), i, n), stats.beta(i, n - i + 1)
    x = beta.ppf(p)
    assert (ours.ppf(p), ours.isf(p)) == approx((x, beta.isf(p)), rel=1e-8, abs=0)
    assert (ours.cdf(x), ours.sf(x)) == approx((beta.cdf(x), beta.sf(x)), rel=1e-8, abs=0)
    assert ours.pdf(x) == approx(beta.pdf(x), rel=1e-7, abs=0)
    assert ours.stats() == approx(beta.stats(), rel=1e-7, abs=0)


@pytest.mark.parametrize("unit", [1e-9, 1e9])
@pytest.mark.parametrize(
    ("i", "n"), [(1, 1), (4, 8), (1, MILLION), (MILLION // 2, MILLION), (MILLION, MILLION)]
)
def test_exponential_moments_are_sums_over_the_spacings(i, n, unit):
    law = cl.order_statistic(cl.exponential(rate=1 / unit), i, n)
    gaps = unit / np.arange(n, n - i, -1)
    assert law.stats() == approx((gaps.sum(), (gaps**2).sum()), rel=1e-9, abs=0)
    assert law.moment(2) == approx(gaps.sum() ** 2 + (gaps**2).sum(), rel=1e-9, abs=0)


def test_the_minimum_of_a_million_weibulls_is_weibull_into_the_tail():
    ours = cl.order_statistic(cl.weibull(shape=2, scale=1000), 1, MILLION)
    exact, t = stats.weibull_min(2), np.array([1e-8, 0.5, 20])
    for method in ("pdf", "cdf", "sf"):
        assert getattr(ours, method)(t) == approx(getattr(exact, method)(t), rel=1e-8, abs=0)
    assert ours.logsf(100) == approx(-1e4)
    assert (ours.expect(lambda x: x**2), ours.entropy()) == approx((1, exact.entropy()))
    assert cl.hazard(ours, [1, 100]) == approx([2, 200], rel=1e-7)


def test_normal_means_from_tippetts_table():
    for n, expected in [(2, np.pi**-0.5), (10, 1.53875), (1000, 3.24144)]:
        assert cl.order_statistic(stats.norm(), n, n).mean() == approx(expected, abs=5e-6)


def test_moments_that_do_not_exist():
    assert cl.order_statistic(stats.cauchy(), 1, 5).mean() == -np.inf
    assert cl.order_statistic(stats.cauchy(), 3, 5).mean() == approx(0, abs=1e-9)
    assert cl.order_statistic(stats.pareto(1.5), 4, 4).var() == np.inf


def test_the_ends_of_the_range():
    law = cl.order_statistic(cl.weibull(shape=0.7, scale=1), 2, 3)
    assert law.pdf([-1, 0]) == approx([0, 0])
    assert law.cdf([-1, 0, np.inf]).tolist() == [0, 0, 1]
    assert cl.order_statistic(stats.expon(), 1, 3).pdf(0) == approx(3)


def test_draws_match_sorted_samples_and_it_serves_as_any_distribution():
    parent = cl.gamma(shape=2, rate=1)
    law = pickle.loads(pickle.dumps(cl.order_statistic(parent, 3, 7)))
    sorted_draws = np.sort(parent.rvs((3000, 7), random_state=0), axis=1)[:, 2]
    assert stats.ks_2samp(law.rvs(3000, random_state=1), sorted_draws).pvalue > 0.01
    assert cl.series(law).mttf() == approx(cl.k_out_of_n(5, *[parent] * 7).mttf(), rel=1e-9)
    assert law.mean() == approx(cl.series(law).mttf(), rel=1e-9)


@pytest.mark.parametrize(
    ("kind", "shape", "x", "cumulative"),
    [(1, None, 3.0, math.e), (2, 3, -3.0, 1 / 8), (3, 3, 5.0, 8)],
)
def test_the_limit_laws_follow_their_formulas(kind, shape, x, cumulative):
    law = cl.minimum_law(kind, location=1, scale=2, shape=shape)
    assert law.sf(x) == approx(np.exp(-cumulative))
    assert (law.ppf(law.cdf(x)), law.isf(law.sf(x))) == approx((x, x))
    assert law.pdf(x) == approx((law.cdf(x + 1e-5) - law.cdf(x - 1e-5)) / 2e-5, rel=1e-6)


def test_type_2_moments_and_range():
    law = cl.minimum_law(2, shape=3)
    assert law.mean() == approx(-special.gamma(2 / 3))
    assert (law.cdf(0), law.pdf(0), law.pdf(1)) == (1, 0, 0)
    assert cl.minimum_law(2, shape=0.8).mean() == -np.inf


@pytest.mark.parametrize(
    ("parent", "limit"),
    [
        (stats.logistic(), cl.minimum_law(1, location=-np.log(MILLION))),
        (stats.cauchy(), cl.minimum_law(2, scale=MILLION / np.pi, shape=1)),
        (stats.powerlaw(2, loc=5), cl.minimum_law(3, location=5, scale=1e-3, shape=2)),
    ],
)
def test_the_minimum_of_a_million_is_at_its_limit(parent, limit):
    p = np.linspace(0.01, 0.99, 9)
    assert cl.order_statistic(parent, 1, MILLION).cdf(limit.ppf(p)) == approx(p, abs=1e-5)


def test_poisson_counts_and_times():
    events = cl.poisson_process(3, 2, replicates=20_000, seed=0)
    counts = (events <= 2).sum(axis=1)
    assert np.bincount(counts)[:15] / 20_000 == approx(stats.poisson(6).pmf(range(15)), abs=0.008)
    assert stats.kstest(events[events <= 2], stats.uniform(0, 2).cdf).pvalue > 0.01
    assert (events[:, 1:] >= events[:, :-1]).all()


def test_one_stream_only_stretches_with_the_rate():
    slow, fast = (cl.poisson_process(rate, 50, seed=1) for rate in (1, 4))
    assert fast[: len(slow)] == approx(slow / 4) and np.isfinite(fast).all()
    assert cl.poisson_process(1e-9, 1, seed=1).shape == (0,)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: cl.order_statistic(stats.expon(), 0, 5), "between 1 .* and n = 5"),
        (lambda: cl.order_statistic(stats.expon(), 6, 5), "between 1 .* and n = 5"),
        (lambda: cl.order_statistic(stats.expon(), 1.5, 5), "whole number"),
        (lambda: cl.order_statistic(cl.weibull, 1, 5), "parameters given"),
        (lambda: cl.minimum_law("II"), "1, 2 or 3"),
        (lambda: cl.minimum_law(1, shape=2), "no shape"),
        (lambda: cl.minimum_law(2), "shape of a type 2"),
        (lambda: cl.poisson_process(-1, 5), "rate must be positive"),
        (lambda: cl.poisson_process(1e6, 1e6), "same unit"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        call()


@pytest.mark.parametrize("func", [None, np.square])
@pytest.mark.parametrize(
    "ends", [{}, {"lb": 4}, {"ub": 5}, {"lb": 4, "ub": 6, "conditional": True}]
)
def test_expect_takes_all_of_scipys_arguments(func, ends):
    least, same = cl.order_statistic(stats.expon(scale=10), 1, 5), stats.expon(scale=2)
    assert least.expect(func, **ends) == pytest.approx(same.expect(func, **ends), rel=1e-7)
    moved = stats.expon(loc=3, scale=1).expect(func, **ends)
    assert least.dist.expect(func, loc=3, scale=0.5, **ends) == pytest.approx(moved, rel=1e-7)
