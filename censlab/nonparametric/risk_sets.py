"""Who was at risk, and who failed: the counts behind every estimate that assumes no family."""

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from censlab import inputs
from censlab.inputs import Floats
from censlab.printing.tables import Table, counted, rounded
from censlab.samples.accept import as_sample, refuse_negative
from censlab.samples.sample import Sample
from censlab.samples.ties import count_reached, not_after


def watched(data: Any, user: str) -> Sample:
    """The sample for a curve, with a warning if the curve will rest on a few early units."""
    sample = as_sample(data, user, late_entry=True)
    refuse_negative(sample, user)
    if caution := thin_start(sample):
        warnings.warn(caution, stacklevel=4)
    return sample


def thin_start(sample: Sample) -> str:
    """A caution if late entry left few units at risk before many, or else "".

    An early failure among two units halves the whole curve, however many units enter later.
    """
    if not sample._late:
        return ""
    exits = np.unique(sample.times)
    risk, after = at_risk(sample, exits), at_risk(sample, np.nextafter(exits, np.inf))
    died = np.bincount(np.searchsorted(exits, sample.times), sample.failed)
    later = np.append(np.maximum.accumulate(risk[::-1])[-2::-1], 0)
    thin = (died > 0) & (((risk < 10) & (later >= 3 * risk)) | ((died == risk) & (later > 0)))
    gap = (risk > 0) & (after == 0) & (later >= 3)
    if not (thin | gap).any():
        return ""
    worst = np.argmax(thin * died / np.maximum(risk, 1))
    age = f"{exits[thin | gap][-1]:.12g}"
    fact = (
        f"At age {exits[worst]:g} a failure came with only {counted(risk[worst], 'unit')} at "
        f"risk, though {later[worst]:,} were at risk later"
        if thin.any()
        else f"The risk set is empty just after age {age}, so failures then could not be seen"
    )
    return (
        f"{fact}. The whole curve after that depends on this tiny early risk set. To estimate life "
        f"given survival to a later age, such as {age}, keep the units whose time is above that "
        "age, and raise any earlier entry to it."
    )


def at_risk(sample: Sample, t: Floats) -> NDArray[np.intp]:
    """The units with entry < t <= time."""
    still_there = sample.n - np.searchsorted(sample.times, t, side="left")
    if sample.entry is None:
        return still_there
    late = np.sort(sample.entry[sample.entry > 0])
    return still_there - (late.size - np.searchsorted(late, t, side="left"))


def risk_table(sample: Sample) -> tuple[Floats, NDArray[np.intp], NDArray[np.intp]]:
    """The distinct failure times, the units at risk at each, and the failures at each."""
    times, failures = np.unique(sample.times[sample.failed], return_counts=True)
    return times, at_risk(sample, times), failures


def read_steps(times: Floats, heights: Floats, t: ArrayLike, known_until: float) -> Any:
    """A staircase at t. It is heights[0] before the first time, and NaN after `known_until`."""
    asked = inputs.numbers(t, "t", finite=False)
    value = np.where(not_after(asked, known_until), heights[count_reached(times, asked)], np.nan)
    return value if value.ndim else float(value)


def risk_columns(curve: Any, name: str, own: dict[str, Floats], start: int) -> Table:
    """The table of an estimate that starts at `start`, with its `own` columns after the counts."""
    sample, times = curve.sample, [rounded(t, 10) for t in curve.times]
    note = "" if sample.r else f"The estimate stays at {start} for as long as the data last. "
    if sample._late == sample.n:
        note += f"It is for units that reach age {sample.entry.min():g}, the earliest entry. "
    return Table(
        {"time": times, "at risk": curve.at_risk, "failures": curve.failures, **own},
        f"{name} estimate from {counted(sample.n, 'unit')} with {counted(sample.r, 'failure')}",
        note.strip(),
    )
