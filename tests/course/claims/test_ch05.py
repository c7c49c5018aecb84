"""Chapter 5's general claims, tried on cases that the chapter does not show."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import censlab as cl

FAN_RATE = 12 / 344_440
chances = st.lists(st.floats(0.02, 0.98), min_size=4, max_size=4).map(np.array)
seeded = settings(max_examples=40, derandomize=True, deadline=None)


@seeded
@given(chances)
def test_5_3_doubling_each_part_is_never_worse_than_doubling_the_system(p):
    single = cl.k_out_of_n(3, *p)
    doubled = cl.k_out_of_n(3, *(cl.parallel(x, x) for x in p))
    assert doubled.reliability() >= cl.parallel(single, single).reliability()


@seeded
@given(chances)
def test_5_3_the_sum_over_cuts_bounds_a_bridge_and_is_close_when_failures_are_rare(p):
    cuts = [[0, 1], [2, 3], [0, 4, 3], [1, 4, 2]]
    down = np.array([*product([False, True], repeat=5)])
    fails = np.any([down[:, cut].all(axis=1) for cut in cuts], axis=0)
    for scale, most in [(1, np.inf), (0.01, 1.02)]:
        q = scale * np.r_[p, 0.5]
        risk = np.where(down, q, 1 - q).prod(axis=1) @ fails
        assert risk <= sum(q[cut].prod() for cut in cuts) <= most * risk


@seeded
@given(chances)
def test_5_6_the_strongest_leads_in_parallel_and_the_weakest_in_series(p):
    importance = cl.series(cl.parallel(*p), *p).importance()
    assert importance[p.argmax()] == approx(importance[:4].max())
    assert importance[4 + p.argmin()] == approx(importance[4:].max())


def test_5_7_the_target_needs_a_common_share_below_0_036():
    assert np.exp(-0.037 * FAN_RATE * 8000) < 0.99 < np.exp(-0.036 * FAN_RATE * 8000)
    risks = stats.binom.cdf(1, np.arange(2, 11), np.exp(-FAN_RATE * 8000))
    assert set(np.round(risks[:-1] / risks[1:])) == {3, 4}


@pytest.mark.parametrize("watched", [1000, 5000, 20_000])
def test_5_8_the_bound_keeps_its_level_and_the_estimate_can_miss_half_the_time(watched):
    """With one end for all the fans, where the chapter uses their real ages."""
    rng, sizes, worst = np.random.default_rng(0), np.arange(2, 12), np.ones(2)
    most = -np.log(stats.beta.ppf(0.99, 2, sizes - 1)) / 8000  # the rate that each size can bear
    for rate in most[2:8] * 1.001:  # just past a tooth, where a rule does worst
        times = np.minimum(rng.exponential(1 / rate, (5000, 70)), watched)
        r, total = np.sum(times < watched, axis=1), times.sum(axis=1)
        used = np.array([r, stats.chi2.ppf(0.95, 2 * r + 2) / 2]) / total
        enough = np.searchsorted(most, used) >= np.searchsorted(most, rate)
        worst = np.minimum(worst, enough.mean(axis=1))
    assert worst[0] < 0.52 and worst[1] > 0.95


def finishing(law, spares, rng):
    """The share of simulated journeys of length 1 that are finished."""
    ends = law.rvs((20_000, 4), random_state=rng)
    for _ in range(spares):
        ends[np.arange(20_000), ends.argmin(axis=1)] += law.rvs(20_000, random_state=rng)
    return np.mean(ends.min(axis=1) > 1)


def test_problem_b_the_bound_on_spares_is_safe_whatever_the_hazard_does():
    rng = np.random.default_rng(0)
    for shape, spares in product([0.5, 1, 3], [1, 3]):
        law = stats.weibull_min(shape, scale=0.25 ** (-1 / shape))
        assert finishing(law, spares, rng) > stats.binom.sf(3, 4 + spares, law.sf(1))


@pytest.mark.parametrize("shape", [0.5, 3])
@pytest.mark.parametrize("one", [0.985, 0.945, 0.9, 0.8, 0.7])
def test_problem_b_the_whole_rule_carries_enough_spares(shape, one):
    """Draw records censored like the real ones, find the binomial limit, choose, and travel."""
    rng, records = np.random.default_rng(0), cl.load("shock_absorbers")
    law = stats.weibull_min(shape, scale=(-np.log(one)) ** (-1 / shape))
    needed = next(m for m in range(10) if finishing(law, m, rng) >= 0.95)
    watched = np.where(records["event"] == 1, np.inf, records["time"] / 10_000)
    lives = law.rvs((2000, 38), random_state=rng)
    failed = np.sum(lives <= np.minimum(watched, 1), axis=1)
    low = stats.beta.ppf(0.025, np.sum(np.minimum(lives, watched) > 1, axis=1), failed + 1)
    too_few = stats.binom.sf(3, 4 + needed - 1, low) >= 0.95
    assert too_few.mean() < 1 / 40
    if one == 0.985:  # a spare is needed, but an interval that shrinks to 1 would advise none
        assert needed == 1 and np.mean(failed == 0) > 0.5
