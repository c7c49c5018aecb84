"""The look of the book's figures."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
from cycler import cycler
from matplotlib._pylab_helpers import Gcf
from matplotlib.backend_bases import FigureManagerBase
from matplotlib.figure import Figure

from censlab.errors import CenslabError

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, RED, GREEN, ORANGE, PURPLE = "#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7"
GREY, INK = "#8a8a8a", "#222222"

FAILURE: dict[str, Any] = {"marker": "x", "color": RED, "mew": 2, "ls": "none"}
SURVIVOR: dict[str, Any] = {"marker": ">", "color": BLUE, "mfc": "white", "mew": 1.4, "ls": "none"}

WIDTH, HEIGHT = 9.0, 4.0  # inches
PIXELS_PER_INCH = 100  # on the page
DPI = 2 * PIXELS_PER_INCH  # in the picture, so that it is sharp on a high-density screen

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

# A student's choice of typeface is kept, since their language may need it, but not their colours.
NOT_OURS = ("font.family", "font.sans", "font.serif", "font.mono", "mathtext.", "axes.unicode")
LOOKS = {"axes", "figure", "font", "grid", "legend", "savefig", "text", "xtick", "ytick"}
LOOKS |= {"boxplot", "contour", "hatch", "image", "lines", "markers", "patch", "path"}
BOOK = {k: mpl.rcParamsDefault[k] for k in mpl.rcParamsDefault if k.split(".")[0] in LOOKS}
BOOK = {k: v for k, v in mpl.RcParams(BOOK | SETTINGS).items() if not k.startswith(NOT_OURS)}

# Matplotlib's settings are shared by all threads.
one_at_a_time = threading.Condition()


@contextmanager
def styled() -> Iterator[None]:
    """Apply the book's settings for the length of a block."""
    with one_at_a_time:
        interactive = mpl.is_interactive()
        try:
            with mpl.rc_context({k: v for k, v in BOOK.items() if mpl.rcParams[k] != v}):
                try:
                    yield
                finally:
                    # Jupyter turns this on once, at pyplot's first use, and needs it to stay on.
                    interactive = mpl.is_interactive()
        finally:
            mpl.interactive(interactive)


@contextmanager
def current(figure: Figure, *, alone: bool = False) -> Iterator[None]:
    """Make `plt.plot` and its like draw on this figure, for the length of a block.

    `plt.show` and `tight_layout` do nothing there: the figure is laid out and shown afterwards.
    With `alone`, a figure that the block opens is closed and refused, since nothing would show it.
    """
    before = set(Gcf.figs)
    manager = FigureManagerBase(figure.canvas, min([1, *before]) - 1)
    Gcf.set_active(manager)
    pyplot = vars(sys.modules["matplotlib.pyplot"]) if "matplotlib.pyplot" in sys.modules else {}
    show = pyplot.get("show")
    pyplot["show"] = vars(figure)["tight_layout"] = lambda *_, **__: None
    try:
        yield
    finally:
        pyplot["show"] = show
        vars(figure).pop("tight_layout", None)
        Gcf.destroy(manager)
        strays = Gcf.figs.keys() - before if alone else set()
        for number in strays:
            Gcf.destroy(number)
    if strays:
        raise CenslabError(
            "The drawing function opened a figure of its own, which the explorer cannot show. "
            "Leave out plt.figure and plt.subplots, and draw on the axes that the function is "
            "given, as in ax.plot(x, y) or table.plot(ax=ax)."
        )
