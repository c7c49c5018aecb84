"""Pictures of a sample: its units one by one, and its reliability curve."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from censlab.display.style import FAILURE, GREY, SURVIVOR
from censlab.display.thinning import MOST_POINTS, apart
from censlab.errors import CenslabError
from censlab.inputs import Floats
from censlab.nonparametric.kaplan_meier import KaplanMeier, kaplan_meier
from censlab.nonparametric.turnbull import Turnbull, turnbull
from censlab.samples.accept import as_records, as_sample, takes_a_sample
from censlab.samples.intervals import Intervals
from censlab.samples.sample import Sample


@takes_a_sample
def timeline(ax: Axes, sample: Sample | ArrayLike) -> None:
    """On `ax`, a line for each unit of `sample`, from its entry to a cross or an arrowhead.

    A cross is a failure. Of a large sample, about 40 failures and 40 survivors are drawn.

    >>> with cl.figure("The lives of 21 patients") as ax:  # doctest: +ELLIPSIS
    ...     cl.plot.timeline(ax, cl.load("leukaemia_6mp"))
    {...'The lives of 21 patients'}
    """
    sample = as_sample(sample, "cl.plot.timeline", late_entry=True)
    shown = np.arange(sample.n)
    if sample.n > MOST_POINTS:  # failures and survivors are thinned apart, so rare ones stay
        kinds = shown[sample.failed], shown[~sample.failed]
        shown = np.concatenate([kind[apart(40, np.arange(len(kind)))] for kind in kinds])
    times, failed, units = sample.times[shown], sample.failed[shown], shown + 1
    starts = 0 * times if sample.entry is None else sample.entry[shown]
    lines = np.c_[starts, times, np.nan * times].ravel(), np.repeat(units, 3)
    size = 8 if sample.n <= 30 else 5.5
    ax.plot(*lines, color=GREY, ls="-", lw=size / 7)
    ax.plot(times[failed], units[failed], label="failure", ms=size, zorder=2.1, **FAILURE)
    ax.plot(times[~failed], units[~failed], label="survivor", ms=size, **SURVIVOR)
    ax.set_yticks([])
    ax.set_ylim(0.5 - sample.n / 40, 0.5 + sample.n * 1.025)
    ax.set_ylabel("units, shortest time first" if len(shown) == sample.n else "some of the units")


@takes_a_sample
def survival(
    ax: Axes, sample: Any, *, band: bool = False, marks: bool = True, **style: Any
) -> None:
    """On `ax`, the Kaplan-Meier staircase of a `sample`, or Turnbull's estimate of Intervals.

    `sample` may also be the estimate itself. `band` adds Kaplan-Meier's 95% intervals and `marks`
    its survivors. Turnbull's has a box wherever the data do not say how the curve falls. Other
    keywords, such as `label` and `color`, set the `style` of the line.

    >>> with cl.figure("The share of parts with no crack") as ax:  # doctest: +ELLIPSIS
    ...     cl.plot.survival(ax, cl.load("turbine_cracks"))
    {...'The share of parts with no crack'}
    """
    if not isinstance(sample, KaplanMeier | Turnbull):
        data = as_records(sample)
        sample = turnbull(data) if isinstance(data, Intervals) else kaplan_meier(data)
    if isinstance(sample, KaplanMeier):
        _staircase(ax, sample, band, marks, style)
    elif band:
        raise CenslabError(
            "band=True is for Kaplan-Meier. Turnbull's estimate from intervals has no standard "
            "error here; cl.fit(...).reliability(t) gives limits under a family."
        )
    else:
        _boxes(ax, sample, style)
    ax.set_ylim(0, 1.04)
    ax.set_ylabel("reliability R(t)")


def _staircase(ax: Axes, km: KaplanMeier, band: bool, marks: bool, style: dict[str, Any]) -> None:
    shown = apart(MOST_POINTS, km.times, -km.survival)
    start = 0 if km.sample.entry is None else km.sample.entry.min()
    times = np.r_[start, km.times[shown], km.sample.times[-1]]

    def steps(values: Floats) -> Floats:
        heights = np.r_[1, values[shown]]
        return np.r_[heights, heights[-1]]

    (line,) = ax.step(times, steps(km.survival), where="post", **style)
    if band:
        low, high = (np.nan_to_num(steps(end)) for end in km.interval())  # NaN only where R = 0
        ax.fill_between(times, low, high, step="post", color=line.get_color(), alpha=0.15, lw=0)
    if marks:
        running = np.unique(km.sample.times[~km.sample.failed])
        running = running[apart(MOST_POINTS // 4, running)]
        ax.plot(running, km.at(running), ms=6, **{**SURVIVOR, "color": line.get_color()})


def _boxes(ax: Axes, estimate: Turnbull, style: dict[str, Any]) -> None:
    low, high, after = estimate.low, estimate.high, estimate.survival
    before, gap = np.r_[1, after[:-1]], np.where(low < high, np.nan, low)
    # The line is broken across each interval, and may be left with only its corners.
    x, y = np.c_[np.r_[0, high[:-1]], low, gap], np.c_[before, before, after]
    look = {"marker": "o" if (low < high).any() and low.size < 100 else "", "ms": 4, **style}
    (line,) = ax.plot(np.append(x, high[-1]), np.append(y, 0), **look)
    boxed = (low < high) & (high < np.inf)
    x = np.c_[low, high, np.nan * low][boxed].ravel()
    bottom, top = (np.repeat(edge[boxed], 3) for edge in (after, before))
    ax.fill_between(x, bottom, top, color=line.get_color(), alpha=0.25, lw=0)
