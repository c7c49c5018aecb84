"""Give a function the kind of data that it serves, or refuse the rest by name."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np
from scipy import stats

from censlab.errors import ArgumentsError, CenslabError
from censlab.inputs import Flags
from censlab.printing.signatures import plain_signature
from censlab.samples.intervals import Intervals
from censlab.samples.sample import Sample

P = ParamSpec("P")
T = TypeVar("T")


def as_records(data: Any) -> Sample | Intervals:
    """Any kind of data. A plain list of times is a complete sample."""
    if isinstance(data, Sample | Intervals):
        return data
    if isinstance(data, dict):
        raise CenslabError(
            f"This needs one sample, not a dict (of {', '.join(map(repr, list(data)[:6]))}). "
            "Pick one group by its key, or make a cl.Sample from the columns."
        )
    if not isinstance(data, stats.CensoredData):
        return Sample(data)
    exact, left, right, between = data._uncensored, data._left, data._right, data._interval
    if not (left.size or between.size):
        return Sample(np.r_[exact, right], np.arange(len(data)) < exact.size)
    low = np.r_[exact, np.full(left.size, -np.inf), right, between[:, 0]]
    high = np.r_[exact, left, np.full(right.size, np.inf), between[:, 1]]
    return Intervals._unchecked(low, high, np.arange(len(data)))


def as_sample(data: Any, user: str = "This", *, late_entry: bool = False) -> Sample:
    """Exact failures and survivors, all watched from new unless `user` can serve late entry."""
    sample = as_records(data)
    if isinstance(sample, Intervals):
        raise CenslabError(
            f"{user} cannot use intervals (interval- or left-censored data). "
            "cl.turnbull, cl.plot.survival and cl.fit with a family such as cl.weibull can."
        )
    if not late_entry:
        sample._refuse_late_entry(user)
    return sample


def as_intervals(data: Any, user: str) -> Intervals:
    """Any data without late entry, with each unit as an interval."""
    sample = as_records(data)
    if isinstance(sample, Intervals):
        return sample
    sample._refuse_late_entry(user)
    high = np.where(sample.failed, sample.times, np.inf)
    return Intervals._unchecked(sample.times, high, sample._rows)


def plain(data: Sample | Intervals) -> bool:
    """Whether the data are exact failures and survivors, all watched from new."""
    return isinstance(data, Sample) and not data._late


def first_row(data: Sample | Intervals, bad: Flags) -> str:
    """The first of the flagged records, by its position in the user's own input."""
    return f"row {data._rows[bad].min() + 1}"


def refuse_negative(data: Sample | Intervals, user: str) -> None:
    """Raise if there is a negative time."""
    times = (
        data.times if isinstance(data, Sample) else np.where(data._kinds()[1], data.high, data.low)
    )
    if times.min() < 0:
        raise CenslabError(
            f"{user} needs times that are not negative, but {first_row(data, times < 0)} "
            "has a negative time. Were a start date and an end date swapped? "
            "If these are log times, take np.exp of them, or fit cl.sev or cl.normal."
        )


def takes_a_sample(function: Callable[P, T]) -> Callable[P, T]:
    """For a public function with an argument `sample`: explain a call with times and flags."""
    position = list(inspect.signature(function).parameters).index("sample")

    @wraps(plain_signature(function))
    def checked(*args: P.args, **kwargs: P.kwargs) -> T:
        pair = args[position : position + 2]
        columns = [x for x in pair if isinstance(x, list | tuple) or getattr(x, "ndim", 0) == 1]
        if len(columns) == 2 or "failed" in kwargs:
            raise ArgumentsError(
                f"{function.__name__} takes the data as one argument. Put the times and their "
                "flags together first, as cl.Sample(times, failed); or the ends of intervals, "
                "as cl.Intervals(low, high)."
            )
        return function(*args, **kwargs)

    return checked
