"""The Weibull Anderson-Darling test against SciPy's, and the memory of a million draws."""

import resource
import sys

import numpy as np
from scipy import stats
from timing import median_ms, report

import censlab as cl

TIMES = cl.weibull(shape=2, scale=100).rvs(40, random_state=0)


def ours(seed: int) -> float:
    return cl.gof(TIMES, cl.weibull, "ad", draws=999, seed=seed).statistic


def scipys(seed: int) -> float:
    return stats.goodness_of_fit(
        stats.weibull_min,
        TIMES,
        known_params={"loc": 0},
        statistic="ad",
        n_mc_samples=999,
        rng=seed,
    ).statistic


if __name__ == "__main__":
    cl.gof(TIMES, cl.weibull, "ad", draws=1_000_000, seed=0)
    unit = 1 if sys.platform == "darwin" else 1024
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6
    print(f"a million draws: the whole process peaks at {megabytes:.0f} MB (target: under 300)")
    np.testing.assert_allclose(ours(0), scipys(0), rtol=1e-3)
    met = report("n = 40, 999 draws", median_ms(ours, range(41)), median_ms(scipys, range(4)), 200)
    sys.exit(not (met and megabytes < 300))
