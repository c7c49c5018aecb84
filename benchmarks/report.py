"""A report on a large fleet, and the gamma's test of fit against the Weibull's. CPU times."""

import sys
import time

import numpy as np

import censlab as cl
from censlab.laws.families import Family

FANS = cl.load("generator_fans")


def fleet() -> str:
    """A file of 231,152 units in 91 rows, of which 360 failed."""
    rng = np.random.default_rng(0)
    rows = ["hours,status,quantity"]
    for status, units, size in [("F", 360, 45), ("S", 230_792, 46)]:
        counts = 1 + rng.multinomial(units - size, np.full(size, 1 / size))
        rows += [f"{50 * (i + 1)},{status},{count}" for i, count in enumerate(counts)]
    return "\n".join(rows)


def gof_ms(family: Family, seed: int) -> float:
    start = time.process_time()
    cl.gof(FANS, family, seed=seed)
    return 1000 * (time.process_time() - start)


if __name__ == "__main__":
    text, start = fleet(), time.process_time()
    page = cl.report(cl.read(text=text), 1000).html
    seconds = time.process_time() - start
    print(
        f"231,152 units in 91 rows, from the text to the page: {seconds:.1f} s (target: under 10)"
    )
    pairs = [(gof_ms(cl.gamma, seed), gof_ms(cl.weibull, seed)) for seed in range(5)]
    gamma, weibull = np.median(pairs, axis=0)
    print(
        f"gof on the 70 fans: gamma {gamma:,.0f} ms, Weibull {weibull:,.0f} ms, "
        f"{gamma / weibull:.1f} times as long (target: at most 15)"
    )
    sys.exit(not (seconds < 10 and gamma <= 15 * weibull))
