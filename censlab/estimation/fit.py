"""The maximum likelihood fit of one sample, and what can be read from it."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from censlab import inputs
from censlab.errors import CenslabError
from censlab.estimation.batch.base import Fixed
from censlab.estimation.batch.fit_rows import Obstacle, Peak, climb, obstacles
from censlab.estimation.batch.region import Region
from censlab.estimation.batch.rugged_region import RuggedRegion
from censlab.inputs import Distribution, Floats
from censlab.laws.families import Family, as_family
from censlab.printing.tables import ShownAsTable, Table, counted, rounded
from censlab.samples.accept import as_sample, first_row, refuse_negative
from censlab.samples.sample import Sample, outside


class Estimate(NamedTuple):
    """A value with the ends of its interval: numbers, or arrays if an array was asked about."""

    value: Any
    low: Any
    high: Any

    def __repr__(self) -> str:
        if np.ndim(self.value):
            return repr(Table({name: np.ravel(x) for name, x in self._asdict().items()}))
        # Four digits, or as many as it takes to tell the three apart (0.99996 is not 1).
        digits = next(
            (d for d in range(4, 16) if len({rounded(x, d) for x in self}) == len(set(self))), 16
        )
        value, low, high = (rounded(x, digits) for x in self)
        return f"{value} (interval {low} to {high})"


@dataclass(frozen=True, repr=False, eq=False)
class Fit(ShownAsTable):
    """A family fitted to a sample. A parameter that was held fixed has standard error 0."""

    sample: Sample
    family: Family
    params: dict[str, float]
    se: dict[str, float]
    loglik: float
    _fixed: Fixed
    _peak: Peak
    limit: str | None = None  # the limiting law's name, if the likelihood peaks on the boundary

    @cached_property
    def dist(self) -> Distribution:
        """The fitted law, or the limiting one, as a frozen SciPy distribution."""
        if self.limit:
            return self._peak.model.limiting_law(self._peak.a, self._peak.b)
        return self.family(**self.params)

    @property
    def aic(self) -> float:
        """2 k - 2 loglik, where k counts the parameters that were estimated."""
        return 2 * (len(self.params) - len(self._fixed)) - 2 * self.loglik

    @property
    def bic(self) -> float:
        """k ln n - 2 loglik, where n counts all units, failed or not."""
        return math.log(self.sample.n) * (len(self.params) - len(self._fixed)) - 2 * self.loglik

    @np.errstate(all="ignore")
    def interval(self, level: float = 0.95) -> dict[str, tuple[float, float]]:
        """Each parameter's likelihood-ratio interval."""
        region, intervals = self._region(level), {}
        for name, value in self.params.items():
            ends = np.array([value]) if name in self._fixed else region.parameter(name)
            intervals[name] = float(ends.min()), float(ends.max())
        return intervals

    def quantile(self, p: ArrayLike, level: float = 0.95) -> Estimate:
        """The time by which a share p has failed, with its likelihood-ratio interval.

        `quantile(0.1)` is the B10 life.
        """
        shares = inputs.numbers(p, "p")
        if (bad := (shares <= 0) | (shares >= 1)).any():
            raise CenslabError(
                f"p must lie between 0 and 1 (0.1 for the B10 life), not {shares[bad][0]:g}."
            )
        return self._estimate(self._peak.model.quantile, shares, level, np.asarray)

    def reliability(self, t: ArrayLike, level: float = 0.95) -> Estimate:
        """R(t), the chance of lasting beyond t, with its likelihood-ratio interval."""
        times = inputs.numbers(t, "t")
        return self._estimate(self._peak.model.log_reliability, times, level, np.exp)

    @np.errstate(all="ignore")
    def _estimate(
        self,
        quantity: Callable[[Floats, Floats, Floats], Floats],
        where: Floats,
        level: float,
        finish: Callable[[Floats], Floats],
    ) -> Estimate:
        if where.size == 0:
            raise CenslabError("The list of times or shares is empty.")
        value = quantity(where.ravel(), self._peak.a, self._peak.b)
        low, high = self._region(level).range_of(quantity, where.ravel())
        parts = [finish(x).reshape(where.shape) for x in (value, low, high)]
        return Estimate(*(x if where.ndim else float(x) for x in parts))

    def _region(self, level: float) -> Region:
        peak, level = self._peak, inputs.confidence(level)
        kind = Region if peak.model.one_peak else RuggedRegion
        return kind(peak.model, self._fixed, (peak.a, peak.b), level)

    def _table(self) -> Table:
        return Table(
            {
                "parameter": list(self.params),
                "estimate": [rounded(value) for value in self.params.values()],
                "standard error": [
                    "fixed" if name in self._fixed else rounded(se) for name, se in self.se.items()
                ],
            },
            title=f"{self.family.title} fit to {counted(self.sample.n, 'unit')} "
            f"with {counted(self.sample.r, 'failure')}",
            note=f"log-likelihood {self.loglik:.2f}, AIC {self.aic:.2f}, BIC {self.bic:.2f}"
            + f"; on the boundary, at the limit {self.limit!r}" * bool(self.limit),
        )


