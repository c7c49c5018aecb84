"""The drawing shortcuts give exactly Matplotlib's own pixels."""

import io
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from PIL import Image

from censlab.display.pixels import MOST_TEXTS, Surface, encode, measure_once

WORDS = "Ågjƒ β² W̃ (★)"
STYLES = [
    {},
    {"color": "red"},
    {"alpha": 0.4},
    {"weight": "bold"},
    {"style": "italic", "size": 40},
    {"rotation": 90},
    {"rotation": 200},
    {"antialiased": False},
    {"backgroundcolor": "yellow"},
    {"clip_on": True},
    {"text": "two\nlines"},
    {"text": "$x_j^2$"},
    {"text": " "},
]


def write(canvas, face, place, style):
    canvas.figure.clear()
    canvas.figure.set_facecolor(face)
    ax = canvas.figure.add_axes((0.1, 0.1, 0.4, 0.8))
    ax.set_axis_off()
    ax.text(*place, WORDS, transform=canvas.figure.transFigure).set(**style)
    canvas.draw()
    return np.array(canvas.buffer_rgba())


@pytest.mark.parametrize("place", [(0.3, 0.5), (-0.05, 0.95), (0.9, -0.02), (-3, 4)])
def test_pasted_text_is_what_would_have_been_drawn(place):
    ours, plain = (kind(Figure((3, 1.5))) for kind in (Surface, FigureCanvasAgg))
    for style in STYLES:
        for face in ["white", "white", "grey"]:
            assert np.array_equal(write(ours, face, place, style), write(plain, face, place, style))


@given(st.integers(1, 80), st.integers(1, 40), st.integers(0, 79))
def test_a_png_holds_its_pixels_whatever_was_packed_before(height, width, row):
    picture = np.random.default_rng(row).integers(0, 256, (height, width, 4), dtype=np.uint8)
    for _ in range(2):
        png = encode(picture)
        assert np.array_equal(Image.open(io.BytesIO(png)), picture)
        assert len(zlib.decompress(png[41:-16])) == height * (1 + 4 * width)  # checks the checksum
        picture[row % height, -1, 0] ^= 1


def test_text_is_drawn_once_and_forgotten_when_long_unused(monkeypatch):
    drawn, canvas = [], Surface(Figure((3, 1.5)))
    monkeypatch.setattr(RendererAgg, "draw_text", lambda *arguments: drawn.append(arguments[4]))
    for text in ["a", "a", *range(MOST_TEXTS), "a"]:
        write(canvas, "white", (0.3, 0.5), {"text": text})
    assert drawn.count("a") == 2


@pytest.mark.parametrize("options", [{}, {"ncols": 2, "mode": "expand", "title": "T"}])
def test_a_legend_measured_once_looks_the_same(options):
    pictures = []
    for shortcut in (measure_once, lambda legend: None):
        canvas = FigureCanvasAgg(Figure())
        ax = canvas.figure.subplots()
        ax.plot(np.eye(3), label=["one", "two\nlines", "three"])
        shortcut(ax.legend(**options))
        canvas.draw()
        pictures.append(np.array(canvas.buffer_rgba()))
    assert np.array_equal(*pictures)
