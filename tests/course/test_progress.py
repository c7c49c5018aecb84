"""cl.progress, on notebooks as this release and the first one save them."""

import shutil

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook, new_output
from oracles import ROOT

import censlab as cl


def released(source, *replies):
    """A cell as the first release left it, with only the words of each reply."""
    outputs = [new_output("execute_result", {"text/plain": text}) for text in replies]
    return new_code_cell(source, outputs=outputs)


def save(path, *cells):
    nbformat.write(new_notebook(cells=list(cells)), path)


def test_a_new_folder_has_nothing_solved_or_tried(tmp_path):
    shutil.copytree(ROOT / "notebooks", tmp_path, dirs_exist_ok=True)
    found = cl.progress(tmp_path)
    assert found.solved == found.tried == found.skipped == []
    assert found.advice == "Next: first-reliability, in 00-start-here."
    (tmp_path / "empty").mkdir()
    assert found.untouched == cl.progress(tmp_path / "empty").untouched


def test_replies_from_a_real_kernel(tmp_path):
    sources = [
        "import censlab as cl",
        'name = "first-reliability"\ncl.check(name, 0.725)',
        'cl.check("empty-test", 1.5)',
        'answer = ...\ncl.check("km-on-paper", answer)',
        'answer = d\ncl.check("hospice-slip", answer)',
        'print(cl.check("test-length", 247.3))\ncl.check("name-the-scheme", "z")',
        '# cl.check("two-causes", 1)\nprint("Correct. I think.")',
        'p = cl.practice("km-on-paper", 1)\np.check(p._exercise().answer)',
    ]
    notebook = new_notebook(cells=[*map(new_code_cell, sources)])
    nbformat.write(NotebookClient(notebook, allow_errors=True).execute(), tmp_path / "mine.ipynb")
    found = cl.progress(tmp_path)
    assert found.solved == ["first-reliability", "test-length"]
    assert sorted(found.tried) == ["empty-test", "hospice-slip", "name-the-scheme"]
    assert {"km-on-paper", "two-causes"} < set(found.untouched)
    assert repr(found).splitlines()[3].split()[:3] == ["01-censoring", "1", "3"]
    assert repr(found).splitlines()[3].split()[-1] == "1" and "again" in found.advice


def test_a_released_chapter_is_judged_by_its_own_exercises(tmp_path):
    save(
        tmp_path / "02-poisson-process.ipynb",
        released('cl.check("spare-fuses", 7)', "Correct. Well done."),
        released("cl.check('two-causes', 0.3)", "Not yet. That is for one cause."),
        released('answer = ...\ncl.check("which-postulate", answer)', "Not answered yet. Replace"),
    )
    save(
        tmp_path / "02-poisson-process-Copy1.ipynb",
        released('cl.check("two-causes", x)', "Correct."),
    )
    found = cl.progress(tmp_path)
    assert sorted(found.solved) == ["spare-fuses", "two-causes"] and not found.tried
    assert repr(found).splitlines()[4].split() == ["02-poisson-process", "2", "0", "1"]
    assert found.advice == "Next: which-postulate, in 02-poisson-process."


@pytest.mark.parametrize(
    "content",
    ['{"cells": [', "", "[]", '{"cells": [3]}', '{"cells": [{"cell_type": "code"}]}', "[" * 10**5],
    ids=range(6),
)
def test_a_damaged_notebook_is_named_and_nothing_is_run_or_written(tmp_path, content):
    (tmp_path / "a&b.ipynb").write_text(content)
    trap = f"open({str(tmp_path / 'ran')!r}, 'w')\ncl.check('empty-test', 0.223)"
    save(tmp_path / "good.ipynb", released(trap, "Correct."))
    found = cl.progress(tmp_path)
    assert (found.solved, found.skipped) == (["empty-test"], ["a&b.ipynb"])
    assert "a&amp;b.ipynb" in found._repr_html_() and len(list(tmp_path.iterdir())) == 2


def test_a_folder_that_is_not_there(tmp_path):
    with pytest.raises(cl.CenslabError, match="not a folder"):
        cl.progress(tmp_path / "missing")


@pytest.mark.parametrize(
    "source",
    [
        'print(cl.check("empty-test", x))\nr = cl.check("test-length", y)',
        'cl.check("test-length", y); cl.check("empty-test", x)',
        'reply = cl.check("empty-test", x)\nreply',
    ],
)
def test_bare_words_go_to_the_call_that_showed_them(tmp_path, source):
    save(tmp_path / "a.ipynb", released(source, "Correct."))
    assert cl.progress(tmp_path).solved == ["empty-test"]
