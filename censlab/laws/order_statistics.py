"""The law of the i-th smallest of n independent lifetimes.

F(x(i)) has the beta law with parameters i and n - i + 1, and R(x(i)) the same with the two
exchanged. Each formula uses whichever of F and R is the smaller, since that one has all its digits.
"""

from typing import Any

import numpy as np
from scipy import special

from censlab import inputs
from censlab.errors import CenslabError
from censlab.inputs import Distribution, Floats
from censlab.laws.custom_law import ByQuantiles
from censlab.laws.hazards import cumulative_hazard
from censlab.printing.signatures import plain_signature


@plain_signature
def order_statistic(dist: Distribution, i: int, n: int) -> Distribution:
    """The law of the `i`-th smallest of `n` draws from `dist`, as a frozen SciPy distribution.

    >>> first = cl.order_statistic(cl.exponential(rate=0.01), i=1, n=5)
    >>> print(first.mean().round(6))
    20.0
    """
    dist, n = inputs.distribution(dist), inputs.count(n, "n")
    if not 1 <= inputs.number(i, "i") <= n:
        raise CenslabError(
            f"i must be between 1 (the smallest) and n = {n} (the largest), not {i}."
        )
    low, high = dist.support()
    return OrderStatistic((dist, inputs.count(i, "i"), n), a=low, b=high, name="order_statistic")()


class OrderStatistic(ByQuantiles):
    """SciPy's own `order_statistic` takes and gives its newer objects, not frozen ones."""

    def __init__(self, given: tuple[Distribution, int, int], **options: Any) -> None:
        self.parent, self.i, self.n = given
        self.j = self.n - self.i + 1  # the rank counted from the top
        super().__init__(given, **options)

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
