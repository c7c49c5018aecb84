"""A quantity read from a fit or a curve, with its interval."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from censlab import inputs
from censlab.errors import CenslabError
from censlab.inputs import Floats
from censlab.printing.tables import Table, rounded


class Estimate(NamedTuple):
    """A value with the ends of its interval: numbers, or arrays if an array was asked about."""

    value: Any
    low: Any
    high: Any

    def __repr__(self) -> str:
        if np.ndim(self.value):
            return repr(Table({name: np.ravel(x) for name, x in self._asdict().items()}))
        known = {x for x in self if not np.isnan(x)}
        # Four digits, or as many as it takes to tell the three apart (0.99996 is not 1).
        digits = next(
            (d for d in range(4, 16) if len({rounded(x, d) for x in known}) == len(known)), 16
        )
        value, low, high = ("not reached" if np.isnan(x) else rounded(x, digits) for x in self)
        return f"{value} (interval {low} to {high})"


def shaped(rows: Floats, like: Floats) -> Estimate:
    """The three rows of values, lows and highs, in the shape of what was asked about."""
    return Estimate(*(row.reshape(like.shape) if like.ndim else row.item() for row in rows))


def asked_times(t: ArrayLike, name: str = "t") -> Floats:
    if (times := inputs.numbers(t, name)).size == 0:
        raise CenslabError("The list of times or shares is empty.")
    return times


def asked_shares(p: ArrayLike) -> Floats:
    shares = asked_times(p, "p")
    if (bad := (shares <= 0) | (shares >= 1)).any():
        raise CenslabError(
            f"p must lie between 0 and 1 (0.1 for the B10 life), not {shares[bad][0]:g}."
        )
    return shares
