"""Chapter 1's general claims, tried on cases that the chapter does not show."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import censlab as cl

LIFE = cl.exponential(rate=1 / 30)


def curves(law, n, censor, replicates):
    rows = cl.simulate(law, n, censor=censor, replicates=replicates, seed=0)
    return [cl.kaplan_meier(cl.Sample(*row)) for row in zip(*rows, strict=True)]


def holds(km, law, t):
    low, high = km.interval(at=t)
    return np.all((low <= law.sf(t)) & (law.sf(t) <= high))


def test_section_1_2_units_that_wear_out_save_less_time():
    times = np.sort(np.random.default_rng(0).weibull(5, (5000, 15))).mean(axis=0)
    assert 0.1 < 1 - times[11] / times[14] < 0.2


@pytest.mark.parametrize("law", [stats.weibull_min(0.6), stats.weibull_min(4), stats.lognorm(1)])
@pytest.mark.parametrize("censor", [stats.expon(), stats.uniform(0.5, 1), stats.lognorm(2)])
def test_section_1_9_both_shortcuts_make_life_look_short(law, censor):
    times, failed = cl.simulate(law, 20_000, censor=censor, replicates=1, seed=0)
    assert max(times.mean(), times[failed].mean()) < law.mean() - 3 * law.std() / 100


def test_section_1_7_a_fixed_grid_gives_the_sum_over_failure_times():
    drug, weeks = cl.load("leukaemia_6mp"), np.arange(1, 24)[:, None]
    n, d = np.sum(drug.times >= weeks, axis=1), np.sum(drug.failed & (drug.times == weeks), axis=1)
    error = np.prod(1 - d / n) * np.sqrt(np.sum(d / (n * (n - d))))
    assert error == approx(0.1346, abs=5e-5)  # R's survfit


def test_section_1_7_it_is_the_expected_failures_that_count_and_not_those_seen():
    failures = np.arange(1, 16)
    samples = [cl.Sample.type1(np.full(r, 0.5), 40, 5) for r in failures]

    def covered(t):
        return np.array([holds(cl.kaplan_meier(sample), LIFE, t) for sample in samples])

    assert not covered(1)[failures >= 4].any()  # 1.3 are expected, so four mislead
    assert stats.binom.pmf(failures, 40, LIFE.cdf(4)) @ covered(4) > 0.94  # five are expected


@pytest.mark.slow
def test_section_1_7_the_band_is_pointwise_and_the_median_is_covered():
    found = curves(LIFE, 40, stats.uniform(0, 60), 2000)
    whole = [holds(km, LIFE, np.linspace(5, 40, 351)) for km in found]
    assert np.mean(whole) == approx(0.7, abs=0.04)
    _, low, high = np.array([km.quantile(0.5) for km in found]).T
    assert np.mean((low <= LIFE.median()) & ~(high < LIFE.median())) == approx(0.95, abs=0.015)


@pytest.mark.slow
@pytest.mark.parametrize("shape", [0.6, 1, 3])
def test_section_1_9_the_interval_holds_for_fleets_like_the_fans(shape):
    fans = cl.load("generator_fans")
    law = stats.weibull_min(shape, scale=8000 / (-np.log(0.795)) ** (1 / shape))
    rng, limits = np.random.default_rng(0), fans.times[~fans.failed]
    pairs = zip(law.rvs((2000, 70), random_state=rng), rng.choice(limits, (2000, 70)), strict=True)
    found = [cl.kaplan_meier(cl.Sample(np.minimum(x, c), x <= c)) for x, c in pairs]
    assert np.mean([holds(km, law, 8000) for km in found]) == approx(0.95, abs=0.02)
