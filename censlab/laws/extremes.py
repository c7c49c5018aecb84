"""The three laws that the minimum of many independent draws can settle onto."""

from typing import Any

import numpy as np
from scipy import stats

from censlab import inputs
from censlab.errors import CenslabError
from censlab.inputs import Distribution, Floats
from censlab.printing.signatures import plain_signature


@plain_signature
def minimum_law(
    kind: int, *, location: float = 0, scale: float = 1, shape: float | None = None
) -> Distribution:
    """The limit law for minima of this `kind`, with z = (x - `location`) / `scale` and a `shape`:

    type 1, the SEV:       R = exp(-exp(z))
    type 2:                R = exp(-(-z)^-shape)   for z < 0
    type 3, the Weibull:   R = exp(-z^shape)       for z > 0

    >>> print(cl.minimum_law(3, location=10, scale=5, shape=2).sf(15).round(3))
    0.368
    """
    if not inputs.is_number(kind) or kind not in (1, 2, 3):
        raise CenslabError(f"kind must be the number 1, 2 or 3, not {kind!r}.")
    place = inputs.number(location, "location"), inputs.number(scale, "scale", positive=True)
    if kind == 1:
        if shape is not None:
            raise CenslabError("The type 1 law has no shape. Leave it out.")
        return stats.gumbel_l(*place)
    law = stats.weibull_min if kind == 3 else MirroredFrechet(b=0, name="minimum_type_2")
    return law(inputs.number(shape, f"The shape of a type {kind} law", positive=True), *place)


class MirroredFrechet(stats.rv_continuous):  # type: ignore[misc]
    """The law of -X, for X from SciPy's `invweibull`, which is the type 2 law for maxima."""

    def _pdf(self, x: Floats, c: Floats) -> Floats:
        return np.exp(self._logpdf(x, c))

    @np.errstate(all="ignore")
    def _logpdf(self, x: Floats, c: Floats) -> Floats:
        return np.where(x < 0, np.log(c) - (c + 1) * np.log(-x) + self._logsf(x, c), -np.inf)

    def _cdf(self, x: Floats, c: Floats) -> Floats:
        return -np.expm1(self._logsf(x, c))

    def _sf(self, x: Floats, c: Floats) -> Floats:
        return np.exp(self._logsf(x, c))

    @np.errstate(all="ignore")
    def _logsf(self, x: Floats, c: Floats) -> Floats:
        return -((-x) ** -c)

    def _ppf(self, p: Floats, c: Floats) -> Floats:
        return -stats.invweibull.isf(p, c)

    def _isf(self, p: Floats, c: Floats) -> Floats:
        return -stats.invweibull.ppf(p, c)

    def _stats(self, c: Floats) -> tuple[Any, ...]:
        with np.errstate(all="ignore"):
            mean, variance, skewness, kurtosis = stats.invweibull.stats(c, moments="mvsk")
        return (
            np.where(c > 1, -mean, -np.inf),
            np.where(c > 2, variance, np.inf),
            np.where(c > 3, -skewness, np.nan),
            np.where(c > 4, kurtosis, np.nan),
        )
