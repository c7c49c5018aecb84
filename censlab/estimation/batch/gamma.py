"""The gamma likelihood.

With k the shape and w = ln(t / mean), a failure contributes

    ln f(t) = [k ln k - k - ln Gamma(k)] - k (exp(w) - 1 - w) - ln t,

a form in which nothing large cancels, however great the shape. a = ln(mean / last time), b = ln k.
"""

import numpy as np
from scipy import special

from censlab.estimation.batch.base import (
    FAR_LEFT,
    Derivatives,
    Likelihood,
    Section,
    failure_sum,
    log_ratio,
    survivors,
)
from censlab.estimation.batch.newton import root
from censlab.inputs import Flags, Floats
from censlab.laws.normal_and_gamma import excess, gamma_peak, gamma_tail

# The incomplete gamma function has no handy derivative in its shape, so b is differenced.
STEP = 2e-3
SLOPE = np.array([1, -8, 0, 8, -1]) / (12 * STEP)
CURVATURE = np.array([-1, 16, -30, 16, -1]) / (12 * STEP**2)


class Gamma(Likelihood):
    """The failures enter through their arithmetic and geometric means alone."""

    a_name, b_name = "rate", "shape"
    tilt, on_log_times, location_scale = 1.0, True, False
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
        self.survivors, self.copies = survivors(u, failed)
        self._a = self.arithmetic / 2
        self.jacobian = -self.r * (np.log(self.last) + self.geometric)

    @classmethod
    def can_spike(cls, time: Floats, held: float) -> Flags:
        return np.zeros(time.shape, dtype=bool)

    def width(self, b: Floats) -> Floats:
        return np.minimum(np.exp(-b / 2), 1)

    def first_b(self, held: Floats | None) -> Floats:
        if held is not None:
            return np.maximum(self.arithmetic - held, 0)
        return np.log(1 / self.geometric**2 - 1 / self.geometric)

    def section(self, b: Floats) -> Section:
        k, r = np.exp(b), self.r
        peak = r * (gamma_peak(k) - k * self.spread) + self.jacobian

        def at(a: Floats) -> tuple[Floats, Floats, Floats]:
            w, offset = self.survivors - a[:, None], self.arithmetic - a
            log_r, hazard = gamma_tail(k[:, None], w)
            hazard_slope = hazard * (hazard - k[:, None] * np.expm1(w))
            return (
                peak - r * k * excess(offset) + self.copies * log_r.sum(axis=1),
                r * k * np.expm1(offset) + self.copies * hazard.sum(axis=1),
                -r * k * np.exp(offset) - self.copies * hazard_slope.sum(axis=1),
            )

        return at

    def best_a(self, b: Floats) -> Floats:
        section = self.section(b)
        return root(lambda a: section(a)[1:], self.arithmetic / 2 + 0 * b, self.width(b))

    def profile_equation(self, b: Floats) -> tuple[Floats, Floats]:
        # Tails are costly here, so each search for a starts where the last one ended.
        section = self.section(b)
        self._a = root(lambda a: section(a)[1:], self._a, self.width(b))
        return self.derivatives(self._a, b).profile()

    def derivatives(self, a: Floats, b: Floats) -> Derivatives:
        nearby = np.array([self.section(b + j * STEP)(a) for j in range(-2, 3)])
        values, slopes = nearby[:, 0] - nearby[2, 0], nearby[:, 1]
        value, slope, curvature = nearby[2]
        return Derivatives(
            value, slope, b=SLOPE @ values, aa=curvature, ab=SLOPE @ slopes, bb=CURVATURE @ values
        )

    def coordinate(self, name: str, value: float) -> Floats:
        if name == "rate":
            return -np.log(value * self.last)
        return np.full_like(self.r, np.log(value))

    def params(self, a: Floats, b: Floats) -> dict[str, Floats]:
        return {"shape": np.exp(b), "rate": np.exp(b) * np.exp(-a) / self.last}

    def quantile(self, p: Floats, a: Floats, b: Floats) -> Floats:
        k = np.exp(b)
        small = (np.log(p) + special.gammaln(k + 1)) / k  # ln x from F = x^k / k!
        w = np.where(small < -40, small - b, np.log(special.gammaincinv(k, p) / k))
        return self.last * np.exp(a + w)

    def log_reliability(self, t: Floats, a: Floats, b: Floats) -> Floats:
        u = np.maximum(log_ratio(np.maximum(t, 0), self.last), FAR_LEFT)
        return gamma_tail(np.exp(b), u - a)[0]
