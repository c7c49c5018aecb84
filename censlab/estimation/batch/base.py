"""What the families' likelihoods have in common.

Each is written in two working coordinates that are free of the unit of time and may take any
real value: `loc` slides the law along the time (or log time) axis, and `log_spread` is the
logarithm of what sets its spread. For a given spread the log-likelihood is concave in loc, so a fit
is one equation in the spread, the profile equation, with an easy equation in loc inside it.

Data have one row a sample; the coordinates and the results have one element a sample. One row of
data may also be paired with many values of the coordinates.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, NamedTuple, TypeAlias

import numpy as np

from censlab.estimation.batch.newton import root
from censlab.inputs import Distribution, Flags, Floats
from censlab.laws.families import ANY_SIGN

# Stands for the logarithm of time 0. A survivor there adds nothing to the likelihood, and unlike
# -inf this value gives 0 rather than NaN when its square meets a weight of 0.
FAR_LEFT = -1e100

Fixed: TypeAlias = Mapping[str, float]
Section: TypeAlias = Callable[[Floats], tuple[Floats, Floats, Floats]]


class Derivatives(NamedTuple):
    """The log-likelihood with its first derivatives (slopes) and second derivatives (bends)."""

    value: Floats
    slope_loc: Floats
    slope_spread: Floats
    bend_loc: Floats
    bend_mixed: Floats
    bend_spread: Floats

    def profile(self) -> tuple[Floats, Floats]:
        """The slope and curvature in log_spread when loc moves to stay at its best."""
        follows = self.bend_mixed / self.bend_loc
        return (
            self.slope_spread - self.slope_loc * follows,
            self.bend_spread - self.bend_mixed * follows,
        )


class Estimates(NamedTuple):
    """What a fit reports, with one element for each sample."""

    params: dict[str, Floats]
    se: dict[str, Floats]
    loglik: Floats
    ok: Flags  # False where a result is beyond the range or precision of floating-point numbers


class Likelihood(ABC):
    """The log-likelihood of one family, bound to rows of data."""

    loc_name: ClassVar[str]  # the parameter that loc moves
    spread_name: ClassVar[str | None]  # the one that log_spread stands for, if there is a second
    tilt: ClassVar[float] = 0.0  # holding the first means loc = constant + tilt * log_spread
    loc_degrees: ClassVar[int] = 1  # of the chi-square law for an interval that involves loc
    deepest: ClassVar[float] = 1e11  # below -deepest, rounding error hides a likelihood's shape
    one_peak: ClassVar[bool] = True  # and that one inside the range of the parameters
    reach: ClassVar[float] = np.inf  # how far from its best value loc is followed
    on_log_times: ClassVar[bool] = False

    def __init__(self, times: Floats, failed: Flags) -> None:
        self.n = times.shape[1]
        self.r: Floats = failed.sum(axis=1, dtype=float)
        self.last: Floats = times.max(axis=1)

    # What a family supplies.

    @abstractmethod
    def derivatives(self, loc: Floats, log_spread: Floats) -> Derivatives:
        """The log-likelihood with its gradient and Hessian."""

    @abstractmethod
    def best_loc(self, log_spread: Floats) -> Floats:
        """The loc that maximises the likelihood for this spread."""

    @abstractmethod
    def coordinate(self, name: str, value: float) -> Floats:
        """A parameter's value as loc - tilt * log_spread, or as log_spread."""

    @abstractmethod
    def params(self, loc: Floats, log_spread: Floats) -> dict[str, Floats]:
        """The textbook's parameters."""

    @abstractmethod
    def quantile(self, p: Floats, loc: Floats, log_spread: Floats) -> Floats:
        """The time by which a share p has failed."""

    @abstractmethod
    def log_reliability(self, t: Floats, loc: Floats, log_spread: Floats) -> Floats:
        """ln R(t)."""

    # What a family may change.

    def section(self, log_spread: Floats) -> Section:
        """For this spread, the function loc -> (log-likelihood, its slope, its curvature)."""

        def at(loc: Floats) -> tuple[Floats, Floats, Floats]:
            d = self.derivatives(loc, log_spread)
            return d.value, d.slope_loc, d.bend_loc

        return at

    @classmethod
    def can_spike(cls, time: Floats, held: float) -> Flags:
        """Whether the density at this time can grow without limit while `loc_name` is held."""
        return time == held

    @classmethod
    def unbounded(cls, first: Floats, last: Floats, fixed: Fixed) -> Flags:
        """Whether the likelihood has no bound, given the first failure and the last time.

        A law can close in on one point only if all failures are there and no survivor is later.
        """
        if cls.spread_name is None:
            return last == 0
        possible = cls.loc_name not in fixed or cls.can_spike(last, fixed[cls.loc_name])
        return (first == last) & possible & (cls.spread_name not in fixed)

    def estimates(self, loc: Floats, log_spread: Floats, fixed: Fixed) -> Estimates:
        """The parameters at the maximum, with their standard errors."""
        top, params = self.derivatives(loc, log_spread), self.params(loc, log_spread)
        stretch, variances = self.stretch(params), self.variances(top, fixed)
        se = {name: stretch[name] * np.sqrt(variances[name == self.spread_name]) for name in params}
        ok = np.isfinite(top.value)
        for name in params.keys() - fixed.keys():
            ok &= np.isfinite(params[name] + se[name]) & (top.value > -self.deepest - 1000 * self.n)
            ok &= (params[name] > 1e-308) | (name in ANY_SIGN)
        return Estimates(params, se, top.value, ok)

    def correlation(self, loc: Floats, log_spread: Floats) -> Floats:
        """Between the estimates of loc - tilt * log_spread and of log_spread."""
        d = self.derivatives(loc, log_spread)
        return (d.bend_mixed + self.tilt * d.bend_loc) / np.sqrt(
            d.bend_loc * self._along_line(d)[1]
        )

    def limits(self, loc: Floats, log_spread: Floats) -> Any:
        """The name of the limiting law where the point is on the boundary, and elsewhere ""."""
        return np.full(loc.shape, "")

    def limiting_law(self, loc: Floats, log_spread: Floats) -> Distribution:
        """That law, for a single sample."""
        raise NotImplementedError

    def width(self, log_spread: Floats) -> Floats:
        """A change in loc that alters the likelihood noticeably."""
        return np.exp(log_spread)

    def first_spread(self, held: Floats | None) -> Floats:
        """Where the search for log_spread starts, given the held coordinate of loc, if any."""
        return np.zeros_like(self.r)

    def stretch(self, params: Mapping[str, Floats]) -> Mapping[str, Floats]:
        """|d parameter / d coordinate|. As it stands, for coordinates that are logarithms."""
        return params

    def profile_equation(self, log_spread: Floats) -> tuple[Floats, Floats]:
        """The slope and curvature in log_spread of the log-likelihood maximised over loc."""
        return self.derivatives(self.best_loc(log_spread), log_spread).profile()

    def edge(self, log_spread: Floats, floor: float, side: int) -> Floats:
        """The lowest (side -1) or highest (+1) loc whose log-likelihood is `floor`."""
        section, best = self.section(log_spread), self.best_loc(log_spread)
        peak, _, curvature = section(best)

        def above_floor(distance: Floats) -> tuple[Floats, Floats]:
            value, slope, _ = section(best + side * distance)
            return value - floor, side * slope

        width = self.width(log_spread)
        parabola = np.fmin(np.sqrt(2 * np.maximum(peak - floor, 0) / -curvature), 4 * width)
        return best + side * root(above_floor, parabola, width, 0.0, self.reach)

    # What follows for all of them.

    def maximise(self, fixed: Fixed) -> tuple[Floats, Floats]:
        """The coordinates of the maximum, with the given parameters held."""
        held = (
            self.coordinate(self.loc_name, fixed[self.loc_name]) if self.loc_name in fixed else None
        )
        if self.spread_name is None:
            log_spread = np.zeros_like(self.r)
        elif self.spread_name in fixed:
            log_spread = self.coordinate(self.spread_name, fixed[self.spread_name]) + np.zeros_like(
                self.r
            )
        elif held is None:
            log_spread = root(self.profile_equation, self.first_spread(None))
        else:
            log_spread = root(
                lambda log_spread: self._along_line(
                    self.derivatives(held + self.tilt * log_spread, log_spread)
                ),
                self.first_spread(held),
            )
        return (
            self.best_loc(log_spread) if held is None else held + self.tilt * log_spread
        ), log_spread

    def _along_line(self, d: Derivatives) -> tuple[Floats, Floats]:
        """Slope and curvature in log_spread along loc = constant + tilt * log_spread."""
        if not self.tilt:
            return d.slope_spread, d.bend_spread
        return (
            d.slope_spread + self.tilt * d.slope_loc,
            d.bend_spread + 2 * self.tilt * d.bend_mixed + self.tilt**2 * d.bend_loc,
        )

    def variances(self, d: Derivatives, fixed: Fixed) -> tuple[Floats, Floats]:
        """The variances of loc - tilt * log_spread and of log_spread, from the information."""
        zero = np.zeros_like(d.value)
        if self.spread_name is None or self.spread_name in fixed:
            return (zero if self.loc_name in fixed else -1 / d.bend_loc), zero
        line = self._along_line(d)[1]
        if self.loc_name in fixed:
            return zero, -1 / line
        determinant = d.bend_loc * d.bend_spread - d.bend_mixed**2
        return -line / determinant, -d.bend_loc / determinant


def log_ratio(times: Floats, reference: Floats) -> Floats:
    """ln(times / reference), to full precision even when the two are nearly equal."""
    result = np.log(times) - np.log(reference)
    return np.log1p((times - reference) / reference, out=result, where=np.abs(result) < 1e-3)


def failure_sum(values: Floats, failed: Flags) -> Floats:
    """Each row's sum over its failures."""
    return np.einsum("ij->i", np.where(failed, values, 0.0))


def survivors(u: Floats, failed: Flags) -> tuple[Floats, Floats]:
    """The survivors' columns of u (whose rows have maximum 0), and how often each row's count.

    In Type I and Type II samples all survivors are at the last time, so one column serves.
    """
    if (failed | (u == 0)).all():
        number = (~failed).sum(axis=1, dtype=float)
        return np.where(number > 0, 0.0, FAR_LEFT)[:, None], number
    return np.where(failed, FAR_LEFT, u)[:, ~failed.all(axis=0)], np.ones(len(u))
