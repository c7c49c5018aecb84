"""Chapter 4's general claims, tried on cases that the chapter does not show."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import censlab as cl

BATHTUB = [stats.weibull_min(0.5, scale=100), stats.expon(scale=1 / 0.03)]
BATHTUB += [stats.weibull_min(5, scale=10)]


def hazard(law, t):
    return np.exp(law.logpdf(t) - law.logsf(t))


def further(laws, age, mission):
    return np.prod([law.sf(age + mission) / law.sf(age) for law in laws], axis=0)


@pytest.mark.parametrize(("sigma", "least", "most"), [(0.2, 0, 1e-5), (1, 0.6, 1), (2, 0.9, 1)])
def test_4_4_the_lognormal_hazard_has_one_peak_which_few_reach_if_sigma_is_small(
    sigma, least, most
):
    law = stats.lognorm(sigma)
    t = np.exp(sigma * np.linspace(-5, 8, 500))
    h = hazard(law, t)
    assert np.count_nonzero(np.diff(np.sign(np.diff(h)))) == 1
    assert least < law.sf(t[h.argmax()]) < most


@pytest.mark.parametrize("family", [stats.weibull_min, stats.gamma])
@pytest.mark.parametrize("shape", [0.3, 0.9, 1.1, 4])
def test_4_5_the_class_says_whether_an_older_unit_is_worse(family, shape):
    ages, missions = np.linspace(0.01, 2, 50), np.array([[0.01], [0.3], [1]])
    assert np.all(np.sign(np.diff(hazard(family(shape), ages))) == np.sign(shape - 1))
    assert np.all(np.sign(np.diff(further([family(shape)], ages, missions))) == np.sign(1 - shape))


def test_4_6_the_male_hazard():
    h, ages = -np.log1p(-cl.load("us_life_table")["male"]), np.arange(45, 101)
    assert h[ages] == approx(1e-4 + 0.065 * 2 ** ((ages - 80) / 8), rel=0.26)
    assert h[20] > 10 * h[10] and h[35] < 1.5 * h[20]


def test_4_7_on_the_bathtub_the_rule_finds_the_best_burn_in_and_most_of_the_gain_is_early():
    burn, lengths = np.linspace(0, 4, 401), []
    for mission in range(1, 8):
        gain = further(BATHTUB, burn, mission) - further(BATHTUB, 0, mission)
        keep_on = sum(hazard(x, burn[1:]) - hazard(x, burn[1:] + mission) for x in BATHTUB) > 0
        assert keep_on.argmin() == approx(gain.argmax(), abs=1)
        assert gain[25] > gain.max() / 2
        lengths.append(gain.argmax())
    assert np.all(np.diff(lengths) < 0)


def test_4_7_on_a_hump_the_rule_stops_too_soon():
    law = stats.lognorm(1.5)
    assert hazard(law, 1e-6) < hazard(law, 0.1)
    assert further([law], 5, 0.1) > further([law], 0, 0.1) > further([law], 0.05, 0.1)


def test_4_9_the_valve_plates_start_later_than_a_constant_hazard_allows():
    """With a constant hazard, the least of n lives is a beta share of their mean."""
    times = cl.load("valve_plates").times
    assert times.min() == 73
    assert stats.beta(1, times.size - 1).sf(times.min() / times.mean()) < 0.01


@pytest.mark.parametrize("ratio", [1, 2, 4.6])
def test_problem_b_the_interval_for_the_ratio_and_the_test_keep_their_levels(ratio):
    """38 absorbers, each watched as far as a real one. A band with no failure decides nothing."""
    limits, rate = cl.load("shock_absorbers")["time"], 1.4e-5
    H = np.random.default_rng(0).exponential(size=(10_000, 38))
    lives = np.where(15_000 * rate > H, H / rate, 15_000 + (H / rate - 15_000) / ratio)
    km = np.minimum(lives, limits)
    early = np.sum(lives <= np.minimum(limits, 15_000), axis=1)
    late = np.sum(lives <= limits, axis=1) - early
    share = np.maximum(km - 15_000, 0).sum(axis=1) / km.sum(axis=1)
    with np.errstate(all="ignore"):
        z = np.log(late / early * (1 - share) / share / ratio) / np.sqrt(1 / early + 1 / late)
    assert np.mean(np.abs(z) > 1.96) < 0.05
    if ratio == 1:
        assert np.mean(stats.binom.sf(late - 1, early + late, share) <= 0.0136) < 0.0136
