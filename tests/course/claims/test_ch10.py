"""Chapter 10's statements that its own cells do not compute, each under its section's number."""

import numpy as np
import pytest
from oracles import ks_by_determinant
from pytest import approx
from scipy import stats

import censlab as cl

CLAIM = cl.gamma(shape=2, rate=0.1)
THREE = ["ks", "ad", "cvm"]


def power(truth, n, r, replicates=4000):
    return cl.power(truth, CLAIM, THREE, n, r=r, replicates=replicates, seed=1).rate


def with_mean(mean):
    return cl.gamma(shape=2, rate=2 / mean)


def test_10_1_a_shape_of_1_2_and_a_mean_of_30_follow_the_devices():
    devices, law = cl.load("electronics").stop_after(12), cl.gamma(shape=1.2, rate=0.04)
    ks, ad, cvm = (cl.gof_rows([devices.times], [devices.failed], law, x)[0] for x in THREE)
    assert ks < 0.1 and ad < 1.46 / 10 and cvm < 0.215 / 10


def test_10_2_the_small_case():
    sample = cl.Sample.type2([0.1, 0.7], 4)
    by_pieces = 4 / 3 * (0.1**3 + 0.45**3 + 0.15**3)
    assert cl.gof(sample, stats.uniform(), "cvm", draws=99).statistic == approx(by_pieces)
    assert by_pieces == approx(0.1063 + 0.0104 + 0.0107, abs=1e-4)


def test_10_3_the_share_failed_matters_more_than_n():
    table = cl.critical_values(stats.uniform(), THREE, [5, 5, 60], [2, 5, 60], draws=9999, seed=1)
    for name in ["ad", "cvm"]:
        stopped, small, large = table[name]
        assert small - stopped > 5 * abs(large - small)


def test_10_3_and_10_4_a_short_simulation_gives_a_rough_critical_value():
    rows = cl.simulate(stats.uniform(), 15, r=12, replicates=150_000, seed=1)
    values = cl.gof_rows(*rows, stats.uniform(), "ad")
    assert stats.variation(np.quantile(values.reshape(-1, 1000), 0.95, axis=1)) == approx(
        0.04, abs=0.008
    )
    assert np.mean(np.abs(np.quantile(values.reshape(-1, 300), 0.95, axis=1) - 2.06) > 0.22) > 0.1


@pytest.mark.parametrize(("n", "low", "high"), [(10, 0.04, 0.047), (26, 0.047, 0.05)])
def test_10_4_the_large_sample_rule_is_worse_below_25_units(n, low, high):
    assert low < ks_by_determinant((1.2731 - 0.24 / n**0.5) / n**0.5, n, n // 2) < high


def test_10_5_an_ordinary_p_value_of_0_21_is_a_true_one_of_0_01():
    logs = stats.zscore(np.random.default_rng(1).normal(size=(20_000, 40)), axis=1)
    gaps = stats.norm.cdf(np.sort(logs)) - (np.arange(40) + 0.5) / 40
    widest = np.abs(gaps).max(axis=1) + 0.5 / 40
    assert np.mean(widest > stats.kstwo(40).isf(0.21)) == approx(0.01, abs=0.005)


@pytest.mark.slow
def test_10_6_the_order_of_the_tests_changes_with_the_design():
    stopped, complete = (power(stats.chi2(20), n, r) for n, r in [(15, 12), (30, 30)])
    assert stopped["ks"] > stopped["ad"] + 0.04 and complete["ad"] > complete["ks"] + 0.04


@pytest.mark.slow
@pytest.mark.parametrize(("r", "wanted"), [(48, 0.85), (80, 0.8), (128, 0.7), (160, 0.8)])
def test_10_6_ad_needs_about_160_units_against_the_weibull(r, wanted):
    assert power(cl.weibull(shape=2, scale=22.57), 160, r, 2000)["ad"] == approx(wanted, abs=0.06)


def test_10_7_with_five_failures_of_twenty_all_three_are_biased():
    assert max(power(with_mean(14), 20, 5, 20_000).values()) < 0.02


def test_10_7_the_one_sided_test_by_simulation():
    tenth = np.sort(with_mean(10).rvs((10_000, 20), random_state=1))[:, 9]
    under_null = np.sort(CLAIM.rvs((40_000, 20), random_state=2))[:, 9]
    assert np.mean(tenth < np.quantile(under_null, 0.05)) == approx(0.94, abs=0.012)


@pytest.mark.slow
def test_10_8_ad_rejects_too_seldom_in_fleets_like_the_fans():
    fans = cl.load("generator_fans")
    ends = stats.rv_histogram(np.histogram(fans.times[~fans.failed], 12)).freeze()
    law = cl.fit(fans, cl.weibull).dist
    study = cl.power(law, cl.weibull, "ad", 70, censor=ends, replicates=2500, draws=99, seed=1)
    assert study.rate["ad"] == approx(0.03, abs=0.008)


def test_10_9_the_late_twelfth_failure_and_the_power_against_14_hours():
    assert stats.binom.cdf(11, 15, stats.gamma.cdf(4.63, 2)) == approx(0.0076, abs=5e-5)
    assert max(power(with_mean(14), 15, 12, 10_000).values()) < 1 / 3
