"""Chapter 6's general claims, tried on cases that the chapter does not show."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import censlab as cl

CAPACITOR = stats.weibull_min(3.8, scale=1250)


def sorted_draws(law, n, rows=40_000, seed=0):
    return np.sort(law.rvs(size=(rows, n), random_state=seed))


@pytest.mark.parametrize("n", [5, 9, 17, 33])
def test_6_2_which_rank_is_steadiest(n):
    capacitor, exponential, uniform = (
        sorted_draws(law, n, 10_000)[:, [0, n // 2, -1]].std(axis=0)
        for law in (CAPACITOR, stats.expon, stats.uniform)
    )
    assert (capacitor.argmin(), exponential.argmin(), uniform.argmax()) == (1, 0, 1)


def test_6_3_the_approximate_spread_is_too_small_for_the_largest():
    p = 33 / 34
    assert np.sqrt(p * (1 - p) / 35) / (1 - p) == approx(0.97, abs=0.005)
    assert np.sqrt(np.sum(1 / np.arange(1, 34) ** 2)) == approx(1.27, abs=0.005)


@pytest.mark.parametrize(
    ("law", "sign"),
    [(stats.gamma(3), -1), (stats.uniform, -1), (stats.gamma(0.5), 1), (stats.lomax(3), 1)],
)
def test_6_6_spacings_shrink_under_wear_and_grow_under_a_falling_hazard(law, sign):
    W = np.arange(6, 0, -1) * np.diff(sorted_draws(law, 6), prepend=0)
    assert np.all(sign * np.diff(W.mean(axis=0)) > 0)
    assert sign * np.corrcoef(W[:, 0], W[:, 1])[0, 1] > 0


def pivots(law, n, seed):
    old = sorted_draws(law, 8, seed=seed)
    failed = np.broadcast_to(np.arange(8) < 4, old.shape)
    fits = cl.fit_rows(np.minimum(old, old[:, [3]]), failed, cl.weibull).params
    return (sorted_draws(law, n, seed=seed + 1)[:, 3] / fits["scale"]) ** fits["shape"]


@pytest.mark.slow
@pytest.mark.parametrize(("n", "hours"), [(8, 2270), (16, 1350), (32, 1010)])
@pytest.mark.parametrize("law", [stats.weibull_min(0.6), CAPACITOR])
def test_6_8_the_bookings_succeed_95_times_in_100(n, hours, law):
    q = (hours / 1253.3) ** 3.7971  # as a cumulative hazard under the fit to Zelen's test
    assert np.mean(pivots(law, n, 1) <= q) == approx(0.95, abs=0.004)


def test_6_8_for_lognormal_lives_it_is_92():
    q = (2270 / 1253.3) ** 3.7971
    assert np.mean(pivots(stats.lognorm(0.4), 8, 1) <= q) == approx(0.92, abs=0.005)


def test_6_8_the_plug_in_booking_succeeds_72_times_in_100():
    q = stats.expon.ppf(stats.beta.ppf(0.95, 4, 5))
    assert np.mean(pivots(stats.expon, 8, 3) <= q) == approx(0.72, abs=0.008)
