"""Draw one frame after another, quickly, with no frame leaving a trace in the next.

Most of a Matplotlib figure's cost is its layout, ticks and labels. So the layout is worked out
once, the axes are wiped rather than rebuilt, and the picture of each axis is kept for as
long as it looks the same. Whatever the wipe does not undo is detected, and costs a new figure.
"""

from collections.abc import Callable
from typing import Any

import matplotlib as mpl
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import YAxis
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.legend import Legend
from matplotlib.text import Text
from matplotlib.ticker import NullLocator

from censlab.display.pixels import Surface, measure_once
from censlab.display.style import HEIGHT, PIXELS_PER_INCH, WIDTH, styled


class Canvas:
    """A row of panels that is drawn on again and again."""

    def __init__(self, panels: int) -> None:
        self._panels = panels
        self._positions: list[Any] = []
        self._reusable = False
        self._layers: list[tuple[object, Any]] = []  # what each shows, and the pixels so far

    def render(self, draw: Callable[..., object]) -> bytes:
        """Call draw(*axes) on empty axes and return the picture as a PNG."""
        with styled():
            if self._reusable:
                for ax in self.axes:
                    _wipe(ax)
                    if not ax.axison:  # a diagram sizes its type by the room in a new figure
                        ax.set_axis_on()
                        ax.set_subplotspec(ax.get_subplotspec())  # type: ignore[arg-type]
                        self._placed = False
            else:
                self._build()
            self._reusable = False  # until draw has returned: it may stop half-way
            draw(*self.axes)
            own_layout = vars(self.figure.subplotpars) != self._plain_margins
            if own_layout or self._has_extras() or not self._paint():
                self._build("none" if own_layout else "constrained")  # the slow, ordinary way
                draw(*self.axes)
                self._agg.draw()
            return self._agg.png()

    def _build(self, layout: Any = "none") -> None:
        self.figure = Figure(figsize=(WIDTH, HEIGHT), dpi=PIXELS_PER_INCH, layout=layout)
        self._agg = Surface(self.figure)
        self.axes: list[Axes] = list(self.figure.subplots(1, self._panels, squeeze=False)[0])
        self._plain_trim, self._placed = [_trim(ax) for ax in self.axes], False
        self._plain_margins = dict(vars(self.figure.subplotpars))

    def _has_extras(self) -> bool:
        """Whether draw added a colour bar, a twin axis, a figure title or the like."""
        children = self.figure.get_children()[1:]  # the first is the figure's own background
        return children != self.axes or any(ax.child_axes for ax in self.axes)

    def _place(self) -> None:
        """Put the panels where the first frame had them, so that they never jump."""
        if not self._positions:
            untitled = [ax for ax in self.axes if not ax.get_title()]
            for ax in untitled:
                ax.title.set_text("room for a later frame's title")
            ConstrainedLayoutEngine().execute(self.figure)
            for ax in untitled:
                ax.title.set_text("")
            self._positions = [ax.get_position(original=True).frozen() for ax in self.axes]
        if not self._placed:
            for ax, position in zip(self.axes, self._positions, strict=True):
                ax.set_position(position)
            self._placed = True

    def _paint(self) -> bool:
        """Paint the faces with the x axes, then each y axis, then the data.

        False if a y axis has grown too wide for the room that the first frame left it.
        """
        self._place()
        trim = [_trim(ax) for ax in self.axes]
        for ax in self.axes:
            ax.apply_aspect()
        front = [(ax, artist) for ax in self.axes for artist in _foreground(ax)]
        under_grid = any(a.zorder < ax.xaxis.zorder for ax, a in front)
        if under_grid or not all(ax.axison and ax.get_frame_on() for ax in self.axes):
            self._agg.draw()
            self._reusable = trim == self._plain_trim
            return True

        shown = [ax for ax in self.axes if ax.get_visible()]
        faces = [self.figure.patch, *(ax.patch for ax in shown), *(ax.xaxis for ax in shown)]
        boxes = [ax.bbox.bounds for ax in shown]
        layers: list[tuple[list[Artist], object]]
        layers = [(faces, (trim, boxes, [_marks(ax.xaxis) for ax in shown]))]
        layers += [([ax.yaxis], _marks(ax.yaxis)) for ax in shown]
        kept = 0
        while kept < len(self._layers) and self._layers[kept][0] == layers[kept][1]:
            kept += 1
        del self._layers[kept:]
        renderer = self._agg.get_renderer()
        renderer.clear()
        if kept:
            self._agg.restore_region(self._layers[-1][1])
        for artists, look in layers[kept:]:
            for artist in artists:
                artist.draw(renderer)
            if isinstance(axis := artists[0], YAxis) and axis.label.get_window_extent().x0 < 0:
                return False
            self._layers.append((look, self._agg.copy_from_bbox(self.figure.bbox)))
        for _, artist in front:
            if isinstance(artist, Legend):
                measure_once(artist)
            artist.draw(renderer)
        self._reusable = trim == self._plain_trim
        return True


