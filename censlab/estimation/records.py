"""From data to the likelihood's records, on a scale that has no unit."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from censlab.estimation.batch.base import log_ratio
from censlab.estimation.likelihood import Records
from censlab.estimation.maximise import Point
from censlab.inputs import Floats
from censlab.laws.standard import Law

BLOCK = 2048  # records evaluated at once: few enough to stay in the processor's cache


@dataclass(frozen=True)
class Scale:
    """y is ln(t / origin) on log times, and otherwise (t - origin) / unit."""

    log_times: bool
    origin: float
    unit: float = 1.0

    def y(self, t: Any) -> Floats:
        if self.log_times:
            return log_ratio(np.maximum(np.atleast_1d(t), 0.0), np.array(self.origin))
        return (np.atleast_1d(t) - self.origin) / self.unit

    def time(self, y: Floats) -> Floats:
        return self.origin * np.exp(y) if self.log_times else self.origin + self.unit * y

    def jacobian(self, data: list[Records]) -> float:
        """What turns the log-likelihood of y into that of t: ln(dy/dt) for each exact failure."""
        exact = [records for records in data if records.kind == "exact"]
        if self.log_times:
            return -float(sum((x.time + np.log(self.origin)) @ x.count for x in exact))
        return -float(np.log(self.unit) * sum(x.count.sum() for x in exact))


def pooled(low: Floats, high: Floats, count: Floats) -> tuple[Floats, Floats, Floats]:
    """Many units seen at a few inspections, as one record for each interval."""
    if low.size < 100 or np.unique(low[:100]).size > 50:
        return low, high, count
    lows, highs = np.unique(low), np.unique(high)
    if lows.size * highs.size > 10 * low.size:
        return low, high, count
    totals = np.bincount(lows.searchsorted(low) * highs.size + highs.searchsorted(high), count)
    first, second = np.divmod(used := np.flatnonzero(totals), highs.size)
    return lows[first], highs[second], totals[used].astype(float)


def by_kind(low: Floats, high: Floats, entry: Floats, count: Floats, x: Floats) -> list[Records]:
    """Units that were watched from `entry` and failed between `low` and `high`.

    An end that is not known, or the entry of a unit that was watched from new, is infinite.
    """
    exact, survived = low == high, high == np.inf
    kinds: dict[Any, tuple[Any, Floats]] = {
        "exact": (exact, low),
        "survived": (survived & (low > -np.inf), low),
        "between": (~exact & ~survived, low),
        "entered": (entry > -np.inf, entry),
    }
    data = []
    for kind, (chosen, time) in kinds.items():
        rows = np.flatnonzero(chosen)
        for part in (rows[start : start + BLOCK] for start in range(0, rows.size, BLOCK)):
            data.append(Records(kind, time[part], high[part], count[part], x.take(part, axis=1)))
    return data


def least_squares(low: Floats, high: Floats, count: Floats, x: Floats, law: type[Law]) -> Point:
    """A place to start from, which takes each record for a failure at its middle or its one end."""
    y = np.where(high == np.inf, low, np.where(low == -np.inf, high, (low + high) / 2))
    y, count = np.where(np.isfinite(y), y, 0), np.where(np.isfinite(y), count, 0)
    beta = x @ (count * y) / count.sum()  # the covariates are uncorrelated, and of variance 1
    errors = np.abs(y - beta @ x)
    sigma = max(np.sqrt(errors**2 @ count / count.sum()) / law.sd, errors.max() / 10) or 1.0
    beta[0] -= law.mean * sigma
    return Point(beta, sigma)
