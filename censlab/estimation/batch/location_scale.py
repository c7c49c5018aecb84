"""SEV and normal likelihoods, and on log times their twins, the Weibull and the lognormal.

The data y (times or log times) are standardised to u = (y - largest y) / unit, with the unit
chosen to put the failures' mean at -1. Then a is mu on that scale, b is ln sigma, and
z = (u - a) / exp(b). Nothing depends on the unit of time, and exp(u / sigma) cannot overflow.
"""

from collections.abc import Mapping
from functools import cached_property
from typing import ClassVar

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
from censlab.laws.normal_and_gamma import normal_hazard


class LocationScale(Likelihood):
    """The standardisation, and the way back to mu and sigma."""

    a_name = "mu"
    b_name: ClassVar[str | None] = "sigma"

    def __init__(self, times: Floats, failed: Flags) -> None:
        super().__init__(times, failed)
        self.origin = np.log(self.last) if self.on_log_times else self.last
        y = self._from_last(times, self.last[:, None])
        mean = failure_sum(y, failed) / np.maximum(self.r, 1)
        self.unit = np.where(mean < 0, -mean, 1.0)
        y /= self.unit[:, None]
        self.u, self.mean, self.failed = np.maximum(y, FAR_LEFT, out=y), mean / self.unit, failed
        # A density in u becomes one in time through du/dt = 1 / unit, or 1 / (unit * t).
        self.jacobian = -self.r * np.log(self.unit)
        if self.on_log_times:
            self.jacobian -= self.r * (self.origin + mean)

    def _from_last(self, times: Floats, last: Floats) -> Floats:
        return log_ratio(times, last) if self.on_log_times else times - last

    def z(self, t: Floats, a: Floats, b: Floats) -> Floats:
        """The standard variable at time t."""
        t = np.maximum(t, 0) if self.on_log_times else t
        return (self._from_last(t, self.last) / self.unit - a) / np.exp(b)

    def time(self, z: Floats, a: Floats, b: Floats) -> Floats:
        """The time at which the standard variable is z."""
        y = self.unit * (a + np.exp(b) * z)
        if not self.on_log_times:
            return self.last + y
        return np.where(np.abs(y) < 1, self.last * np.exp(y), np.exp(self.origin + y))

    @classmethod
    def can_spike(cls, time: Floats, held: float) -> Flags:
        return (np.log(time) if cls.on_log_times else time) == held

    def first_b(self, held: Floats | None) -> Floats:
        if held is None:
            return np.full_like(self.r, -0.35)
        return np.log(np.maximum(np.abs(held), np.abs(held - self.mean)))

    def coordinate(self, name: str, value: float) -> Floats:
        return (value - self.origin) / self.unit if name == "mu" else np.log(value / self.unit)

    def params(self, a: Floats, b: Floats) -> dict[str, Floats]:
        return {"mu": self.origin + self.unit * a, "sigma": self.unit * np.exp(b)}

    def stretch(self, params: Mapping[str, Floats]) -> Mapping[str, Floats]:
        return {"mu": self.unit, "sigma": params["sigma"]}


