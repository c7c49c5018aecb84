"""An upload button and a paste box that lead to a report."""

import ast
import inspect
import io
from base64 import b64encode
from html import escape
from pathlib import PurePath
from typing import Any

import ipywidgets as widgets

from censlab.data.reader.reading import read
from censlab.data.reader.result import Reading
from censlab.display.still import Bundle
from censlab.display.stored import WIDGET_VIEW
from censlab.display.style import RED
from censlab.errors import CenslabError, unknown
from censlab.printing.tables import NO_MATHS
from censlab.reporting.page import Report, report

OPTIONS = [name for name in inspect.signature(read).parameters if name not in ("source", "text")]
AT_REST = "Run this cell in JupyterLab to get an upload button and a box to paste numbers into."


class Form:
    """What `upload` returns. `sample` and `report` are the latest results, or None, and `message`
    is the reason why there are none."""

    def __init__(self) -> None:
        self.sample: Reading | None = None
        self.report: Report | None = None
        self.message = ""
        self._file: tuple[str, bytes] | None = None
        self._options_used = ""

        def labelled(kind: Any, label: str, example: str, width: int) -> Any:
            style, layout = {"description_width": "110px"}, {"width": f"{width}px"}
            return kind(description=label, placeholder=example, style=style, layout=layout)

        self._upload = widgets.FileUpload(description="Upload a file", layout={"width": "170px"})
        self._source = widgets.HTML()
        self._paste = labelled(widgets.Textarea, "or paste here", "12.5  18  46.3+  50+", 700)
        self._paste.rows = 4
        self._mission = labelled(widgets.Text, "mission time", "if you have one", 250)
        self._options = labelled(widgets.Text, "options", "if asked for, e.g. failed=2", 446)
        go = widgets.Button(description="Make the report", button_style="primary")
        self._result = widgets.HTML()
        self._upload.observe(self._take_file, "value")
        self._paste.observe(self._drop_file, "value")
        go.on_click(self._run)
        rows = [[self._upload, self._source], [self._paste], [self._mission, self._options], [go]]
        self._view = widgets.VBox([*map(widgets.HBox, rows), self._result])

    def _take_file(self, _change: object) -> None:
        if not self._upload.value:
            return
        (file,) = self._upload.value
        self._file = file["name"], bytes(file["content"])
        self._upload.value = ()  # so that the same file, once corrected, can be sent again
        self._source.value = f"<span {NO_MATHS}>{escape(file['name'])}</span>"
        if self._options.value == self._options_used:
            self._options.value = ""  # the last file's failed=2 could reverse this one's flags
        self._run()

    def _drop_file(self, _change: object) -> None:
        if self._file and self._options.value == self._options_used:
            self._options.value = ""
        self._file, self._source.value = None, ""

    def _run(self, _button: object = None) -> None:
        self.sample = self.report = None
        self._result.value, self._options_used = "Working...", self._options.value
        try:
            self.sample = self._read()
            self.report = report(self.sample, _mission(self._mission.value))
            name = f"{PurePath(self.sample.source).stem or 'lifetime'}-report.html"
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

    def _read(self) -> Reading:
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


def upload() -> Form:
    """A form that takes a file or pasted numbers to a report, which can then be saved.

    Its options box takes the arguments of `read`, as in `failed=2, time="Hours"`.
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
