"""Chapter 8's conclusions, each tried on cases that the chapter does not show."""

import numpy as np
import pytest
from fleets import fleets_like, roots_of, signed_roots
from pytest import approx
from scipy import stats

import censlab as cl

FANS = cl.load("generator_fans")


@pytest.fixture(scope="module")
def fit():
    return cl.fit(FANS, cl.weibull)


def test_8_2_under_the_weibull_the_error_depends_on_more_than_the_failures():
    """Why the chapter's rule about the number of failures is for the exponential alone."""
    law = cl.weibull(shape=2, scale=1)
    tests = (cl.simulate(law, n, r=30, replicates=1000, seed=0) for n in (30, 300))
    few, many = (np.log(cl.fit_rows(*test, cl.weibull).params["scale"]).std() for test in tests)
    assert many > 2 * few


def test_8_5_the_delta_method_without_its_covariance(fit):
    z = np.log(-np.log(0.9))
    parts = z * fit.se["shape"] / fit.params["shape"] ** 2, fit.se["scale"] / fit.params["scale"]
    assert np.hypot(*parts) == approx(0.71, abs=0.005)


@pytest.mark.parametrize("r", [3, 5, 12, 30])
def test_8_5_the_likelihood_ratio_avoids_the_worst_failures(r):
    test = cl.simulate(cl.weibull(shape=0.7, scale=1), 60, r=r, replicates=2000, seed=0)
    free, misses = cl.fit_rows(*test, cl.weibull), []
    for name, truth in [("shape", 0.7), ("scale", 1)]:
        found, se = free.params[name], free.se[name]
        ratio = free.loglik - cl.fit_rows(*test, cl.weibull, **{name: truth}).loglik > 1.92
        walds = abs(found - truth) > 1.96 * se, abs(np.log(found / truth)) > 1.96 * se / found
        misses.append(np.mean([ratio, *walds], axis=1))
    assert np.max(misses, axis=0).argmin() == 0


def test_8_5_exercise_5_four_failures_exclude_shape_one_too_often():
    def gain(times, failed):
        free, held = (cl.fit_rows(times, failed, x) for x in (cl.weibull, cl.exponential))
        return free.loglik - held.loglik

    seen = cl.load("glass_capacitors", temperature=170, voltage=200)
    gains = gain(*cl.simulate(cl.exponential(rate=1), 8, r=4, replicates=10_000, seed=0))
    assert np.mean(gains > 1.92) == approx(0.13, abs=0.01)
    assert np.mean(gains > gain(seen.times[None], seen.failed[None])) == approx(0.07, abs=0.01)


def test_8_9_the_sign_of_z_says_when_the_packages_bound_is_too_high(fit):
    times, failed = fleets_like(FANS, fit.dist, 3)
    for t, d, z in zip(times, failed, roots_of(times, failed, 1000.0), strict=True):
        bound = cl.fit(cl.Sample(t, d), cl.weibull).quantile(0.1, 2 * stats.norm.cdf(z) - 1).low
        assert bound == approx(1000, rel=1e-4)


@pytest.mark.slow
def test_8_9_the_plain_bound_misses_too_often(fit):
    assert np.mean(signed_roots(FANS, fit.dist, 40_000) > 1.96) == approx(0.034, abs=0.003)


@pytest.mark.slow
@pytest.mark.parametrize("shape, scale", [(1.06, 26_300), (0.7, 70_000), (1.6, 15_000)])
def test_8_9_the_whole_bootstrap_keeps_its_level(shape, scale):
    """Each fleet finds its own limit, from its own fit and its own survivors."""
    law, rng = cl.weibull(shape=shape, scale=scale), np.random.default_rng(2)
    times, failed = fleets_like(FANS, law, 3000, seed=1)
    roots, misses = roots_of(times, failed, law.ppf(0.1)), 0
    for i in np.flatnonzero(roots > 1.5):  # some fleets' limits are as low as 1.6
        own = cl.fit(cl.Sample(times[i], failed[i]), cl.weibull).dist
        lives = own.rvs((800, 70), random_state=rng)
        watched = rng.choice(times[i, ~failed[i]], lives.shape)
        again = roots_of(np.minimum(lives, watched), lives <= watched, own.ppf(0.1))
        misses += np.mean(~(again < roots[i])) < 0.025  # a fleet with no fit counts as beyond
    assert 0.015 < misses / len(roots) < 0.025


def test_8_9_leaving_out_the_fleets_with_no_fit_lowers_the_limit():
    """Under this law many fleets have no failure, and they are the most hopeful."""
    law, rng = cl.weibull(shape=1, scale=130_000), np.random.default_rng(3)
    lives = law.rvs((4000, 70), random_state=rng)
    watched = rng.choice(FANS.times[~FANS.failed], lives.shape)
    some = np.any(lives <= watched, axis=1)
    roots = roots_of(np.minimum(lives, watched)[some], (lives <= watched)[some], law.ppf(0.1))
    assert np.mean(~some) > 0.025 and np.nanquantile(roots, 0.975) < 1.96


@pytest.mark.slow
@pytest.mark.parametrize("shape, scale", [(0.6, 100_000), (1.06, 45_000), (1.6, 15_000)])
def test_8_9_the_fans_limit_serves_other_laws_that_the_data_allow(shape, scale):
    roots = signed_roots(FANS, cl.weibull(shape=shape, scale=scale), 20_000)
    assert 0.02 < np.mean(roots > 2.09) < 0.03
