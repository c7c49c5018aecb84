"""Times that differ only by rounding are one time, everywhere."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import censlab as cl

SUM = 0.1 + 0.2  # a little above 0.3


@pytest.mark.parametrize("unit", [1, 2.0**-40, 2.0**40])
def test_curves(unit):
    sample = cl.Sample(np.array([SUM, 0.3, 0.5]) * unit, [1, 0, 1])
    assert cl.kaplan_meier(sample).survival[0] == pytest.approx(2 / 3)  # as in R
    late = [SUM * unit, 0.5 * unit]
    assert cl.kaplan_meier(late).at(0.3 * unit) == cl.nelson_aalen(late).at(0.3 * unit) == 0.5
    assert cl.turnbull(late).at(0.3 * unit) == 0.5
    assert cl.Sample(late).stop_at(0.3 * unit).r == cl.Sample.type1(late[:1], 2, 0.3 * unit).r == 1


def test_fits_refuse_a_near_tie_as_they_do_an_exact_one():
    with pytest.raises(cl.CenslabError, match="no maximum"):
        cl.fit([SUM, 0.3], cl.weibull)
    assert cl.fit_rows([[SUM, 0.3], [1, 2]], None, cl.weibull).ok.tolist() == [False, True]
    with pytest.raises(cl.CenslabError, match="no maximum"):
        cl.regress([SUM, 0.3], None, {}, cl.weibull)


def test_ends_entries_groups_and_rows():
    assert "1 exact failure" in repr(cl.Intervals([SUM], [0.3]))
    assert cl.kaplan_meier(cl.Sample([SUM, 1, 2], entry=[0, 0, 0.3])).at_risk[0] == 2
    near, exact = (
        cl.logrank({"a": [t, 0.7], "b": cl.Sample([0.3, 0.5], [0, 1])}) for t in (SUM, 0.3)
    )
    assert near.expected == exact.expected
    rows = [[0.1, SUM, 0.3, 0.5, 0.9], [0.1, 0.3, 0.3, 0.5, 0.9]]
    near, exact = cl.gof_rows(rows, [[1, 1, 0, 1, 1]] * 2, cl.exponential)
    assert near == exact


@pytest.mark.parametrize("pair", [(1e9, 1e9 + 1), (1e-9, 2e-9), (0, 1e-300)])
def test_times_that_really_differ_stay_apart(pair):
    assert cl.kaplan_meier(pair).times.tolist() == list(pair)


def test_half_of_24_is_exactly_a_half():
    km = cl.kaplan_meier(np.arange(1, 25))
    assert km.at(12) == 0.5 and km.quantile(0.5).value == 12.5


@given(st.lists(st.tuples(st.integers(0, 10**4), st.integers(1, 9), st.booleans()), min_size=1))
def test_a_subtraction_does_not_change_the_estimate(rows):
    start, life, failed = np.transpose(rows)
    exact = cl.kaplan_meier(cl.Sample(life, failed))
    rounded = cl.kaplan_meier(cl.Sample((start + life) / 10 - start / 10, failed))
    np.testing.assert_array_equal(rounded.at(np.arange(11) / 10), exact.at(np.arange(11)))


def test_a_held_end_ties_with_a_time():
    assert cl.fit([0.3, 1, 2], cl.exponential2, threshold=SUM).params["scale"] == pytest.approx(0.8)
