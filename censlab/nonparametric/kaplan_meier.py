"""The Kaplan-Meier (product-limit) estimate of the reliability function."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from censlab import inputs
from censlab.inputs import Floats
from censlab.nonparametric.risk_sets import read_steps, risk_columns, risk_table, watched
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import ShownAsTable, Table
from censlab.samples.accept import takes_a_sample
from censlab.samples.estimate import Estimate, asked_shares, shaped
from censlab.samples.sample import Sample


@plain_signature
@dataclass(frozen=True, repr=False, eq=False)
class KaplanMeier(ShownAsTable):
    """The estimate at each distinct failure time. Where it is 0, `se` and the interval are NaN."""

    sample: Sample
    times: Floats
    at_risk: NDArray[np.intp]
    failures: NDArray[np.intp]
    survival: Floats
    se: Floats

    def interval(self, level: float = 0.95, *, at: ArrayLike | None = None) -> tuple[Any, Any]:
        """Pointwise (low, high) limits at `level`, formed for ln(-ln R) to stay inside [0, 1].

        They are at the failure times, unless `at` gives other times.
        """
        z = special.ndtri((1 + inputs.confidence(level)) / 2)
        with np.errstate(all="ignore"):
            power = np.exp(z * self.se / (self.survival * -np.log(self.survival)))
            low, high = self.survival**power, self.survival ** (1 / power)
        return (low, high) if at is None else (self._read(low, at), self._read(high, at))

    def at(self, t: ArrayLike) -> Any:
        """The estimate at any time `t`: NaN after a final survivor, where the data say nothing."""
        return self._read(self.survival, t)

    def quantile(self, p: ArrayLike, level: float = 0.95) -> Estimate:
        """The time by which a share `p` has failed, with its interval at `level`.

        They are where the curve and its limits come down to 1 - p, as in R: the middle of a step
        that lies on 1 - p, and NaN for a curve that does not get there.
        """
        shares, curves = asked_shares(p), (self.survival, *self.interval(level))
        return shaped(np.array([self._reaches(1 - x, shares.ravel()) for x in curves]), shares)

    def _reaches(self, failed: Floats, p: Floats) -> Floats:
        known, close = ~np.isnan(failed), 2.0**-26
        heights, first = np.unique(failed[known], return_index=True)
        times = np.append(self.times[known][first], np.nan)
        start, end = (times[np.searchsorted(heights, p + side * close)] for side in (-1, 1))
        if failed.size:
            end[np.abs(p - failed[-1]) < close] = self.sample.times[-1]
        return (start + end) / 2

    def _read(self, steps: Floats, t: ArrayLike) -> Any:
        ended = self.survival.size and self.survival[-1] == 0
        known_until = np.inf if ended else self.sample.times[-1]
        return read_steps(self.times, np.append(1.0, steps), t, known_until)

    def _table(self) -> Table:
        low, high = self.interval()
        own = {"survival": self.survival, "standard error": self.se}
        return risk_columns(self, "Kaplan-Meier", own | {"95% low": low, "95% high": high}, 1)


@takes_a_sample
def kaplan_meier(sample: Sample | ArrayLike) -> KaplanMeier:
    """Estimate R(t) without assuming a family, with Greenwood's standard error.

    `sample` is a Sample, which may have late entry, or a list of failure times. The result has
    `times`, `at_risk`, `failures`, `survival`, `se`, `at(t)`, `interval()` and `quantile(p)`.

    >>> km = cl.kaplan_meier(cl.load("leukaemia_control"))
    >>> km.quantile(0.5)
    8 (interval 4 to 11)
    """
    sample = watched(sample, "Kaplan-Meier")
    times, at_risk, failures = risk_table(sample)
    # The product of left / at_risk, with each numerator set over the next denominator. These
    # cancel exactly unless a unit came or went between, so 12 failures in 24 give exactly 0.5.
    left = at_risk - failures
    survival = left * np.cumprod(np.append(1.0, left[:-1] / at_risk[1:])) / at_risk[:1]
    with np.errstate(all="ignore"):
        se = survival * np.sqrt(np.cumsum(failures / at_risk / left))
    return KaplanMeier(sample, *map(inputs.read_only, (times, at_risk, failures, survival, se)))
