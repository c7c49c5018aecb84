"""The notice and the note after a NameError, in IPython without a browser."""

import sys

import nbformat
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from censlab.course import opening
from censlab.display.stored import saved_code

CELLS = {
    "notice": "from censlab.course.opening import notice\nnotice()",
    "magic": "%time pass",
    "early": "import math as m\nsize = 2\ndef f():\n    inner = 1",
    "late": "later = 1 / size",
    "empty": "",
}


@pytest.fixture
def shell(tmp_path, monkeypatch):
    cells = [new_code_cell(source, id=name) for name, source in CELLS.items()]
    nbformat.write(new_notebook(cells=[new_markdown_cell("# T"), *cells]), tmp_path / "a.ipynb")
    monkeypatch.setenv("JPY_SESSION_NAME", str(tmp_path / "a.ipynb"))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    # Not the singleton, which would change how other tests display their results.
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])  # a shell replaces it
    shell = InteractiveShell()
    shell.shown = []
    monkeypatch.setattr(opening, "get_ipython", lambda: shell)
    monkeypatch.setattr(opening, "display", lambda data, raw: shell.shown.append(data))
    return shell


def run(shell, cell, source=None):
    with capture_output(display=False):
        shell.run_cell(CELLS[cell] if source is None else source, cell_id=cell)


def test_the_notice_counts_each_cell_once_and_only_if_it_succeeds(shell):
    run(shell, "notice")
    run(shell, "notice")
    (counter,) = [callback.__self__ for callback in shell.events.callbacks["post_run_cell"]]
    for cell, count in [("late", 1), ("early", 2), ("early", 2), ("late", 3)]:
        run(shell, cell)
        assert f"Cells run: {count} of 4." in counter.view.value
    run(shell, "magic")
    assert "This chapter has run." in counter.view.value


@pytest.mark.parametrize(
    ("name", "cell", "explained"),
    [
        ("size", "late", True),
        ("m", "late", True),
        ("later", "unsaved", True),
        ("later", "late", False),
        ("inner", "late", False),
        ("misspelt", "late", False),
    ],
)
def test_a_missing_name_is_explained_only_if_a_cell_above_makes_it(shell, name, cell, explained):
    shell.events.register("post_run_cell", opening.explain_missing_name)
    run(shell, cell, name)
    assert [data["text/plain"].split()[0] for data in shell.shown] == [name] * explained


@pytest.mark.parametrize("content", [b"", b"\xff", b"[]", b'{"cells": [1]}', b'{"cells": [{}]}'])
def test_a_damaged_notebook_has_no_cells(content, tmp_path):
    (tmp_path / "a.ipynb").write_bytes(content)
    assert saved_code(str(tmp_path / "a.ipynb")) == {}
