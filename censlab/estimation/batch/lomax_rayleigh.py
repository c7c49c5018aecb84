"""The Lomax-Rayleigh likelihoods, whose peak may be one of several, or on the boundary.

The working coordinates are log_spread = ln(theta / last time^2) and loc = -ln k, with k, c, s as in
laws/lomax_rayleigh.py. The ends of the truncated law are called `low` and `high` here. For the
plain law they are 0 and the last time, and s is an exponential that is not truncated.

For a given theta the log-likelihood is concave in k. The profile in theta is searched on a grid,
whose two ends are so far out that they are the limits theta -> 0 and theta -> infinity.
"""

from collections.abc import Callable
from typing import Any, ClassVar

import numpy as np
from scipy import special, stats

from censlab.estimation.batch.base import Derivatives, Estimates, Fixed, Likelihood, Section
from censlab.estimation.batch.newton import root
from censlab.inputs import Distribution, Flags, Floats
from censlab.laws import lomax_rayleigh as law

FAR = 36.0  # exp(-36) is below the precision of a float
NO_RATE = 40.0  # the value of loc that stands for k = 0
STEP = 1e-3  # for differences


class LomaxRayleigh(Likelihood):
    """l = r ln k - k (sum of s over all units) + (sum of ln(ds/dt) over the failures)."""

    loc_name = "alpha"
    spread_name: ClassVar[str | None] = "theta"
    on_log_times, one_peak = True, False
    reach = 2 * NO_RATE

    def __init__(self, times: Floats, failed: Flags) -> None:
        super().__init__(times, failed)
        self.times, self.failed = times, failed
        self.first = np.where(failed, times, self.last[:, None]).min(axis=1)
        self.low, self.high = 0 * self.last, self.last

    @classmethod
    def unbounded(cls, first: Floats, last: Floats, fixed: Fixed) -> Flags:
        return np.zeros(first.shape, dtype=bool)

    def width(self, log_spread: Floats) -> Floats:
        return np.ones_like(log_spread)

    def _c(self, log_spread: Floats) -> Floats:
        low, high = self.low / self.last, self.high / self.last
        return (high - low) * (high + low) / (np.exp(log_spread) + low**2)

    def _on_unit_interval(self, log_spread: Floats) -> tuple[Floats, Floats, Floats]:
        """Each unit's s and 1 - s, and the failures' sum of ln(ds/dt)."""
        low, high, c = self.low[:, None], self.high[:, None], self._c(log_spread)[:, None]
        s, rest = law.position(np.maximum(self.times, low), low, high, c)
        slopes = np.where(self.failed, law.log_slope(self.times, s, low, high, c), 0)
        return s, rest, slopes.sum(axis=1)

    def in_k(self, log_spread: Floats) -> tuple[Section, Callable[[], Floats]]:
        """For this theta: k -> (l, its slope, its curvature), and a function giving the best k."""
        s, _, jacobian = self._on_unit_interval(log_spread)
        total, r = s.sum(axis=1), self.r

        def at(k: Floats) -> tuple[Floats, Floats, Floats]:
            return r * np.log(k) - k * total + jacobian, r / k - total, -r / k**2

        return at, lambda: r / total

    def section(self, log_spread: Floats) -> Section:
        in_k, _ = self.in_k(log_spread)

        def at(loc: Floats) -> tuple[Floats, Floats, Floats]:
            k = np.exp(-loc)
            value, slope, curvature = in_k(k)
            return value, -k * slope, k * slope + k * k * curvature

        return at

    def best_loc(self, log_spread: Floats) -> Floats:
        return -np.log(self.in_k(log_spread)[1]())

    def log_alpha(self, loc: Floats, log_spread: Floats) -> Floats:
        return -loc - np.log(np.log1p(self._c(log_spread)))

    def profile(self, log_spread: Floats, fixed: Fixed) -> tuple[Floats, Floats]:
        """The best loc for this theta, or the one that a fixed alpha implies, and l there."""
        in_k, best = self.in_k(log_spread)
        k = fixed["alpha"] * np.log1p(self._c(log_spread)) if "alpha" in fixed else best()
        return -np.log(k), in_k(k)[0]

    def grid(self, spacing: float = 0.7) -> Floats:
        """Values of log_spread, one row each, close together where the profile can turn."""
        smallest = 2 * np.log(self.first / self.last)
        largest = 2 * np.log(self.high / self.last)
        points = min(int(((largest - smallest).max() + 14) / spacing), 600)
        outer = np.array([[10], [15], [FAR]])
        inner = np.linspace(smallest - 7, largest + 7, points)
        return np.concatenate([smallest - outer[::-1], inner, largest + outer])

    def maximise(self, fixed: Fixed) -> tuple[Floats, Floats]:
        self.fixed = fixed
        if "theta" in fixed:
            log_spread = self.coordinate("theta", fixed["theta"])
            return self.profile(log_spread, fixed)[0], log_spread

        def height(log_spread: Floats) -> Floats:
            return self.profile(log_spread, fixed)[1]

        def slopes(log_spread: Floats) -> tuple[Floats, Floats]:
            down, here, up = (
                height(log_spread - STEP),
                height(log_spread),
                height(log_spread + STEP),
            )
            return (up - down) / (2 * STEP), (up - 2 * here + down) / STEP**2

        grid, rows = self.grid(), np.arange(len(self.r))
        heights = np.array([height(log_spread) for log_spread in grid])
        inner = heights[1:-1]
        peaks = np.where((inner > heights[:-2]) & (inner >= heights[2:]), inner, -np.inf)
        candidates = [grid[0], grid[-1]]
        for i in np.argsort(-peaks, axis=0)[:2]:  # each row's two highest peaks
            real, log_spread = np.isfinite(peaks[i, rows]), grid[i + 1, rows]
            if real.any():
                low, high = (
                    np.where(real, grid[i, rows], log_spread),
                    np.where(real, grid[i + 2, rows], log_spread),
                )
                candidates.append(root(slopes, log_spread, 300.0, low, high))
        values = np.nan_to_num([height(log_spread) for log_spread in candidates], nan=-np.inf)
        values[:2] += 1e-10 * self.n  # a tie goes to the limit, not to a huge value
        log_spread = np.array(candidates)[values.argmax(axis=0), rows]
        return self.profile(log_spread, fixed)[0], log_spread

    def derivatives(self, loc: Floats, log_spread: Floats) -> Derivatives:
        down, here, up = (np.array(self.section(log_spread + j * STEP)(loc)) for j in (-1, 0, 1))
        change, bend = (up - down) / (2 * STEP), (up - 2 * here + down) / STEP**2
        return Derivatives(here[0], here[1], change[0], here[2], change[1], bend[0])

    def coordinate(self, name: str, value: float) -> Floats:
        return np.log(value) - 2 * np.log(self.last)

    def params(self, loc: Floats, log_spread: Floats) -> dict[str, Floats]:
        """A limit is reported as 0 or infinity."""
        smallest, largest = self.grid()[[0, -1]]
        theta = np.select(
            [log_spread <= smallest, log_spread >= largest],
            [0, np.inf],
            np.exp(log_spread) * self.last**2,
        )
        alpha = np.select(
            [loc >= NO_RATE, log_spread >= largest],
            [0, np.inf],
            np.exp(self.log_alpha(loc, log_spread)),
        )
        return {"alpha": alpha, "theta": theta}

    def _bends(self, d: Derivatives, loc: Floats, log_spread: Floats) -> tuple[Floats, Floats]:
        """The second derivatives across and along a line of constant alpha."""
        down, here, up = (self.log_alpha(loc, log_spread + j * STEP) for j in (-1, 0, 1))
        tilt, bend = (up - down) / (2 * STEP), up - 2 * here + down  # of loc along that line
        line = (
            d.bend_spread
            + 2 * tilt * d.bend_mixed
            + tilt**2 * d.bend_loc
            + d.slope_loc * bend / STEP**2
        )
        return d.bend_mixed + tilt * d.bend_loc, line

    def correlation(self, loc: Floats, log_spread: Floats) -> Floats:
        mixed, line = self._bends(d := self.derivatives(loc, log_spread), loc, log_spread)
        return mixed / np.sqrt(d.bend_loc * line)

    def estimates(self, loc: Floats, log_spread: Floats, fixed: Fixed) -> Estimates:
        d, params = self.derivatives(loc, log_spread), self.params(loc, log_spread)
        mixed, line = self._bends(d, loc, log_spread)
        determinant = d.bend_loc * line - mixed**2
        variances = {
            "alpha": -1 / d.bend_loc if "theta" in fixed else -line / determinant,
            "theta": -1 / line if "alpha" in fixed else -d.bend_loc / determinant,
        }
        inside = self.limits(loc, log_spread) == ""
        se = {k: np.where(inside, params[k] * np.sqrt(v), np.nan) for k, v in variances.items()}
        squarable = (self.first > 1e-140) & (self.high < 1e140)  # theta is a time squared
        return Estimates(params, se, d.value, np.isfinite(d.value) & squarable)

    def limits(self, loc: Floats, log_spread: Floats) -> Any:
        at_limit = np.isinf(self.params(loc, log_spread)["theta"]) & ("theta" not in self.fixed)
        return np.where(at_limit, "rayleigh", "")

    def limiting_law(self, loc: Floats, log_spread: Floats) -> Distribution:
        return stats.rayleigh(scale=self.last[0] * np.sqrt(np.exp(loc[0]) / 2))

    def quantile(self, p: Floats, loc: Floats, log_spread: Floats) -> Floats:
        return law.time_at(-np.log1p(-p) * np.exp(loc), self.low, self.high, self._c(log_spread))

    def log_reliability(self, t: Floats, loc: Floats, log_spread: Floats) -> Floats:
        return (
            -np.exp(-loc)
            * law.position(np.maximum(t, 0), self.low, self.high, self._c(log_spread))[0]
        )


