import copy
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import samples
from pytest import approx
from scipy import stats

import censlab as cl


def test_sorted_with_failures_first_at_a_tie():
    sample = cl.Sample([5, 2, 5, -1], [0, 1, 1, 0])
    assert sample.times.tolist() == [-1, 2, 5, 5]
    assert sample.failed.tolist() == [False, True, True, False]
    assert (sample.n, sample.r, len(sample)) == (4, 2, 4)


@pytest.mark.parametrize(
    ("failed", "scheme"),
    [
        ([1, 1, 1, 1], "complete"),
        ([1, 1, 1, 0], "type2"),
        ([1, 1, 0, 0], "type1"),
        ([1, 0, 1, 1], "random"),
        ([0, 0, 0, 0], "random"),
    ],
)
def test_the_scheme_is_inferred(failed, scheme):
    assert cl.Sample([1, 2, 3, 3], failed).scheme == scheme


def test_named_constructors():
    assert cl.Sample.type2([4, 2], n=3) == cl.Sample([2, 4, 4], [1, 1, 0])
    assert cl.Sample.type2([4, 2], n=2).scheme == "complete"
    assert cl.Sample.type1([4, 2], n=3, end=9) == cl.Sample([2, 4, 9], [1, 1, 0])
    assert cl.Sample.type1([], n=2, end=9).r == 0
    for sample in (cl.Sample.type1([2, 9], n=3, end=9), cl.Sample.type1([2], n=1, end=9)):
        assert (sample.scheme, sample.end) == ("type1", 9)


def test_stopping():
    sample = cl.Sample([1, 3, 3, 8])
    assert sample.stop_after(2) == cl.Sample.type2([1, 3], n=4)
    assert sample.stop_at(3) == cl.Sample.type1([1, 3, 3], n=4, end=3)
    assert sample.stop_at(5).stop_at(7) == sample.stop_at(5)
    assert sample.stop_after(1).stop_at(7) == sample.stop_after(1)
    mixed = cl.Sample([1, 2, 5, 8], [1, 0, 1, 1])
    assert mixed.stop_at(6) == cl.Sample([1, 2, 5, 6], [1, 0, 1, 0])
    assert mixed.stop_after(2) == cl.Sample([1, 2, 5, 5], [1, 0, 1, 0])


@given(samples(), st.integers(1, 60))
def test_stopping_leaves_the_earlier_curve_alone(sample, end):
    before, after = cl.kaplan_meier(sample), cl.kaplan_meier(sample.stop_at(end))
    assert after.survival.tolist() == before.survival[before.times <= end].tolist()


@pytest.mark.parametrize(
    "column",
    [
        list,
        tuple,
        np.array,
        lambda x: np.array(x, dtype=np.uint8),
        lambda x: pd.Series(x, index=[7, 3, 5]),
        lambda x: pd.Series(x, dtype="Int64"),
        lambda x: pd.Series(x, dtype=object),
        lambda x: pd.Series(x, dtype="category"),
    ],
)
def test_any_column_will_do(column):
    assert cl.Sample(column([3, 1, 2]), column([1, 0, 1])) == cl.Sample([1.0, 2, 3], [0, 1, 1])