def fit(sample: Sample | ArrayLike, family: Family, **fixed: float) -> Fit:
    """Fit a family by maximum likelihood. `fit(s, cl.weibull, shape=2)` holds the shape at 2.

    Where the likelihood has no maximum this raises a CenslabError that says why. Where it is
    highest on the boundary, this warns, and the result holds the limiting law.
    """
    result = quiet_fit(sample, family, fixed)
    if result.limit:
        warnings.warn(
            f"The likelihood is highest on the boundary of the family, at the limit "
            f"{result.limit!r}. The fit's dist and loglik are those of that law.",
            stacklevel=2,
        )
    return result


def quiet_fit(sample: Sample | ArrayLike, family: Family, fixed: Fixed) -> Fit:
    """`fit` without its warning."""
    sample, held = as_sample(sample), as_family(family)._checked(fixed)
    if not family._likelihood.allows_negative:
        refuse_negative(sample, f"cl.{family.name}")
    times, failed = sample.times[None, :], sample.failed[None, :]
    if obstacle := obstacles(times, failed, family, held)[0]:
        raise CenslabError(_explain(Obstacle(obstacle), sample, family, held))
    peak = climb(times, failed, family, held)
    if not peak.ok[0]:
        raise CenslabError(
            f"The cl.{family.name} fit is beyond the reach of floating-point numbers. "
            + (
                "The fixed value makes the data all but impossible: is it in the right unit?"
                if held
                else "Check the data for a wild value, or try another family."
            )
        )
    params = {name: float(peak.params[name][0]) for name in family.parameters}
    se = {name: float(peak.se[name][0]) for name in family.parameters}
    limit = str(peak.model.limits(peak.a, peak.b)[0]) or None
    return Fit(sample, family, params, se, float(peak.loglik[0]), held, peak, limit)


def _explain(obstacle: Obstacle, sample: Sample, family: Family, fixed: Fixed) -> str:
    spread = family._likelihood.b_name
    if obstacle is Obstacle.NO_FAILURES:
        return (
            "There are no failures, so the likelihood has no maximum: it rises towards 1 as the "
            "assumed life grows. Such data give only a lower bound on life (see chapter 08)."
        )
    if obstacle is Obstacle.FAILURE_AT_ZERO:
        row = first_row(sample, sample.failed & (sample.times == 0))
        if fixed.get("shape") == 1:
            return f"cl.{family.name} refuses the failure at time 0 in {row}. Fit cl.exponential."
        density = "zero" if spread != "shape" else "infinite for a shape below 1 and zero above"
        return (
            f"There is a failure at time 0 in {row}, where the cl.{family.name} density is "
            f"{density}, so the likelihood has no maximum. If the time was rounded down, give a "
            "better one; if the unit was dead on arrival, leave it out and report it separately."
        )
    if obstacle is Obstacle.BEFORE_THRESHOLD:
        row = first_row(sample, outside(sample, fixed["threshold"], np.inf))
        return (
            f"The failure in {row} comes before the fixed threshold {fixed['threshold']:g}, "
            "which makes the data impossible. Lower the threshold, or let it be estimated."
        )
    if obstacle is Obstacle.OUTSIDE_ENDS:
        a, b = fixed.get("a", 0), fixed.get("b", np.inf)
        row = first_row(sample, outside(sample, a, b))
        return (
            f"The time in {row} is outside [a, b] = [{a:g}, {b:g}], which makes it impossible. "
            "Failures must lie between the ends, and survivors before b."
        )
    if obstacle is Obstacle.END_NOT_SEEN:
        return (
            "A unit was still running at the largest time, so the end b lies somewhere beyond the "
            "data. Give it, as b=..., or fit cl.lomax_rayleigh, which has no end."
        )
    if "b" in family.parameters:
        return "Every failure is at the lower end a, with no later time, so there is no maximum."
    if spread is None:
        return "Every time is 0, so the likelihood grows without limit with the rate: no maximum."
    return (
        f"The likelihood has no maximum: every failure is at the largest observed time "
        f"({sample.times[-1]:g}), so it grows without limit as "
        f"{'the shape grows' if spread == 'shape' else f'{spread} shrinks to 0'}. "
        f"Hold the {spread} fixed, as in cl.fit(sample, cl.{family.name}, {spread}=2), "
        "or fit cl.exponential."
    )
