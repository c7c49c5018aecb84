"""The Nelson-Aalen estimate of the cumulative hazard."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from censlab import inputs
from censlab.inputs import Floats
from censlab.nonparametric.risk_sets import read_steps, risk_columns, risk_table, watched
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import ShownAsTable, Table
from censlab.samples.accept import takes_a_sample
from censlab.samples.sample import Sample


@plain_signature
@dataclass(frozen=True, repr=False, eq=False)
class NelsonAalen(ShownAsTable):
    """The estimate at each distinct failure time."""

    sample: Sample
    times: Floats
    at_risk: NDArray[np.intp]
    failures: NDArray[np.intp]
    cumulative_hazard: Floats
    se: Floats

    def at(self, t: ArrayLike) -> Any:
        """The estimate at any time `t`: NaN after the last one, where the data say nothing."""
        heights = np.append(0.0, self.cumulative_hazard)
        return read_steps(self.times, heights, t, self.sample.times[-1])

    def _table(self) -> Table:
        own = {"cumulative hazard": self.cumulative_hazard, "standard error": self.se}
        return risk_columns(self, "Nelson-Aalen", own, 0)


@takes_a_sample
def nelson_aalen(sample: Sample | ArrayLike) -> NelsonAalen:
    """Estimate H(t) as the sum of d / n, for d failures among n units at risk.

    `sample` may have late entry. The result has `times`, `cumulative_hazard`, `at(t)`, and `se`,
    the root of the sum of d / n^2.

    >>> cl.nelson_aalen(cl.Sample([3, 5, 8, 9], failed=[1, 0, 1, 0])).cumulative_hazard
    array([0.25, 0.75])
    """
    sample = watched(sample, "cl.nelson_aalen")
    times, at_risk, failures = risk_table(sample)
    total, se = np.cumsum(failures / at_risk), np.sqrt(np.cumsum(failures / at_risk / at_risk))
    return NelsonAalen(sample, *map(inputs.read_only, (times, at_risk, failures, total, se)))