class Sev(LocationScale):
    """l = -r ln sigma + (sum of z over the failures) - (sum of exp(z) over all units)."""

    allows_negative = True

    def _log_total(self, sigma: Floats) -> Floats:
        return np.log(np.exp(self.u / sigma[:, None]).sum(axis=1))

    def _moments(self, sigma: Floats) -> tuple[Floats, Floats, Floats]:
        """The total of the weights exp(u / sigma), and the weighted mean and variance of u."""
        weights = self.u * (1 / sigma)[:, None]
        total = np.einsum("ij->i", np.exp(weights, out=weights))
        weights *= self.u
        mean = np.einsum("ij->i", weights) / total
        return total, mean, np.vecdot(weights, self.u) / total - mean**2

    def profile_equation(self, b: Floats) -> tuple[Floats, Floats]:
        # sigma = (weighted mean of all u) - (plain mean of the failures' u)
        sigma = np.exp(b)
        _, mean, variance = self._moments(sigma)
        ratio = (mean - self.mean) / sigma
        return ratio - 1, -ratio - variance / sigma**2

    def best_a(self, b: Floats) -> Floats:
        sigma = np.exp(b)
        return sigma * (self._log_total(sigma) - np.log(self.r))

    def section(self, b: Floats) -> Section:
        sigma, r = np.exp(b), self.r
        log_total = self._log_total(sigma)

        def at(a: Floats) -> tuple[Floats, Floats, Floats]:
            hazards = np.exp(log_total - a / sigma)
            value = r * ((self.mean - a) / sigma - b) - hazards + self.jacobian
            return value, (hazards - r) / sigma, -hazards / sigma**2

        return at

    def derivatives(self, a: Floats, b: Floats) -> Derivatives:
        sigma, r = np.exp(b), self.r
        total, mean, variance = self._moments(sigma)
        hazards = total * np.exp(-a / sigma)
        z_weighted, z_failures = (mean - a) / sigma, (self.mean - a) / sigma
        return Derivatives(
            value=r * (z_failures - b) - hazards + self.jacobian,
            a=(hazards - r) / sigma,
            b=hazards * z_weighted - r * (z_failures + 1),
            aa=-hazards / sigma**2,
            ab=(r - hazards * (1 + z_weighted)) / sigma,
            bb=r * z_failures - hazards * (z_weighted + z_weighted**2 + variance / sigma**2),
        )

    def quantile(self, p: Floats, a: Floats, b: Floats) -> Floats:
        return self.time(np.log(-np.log1p(-p)), a, b)

    def log_reliability(self, t: Floats, a: Floats, b: Floats) -> Floats:
        return -np.exp(self.z(t, a, b))


class Weibull(Sev):
    """The SEV on log times, with mu = ln scale and sigma = 1 / shape."""

    a_name, b_name = "scale", "shape"
    on_log_times, allows_negative = True, False

    @classmethod
    def can_spike(cls, time: Floats, held: float) -> Flags:
        return time == held

    def coordinate(self, name: str, value: float) -> Floats:
        if name == "scale":
            return log_ratio(np.array([value]), self.last) / self.unit
        return -np.log(value * self.unit)

    def params(self, a: Floats, b: Floats) -> dict[str, Floats]:
        return {"shape": np.exp(-b) / self.unit, "scale": self.time(np.zeros(1), a, b)}

    def stretch(self, params: Mapping[str, Floats]) -> Mapping[str, Floats]:
        return {"shape": params["shape"], "scale": params["scale"] * self.unit}


class Iterated(LocationScale):
    """For a law whose best location has no formula."""

    def best_a(self, b: Floats) -> Floats:
        section = self.section(b)
        return root(lambda a: section(a)[1:], self.mean + 0 * b, self.width(b))


class Normal(Iterated):
    """l = sum over failures of (ln phi(z) - ln sigma) + sum over survivors of ln(1 - Phi(z))."""

    allows_negative = True

    @cached_property
    def _summary(self) -> tuple[Floats, Floats, Floats]:
        squares = failure_sum((self.u - self.mean[:, None]) ** 2, self.failed)
        return squares, *survivors(self.u, self.failed)

    def derivatives(self, a: Floats, b: Floats) -> Derivatives:
        squares, u, copies = self._summary
        sigma, r = np.exp(b), self.r
        z_sum = r * (self.mean - a) / sigma
        z_squares = (squares + r * (self.mean - a) ** 2) / sigma**2
        z = (u - a[:, None]) / sigma[:, None]
        h = normal_hazard(z)
        h_slope = np.where(z < 1e3, h * (h - z), 1 - 1 / z**2)  # far out, h - z cancels

        def total(terms: Floats) -> Floats:
            return copies * terms.sum(axis=1)

        failures = -z_squares / 2 - r * (b + np.log(2 * np.pi) / 2)
        return Derivatives(
            value=failures + total(special.log_ndtr(-z)) + self.jacobian,
            a=(z_sum + total(h)) / sigma,
            b=z_squares - r + total(z * h),
            aa=-(r + total(h_slope)) / sigma**2,
            ab=-(2 * z_sum + total(h + z * h_slope)) / sigma,
            bb=-2 * z_squares - total(z * (h + z * h_slope)),
        )

    def quantile(self, p: Floats, a: Floats, b: Floats) -> Floats:
        return self.time(special.ndtri(p), a, b)

    def log_reliability(self, t: Floats, a: Floats, b: Floats) -> Floats:
        return special.log_ndtr(-self.z(t, a, b))


class Lognormal(Normal):
    """The normal on log times."""

    on_log_times, allows_negative = True, False
