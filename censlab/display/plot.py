"""Drawings that recur through the book. Each takes the Matplotlib axes to draw on."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import ScaledTranslation
from numpy.typing import ArrayLike

from censlab import inputs
from censlab.display.diagram import blocks
from censlab.display.lives import survival, timeline
from censlab.display.paper_plot import probability
from censlab.display.style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED
from censlab.printing.signatures import plain_signature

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


@plain_signature
def histogram(ax: Axes, values: ArrayLike, bins: ArrayLike, **style: Any) -> None:
    """Draw a density histogram of `values` on `ax`, quickly enough to sit behind a slider.

    `bins` gives the edges, or the number of bins. Values outside them still count in the total, so
    the heights can be compared with a density. `style`, such as label and color, goes to the line.

    >>> with cl.figure("Four lives.") as ax:  # doctest: +ELLIPSIS
    ...     cl.plot.histogram(ax, [3, 12, 14, 27], bins=[0, 10, 20, 30])
    {...}
    """
    data, edges = inputs.numbers(values, "values", finite=False), inputs.numbers(bins, "bins")
    counts, edges = np.histogram(data, edges if edges.ndim else inputs.count(edges, "bins"))
    heights = counts / (max(data.size, 1) * np.diff(edges))
    x, y = np.repeat(edges, 2), np.r_[0, np.repeat(heights, 2), 0]
    (line,) = ax.plot(x, y, **{"lw": 1.6, **style})
    ax.fill_between(x, y, color=line.get_color(), alpha=0.25, lw=0)


@plain_signature
def legend(ax: Axes, columns: int = 3) -> None:
    """Put a legend of up to `columns` columns under `ax`, where no data can run into it.

    Labels are shown as plain text.

    >>> with cl.figure("The fans' reliability.") as ax:  # doctest: +ELLIPSIS
    ...     cl.plot.survival(ax, cl.load("generator_fans"), label="fans")
    ...     cl.plot.legend(ax)
    {...}
    """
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
