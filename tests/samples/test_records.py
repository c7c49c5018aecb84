"""Intervals and late entry: what they accept, and how they name a bad row."""

import pickle

import numpy as np
import pandas as pd
import pytest

import censlab as cl

TIMES = pd.Series([5.0, 9, 2])


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: cl.Intervals([1, 5], [2, 4]), "row 2 .*reversed"),
        (lambda: cl.Intervals([1, np.nan], [2, 4]), "low: row 2 is NaN.*give 0"),
        (lambda: cl.Intervals([1, 2], [None, 4]), "high: row 1 is missing.*give np.inf"),
        (lambda: cl.Intervals([1, -2], [2, 4]), "row 2 .*negative"),
        (lambda: cl.Intervals([np.inf], [np.inf]), "row 1 .*infinite low"),
        (lambda: cl.Intervals([1, 2], [2, 4], [1, 0.5]), "row 2 .*whole number"),
        (lambda: cl.Intervals([1, 2], [2, 4], [1]), "count has 1"),
        (lambda: cl.Intervals([], []), "empty"),
        (lambda: cl.Sample([9, 5], entry=[1, 6]), "row 2 .*after its time"),
        (lambda: cl.Sample([9, 5], entry=[9, 1]), "row 1 .*never at risk"),
        (lambda: cl.Sample([9, 5], entry=[np.nan, 1]), "entry: row 1 is NaN"),
        (lambda: cl.Sample([9, 5], entry=[0, -1]), "row 2 .*negative"),
        (lambda: cl.Sample([9, 5], entry=[6, 1]).stop_at(5.5), "row 1 has its entry later"),
        (lambda: cl.Sample(TIMES, (TIMES > 3).sort_values()), "different orders"),
        (lambda: cl.Sample(TIMES, entry=TIMES[::-1] / 2), "different orders"),
        (lambda: cl.Intervals(TIMES, TIMES.sort_values() + 9), "different orders"),
        (lambda: cl.kaplan_meier([1, 2], [1, 0]), r"cl.Sample\(times, failed\)"),
        (lambda: cl.fit(TIMES, TIMES > 3, cl.weibull), r"cl.Sample\(times, failed\)"),
        (lambda: cl.turnbull([0, 1], [1, 2]), r"cl.Intervals\(low, high\)"),
        (lambda: cl.gof({"a": [1, 2]}, cl.weibull), "not a dict"),
    ],
)
def test_bad_input(make, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        make()


def test_entry_follows_its_unit():
    sample = cl.Sample([9, 5, 7], [1, 0, 1], entry=[1, 2, 3])
    assert sample.entry.tolist() == sample.stop_at(8).entry.tolist() == [2, 3, 1]
    assert cl.Sample([9, 5]).entry is None and sample != cl.Sample([9, 5, 7], [1, 0, 1])
    assert repr(sample).endswith("3 with late entry\n(2, 5+]  (3, 7]  (1, 9]")


def test_they_cannot_be_changed_and_can_be_stored():
    low = np.array([0.0, 1])
    intervals, sample = cl.Intervals(low, [1, np.inf], [2, 3]), cl.Sample([2, 3], entry=low)
    low[1] = 99
    assert intervals.low[1] == sample.entry[1] == 1 and (intervals.n, intervals.r) == (5, 2)
    for data, name in ((intervals, "low"), (sample, "entry")):
        again = pickle.loads(pickle.dumps(data))
        assert again == data and not getattr(again, name).flags.writeable
