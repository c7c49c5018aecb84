import json
import os

import pytest

import censlab as cl
from censlab import cli
from censlab.workbook import RECORD, copy_chapters


def write(path, text, **more):
    path.write_text(json.dumps({"cells": [{"source": [text], **more}]}))


@pytest.fixture
def source(tmp_path):
    (folder := tmp_path / "shipped").mkdir()
    write(folder / "00-a.ipynb", "first edition")
    return folder


def test_edits_are_kept_and_only_a_newer_edition_is_announced(source, tmp_path):
    folder = tmp_path / "งาน ของฉัน" / "book"
    mine = folder / "00-a.ipynb"
    assert copy_chapters(source, folder) == [f"Copied 1 chapter into {folder}."]
    write(mine, "my notes")
    notes = mine.read_bytes()
    write(source / "00-a.ipynb", "first edition", outputs=["refreshed"])
    assert copy_chapters(source, folder) == []

    write(source / "00-a.ipynb", "second edition")
    write(source / "01-b.ipynb", "a new chapter")
    copied, notice = copy_chapters(source, folder)
    assert "Copied 1" in copied and "00-a.ipynb has a newer version" in notice
    assert mine.read_bytes() == notes

    mine.rename(folder / "old.ipynb")
    copy_chapters(source, folder)
    assert "second edition" in mine.read_text() and copy_chapters(source, folder) == []


def test_damaged_files_are_left_as_they_are(source, tmp_path):
    for name in ("00-a.ipynb", RECORD):
        (tmp_path / name).write_bytes(b"\xff[")
    assert copy_chapters(source, tmp_path) == []
    assert (tmp_path / "00-a.ipynb").read_bytes() == b"\xff["


def test_authors_work_in_place(source):
    assert copy_chapters(source, source) == []
    assert [path.name for path in source.iterdir()] == ["00-a.ipynb"]


def test_a_folder_that_cannot_be_made(source, capsys):
    file = source / "00-a.ipynb"
    with pytest.raises(cl.CenslabError, match="Cannot write to"):
        copy_chapters(source, file / "inside")
    assert cli.main(["lab", str(file)]) == 1
    assert "is a file" in capsys.readouterr().err


@pytest.mark.parametrize(("words", "folder"), [([], "my-workbook"), (["mine"], "mine")])
def test_options_go_to_jupyter(words, folder, tmp_path, monkeypatch):
    launched = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(
        "jupyterlab.labapp.LabApp.launch_instance", lambda argv: launched.extend(argv)
    )
    assert cli.main(["lab", *words, "--port", "8890"]) == 0
    assert (tmp_path / folder / cli.START_PAGE).is_file()
    assert launched[-2:] == ["--port", "8890"]
    assert not any("token" in word or ".ip" in word.partition("=")[0] for word in launched)


@pytest.mark.parametrize(
    ("user", "given", "times"), [(0, [], 1), (0, ["--allow-root"], 1), (7, [], 0)]
)
def test_root_is_allowed_once_and_only_for_root(user, given, times, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: user, raising=False)
    assert cli.jupyter_arguments(tmp_path, given).count("--allow-root") == times
