"""Drawings that recur through the book. Each takes the Matplotlib axes to draw on."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import ScaledTranslation
from numpy.typing import ArrayLike

from censlab import inputs
from censlab.display.diagram import blocks
from censlab.display.paper_plot import probability
from censlab.display.style import BLUE, FAILURE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SURVIVOR
from censlab.display.thinning import MOST_POINTS, apart
from censlab.nonparametric.kaplan_meier import kaplan_meier
from censlab.samples.accept import as_sample
from censlab.samples.sample import Sample

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "INK",
    "ORANGE",
    "PURPLE",
    "RED",
    "blocks",
    "histogram",
    "legend",
    "probability",
    "survival",
    "timeline",
]


def timeline(ax: Axes, sample: Sample | ArrayLike) -> None:
    """One line for each unit, ending in a cross for a failure or an arrowhead for a survivor.

    Of a large sample, about 40 failures and 40 survivors are drawn.
    """
    sample = as_sample(sample)
    shown = np.arange(sample.n)
    if sample.n > MOST_POINTS:  # failures and survivors are thinned apart, so rare ones stay
        kinds = shown[sample.failed], shown[~sample.failed]
        shown = np.concatenate([kind[apart(40, np.arange(len(kind)))] for kind in kinds])
    times, failed, units = sample.times[shown], sample.failed[shown], shown + 1
    lines = np.c_[0 * times, times, np.nan * times].ravel(), np.repeat(units, 3)
    size = 8 if sample.n <= 30 else 5.5
    ax.plot(*lines, color=GREY, ls="-", lw=size / 7)
    ax.plot(times[failed], units[failed], label="failure", ms=size, zorder=2.1, **FAILURE)
    ax.plot(times[~failed], units[~failed], label="survivor", ms=size, **SURVIVOR)
    ax.set_yticks([])
    ax.set_ylim(0.5 - sample.n / 40, 0.5 + sample.n * 1.025)
    ax.set_ylabel("units, shortest time first" if len(shown) == sample.n else "some of the units")


def survival(
    ax: Axes, sample: Sample | ArrayLike, *, band: bool = False, marks: bool = True, **style: Any
) -> None:
    """The Kaplan-Meier staircase, with its survivors marked and, if asked, its 95% intervals.

    Other keywords, such as `label` and `color`, go to the line.
    """
    km = kaplan_meier(sample)
    shown = apart(MOST_POINTS, km.times, -km.survival)
    times = np.r_[0, km.times[shown], km.sample.times[-1]]

    def steps(values: inputs.Floats) -> inputs.Floats:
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
    ax.set_ylim(0, 1.04)
    ax.set_ylabel("reliability R(t)")


def histogram(ax: Axes, values: ArrayLike, bins: ArrayLike, **style: Any) -> None:
    """A density histogram on the given bin edges, quick enough to sit behind a slider.

    Values outside the bins still count in the total, so the heights can be compared with a density.
    """
    data, edges = inputs.numbers(values, "values", finite=False), inputs.numbers(bins, "bins")
    counts, edges = np.histogram(data, edges if edges.ndim else inputs.count(edges, "bins"))
    heights = counts / (max(data.size, 1) * np.diff(edges))
    x, y = np.repeat(edges, 2), np.r_[0, np.repeat(heights, 2), 0]
    (line,) = ax.plot(x, y, **{"lw": 1.6, **style})
    ax.fill_between(x, y, color=line.get_color(), alpha=0.25, lw=0)


def legend(ax: Axes, columns: int = 3) -> None:
    """A legend under the axes, where no data can run into it. Labels are shown as plain text."""
    below = ScaledTranslation(0, -0.52, ax.figure.dpi_scale_trans)
    box = ax.legend(
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=ax.transAxes + below,
        ncols=columns,
        borderaxespad=0,
        columnspacing=1.2,
        handletextpad=0.5,
    )
    for text in box.get_texts():
        text.set_parse_math(False)
    # The layout should allow for its height, but not squeeze the panels to match its width.
    box.set_in_layout(False)
    depth = -36 - 20 * math.ceil(len(box.get_texts()) / columns)
    ax.annotate(" ", (0.5, 0), (0, depth), "axes fraction", "offset points", va="bottom")
