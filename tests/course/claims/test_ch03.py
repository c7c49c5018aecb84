"""Chapter 3's general claims, tried on cases that the chapter does not show."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import censlab as cl

GAPS = cl.load("aircon", columns=True)["time"]


def lateness(gaps, axis=-1):
    """The sum of the failure times, which orders the shuffles just as Laplace's z does."""
    return np.cumsum(gaps, axis=axis).sum(axis=axis)


def shuffled(gaps):
    options = {"permutation_type": "pairings", "n_resamples": 20_000, "random_state": 0}
    return stats.permutation_test([gaps], lateness, **options).pvalue


def test_section_3_8_scipy_agrees_with_the_shuffle_test():
    assert shuffled(GAPS) == approx(0.07, abs=0.01)


def test_laplace_on_paper_shuffling_finds_the_trend_that_the_normal_limit_misses():
    assert shuffled([62, 45, 51, 20, 14, 8]) < 0.02


def test_section_3_8_other_choices_of_recent_gaps_call_for_five_to_seven_kits():
    k = np.arange(10, 21)
    hours = GAPS[::-1].cumsum()[k - 1]
    kits = stats.nbinom.ppf(0.95, k, hours / (hours + 100))
    assert set(kits) == {5, 6, 7} and np.mean(kits == 6) > 0.5


def test_section_3_8_the_fitted_rate_grows_like_the_root_of_age():
    times = GAPS.cumsum()
    assert len(times) / np.log(times[-1] / times).sum() - 1 == approx(0.5, abs=0.02)


def test_section_3_8_a_trend_can_hide_wear_but_seldom_within_both_halves():
    lives = np.random.default_rng(0).weibull(1.5, (10_000, 30))
    gaps = np.diff(np.sqrt(lives.cumsum(axis=1)), prepend=0)
    whole, last = (stats.variation(x, ddof=1, axis=1) for x in (gaps, gaps[:, 15:]))
    assert np.mean(whole > 1.2) > 0.25
    assert np.mean(last > 1.09) < 0.02


@pytest.mark.parametrize("k", [3, 15, 145])
@pytest.mark.parametrize("expected", [0.2, 1.7, 12])
def test_section_3_8_the_f_law_keeps_its_promise_at_a_constant_rate(k, expected):
    record = stats.gamma.ppf((np.arange(2000) + 0.5) / 2000, k, scale=1 / expected)
    kits = stats.nbinom.ppf(0.95, k, record / (record + 1))  # the same rule, in closed form
    assert np.all(stats.f.sf(k / ((kits + 1) * record), 2 * kits + 2, 2 * k) >= 0.95)
    assert stats.poisson.cdf(kits, expected).mean() >= 0.95
