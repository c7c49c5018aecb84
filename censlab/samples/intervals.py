"""Lifetimes that are known only to lie between two times."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from censlab import inputs
from censlab.errors import CenslabError
from censlab.inputs import Flags, Floats
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import ShownAsTable, Table, counted
from censlab.samples.ties import merged


@plain_signature
@dataclass(frozen=True, init=False, repr=False, eq=False)
class Intervals(ShownAsTable):
    """Units that each failed after `low` and no later than `high`, as inspections show it.

    A `low` of 0 means that the unit had already failed when first seen (left-censored). A `high`
    of `np.inf` marks a survivor, and equal ends an exact failure. `count` says how many units
    share each row. The rows keep their order; `n` counts all units, and `r` those that failed.

    >>> cl.Intervals(low=[0, 100, 200], high=[100, 200, np.inf], count=[2, 5, 13])
    20 units: 2 left-censored, 5 interval-censored, 13 survivors
    after   by  units
        0  100      2
      100  200      5
      200  inf     13
    """

    low: Floats
    high: Floats
    count: NDArray[np.int64]
    _rows: NDArray[Any]  # where each row stood in the input, for error messages
    _start: float = 0.0  # the low that means left-censored; SciPy's data have -inf

    def __init__(self, low: ArrayLike, high: ArrayLike, count: ArrayLike | None = None) -> None:
        inputs.same_labels({"low": low, "high": high, "count": count})
        lows, highs = _ends(low, "low", "0"), _ends(high, "high", "np.inf")
        counts = np.ones(lows.size) if count is None else inputs.column(count, "count")
        inputs.same_length({"low": lows, "high": highs, "count": counts})
        lows, highs = merged(np.array([np.where(lows == -np.inf, 0, lows), highs]))
        faults = {
            "a negative time": (lows < 0) | (highs < 0),
            "its ends reversed: low must not be after high": lows > highs,
            "an infinite low: for a survivor, low is the time that it ran": lows == np.inf,
            "a count that is not a whole number, 0 or more": (counts < 0) | (counts % 1 != 0),
            "too large a count": counts > 1e12,
        }
        for fault, bad in faults.items():
            if bad.any():
                ends = f"low {lows[bad][0]:g}, high {highs[bad][0]:g}, count {counts[bad][0]:g}"
                raise CenslabError(f"In the intervals, {inputs.place(bad)} ({ends}) has {fault}.")
        if not counts.any():
            raise CenslabError("The intervals are empty: they need at least one unit.")
        rows = np.arange(lows.size)
        self.__setstate__(dict(low=lows, high=highs, count=counts.astype(np.int64), _rows=rows))

    @classmethod
    def _unchecked(cls, low: Floats, high: Floats, rows: NDArray[Any]) -> Self:
        """Single units whose times may be negative, so that 0 is an end like any other."""
        new, count = cls.__new__(cls), np.ones(low.size, dtype=np.int64)
        low, high = merged(np.array([low, high]))
        new.__setstate__(dict(low=low, high=high, count=count, _rows=rows, _start=-np.inf))
        return new

    @property
    def n(self) -> int:
        """The number of units."""
        return int(self.count.sum())

    @property
    def r(self) -> int:
        """The number of units that are known to have failed."""
        return int(self.count[self.high < np.inf].sum())

    def _kinds(self) -> tuple[Flags, Flags, Flags, Flags]:
        """Which rows are exact, left-censored, interval-censored and survivors."""
        exact, survived = self.low == self.high, self.high == np.inf
        left = (self.low == self._start) & ~exact & ~survived
        return exact, left, ~(exact | left | survived), survived

    def to_scipy(self) -> Any:
        """The same data as a `scipy.stats.CensoredData`, with one entry for each unit."""
        ends = np.c_[np.where(self._kinds()[1], -np.inf, self.low), self.high]
        return stats.CensoredData.interval_censored(*np.repeat(ends, self.count, axis=0).T)

    def __len__(self) -> int:
        return self.n

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Intervals) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[object, ...]:
        return (np.array([self.low, self.high, self.count]) + 0.0).tobytes(), self._start

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            vars(self)[name] = inputs.read_only(value) if isinstance(value, np.ndarray) else value

    def _table(self) -> Table:
        exact, left, between, survived = (int(self.count[rows].sum()) for rows in self._kinds())
        kinds = {
            counted(exact, "exact failure"): exact,
            f"{left:,} left-censored": left,
            f"{between:,} interval-censored": between,
            counted(survived, "survivor"): survived,
        }
        summary = ", ".join(words for words, units in kinds.items() if units)
        columns = {"after": self.low, "by": self.high, "units": self.count}
        return Table(columns, f"{counted(self.n, 'unit')}: {summary}", digits=7)


def _ends(values: ArrayLike, name: str, open_end: str) -> Floats:
    try:
        return inputs.column(values, name, finite=False)
    except CenslabError as error:
        advice = f" Where there is no such end, give {open_end}." * ("missing" in str(error))
        raise CenslabError(f"{error}{advice}") from None
