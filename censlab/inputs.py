"""Turn what users pass into clean numbers and arrays, or say what is wrong with it."""

import itertools
import math
from collections.abc import Mapping, Sized
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from censlab.errors import CenslabError

Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Seed: TypeAlias = int | np.random.Generator | None
Distribution: TypeAlias = Any  # a frozen SciPy distribution; SciPy exports no type for these


def is_number(value: object) -> bool:
    """Whether this is a real number. True and False are not, nor is a time difference."""
    return isinstance(value, Real | Decimal) and not isinstance(value, bool | np.timedelta64)


def number(value: Any, name: str, *, positive: bool = False) -> float:
    """One finite number."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if not is_number(value):
        raise CenslabError(f"{name} must be one number, not {value!r}.")
    if not math.isfinite(value):
        raise CenslabError(f"{name} must be a finite number, not {value}.")
    if positive and value <= 0:
        raise CenslabError(f"{name} must be positive (greater than 0), not {value}.")
    return float(value)


def count(value: Any, name: str) -> int:
    """One whole number, at least 1."""
    if number(value, name) < 1 or value != int(value):
        raise CenslabError(f"{name} must be a whole number, at least 1, not {value}.")
    return int(value)


def confidence(level: Any) -> float:
    """A confidence level."""
    if not 0 < number(level, "level") < 1:
        raise CenslabError(f"level must lie between 0 and 1 (0.95 for 95%), not {level}.")
    return float(level)


def significance(alpha: Any) -> float:
    """A test's size."""
    if not 0 < number(alpha, "alpha") < 1:
        raise CenslabError(f"alpha must lie between 0 and 1 (0.05 for 5%), not {alpha}.")
    return float(alpha)


def design(n: Any, r: Any) -> tuple[int, int]:
    """The units and the failures of a Type II test. With r None, all fail."""
    n = count(n, "n")
    r = n if r is None else count(r, "r")
    if r > n:
        raise CenslabError(f"A test of n = {n} units cannot wait for r = {r} failures.")
    return n, r


def generator(seed: Seed) -> np.random.Generator:
    """A source of random numbers that leaves NumPy's global one alone."""
    whole = isinstance(seed, Integral) and int(seed) >= 0
    if not (seed is None or whole or isinstance(seed, np.random.Generator)):
        raise CenslabError(f"seed must be a whole number >= 0 or a NumPy Generator, not {seed!r}.")
    return np.random.default_rng(seed)


def distribution(dist: Any, name: str = "dist", *, arrays: bool = False) -> Distribution:
    """A continuous distribution with all its parameters: one number each, unless `arrays`."""
    if callable(dist) or not all(hasattr(dist, part) for part in ("logpdf", "logsf", "isf")):
        raise CenslabError(
            f"{name} must be a continuous distribution with its parameters given, such as "
            f"cl.weibull(shape=2, scale=100) or scipy.stats.expon(scale=100), not {dist!r}."
        )
    support = np.array(dist.support())
    if support.size > 2 and not arrays:
        raise CenslabError(f"{name} must be one distribution, but its parameters are arrays.")
    if np.isnan(support).any():
        raise CenslabError(f"{name} has parameters outside the range that its family allows.")
    return dist


def place(bad: Flags) -> str:
    """Where the first True is, counting from 1 as a spreadsheet does."""
    index = np.argwhere(bad)[0] + 1
    if bad.ndim == 0:
        return "the value"
    return f"row {index[0]}" if bad.ndim == 1 else f"row {index[0]}, column {index[1]}"


def _array(values: Any, name: str) -> Floats:
    """Numbers, True and False as floats; anything else is reported with its row."""
    if np.ma.is_masked(values):
        raise CenslabError(f"{name}: {place(np.ma.getmaskarray(values))} is masked (missing).")
    try:
        array = np.asarray(values)
    except ValueError:
        raise CenslabError(f"{name}: the rows have different lengths.") from None
    if array.dtype.kind in "mM":
        raise CenslabError(
            f"{name} holds dates or time differences. Turn them into plain numbers first: "
            "(end - start) / np.timedelta64(1, 'D') gives days."
        )
    if array.dtype.kind not in "biuf":
        array = np.asarray(values, dtype=object)  # keeps the numbers in a mixed list as numbers
        usable = np.vectorize(lambda v: is_number(v) or isinstance(v, bool | np.bool_), [bool])
        if (bad := ~usable(array)).any():
            value = array[bad][0]
            if array.ndim == 0:
                raise CenslabError(f"{name} must be numbers in a list or an array, not {value!r}.")
            missing = value is None or str(value) in ("<NA>", "NaT")
            problem = "missing" if missing else f"{value!r}, which is not a number"
            advice = " Use 1 for a failure and 0 for a survivor." if name == "failed" else ""
            raise CenslabError(f"{name}: {place(bad)} is {problem}.{advice}")
    return np.asarray(array, dtype=float)


