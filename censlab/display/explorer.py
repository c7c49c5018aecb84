"""A drawing function with controls attached."""

import inspect
from collections.abc import Callable, Mapping
from html import escape
from typing import Any

import ipywidgets as widgets

from censlab.display.canvas import Canvas
from censlab.display.controls import UNSET, make_widget, move, reading
from censlab.display.still import Bundle, picture
from censlab.display.stored import WIDGET_VIEW
from censlab.display.style import PIXELS_PER_INCH, RED, WIDTH
from censlab.errors import CenslabError, unknown
from censlab.printing.tables import NO_MATHS


class Explorer:
    """What `explore` returns. It shows itself when it is the last line of a cell.

    `png` is the current picture, `values` the settings, and `message` the reason, if there is
    one, why these settings could not be drawn.
    """

    def __init__(self, draw: Callable[..., object], specs: Mapping[str, Any]) -> None:
        panels, defaults = _read_signature(draw, specs)
        self._draw, self._canvas = draw, Canvas(panels)
        self._controls = {k: make_widget(k, v, defaults.get(k, UNSET)) for k, v in specs.items()}
        self._start, self._moving, self.message = self.values, False, ""
        self._just_reset = False
        about = inspect.getdoc(draw) if inspect.isfunction(draw) else None
        self._alt = " ".join((about or f"A figure controlled by {', '.join(specs)}.").split())

        layout = {"width": f"{WIDTH * PIXELS_PER_INCH:.0f}px", "max_width": "100%", "margin": "0"}
        self._image = widgets.Image(value=self._frame(), layout=layout)
        self._note = widgets.HTML(layout={"min_height": "28px"})
        reset = widgets.Button(description="Reset", layout={"width": "80px", "flex": "none"})
        # The browser thins out a slider's messages, but sends every click, however many.
        reset.on_click(lambda _: None if self._just_reset else self.reset())
        for widget in self._controls.values():
            widget.observe(self._update, "value")
        controls = widgets.Box([*self._controls.values()], layout={"flex_flow": "row wrap"})
        # The image widget has no alt attribute, so the words go where only a screen reader looks.
        unseen = "position: absolute; width: 1px; height: 1px; overflow: hidden"
        alt = widgets.HTML(f'<span {NO_MATHS} style="{unseen}">{escape(self._alt)}</span>')
        self._view = widgets.VBox([controls, self._image, widgets.HBox([reset, self._note, alt])])

    @property
    def values(self) -> dict[str, Any]:
        """The controls' settings, by name."""
        return {name: reading(widget) for name, widget in self._controls.items()}

    @property
    def png(self) -> bytes:
        """The picture on show."""
        return bytes(self._image.value)

    def set(self, /, **values: Any) -> None:
        """Move any of the controls, and draw once. If one value is refused, none moves."""
        self._moving, before = True, self.values
        try:
            for name, value in values.items():
                if name not in self._controls:
                    raise unknown("control", name, self._controls)
                move(self._controls[name], name, value)
        except CenslabError:
            for name, value in before.items():
                move(self._controls[name], name, value)
            raise
        finally:
            self._moving = False
        self._update()

    def reset(self) -> None:
        """Put every control back where it started."""
        self.set(**self._start)
        self._just_reset = True

    def _frame(self) -> bytes:
        return self._canvas.render(lambda *axes: self._draw(*axes, **self.values))

    def _update(self, _change: object = None) -> None:
        self._just_reset = False
        if self._moving:
            return
        try:
            self._image.value = self._frame()
        except CenslabError as error:
            self._say(f"Not drawn. {error}")
        except Exception as error:
            # A fault in draw. Jupyter would bury it in a log, so show it as well as raising it.
            self._say(f"Not drawn. {type(error).__name__}: {error}")
            raise
        else:
            self._say("")

    def _say(self, message: str) -> None:
        self.message = message
        style = f"color: {RED}; font-weight: bold"
        self._note.value = f'<span {NO_MATHS} style="{style}">{escape(message)}</span>'

    def __repr__(self) -> str:
        return f"Explorer: {self._alt}"

    def _repr_mimebundle_(self, **_options: object) -> Bundle:
        data, metadata = picture(self.png, self._alt)
        view = {"version_major": 2, "version_minor": 0, "model_id": self._view.model_id}
        return {**data, "text/plain": repr(self), WIDGET_VIEW: view}, metadata


def explore(draw: Callable[..., object], /, **controls: Any) -> Explorer:
    """Attach controls to a function that draws on the axes it is given.

        def draw(ax, shape=2.0):
            "Describe the picture here."
            t = np.linspace(0, 3, 200)
            ax.plot(t, cl.weibull(shape=shape, scale=1).sf(t))

        cl.explore(draw, shape=(0.5, 5.0))

    A control is (low, high), (low, high, step), a list or dict of choices, or True or False; wrap
    it in `cl.control` to label it. It starts at the argument's default. The arguments before the
    controls each receive a panel, so `draw(left, right, shape)` gets two. If draw raises a
    CenslabError, its message appears under the last good picture.
    """
    return Explorer(draw, controls)


def _read_signature(draw: Any, controls: Mapping[str, Any]) -> tuple[int, dict[str, Any]]:
    """How many panels draw wants, and its arguments' defaults."""
    if not callable(draw):
        raise CenslabError("explore needs the drawing function itself: write draw, not draw(...).")
    signature = inspect.signature(draw)
    panels = 0
    for name, p in signature.parameters.items():
        if name in controls or p.default is not p.empty or p.kind > p.POSITIONAL_OR_KEYWORD:
            break
        panels += 1
    try:
        signature.bind(*[None] * max(panels, 1), **controls)
    except TypeError as error:
        raise CenslabError(
            f"The drawing function takes {signature}, which does not match the controls "
            f"({', '.join(controls)}): {error}. It must take the axes first, then one argument "
            "named after each control."
        ) from None
    parameters = signature.parameters.values()
    return max(panels, 1), {p.name: p.default for p in parameters if p.default is not p.empty}
