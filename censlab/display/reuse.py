"""Use a figure's parts again. Nothing here lists what a drawing may change: all state is walked."""

from collections.abc import Callable
from enum import Enum
from types import FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis, Ticker
from matplotlib.backend_bases import RendererBase
from matplotlib.cbook import CallbackRegistry
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.transforms import BboxBase, Transform

NOT_STATE = type, Enum, ModuleType, FunctionType, MethodType, RendererBase
ELSEWHERE = Axes, Axis, Figure, Ticker, CallbackRegistry
PLAIN = {type(None), bool, int, float, str}
SPARE_TICKS = 10


def reusable(figure: Figure) -> Callable[[], None]:
    """Prepare a figure to be drawn on many times. Gives the function that makes it as it is now."""
    spares, renew, seen = [], dict[object, Any](), dict[int, object]()
    for axis in (axis for ax in figure.axes for axis in (ax.xaxis, ax.yaxis)):
        spares += _spare_ticks(axis, renew)
        _replay(axis)
    restore = _snapshot(figure, seen)
    renew |= {tick: _snapshot(tick, dict(seen)) for tick in spares}
    return restore


def _snapshot(root: object, seen: dict[int, object]) -> Callable[[], None]:
    """Copy every dict, set, list and array that can be reached from `root`, and was not `seen`.

    An object's attributes are such a dict. The function returned refills each from its copy.
    """
    tables: list[Any] = []
    rows: list[Any] = []
    waiting = [root]
    while waiting:
        thing = waiting.pop()
        if type(thing) in PLAIN or id(thing) in seen or isinstance(thing, NOT_STATE):
            continue
        seen[id(thing)] = thing
        if isinstance(thing, dict | set):
            tables.append((thing, thing.copy()))
        elif isinstance(thing, list) or isinstance(thing, np.ndarray) and thing.flags.writeable:
            rows.append((thing, slice(None) if isinstance(thing, list) else ..., thing.copy()))
        if isinstance(thing, dict | set | list | tuple):
            waiting.extend(thing.values() if isinstance(thing, dict) else thing)
        if hasattr(thing, "__dict__"):
            waiting.append(vars(thing))

    def restore() -> None:
        for table, copy in tables:
            table.clear()
            table.update(copy)
        for row, whole, copy in rows:
            row[whole] = copy

    return restore


def _spare_ticks(axis: Any, renew: dict[object, Any]) -> list[Any]:
    """Make ticks in advance, for the axis to use while its tick settings are the usual ones."""
    make, usual = axis._get_tick, (axis.get_tick_params(), axis.majorTicks[:1])
    spares = [make(major=True) for _ in range(SPARE_TICKS)]

    def get_tick(major: bool) -> Any:
        ticks = vars(axis).get("majorTicks", [])
        if major and len(ticks) <= SPARE_TICKS and (axis.get_tick_params(), ticks[:1]) == usual:
            renew[tick := spares[len(ticks) - 1]]()
            return tick
        return make(major)

    axis._get_tick = get_tick
    return spares


def _replay(axis: Any) -> None:
    """While an axis looks as it last did, repeat the strokes that drew it then."""
    draw, last = axis.draw, _Recorder(None, None)

    def draw_again(renderer: Any) -> None:
        nonlocal last
        spines = [spine for spine in axis.axes.spines.values() if spine.axis is axis]
        look = _look([vars(axis), axis.axes.bbox, spines], set()), _marks(axis)
        if look == last.look and renderer is last.renderer:
            for name, args, options in last.calls:
                getattr(renderer, name)(*args, **options)
            axis.label.set_position(last.label_at)
        else:
            draw(recorder := _Recorder(renderer, look))
            last, recorder.label_at = recorder, axis.label.get_position()

    axis.draw = draw_again


class _Recorder:
    """Stands in for a renderer, and notes each call that puts something on the page."""

    def __init__(self, renderer: Any, look: object) -> None:
        self.renderer, self.look, self.label_at = renderer, look, None
        self.calls: list[tuple[str, Any, Any]] = []

    def __getattr__(self, name: str) -> Any:
        def noted(*args: Any, **options: Any) -> Any:
            kept = [x.copy() if isinstance(x, FontProperties) else x for x in args]
            self.calls.append((name, kept, options))
            return getattr(self.renderer, name)(*args, **options)

        return noted if name.startswith(("draw", "start", "stop")) else getattr(self.renderer, name)


def _marks(axis: Any) -> object:
    """Where the ticks are and what they say, which any function of the student's may decide."""
    marks = [axis.get_view_interval().tolist()]
    ticks = (axis.major, axis.get_majorticklocs()), (axis.minor, axis.get_minorticklocs())
    for ticker, at in ticks:
        marks += [axis.get_transform().transform(at).tolist()]
        marks += [ticker.formatter.format_ticks(list(at)), ticker.formatter.get_offset()]
    return marks


def _look(thing: Any, seen: set[int]) -> object:
    """An artist's whole state, in a form that == compares."""
    if isinstance(thing, (list, tuple)):
        return [x if type(x) in PLAIN else _look(x, seen) for x in thing]
    if isinstance(thing, dict):
        return [*thing], [x if type(x) in PLAIN else _look(x, seen) for x in thing.values()]
    if isinstance(thing, (np.ndarray, np.generic)):
        return thing.tobytes()
    if id(thing) in seen or isinstance(thing, ELSEWHERE):
        return None
    seen.add(id(thing))
    if isinstance(thing, BboxBase):
        return thing.get_points().tobytes()
    if isinstance(thing, Transform):
        return thing.get_affine().get_matrix().tobytes()
    if isinstance(thing, NOT_STATE) or not hasattr(thing, "__dict__"):
        return getattr(thing, "__func__", thing)
    return type(thing), _look(vars(thing), seen)
