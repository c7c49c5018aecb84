"""Chapter 11's statements that its own cells do not compute, each under its section's number."""

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import censlab as cl

FOUR = ["gini", "lorenz", "ks", "ad"]
GAPS = cl.load("aircon", columns=True)["time"]


def trend_p(rows):
    """Laplace's two-sided p-value, from the times of the failures."""
    times = np.cumsum(rows, axis=-1)
    z = (times[..., :-1].mean(axis=-1) / times[..., -1] - 0.5) * np.sqrt(12 * 29)
    return 2 * stats.norm.sf(np.abs(z))


def test_11_3_g_is_one_minus_the_average_height_of_the_plot():
    x = np.sort(GAPS)
    heights = [np.minimum(x, t).sum() / x.sum() for t in x[:-1]]
    assert cl.gof(x, cl.exponential, "gini").statistic == approx(1 - np.mean(heights))


def test_11_3_and_11_8_a_bathtub_crosses_the_diagonal_and_has_an_index_near_one_half():
    t = np.linspace(0, 6, 60_001)
    R = np.exp(-0.84 * np.sqrt(t) - 0.075 * t**4)  # the explorer's hazard, integrated
    height = integrate.cumulative_trapezoid(R, t, initial=0) / integrate.trapezoid(R, t)
    above = np.interp([0.2, 0.9], 1 - R, height) - [0.2, 0.9]
    assert above[0] < -0.1 and above[1] > 0.03
    assert 1 - integrate.trapezoid(R**2, t) / integrate.trapezoid(R, t) == approx(0.5, abs=0.05)


def test_11_3_the_one_sided_test_misses_the_wear_in_a_bathtub():
    early, worn = np.random.default_rng(1).exponential(size=(2, 10_000, 30))
    lives = np.minimum((early / 0.84) ** 2, (worn / 0.075) ** 0.25)  # the hazard's two terms
    index = cl.gof_rows(np.sort(lives), None, cl.exponential, "gini")
    assert np.mean(29 * index < stats.irwinhall(29).ppf(0.05)) == approx(0.05, abs=0.01)


@pytest.mark.parametrize("n", [10, 20, 50])
def test_11_4_a_threshold_ruins_the_size_at_every_n_of_the_explorer(n):
    laws = {x: cl.exponential2(threshold=x, scale=0.5) for x in [0.1, 1]}
    small, large = cl.power(laws, cl.exponential, "gini", n, replicates=8000, seed=1).rate["gini"]
    assert small > 0.1 and large > 0.99


@pytest.mark.slow
def test_11_7_with_12_failures_of_30_ks_is_slightly_ahead_against_wear():
    laws = {"Weibull": cl.weibull(shape=2, scale=1), "gamma": cl.gamma(shape=3, rate=1)}
    effort = {"replicates": 20_000, "draws": 99_999, "seed": 1}
    rate = cl.power(laws, cl.exponential2, FOUR, 30, r=12, **effort).rate
    assert all(np.all(rate["ks"] > rate[name]) for name in ["gini", "lorenz", "ad"])
    assert rate["ks"].max() < 0.3


@pytest.mark.slow
def test_11_7_censoring_moves_the_lognormals_valley_and_deepens_it():
    sigmas = [0.83, 0.9, 0.95, 1, 1.15, 1.4, 1.6]
    laws = {sigma: cl.lognormal(mu=0, sigma=sigma) for sigma in sigmas}
    complete, stopped = (
        cl.power(laws, cl.exponential2, FOUR, 120, r=r, replicates=3000, seed=1).rate
        for r in [120, 48]
    )
    assert complete["ks"].min() == approx(0.35, abs=0.03)
    assert sigmas[complete["ks"].argmin()] < 1 and sigmas[stopped["ks"].argmin()] == 1.4
    assert all(stopped[name][5] == approx(0.05, abs=0.025) for name in FOUR)


@pytest.mark.slow
def test_11_8_gini_misses_the_lognormal_in_a_sample_ten_times_as_large():
    law = cl.lognormal(mu=0, sigma=0.954)
    assert cl.power(law, cl.exponential, "gini", 3000, replicates=600, seed=1).rate["gini"] < 0.25


def test_11_9_the_smallest_of_five_p_values():
    rows = np.random.default_rng(1).exponential(size=(40_000, 30))
    rows[0] = GAPS
    p = [trend_p(rows)]
    for name in FOUR:
        above = stats.rankdata(-cl.gof_rows(np.sort(rows), None, cl.exponential, name)) / len(rows)
        p.append(above if name in ["ks", "ad"] else 2 * np.minimum(above, 1 - above))
    smallest = np.min(p, axis=0)
    assert np.mean(smallest <= smallest[0]) == approx(0.06, abs=0.007)


def test_11_9_variable_gaps_with_no_trend_mislead_laplaces_z():
    assert np.mean(trend_p(np.random.default_rng(1).weibull(0.7, (10_000, 30))) < 0.05) > 0.15


def test_11_9_the_two_halves_of_the_record():
    first, last = GAPS[:15], GAPS[15:]
    assert round(first.sum() / GAPS.sum(), 2) == 0.7 and round(last.mean()) == 36
    assert np.all(cl.gof_rows(np.sort([first, last]), None, cl.exponential, "gini") > 0.5)