def numbers(values: Any, name: str, *, finite: bool = True) -> Floats:
    """An array of any shape, with no NaN and (unless allowed) no infinity."""
    array = _array(values, name)
    if not np.isfinite(array).all():
        if (bad := np.isnan(array)).any():
            raise CenslabError(f"{name}: {place(bad)} is NaN (missing). Correct it or remove it.")
        if finite:
            raise CenslabError(
                f"{name}: {place(np.isinf(array))} is infinite; every value must be finite. "
                "For a unit that did not fail, give the time it ran and mark it as a survivor."
            )
    return array


def column(values: Any, name: str, *, finite: bool = True) -> Floats:
    """One list of numbers."""
    array = numbers(values, name, finite=finite)
    if array.ndim != 1:
        found = "a single number" if array.ndim == 0 else f"a table of shape {array.shape}"
        raise CenslabError(f"{name} must be one list or column of numbers, not {found}.")
    return array


def times_column(values: Any, name: str) -> Floats:
    """One list of times, and not the flags by mistake."""
    array = column(values, name)
    if array.size and array[0] in (0, 1) and np.asarray(values).dtype == bool:
        raise CenslabError(f"{name} holds True and False. The times come first, then the flags.")
    return array


def same_length(columns: Mapping[str, Sized]) -> None:
    """Raise unless the columns are equally long."""
    if len({len(values) for values in columns.values()}) > 1:
        lengths = ", ".join(f"{name} has {len(values)}" for name, values in columns.items())
        raise CenslabError(f"The columns have different lengths: {lengths}.")


def same_labels(columns: Mapping[str, Any]) -> None:
    """Raise if pandas would pair these columns differently from their positions, as we do."""
    labelled = [(name, x.axes) for name, x in columns.items() if hasattr(x, "reindex_like")]
    for (first, ours), (second, theirs) in itertools.combinations(labelled, 2):
        for one, other in zip(ours, theirs, strict=False):
            if not one.equals(other) and len(one) == len(other) and set(one) == set(other):
                raise CenslabError(
                    f"{first} and {second} have the same pandas labels in different orders, so "
                    "their rows would be paired wrongly. Take both from one table, or put them "
                    "in one order with .sort_index()."
                )


def flags(values: Any, times: Floats) -> Flags:
    """One failure flag for each time. None means that every unit failed."""
    if values is None:
        return np.ones(times.shape, dtype=bool)
    is_boolean = type(values) is np.ndarray and values.dtype == bool
    array = values if is_boolean else _array(values, "failed")
    if array.shape != times.shape:
        sizes = [" x ".join(map(str, a.shape)) or "a single value" for a in (times, array)]
        raise CenslabError(
            f"times and failed have different lengths ({sizes[0]} and {sizes[1]}). "
            "Give one flag for each time."
        )
    if is_boolean:
        return values
    if (bad := np.isnan(array)).any():
        raise CenslabError(f"failed: {place(bad)} is NaN (missing). Each flag must be 0 or 1.")
    if (bad := (array != 0) & (array != 1)).any():
        if set(np.unique(array)) == {1, 2}:
            raise CenslabError(
                "failed holds 1 and 2, not 0 and 1. Which one means failure? In R's lung data 2 "
                "is a failure; in NIST's files 2 is censored. Say which, with "
                "failed=(status == 2) or failed=(status == 1)."
            )
        raise CenslabError(
            f"failed: {place(bad)} is {array[bad][0]:g}. Each flag must be 1 or True for a "
            "failure, 0 or False for a survivor."
        )
    return array == 1


def read_only(array: NDArray[Any]) -> NDArray[Any]:
    """A copy that cannot be changed, even by someone who resets its writeable flag."""
    return np.frombuffer(array.tobytes(), dtype=array.dtype).reshape(array.shape)
