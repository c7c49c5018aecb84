"""An explorer's frame against `ipywidgets.interact` with the same drawing.

Each is timed from a change of the slider's value to a finished PNG, in an IPython shell with
Matplotlib's inline backend. Neither includes the trip to the browser.
"""

import contextlib
import io
import sys
from typing import Any

import ipywidgets as widgets
import matplotlib.pyplot as plt
import numpy as np
from IPython.core.interactiveshell import InteractiveShell
from IPython.core.pylabtools import select_figure_formats
from timing import median_ms, report

import censlab as cl
from censlab.display.style import HEIGHT, WIDTH, styled

SHAPES = np.linspace(1, 5, 41).tolist()
AGES = np.linspace(0.01, 3, 300)


def draw(left: Any, right: Any, shape: float = 0.9, still: bool = True) -> None:
    law = cl.weibull(shape=shape, scale=1)
    left.plot(AGES, law.pdf(AGES), label="density")
    left.plot(AGES, law.sf(AGES), label="reliability")
    left.legend(loc="upper right")
    right.plot(AGES, cl.hazard(law, AGES))
    left.set(xlabel="age", ylabel="f(t) and R(t)", title=f"shape {shape:.2f}")
    right.set(xlabel="age", ylabel="hazard h(t)")
    if still:
        left.set(xlim=(0, 3), ylim=(0, 2))
        right.set(xlim=(0, 3), ylim=(0, 6))


def compare(still: bool) -> tuple[float, float]:
    """Milliseconds a frame for an explorer and for interact."""

    def with_pyplot(shape: float) -> None:
        _, (left, right) = plt.subplots(1, 2, figsize=(WIDTH, HEIGHT), layout="constrained")
        draw(left, right, shape, still)
        plt.show()

    explorer = cl.explore(lambda a, b, shape: draw(a, b, shape, still), shape=(0.5, 5.0))
    ours = median_ms(lambda shape: explorer.set(shape=shape), SHAPES)
    with styled(), contextlib.redirect_stdout(io.StringIO()) as shown:
        slider = widgets.interact(with_pyplot, shape=(0.5, 5.0)).widget.children[0]
        peer = median_ms(lambda shape: setattr(slider, "value", shape), SHAPES)
    assert shown.getvalue().count("<Figure") >= len(SHAPES), "interact did not draw every frame"
    return ours, peer


if __name__ == "__main__":
    plt.switch_backend("module://matplotlib_inline.backend_inline")
    select_figure_formats(InteractiveShell.instance(), {"png"})
    met = report("a frame, axes held still", *compare(still=True), target=5)
    report("a frame, axes rescaling", *compare(still=False))
    sys.exit(not met)
