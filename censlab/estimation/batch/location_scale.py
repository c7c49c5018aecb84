"""SEV and normal likelihoods, and on log times their twins, the Weibull and the lognormal.

The data y (times or log times) are standardised to u = (y - largest y) / unit, with the unit
chosen to put the failures' mean at -1. On that scale loc is mu, log_spread is ln sigma, and
z = (u - loc) / sigma. Nothing depends on the unit of time, and exp(u / sigma) cannot overflow.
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
from censlab.laws import standard
from censlab.laws.normal_and_gamma import normal_hazard


class LocationScale(Likelihood):
    """The standardisation, and the way back to mu and sigma."""

    loc_name = "mu"
    spread_name: ClassVar[str | None] = "sigma"
    law: ClassVar[type[standard.Law]]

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

    def z(self, t: Floats, loc: Floats, log_spread: Floats) -> Floats:
        """The standard variable at time t."""
        t = np.maximum(t, 0) if self.on_log_times else t
        return (self._from_last(t, self.last) / self.unit - loc) / np.exp(log_spread)

    def time(self, z: Floats, loc: Floats, log_spread: Floats) -> Floats:
        """The time at which the standard variable is z."""
        y = self.unit * (loc + np.exp(log_spread) * z)
        if not self.on_log_times:
            return self.last + y
        return np.where(np.abs(y) < 1, self.last * np.exp(y), np.exp(self.origin + y))

    def quantile(self, p: Floats, loc: Floats, log_spread: Floats) -> Floats:
        return self.time(self.law.z_of(-np.log1p(-p)), loc, log_spread)

    def log_reliability(self, t: Floats, loc: Floats, log_spread: Floats) -> Floats:
        return self.law.log_r(self.z(t, loc, log_spread))

    @classmethod
    def can_spike(cls, time: Floats, held: float) -> Flags:
        return (np.log(time) if cls.on_log_times else time) == held

    def first_spread(self, held: Floats | None) -> Floats:
        if held is None:
            return np.full_like(self.r, -0.35)
        return np.log(np.maximum(np.abs(held), np.abs(held - self.mean)))

    def coordinate(self, name: str, value: float) -> Floats:
        return (value - self.origin) / self.unit if name == "mu" else np.log(value / self.unit)

    def params(self, loc: Floats, log_spread: Floats) -> dict[str, Floats]:
        return {"mu": self.origin + self.unit * loc, "sigma": self.unit * np.exp(log_spread)}

    def stretch(self, params: Mapping[str, Floats]) -> Mapping[str, Floats]:
        return {"mu": self.unit, "sigma": params["sigma"]}


class Sev(LocationScale):
    """l = -r ln sigma + (sum of z over the failures) - (sum of exp(z) over all units)."""

    law = standard.Sev

    def _log_total(self, sigma: Floats) -> Floats:
        return np.log(np.exp(self.u / sigma[:, None]).sum(axis=1))

    def _moments(self, sigma: Floats) -> tuple[Floats, Floats, Floats]:
        """The total of the weights exp(u / sigma), and the weighted mean and variance of u."""
        weights = self.u * (1 / sigma)[:, None]
        total = np.einsum("ij->i", np.exp(weights, out=weights))
        weights *= self.u
        mean = np.einsum("ij->i", weights) / total
        return total, mean, np.vecdot(weights, self.u) / total - mean**2

    def profile_equation(self, log_spread: Floats) -> tuple[Floats, Floats]:
        # sigma = (weighted mean of all u) - (plain mean of the failures' u)
        sigma = np.exp(log_spread)
        _, mean, variance = self._moments(sigma)
        ratio = (mean - self.mean) / sigma
        return ratio - 1, -ratio - variance / sigma**2

    def best_loc(self, log_spread: Floats) -> Floats:
        sigma = np.exp(log_spread)
        return sigma * (self._log_total(sigma) - np.log(self.r))

    def section(self, log_spread: Floats) -> Section:
        sigma, r = np.exp(log_spread), self.r
        log_total = self._log_total(sigma)

        def at(loc: Floats) -> tuple[Floats, Floats, Floats]:
            hazards = np.exp(log_total - loc / sigma)
            value = r * ((self.mean - loc) / sigma - log_spread) - hazards + self.jacobian
            return value, (hazards - r) / sigma, -hazards / sigma**2

        return at

    def derivatives(self, loc: Floats, log_spread: Floats) -> Derivatives:
        sigma, r = np.exp(log_spread), self.r
        total, mean, variance = self._moments(sigma)
        hazards = total * np.exp(-loc / sigma)
        z_weighted, z_failures = (mean - loc) / sigma, (self.mean - loc) / sigma
        return Derivatives(
            value=r * (z_failures - log_spread) - hazards + self.jacobian,
            slope_loc=(hazards - r) / sigma,
            slope_spread=hazards * z_weighted - r * (z_failures + 1),
            bend_loc=-hazards / sigma**2,
            bend_mixed=(r - hazards * (1 + z_weighted)) / sigma,
            bend_spread=r * z_failures
            - hazards * (z_weighted + z_weighted**2 + variance / sigma**2),
        )


class ShapeScale(LocationScale):
    """A law on log times, with mu = ln scale and sigma = 1 / shape."""

    loc_name, spread_name = "scale", "shape"
    on_log_times = True

    @classmethod
    def can_spike(cls, time: Floats, held: float) -> Flags:
        return time == held

    def coordinate(self, name: str, value: float) -> Floats:
        if name == "scale":
            return log_ratio(np.array([value]), self.last) / self.unit
        return -np.log(value * self.unit)

    def params(self, loc: Floats, log_spread: Floats) -> dict[str, Floats]:
        return {
            "shape": np.exp(-log_spread) / self.unit,
            "scale": self.time(np.zeros(1), loc, log_spread),
        }

    def stretch(self, params: Mapping[str, Floats]) -> Mapping[str, Floats]:
        return {"shape": params["shape"], "scale": params["scale"] * self.unit}


class Weibull(ShapeScale, Sev):
    """The SEV on log times."""


class Iterated(LocationScale):
    """For a law whose best location has no formula."""

    def best_loc(self, log_spread: Floats) -> Floats:
        section = self.section(log_spread)
        return root(
            lambda loc: section(loc)[1:], self.mean + 0 * log_spread, self.width(log_spread)
        )


class Normal(Iterated):
    """l = sum over failures of (ln phi(z) - ln sigma) + sum over survivors of ln(1 - Phi(z))."""

    law = standard.Normal

    @cached_property
    def _summary(self) -> tuple[Floats, Floats, Floats]:
        squares = failure_sum((self.u - self.mean[:, None]) ** 2, self.failed)
        return squares, *survivors(self.u, self.failed)

    def derivatives(self, loc: Floats, log_spread: Floats) -> Derivatives:
        squares, u, copies = self._summary
        sigma, r = np.exp(log_spread), self.r
        z_sum = r * (self.mean - loc) / sigma
        z_squares = (squares + r * (self.mean - loc) ** 2) / sigma**2
        z = (u - loc[:, None]) / sigma[:, None]
        h = normal_hazard(z)
        h_slope = np.where(z < 1e3, h * (h - z), 1 - 1 / z**2)  # far out, h - z cancels

        def total(terms: Floats) -> Floats:
            return copies * terms.sum(axis=1)

        failures = -z_squares / 2 - r * (log_spread + np.log(2 * np.pi) / 2)
        return Derivatives(
            value=failures + total(special.log_ndtr(-z)) + self.jacobian,
            slope_loc=(z_sum + total(h)) / sigma,
            slope_spread=z_squares - r + total(z * h),
            bend_loc=-(r + total(h_slope)) / sigma**2,
            bend_mixed=-(2 * z_sum + total(h + z * h_slope)) / sigma,
            bend_spread=-2 * z_squares - total(z * (h + z * h_slope)),
        )


class Lognormal(Normal):
    """The normal on log times."""

    on_log_times = True
