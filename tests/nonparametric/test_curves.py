"""Kaplan-Meier with late entry, Turnbull's estimate and the log-rank test."""

import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.figure import Figure
from scipy import stats

import censlab as cl

INF = np.inf
units = st.lists(st.tuples(st.integers(1, 8), st.booleans()), min_size=3, max_size=25)


def sample_of(rows):
    return cl.Sample(*zip(*rows, (2, True), (9, False), strict=True))


def test_late_entry_on_paper():
    # The unit that enters at 3 is not at risk of the failure at 3. The risk sets are 3, 3 and 2.
    sample = cl.Sample([6, 3, 8, 5, 5], [1, 1, 0, 1, 0], entry=[3, 0, 5, 1, 0])
    km, na = cl.kaplan_meier(sample), cl.nelson_aalen(sample)
    assert sample.entry.tolist() == [0, 1, 0, 3, 5]
    assert km.survival == pytest.approx([2 / 3, 4 / 9, 2 / 9])
    np.testing.assert_allclose(na.at([2, 3, 7, 9]), [0, 1 / 3, 7 / 6, np.nan])


def test_the_advice_about_a_tiny_risk_set_works():
    men = cl.load("retirement_home", sex="male")
    with pytest.warns(UserWarning, match="later age, such as 781,") as seen:
        cl.nelson_aalen(men)
    assert seen[0].filename == __file__
    keep = men.times > 781
    older = cl.Sample(men.times[keep], men.failed[keep], entry=np.maximum(men.entry[keep], 781))
    with np.testing.assert_no_warnings():
        assert "reach age 782" in repr(cl.kaplan_meier(older))


def test_an_empty_risk_set_is_noticed():
    with pytest.warns(UserWarning, match="empty just after age 2"):
        cl.kaplan_meier(cl.Sample([2, 6, 7, 8], [0, 1, 1, 1], entry=[0, 5, 5, 5]))


@given(st.lists(st.integers(1, 30), min_size=1, max_size=30))
def test_with_no_censoring_the_median_is_the_usual_one(times):
    assert cl.kaplan_meier(times).quantile(0.5).value == np.median(times)


def test_a_quantile_that_is_not_reached_says_so():
    km = cl.kaplan_meier(cl.load("leukaemia_6mp"))
    assert repr(km.quantile(0.5)) == "23 (interval 13 to not reached)"
    assert np.isnan(cl.kaplan_meier(cl.Sample([3, 4], [0, 0])).quantile([0.1, 0.5])).all()


@given(units)
def test_turnbull_on_a_sample_is_scipys_kaplan_meier(rows):
    sample, t = sample_of(rows), np.arange(0, 9.5, 0.5)
    expected = stats.ecdf(sample.to_scipy()).sf.evaluate(t)
    np.testing.assert_allclose(cl.turnbull(sample).at(t), expected, atol=1e-8)


@given(st.lists(st.tuples(st.integers(0, 8), st.sampled_from([0, 1, 2, 5, INF])), min_size=1))
def test_no_moving_of_mass_raises_turnbulls_likelihood(rows):
    low, width = np.array(rows, float).T
    low += 0.5 * (width == 0)
    estimate = cl.turnbull(cl.Intervals(low, low + width))

    def holds(t):
        return np.where(
            width == 0, t[:, None] == low, (low < t[:, None]) & (t[:, None] <= low + width)
        )

    chance = estimate.mass @ holds(np.minimum(estimate.high, 99))
    assert estimate.loglik == pytest.approx(np.log(chance).sum(), abs=1e-7)
    assert (holds(np.arange(0, 15, 0.25)) @ (1 / chance)).max() < len(rows) * (1 + 1e-7)


def test_turnbull_is_undefined_only_inside_an_interval_with_mass():
    estimate = cl.turnbull(cl.Intervals([0, 1, 5, 7], [2, 3, 5, INF]))
    found = pickle.loads(pickle.dumps(estimate)).at([0, 1, 1.5, 2, 4.9, 5, 7, 8])
    np.testing.assert_allclose(found, [1, 1, np.nan, 0.5, 0.5, 0.25, 0.25, np.nan])


def test_turnbulls_picture_has_a_box_for_each_interval_and_no_line_across_it():
    ax = Figure().subplots()
    cl.plot.survival(ax, cl.Intervals([0, 10, 30], [10, 30, INF], [2, 5, 3]))
    boxes = [path.get_extents().extents for path in ax.collections[0].get_paths()]
    np.testing.assert_allclose(boxes, [[0, 0.8, 10, 1], [10, 0.3, 30, 0.8]])
    assert not np.nan_to_num(np.diff(ax.lines[0].get_xdata()), posinf=0).any()
    with pytest.raises(cl.CenslabError, match="band=True is for Kaplan-Meier"):
        cl.plot.survival(ax, cl.load("turbine_cracks"), band=True)


@given(units, units)
def test_two_groups_as_scipy_compares_them(first, second):
    a, b = sample_of(first), sample_of(second)
    expected, test = stats.logrank(a.to_scipy(), b.to_scipy()), cl.logrank({"a": a, "b": b})
    assert test.statistic == pytest.approx(expected.statistic**2, abs=1e-12)
    assert test.pvalue == pytest.approx(expected.pvalue, abs=1e-7)


def test_four_groups_as_r_compares_them():
    groups = {x: cl.load("motorettes", temperature=x) for x in (150, 170, 190, 220)}
    test = cl.logrank(groups)
    assert (test.statistic, test.df) == (pytest.approx(22.96475130516, rel=1e-9), 3)  # survdiff


def test_splitting_a_life_at_a_late_entry_changes_nothing():
    a, b = cl.load("leukaemia_6mp"), cl.load("leukaemia_control")
    times, failed = np.r_[a.times, np.full(a.n, 5)], np.r_[a.failed, np.zeros(a.n)]
    split = cl.Sample(times, failed, entry=np.repeat([5, 0], a.n))
    assert cl.logrank({1: split, 2: b}).expected == pytest.approx(cl.logrank({1: a, 2: b}).expected)
    assert cl.fit(split, cl.weibull).params == pytest.approx(cl.fit(a, cl.weibull).params)


@pytest.mark.parametrize(
    ("groups", "cause"),
    [
        ({"a": [1, 2]}, "at least two groups"),
        ({"a": [1], "b": []}, "Group 'b'.*empty"),
        ({"a": cl.Sample([1], [0]), "b": cl.Sample([2], [0])}, "no failures"),
        ({"a": cl.Sample([1], [0]), "b": [2, 3]}, "cannot be compared"),
    ],
)
def test_groups_that_cannot_be_compared(groups, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        cl.logrank(groups)
