"""The area under a reliability curve, whatever its unit of time."""

from collections.abc import Callable

import numpy as np
from numpy.polynomial import legendre

from censlab.errors import CenslabError
from censlab.inputs import Floats

# Lobatto's rule. It samples both ends of a panel, so no drop in a falling curve can hide between
# panels, as a narrow one can from the open rules of scipy.integrate.quad.
_POLYNOMIAL = legendre.Legendre.basis(10)
_NODES = np.r_[-1, _POLYNOMIAL.deriv().roots().real, 1]
_WEIGHTS = 2 / (10 * 11 * _POLYNOMIAL(_NODES) ** 2)
TOLERANCE = 1e-11


@np.errstate(all="ignore")
def area_under(reliability: Callable[[Floats], Floats]) -> float:
    """The integral of R(t) from 0 to infinity, taken as that of t R(t) over ln t."""

    def height(x: Floats) -> Floats:
        return np.exp(x) * np.nan_to_num(reliability(np.exp(x)))

    def panels(left: Floats, width: float) -> Floats:
        return height(left[..., None] + width * (1 + _NODES) / 2) @ _WEIGHTS * width / 2

    # Since R falls, t R(t) at any t is a lower bound on the area, and bounds its own panel above.
    width = 4.0
    left = np.arange(-600, 600, width)
    heights = height(left)
    small = TOLERANCE * heights.max()
    # Some SciPy laws compute R as 1 - F, so a heavy tail drops to 0 abruptly near R = 1e-16.
    last = np.flatnonzero(heights).max(initial=1)
    cut_short = heights[last] < 1e-13 * np.exp(left[last]) and heights[last] > heights[last - 1] / 3
    if heights[-1] > small or (cut_short and heights[last] > 1e6 * small):
        raise CenslabError(
            "The MTTF is infinite, or its tail too heavy to compute: the system's reliability "
            "falls no faster than about 1 / t."
        )
    left = left[heights * np.exp(width) > small]
    total, rough = 0.0, panels(left, width)
    while left.size and width > 1e-13:
        width /= 4
        left = left[:, None] + width * np.arange(4)
        fine = panels(left, width)
        settled = np.abs(fine.sum(axis=1) - rough) <= small
        total += fine[settled].sum()
        left, rough = left[~settled].ravel(), fine[~settled].ravel()
    return float(total + rough.sum())
