"""Read, fit and plot 100,000 and 1,000,000 rows. Needs the `peers` extra."""

import io
import sys
import tracemalloc
from collections.abc import Callable

import numpy as np
import openpyxl
import surpyval
from scipy import stats
from timing import median_ms, report

import censlab as cl
from censlab.display.still import drawn_into

SIZES = 100_000, 1_000_000


def rows(n: int) -> list[tuple[float, int]]:
    """Randomly censored Weibull lives, in no order."""
    law, censor = cl.weibull(shape=2, scale=1000), stats.uniform(0, 2500)
    times, failed = cl.simulate(law, n, censor=censor, replicates=1, seed=0)
    order = np.random.default_rng(0).permutation(n)
    pairs = zip((times[0] + 0.01)[order].round(2), failed[0][order], strict=True)
    return [(float(time), int(flag)) for time, flag in pairs]


def as_csv(data: list[tuple[float, int]]) -> bytes:
    return ("time,event\n" + "".join(f"{time},{flag}\n" for time, flag in data)).encode()


def as_workbook(data: list[tuple[float, int]]) -> bytes:
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for row in [("time", "event"), *data]:
        sheet.append(row)
    book.save(file)
    return file.getvalue()


def three_plots(sample: cl.Sample) -> None:
    with drawn_into(io.BytesIO(), 3) as (left, middle, right):
        cl.plot.timeline(left, sample)
        cl.plot.survival(middle, sample, band=True)
        cl.plot.probability(right, cl.graphical_fit(sample, cl.weibull))


def peak_mb(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def measure(n: int) -> dict[str, float]:
    data = rows(n)
    text, (times, flags) = as_csv(data), np.array(data).T
    sample = cl.read(text)

    def ours(_: object = None) -> float:
        return cl.fit(cl.Sample(times, flags), cl.weibull).params["shape"]

    def peer(_: object = None) -> float:
        return surpyval.Weibull.fit(times, c=(1 - flags).astype(int)).params[1]

    np.testing.assert_allclose(ours(), peer(), rtol=1e-3)
    return {
        "read CSV, ms": median_ms(cl.read, [text] * 4),
        "read CSV, MB": peak_mb(lambda: cl.read(text)),
        "read xlsx, ms": median_ms(cl.read, [as_workbook(data[:9]), as_workbook(data)]),
        "Weibull fit, ms": median_ms(ours, range(6)),
        "Weibull fit, MB": peak_mb(ours),
        "SurPyval's fit, ms": median_ms(peer, range(4)),
        "three plots, ms": median_ms(three_plots, [sample] * 4),
    }


if __name__ == "__main__":
    small, large = map(measure, SIZES)
    growth = {name: large[name] / small[name] for name in small}
    print(f"{'rows':20}{SIZES[0]:12,}{SIZES[1]:12,}  growth")
    for name, ratio in growth.items():
        print(f"{name:20}{small[name]:12,.0f}{large[name]:12,.0f}{ratio:8.1f}")
    fast = report("a million-row fit", large["Weibull fit, ms"], large["SurPyval's fit, ms"], 5)
    # Sorting and the processor's caches put a little on top of a tenfold growth.
    linear = all(x < 20 for name, x in growth.items() if "SurPyval" not in name)
    print(f"growth below 20 for 10 times the rows: {'met' if linear else 'MISSED'}")
    sys.exit(not (fast and linear))
