"""The one maximiser of the general likelihood: Newton's method, with derivatives by differences.

The law of a record is that of mu + sigma W, with mu = x beta. A step (u, v) turns its standardised
value z into (1 + v) z - x u. Such steps have no unit, and for most of our laws the log-likelihood
is concave in them, so that Newton's method cannot stop at a false peak.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import linalg, ndimage

from censlab.estimation.likelihood import Records, log_likelihood, terms
from censlab.inputs import Floats
from censlab.laws.standard import Law

# Each term is evaluated at seven steps, which give its value and derivatives in u and v.
H = 1e-4
STEP_U, STEP_V = H * np.array([[0, 1, -1, 0, 0, 1, -1], [0, 0, 0, 1, -1, 1, -1]])[:, :, None]
VALUE, U, V, UU, UV, VV = range(6)
DIFFERENCES = np.array(
    [
        np.array([1, 0, 0, 0, 0, 0, 0]),
        np.array([0, 1, -1, 0, 0, 0, 0]) / (2 * H),
        np.array([0, 0, 0, 1, -1, 0, 0]) / (2 * H),
        np.array([-2, 1, 1, 0, 0, 0, 0]) / H**2,
        np.array([2, -1, -1, -1, -1, 1, 1]) / (2 * H**2),
        np.array([-2, 0, 0, 1, 1, 0, 0]) / H**2,
    ]
)


class Point(NamedTuple):
    beta: Floats
    sigma: Any


class Hold(NamedTuple):
    """The constraint that x beta = mu(sigma). It can hold a parameter, a quantile or R(t)."""

    x: Floats
    mu: Callable[[Any], Any]


@dataclass(frozen=True)
class Surface:
    """The log-likelihood as a function of whatever is not held."""

    data: list[Records]
    law: type[Law]
    sigma_held: bool = False
    hold: Hold | None = None

    @cached_property
    def rugged(self) -> bool:
        """Late entry spoils the concavity, and a small sample can then have several peaks."""
        kinds = [x.kind for x in self.data]
        failures = sum(x.time.size for x in self.data if x.kind == "exact")
        return "entered" in kinds and failures <= 30 and sum(x.time.size for x in self.data) <= 1000

    @cached_property
    def free(self) -> Floats:
        """The directions in which beta may move, one in each column."""
        size = len(self.data[0].x)
        return np.eye(size) if self.hold is None else linalg.null_space(self.hold.x[None, :])

    def held(self, beta: Floats, sigma: Any) -> Point:
        """The nearest point that obeys the constraint."""
        if self.hold is None:
            return Point(beta, sigma)
        x, mu = self.hold
        return Point(beta + (mu(sigma) - beta @ x) * x / (x @ x), sigma)

    def moved(self, point: Point, step: Floats) -> Point:
        sigma = point.sigma if self.sigma_held else point.sigma / (1 + step[-1])
        return self.held(point.beta + sigma * (self.free @ step[: self.free.shape[1]]), sigma)

    def height(self, point: Point) -> float:
        value = log_likelihood(self.data, lambda x: self.law(point.beta @ x, point.sigma))
        return value if value < np.inf and point.sigma > 0 else -np.inf

    def parabola(self, point: Point, pivot: float) -> tuple[float, Floats, Floats]:
        """The height, and the gradient and information (minus the Hessian) for a step.

        Differences in v stretch z about `pivot`, and are best if the telling records lie near it.
        """
        beta, sigma = self.held(point.beta, point.sigma / (1 + STEP_V))
        size, shift = len(point.beta), sigma * (STEP_U + pivot * STEP_V)
        sums, hessian = np.zeros((6, size)), np.zeros((size + 1, size + 1))
        for records in self.data:
            law = self.law(np.dot(beta, records.x) + shift, sigma)
            each, weighted = DIFFERENCES @ terms(records, law), records.x * records.count
            sums += each @ weighted.T  # the first covariate is 1, so column 0 has the plain sums
            hessian[:-1, :-1] += (records.x * each[UU]) @ weighted.T
        hessian[-1] = hessian[:, -1] = [*sums[UV], sums[VV, 0]]
        steps = self._steps.copy()
        steps[0] -= pivot * steps[-1]
        return sums[VALUE, 0], [*sums[U], sums[V, 0]] @ steps, -steps.T @ hessian @ steps

    @cached_property
    def _steps(self) -> Floats:
        """The (u, v) that are allowed, one in each column."""
        size, free = self.free.shape
        steps = np.zeros((size + 1, free + (not self.sigma_held)))
        steps[:size, :free], steps[size, free:] = self.free, 1
        return steps


class Maximum(NamedTuple):
    """The highest point found. It is `settled` if it is a peak, and not a ridge or a plateau."""

    surface: Surface
    point: Point
    height: float
    cov: Floats  # of beta and ln sigma
    settled: bool


@np.errstate(all="ignore")
def maximise(surface: Surface, start: Point) -> Maximum:
    """The highest of the peaks that are uphill from `start` and, if need be, from other places."""
    best = _ascend(surface, start)
    for other in _other_starts(surface, start) if surface.rugged else ():
        if (found := _ascend(surface, other)).height > best.height + 1e-7:
            best = found
    return best


def _other_starts(surface: Surface, start: Point) -> list[Point]:
    """The three highest peaks on a grid over whichever of one sample's mu and sigma are free."""
    times = np.concatenate([records.time for records in surface.data])
    factors = np.ones(1) if surface.sigma_held else np.geomspace(1e-3, 1e3, 61)
    sigma = start.sigma * factors[:, None]
    inside = np.linspace(times.min(), times.max(), 40) + 0 * sigma
    mu = np.hstack([times.min() - sigma * [30, 10, 3, 1], inside, times.max() + sigma * [1, 3]])
    mu = surface.hold.mu(sigma) + 0 * sigma if surface.hold else mu
    law = surface.law(mu[..., None], sigma[..., None])
    heights = np.nan_to_num(sum(terms(x, law) @ x.count for x in surface.data), nan=-np.inf)
    peaks = np.argwhere(heights == ndimage.maximum_filter(heights, 3, mode="nearest")).tolist()
    peaks.sort(key=lambda at: -heights[*at])
    return [Point(mu[i, j, None], sigma[i, 0]) for i, j in peaks[:3] if heights[i, j] > -1e6]


