"""Chapter 12's statements that its own cells do not compute, each under its section's number."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import censlab as cl

pytestmark = pytest.mark.filterwarnings("ignore:The likelihood is highest", "ignore:Heavy ties")
VALVES = cl.load("valve_plates").times


def profile(theta):
    alpha = len(VALVES) / np.log1p(VALVES**2 / theta).sum()
    return alpha, stats.burr12(2, alpha, scale=np.sqrt(theta)).logpdf(VALVES).sum()


def test_12_4_the_valve_plates_profile_rises_all_the_way_to_the_rayleigh():
    heights = [profile(theta)[1] for theta in np.geomspace(1e-13, 1e10, 100)]
    rayleigh = stats.rayleigh(scale=np.sqrt(np.mean(VALVES**2) / 2)).logpdf(VALVES).sum()
    assert np.all(np.diff(heights) > 0) and heights[-1] == approx(rayleigh)
    assert 0.95 < stats.variation(VALVES**2) < 1


def test_12_5_the_published_estimate_lies_on_that_ridge():
    assert profile(3e-13) == approx((0.02549, -120.4163), rel=0.005)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["head_neck", "hard_drives_b"])
@pytest.mark.parametrize("family", [cl.weibull, cl.gamma, cl.lognormal], ids=lambda f: f.name)
def test_12_5_the_everyday_families_fail_on_the_same_two_sets(name, family):
    assert cl.gof(cl.load(name), family, "ks", draws=499, seed=0).pvalue < 0.05


@pytest.mark.parametrize("n", [13, 30, 200])
def test_12_6_two_ends_gain_about_four_and_leave_out_later_lives(n):
    u = np.random.default_rng(1).random((20_000, n + 1))
    low, high = u[:, 1:].min(axis=1), u[:, 1:].max(axis=1)
    assert np.mean(-2 * n * np.log(high - low)) == approx(4, abs=0.25)
    assert np.mean((u[:, 0] < low) | (u[:, 0] > high)) == approx(2 / (n + 1), rel=0.2)


@pytest.mark.slow
@pytest.mark.parametrize(("alpha", "theta"), [(0.8, 0.5), (0.7, 2.5)])
def test_12_7_the_curves_are_steady_with_the_boundary_fits_included(alpha, theta):
    """No less steady than the plain share of survivors, whose error is binomial."""
    law = cl.truncated_lomax_rayleigh(alpha=alpha, theta=theta, a=0.5, b=3.5)
    p = np.array([0.1, 0.5, 0.9])
    rows, ages = cl.simulate(law, 50, replicates=150, seed=1)[0], law.ppf(p)
    fits = (cl.fit(row, cl.truncated_lomax_rayleigh, a=0.5, b=3.5) for row in rows)
    errors = np.array([fit.dist.cdf(ages) for fit in fits]) - p
    assert np.all(np.sqrt(np.mean(errors**2, axis=0)) < 1.05 * np.sqrt(p * (1 - p) / 50))
