"""The means and covariances of a standard law's order statistics, by quadrature.

On the scale of the cumulative hazard they are exponential order statistics, and the j-th is the
i-th plus an independent gap, distributed as the (j - i)-th of n - i. Over the logarithms of these
two, every integrand is smooth and dies away at both ends, so the trapezium rule on one fixed grid
is accurate to about 1e-11.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from scipy import special

from censlab.inputs import Floats, read_only

MOST_UNITS = 1000  # the time grows as r^2 sqrt(n), and is a few seconds here


@lru_cache(maxsize=32)
def order_moments(standard: Callable[[Floats], Floats], n: int, r: int) -> tuple[Floats, Floats]:
    """For the first r of n, where `standard` gives the variable as a function of H."""
    step = min(0.2, 0.8 / np.sqrt(n))  # the narrowest density has s.d. 1.2 / sqrt(n)
    logs = np.arange(-34 - np.log(n), 4, step)
    h = np.exp(logs)
    log_f = np.log(-np.expm1(-h))

    def masses(ranks: int, size: int) -> Floats:
        """One row for each of the first `ranks` of `size`: its probabilities on the grid."""
        i = np.arange(1, ranks + 1)[:, None]
        log_density = (i - 1) * log_f - (size - i + 1) * h + logs - special.betaln(i, size - i + 1)
        return step * np.exp(np.maximum(log_density, -200))

    mass, z = masses(r, n), standard(h)
    means = mass @ z
    centred = mass * (z - means[:, None])
    ahead = centred @ standard(h[:, None] + h)  # for rank i and each gap: Cov(z(i), z after it)
    covariance = np.diag((centred * z).sum(axis=1))
    for i in range(1, r):
        covariance[i - 1, i:] = covariance[i:, i - 1] = masses(r - i, n - i) @ ahead[i - 1]
    return read_only(means), read_only(covariance)
