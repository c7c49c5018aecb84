"""Shortcuts from artists to a PNG. None of them changes a pixel."""

import math
import struct
import zlib
from concurrent.futures import ThreadPoolExecutor
from functools import cache, lru_cache
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.legend import Legend
from matplotlib.offsetbox import OffsetBox

MOST_TEXTS = 100  # remembered by a renderer
BAND = 32  # rows


class TextRenderer(RendererAgg):
    """Text is the slowest thing to draw, and most of it is the same in every frame.

    So when the same words go in the same place, over the same pixels, the last result is pasted in.
    """

    spilled = False  # whether any text has run off the page since it was cleared

    def __init__(self, width: int, height: int, dpi: float) -> None:
        super().__init__(width, height, dpi)
        self._stamps: dict[object, tuple[bytes, Any]] = {}  # the pixels before, and after
        self._measure = lru_cache(4 * MOST_TEXTS)(super().get_text_width_height_descent)

    def clear(self) -> None:
        super().clear()
        self.spilled = False

    def get_text_width_height_descent(
        self, s: str, prop: Any, ismath: Any
    ) -> tuple[float, float, float]:
        return self._measure(s, prop.copy(), ismath)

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
        if gc.get_clip_rectangle() or gc.get_clip_path()[0]:
            return super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
        width, height, descent = self.get_text_width_height_descent(s, prop, ismath)
        turn = complex(math.cos(math.radians(angle)), -math.sin(math.radians(angle)))
        corners = [complex(a, descent - b) * turn for a in (0, width) for b in (0, height)]
        left, *_, right = sorted(x + corner.real for corner in corners)
        top, *_, bottom = sorted(y + corner.imag for corner in corners)
        if s.strip() and min(left, top, self.width - right, self.height - bottom) < -1:
            self.spilled = True
        if ismath or _shaped(mtext):
            return super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)

        pad = self.points_to_pixels(prop.get_size_in_points()) / 3  # for overhanging letters
        edges = [max(round(edge), 0) for edge in (top - pad, bottom + pad, left - pad, right + pad)]
        patch = np.asarray(self.buffer_rgba())[slice(*edges[:2]), slice(*edges[2:])]
        key = s, hash(prop), x, y, angle, gc.get_rgb(), gc.get_alpha(), gc.get_antialiased()
        before, stamp = patch.tobytes(), self._stamps.pop(key, None)
        if stamp and stamp[0] == before:
            patch[:] = stamp[1]
        else:
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
            stamp = before, patch.copy()
        self._stamps[key] = stamp  # as the newest
        if len(self._stamps) > MOST_TEXTS:
            del self._stamps[next(iter(self._stamps))]


def _shaped(text: Any) -> bool:
    """Whether a text asks for a language's or a font's special letters (from Matplotlib 3.11)."""
    return hasattr(text, "get_language") and bool(text.get_language() or text.get_fontfeatures())


_renderer = lru_cache(1)(TextRenderer)  # 6 MB of pixels, so all explorers share it


class Surface(FigureCanvasAgg):
    """Matplotlib's raster canvas, with the renderer above."""

    renderer: TextRenderer

    def get_renderer(self) -> TextRenderer:
        self.renderer = _renderer(*self.get_width_height(physical=True), self.figure.dpi)
        return self.renderer


_bands: dict[int, tuple[object, bytes, int, int]] = {}  # by top row, from the last picture


def encode(rgba: Any) -> bytes:
    """A PNG, packed quickly in bands. A band that has not changed is not packed again."""
    height, width, _ = np.shape(rgba)
    flat, tops = np.asarray(rgba).reshape(height, -1), range(0, height, BAND)

    def pack(some: range) -> None:
        for top in some:
            band = flat[top : top + BAND]
            if (pixels := (width, band.tobytes())) != _bands.get(top, [None])[0]:
                rows = np.zeros((len(band), 1 + 4 * width), np.uint8)  # 0 first, for "no filter"
                rows[:, 1:], packer = band, zlib.compressobj(1, wbits=-15, memLevel=5)
                packed = packer.compress(rows.data) + packer.flush(zlib.Z_SYNC_FLUSH)
                _bands[top] = pixels, packed, rows.size, zlib.adler32(rows.data, 0)

    with ThreadPoolExecutor(1) as second_core:  # zlib lets other threads run
        other_half = second_core.submit(pack, tops[1::2])
        pack(tops[::2])
        other_half.result()
    stream, low, high = b"\x78\x01", 1, 0  # zlib's header, and the halves of its Adler checksum
    for _, packed, size, sums in map(_bands.__getitem__, tops):
        stream, low, high = stream + packed, low + sums % 2**16, high + size * low + sums // 2**16
    stream += b"\x03\x00" + struct.pack(">HH", high % 65521, low % 65521)  # an empty last block
    header = _chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + _chunk(b"IDAT", stream) + _chunk(b"IEND", b"")


def _chunk(kind: bytes, body: bytes) -> bytes:
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def measure_once(legend: Legend) -> None:
    """Stop a finished legend from measuring each of its entries five times as it is drawn."""
    box: Any
    for box in legend.findobj(OffsetBox):
        box.get_bbox = cache(box.get_bbox)
