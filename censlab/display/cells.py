"""Tie explorers to the notebook cells that made them or show them.

ipywidgets keeps a widget until it is closed, and Jupyter's `Out` keeps whatever a cell has shown.
"""

from collections.abc import Callable
from functools import cache
from threading import get_ident
from typing import Any

from IPython.core.getipython import get_ipython

from censlab.display.style import one_at_a_time

_held: dict[Callable[[], None], dict[str, str]] = {}  # for each, its cells and which run of each
_running: set[int] = set()  # the threads that are in the middle of a cell


def until_rerun(close: Callable[[], None]) -> None:
    """Call `close` once this cell, and each other that asked for it, is run again or deleted."""
    if run := _this_run():
        _listen(get_ipython())
        _held.setdefault(close, {})[run[0]] = run[1]


def wait_for_other_cells() -> None:
    """JupyterLab delivers a slider's moves on a thread of their own, even while a cell runs.

    A frame drawn then would lend its settings, and its axes, to that cell's plots.
    """
    one_at_a_time.wait_for(lambda: _running <= {get_ident()})


def _this_run() -> tuple[str, str, list[str]] | None:
    """The cell's id (or its code, if the front end sends none), the request's, and deleted ids."""
    request = getattr(get_ipython(), "parent_header", None) or {}
    if "code" not in request.get("content", {}):
        return None
    about = request.get("metadata") or {}
    cell = about.get("cellId") or request["content"]["code"]
    return cell, request["header"]["msg_id"], about.get("deletedCells") or []


@cache
def _listen(shell: Any) -> None:
    shell.events.register("pre_run_cell", _before)
    shell.events.register("post_run_cell", _after)


def _before(_info: object) -> None:
    with one_at_a_time:
        _running.add(get_ident())
        cell, run, deleted = _this_run() or ("", "", [])
        for close, cells in list(_held.items()):
            for name in {cell, *deleted} & cells.keys():
                if cells[name] != run:  # %run starts many cells in one request
                    del cells[name]
            if not cells:
                del _held[close]
                close()


def _after(_result: object) -> None:
    with one_at_a_time:
        _running.discard(get_ident())
        one_at_a_time.notify_all()
