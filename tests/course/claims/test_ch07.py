"""Chapter 7's conclusions, each tried on cases that the chapter does not show."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import censlab as cl


def gap(parent, n, limit, type_one=False):
    x, q = np.linspace(-5, 5, 400), parent.ppf(1 / n)
    ages = q + x / (n * parent.pdf(q)) if type_one else x * abs(q)
    return np.abs(-np.expm1(n * np.log1p(-parent.cdf(ages).clip(max=0.999))) - limit.cdf(x)).max()


def test_7_4_how_many_draws_each_parent_needs():
    assert gap(stats.uniform(), 30, stats.expon()) < 0.01
    assert gap(stats.logistic(), 30, stats.gumbel_l(), True) < 0.01
    gamma = [gap(stats.gamma(2), n, stats.weibull_min(2)) for n in (30, 100)]
    student = [gap(stats.t(3), n, cl.minimum_law(2, shape=3)) for n in (100, 1000)]
    assert gamma[0] > 0.01 and gamma[1] == approx(0.01, abs=0.002)
    assert student[0] > 0.01 > student[1]


def test_7_4_a_positive_parent_can_lead_to_type_one():
    gaps = [gap(stats.lognorm(1), 10.0**k, stats.gumbel_l(), True) for k in (3, 12, 48, 192)]
    assert np.all(np.diff(gaps) < 0) and gaps[-1] < 0.01


def test_7_5_a_parent_with_no_limit():
    for n in (50, 200):
        low, middle, high = -1 / (1 - np.array([0.75, 0.5, 0.25]) ** (1 / n))  # logs of quartiles
        assert np.array([low, middle, high]) / n == approx([-3.5, -1.4, -0.7], abs=0.06)
        assert (np.exp(high) - np.exp(middle)) / (np.exp(middle) - np.exp(low)) > np.exp(0.7 * n)


def test_7_9_squaring_n_halves_the_normals_gap():
    gaps = [gap(stats.norm(), n, stats.gumbel_l(), True) for n in (1e3, 1e6, 1e12)]
    assert gaps == approx([0.018, 0.009, 0.0045], abs=0.0004)


def test_7_10_a_weibull_with_a_huge_shape_looks_like_an_sev():
    z = np.linspace(-6, 2, 50)
    assert stats.weibull_min(500).cdf(1 + z / 500) == approx(stats.gumbel_l.cdf(z), abs=0.002)


@pytest.mark.parametrize("law", [stats.lognorm(3), stats.weibull_min(5), stats.fisk(1)])
def test_7_10_the_transformer_seldom_outlives_the_first_cell_under_any_law(law):
    rng = np.random.default_rng(0)
    first_cell = law.rvs((20_000, 19), random_state=rng).min(axis=1)
    assert np.mean(law.sf(first_cell) ** 1000) == approx(0.02, abs=0.003)


def test_7_10_within_a_second_allows_for_the_error_of_a_weibull_fit():
    """The new life's height on the fitted Weibull paper has one law, whatever the parameters."""
    fits = cl.fit_rows(
        *cl.simulate(stats.expon(), 19, replicates=10_000, seed=0), cl.weibull
    ).params
    lives = np.random.default_rng(1).exponential(1 / 1000, 10_000)
    fluid = cl.fit(cl.load("insulating_fluid"), cl.weibull).dist
    assert np.mean((lives / fits["scale"]) ** fits["shape"] < -fluid.logsf(1 / 60)) > 0.95


def test_problem_a_the_limit_never_overstates_the_reliability():
    x = np.geomspace(1e-3, 10, 200)
    assert np.all(1 - stats.expon.cdf(x) ** 2 >= np.exp(-(x**2)))
