"""The fast path: one sample of exact failures and survivors, fitted as a batch of one row."""

from collections.abc import Callable

import numpy as np

from censlab.errors import CenslabError
from censlab.estimation.batch.base import Fixed
from censlab.estimation.batch.fit_rows import LIKELIHOODS, Obstacle, maximise_rows, obstacles
from censlab.estimation.batch.region import Region
from censlab.estimation.batch.rugged_region import RuggedRegion
from censlab.estimation.no_maximum import NO_FAILURES
from censlab.inputs import Distribution, Floats
from censlab.laws.families import Family
from censlab.samples.accept import first_row
from censlab.samples.sample import Sample, outside
from censlab.samples.ties import not_after


class SampleFit:
    """The maximum, with the intervals that can be read from it."""

    def __init__(self, sample: Sample, family: Family, fixed: Fixed) -> None:
        times, failed = sample.times[None, :], sample.failed[None, :]
        fixed = {name: _tied(name, value, sample.times) for name, value in fixed.items()}
        if obstacle := obstacles(times, failed, family, fixed)[0]:
            raise CenslabError(_explain(Obstacle(obstacle), sample, family, fixed))
        found = maximise_rows(times, failed, family, fixed)
        if not found.ok[0]:
            raise CenslabError(
                f"The cl.{family.name} fit is beyond the reach of floating-point numbers. "
                + (
                    "The fixed value makes the data all but impossible: is it in the right unit?"
                    if fixed
                    else "Check the data for a wild value, or try another family."
                )
            )
        self.model, self.point, self.fixed = found.model, (found.loc, found.log_spread), fixed
        self.params = {name: float(found.params[name][0]) for name in family.parameters}
        self.se = {name: float(found.se[name][0]) for name in family.parameters}
        self.loglik = float(found.loglik[0])
        self.limit = str(self.model.limits(*self.point)[0]) or None

    @property
    def correlation(self) -> float:
        """Between the estimates of the first two parameters."""
        # A rate or an alpha falls as loc rises, and so does a Weibull-like shape as sigma rises.
        opposed = self.model.loc_name in ("rate", "alpha", "scale")
        return float(self.model.correlation(*self.point)[0]) * (-1 if opposed else 1)

    def limiting_law(self) -> Distribution:
        return self.model.limiting_law(*self.point)

    def parameter(self, name: str, level: float) -> Floats:
        """The two ends of a free parameter's interval, in either order."""
        return self._region(level).parameter(name)

    def quantile(self, p: Floats, level: float) -> Floats:
        """Three rows: the estimates, and the low and high ends of their intervals."""
        return self._with_interval(self.model.quantile, p, level)

    def reliability(self, t: Floats, level: float) -> Floats:
        return np.exp(self._with_interval(self.model.log_reliability, t, level))

    def _with_interval(self, quantity: Callable[..., Floats], at: Floats, level: float) -> Floats:
        return np.array([quantity(at, *self.point), *self._region(level).range_of(quantity, at)])

    def _region(self, level: float) -> Region:
        kind = Region if self.model.one_peak else RuggedRegion
        return kind(self.model, self.fixed, self.point, level)


def _tied(name: str, value: float, times: Floats) -> float:
    """A held end of the law's range, moved onto a time from which it differs only by rounding."""
    if name not in ("threshold", "a", "b"):
        return value
    return float(next(iter(times[not_after(times, value) & not_after(value, times)]), value))


def _explain(obstacle: Obstacle, sample: Sample, family: Family, fixed: Fixed) -> str:
    spread = LIKELIHOODS[family.name].spread_name
    if obstacle is Obstacle.NO_FAILURES:
        return NO_FAILURES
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
