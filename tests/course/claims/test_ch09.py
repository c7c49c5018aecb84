"""Chapter 9's conclusions, each tried on cases that the chapter does not show."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import censlab as cl

FLUID = cl.load("insulating_fluid")


def standardised(lives):
    logs, n = np.log(np.sort(lives)), lives.shape[1]
    sigma, mu = np.polyfit(stats.gumbel_l.ppf((np.arange(n) + 0.5) / n), logs.T, 1)
    return (logs - mu[:, None]) / sigma[:, None]


def outside(lives):
    """Which points leave the envelope, found by widening it until 95% of samples are inside."""
    u = standardised(np.random.default_rng(0).exponential(size=(10_000, lives.shape[1])))
    ordered, seen = np.sort(u, axis=0), standardised(lives)
    k = next(
        k
        for k in range(30, 0, -1)
        if np.all((u >= ordered[k]) & (u <= ordered[~k]), axis=1).mean() >= 0.95
    )
    return (seen < ordered[k]) | (seen > ordered[~k])


def test_9_1_nineteen_failures_rule_out_the_normal_and_eight_rule_out_nothing():
    families = [cl.normal, cl.exponential, cl.weibull, cl.lognormal]
    whole, cut = (
        [cl.gof(sample, family, draws=499, seed=0).pvalue for family in families]
        for sample in (FLUID, FLUID.stop_after(8))
    )
    assert whole[0] < 0.01 and min(whole[2:]) > 0.1 and min(cut) > 0.1


@pytest.mark.parametrize("shape", [0.5, 1, 3])
def test_9_3_each_cause_bends_the_plot_as_the_table_says(shape):
    t = np.geomspace(0.02, 1.5, 300)

    def turns(hazard):
        return np.diff(np.log(hazard), 2)

    assert np.all(turns((t - 0.01) ** shape) < 0)
    assert np.all(turns(-stats.lognorm(shape).logsf(t)) < 0)
    assert np.all(turns(t**shape + t**6) > 0)
    hazard = -np.log(0.2 * np.exp(-((20 * t) ** (2 + shape))) + 0.8 * np.exp(-(t**4)))
    assert -np.expm1(-hazard[np.diff(np.log(hazard)).argmin()]) == approx(0.2, abs=0.005)


def test_9_3_the_envelope_keeps_its_level_at_any_shape():
    for shape in (0.3, 8):
        lives = 77 * np.random.default_rng(1).weibull(shape, (5000, 30))
        assert outside(lives).any(axis=1).mean() == approx(0.05, abs=0.012)


@pytest.mark.slow
def test_9_3_how_often_the_envelope_catches_a_lognormal():
    rng = np.random.default_rng(2)
    few, many = (outside(rng.lognormal(size=(4000, n))).any(axis=1).mean() for n in (20, 100))
    assert few == approx(0.18, abs=0.03) and many == approx(0.86, abs=0.04)


@pytest.mark.parametrize("n, r", [(20, 20), (20, 14), (120, 120), (120, 84), (10, 5)])
def test_9_4_increasing_weights_are_the_best_of_the_ten_for_the_sev(n, r):
    for ratios in cl.graphical_study(cl.sev, n, r, seed=0).re.values():
        assert max((x for x in ratios if x != "mle"), key=ratios.get) == "increasing_4"


@pytest.mark.parametrize("n", [20, 80])
def test_9_7_with_censoring_increasing_weights_help_all_but_the_lev(n):
    for family in (cl.sev, cl.normal, cl.logistic, cl.lev):
        study = cl.graphical_study(family, n, n * 7 // 10, ["increasing_4"], seed=0)
        for ratios in study.re.values():
            assert (ratios["increasing_4"] > 1) == (family is not cl.lev)


def test_9_7_inverse_variances_can_be_worse_than_no_weights():
    for law, family, r, ratio in [
        (stats.norm, cl.normal, 40, 0.9),
        (stats.gumbel_r, cl.lev, 28, 0.95),
    ]:
        variances = np.sort(law.rvs(size=(10_000, 40), random_state=0)).var(axis=0)[:r]
        study = cl.graphical_study(family, 40, r, {"w": 1 / variances}, replicates=10_000, seed=1)
        assert study.re["sigma"]["w"] == approx(ratio, abs=0.02)


def test_9_8_the_standard_error_of_the_fluids_shape():
    assert cl.fit(FLUID, cl.weibull).se["shape"] == approx(0.14, abs=0.005)


def test_problem_b_the_copies_take_the_plot_outside_its_envelope():
    times = cl.load("head_neck").times
    crowd = np.flatnonzero((times >= 146) & (times <= 165))
    assert np.all(np.unique(times[crowd], return_counts=True)[1] % 2 == 0)
    assert {165, 173, 176} <= set(times[outside(times[None])[0]]) <= {160, 165, 173, 176}
    assert not outside(np.delete(times, crowd[::2])[None]).any()
