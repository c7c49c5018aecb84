"""A probability plot, with per cent on its axis."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

from censlab.display.style import FAILURE
from censlab.display.thinning import MOST_POINTS, apart
from censlab.errors import CenslabError
from censlab.estimation.graphical.line import Line
from censlab.estimation.graphical.paper import paper_for
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import rounded

# In order of preference. One is left out if it would crowd one that is already there.
PER_CENTS = [50, 10, 90, 1, 99, 0.1, 99.9, 0.01, 99.99, 0.001, 5, 95, 20, 80, 30, 70, 2, 98]
PER_CENTS += [0.3, 0.03, 0.003, 0.0003, 0.0001]


@plain_signature
def probability(ax: Axes, line: Line, *, points: bool = True, **style: Any) -> None:
    """Rule `ax` as probability paper, and draw `line`, a result of `graphical_fit`, on it.

    To add a second line to the same paper, set `points` to False. `style`, such as label and color,
    goes to the line.

    >>> line = cl.graphical_fit(cl.load("generator_fans"), cl.weibull)
    >>> with cl.figure("The fans on Weibull paper.") as ax:  # doctest: +ELLIPSIS
    ...     cl.plot.probability(ax, line)
    {...}
    """
    if not isinstance(line, Line):
        raise CenslabError("probability draws a result of cl.graphical_fit(sample, family).")
    paper, n = paper_for(line.family), line.sample.n
    top = line.positions[-1]
    ends = np.array([0.25 / n, min((1 + top) / 2, 2 * top)])
    ax.plot(line.dist.ppf(ends), paper.z(ends), **style)
    if not points:
        return
    z = paper.z(line.positions)
    shown = apart(MOST_POINTS, z)
    ax.plot(line.times[shown], z[shown], ms=7, **FAILURE)

    low, high = paper.z(ends)
    ticks: dict[float, str] = {}
    for share in PER_CENTS:
        at = float(paper.z(np.array(share / 100)))
        if low <= at <= high and all(abs(at - other) > (high - low) / 14 for other in ticks):
            ticks[at] = f"{share:g}"
    ax.set_yticks(sorted(ticks), [ticks[at] for at in sorted(ticks)])
    ax.set(ylim=(low, high), ylabel="per cent failed")
    if paper.log_times:
        ax.set_xscale("log")
        first, last = ax.get_xlim()
        span = last / first
        subs = (1,) if span > 300 else (1, 3) if span > 40 else (1, 2, 5)
        ax.xaxis.set_major_locator(
            LogLocator(subs=subs, numticks=7) if span > 8 else MaxNLocator(5)
        )
        ax.xaxis.set_minor_locator(NullLocator())
        ax.xaxis.set_major_formatter(lambda t, _: rounded(t, 8))
