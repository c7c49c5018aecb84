"""The law of the i-th smallest of n independent lifetimes.

F(x(i)) has the beta law with parameters i and n - i + 1, and R(x(i)) the same with the two
exchanged. Each formula uses whichever of F and R is the smaller, since that one has all its digits.
"""

from typing import Any

import numpy as np
from scipy import integrate, special, stats

from censlab import inputs
from censlab.errors import CenslabError
from censlab.hazards import cumulative_hazard
from censlab.inputs import Distribution, Floats


def order_statistic(dist: Distribution, i: int, n: int) -> Distribution:
    """The law of the i-th smallest of n draws from `dist`, as a frozen SciPy distribution."""
    dist, n = inputs.distribution(dist), inputs.count(n, "n")
    if not 1 <= inputs.number(i, "i") <= n:
        raise CenslabError(
            f"i must be between 1 (the smallest) and n = {n} (the largest), not {i}."
        )
    low, high = dist.support()
    return OrderStatistic(dist, inputs.count(i, "i"), n, a=low, b=high, name="order_statistic")()


class OrderStatistic(stats.rv_continuous):  # type: ignore[misc]
    """SciPy's own `order_statistic` takes and gives its newer objects, not frozen ones."""

    def __init__(self, parent: Distribution, i: int, n: int, **options: Any) -> None:
        self.parent, self.i, self.n = parent, i, n
        self.j = n - i + 1  # the rank counted from the top
        super().__init__(**options)

    def _updated_ctor_param(self) -> dict[str, Any]:  # SciPy copies a law when freezing it
        return {**super()._updated_ctor_param(), "parent": self.parent, "i": self.i, "n": self.n}

    @np.errstate(all="ignore")
    def _logpdf(self, x: Floats) -> Floats:
        below = (self.i - 1) * self.parent.logcdf(x) if self.i > 1 else 0
        above = (self.j - 1) * -cumulative_hazard(self.parent, x) if self.j > 1 else 0
        log_f = below + self.parent.logpdf(x) + above - special.betaln(self.i, self.j)
        if np.isnan(log_f).any():  # 0 times infinity at an end of the range: take the limit
            inside = np.nextafter(x, self.parent.median())
            nearby = (
                self.parent.logcdf(inside),
                self.parent.logsf(inside),
                self.parent.logpdf(inside),
            )
            limit = np.dot([self.i - 1, self.j - 1, 1], nearby) - special.betaln(self.i, self.j)
            log_f = np.where(np.isnan(log_f), np.nan_to_num(limit, nan=-np.inf), log_f)
        return log_f

    def _pdf(self, x: Floats) -> Floats:
        return np.exp(self._logpdf(x))

    def _cdf(self, x: Floats) -> Floats:
        f, r = self.parent.cdf(x), self.parent.sf(x)
        return np.where(
            f < r, special.betainc(self.i, self.j, f), special.betaincc(self.j, self.i, r)
        )

    def _sf(self, x: Floats) -> Floats:
        f, r = self.parent.cdf(x), self.parent.sf(x)
        return np.where(
            f < r, special.betaincc(self.i, self.j, f), special.betainc(self.j, self.i, r)
        )

    def _logsf(self, x: Floats) -> Floats:
        if self.i == 1:
            return -self.n * np.asarray(cumulative_hazard(self.parent, x))
        return super()._logsf(x)

    def _ppf(self, p: Floats) -> Floats:
        return self._time(
            special.betaincinv(self.i, self.j, p), special.betainccinv(self.j, self.i, p)
        )

    def _isf(self, p: Floats) -> Floats:
        return self._time(
            special.betainccinv(self.i, self.j, p), special.betaincinv(self.j, self.i, p)
        )

    def _rvs(self, size: Any = None, random_state: Any = None) -> Floats:
        below, above = (random_state.standard_gamma(shape, size) for shape in (self.i, self.j))
        return self._time(below / (below + above), above / (below + above))

    def _time(self, f: Floats, r: Floats) -> Floats:
        """The time at which the parent has F = f and R = r."""
        f, r, times = np.asarray(f), np.asarray(r), np.empty(np.shape(f))
        times[f < r], times[~(f < r)] = self.parent.ppf(f[f < r]), self.parent.isf(r[~(f < r)])
        return times

    def _munp(self, power: int) -> float:
        return self._moments(0.0, [power])[0]

    def _entropy(self) -> float:
        return self.expect(lambda x: -float(self._logpdf(np.array(x))))

    def expect(
        self, func: Any = None, *args: Any, lb: Any = None, ub: Any = None, **kw: Any
    ) -> Any:
        if lb is not None or ub is not None:
            return super().expect(func, *args, lb=lb, ub=ub, **kw)
        if func is None:
            return self._munp(1)
        return integrate.quad(lambda p: func(float(self._ppf(np.array(p)))), 0, 1, limit=200)[0]

    def _stats(self) -> tuple[float, ...]:
        (mean,) = self._moments(0.0, [1])
        if not np.isfinite(mean):
            return mean, np.inf, np.nan, np.nan
        variance, third, fourth = self._moments(mean, [2, 3, 4])
        with np.errstate(all="ignore"):
            return mean, variance, third / variance**1.5, fourth / variance**2 - 3

    @np.errstate(all="ignore")
    def _moments(self, centre: float, powers: list[int]) -> Any:
        """E[(X - centre)^power], as an integral over probability.

        SciPy's default integrates the density, and misses it if it is narrow or far from 1. Here
        each half is integrated over s = -ln(tail probability), which is free of scale.
        """
        edges = np.geomspace(np.log(2), 230, 41)
        nodes, weights = np.polynomial.legendre.leggauss(12)
        half = np.diff(edges)[:, None] / 2
        tail = np.exp(-(edges[:-1, None] + half * (1 + nodes)))
        deviations = np.array([self._ppf(tail), self._isf(tail)]) - centre
        terms = deviations ** np.reshape(powers, (-1, 1, 1, 1)) * tail * half * weights
        sums = terms.sum(axis=(2, 3))
        # A half whose last panel still matters belongs to a moment that does not exist.
        last = terms[:, :, -1].sum(axis=2)
        endless = np.abs(last) > 1e-6 * np.abs(terms).sum(axis=(2, 3))
        return np.where(endless, np.sign(last) * np.inf, sums).sum(axis=1)
