"""The look of the book's figures."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
from cycler import cycler

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, RED, GREEN, ORANGE, PURPLE = "#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7"
GREY, INK = "#8a8a8a", "#222222"

FAILURE: dict[str, Any] = {"marker": "x", "color": RED, "mew": 2, "ls": "none"}
SURVIVOR: dict[str, Any] = {"marker": ">", "color": BLUE, "mfc": "white", "mew": 1.4, "ls": "none"}

WIDTH, HEIGHT = 9.0, 4.0  # inches
PIXELS_PER_INCH = 100  # on the page

SETTINGS: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=[BLUE, RED, GREEN, PURPLE, ORANGE])
    + cycler(linestyle=["-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5))]),
    "axes.axisbelow": True,
    "axes.facecolor": "white",
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 13,
    "axes.titley": 1.0,  # a set position spares measuring the axes for every title
    "axes.titlepad": 9,
    "figure.constrained_layout.w_pad": 0.14,
    "figure.facecolor": "white",
    "font.size": 12,
    "grid.color": "#ececec",
    "legend.fontsize": 11.5,
    "legend.frameon": False,
    "lines.linewidth": 2.2,
}

# JupyterLab may deliver a slider's messages on another thread than the one running a cell.
_one_at_a_time = threading.RLock()


@contextmanager
def styled() -> Iterator[None]:
    """Apply the book's settings for the length of a block."""
    with _one_at_a_time, mpl.rc_context(SETTINGS):
        yield
