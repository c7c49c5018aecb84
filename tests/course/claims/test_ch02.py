"""Chapter 2's general claims, tried on cases that the chapter does not show."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import censlab as cl

YEARLY = np.histogram(cl.load("coal_disasters")["date"], np.arange(1852, 1963))[0]


@pytest.mark.parametrize("mean", [0.3, 2, 24, 150])
@pytest.mark.parametrize("years", [0.5, 1, 5])
@pytest.mark.parametrize("risk", [0.01, 0.05])
def test_section_2_6_the_binomial_rule_keeps_its_promise_at_any_mean(mean, years, risk):
    seen = np.arange(1000)
    stock = stats.nbinom.isf(risk, seen + 1, years / (years + 1))  # the same rule, in closed form
    assert stats.poisson.pmf(seen, mean * years) @ stats.poisson.sf(stock, mean) <= risk


def test_section_2_6_the_normal_curve_understates_the_far_tail():
    mean = np.geomspace(1, 2000, 60)
    stock = stats.poisson.ppf(0.99, mean)
    assert np.all(stats.poisson.sf(stock, mean) > stats.norm.sf(stock + 0.5, mean, mean**0.5))


def test_section_2_8_the_dispersions_on_each_side_of_1890():
    def tail(counts):
        return stats.chisquare(counts).pvalue

    assert 0.1 < tail(YEARLY[:38]) < 0.9 and 0.1 < tail(YEARLY[38:]) < 0.9
    decades = YEARLY[38:108].reshape(7, 10).sum(axis=1)
    assert stats.tvar(decades) / decades.mean() == approx(2.6, abs=0.05)
    assert tail(decades) < 0.05


def test_section_2_8_clusters_within_years_cannot_explain_the_split():
    counts = np.random.default_rng(0).permuted(np.tile(YEARLY, (5000, 1)), axis=1)
    q = np.arange(1, 110) / 110
    z = (counts.cumsum(axis=1)[:, :-1] - 186 * q) / np.sqrt(186 * q * (1 - q))
    assert np.abs(z).max() < 8.4


def test_valve_store_one_pair_in_the_first_year_leaves_the_rule_near_its_level():
    seats = cl.load("valve_seats")
    early = np.c_[seats["engine"], seats["age"]][(seats["replaced"] == 1) & (seats["age"] <= 365)]
    assert len(early) - len(np.unique(early, axis=0)) == 1
    rng = np.random.default_rng(0)
    old, new = rng.poisson(23, (2, 50_000)) + 2 * rng.poisson(1, (2, 50_000))
    stock = stats.nbinom.isf(0.05, np.arange(100) + 1, 0.5)
    assert 0.95 < np.mean(new <= stock[old]) < 0.96


def test_bad_decade_some_run_of_ten_years_is_often_as_bad():
    counts = np.random.default_rng(0).poisson(0.93, (10_000, 72))
    runs = np.lib.stride_tricks.sliding_window_view(counts, 10, axis=1).sum(axis=2)
    assert np.mean(runs.max(axis=1) >= 16) == approx(0.4, abs=0.05)


def test_stock_rule_the_margin_shrinks_as_the_mean_grows():
    assert stats.poisson.ppf(0.99, [24, 2000]) / [24, 2000] == approx([1.5, 1.05], abs=0.005)
