"""What the families' likelihoods have in common.

Each is written in two working coordinates that are free of the unit of time and may take any
real value: `a` slides the law along the time (or log time) axis, and `b` is the logarithm of what
sets its spread. For a given b the log-likelihood is concave in a, so a fit is one equation in b,
the profile equation, with an easy equation in a inside it.

Data have one row a sample; a, b and the results have one element a sample. One row of data may
also be paired with many values of a and b.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, NamedTuple, TypeAlias

import numpy as np

from censlab.estimation.batch.newton import root
from censlab.inputs import Distribution, Flags, Floats

# Stands for the logarithm of time 0. A survivor there adds nothing to the likelihood, and unlike
# -inf this value gives 0 rather than NaN when its square meets a weight of 0.
FAR_LEFT = -1e100
ANY_SIGN = ("mu", "threshold")  # the parameters that may be negative

Fixed: TypeAlias = Mapping[str, float]
Section: TypeAlias = Callable[[Floats], tuple[Floats, Floats, Floats]]


class Derivatives(NamedTuple):
    """The log-likelihood with its first and second derivatives in a and b."""

    value: Floats
    a: Floats
    b: Floats
    aa: Floats
    ab: Floats
    bb: Floats

    def profile(self) -> tuple[Floats, Floats]:
        """The slope and curvature in b when a moves to stay at its best."""
        return self.b - self.a * self.ab / self.aa, self.bb - self.ab**2 / self.aa


class Estimates(NamedTuple):
    """What a fit reports, with one element for each sample."""

    params: dict[str, Floats]
    se: dict[str, Floats]
    loglik: Floats
    ok: Flags  # False where a result is beyond the range or precision of floating-point numbers


class Likelihood(ABC):
    """The log-likelihood of one family, bound to rows of data."""

    a_name: ClassVar[str]  # the parameter that a moves
    b_name: ClassVar[str | None]  # the parameter that b stands for; None if the family has one only
    tilt: ClassVar[float] = 0.0  # holding the first of these fixed means a = constant + tilt * b
    a_degrees: ClassVar[int] = 1  # of the chi-square law that calibrates an interval involving a
    deepest: ClassVar[float] = 1e11  # below -deepest, rounding error hides a likelihood's shape
    location_scale: ClassVar[bool] = True  # on times or on log times
    one_peak: ClassVar[bool] = True  # and that one inside the range of the parameters
    reach: ClassVar[float] = np.inf  # how far from its best value a is followed
    on_log_times: ClassVar[bool] = False
    allows_negative: ClassVar[bool] = False

    def __init__(self, times: Floats, failed: Flags) -> None:
        self.n = times.shape[1]
        self.r: Floats = failed.sum(axis=1, dtype=float)
        self.last: Floats = times.max(axis=1)

    # What a family supplies.

    @abstractmethod
    def derivatives(self, a: Floats, b: Floats) -> Derivatives:
        """The log-likelihood with its gradient and Hessian."""

    @abstractmethod
    def best_a(self, b: Floats) -> Floats:
        """The a that maximises the likelihood for this b."""

    @abstractmethod
    def coordinate(self, name: str, value: float) -> Floats:
        """A parameter's value as a - tilt * b (for `a_name`) or as b (for `b_name`)."""

    @abstractmethod
    def params(self, a: Floats, b: Floats) -> dict[str, Floats]:
        """The textbook's parameters."""

    @abstractmethod
    def quantile(self, p: Floats, a: Floats, b: Floats) -> Floats:
        """The time by which a share p has failed."""

    @abstractmethod
    def log_reliability(self, t: Floats, a: Floats, b: Floats) -> Floats:
        """ln R(t)."""

    # What a family may change.

    def section(self, b: Floats) -> Section:
        """For this b, the function a -> (log-likelihood, its slope in a, its curvature in a)."""

        def at(a: Floats) -> tuple[Floats, Floats, Floats]:
            d = self.derivatives(a, b)
            return d.value, d.a, d.aa

        return at

    @classmethod
    def can_spike(cls, time: Floats, held: float) -> Flags:
        """Whether the density at this time can grow without limit while `a_name` is held."""
        return time == held

    @classmethod
    def unbounded(cls, first: Floats, last: Floats, fixed: Fixed) -> Flags:
        """Whether the likelihood has no bound, given the first failure and the last time.

        A law can close in on one point only if all failures are there and no survivor is later.
        """
        if cls.b_name is None:
            return last == 0
        possible = cls.a_name not in fixed or cls.can_spike(last, fixed[cls.a_name])
        return (first == last) & possible & (cls.b_name not in fixed)

    def estimates(self, a: Floats, b: Floats, fixed: Fixed) -> Estimates:
        """The parameters at the maximum (a, b), with their standard errors."""
        top, params = self.derivatives(a, b), self.params(a, b)
        stretch, variances = self.stretch(params), self.variances(top, fixed)
        se = {name: stretch[name] * np.sqrt(variances[name == self.b_name]) for name in params}
        ok = np.isfinite(top.value)
        for name in params.keys() - fixed.keys():
            ok &= np.isfinite(params[name] + se[name]) & (top.value > -self.deepest - 1000 * self.n)
            ok &= (params[name] > 1e-308) | (name in ANY_SIGN)
        return Estimates(params, se, top.value, ok)

    def limits(self, a: Floats, b: Floats) -> Any:
        """The name of the limiting law where (a, b) is on the boundary, and elsewhere ""."""
        return np.full(a.shape, "")

    def limiting_law(self, a: Floats, b: Floats) -> Distribution:
        """That law, for a single sample."""
        raise NotImplementedError

    def width(self, b: Floats) -> Floats:
        """A change in a that alters the likelihood noticeably."""
        return np.exp(b)

    def first_b(self, held: Floats | None) -> Floats:
        """Where the search for b starts, given the value at which a - tilt * b is held, if any."""
        return np.zeros_like(self.r)

    def stretch(self, params: Mapping[str, Floats]) -> Mapping[str, Floats]:
        """|d parameter / d coordinate|. As it stands, for coordinates that are logarithms."""
        return params

    def profile_equation(self, b: Floats) -> tuple[Floats, Floats]:
        """The slope and curvature in b of the log-likelihood maximised over a."""
        return self.derivatives(self.best_a(b), b).profile()

    def edge(self, b: Floats, floor: float, side: int) -> Floats:
        """For this b, the lowest (side -1) or highest (+1) a whose log-likelihood is `floor`."""
        section, best = self.section(b), self.best_a(b)
        peak, _, curvature = section(best)

        def above_floor(distance: Floats) -> tuple[Floats, Floats]:
            value, slope, _ = section(best + side * distance)
            return value - floor, side * slope

        width = self.width(b)
        parabola = np.fmin(np.sqrt(2 * np.maximum(peak - floor, 0) / -curvature), 4 * width)
        return best + side * root(above_floor, parabola, width, 0.0, self.reach)

    # What follows for all of them.

    def maximise(self, fixed: Fixed) -> tuple[Floats, Floats]:
        """The coordinates of the maximum, with the given parameters held."""
        held = self.coordinate(self.a_name, fixed[self.a_name]) if self.a_name in fixed else None
        if self.b_name is None:
            b = np.zeros_like(self.r)
        elif self.b_name in fixed:
            b = self.coordinate(self.b_name, fixed[self.b_name]) + np.zeros_like(self.r)
        elif held is None:
            b = root(self.profile_equation, self.first_b(None))
        else:
            b = root(
                lambda b: self._along_line(self.derivatives(held + self.tilt * b, b)),
                self.first_b(held),
            )
        return (self.best_a(b) if held is None else held + self.tilt * b), b

    def _along_line(self, d: Derivatives) -> tuple[Floats, Floats]:
        """Slope and curvature in b along a = constant + tilt * b."""
        if not self.tilt:
            return d.b, d.bb
        return d.b + self.tilt * d.a, d.bb + 2 * self.tilt * d.ab + self.tilt**2 * d.aa

    def variances(self, d: Derivatives, fixed: Fixed) -> tuple[Floats, Floats]:
        """The variances of a - tilt * b and of b, by inverting the observed information."""
        zero = np.zeros_like(d.value)
        if self.b_name is None or self.b_name in fixed:
            return (zero if self.a_name in fixed else -1 / d.aa), zero
        line = self._along_line(d)[1]
        if self.a_name in fixed:
            return zero, -1 / line
        determinant = d.aa * d.bb - d.ab**2
        return -line / determinant, -d.aa / determinant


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
