"""Tell the reader whether a chapter has been run, and offer to run it.

Every chapter calls `notice` below its title. Students' saved copies do too, so the name stays.
"""

import json
import os
import symtable
from contextlib import suppress
from html import escape
from typing import Any

import ipywidgets as widgets
from IPython.core.getipython import get_ipython
from IPython.display import display

from censlab.display.stored import WIDGET_VIEW, saved_code


def _button(label: str, *commands: str) -> str:
    """A button that gives JupyterLab these notebook commands, one after another."""
    arguments = json.dumps({"commands": [f"notebook:{command}" for command in commands]})
    return (
        '<button class="jp-mod-styled jp-mod-accept" style="cursor: pointer" '
        'data-commandlinker-command="apputils:run-all-enabled" '
        f'data-commandlinker-args="{escape(arguments)}">{label}</button>'
    )


def _box(kind: str, html: str) -> str:
    style = "margin: 0; line-height: 1.6; color: #212121"  # the colours are pale in every theme
    return f'<div class="alert alert-{kind}" style="{style}">{html}</div>'


# "Run all" leaves the reader at the foot of the page. "Restart and run all" stays where it is, and
# does not ask "Are you sure?" if there is no kernel to lose.
START = _button("Run this chapter", "move-cursor-up", "shutdown-kernel", "restart-run-all")
# The browser puts this class on every widget whose kernel has gone, as after a restart.
DEAD = ".jupyter-widgets-disconnected"
# The rule is for a reader who passes over this cell and runs the others.
STOPPED = (
    f"<style>.jp-Notebook:has(.jp-OutputArea-output > .jupyter-widgets:not({DEAD}))"
    ' .censlab-stopped { display: none }</style><div class="censlab-stopped">'
    + _box(
        "warning",
        "<b>This chapter is not running yet.</b> The results below are stored from an earlier "
        "run. Run it, and still pictures become working sliders."
        f"<br>{START} or choose <i>Run &gt; Run All Cells</i>.",
    )
    + "</div>"
)
SWITCH = f"""<style>
.censlab-if-dead, {DEAD} .censlab-if-alive {{ display: none }}
{DEAD} .censlab-if-dead {{ display: block }}
</style>"""


class Notice:
    """A widget that counts the cells as they run. A saved notebook keeps only `STOPPED`."""

    def __init__(self) -> None:
        self._cells = set(saved_code(os.environ.get("JPY_SESSION_NAME", "")))
        self._waiting = set(self._cells)
        self._view = widgets.HTML(layout={"margin": "0"})
        self._write()

    def after_cell(self, result: Any) -> None:
        """Count a cell that has run without an error."""
        if result and result.success:
            self._waiting.discard(getattr(result.info, "cell_id", None))
            self._write()

    def _write(self) -> None:
        if self._cells and not self._waiting:
            box = _box("success", "<b>This chapter has run.</b> Its sliders are ready.")
        else:
            total = len(self._cells)
            count = f" {total - len(self._waiting)} of {total} cells have run." * bool(total)
            rest = "A still picture becomes sliders when its cell has run."
            box = _box("info", f"<b>This chapter has started.</b>{count} {rest}")
        self._view.value = (
            f'{SWITCH}<div class="jp-RenderedHTMLCommon"><div class="censlab-if-alive">{box}</div>'
            f'<div class="censlab-if-dead">{STOPPED}</div></div>'
        )

    def _repr_mimebundle_(self, **_options: object) -> dict[str, Any]:
        return {
            "text/plain": "To get working sliders, run all the cells of this chapter.",
            "text/html": STOPPED,
            WIDGET_VIEW: {"version_major": 2, "version_minor": 0, "model_id": self._view.model_id},
        }


def notice() -> Notice:
    """Show how much of this notebook has run, or how to run it."""
    shown = Notice()
    if shell := get_ipython():
        for callback in list(shell.events.callbacks["post_run_cell"]):
            if isinstance(getattr(callback, "__self__", None), Notice):
                shell.events.unregister("post_run_cell", callback)
        shell.events.register("post_run_cell", shown.after_cell)
    return shown


def made_above(name: str, code: dict[str, str], cell_id: str | None) -> bool:
    """Whether a cell above this one gives the name a value. A cell not yet saved counts as last."""
    for other, source in code.items():
        if other == cell_id:
            break
        with suppress(SyntaxError, KeyError):
            symbol = symtable.symtable(source, "cell", "exec").lookup(name)
            if symbol.is_assigned() or symbol.is_imported():
                return True
    return False


def explain_missing_name(result: Any) -> None:
    """Follow a NameError with its remedy, if the cause is that an earlier cell has not run."""
    error = getattr(result, "error_in_exec", None)
    if not isinstance(error, NameError) or not error.name:
        return
    code = saved_code(os.environ.get("JPY_SESSION_NAME", ""))
    if made_above(error.name, code, getattr(result.info, "cell_id", None)):
        cause = "comes from a cell further up, which must run before this one."
        button = _button("Run the cells up to here", "run-all-above", "run-cell")
        html = _box("warning", f"<code>{escape(error.name)}</code> {cause}<br>{button}")
        display({"text/plain": f"{error.name} {cause}", "text/html": html}, raw=True)
