"""Chapter 13's general claims, tried on cases that the chapter does not show."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import censlab as cl

FAMILIES = [cl.exponential, cl.weibull, cl.lognormal]
WATCHED = stats.uniform(0, 11_500)


def fleets(law, n, censor, replicates):
    rows = cl.simulate(law, n, censor=censor, replicates=replicates, seed=13)
    return [cl.Sample(*row) for row in zip(*rows, strict=True)]


def lower_ends(samples, t):
    """Of the span for R(t)."""
    ends = []
    for sample in samples:
        fits = [cl.fit(sample, family) for family in FAMILIES]
        best = min(fit.aic for fit in fits)
        ends.append(min(fit.reliability(t).low for fit in fits if fit.aic <= best + 2))
    return np.array(ends)


def test_13_2_a_column_that_does_not_matter_seldom_gets_a_caution():
    rng = np.random.default_rng(0)
    files = [[f"{t:.1f},F,{i % 2}" for i, t in enumerate(rng.gamma(2, 50, 30))] for _ in range(60)]
    read = [cl.read(text="\n".join(["hours,status,lot", *rows])) for rows in files]
    assert sum(bool(sample.cautions) for sample in read) <= stats.binom.ppf(0.99, 60, 0.05)


def test_13_4_the_fans_reject_the_normal_under_their_own_pattern_of_censoring():
    fans, rng = cl.load("generator_fans"), np.random.default_rng(0)
    normal = cl.fit(fans, cl.normal)
    lives = normal.dist.ppf(rng.uniform(normal.dist.cdf(0), 1, (2000, 70)))
    limits = rng.choice(fans.times[~fans.failed], lives.shape)
    rows = np.minimum(lives, limits), lives <= limits
    lead = cl.fit_rows(*rows, cl.lognormal).loglik - cl.fit_rows(*rows, cl.normal).loglik
    assert np.mean(lead >= cl.fit(fans, cl.lognormal).loglik - normal.loglik) < 0.025


@pytest.mark.parametrize("family", [cl.weibull, cl.gamma])
def test_13_5_a_family_that_contains_the_exponential_is_never_more_than_2_behind(family):
    rows = cl.simulate(cl.exponential(rate=1), 20, r=8, replicates=500, seed=0)
    assert np.all(cl.fit_rows(*rows, family).loglik >= cl.fit_rows(*rows, cl.exponential).loglik)


def test_13_5_the_span_misses_when_many_failures_come_from_a_family_that_was_not_tried():
    law = cl.loglogistic(shape=2, scale=1)
    fits = [cl.fit(law.ppf((np.arange(2000) + 0.5) / 2000), family) for family in FAMILIES]
    best = min(fit.aic for fit in fits)
    assert all(fit.quantile(0.01).low > law.ppf(0.01) for fit in fits if fit.aic <= best + 2)


@pytest.mark.parametrize("reliability", [0.7, 0.9, 0.95])
def test_13_6_the_bound_for_no_failures_holds_when_units_are_withdrawn(reliability):
    rng = np.random.default_rng(0)
    lives, limits = rng.exponential(-1 / np.log(reliability), (20_000, 80)), rng.uniform(0, 4, 80)
    none = ~((lives <= limits) & (lives <= 1)).any(axis=1)
    assert np.mean(none & (0.05 ** (1 / np.sum(limits >= 1)) > reliability)) <= 0.05


@pytest.mark.slow
def test_13_7_the_promises_about_all_fans_and_about_a_batch():
    law = cl.weibull(shape=1.06, scale=26_000)
    low, true = lower_ends(fleets(law, 70, WATCHED, 200), 8000), law.sf(8000)
    same_share = stats.binom.cdf(np.ceil(20 * low) - 1, 20, true).mean()
    safe_count = stats.binom.cdf(stats.binom.ppf(0.05, 20, low) - 1, 20, true).mean()
    assert np.mean(low <= true) == approx(0.975, abs=0.02)
    assert same_share == approx(0.12, abs=0.02) and safe_count < 0.01


@pytest.mark.slow
def test_problem_b_seldom_approves_an_age_that_only_just_meets_the_target():
    wheels, rng = cl.load("turbine_wheels"), np.random.default_rng(0)
    ages = np.where(wheels.high < np.inf, wheels.high, wheels.low)
    law, ends = (
        cl.weibull(shape=2.2, scale=4700),
        (np.r_[0 * ages, ages], np.r_[ages, ages + np.inf]),
    )
    cracked = stats.binom.ppf(rng.random((100, ages.size)), wheels.count, law.cdf(ages))
    samples = [cl.Intervals(*ends, np.r_[k, wheels.count - k]) for k in cracked]
    assert np.mean(lower_ends(samples, law.ppf(0.1)) >= 0.9) <= 0.05
