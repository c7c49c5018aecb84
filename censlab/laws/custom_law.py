"""A base for SciPy laws of our own, whose parameters are given when they are made."""

from typing import Any

import numpy as np
from scipy import integrate, stats


class ByQuantiles(stats.rv_continuous):  # type: ignore[misc]
    """Takes its moments from `_ppf` and `_isf`, so that they are right in any unit."""

    def __init__(self, given: tuple[Any, ...], **options: Any) -> None:
        self.given = given
        super().__init__(**options)

    def _updated_ctor_param(self) -> dict[str, Any]:  # SciPy copies a law when freezing it
        return {**super()._updated_ctor_param(), "given": self.given}

    def _pdf(self, x: Any) -> Any:
        return np.exp(self._logpdf(x))

    def _munp(self, power: int) -> float:
        return self._moments(0.0, [power])[0]

    def _entropy(self) -> float:
        return self.expect(lambda x: -float(self._logpdf(np.array(x))))

    def expect(
        self,
        func: Any = None,
        args: Any = (),
        loc: float = 0,
        scale: float = 1,
        lb: Any = None,
        ub: Any = None,
        conditional: bool = False,
        **options: Any,
    ) -> Any:
        if func is None and lb is None and ub is None:
            return loc + scale * self._munp(1)
        low, high = (p if x is None else self.cdf(x, loc, scale) for p, x in ((0, lb), (1, ub)))

        def at(p: float) -> Any:
            return (func or float)(loc + scale * float(self._ppf(np.array(p))))

        total = integrate.quad(at, low, high, **{"limit": 200, **options})[0]
        return total / (high - low) if conditional else total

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
