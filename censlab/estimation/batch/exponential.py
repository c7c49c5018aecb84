"""The exponential likelihoods, which depend on the data through r and the total time on test."""

from collections.abc import Mapping

import numpy as np

from censlab.estimation.batch.base import Derivatives, Fixed, Likelihood, Section
from censlab.inputs import Flags, Floats


class Exponential(Likelihood):
    """l = r ln rate - rate * T, with T the sum of all the times. a = -ln rate; b is unused."""

    a_name, b_name = "rate", None

    def __init__(self, times: Floats, failed: Flags) -> None:
        super().__init__(times, failed)
        self.total = times.sum(axis=1)

    def best_a(self, b: Floats) -> Floats:
        return np.log(self.total / self.r) + 0 * b

    def section(self, b: Floats) -> Section:
        def at(a: Floats) -> tuple[Floats, Floats, Floats]:
            expected = self.total * np.exp(-a)
            return -self.r * a - expected, expected - self.r, -expected

        return at

    def derivatives(self, a: Floats, b: Floats) -> Derivatives:
        value, slope, curvature = self.section(b)(a)
        zero = np.zeros_like(value)
        return Derivatives(value, a=slope, b=zero, aa=curvature, ab=zero, bb=zero)

    def coordinate(self, name: str, value: float) -> Floats:
        return np.full_like(self.r, -np.log(value))

    def params(self, a: Floats, b: Floats) -> dict[str, Floats]:
        return {"rate": np.exp(-a)}

    def quantile(self, p: Floats, a: Floats, b: Floats) -> Floats:
        return -np.log1p(-p) * np.exp(a)

    def log_reliability(self, t: Floats, a: Floats, b: Floats) -> Floats:
        return -np.maximum(t, 0) * np.exp(-a)


class Exponential2(Likelihood):
    """l = -r ln scale - T / scale, with T the time on test beyond the threshold.

    a = threshold - first failure, and b = ln scale. The likelihood rises with a until it drops to
    zero at a = 0. Its peak is a corner, so the usual theory does not cover the threshold: its
    standard error is that of a minimum, and twice the fall in l is chi-square on 2 degrees of
    freedom, not 1.
    """

    a_name, b_name = "threshold", "scale"
    a_degrees, allows_negative = 2, True

    def __init__(self, times: Floats, failed: Flags) -> None:
        super().__init__(times, failed)
        first = np.where(failed, times, np.inf).min(axis=1)
        self.first = np.where(self.r > 0, first, self.last)
        self.beyond = times - self.first[:, None]

    def best_a(self, b: Floats) -> Floats:
        return np.zeros_like(b)

    def _on_test(self, a: Floats) -> tuple[Floats, Floats]:
        """The time on test past the threshold, and the number of units that reach it."""
        past = self.beyond - a[:, None]
        return np.maximum(past, 0).sum(axis=1), (past >= 0).sum(axis=1, dtype=float)

    def maximise(self, fixed: Fixed) -> tuple[Floats, Floats]:
        a = self.coordinate("threshold", fixed["threshold"]) if "threshold" in fixed else 0 * self.r
        if "scale" in fixed:
            return a, self.coordinate("scale", fixed["scale"])
        return a, np.log(self._on_test(a)[0] / self.r)

    def derivatives(self, a: Floats, b: Floats) -> Derivatives:
        scale = np.exp(b)
        total, units = self._on_test(a)
        value = np.where((a <= 0) | (self.r == 0), -self.r * b - total / scale, -np.inf)
        slope, expected = units / scale, total / scale
        return Derivatives(value, slope, b=expected - self.r, aa=0 * slope, ab=-slope, bb=-expected)

    def variances(self, d: Derivatives, fixed: Fixed) -> tuple[Floats, Floats]:
        zero = np.zeros_like(d.value)
        # The first failure among m units exceeds the threshold by an exponential of mean scale / m.
        return zero if "threshold" in fixed else d.a**-2.0, zero if "scale" in fixed else 1 / self.r

    def edge(self, b: Floats, floor: float, side: int) -> Floats:
        return self.best_a(b) if side > 0 else super().edge(b, floor, side)

    def coordinate(self, name: str, value: float) -> Floats:
        return value - self.first if name == "threshold" else np.full_like(self.r, np.log(value))

    def params(self, a: Floats, b: Floats) -> dict[str, Floats]:
        return {"threshold": self.first + a, "scale": np.exp(b)}

    def stretch(self, params: Mapping[str, Floats]) -> Mapping[str, Floats]:
        return {"threshold": np.ones_like(self.r), "scale": params["scale"]}

    def quantile(self, p: Floats, a: Floats, b: Floats) -> Floats:
        return self.first + a - np.log1p(-p) * np.exp(b)

    def log_reliability(self, t: Floats, a: Floats, b: Floats) -> Floats:
        return -np.maximum(t - self.first - a, 0) * np.exp(-b)
