"""Turnbull's estimate: the reliability function of greatest likelihood for interval data."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import optimize

from censlab import inputs
from censlab.errors import CenslabError
from censlab.inputs import Floats
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import ShownAsTable, Table, counted
from censlab.samples.accept import as_intervals, refuse_negative, takes_a_sample
from censlab.samples.intervals import Intervals
from censlab.samples.sample import Sample
from censlab.samples.ties import count_reached, not_after


@plain_signature
@dataclass(frozen=True, repr=False, eq=False)
class Turnbull(ShownAsTable):
    """The intervals (`low`, `high`] that hold probability, the `mass` of each, and the `survival`
    after each. The data do not say where in its interval a mass lies."""

    sample: Intervals
    low: Floats
    high: Floats
    mass: Floats
    survival: Floats
    loglik: float

    def at(self, t: ArrayLike) -> Any:
        """R at any time `t`: NaN strictly inside an interval that holds mass."""
        asked = inputs.numbers(t, "t", finite=False)
        passed = count_reached(self.high, asked)
        known = not_after(asked, np.append(self.low, np.inf)[passed])
        value = np.where(known, np.append(1.0, self.survival)[passed], np.nan)
        return value if value.ndim else float(value)

    def _table(self) -> Table:
        return Table(
            {"after": self.low, "by": self.high, "mass": self.mass, "survival": self.survival},
            f"Turnbull estimate from {counted(self.sample.n, 'unit')} "
            f"with {counted(self.sample.r, 'failure')}",
            f"log-likelihood {self.loglik:.2f}; inside these intervals R(t) is not determined",
        )


@takes_a_sample
def turnbull(sample: Intervals | Sample | ArrayLike) -> Turnbull:
    """Estimate R(t) from intervals without assuming a family.

    `sample` is Intervals, SciPy's CensoredData, or a Sample with no late entry (for which this is
    Kaplan-Meier). The result has `at(t)`, `loglik`, and `low`, `high`, `mass` and `survival`.

    >>> cl.turnbull(cl.Intervals([0, 10, 20], [10, 20, np.inf], [2, 3, 5])).at([10, 15, 20])
    array([0.8, nan, 0.5])
    """
    data = as_intervals(sample, "cl.turnbull")
    refuse_negative(data, "cl.turnbull")
    used = data.count > 0
    low, high = np.where(data._kinds()[1], -np.inf, data.low)[used], data.high[used]

    # Mass can lie only where a low end is followed at once by a high end. At one time, the low
    # end of an exact failure comes first, then the high ends, then the other low ends.
    ends, rank = np.r_[low, high], np.r_[np.where(low == high, 0, 2), np.ones(high.size)]
    order = np.lexsort((rank, ends))
    place, is_low = np.argsort(order), order < low.size
    starts = np.flatnonzero(is_low[:-1] & ~is_low[1:])
    first, beyond = np.searchsorted(starts, place.reshape(2, -1))  # the places a record covers
    spans, which = np.unique(first * (starts.size + 1) + beyond, return_inverse=True)
    first, beyond = np.divmod(spans, starts.size + 1)
    count = np.bincount(which, data.count[used]).astype(float)

    cdf = _maximise(first, beyond, count, starts.size)
    held = np.diff(cdf) * data.n > 1e-6
    survival = np.append(1 - cdf[1:][held][:-1], 0)
    lows, highs = np.maximum(ends[order[starts]], 0)[held], ends[order[starts + 1]][held]
    mass = -np.diff(survival, prepend=1)
    lows, highs, mass, survival = map(inputs.read_only, (lows, highs, mass, survival))
    loglik = float(count @ np.log(cdf[beyond] - cdf[first]))
    return Turnbull(data, lows, highs, mass, survival, loglik)


@np.errstate(all="ignore")
def _maximise(first: NDArray[Any], beyond: NDArray[Any], count: Floats, places: int) -> Floats:
    """F before each place and after the last, maximising the sum of count ln(F[beyond] - F[first]).

    Self-consistency steps alone can take millions of rounds. So each is followed by a Newton step
    that is kept monotone by isotonic regression: the hybrid of Wellner and Zhan (1997).
    """
    cdf, share = np.linspace(0, 1, places + 1), count / count.sum()

    def gather(weights: Floats, sign: int) -> Any:
        return np.bincount(beyond, weights, cdf.size) + sign * np.bincount(first, weights, cdf.size)

    for _ in range(20_000):
        chance = cdf[beyond] - cdf[first]
        pull = -np.cumsum(gather(share / chance, -1))[:-1]  # the slope in each place's mass
        rounding = 1e-15 / chance.min()
        if pull.max() < 1 + 1e-10 + rounding:  # at the maximum it is 1 where there is mass
            return cdf
        cdf = np.append(0, np.cumsum(np.diff(cdf) * pull))
        cdf /= cdf[-1]

        chance = cdf[beyond] - cdf[first]
        slope, bend = gather(share / chance, -1)[1:-1], gather(share / chance**2, 1)[1:-1]
        target = optimize.isotonic_regression(cdf[1:-1] + slope / bend, weights=bend).x
        target = np.r_[0, np.clip(target, 0, 1), 1]
        change = (target - cdf)[beyond] - (target - cdf)[first]
        for length in 0.5 ** np.arange(20):
            if share @ np.log1p(length * change / chance) > 0:
                cdf = (1 - length) * cdf + length * target
                break
    raise CenslabError("Turnbull's estimate did not settle. Round the times to fewer values.")
