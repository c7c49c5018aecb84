"""The gamma likelihood.

With k the shape and w = ln(t / mean), a failure contributes

    ln f(t) = [k ln k - k - ln Gamma(k)] - k (exp(w) - 1 - w) - ln t,

a form in which nothing large cancels, however great the shape. The coordinates are
loc = ln(mean / last time) and log_spread = ln k.
"""

from copy import copy
from typing import Self

import numpy as np
from scipy import special

from censlab.estimation.batch.base import (
    FAR_LEFT,
    Derivatives,
    Fixed,
    Likelihood,
    Section,
    failure_sum,
    log_ratio,
)
from censlab.estimation.batch.newton import root
from censlab.inputs import Flags, Floats
from censlab.laws.normal_and_gamma import excess, gamma_peak, gamma_tail

# The incomplete gamma function has no handy derivative in its shape, so ln k is differenced.
STEP = 2e-3
SLOPE = np.array([1, -8, 0, 8, -1]) / (12 * STEP)
CURVATURE = np.array([-1, 16, -30, 16, -1]) / (12 * STEP**2)


class Gamma(Likelihood):
    """The failures enter through their arithmetic and geometric means alone."""

    loc_name, spread_name = "rate", "shape"
    tilt, on_log_times = 1.0, True
    deepest = 1e6  # differencing costs six digits

    def __init__(self, times: Floats, failed: Flags) -> None:
        super().__init__(times, failed)
        u = np.maximum(log_ratio(times, self.last[:, None]), FAR_LEFT)
        r = np.maximum(self.r, 1)
        top = np.where(self.r > 0, np.where(failed, u, FAR_LEFT).max(axis=1), 0.0)
        self.arithmetic = top + np.log1p(failure_sum(np.expm1(u - top[:, None]), failed) / r)
        self.geometric = failure_sum(u, failed) / r
        # The difference of those two logarithms, summed from terms that are all positive.
        self.spread = failure_sum(excess(u - self.arithmetic[:, None]), failed) / r
        self.survivors, self.copies = distinct_survivors(u, failed)
        self.jacobian = -self.r * (np.log(self.last) + self.geometric)

    @classmethod
    def can_spike(cls, time: Floats, held: float) -> Flags:
        return np.zeros(time.shape, dtype=bool)

    def width(self, log_spread: Floats) -> Floats:
        return np.minimum(np.exp(-log_spread / 2), 1)

    def first_spread(self, held: Floats | None) -> Floats:
        if held is not None:
            return np.maximum(self.arithmetic - held, 0)
        return np.log(1 / self.geometric**2 - 1 / self.geometric)

    def section(self, log_spread: Floats) -> Section:
        k, r = np.exp(log_spread), self.r
        peak = r * (gamma_peak(k) - k * self.spread) + self.jacobian

        def at(loc: Floats) -> tuple[Floats, Floats, Floats]:
            w, offset = self.survivors - loc[:, None], self.arithmetic - loc
            log_r, hazard = gamma_tail(k[:, None], w)
            hazard_slope = hazard * (hazard - k[:, None] * np.expm1(w))
            return (
                peak - r * k * excess(offset) + (self.copies * log_r).sum(axis=1),
                r * k * np.expm1(offset) + (self.copies * hazard).sum(axis=1),
                -r * k * np.exp(offset) - (self.copies * hazard_slope).sum(axis=1),
            )

        return at

    def best_loc(self, log_spread: Floats) -> Floats:
        section = self.section(log_spread)
        return root(
            lambda loc: section(loc)[1:],
            self.arithmetic / 2 + 0 * log_spread,
            self.width(log_spread),
        )

    def maximise(self, fixed: Fixed) -> tuple[Floats, Floats]:
        """Tails are costly, so Newton's method moves both coordinates at once, and leaves a row
        when it arrives. The few that do not arrive get the usual search, which is slow but sure."""
        if fixed:
            return super().maximise(fixed)
        log_spread = self.first_spread(None)
        loc, left = self.best_loc(log_spread), np.ones(len(self.r), dtype=bool)
        for _ in range(10):
            d = self._only(left).derivatives(loc[left], log_spread[left])
            slope, bend = d.profile()
            step = np.clip(slope / np.abs(bend), -1, 1)
            move = -(d.slope_loc + d.bend_mixed * step) / d.bend_loc
            loc[left] += move
            log_spread[left] += step
            small = np.abs(step) + np.abs(move) / self.width(log_spread[left]) < 1e-6
            left[left] = ~(small & (bend < 0) & np.isfinite(d).all(axis=0))
            if not left.any():
                return loc, log_spread
        loc[left], log_spread[left] = Likelihood.maximise(self._only(left), fixed)
        return loc, log_spread

    def _only(self, rows: Flags) -> Self:
        part = copy(self)
        vars(part).update({name: x[rows] for name, x in vars(self).items() if np.ndim(x)})
        return part

    def derivatives(self, loc: Floats, log_spread: Floats) -> Derivatives:
        nearby = np.array([self.section(log_spread + j * STEP)(loc) for j in range(-2, 3)])
        values, slopes = nearby[:, 0] - nearby[2, 0], nearby[:, 1]
        value, slope, curvature = nearby[2]
        return Derivatives(
            value,
            slope,
            slope_spread=SLOPE @ values,
            bend_loc=curvature,
            bend_mixed=SLOPE @ slopes,
            bend_spread=CURVATURE @ values,
        )

    def coordinate(self, name: str, value: float) -> Floats:
        if name == "rate":
            return -np.log(value * self.last)
        return np.full_like(self.r, np.log(value))

    def params(self, loc: Floats, log_spread: Floats) -> dict[str, Floats]:
        return {"shape": np.exp(log_spread), "rate": np.exp(log_spread) * np.exp(-loc) / self.last}

    def quantile(self, p: Floats, loc: Floats, log_spread: Floats) -> Floats:
        k = np.exp(log_spread)
        small = (np.log(p) + special.gammaln(k + 1)) / k  # ln x from F = x^k / k!
        w = np.where(small < -40, small - log_spread, np.log(special.gammaincinv(k, p) / k))
        return self.last * np.exp(loc + w)

    def log_reliability(self, t: Floats, loc: Floats, log_spread: Floats) -> Floats:
        u = np.maximum(log_ratio(np.maximum(t, 0), self.last), FAR_LEFT)
        return gamma_tail(np.exp(log_spread), u - loc)[0]


def distinct_survivors(u: Floats, failed: Flags) -> tuple[Floats, Floats]:
    """Each row's distinct survivors and the number at each, padded with survivors at time 0.

    Each costs an incomplete gamma function, and in grouped or resampled data most are ties.
    """
    ordered = np.sort(np.where(failed, FAR_LEFT, u), axis=1)
    counts = ordered > FAR_LEFT
    place = np.cumsum(np.diff(ordered, axis=1, prepend=FAR_LEFT) > 0, axis=1) - 1
    shape = len(u), place.max(initial=0) + 1
    cells = (place + shape[1] * np.arange(len(u))[:, None])[counts]
    values = np.full(shape, FAR_LEFT)
    values.flat[cells] = ordered[counts]
    return values, np.bincount(cells, minlength=values.size).reshape(shape).astype(float)
