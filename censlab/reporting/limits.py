"""What limits the report's figures. Each of these sentences goes into the paragraph."""

import warnings
from typing import Any

import numpy as np

from censlab.data.reader.cells import listed
from censlab.goodness.gof import _cautions
from censlab.nonparametric.kaplan_meier import kaplan_meier
from censlab.nonparametric.risk_sets import thin_start
from censlab.nonparametric.turnbull import turnbull
from censlab.printing.tables import counted, rounded
from censlab.reporting.ranking import FEW_FAILURES, Ranking, longest
from censlab.samples.accept import plain
from censlab.samples.intervals import Intervals
from censlab.samples.sample import Sample

ON_TRUST = "There a fit rests on its family, which the data cannot check."


def curve(data: Sample | Intervals) -> Any:
    """Kaplan-Meier's estimate or Turnbull's, in silence: a thin start is among the limits."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return kaplan_meier(data) if isinstance(data, Sample) else turnbull(data)


def first_age(data: Sample | Intervals) -> float:
    """The age from which some unit was watched."""
    return 0.0 if isinstance(data, Intervals) or data.entry is None else float(data.entry.min())


def limits(ranking: Ranking, unit: str) -> list[str]:
    """The gravest first. `unit` is empty or begins with a space."""
    data = ranking.sample
    found = [
        "No status was read, so every unit counts as a failure. If some were still running, "
        "these lives are too short." * getattr(data, "no_status", False),
        *getattr(data, "cautions", []),
        thin_start(data) if isinstance(data, Sample) else "",
    ]
    if not data.r:
        found.append(
            "No failures. No family can be fitted, and the data say nothing of ages beyond "
            f"{rounded(longest(data), 6)}{unit}."
        )
    elif not ranking.entries:
        found.append("No family could be used.")
    else:
        found += [*_doubts_of_fit(ranking), *_extrapolations(ranking, unit)]
    if 0 < data.r < FEW_FAILURES:
        found.append(
            f"Few failures: only {data.r}."
            + " The intervals are approximate, and a wrong family can easily seem to fit."
            * bool(ranking.entries)
        )
    return [sentence for sentence in found if sentence]


def _doubts_of_fit(ranking: Ranking) -> list[str]:
    data, best, found = ranking.sample, ranking.entries[0], []
    if best.rejected:
        passed = [entry.name for entry in ranking.entries if entry.pvalue > 0.05]
        found.append(
            f"The {best.name} has the lowest AIC but is rejected at the 5% level, unlike the "
            f"{listed(passed, 12)}."
            if passed
            else "No family fits: each that was used and tested is rejected at the 5% level."
        )
        if not passed and np.unique(data.times[data.failed]).size > 2:
            found[0] += " Look on a probability plot for a bend, as from two kinds of failure."
        if data.r >= 1000:
            found[0] += " With so many failures, a test can reject for a gap too small to matter."
    elif not plain(data):
        kind = "intervals" if isinstance(data, Intervals) else "late entry"
        found.append(
            f"Not tested: censlab has no test of fit or probability plot for {kind}, so the best "
            "family may still fit badly. Compare the curves in the report's picture."
        )
    elif np.isnan(best.pvalue):
        found.append(f"Not tested: no test of fit was made of the {best.name}.")
    if ranking.unfitted:
        them = "them" if ranking.unfitted[1:] else "it"
        found.append(
            f"The {listed(ranking.unfitted, 12)} could not be fitted, so "
            + (
                "the fit's lower limits are set to 0: many units may fail before the age of entry."
                if ranking.bottomless
                else f"the intervals do not allow for {them}."
            )
        )
    if rivals := [entry.name for entry in ranking.close[1:] if entry.rejected > best.rejected]:
        found.append(f"The test rejects the {listed(rivals, 12)}, though close on AIC.")
    if any(entry.draws for entry in ranking.entries):
        found += _cautions(data, 0.0)  # of heavy ties
    at_limit = [entry for entry in ranking.close if entry.fit.limit]
    return found + [f"The {e.name} fit is at its limit, {e.fit.limit!r}." for e in at_limit]


def _unwatched(data: Sample | Intervals) -> str:
    """The longest stretch of ages that late entry left with no unit at risk, in words, or ""."""
    if isinstance(data, Intervals) or data.entry is None:
        return ""
    order = np.argsort(data.entry)
    starts, ends = np.r_[0, np.maximum.accumulate(data.times[order])[:-1]], data.entry[order]
    start, end = max(zip(starts, ends, strict=True), key=lambda gap: gap[1] - gap[0])
    ages = f"between ages {start:g} and {end:g}" if start else f"before age {end:g}"
    return ages * bool(end > start)


def _extrapolations(ranking: Ranking, unit: str) -> list[str]:
    data, mission, found = ranking.sample, ranking.mission, []
    if isinstance(data, Sample):
        first, start = data.times[data.failed][0], "the first failure"
    else:
        ends = np.where(data.low > 0, data.low, data.high)[(data.high < np.inf) & (data.count > 0)]
        first, start = ends.min(), "the first age that bounds a failure"
    b10, last = ranking.entries[0].b10.value, longest(data)
    for what, time in {"the fitted B10 life": b10, "the mission time": mission}.items():
        if time is not None and not first <= time <= last:
            where, end = f"before {start}", first
            if time > last:
                where, end = "beyond the longest time seen", last
            found.append(f"{what} is {where}, {rounded(end, 6)}{unit}")

    steps = curve(data)
    failed = 1 - (
        steps.survival if isinstance(data, Sample) else steps.survival[steps.high < np.inf]
    )
    if ages := _unwatched(data):
        found.append(f"no unit was watched {ages}, yet the fits count from new")
    elif failed.size and failed[-1] < 0.1 - 1e-9:
        share = rounded(100 * failed[-1], 2)
        found.append(f"the share failed reaches only {share}% in the data, short of the B10's 10%")
    elif isinstance(data, Sample) and failed[0] > 0.1 + 1e-9 and b10 >= first:
        share = rounded(100 * failed[0], 2)
        found.append(f"the share failed jumps at once to {share}%, past the B10's 10%")
    sentences = [f"Extrapolation: {'; '.join(found)}. {ON_TRUST}"] * bool(found)
    if mission is not None and isinstance(data, Sample) and data.r < data.n:
        reached = int((data.times >= mission).sum())
        if 0 < reached < 5:
            sentences.append(f"Only {counted(reached, 'unit')} ran as long as the mission time.")
    return sentences
