"""Newton's method on many equations at once, with a safety net."""

from collections.abc import Callable

import numpy as np

from censlab.inputs import Floats

TOLERANCE = 1e-9  # in units of `width`; the error left after a Newton step is about its square


def root(
    equation: Callable[[Floats], tuple[Floats, Floats]],
    start: Floats,
    width: Floats | float = 1.0,
    low: Floats | float = -np.inf,
    high: Floats | float = np.inf,
) -> Floats:
    """Solve equation(x) = 0 for each element of x; NaN where that fails.

    `equation` returns values and slopes, and must be positive left of its root and negative right
    of it, so that every evaluation narrows a bracket. A Newton step that leaves the bracket, or
    is not much shorter than the one before last, gives way to bisection; while the bracket is
    still open, to a stride that starts at about `width` and doubles.
    """
    x, stride = start, 2.0 * width
    tolerance = TOLERANCE * width
    last = before_last = 2 * stride + np.zeros(x.shape)
    done = np.zeros(x.shape, dtype=bool)
    for _ in range(400):
        value, slope = equation(x)
        rising = value > 0
        low, high = np.where(rising, x, low), np.where(rising, high, x)
        step = value / -slope
        size, new = np.abs(step), x + step
        trusted = (size <= before_last / 2) & (low <= new) & (new <= high) & np.isfinite(slope)
        trusted |= done
        if not (sure := trusted.all()):
            closed = np.isfinite(high - low)
            stride = np.where(trusted, stride, 2 * stride)
            onward = x + np.where(rising, stride, -stride) / 2
            fallback = np.where(closed, (low + high) / 2, onward)
            new = np.where(trusted, new, fallback + 0 * np.sign(value))  # a NaN value gives NaN
            size = np.abs(new - x)
        x = np.where(done, x, new)
        arrived = ~(size > tolerance + 1e-15 * np.abs(x))
        done |= arrived if sure else arrived & (trusted | closed | np.isnan(x))
        if done.all():
            return x
        before_last, last = last, size
    return np.where(done, x, np.nan)
