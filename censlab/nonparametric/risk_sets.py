"""Who was at risk, and who failed: the counts behind every estimate that assumes no family."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from censlab import inputs
from censlab.inputs import Floats
from censlab.samples.sample import Sample
from censlab.samples.ties import count_reached, not_after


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
