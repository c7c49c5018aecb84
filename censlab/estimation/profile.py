"""Likelihood-ratio intervals from the general likelihood.

A quantity is held at a trial value and all else is maximised. The interval ends where this profile
has fallen by half a chi-square point, and is infinite on a side where it never falls that far.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
from scipy import optimize, special

from censlab.estimation.maximise import Hold, Maximum, Point, maximise
from censlab.inputs import Floats

FAR = 16.0  # a limit for sigma that is further than this, on the log scale, is given as 0 or inf


@dataclass(frozen=True)
class Profile:
    """Each method gives an array: the estimate, then the two ends of its interval."""

    top: Maximum
    level: float

    def sigma(self) -> Floats:
        surface, (beta, sigma) = self.top.surface, self.top.point
        if surface.sigma_held:
            return np.full(3, sigma)
        rest = replace(surface, sigma_held=True)
        ends = self._ends(0.0, lambda s: maximise(rest, Point(beta, sigma * np.exp(s))), -FAR, FAR)
        return sigma * np.exp(np.where(np.abs(ends) < FAR, ends, np.copysign(np.inf, ends)))

    def location(
        self, x: Floats, offset: Callable[[Any], Any] = lambda _: 0.0, least: float = -np.inf
    ) -> Floats:
        """For x beta + offset(sigma). The search goes no lower than `least`."""
        beta, sigma = self.top.point
        if self.top.surface.hold:
            return self._by_sigma(lambda beta, sigma: x @ beta + offset(sigma))
        unit = sigma * np.linalg.norm(x)
        best = x @ beta + offset(sigma)
        found = self._ends(
            best / unit,
            lambda y: self._holding(Hold(x, lambda sigma: y * unit - offset(sigma))),
            min(least, best) / unit,
        )
        return unit * found

    def quantile(self, p: float, x: Floats, least: float = -np.inf) -> Floats:
        law = self.top.surface.law
        z = law.z_of(-np.log1p(-np.float64(p)))
        return self.location(x, lambda sigma: law(0.0, sigma).y_at(z), least)

    def reliability(self, y: float, x: Floats) -> Floats:
        law, (beta, sigma) = self.top.surface.law, self.top.point
        if self.top.surface.hold or np.isinf(y):
            return self._by_sigma(lambda beta, sigma: np.exp(law(x @ beta, sigma).logsf(y)))

        def holding(z: float) -> Maximum:
            return self._holding(Hold(x, lambda sigma: y - law(0.0, sigma).y_at(z)))

        sure, hopeless = law.z_of(np.array([1e-17, 700]))  # R is 1 or 0 to all its digits
        best = law(x @ beta, sigma).z_at(y)
        z = self._ends(float(np.clip(best, sure, hopeless)), holding, sure, hopeless)
        return np.exp(law.log_r(np.array([best, np.where(z[2] < hopeless, z[2], np.inf), z[1]])))

    def _holding(self, hold: Hold) -> Maximum:
        return maximise(replace(self.top.surface, hold=hold), self.top.point)

    def _by_sigma(self, quantity: Callable[[Floats, float], Any]) -> Floats:
        """With mu held, a quantity is a monotone function of sigma."""
        sigmas = np.clip(self.sigma(), 1e-100, 1e100)
        value, *ends = (quantity(*self.top.surface.held(self.top.point.beta, s)) for s in sigmas)
        return np.array([value, *sorted(ends)], dtype=float)

    def _ends(
        self,
        best: float,
        holding: Callable[[float], Maximum],
        least: float = -np.inf,
        most: float = np.inf,
    ) -> Floats:
        target = special.ndtri((1 + self.level) / 2)

        @cache
        def beyond(value: float) -> float:
            """The root of twice the fall, less its target. This is nearly linear on each side."""
            fall = self.top.height - holding(value).height
            return float(np.sqrt(np.clip(2 * fall, 0, 1e6)) - target)

        def end(stride: float) -> float:
            inner, rise = best, 0.0
            while beyond(inner) < 0:
                outer = min(max(inner + stride, least), most)
                if beyond(outer) >= 0 and self.top.surface.rugged:  # look past a gap in the region
                    further = np.clip(best + (outer - best) * 1.25 ** np.arange(1, 14), least, most)
                    outer = max(
                        (x for x in further if beyond(x) < 0),
                        key=lambda x: x * stride,
                        default=outer,
                    )
                if beyond(outer) >= 0:
                    return optimize.brentq(beyond, inner, outer, xtol=1e-8 * abs(stride))
                rise, before = beyond(outer) - beyond(inner), rise
                if (
                    outer == inner
                    or rise < min(before, -1e-3 * beyond(outer))
                    or abs(stride) > 1e30
                ):
                    return most if stride > 0 else least  # the profile has levelled off
                inner, stride = outer, 3 * stride
            return inner

        error = np.sqrt(self.top.cov[0, 0] / self.top.point.sigma**2 + self.top.cov[-1, -1])
        stride = min(target * error, 1.0)
        return np.array([best, end(-stride), end(stride)])
