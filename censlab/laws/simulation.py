"""Simulated life tests, one in each row of an array."""

import numpy as np
from scipy import stats

from censlab import inputs
from censlab.errors import CenslabError
from censlab.inputs import Distribution, Flags, Floats, Seed
from censlab.printing.signatures import plain_signature

CHUNK = 50_000  # times handled at once: few enough to stay in the processor's cache


def rows_at_once(n: int) -> int:
    """How many samples of n units make one chunk."""
    return max(CHUNK // n, 1)


@plain_signature
@np.errstate(over="ignore")
def simulate(
    dist: Distribution,
    n: int,
    *,
    r: int | None = None,
    end: float | None = None,
    censor: Distribution | None = None,
    replicates: int = 1000,
    seed: Seed = None,
) -> tuple[Floats, Flags]:
    """Run `replicates` life tests of `n` units from `dist`. Returns `times, failed`, a row a test.

    Give `r` to stop at the r-th failure (Type II), `end` to stop at that time (Type I), or the
    distribution `censor` of each unit's own censoring time (random); with none, all units fail.
    The same `seed` and n give the same lifetimes under every scheme, and each row is sorted.

    >>> times, failed = cl.simulate(cl.exponential(rate=0.01), 10, r=4, replicates=3, seed=1)
    >>> times.shape, failed.sum(axis=1)
    ((3, 10), array([4, 4, 4]))
    """
    dist = inputs.distribution(dist)
    replicates, rng = inputs.count(replicates, "replicates"), inputs.generator(seed)
    if sum(rule is not None for rule in (r, end, censor)) > 1:
        raise CenslabError("Give only one of r (Type II), end (Type I) and censor (random).")
    n, r = inputs.design(n, r)

    # H(x(i)) is a sum of independent exponential gaps with means 1/n, 1/(n-1), ..., so the
    # lifetimes come out in order.
    times, step = np.empty((replicates, n)), rows_at_once(n)
    for start in range(0, replicates, step):  # SciPy needs ten times the memory of its argument
        rows = times[start : start + step]
        gaps = rng.standard_exponential(rows.shape)[:, :r] / np.arange(n, n - r, -1)
        rows[:, :r] = _time_at(dist, np.cumsum(gaps, axis=1))
    times[:, r:] = times[:, r - 1 : r]

    if end is not None:
        end = inputs.number(end, "end")
        return np.minimum(times, end), times <= end
    if censor is not None:
        return cut_off(times, inputs.distribution(censor, "censor").isf(rng.random(times.shape)))
    return times, np.tile(np.arange(n) < r, (replicates, 1))


def _time_at(dist: Distribution, hazards: Floats) -> Floats:
    """The times at which H(t) has these values."""
    if isinstance(getattr(dist, "dist", None), type(stats.gamma)):
        # Below shape 1, SciPy inverts the gamma's F up to five times as fast as its R.
        times, early = np.empty(hazards.shape), hazards < 3
        times[early] = dist.ppf(-np.expm1(-hazards[early]))
        times[~early] = dist.isf(np.exp(-hazards[~early]))
        return times
    return dist.isf(np.exp(-hazards))


def cut_off(lives: Floats, limits: Floats) -> tuple[Floats, Flags]:
    """Censor each life at its own limit, and sort each row."""
    seen = np.minimum(lives, limits)
    order = np.argsort(seen, axis=1)
    return np.take_along_axis(seen, order, 1), np.take_along_axis(lives <= limits, order, 1)
