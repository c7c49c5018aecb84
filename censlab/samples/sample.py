"""A right-censored sample: times, and for each whether it ended in a failure."""

from typing import Any, NoReturn, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from censlab import inputs
from censlab.errors import CenslabError, unknown
from censlab.inputs import Flags, Floats
from censlab.printing.tables import counted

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


class Sample:
    """Lifetimes, some of which may be known only to exceed the time recorded.

    `failed` is True or 1 for a failure that was seen, False or 0 for a unit still running (a
    survivor); leave it out if all failed. The times are kept sorted, and at a tie failures come
    before survivors: a unit seen running at t outlived a unit that failed at t.

    `scheme` is "complete", "type1", "type2" or "random", and is inferred unless given. `end` is
    the planned stopping time of a Type I test, and None otherwise.
    """

    __slots__ = ("_origin", "end", "failed", "n", "r", "scheme", "times")
    times: Floats
    failed: Flags
    n: int
    r: int
    scheme: str
    end: float | None
    _origin: NDArray[Any]

    def __init__(
        self, times: ArrayLike, failed: ArrayLike | None = None, *, scheme: str | None = None
    ) -> None:
        values = _column(times, "times")
        if values.size == 0:
            raise CenslabError("times is empty: a sample needs at least one unit.")
        flags = inputs.flags(failed, values)
        values, flags, rows = _in_order(values, flags)
        scheme = _scheme(values, flags, scheme)
        end = float(values[-1]) if scheme == "type1" else None
        self.__setstate__((values, flags, rows, scheme, end))

    @property
    def _rows(self) -> NDArray[np.intp]:
        """Where each unit stood in the input, for error messages."""
        return np.argsort(self._origin) if self._origin.dtype.kind == "u" else self._origin

    @classmethod
    def type1(cls, failures: ArrayLike, n: int, end: float) -> Self:
        """A test of `n` units that was stopped at the planned time `end`."""
        values, end = _column(failures, "failures"), inputs.number(end, "end")
        if (late := values > end).any():
            raise CenslabError(
                f"failures: {inputs.place(late)} is {values[late][0]:g}, after the end of the "
                f"test at {end:g}. To censor a full set of lifetimes, use Sample(...).stop_at(end)."
            )
        sample = cls(*_with_survivors(values, n, end), scheme="type1")
        object.__setattr__(sample, "end", end)
        return sample

    @classmethod
    def type2(cls, failures: ArrayLike, n: int) -> Self:
        """A test of `n` units that was stopped at the last of these failures."""
        values = _column(failures, "failures")
        if values.size == 0:
            raise CenslabError("failures is empty: a Type II test ends at a failure.")
        return cls(*_with_survivors(values, n, values.max()))

    def stop_after(self, r: int) -> Self:
        """What would have been recorded had the test stopped at the r-th failure."""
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
        seen = self.failed & (self.times <= end)
        if self.end is not None and self.end <= end:
            return self
        if (self.times[~seen] >= end).all():
            return self._stopped(end, seen, "type1")
        return self._stopped(end, seen, "random" if end < self.times[-1] else self.scheme)

    def _stopped(self, end: float, seen: Flags, scheme: str | None = None) -> Self:
        """The sample cut at `end`, with its units in the order in which they were first given."""
        given = np.argsort(rows := self._rows)
        sample = type(self)(np.minimum(self.times, end)[given], seen[given], scheme=scheme)
        object.__setattr__(sample, "_origin", inputs.read_only(rows[given][sample._rows]))
        if scheme == "type1":
            object.__setattr__(sample, "end", end)
        return sample

    def to_scipy(self) -> Any:
        """The same data as a `scipy.stats.CensoredData`."""
        return stats.CensoredData.right_censored(self.times, ~self.failed)

    def __len__(self) -> int:
        return self.n

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sample) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[object, ...]:
        return (self.times + 0.0).tobytes(), self.failed.tobytes(), self.scheme, self.end

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise AttributeError("A Sample cannot be changed. Make a new one.")

    __delattr__ = __setattr__

    def __getstate__(self) -> tuple[Any, ...]:
        return self.times, self.failed, self._rows, self.scheme, self.end

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        times, failed, rows = map(inputs.read_only, state[:3])
        values = (times, failed, rows, times.size, int(failed.sum()), *state[3:])
        names = ("times", "failed", "_origin", "n", "r", "scheme", "end")
        for name, value in zip(names, values, strict=True):
            object.__setattr__(self, name, value)

    def __repr__(self) -> str:
        def entry(i: int) -> str:
            return f"{self.times[i]:.7g}{'' if self.failed[i] else '+'}"

        shown = (
            [*map(entry, range(self.n))]
            if self.n <= 24
            else [*map(entry, range(8)), "...", *map(entry, range(-4, 0))]
        )
        return (
            f"{counted(self.n, 'unit')}: {counted(self.r, 'failure')}, "
            f"{counted(self.n - self.r, 'survivor')}{' (+)' * (self.r < self.n)}; "
            f"{SCHEMES[self.scheme]}\n{'  '.join(shown)}"
        )


def as_sample(data: Sample | ArrayLike) -> Sample:
    """A Sample as it is; a plain list of times as a complete sample."""
    return data if isinstance(data, Sample) else Sample(data)


def first_row(sample: Sample, bad: Flags) -> str:
    """The first of the flagged units, by its position in the user's own input."""
    return f"row {sample._rows[bad].min() + 1}"


def outside(sample: Sample, low: float, high: float) -> Flags:
    """The units that a law confined to [low, high] could not have produced."""
    t = sample.times
    return np.where(sample.failed, (t < low) | (t > high), t >= high)


def refuse_negative(sample: Sample, user: str) -> None:
    """Raise if the sample has a negative time."""
    if sample.times[0] < 0:
        raise CenslabError(
            f"{user} needs times that are not negative, but {first_row(sample, sample.times < 0)} "
            "has a negative time. Were a start date and an end date swapped? "
            "If these are log times, take np.exp of them, or fit cl.sev or cl.normal."
        )


def _column(values: ArrayLike, name: str) -> Floats:
    array = inputs.numbers(values, name)
    if array.ndim != 1:
        found = "a single number" if array.ndim == 0 else f"a table of shape {array.shape}"
        raise CenslabError(f"{name} must be one list or column of numbers, not {found}.")
    if array.size and array[0] in (0, 1) and np.asarray(values).dtype == bool:
        raise CenslabError(f"{name} holds True and False. The times come first, then the flags.")
    return array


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
