"""The law of a statistic under the null hypothesis: exact where it is known, else simulated."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from scipy import optimize, special, stats

from censlab.errors import CenslabError
from censlab.inputs import Floats

LARGEST_EXACT_KS = 5000  # failures in a Type II sample; the time taken grows as r^1.5


class NullLaw(ABC):
    """A statistic's tail probabilities. Large values count against the null; if `two_sided`,
    so do small ones."""

    two_sided: bool

    @abstractmethod
    def tails(self, x: float) -> tuple[float, float]:
        """P(statistic <= x) and P(statistic >= x)."""

    @abstractmethod
    def points(self, tail: float) -> tuple[float, float]:
        """The values that cut off this probability below and above."""

    def pvalue(self, x: float) -> float:
        below, above = self.tails(x)
        return min(2 * below, 2 * above, 1.0) if self.two_sided else above

    def error(self, p: float) -> float:
        """The simulation's standard error in a p-value of p."""
        return 0.0

    def limits(self, alpha: float) -> tuple[float, float]:
        """A test of size alpha rejects outside these."""
        return self.points(alpha / 2) if self.two_sided else (-np.inf, self.points(alpha)[1])

    def critical(self, alpha: float) -> float | tuple[float, float]:
        return self.limits(alpha) if self.two_sided else self.limits(alpha)[1]


class Simulated(NullLaw):
    """The observed sample counts as one more draw, which keeps the size right and p above 0."""

    def __init__(self, values: Floats, two_sided: bool) -> None:
        self.values, self.two_sided = np.sort(values), two_sided

    def tails(self, x: float) -> tuple[float, float]:
        slack = 1e-12 * abs(x) if np.isfinite(x) else 0  # equal values must count as equal
        total = len(self.values) + 1
        below = np.searchsorted(self.values, x + slack, side="right") + 1
        above = total - np.searchsorted(self.values, x - slack, side="left")
        return float(below / total), float(above / total)

    def points(self, tail: float) -> tuple[float, float]:
        k = int(tail * (len(self.values) + 1) + 1e-9)
        if k == 0:
            raise CenslabError(
                f"{len(self.values):,} draws cannot place a tail of {tail:g}. "
                f"Ask for draws={int(np.ceil(1 / tail)) - 1} at the very least."
            )
        return float(self.values[k - 1]), float(self.values[-k])

    def error(self, p: float) -> float:
        return float(np.sqrt(p * (1 + self.two_sided - p) / len(self.values)))


@dataclass(frozen=True)
class ExactKS(NullLaw):
    """D against a fully specified law, for the first r of n lifetimes."""

    n: int
    r: int
    two_sided = False

    def tails(self, x: float) -> tuple[float, float]:
        above = _ks_above(x, self.n, self.r)
        return 1 - above, above

    def points(self, tail: float) -> tuple[float, float]:
        return _ks_point(1 - tail, self.n, self.r), _ks_point(tail, self.n, self.r)

    def limits(self, alpha: float) -> tuple[float, float]:
        return -np.inf, _ks_point(alpha, self.n, self.r)


def _solve(chance: Callable[[float], float], tail: float, low: float, high: float) -> float:
    """Where chance(x) = tail. On the normal scale it is nearly a line, so few steps are needed."""

    def excess(x: float) -> float:
        return special.ndtri(np.clip(chance(x), 1e-300, 1)).clip(max=9) - special.ndtri(tail)

    return optimize.brentq(excess, low, high, xtol=1e-12)


@lru_cache(maxsize=256)
def _ks_point(tail: float, n: int, r: int) -> float:
    bound = min(np.sqrt(np.log(2 / tail) / (2 * n)) + 1 / n, 1)  # from Massart's inequality
    return _solve(lambda d: _ks_above(d, n, r), tail, 0, bound)


def _ks_above(d: float, n: int, r: int) -> float:
    """P(D >= d), by following the number of uniforms below u as u runs from 0 to 1.

    D < d means that fewer than i lie below i/n - d, and at least i below (i - 1)/n + d, for each
    i up to r. The count is a Poisson process of rate n, given that it ends at n. We carry the
    chance of each count that has broken no limit yet, and add up the chances of those that do.
    """
    if r == n:
        return float(stats.kstwo.sf(d, n))
    if d <= 0.5 / n:
        return 1.0
    ceilings = [(i / n - d, True, i) for i in range(1, r + 1) if i / n > d]
    floors = [((i - 1) / n + d, False, i) for i in range(1, r + 1) if (i - 1) / n + d < 1]

    def poisson(k: Floats, mean: float) -> Floats:
        return np.exp(special.xlogy(k, mean) - mean - special.gammaln(k + 1))

    @cache  # the same few gaps recur
    def arrivals(mean: float) -> Floats:
        return poisson(np.arange(mean + 12 * mean**0.5 + 25), mean)

    chances, lowest, now, broken = np.ones(1), 0, 0.0, 0.0  # chances[j] is for count lowest + j
    for u, is_ceiling, i in sorted(ceilings + floors):
        mean, now = n * (u - now), u
        chances = np.convolve(chances, arrivals(mean))[: n + 1 - lowest]
        counts, cut = np.arange(len(chances), dtype=float) + lowest, max(i - lowest, 0)
        lost = slice(cut, None) if is_ceiling else slice(cut)
        broken += float(chances[lost] @ poisson(n - counts[lost], n * (1 - u)))
        chances, lowest = (chances[:cut], lowest) if is_ceiling else (chances[cut:], lowest + cut)
        if u >= r / n - d:  # past the last ceiling, a count of r can never break a limit
            chances = chances[: max(r - lowest, 0)]
        if not chances.size:
            break
    return min(broken / float(poisson(np.array(n), n)), 1.0)


@dataclass(frozen=True)
class MeanOfUniforms(NullLaw):
    """Gini's statistic, which is the mean of m = r - 1 uniform variables."""

    m: int
    two_sided = True

    def _below(self, x: float) -> float:
        if self.m <= 1000:
            return float(stats.irwinhall.cdf(x * self.m, self.m))
        # SciPy's time grows as m^2, and Cornish and Fisher's correction is by now within 1e-8.
        z = (x - 0.5) * np.sqrt(12 * self.m)
        return float(special.ndtr(z + (z**3 - 3 * z) / (20 * self.m)))

    def tails(self, x: float) -> tuple[float, float]:
        return self._below(x), self._below(1 - x)

    def points(self, tail: float) -> tuple[float, float]:
        reach = min(np.sqrt(np.log(1 / tail) / (6 * self.m)), 0.5)  # from Chernoff's bound
        low = _solve(self._below, tail, 0.5 - reach, 0.5 + reach)
        return low, 1 - low