def _ascend(surface: Surface, start: Point) -> Maximum:
    """Go uphill until there is nothing more to gain."""
    point = surface.held(*start)
    height = surface.height(point)
    while height < -1e100 and not surface.sigma_held and point.sigma < 1e100:
        height = surface.height(point := surface.held(point.beta, 4 * point.sigma))
    inverse, settled = np.zeros((surface._steps.shape[1],) * 2), height > -np.inf
    pivot = 0.0
    for _ in range(200 if inverse.size else 0):
        here, gradient, information = surface.parabola(point, pivot)
        if not (settled := bool(np.isfinite(information).all())):
            break
        height = here
        if not (surface.hold or surface.sigma_held) and information[0, 0] > 0:
            pivot = min(max(-information[0, -1] / information[0, 0], -50), 50)
        bends, axes, _ = linalg.lapack.dsyev(information)
        # Where the surface is not concave, turning its bends over still gives a way uphill.
        inverse = axes / np.maximum(np.abs(bends), 1e-14 * np.abs(bends).max() + 1e-100) @ axes.T
        step = inverse @ gradient
        if not surface.sigma_held and step[-1] < -0.9:  # the best step that keeps sigma positive
            step += inverse[-1] / inverse[-1, -1] * (-0.9 - step[-1])
        size, promise = np.abs(step).max(), gradient @ step / 2
        settled = size < 1e-3 and bends[0] > 1e-9
        if bends[0] > 0 and size < 0.01:  # so short a step needs no check
            point, height, gain = surface.moved(point, step), height + promise, promise
        else:
            point, reached = _along(surface, point, step, height, promise)
            height, gain = reached, reached - height
        if size < 1e-5 or gain < 1e-14 * (1 + abs(height)):
            break
    else:
        settled &= not inverse.size
    to_parameters = np.append(np.full(len(point.beta), point.sigma), -1)[:, None] * surface._steps
    return Maximum(
        surface, point, float(height), to_parameters @ inverse @ to_parameters.T, bool(settled)
    )


def _along(
    surface: Surface, start: Point, step: Floats, height: float, promise: float
) -> tuple[Point, float]:
    """Halve the step until it goes uphill. Double it if it gains more than a parabola promised."""
    step = step / max(1, np.abs(step).max() / 1e6)
    while not (reached := surface.height(point := surface.moved(start, step))) > height:
        if not np.abs(step := step / 2).max() > 1e-9:
            return start, height
    while reached - height > max(1.2 * promise, 1):
        further = surface.moved(start, step := 2 * step)
        if not (higher := surface.height(further)) > reached:
            break
        point, reached = further, higher
    return point, reached