def _foreground(ax: Axes) -> list[Artist]:
    """Everything but the face, grid, ticks and axis labels, in the order it is painted."""
    behind = [ax.patch, ax.xaxis, ax.yaxis]
    shown = [a for a in ax.get_children() if a not in behind and a.get_visible()]
    return sorted(shown, key=lambda artist: artist.get_zorder()) if ax.get_visible() else []


def _titles(ax: Axes) -> list[Text]:
    """The centre, left and right titles."""
    return [a for a in ax.get_children() if isinstance(a, Text) and a not in ax.texts]


def _wipe(ax: Axes) -> None:
    """Undo the usual drawing calls, several times faster than Axes.clear."""
    for group in (ax.lines, ax.collections, ax.patches, ax.texts, ax.images, ax.tables, ax.artists):
        for artist in list(group):
            artist.remove()
    ax.containers.clear()
    ax.legend_ = None
    for text in (*_titles(ax), ax.xaxis.label, ax.yaxis.label):
        text.set_text("")
    ax.set_prop_cycle(None)
    ax.relim()
    ax.set_xscale("linear")
    ax.set_yscale("linear")
    ax.set_xmargin(mpl.rcParams["axes.xmargin"])
    ax.set_ymargin(mpl.rcParams["axes.ymargin"])
    ax.set_xlim(0, 1, auto=True)
    ax.set_ylim(0, 1, auto=True)


def _marks(axis: Any) -> object:
    """What an axis shows that `_wipe` undoes: limits, scale, ticks and label."""
    look = [axis.get_view_interval().tolist(), axis.get_scale(), axis.label.get_text()]
    ticks = [(axis.major, axis.get_majorticklocs())]
    if not isinstance(axis.minor.locator, NullLocator):
        ticks.append((axis.minor, axis.get_minorticklocs()))
    for ticker, at in ticks:
        places = axis.get_transform().transform(at).tolist()
        look += [places, ticker.formatter.format_ticks(list(at)), ticker.formatter.get_offset()]
    return look


def _trim(ax: Axes) -> object:
    """What `_wipe` does not undo: fonts, colours, tick and spine settings, aspect, units."""
    texts = _titles(ax)
    look: list[object] = [ax.get_visible(), ax.get_frame_on(), ax.get_facecolor()]
    look += [ax.get_aspect(), ax.get_box_aspect(), ax.title.get_position(), ax.get_axisbelow()]
    for axis in (ax.xaxis, ax.yaxis):
        look += [axis.get_visible(), axis.have_units(), axis.get_label_position(), axis.labelpad]
        look += [repr(axis.get_tick_params(which)) for which in ("major", "minor")]
        texts += [axis.label, axis.majorTicks[0].label1]
    for spine in ax.spines.values():
        look += [spine.get_visible(), spine.get_position(), spine.get_edgecolor()]
        look += [spine.get_linewidth(), spine.get_bounds()]
    for text in texts:
        look += [hash(text.get_fontproperties()), str(text.get_color()), text.get_rotation()]
        look += [text.get_alpha(), text.get_bbox_patch()]
    return look
