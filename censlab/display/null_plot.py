"""A test statistic on its null distribution."""

import numpy as np
from matplotlib.axes import Axes

from censlab.display.plot import legend
from censlab.display.still import figure
from censlab.display.style import BLUE, INK, RED
from censlab.goodness.gof import Verdict
from censlab.goodness.null_laws import NullLaw, Simulated
from censlab.goodness.procedure import TITLES
from censlab.printing.tables import rounded


def show(test: Verdict, ax: Axes | None) -> None:
    """Draw on `ax`, or as a figure of its own."""
    if ax is not None:
        return draw(ax, test._law, test.statistic, f"{TITLES[test.name]} statistic")
    with figure(f"The statistic on its null distribution. {test.conclusion}") as new:
        show(test, new)


def draw(ax: Axes, law: NullLaw, value: float, label: str) -> None:
    """The null law as a histogram, the 5% limits, and the observed value."""
    enough = not isinstance(law, Simulated) or len(law.values) >= 499
    low, high = law.points(0.002) if enough else law.values[[0, -1]]  # type: ignore[attr-defined]
    margin = 1e-6 * (high - low) or 0.01 * high  # a Type I statistic can pile up on its least value
    edges = np.linspace(low - margin, high + margin, 41)
    heights = np.diff([law.tails(x)[0] for x in edges]) / np.diff(edges)
    ax.stairs(heights, edges, fill=True, color=BLUE, alpha=0.35, label="if the hypothesis is true")
    if law.pvalue(np.inf) <= 0.05:
        limits = [x for x in law.limits(0.05) if np.isfinite(x)]
        ax.vlines(limits, 0, heights.max(), color=INK, ls=":", label="5% critical value")

    # A value far off the scale is drawn at the edge, so that the histogram stays readable.
    at = float(np.clip(value, 2 * low - high, 2 * high - low))
    observed = f"observed {rounded(value)}{' (off the scale)' * (at != value)}"
    ax.vlines(at, 0, heights.max(), color=RED, ls="-", lw=3, label=observed)
    ax.set(xlabel=label, ylabel="density", title=f"p = {rounded(law.pvalue(value), 3)}")
    ax.set_ylim(bottom=0)
    legend(ax)
