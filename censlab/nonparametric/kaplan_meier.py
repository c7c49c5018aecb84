"""The Kaplan-Meier (product-limit) estimate of the reliability function."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from censlab import inputs
from censlab.inputs import Floats
from censlab.printing.tables import ShownAsTable, Table, counted, rounded
from censlab.samples.accept import as_sample, refuse_negative
from censlab.samples.sample import Sample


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
        """Pointwise (low, high) limits, formed on the scale of ln(-ln R) to stay inside [0, 1].

        They are at the failure times, unless `at` gives other times.
        """
        z = special.ndtri((1 + inputs.confidence(level)) / 2)
        with np.errstate(all="ignore"):
            power = np.exp(z * self.se / (self.survival * -np.log(self.survival)))
            low, high = self.survival**power, self.survival ** (1 / power)
        return (low, high) if at is None else (self._read(low, at), self._read(high, at))

    def at(self, t: ArrayLike) -> Any:
        """The estimate at any time: NaN after a final survivor, where the data say nothing."""
        return self._read(self.survival, t)

    def _read(self, steps: Floats, t: ArrayLike) -> Any:
        times = inputs.numbers(t, "t", finite=False)
        value = np.append(1.0, steps)[np.searchsorted(self.times, times, side="right")]
        value = np.where((times > self.sample.times[-1]) & (value > 0), np.nan, value)
        return value if value.ndim else float(value)

    def _table(self) -> Table:
        low, high = self.interval()
        return Table(
            {
                "time": [rounded(t, 10) for t in self.times],
                "at risk": self.at_risk,
                "failures": self.failures,
                "survival": self.survival,
                "standard error": self.se,
                "95% low": low,
                "95% high": high,
            },
            title=f"Kaplan-Meier estimate from {counted(self.sample.n, 'unit')} "
            f"with {counted(self.sample.r, 'failure')}",
            note="" if self.sample.r else "The estimate stays at 1 for as long as the data last.",
        )


def kaplan_meier(sample: Sample | ArrayLike) -> KaplanMeier:
    """Estimate R(t) without assuming a family, with Greenwood's standard error."""
    sample = as_sample(sample)
    refuse_negative(sample, "Kaplan-Meier")
    times, failures = np.unique(sample.times[sample.failed], return_counts=True)
    at_risk = sample.n - np.searchsorted(sample.times, times, side="left")
    survival = np.cumprod(1 - failures / at_risk)
    with np.errstate(all="ignore"):
        se = survival * np.sqrt(np.cumsum(failures / at_risk / (at_risk - failures)))
    return KaplanMeier(sample, *map(inputs.read_only, (times, at_risk, failures, survival, se)))
