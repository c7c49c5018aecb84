"""Times that differ only by rounding, as 0.1 + 0.2 does from 0.3, are the same time."""

from typing import Any

import numpy as np

from censlab.inputs import Floats

# Relative to the times' size. It forgives the subtraction of two clock readings some ten thousand
# times as large as their difference, and still tells 1e9 from 1e9 + 0.1.
TIE = 1e-11


@np.errstate(invalid="ignore")
def not_after(t: Any, limit: Any) -> Any:
    """t <= limit, but for rounding."""
    return (t <= limit) | (t - limit <= TIE * np.minimum(np.abs(t), np.abs(limit)))


def merged(times: Floats, ordered: Floats | None = None) -> Floats:
    """The times, with those that tie set to the least of them; the same object if none need it.

    `ordered` is the sorted times, if they are at hand.
    """
    ordered = np.sort(times, axis=None) if ordered is None else ordered
    close = not_after(ordered[1:], ordered[:-1])
    if not (close & (ordered[1:] > ordered[:-1])).any():
        return times
    # Each is compared with the first of its run, so that a dense sample cannot creep together.
    least = np.maximum.accumulate(np.where(np.r_[False, close], -np.inf, ordered))
    moves = (ordered > least) & not_after(ordered, least)
    result, moving = times.copy(), np.isin(times, ordered[moves])
    result[moving] = least[np.searchsorted(ordered, times[moving])]
    return result


def count_reached(steps: Floats, t: Floats) -> Any:
    """How many of the sorted `steps` are at or before each t."""
    return np.searchsorted(steps, t * (1 + TIE * np.sign(t)), side="right")
