"""Shortcuts from artists to a PNG. None of them changes a pixel."""

import struct
import zlib
from functools import cache
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.offsetbox import OffsetBox

MOST_TEXTS = 100  # remembered by each renderer


class TextRenderer(RendererAgg):
    """Text is the slowest thing to draw, and most of it is the same in every frame.

    So when the same words go in the same place, over the same pixels, the last result is pasted in.
    """

    def __init__(self, width: int, height: int, dpi: float) -> None:
        super().__init__(width, height, dpi)
        self._sizes: dict[object, tuple[float, float, float]] = {}
        self._stamps: dict[object, tuple[bytes, Any]] = {}  # the pixels before, and after

    def get_text_width_height_descent(
        self, s: str, prop: Any, ismath: Any
    ) -> tuple[float, float, float]:
        key = s, hash(prop), ismath
        size = self._sizes.get(key) or super().get_text_width_height_descent(s, prop, ismath)
        _remember(self._sizes, key, size)
        return size

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        if angle or ismath or gc.get_clip_rectangle() or gc.get_clip_path()[0] or _shaped(mtext):
            return super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
        width, height, descent = self.get_text_width_height_descent(s, prop, ismath)
        pad = self.points_to_pixels(prop.get_size_in_points()) / 3  # for overhanging letters
        edges = y + descent - height - pad, y + descent + pad, x - pad, x + width + pad
        top, bottom, left, right = (max(round(edge), 0) for edge in edges)
        patch = np.asarray(self.buffer_rgba())[top:bottom, left:right]

        key = s, hash(prop), x, y, gc.get_rgb(), gc.get_alpha(), gc.get_antialiased()
        before, stamp = patch.tobytes(), self._stamps.get(key)
        if stamp and stamp[0] == before:
            patch[:] = stamp[1]
        else:
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
            stamp = before, patch.copy()
        _remember(self._stamps, key, stamp)


def _shaped(text: Any) -> bool:
    """Whether a text asks for a language's or a font's special letters (from Matplotlib 3.11)."""
    return hasattr(text, "get_language") and bool(text.get_language() or text.get_fontfeatures())


def _remember(recent: dict[object, Any], key: object, value: object) -> None:
    """Store the value as the newest, and forget the oldest if there are too many."""
    recent.pop(key, None)
    recent[key] = value
    if len(recent) > MOST_TEXTS:
        del recent[next(iter(recent))]


class Surface(FigureCanvasAgg):
    """Matplotlib's raster canvas, with the renderer above."""

    def __init__(self, figure: Figure) -> None:
        super().__init__(figure)
        self._made_for: object = None

    def get_renderer(self) -> RendererAgg:
        size = *self.get_width_height(physical=True), self.figure.dpi
        if size != self._made_for:
            self.renderer, self._made_for = TextRenderer(*size), size
        return self.renderer

    def png(self) -> bytes:
        """What has been drawn. Encoded without row filters: as small as Pillow's, 3x as fast."""
        rgba = np.asarray(self.get_renderer().buffer_rgba())
        height, width, _ = rgba.shape
        rows = np.zeros((height, 1 + 4 * width), dtype=np.uint8)  # each starts with 0, "no filter"
        rows[:, 1:] = rgba.reshape(height, -1)
        header = _chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
        body = _chunk(b"IDAT", zlib.compress(rows.data, 1))
        return b"\x89PNG\r\n\x1a\n" + header + body + _chunk(b"IEND", b"")


def _chunk(kind: bytes, body: bytes) -> bytes:
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def measure_once(legend: Legend) -> None:
    """Stop a finished legend from measuring each of its entries five times as it is drawn."""
    box: Any
    for box in legend.findobj(OffsetBox):
        box.get_bbox = cache(box.get_bbox)
