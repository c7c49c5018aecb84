"""Interval-censored fits and regressions against other packages. Needs the `peers` extra."""

import sys
import tracemalloc
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import surpyval
from lifelines import WeibullAFTFitter, WeibullFitter
from scipy import stats
from timing import median_ms, report

import censlab as cl
from censlab.inputs import Floats

# Each goes from the two columns of ends to the fitted shape.
PEERS: dict[str, Callable[[Floats, Floats], float]] = {
    "SciPy": lambda low, high: stats.weibull_min.fit(
        stats.CensoredData.interval_censored(np.where(low > 0, low, -np.inf), high), floc=0
    )[0],
    "lifelines": lambda low, high: (
        WeibullFitter().fit_interval_censoring(np.maximum(low, 1e-9), high).rho_
    ),
    "SurPyval": lambda low, high: surpyval.Weibull.fit(xl=low, xr=high).params[1],
}


def our_fit(low: Floats, high: Floats) -> float:
    return cl.fit(cl.Intervals(low, high), cl.weibull).params["shape"]


def our_regression(frame: Any) -> float:
    covariates = {name: frame[name] for name in frame.columns[2:]}
    return cl.regress(frame["time"], frame["event"], covariates, cl.weibull).sigma


def inspections(n: int) -> tuple[Floats, Floats]:
    """Each unit has inspection times of its own, so no two rows are alike."""
    rng = np.random.default_rng(0)
    life, phase = 100 * rng.weibull(1.7, n), rng.uniform(0, 30, n)
    low = phase + 30 * np.floor((np.minimum(life, 160) - phase) / 30)
    return np.maximum(low, 0), np.where(life > low + 30, np.inf, low + 30)


def trial(n: int) -> Any:
    rng = np.random.default_rng(0)
    x = rng.normal(size=(3, n))
    life = np.exp(0.3 * x.sum(axis=0)) * rng.weibull(2, n)
    columns = {"time": np.minimum(life, 1.3), "event": life < 1.3}
    return pd.DataFrame(columns | dict(zip("abc", x, strict=True)))


def in_turns(ours: Callable[[], object], peer: Callable[[], object]) -> tuple[float, float]:
    """The two median times, taken in turns so that a change in the machine's speed hits both."""
    turns = [[median_ms(lambda f: f(), x) for x in ([ours] * 10, [peer] * 3)] for _ in range(9)]
    first, second = np.median(turns, axis=0)
    return first, second


def compare_fits(label: str, ends: tuple[Floats, Floats], target: float | None) -> bool:
    each = {}
    for name, peer in PEERS.items():
        np.testing.assert_allclose(peer(*ends), our_fit(*ends), rtol=2e-3)
        each[name] = median_ms(lambda fitter: fitter(*ends), [peer] * 10)
    fastest = min(each, key=lambda name: each[name])
    times = in_turns(lambda: our_fit(*ends), lambda: PEERS[fastest](*ends))
    return report(f"intervals, {label}, against {fastest}", *times, target)


def compare_regressions(label: str, frame: Any, target: float | None) -> bool:
    def peer(_: object) -> float:
        return np.exp(-WeibullAFTFitter().fit(frame, "time", "event").params_["rho_"].iloc[0])

    np.testing.assert_allclose(peer(0), our_regression(frame), rtol=1e-3)
    times = in_turns(lambda: our_regression(frame), lambda: peer(0))
    return report(f"regression, {label}, against lifelines", *times, target)


def is_linear(label: str, make: Callable[[int], Any], run: Callable[[Any], object]) -> bool:
    """Ten times the rows may cost at most fifteen times the time and the memory."""
    costs = []
    for n in (100_000, 1_000_000):
        data = make(n)
        tracemalloc.start()
        run(data)
        megabytes = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        costs.append((median_ms(run, [data] * 4), megabytes))
        print(f"{label}, {n:,} rows: {costs[-1][0]:,.0f} ms, {megabytes:.0f} MB")
    growth = np.divide(costs[1], costs[0])
    print(
        f"{label}: growth {growth.round(1)} (target 15: {'met' if max(growth) <= 15 else 'MISSED'})"
    )
    return bool(max(growth) <= 15)


def main() -> bool:
    cracks, motors = cl.load("turbine_cracks"), pd.DataFrame(dict(cl.load("motorettes")))
    motors["temperature"] = 11604.518 / (motors["temperature"] + 273.15)
    one_a_row = np.repeat(cracks.low, cracks.count), np.repeat(cracks.high, cracks.count)
    met = [
        compare_fits("167 turbine parts", one_a_row, 20),
        compare_fits("1,000 rows", inspections(1000), 20),
        compare_fits("10,000 rows", inspections(10_000), None),
        compare_regressions("40 motorettes", motors, 50),
        compare_regressions("1,000 rows", trial(1000), 50),
        compare_regressions("10,000 rows", trial(10_000), None),
        is_linear("intervals", inspections, lambda ends: our_fit(*ends)),
        is_linear("regression", trial, our_regression),
    ]
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
