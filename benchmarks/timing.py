"""Timing and reporting for the benchmarks."""

import statistics
import time
from collections.abc import Callable, Iterable
from typing import Any


def median_ms(run: Callable[[Any], object], cases: Iterable[Any]) -> float:
    """The median time of run(case), leaving out the first case as a warm-up."""
    times = []
    for case in cases:
        start = time.perf_counter()
        run(case)
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times[1:])


def report(what: str, ours: float, peer: float, target: float | None = None) -> bool:
    """Print one comparison, and return whether it meets its target."""
    met = target is None or peer / ours >= target
    verdict = "" if target is None else f" (target {target:,}x: {'met' if met else 'MISSED'})"
    print(f"{what}: {ours:,.2f} ms against {peer:,.1f} ms, {peer / ours:,.1f}x{verdict}")
    return met
