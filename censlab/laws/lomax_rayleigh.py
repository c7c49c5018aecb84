"""The Lomax-Rayleigh law truncated to [a, b], together with all its limits.

Let w = (t^2 - a^2) / (b^2 - a^2) and c = (b^2 - a^2) / (theta + a^2). Then

    s = ln(1 + c w) / ln(1 + c)

runs from 0 to 1, and is exponential with rate k = alpha ln(1 + c), truncated at 1. Written in c and
k, nothing cancels as alpha nears 0, and the limits of the family are ordinary points: k = 0 is
alpha -> 0, c = 0 is theta -> infinity, and the largest c is theta -> 0.
"""

from typing import Any

import numpy as np

from censlab.inputs import Distribution, Floats
from censlab.laws.custom_law import ByQuantiles

TINY = 1e-100  # stands for 0 in c and k, where each formula is 0 / 0


def position(t: Any, a: Any, b: Any, c: Any) -> tuple[Floats, Floats]:
    """s and 1 - s, each with all its digits."""
    w, rest = (t - a) / (b - a) * (t + a) / (b + a), (b - t) / (b - a) * (b + t) / (b + a)
    return np.log1p(c * w) / np.log1p(c), np.log1p(c * rest / (1 + c * w)) / np.log1p(c)


def log_slope(t: Any, s: Floats, a: Any, b: Any, c: Any) -> Floats:
    """ln(ds/dt)."""
    return np.log(2 * t / (b - a) / (b + a) * (c / np.log1p(c))) - s * np.log1p(c)


def log_survival(s: Floats, rest: Floats, k: Any) -> Floats:
    """ln R, from s and 1 - s."""
    early = np.expm1(-k * s) / np.expm1(-k)
    return np.where(
        early < 0.5, np.log1p(-early), np.log(np.expm1(-k * rest) / np.expm1(-k)) - k * s
    )


def time_at(s: Floats, a: Any, b: Any, c: Any) -> Floats:
    """The inverse of `position`."""
    return np.sqrt(a * a + (b - a) * (b + a) * np.expm1(s * np.log1p(c)) / c)


def share_at(p: Floats, k: Any) -> Floats:
    """The p-quantile of s."""
    return -np.log1p(p * np.expm1(-k)) / k


class Truncated(ByQuantiles):
    """`given` is (c, k); SciPy keeps the ends as `a` and `b`."""

    @np.errstate(all="ignore")
    def _logpdf(self, x: Floats) -> Floats:
        c, k = self.given
        s, _ = position(x, self.a, self.b, c)
        return np.log(k / -np.expm1(-k)) - k * s + log_slope(x, s, self.a, self.b, c)

    @np.errstate(all="ignore")
    def _logsf(self, x: Floats) -> Floats:
        c, k = self.given
        return log_survival(*position(x, self.a, self.b, c), k)

    def _sf(self, x: Floats) -> Floats:
        return np.exp(self._logsf(x))

    def _cdf(self, x: Floats) -> Floats:
        return -np.expm1(self._logsf(x))

    def _ppf(self, p: Floats) -> Floats:
        c, k = self.given
        return np.clip(time_at(share_at(p, k), self.a, self.b, c), self.a, self.b)

    def _isf(self, p: Floats) -> Floats:
        c, k = self.given
        s = share_at(1 - p, k) if k < 1 else -np.log(np.exp(-k) - p * np.expm1(-k)) / k
        return np.clip(time_at(np.maximum(s, 0), self.a, self.b, c), self.a, self.b)


def truncated(a: float, b: float, c: float, k: float, name: str) -> Distribution:
    """The frozen law."""
    return Truncated((max(c, TINY), max(k, TINY)), a=a, b=b, name=name)()
