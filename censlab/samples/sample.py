"""A right-censored sample: times, and for each whether it ended in a failure."""

from typing import Any, NoReturn, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from censlab import inputs
from censlab.errors import CenslabError, unknown
from censlab.inputs import Flags, Floats
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import counted
from censlab.samples.ties import merged, not_after

SCHEMES = {
    "complete": "complete",
    "type1": "Type I censored",
    "type2": "Type II censored",
    "random": "randomly censored",
}
_RULES = {
    "complete": "every unit has failed",
    "type1": "all survivors share one time, and no failure is later",
    "type2": "all survivors are at the time of the last failure",
}


@plain_signature
class Sample:
    """Lifetimes, some of which may be known only to exceed the time recorded.

    `failed` has a flag for each of the `times`: True or 1 for a failure that was seen, False or 0
    for a unit still running (a survivor). Leave it out if all failed. `entry` gives the age at
    which each unit came under watch, if not from new: it is at risk over (entry, time].
    `scheme` is "complete", "type1", "type2" or "random", and is inferred unless given.

    The units are kept sorted, with failures before survivors at a tie. Times that differ only by
    rounding are made equal. `n` counts the units and `r` the failures; `end` is the planned
    stopping time of a Type I test, and None otherwise.

    >>> cl.Sample([30, 12, 45, 18], failed=[1, 1, 0, 0])
    4 units: 2 failures, 2 survivors (+); randomly censored
    12  18+  30  45+
    """

    __slots__ = ("_origin", "end", "entry", "failed", "n", "r", "scheme", "times")
    times: Floats
    failed: Flags
    entry: Floats | None
    n: int
    r: int
    scheme: str
    end: float | None
    _origin: NDArray[Any]

    def __init__(
        self,
        times: ArrayLike,
        failed: ArrayLike | None = None,
        *,
        scheme: str | None = None,
        entry: ArrayLike | None = None,
    ) -> None:
        inputs.same_labels({"times": times, "failed": failed, "entry": entry})
        values = inputs.times_column(times, "times")
        if values.size == 0:
            raise CenslabError("times is empty: a sample needs at least one unit.")
        flags, ages = inputs.flags(failed, values), None
        if entry is not None:
            values, ages = _with_entry(values, flags, inputs.times_column(entry, "entry"))
        ordered = _in_order(values, flags)
        if (tied := merged(values, ordered[0])) is not values:
            ordered = _in_order(tied, flags)
        scheme = _scheme(*ordered[:2], scheme)
        self.__setstate__((*ordered, scheme, float(ordered[0][-1]) if scheme == "type1" else None))
        if ages is not None:
            object.__setattr__(self, "entry", inputs.read_only(ages[self._rows]))

    @property
    def _late(self) -> int:
        """How many units came under watch after age 0."""
        return 0 if self.entry is None else int(np.count_nonzero(self.entry))

    def _refuse_late_entry(self, user: str) -> None:
        if self._late:
            raise CenslabError(
                f"{user} cannot use late entry (left truncation), and to ignore the entry ages "
                "would flatter the lives. cl.kaplan_meier, cl.logrank and cl.fit with a family "
                "such as cl.weibull allow for them."
            )

    @property
    def _rows(self) -> NDArray[np.intp]:
        """Where each unit stood in the input, for error messages."""
        return np.argsort(self._origin) if self._origin.dtype.kind == "u" else self._origin

    @classmethod
    def type1(cls, failures: ArrayLike, n: int, end: float) -> Self:
        """A test of `n` units that was stopped at the planned time `end`.

        `failures` holds the times of the units that failed by then.
        """
        values, end = inputs.times_column(failures, "failures"), inputs.number(end, "end")
        if (late := ~not_after(values, end)).any():
            raise CenslabError(
                f"failures: {inputs.place(late)} is {values[late][0]:g}, after the end of the "
                f"test at {end:g}. To censor a full set of lifetimes, use Sample(...).stop_at(end)."
            )
        sample = cls(*_with_survivors(np.minimum(values, end), n, end), scheme="type1")
        object.__setattr__(sample, "end", end)
        return sample

    @classmethod
    def type2(cls, failures: ArrayLike, n: int) -> Self:
        """A test of `n` units that was stopped at the last of these `failures`."""
        values = inputs.times_column(failures, "failures")
        if values.size == 0:
            raise CenslabError("failures is empty: a Type II test ends at a failure.")
        return cls(*_with_survivors(values, n, values.max()))

    def stop_after(self, r: int) -> Self:
        """What would have been recorded had the test stopped at failure number `r`."""
        r = inputs.count(r, "r")
        if r > self.r:
            raise CenslabError(
                f"Cannot stop at failure r = {r}: the sample has only "
                f"{counted(self.r, 'failure')} among its {counted(self.n, 'unit')}."
            )
        stop = self.times[self.failed][r - 1]
        return self._stopped(stop, self.failed & (self.failed.cumsum() <= r))

    def stop_at(self, end: float) -> Self:
        """What would have been recorded had the test stopped at `end`. A failure then is seen."""
        end = inputs.number(end, "end")
        seen = self.failed & not_after(self.times, end)
        if self.end is not None and not_after(self.end, end):
            return self
        if not_after(end, self.times[~seen]).all():
            return self._stopped(end, seen, "type1")
        return self._stopped(end, seen, self.scheme if not_after(self.times[-1], end) else "random")

    def _stopped(self, end: float, seen: Flags, scheme: str | None = None) -> Self:
        """The sample cut at `end`, with its units in the order in which they were first given."""
        given = np.argsort(rows := self._rows)
        if self.entry is not None and (unseen := ~not_after(self.entry, end)).any():
            raise CenslabError(
                f"Cannot stop at {end:g}: the unit in row {rows[unseen].min() + 1} has its entry "
                "later than that. Leave out such units first."
            )
        times, entry = np.minimum(self.times, end), self.entry
        entry = None if entry is None else entry[given]
        sample = type(self)(times[given], seen[given], scheme=scheme, entry=entry)
        object.__setattr__(sample, "_origin", inputs.read_only(rows[given][sample._rows]))
        if scheme == "type1":
            object.__setattr__(sample, "end", end)
        return sample

    def to_scipy(self) -> Any:
        """The same data as a `scipy.stats.CensoredData`."""
        self._refuse_late_entry("SciPy's CensoredData")
        return stats.CensoredData.right_censored(self.times, ~self.failed)

    def __len__(self) -> int:
        return self.n

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sample) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[object, ...]:
        ages = b""
        if self.entry is not None:  # tied units may stand in any order
            ages = (self.entry[np.lexsort((self.entry, self.failed, self.times))] + 0.0).tobytes()
        return (self.times + 0.0).tobytes(), self.failed.tobytes(), self.scheme, self.end, ages

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise AttributeError("A Sample cannot be changed. Make a new one.")

    __delattr__ = __setattr__

    def __getstate__(self) -> tuple[Any, ...]:
        state = self.times, self.failed, self._rows, self.scheme, self.end
        return state if self.entry is None else (*state, self.entry)

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        times, failed, rows = map(inputs.read_only, state[:3])
        entry = inputs.read_only(state[5]) if len(state) > 5 else None
        values = (times, failed, rows, entry, times.size, int(failed.sum()), *state[3:5])
        names = ("times", "failed", "_origin", "entry", "n", "r", "scheme", "end")
        for name, value in zip(names, values, strict=True):
            object.__setattr__(self, name, value)

    def __repr__(self) -> str:
        def unit(i: int) -> str:
            time = f"{self.times[i]:.7g}{'' if self.failed[i] else '+'}"
            return time if self.entry is None else f"({self.entry[i]:.7g}, {time}]"

        most = 24 if self.entry is None else 6
        shown = (
            [*map(unit, range(self.n))]
            if self.n <= most
            else [*map(unit, range(most // 3)), "...", *map(unit, range(-most // 6, 0))]
        )
        late = f"; {self._late:,} with late entry" * (self.entry is not None)
        return (
            f"{counted(self.n, 'unit')}: {counted(self.r, 'failure')}, "
            f"{counted(self.n - self.r, 'survivor')}{' (+)' * (self.r < self.n)}; "
            f"{SCHEMES[self.scheme]}{late}\n{'  '.join(shown)}"
        )


def outside(sample: Sample, low: float, high: float) -> Flags:
    """The units that a law confined to [low, high] could not have produced."""
    t = sample.times
    return np.where(sample.failed, (t < low) | (t > high), t >= high)


def _with_entry(times: Floats, failed: Flags, entry: Floats) -> Floats:
    """The times and the entry ages, checked against each other."""
    inputs.same_length({"times": times, "entry": entry})
    times, entry = both = merged(np.array([times, entry]))
    faults = {
        "is negative: it is an age, and 0 means watched from new": entry < 0,
        "is after its time: both are ages, counted from new": entry > times,
        "equals its failure time, so the unit was never at risk": (
            failed & (entry == times) & (entry > 0)
        ),
    }
    for fault, bad in faults.items():
        if bad.any():
            raise CenslabError(
                f"The entry in {inputs.place(bad)} (entry {entry[bad][0]:g}, time "
                f"{times[bad][0]:g}) {fault}."
            )
    return both


def _in_order(times: Floats, failed: Flags) -> tuple[Floats, Flags, NDArray[Any]]:
    """Sorted by time, with failures first at a tie; and the rows, or the keys that give them."""
    if times.size < 1000 or times.min() < 0:
        rows = np.lexsort((~failed, times))
        return times[rows], failed[rows], rows
    # Three times as fast. Positive floats sort as their bits do, and the shift drops the sign bit
    # to make room for the flag.
    keys = times.view(np.uint64) << 1 | ~failed
    ordered = np.sort(keys)
    return (ordered >> 1).view(np.float64), ordered & 1 == 0, keys


def _with_survivors(failures: Floats, n: int, end: float) -> tuple[Floats, Flags]:
    n, r = inputs.count(n, "n"), failures.size
    if r > n:
        raise CenslabError(
            f"There are {r} failures but only n = {n} units. n counts every unit on test."
        )
    return np.concatenate([failures, np.full(n - r, end)]), np.arange(n) < r


def _scheme(times: Floats, failed: Flags, stated: str | None) -> str:
    """The stated scheme if the data allow it, or else the most specific one that they allow."""
    stopped_together = bool((times[~failed] == times[-1]).all())
    allowed = {
        "complete": bool(failed.all()),
        "type2": stopped_together and bool((times[failed] == times[-1]).any()),
        "type1": stopped_together,
        "random": True,
    }
    if stated is None:
        return next(name for name, possible in allowed.items() if possible)
    if not isinstance(stated, str) or stated not in SCHEMES:
        raise unknown("scheme", stated, SCHEMES)
    if not allowed[stated]:
        raise CenslabError(
            f"scheme={stated!r} means that {_RULES[stated]}, which is not so in these data. "
            "Leave scheme out to have it inferred."
        )
    return stated
