"""Still figures in the book's style."""

import io
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from IPython.display import display
from matplotlib.figure import Figure

from censlab import inputs
from censlab.display.style import HEIGHT, PIXELS_PER_INCH, WIDTH, styled

SHARPNESS = 1.4  # pixels stored for each pixel shown

Bundle = tuple[dict[str, Any], dict[str, Any]]


def picture(png: bytes, alt: str) -> Bundle:
    """A notebook output's data and metadata: the picture, and the words that stand in for it."""
    data = {"image/png": b64encode(png).decode(), "text/plain": alt}
    return data, {"image/png": {"alt": alt, "width": round(WIDTH * PIXELS_PER_INCH)}}


@contextmanager
def figure(alt: str, panels: int = 1, height: float = HEIGHT) -> Iterator[Any]:
    """`with cl.figure("what it shows") as ax:` gives axes, and shows them when the block ends.

    With several panels it gives several axes, side by side. `alt` describes the picture for those
    who cannot see it; `height` is in inches.
    """
    with drawn_into(png := io.BytesIO(), panels, height) as axes:
        yield axes
    show(png.getvalue(), str(alt))


@contextmanager
def drawn_into(file: io.BytesIO, panels: int, height: float = HEIGHT) -> Iterator[Any]:
    """Gives axes, and writes them to the file as a PNG when the block ends."""
    size = WIDTH, inputs.number(height, "height", positive=True)
    with styled():
        page = Figure(figsize=size, layout="constrained")
        yield page.subplots(1, inputs.count(panels, "panels"))
        page.savefig(file, format="png", dpi=PIXELS_PER_INCH * SHARPNESS)


def show(png: bytes, alt: str) -> None:
    data, metadata = picture(png, alt)
    display(data, metadata=metadata, raw=True)
