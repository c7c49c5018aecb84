"""Simulated life tests, and fitting them by the thousand."""

import tracemalloc

import numpy as np
import pytest
from oracles import FAMILIES, label
from pytest import approx
from scipy import stats

import censlab as cl
from censlab.estimation.batch.base import Likelihood
from censlab.estimation.batch.fit_rows import LIKELIHOODS

LAW = cl.weibull(shape=1.5, scale=100)
SCHEMES = [{}, {"r": 5}, {"end": 80}, {"censor": stats.uniform(0, 200)}]


@pytest.mark.parametrize("scheme", SCHEMES, ids=["complete", "type2", "type1", "random"])
@pytest.mark.parametrize("family", FAMILIES, ids=label)
def test_each_row_is_the_fit_of_that_sample_in_any_order(family, scheme):
    times, failed = cl.simulate(LAW, 14, replicates=6, seed=1, **scheme)
    order = np.random.default_rng(0).permutation(14)
    fits = cl.fit_rows(times[:, order], failed[:, order], family)
    for i in range(6):
        one = cl.fit(cl.Sample(times[i], failed[i]), family)
        assert {k: v[i] for k, v in fits.params.items()} == approx(one.params, rel=1e-7)
        assert {k: v[i] for k, v in fits.se.items()} == approx(one.se, rel=1e-6)
        assert fits.loglik[i] == approx(one.loglik)


@pytest.mark.parametrize("family", FAMILIES[1:], ids=label)
def test_exactly_the_rows_without_a_maximum_are_marked(family):
    censor = stats.uniform(0, 150)
    times, failed = cl.simulate(LAW, 3, censor=censor, replicates=20_000, seed=2)
    fits = cl.fit_rows(times, failed, family)
    assert fits.ok.tolist() == failed[:, :-1].any(axis=1).tolist()
    assert np.isnan(fits.loglik[~fits.ok]).all()
    assert f"No maximum in {(~fits.ok).sum():,} samples" in repr(fits)


def test_exponential_rows_on_paper():
    fits = cl.fit_rows([[1, 3], [2, 8], [5, 5]], [[1, 1], [1, 0], [0, 0]], cl.exponential)
    np.testing.assert_allclose(fits.params["rate"], [2 / 4, 1 / 10, np.nan])


def test_working_memory_is_far_below_the_size_of_the_data():
    times, failed = cl.simulate(LAW, 200, r=150, replicates=20_000, seed=3)
    tracemalloc.start()
    cl.fit_rows(times, failed, cl.weibull)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < times.nbytes / 4


def test_type2_order_statistics_follow_the_beta_law():
    times, failed = cl.simulate(LAW, 9, r=6, replicates=4000, seed=4)
    assert (failed.sum(axis=1) == 6).all() and (times[:, 5] == times[:, 8]).all()
    for i in (1, 6):
        assert stats.kstest(LAW.cdf(times[:, i - 1]), stats.beta(i, 10 - i).cdf).pvalue > 0.01


def test_the_share_of_failures_under_each_scheme():
    law = cl.exponential(rate=1)
    assert cl.simulate(law, 50, end=1, seed=5)[1].mean() == approx(1 - np.exp(-1), abs=0.007)
    times, failed = cl.simulate(law, 50, censor=cl.exponential(rate=3), seed=5)
    assert (failed.mean(), times.mean()) == approx((1 / 4, 1 / 4), abs=0.006)
    assert (np.diff(times) >= 0).all()


def test_a_seed_gives_the_same_lifetimes_under_every_scheme():
    whole, cut = (cl.simulate(LAW, 9, r=r, replicates=3, seed=6)[0] for r in (9, 4))
    assert (whole[:, :4] == cut[:, :4]).all()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: cl.simulate(LAW, 5, r=6), "n = 5 units cannot wait for r = 6"),
        (lambda: cl.simulate(LAW, 5, r=2, end=4), "only one"),
        (lambda: cl.simulate(cl.weibull, 5), "with its parameters given"),
        (lambda: cl.simulate(stats.gamma(-1), 5), "outside the range"),
        (lambda: cl.simulate(stats.expon(scale=[1, 9]), 2), "one distribution"),
        (lambda: cl.simulate(LAW, 5, seed=-1), "seed"),
        (lambda: cl.fit_rows([1, 2], None, cl.weibull), "use cl.fit"),
        (lambda: cl.fit_rows([[1, 2], [3, np.nan]], None, cl.weibull), "row 2, column 2 is NaN"),
        (lambda: cl.fit_rows([[1, -2]], None, cl.weibull), "row 1, column 2 is negative"),
        (lambda: cl.fit_rows([[1, 2]], [1, 1], cl.weibull), "different lengths"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        call()


@pytest.mark.parametrize("family", [cl.lev, cl.logistic], ids=["lev", "logistic"])
@pytest.mark.parametrize(("n", "r"), [(40, 40), (200, 10)])
def test_plain_newton_and_the_safe_search_find_the_same_peak(family, n, r):
    """Cauchy samples and heavy censoring send some rows from the first to the second."""
    times, failed = cl.simulate(stats.cauchy(), n, r=r, replicates=100, seed=1)
    model = LIKELIHOODS[family.name](times, failed)
    with np.errstate(all="ignore"):
        quick, safe = model.maximise({}), Likelihood.maximise(model, {})
    np.testing.assert_allclose(quick, safe, atol=1e-10, equal_nan=False)


@pytest.mark.parametrize("shape", [0.1, 0.7, 1, 30])
def test_simulated_gamma_lifetimes_have_the_hazards_that_were_drawn(shape):
    law = cl.gamma(shape=shape, rate=3)
    hazards, _ = cl.simulate(stats.expon(), 50, replicates=100, seed=2)
    times, _ = cl.simulate(law, 50, replicates=100, seed=2)
    np.testing.assert_allclose(-law.logsf(times), hazards, rtol=1e-10, atol=1e-15)


def test_a_large_simulation_needs_little_more_memory_than_its_result():
    tracemalloc.start()
    times, _ = cl.simulate(LAW, 20, replicates=100_000, seed=0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2 * times.nbytes
