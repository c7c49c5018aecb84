"""The log-likelihood of any records: each adds the logarithm of the chance of what was seen."""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

import numpy as np

from censlab.inputs import Distribution, Floats


class Records(NamedTuple):
    """Records of one kind. A unit that entered late has two: its entry, and how it left."""

    kind: Literal["exact", "survived", "between", "entered"]
    time: Floats
    until: Floats  # the end of the interval, for "between"
    count: Floats  # type: ignore[assignment]
    x: Floats  # one row for each covariate


def log_likelihood(data: Iterable[Records], law_at: Callable[[Floats], Distribution]) -> float:
    """The sum of every record's term times its count. `law_at(x)` is the law at covariates x."""
    return float(sum(terms(records, law_at(records.x)) @ records.count for records in data))


def terms(records: Records, law: Distribution) -> Floats:
    match records.kind:
        case "exact":
            return law.logpdf(records.time)  # ln f(t)
        case "survived":
            return law.logsf(records.time)  # ln R(t)
        case "between":
            return log_chance(law, records.time, records.until)  # ln(R(low) - R(high))
        case "entered":
            return -law.logsf(records.time)  # -ln R(entry)


def log_chance(law: Distribution, low: Floats, high: Floats) -> Floats:
    """ln(R(low) - R(high)), without losing its digits in the subtraction."""
    larger, smaller = law.logsf(low), law.logsf(high)
    if (early := smaller > -1e-200).any():  # R rounds to 1 at both ends, so use F(high) - F(low)
        larger, smaller = np.where(early, [law.logcdf(high), law.logcdf(low)], [larger, smaller])
    result = larger + np.log(-np.expm1(fall := smaller - larger))
    if (narrow := (fall > -0.01) & (fall > 1e-3 * smaller)).any():  # Simpson's rule
        first, middle, last = (law.logpdf(t) for t in (low, (low + high) / 2, high))
        mean = (np.exp(first - middle) + 4 + np.exp(last - middle)) / 6
        result = np.where(narrow, middle + np.log(mean * (high - low)), result)
    return result