class TruncatedLomaxRayleigh(LomaxRayleigh):
    """The ends, unless they are given, are the first failure and the last."""

    @classmethod
    def unbounded(cls, first: Floats, last: Floats, fixed: Fixed) -> Flags:
        no_room = (last == fixed.get("a", first)) & ("b" not in fixed or "alpha" not in fixed)
        return np.asarray(no_room)

    def maximise(self, fixed: Fixed) -> tuple[Floats, Floats]:
        self.low = fixed.get("a", self.first) + 0 * self.last
        self.high = fixed.get("b", self.last) + 0 * self.last
        return super().maximise(fixed)

    def in_k(self, log_spread: Floats) -> tuple[Section, Callable[[], Floats]]:
        s, rest, jacobian = self._on_unit_interval(log_spread)
        total, n = s.sum(axis=1), s.shape[1]
        # What is left of the range beyond each survivor; 0 in a failure's place.
        room = np.where(self.failed, 0, rest)[:, ~self.failed.all(axis=0)]
        log_room = np.log(np.where(room > 0, room, 1)).sum(axis=1)

        def at(k: Floats) -> tuple[Floats, Floats, Floats]:
            whole = _cumulants(k)
            value, slope = jacobian - k * total - n * whole[0], n * whole[1] - total
            if not room.size:  # no survivors
                return value, slope, -n * whole[2]
            part = _cumulants(k[:, None] * room)
            return (
                value + log_room + part[0].sum(axis=1),
                slope - (room * part[1]).sum(axis=1),
                (room**2 * part[2]).sum(axis=1) - n * whole[2],
            )

        def best() -> Floats:
            falling = at(0 * total)[1] <= 0  # then k = 0 is best
            start = np.where(falling, 0, self.r / total)
            k = root(lambda k: at(k)[1:], start, 1.0, 0.0, start)
            return np.maximum(k, np.exp(-NO_RATE))

        return at, best

    def estimates(self, loc: Floats, log_spread: Floats, fixed: Fixed) -> Estimates:
        found, unknown = super().estimates(loc, log_spread, fixed), np.full(len(loc), np.nan)
        found.params.update(a=self.low, b=self.high)
        found.se.update(a=unknown, b=unknown)
        return found

    def limits(self, loc: Floats, log_spread: Floats) -> Any:
        params = self.params(loc, log_spread)
        flat = (params["alpha"] == 0) & ("alpha" not in self.fixed)
        small, large = ((params["theta"] == x) & ("theta" not in self.fixed) for x in (0, np.inf))
        return np.select(
            [large & (loc > FAR - 5), large, small & flat, small, flat],
            ["linear", "truncated_rayleigh", "log_uniform", "truncated_pareto", "alpha_zero"],
            "",
        )

    def limiting_law(self, loc: Floats, log_spread: Floats) -> Distribution:
        name = str(self.limits(loc, log_spread)[0])
        return law.truncated(
            self.low[0], self.high[0], self._c(log_spread)[0], np.exp(-loc[0]), name
        )

    def quantile(self, p: Floats, loc: Floats, log_spread: Floats) -> Floats:
        return law.time_at(law.share_at(p, np.exp(-loc)), self.low, self.high, self._c(log_spread))

    def log_reliability(self, t: Floats, loc: Floats, log_spread: Floats) -> Floats:
        s, rest = law.position(
            np.clip(t, self.low, self.high), self.low, self.high, self._c(log_spread)
        )
        return law.log_survival(s, rest, np.exp(-loc))


def _cumulants(k: Floats) -> tuple[Floats, Floats, Floats]:
    """ln of the integral of exp(-k s) from 0 to 1; the mean and variance of s under that weight."""
    small, safe = k < 0.01, np.maximum(k, 0.01)
    tail = 1 / np.expm1(safe)
    mean = np.where(small, 1 / 2 - k / 12 + k**3 / 720, 1 / safe - tail)
    variance = np.where(small, 1 / 12 - k**2 / 240, 1 / safe**2 - tail * (1 + tail))
    return np.log(special.exprel(-k)), mean, variance
