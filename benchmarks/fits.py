"""Weibull fits (n = 40, r = 32) against four other packages. Needs the `peers` extra."""

import sys
from collections.abc import Callable
from functools import partial

import numpy as np
import surpyval
from lifelines import WeibullFitter
from reliability.Fitters import Fit_Weibull_2P
from scipy import stats
from timing import median_ms, report

import censlab as cl
from censlab.inputs import Flags, Floats

Fitter = Callable[[Floats, Flags], float]  # from plain arrays to the fitted shape

PEERS: dict[str, Fitter] = {
    "SciPy": lambda t, d: stats.weibull_min.fit(stats.CensoredData(t[d], right=t[~d]), floc=0)[0],
    "lifelines": lambda t, d: WeibullFitter().fit(t, d).rho_,
    "reliability": lambda t, d: (
        Fit_Weibull_2P(t[d], t[~d], show_probability_plot=False, print_results=False).beta
    ),
    "SurPyval": lambda t, d: surpyval.Weibull.fit(t, c=(~d).astype(int)).params[1],
}


def ours(times: Floats, failed: Flags) -> float:
    return cl.fit(cl.Sample(times, failed), cl.weibull).params["shape"]


def main() -> bool:
    law = cl.weibull(shape=2, scale=100)
    times, failed = cl.simulate(law, 40, r=32, replicates=5000, seed=0)

    def one(fitter: Fitter, row: int) -> float:
        return fitter(times[row], failed[row])

    each = {}
    for name, peer in PEERS.items():
        np.testing.assert_allclose(one(peer, 0), one(ours, 0), rtol=1e-3)
        each[name] = median_ms(partial(one, peer), range(41))
        print(f"{name}: {each[name]:.1f} ms a fit")
    fastest = min(each, key=lambda name: each[name])
    single = report("one fit", median_ms(partial(one, ours), range(401)), each[fastest], 20)

    print(f"looping {fastest} over all 5,000 samples ...", flush=True)
    loop = median_ms(lambda rows: [one(PEERS[fastest], i) for i in range(rows)], [1, 5000])
    together = median_ms(lambda _: cl.fit_rows(times, failed, cl.weibull), range(21))
    return report("5,000 fits", together, loop, 3000) and single


if __name__ == "__main__":
    sys.exit(not main())
