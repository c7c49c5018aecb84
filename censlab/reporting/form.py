"""An upload button and a paste box that lead to a report."""

import ast
import inspect
import io
from base64 import b64encode
from html import escape
from pathlib import PurePath
from typing import Any

import ipywidgets as widgets
import traitlets

from censlab.data.reader.reading import read
from censlab.data.reader.source import MOST_BYTES
from censlab.display.still import Bundle
from censlab.display.stored import WIDGET_VIEW
from censlab.display.style import RED
from censlab.errors import CenslabError, unknown
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import NO_MATHS
from censlab.reporting.page import Report, report

OPTIONS = [name for name in inspect.signature(read).parameters if name not in ("source", "text")]
AT_REST = "Run this cell in JupyterLab to get an upload button and a box to paste numbers into."

USUAL_LIMIT = 10_000_000  # bytes: about what Jupyter's connection takes unless it is widened
FILES = "metadata" if widgets.FileUpload.class_traits().get("metadata") else "value"  # 7, or 8


class Herald(widgets.Label):  # type: ignore[misc]
    """Is told a file's name and size by the browser, in a small message ahead of the file.

    A file that is too large closes Jupyter's connection, so its own message never arrives.
    """

    files: Any = traitlets.List().tag(sync=True)  # starts as the button does, empty


class Form:
    """What `upload` returns. `sample` and `report` are the latest results, or None, and `message`
    is the reason why there are none."""

    def __init__(self) -> None:
        self.sample: Any = None
        self.report: Report | None = None
        self.message = ""
        self._file: tuple[str, bytes] | None = None
        self._options_used = ""

        def labelled(kind: Any, label: str, example: str, width: int) -> Any:
            style, layout = {"description_width": "110px"}, {"width": f"{width}px"}
            return kind(description=label, placeholder=example, style=style, layout=layout)

        self._slot = widgets.Box()
        self._new_button()
        self._source = widgets.HTML()
        self._paste = labelled(widgets.Textarea, "or paste here", "12.5  18  46.3+  50+", 700)
        self._paste.rows = 4
        self._mission = labelled(widgets.Text, "mission time", "if you have one", 250)
        self._options = labelled(widgets.Text, "options", "if asked for, e.g. failed=2", 446)
        go = widgets.Button(description="Make the report", button_style="primary")
        self._result = widgets.HTML()
        self._paste.observe(self._drop_file, "value")
        go.on_click(self._run)
        rows = [[self._slot, self._source], [self._paste], [self._mission, self._options], [go]]
        self._view = widgets.VBox([*map(widgets.HBox, rows), self._result])

    def _new_button(self) -> None:
        """A button whose file was lost sends nothing more, and in ipywidgets 7 cannot be reset."""
        self._upload = widgets.FileUpload(description="Upload a file", layout={"width": "170px"})
        self._upload.observe(self._take_file, "value")
        herald = Herald()
        herald.observe(self._expect_file, "files")
        widgets.jsdlink((self._upload, FILES), (herald, "files"))
        self._slot.children = [self._upload]

    def _expect_file(self, change: Any) -> None:
        if not change.new or (size := change.new[0]["size"]) <= USUAL_LIMIT:
            return
        self.sample = self.report = None
        self._drop_file()
        self._new_button()
        what = f"{change.new[0]['name']} has {size / 1e6:,.1f} MB"
        self._say(
            f"{what}, which is over the size limit of {MOST_BYTES / 1e6:g} MB. Keep only the rows "
            "and columns that you need."
            if size > MOST_BYTES
            else f"{what}. If this message stays, that is over this server's size limit for "
            "uploads, which is usually 10 MB. Put the file beside the notebook and use cl.read."
        )

    def _take_file(self, change: Any) -> None:
        if not change.new:
            return
        if isinstance(change.new, dict):  # as ipywidgets 7 has it
            ((name, file),) = change.new.items()
        else:
            name, file = change.new[0]["name"], change.new[0]
        self._file, self._upload = (name, bytes(file["content"])), change.owner
        self._slot.children = [self._upload]
        self._source.value = f"<span {NO_MATHS}>{escape(name)}</span>"
        if self._options.value == self._options_used:
            self._options.value = ""  # the last file's failed=2 could reverse this one's flags
        self._run()

    def _drop_file(self, _change: object = None) -> None:
        if self._file:
            self._new_button()  # which will take the same file again
            if self._options.value == self._options_used:
                self._options.value = ""
        self._file, self._source.value = None, ""

    def _run(self, _button: object = None) -> None:
        self.sample = self.report = None
        self._result.value, self._options_used = "Working...", self._options.value
        try:
            self.sample = self._read()
            self.report = report(self.sample, _mission(self._mission.value))
            name = f"{PurePath(self._file[0]).stem if self._file else 'lifetime'}-report.html"
            page = b64encode(self.report.html.encode(errors="replace")).decode()
        except CenslabError as error:
            self._say(str(error))
        except BaseException as error:  # Jupyter would bury it in a log, so show it too
            self._say(f"Stopped by {type(error).__name__}. {error}")
            raise
        else:
            self.message = ""
            self._result.value = (
                f'<a download="{escape(name)}" href="data:text/html;base64,{page}" '
                'style="font-weight: bold; text-decoration: underline">'
                f"Save this report as one HTML file</a>{self.report._body}"
            )

    def _read(self) -> Any:
        options = _options(self._options.value)
        if self._file is None:
            if not self._paste.value.strip():
                raise CenslabError("Upload a file, or paste some times into the box.")
            return read(text=self._paste.value, **options)
        file = io.BytesIO(self._file[1])
        file.name = self._file[0]
        return read(file, **options)

    def _say(self, message: str) -> None:
        self.message = message
        style = f"border-left: 4px solid {RED}; padding: 0.3em 0.8em; line-height: 1.5"
        self._result.value = f'<div {NO_MATHS} role="alert" style="{style}">{escape(message)}</div>'

    def __repr__(self) -> str:
        return AT_REST

    def _repr_mimebundle_(self, **_options: object) -> Bundle:
        view = {"version_major": 2, "version_minor": 0, "model_id": self._view.model_id}
        return {"text/plain": AT_REST, "text/html": f"<i>{AT_REST}</i>", WIDGET_VIEW: view}, {}


@plain_signature
def upload() -> Form:
    """A form that takes a file or pasted numbers to a report, which can then be saved.

    Its options box takes the arguments of `read`, as in `failed=2, group="Lot"`. The result
    has the latest `sample` and `report`, or a `message` that says why there are none.

    >>> form = cl.upload()  # leave `form` as the last line of a cell, to show it
    >>> form.report is None
    True
    """
    return Form()


def _options(text: str) -> dict[str, Any]:
    """Keywords with plain values. They are parsed, never run."""
    try:
        call = ast.parse(f"read({text.strip()})", mode="eval").body
        if not isinstance(call, ast.Call) or call.args or not isinstance(call.func, ast.Name):
            raise SyntaxError
        options = {str(word.arg): ast.literal_eval(word.value) for word in call.keywords}
    except (SyntaxError, ValueError, TypeError):
        raise CenslabError(
            "Write the options with commas between them and quotation marks around words, as in "
            'failed=2, time="Hours".'
        ) from None
    if strange := [name for name in options if name not in OPTIONS]:
        raise unknown("option", strange[0], OPTIONS)
    return options


def _mission(text: str) -> float | None:
    try:
        return float(text) if text.strip() else None
    except ValueError:
        raise CenslabError(
            f"The mission time must be a plain number, such as 8000 or 2.5, not {text!r}."
        ) from None
