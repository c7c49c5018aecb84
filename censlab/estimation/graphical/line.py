"""The weighted regression of the ordered failures on their standard quantiles."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from censlab import inputs
from censlab.errors import CenslabError, unknown
from censlab.estimation.batch.base import log_ratio
from censlab.estimation.graphical.moments import MOST_UNITS, order_moments
from censlab.estimation.graphical.paper import Paper, adjusted_ranks, paper_for, plotting_positions
from censlab.inputs import Distribution, Floats
from censlab.laws.families import Family
from censlab.printing.tables import ShownAsTable, Table, counted, rounded
from censlab.samples.accept import as_sample, first_row, refuse_negative, takes_a_sample
from censlab.samples.sample import SCHEMES, Sample

# Where the weight peaks, from the first failure (0) to the last (1). It falls linearly from there.
PEAKS = {
    "increasing": 1.0,
    "decreasing": 0.0,
    "symmetric": 0.5,
    "right_skewed": 0.25,
    "left_skewed": 0.75,
}


def weights_for(weights: str | ArrayLike, ratio: float, r: int) -> Floats:
    """A named weighting, rising from 1 to `ratio` at its peak, or the user's own, checked."""
    ratio = inputs.number(ratio, "ratio", positive=True)
    if not isinstance(weights, str):
        values = inputs.numbers(weights, "weights")
        if values.shape != (r,):
            raise CenslabError(
                f"weights has the wrong length: {values.size} for {counted(r, 'failure')}. "
                "Give one weight for each failure, in order of time."
            )
        if (bad := values < 0).any():
            raise CenslabError(f"weights: {inputs.place(bad)} is negative.")
        return values
    if weights == "equal":
        return np.ones(r)
    if weights not in PEAKS:
        raise unknown("weighting", weights, ["equal", *PEAKS, "optimal"])
    x, peak = np.linspace(0, 1, r), PEAKS[weights]
    fall = np.where(x < peak, (peak - x) / (peak or 1), (x - peak) / (1 - peak or 1))
    return ratio + (1 - ratio) * fall


def least_squares(paper: Paper, z: Floats, weights: Floats) -> Floats:
    """The two rows that, applied to the ordered y, give the location and the scale."""
    w = weights / weights.sum()
    centre = 0 if paper.through_origin else w @ z
    slope = w * (z - centre) / (w @ (z - centre) ** 2)
    return np.array([0 * w if paper.through_origin else w - centre * slope, slope])


def best_linear(paper: Paper, n: int, r: int) -> Floats:
    """The same two rows, from generalised least squares on the order statistics' moments."""
    if n > MOST_UNITS:
        raise CenslabError(
            f'weights="optimal" handles up to {MOST_UNITS:,} units, not {n:,}. '
            "At this size cl.fit is as good, and much quicker."
        )
    means, covariance = order_moments(paper.standard, n, r)
    design = np.array([means] if paper.through_origin else [np.ones(r), means])
    weighted = np.linalg.solve(covariance, design.T).T
    rows = np.linalg.solve(weighted @ design.T, weighted)
    return np.r_[np.zeros((2 - len(rows), r)), rows]


@dataclass(frozen=True, repr=False, eq=False)
class Line(ShownAsTable):
    """A line fitted on probability paper. The arrays have one element for each failure.

    `weights` is None for the optimal line, which has a matrix of them.
    """

    sample: Sample
    family: Family
    params: dict[str, float]
    times: Floats
    ranks: Floats
    positions: Floats
    weights: Floats | None
    _method: str

    @cached_property
    def dist(self) -> Distribution:
        """The fitted law, as a frozen SciPy distribution."""
        return self.family(**self.params)

    def _table(self) -> Table:
        return Table(
            {"parameter": list(self.params), "estimate": [*map(rounded, self.params.values())]},
            f"{self.family.title} line through {counted(self.sample.r, 'failure')} "
            f"among {counted(self.sample.n, 'unit')}",
            self._method,
        )


@takes_a_sample
def graphical_fit(
    sample: Sample | ArrayLike,
    family: Family,
    weights: str | ArrayLike = "equal",
    ratio: float = 4,
    positions: str | None = None,
) -> Line:
    """Fit a line to `sample` on the probability paper of `family`, regressing times on quantiles.

    `weights` is "equal", "increasing", "decreasing", "symmetric", "right_skewed", "left_skewed"
    (each from 1 to `ratio`), "optimal", or one number for each failure. `positions` is "hazen",
    "blom", "benard" or "mean": by default Hazen's, or Benard's under random censoring, where the
    ranks are Johnson's. The result has `params` and `dist`, and `cl.plot.probability` draws it.

    >>> line = cl.graphical_fit([90, 100, 110], cl.normal)
    >>> round(line.params["mu"])
    100
    """
    sample, paper = as_sample(sample, "cl.graphical_fit"), paper_for(family)
    if not family._allows_negative:
        refuse_negative(sample, f"cl.{family.name}")
    times, ranks = sample.times[sample.failed], adjusted_ranks(sample.failed)
    if len(np.unique(times)) < 2:
        raise CenslabError("A line needs at least two distinct failure times.")
    if paper.log_times and times[0] == 0:
        row = first_row(sample, sample.failed & (sample.times == 0))
        raise CenslabError(f"The failure at time 0 in {row} has no place on a logarithmic axis.")
    rule = ("benard" if sample.scheme == "random" else "hazen") if positions is None else positions
    shares = plotting_positions(ranks, sample.n, rule)

    used: Any = None
    if isinstance(weights, str) and weights == "optimal":
        if sample.scheme not in ("complete", "type2"):
            raise CenslabError(
                f'weights="optimal" needs a complete or Type II sample, and this one is '
                f"{SCHEMES[sample.scheme]}. Choose other weights, or use cl.fit."
            )
        rows, method = best_linear(paper, sample.n, sample.r), "Best linear unbiased estimate."
    else:
        used = weights_for(weights, ratio, sample.r)
        if len(np.unique(times[used > 0])) < 2:
            raise CenslabError("At least two distinct failure times must have a weight above 0.")
        rows = least_squares(paper, paper.z(shares), used)
        name = weights if isinstance(weights, str) else "your own"
        method = f"Weights: {name}{f', ratio {ratio:g}' * (name in PEAKS)}. Positions: {rule}."

    # Measuring from the first failure keeps the digits of times that are nearly equal.
    origin = 0.0 if paper.through_origin else times[0]
    location, scale = rows @ (log_ratio(times, times[:1]) if paper.log_times else times - origin)
    location += np.log(origin) if paper.log_times else origin
    params = paper.params(float(location), float(scale))
    return Line(sample, family, params, times, ranks, shares, used, method)