def test_it_cannot_be_changed_and_leaves_its_input_alone():
    times = np.array([2.0, 1.0])
    sample = cl.Sample(times)
    times[0] = 99
    for twin in (sample, copy.deepcopy(sample), pickle.loads(pickle.dumps(sample))):
        assert twin == cl.Sample([1, 2]) and hash(twin) == hash(sample)
        with pytest.raises(ValueError):
            twin.times[0] = 5
        with pytest.raises(AttributeError):
            twin.n = 5


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: cl.Sample([]), "empty"),
        (lambda: cl.Sample([1, np.nan]), "row 2 is NaN"),
        (lambda: cl.Sample([1, 2, np.inf]), "row 3 is infinite"),
        (lambda: cl.Sample([1, None]), "row 2 is missing"),
        (lambda: cl.Sample([1, "46.3+"]), "row 2 is '46.3\\+'"),
        (lambda: cl.Sample(np.ma.array([1, 2], mask=[0, 1])), "row 2 is masked"),
        (lambda: cl.Sample(pd.Series([1, None], dtype="Float64")), "row 2 is .*missing"),
        (lambda: cl.Sample(pd.to_timedelta([1, 2], unit="D")), "time differences"),
        (lambda: cl.Sample(pd.DataFrame({"t": [1, 2], "e": [1, 0]})), "one list or column"),
        (lambda: cl.Sample([[1, 2], [3]]), "different lengths"),
        (lambda: cl.Sample(5), "single number"),
        (lambda: cl.Sample("lives.csv"), "must be numbers"),
        (lambda: cl.Sample([1 + 2j]), "not a number"),
        (lambda: cl.Sample([True, False], [1, 0]), "times come first"),
        (lambda: cl.Sample([1, 2, 3], [1, 0]), "different lengths \\(3 and 2\\)"),
        (lambda: cl.Sample([1, 2], [1, 0.5]), "row 2 is 0.5"),
        (lambda: cl.Sample([1, 2], [-1, 1]), "row 1 is -1"),
        (lambda: cl.Sample([1, 2], ["F", "S"]), "1 for a failure"),
        (lambda: cl.Sample([1, 2], [1, np.nan]), "row 2 is NaN"),
        (lambda: cl.Sample([1, 2], pd.Series([True, None], dtype="boolean")), "row 2 is missing"),
        (lambda: cl.Sample([1, 2], [0, 1], scheme="type2"), "not so in these data"),
        (lambda: cl.Sample([1, 2], scheme="typ1"), "Did you mean 'type1'"),
        (lambda: cl.Sample.type1([1, 12], n=5, end=10), "row 2 is 12, after the end"),
        (lambda: cl.Sample.type2([1, 2, 3], n=2), "3 failures but only n = 2"),
        (lambda: cl.Sample.type2([], n=2), "empty"),
        (lambda: cl.Sample([1, 2]).stop_after(3), "only 2 failures"),
        (lambda: cl.Sample([1, 2]).stop_after(1.5), "whole number"),
        (lambda: cl.Sample([1, 2]).stop_at(np.nan), "finite"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        call()


def test_the_printout_marks_survivors():
    assert repr(cl.Sample.type2([1.4, 5.1], n=3)) == (
        "3 units: 2 failures, 1 survivor (+); Type II censored\n1.4  5.1  5.1+"
    )


@pytest.mark.filterwarnings("ignore:The confidence interval is undefined")
@given(samples())
def test_kaplan_meier_agrees_with_scipy(sample):
    km, theirs = cl.kaplan_meier(sample), stats.ecdf(sample.to_scipy()).sf
    assert km.at(sample.times) == approx(theirs.evaluate(sample.times), abs=1e-12)
    band, alive = theirs.confidence_interval(0.9, method="log-log"), km.survival > 0
    for ours, end in zip(km.interval(0.9), (band.low, band.high), strict=True):
        assert ours[alive] == approx(end.evaluate(km.times[alive]), abs=1e-12)


def test_kaplan_meier_does_not_speak_beyond_a_last_survivor():
    km = cl.kaplan_meier(cl.Sample([2, 5], [1, 0]))
    np.testing.assert_equal(km.at([0, 2, 5, 6]), [1, 0.5, 0.5, np.nan])
    low, high = km.interval()
    np.testing.assert_equal(km.interval(at=[1, 3, 6]), [[1, *low, np.nan], [1, *high, np.nan]])
    assert cl.kaplan_meier([2, 5]).at(6) == 0
    flat = cl.kaplan_meier(cl.Sample([2, 5], [0, 0]))
    assert flat.at(4) == 1 and "stays at 1" in repr(flat)


def test_a_large_sample_is_in_the_order_that_python_sorts_it():
    rng = np.random.default_rng(0)
    times = rng.choice([-0.0, 0.0, 5e-324, 1.0, 1 + 1e-10, 7.5, 1e308], 4000)[::2]
    failed = rng.random(2000) < 0.5
    sample = cl.Sample(times, failed)
    expected = sorted(zip(times, ~failed, strict=True))
    assert list(zip(sample.times, ~sample.failed, strict=True)) == expected
    with pytest.raises(cl.CenslabError, match=f"row {np.argmax(failed & (times == 0)) + 1},"):
        cl.fit(sample, cl.weibull)
