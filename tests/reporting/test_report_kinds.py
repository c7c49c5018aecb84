"""Reports on intervals, late entry and groups."""

import pickle
import re

import numpy as np
import pytest
from pages import Page
from scipy import stats

import censlab as cl

pytestmark = pytest.mark.filterwarnings("error")
QUICK = [cl.exponential, cl.weibull]
PARTS = cl.load("turbine_cracks")
ARMS = {"6-MP": cl.load("leukaemia_6mp"), "control": cl.load("leukaemia_control")}


def test_intervals_are_fitted_and_what_cannot_be_done_is_said():
    report = cl.report(PARTS, 1000, families=QUICK)
    law = stats.weibull_min(*stats.weibull_min.fit(PARTS.to_scipy(), 1, floc=0, scale=2000))
    # All parts were inspected together, so the shares with no crack need no estimate.
    low, high = (PARTS.count[ends > 1000].sum() / PARTS.n for ends in (PARTS.low, PARTS.high))
    claims = f"B10 life at {law.ppf(0.1):.0f} (", f"at {law.sf(1000):.3f} ("
    for phrase in (*claims, f"between {low:.3f} and {high:.3f}", "no test of fit"):
        assert phrase in report.paragraph
    assert report.paragraph in Page(report.html).text and "Turnbull curve" in report.html


def test_late_entry_counts_only_the_time_that_was_watched():
    sample = cl.Sample([12, 15, 20, 30], [1, 0, 1, 1], entry=[10, 10, 11, 14])
    report = cl.report(sample, 16, families=[cl.exponential])
    assert f"B10 life at {-np.log(0.9) * 32 / 3:.2f} (" in report.paragraph
    assert "at 0.667 (" in report.paragraph and "for units that reach age 10" in report.paragraph
    assert "no test of fit or probability plot for late entry" in Page(report.html).text


def test_the_bound_for_no_failures_counts_only_units_watched_from_new():
    sample = cl.Sample([100] * 30, [0] * 30, entry=[0] * 2 + [80] * 28)
    assert "at least 0.223" in cl.report(sample, 90).paragraph  # the square root of 0.05
    assert (
        "at least 0.223" in cl.report(cl.Intervals([50, 100], [np.inf] * 2, [9, 2]), 90).paragraph
    )


def test_late_entry_can_leave_the_b10_life_with_no_lower_limit():
    law, rng = stats.weibull_min(0.7), np.random.default_rng(0)
    entry, chance = rng.random((6, 2, 40))[5]
    entry, end = entry * law.ppf(0.3) / 2, law.ppf(0.3)
    lives = law.isf(chance * law.sf(entry))
    sample = cl.Sample(np.minimum(lives, end), lives <= end, entry=entry)
    # A gamma whose B10 life is about 0.1 ** 1000 fits nearly as well as the best.
    tiny = stats.gamma(0.001, scale=1000)
    terms = np.where(lives <= end, tiny.logpdf(lives), tiny.logsf(end)) - tiny.logsf(entry)
    fit = cl.report(sample, families=[cl.gamma]).fits["gamma"]
    assert fit.loglik - terms.sum() < stats.chi2.ppf(0.95, 1) / 2 and fit.quantile(0.1).low == 0


def test_the_exponential_alone_sets_no_lower_limit_when_the_weibull_runs_away():
    # The hazard falls faster than 1 / t, which is the limit of the Weibull's as its shape shrinks.
    sample = cl.Sample([10.5, 11, 12] + [100] * 20, [1] * 3 + [0] * 20, entry=[10] * 23)
    paragraph = cl.report(sample, 50, families=QUICK).paragraph
    assert paragraph.count("(0 to ") == 2 and "lower limits are set to 0" in paragraph


def test_a_failure_that_may_lie_within_the_mission_allows_no_bound():
    # Turnbull's estimate puts the three failures after 900, but they may have come at any age.
    found_late = cl.Intervals([0, 900], [1000, np.inf], [3, 4])
    assert "No unit failed" not in cl.report(found_late, 800, families=QUICK[:1]).paragraph
    seen_working = cl.Intervals([800, 900], [1000, np.inf], [3, 4])
    assert "and 7 ran that long" in cl.report(seen_working, 800, families=QUICK[:1]).paragraph


