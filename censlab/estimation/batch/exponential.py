"""The exponential likelihoods, which depend on the data through r and the total time on test."""

from collections.abc import Mapping

import numpy as np

from censlab.estimation.batch.base import Derivatives, Fixed, Likelihood, Section
from censlab.inputs import Flags, Floats


class Exponential(Likelihood):
    """l = r ln rate - rate * T, with T the sum of the times. loc = -ln rate; there is no spread."""

    loc_name, spread_name = "rate", None

    def __init__(self, times: Floats, failed: Flags) -> None:
        super().__init__(times, failed)
        self.total = times.sum(axis=1)

    def best_loc(self, log_spread: Floats) -> Floats:
        return np.log(self.total / self.r) + 0 * log_spread

    def section(self, log_spread: Floats) -> Section:
        def at(loc: Floats) -> tuple[Floats, Floats, Floats]:
            expected = self.total * np.exp(-loc)
            return -self.r * loc - expected, expected - self.r, -expected

        return at

    def derivatives(self, loc: Floats, log_spread: Floats) -> Derivatives:
        value, slope, curvature = self.section(log_spread)(loc)
        zero = np.zeros_like(value)
        return Derivatives(
            value,
            slope_loc=slope,
            slope_spread=zero,
            bend_loc=curvature,
            bend_mixed=zero,
            bend_spread=zero,
        )

    def coordinate(self, name: str, value: float) -> Floats:
        return np.full_like(self.r, -np.log(value))

    def params(self, loc: Floats, log_spread: Floats) -> dict[str, Floats]:
        return {"rate": np.exp(-loc)}

    def quantile(self, p: Floats, loc: Floats, log_spread: Floats) -> Floats:
        return -np.log1p(-p) * np.exp(loc)

    def log_reliability(self, t: Floats, loc: Floats, log_spread: Floats) -> Floats:
        return -np.maximum(t, 0) * np.exp(-loc)


class Exponential2(Likelihood):
    """l = -r ln scale - T / scale, with T the time on test beyond the threshold.

    loc = threshold - first failure, and log_spread = ln scale. The likelihood rises with loc until
    it drops to zero at loc = 0. Its peak is a corner, so the usual theory does not cover the
    threshold: its standard error is that of a minimum, which is independent of the scale's
    estimate, and twice the fall in l is chi-square on 2 degrees of freedom, not 1.
    """

    loc_name, spread_name = "threshold", "scale"
    loc_degrees = 2

    def __init__(self, times: Floats, failed: Flags) -> None:
        super().__init__(times, failed)
        first = np.where(failed, times, np.inf).min(axis=1)
        self.first = np.where(self.r > 0, first, self.last)
        self.beyond = times - self.first[:, None]

    def best_loc(self, log_spread: Floats) -> Floats:
        return np.zeros_like(log_spread)

    def _on_test(self, loc: Floats) -> tuple[Floats, Floats]:
        """The time on test past the threshold, and the number of units that reach it."""
        past = self.beyond - loc[:, None]
        return np.maximum(past, 0).sum(axis=1), (past >= 0).sum(axis=1, dtype=float)

    def maximise(self, fixed: Fixed) -> tuple[Floats, Floats]:
        loc = (
            self.coordinate("threshold", fixed["threshold"]) if "threshold" in fixed else 0 * self.r
        )
        if "scale" in fixed:
            return loc, self.coordinate("scale", fixed["scale"])
        return loc, np.log(self._on_test(loc)[0] / self.r)

    def derivatives(self, loc: Floats, log_spread: Floats) -> Derivatives:
        scale = np.exp(log_spread)
        total, units = self._on_test(loc)
        value = np.where((loc <= 0) | (self.r == 0), -self.r * log_spread - total / scale, -np.inf)
        slope, expected = units / scale, total / scale
        return Derivatives(
            value,
            slope,
            slope_spread=expected - self.r,
            bend_loc=0 * slope,
            bend_mixed=-slope,
            bend_spread=-expected,
        )

    def variances(self, d: Derivatives, fixed: Fixed) -> tuple[Floats, Floats]:
        zero = np.zeros_like(d.value)
        # The first failure among m units exceeds the threshold by an exponential of mean scale / m.
        return (
            zero if "threshold" in fixed else d.slope_loc**-2.0,
            zero if "scale" in fixed else 1 / self.r,
        )

    def correlation(self, loc: Floats, log_spread: Floats) -> Floats:
        return np.zeros_like(loc)

    def edge(self, log_spread: Floats, floor: float, side: int) -> Floats:
        return self.best_loc(log_spread) if side > 0 else super().edge(log_spread, floor, side)

    def coordinate(self, name: str, value: float) -> Floats:
        return value - self.first if name == "threshold" else np.full_like(self.r, np.log(value))

    def params(self, loc: Floats, log_spread: Floats) -> dict[str, Floats]:
        return {"threshold": self.first + loc, "scale": np.exp(log_spread)}

    def stretch(self, params: Mapping[str, Floats]) -> Mapping[str, Floats]:
        return {"threshold": np.ones_like(self.r), "scale": params["scale"]}

    def quantile(self, p: Floats, loc: Floats, log_spread: Floats) -> Floats:
        return self.first + loc - np.log1p(-p) * np.exp(log_spread)

    def log_reliability(self, t: Floats, loc: Floats, log_spread: Floats) -> Floats:
        return -np.maximum(t - self.first - loc, 0) * np.exp(-log_spread)