@pytest.mark.parametrize(("n", "low"), [(6, 0), (35, 0), (36, 100)])
def test_the_first_failure_is_a_lower_limit_for_the_b10_life_only_among_many_units(n, low):
    # All n units outlast the B10 life with chance 0.9 ** n, which is below 2.5% from 36 on.
    report = cl.report(100 + np.arange(n) / 100, 50, families=[cl.exponential])
    assert report.paragraph.startswith("No unit failed within the mission time")
    assert float(re.search(r"Meier puts the B10 life at \S+ \((\S+)", report.paragraph)[1]) == low


@pytest.mark.parametrize(
    ("data", "phrase"),
    [
        (cl.Sample([2, 60, 70, 90], [0, 1, 1, 1], entry=[0, 50, 50, 50]), "between ages 2 and 50"),
        (cl.Sample([60, 70, 90], entry=[0, 50, 50]), "age at entry is unrelated to its life"),
        ({"a": PARTS, "b": [3, 9]}, "inspection did not depend on a unit's state"),
        (cl.Sample([9, 9], [0, 0]), "no estimate of the B10 life, or of the reliability at 80."),
        (stats.expon.ppf(np.arange(1, 6000) / 6000), "test, on a random 5,000 of the units, did"),
        ({"a\nGroup b": [3, 5, 9]}, "Group a Group b: The exponential"),
    ],
)
def test_the_paragraph_says_what_its_figures_rest_on(data, phrase):
    report = cl.report(data, 80, families=[cl.exponential])
    assert phrase in report.paragraph and report.paragraph in Page(report.html).text


def test_groups_get_curves_a_test_and_a_fit_each():
    report = cl.report(ARMS, 10, unit="weeks", families=QUICK)
    z = stats.logrank(*(arm.to_scipy() for arm in ARMS.values())).statistic
    assert report.paragraph.startswith("The log-rank test finds a difference")
    assert f"chi-square {z * z:.1f} on 1 degree" in report.paragraph
    assert report.groups["6-MP"].fits["exponential"].params["rate"] == pytest.approx(9 / 359)
    assert report.fits["control"].sample == ARMS["control"] and report.table["failures"] == [9, 21]
    assert "Group 6-MP: Few failures: only 9" in report.paragraph
    assert report.paragraph in Page(report.html).text and report.html.count("<img") == 3
    assert pickle.loads(pickle.dumps(report)).html == report.html


@pytest.mark.parametrize(
    ("groups", "phrase"),
    [
        ({"a": [3, 5, 9], "b": cl.Sample([9, 9], [0, 0])}, "Group b: No failures"),
        ({"a": [3, 5, 9], "b": [4, 6, 8]}, "does not show that the groups are alike"),
        ({1: cl.Sample([5], [0]), "1": cl.Sample([7], [0])}, "no failures in any group"),
        ({"<b>$x{$": PARTS, "_ก": [300, 900]}, "cannot use intervals"),
        ({"a": [3, 5, 9]}, "only one group"),
    ],
)
def test_what_cannot_be_done_for_groups_is_said(groups, phrase):
    report = cl.report(groups, 6, families=[cl.exponential])
    assert phrase in report.paragraph and report.paragraph in Page(report.html).text
    assert list(report.groups) == list(groups) and phrase in repr(report)


def test_a_caution_for_every_group_is_given_once():
    groups = cl.read(text="hours,lot\n3,A\n5,A\n9,B\n11,B", group="lot")
    assert cl.report(groups, families=QUICK).paragraph.count("No status was read") == 1


@pytest.mark.parametrize(
    ("groups", "phrase"),
    [
        ({}, "has 0"),
        ({i: [1, 2] for i in range(21)}, "has 21"),
        ({"a": [1, 2], "b": [3, -4]}, "Group 'b'.*negative"),
        ({"time": [3, 5], "failed": [1, 0]}, "columns, not groups"),
        ({"a": cl.read(text="hours\n3\n4"), "b": cl.read(text="days\n3\n4")}, "days, hours"),
    ],
)
def test_bad_groups(groups, phrase):
    with pytest.raises(cl.CenslabError, match=phrase):
        cl.report(groups)
