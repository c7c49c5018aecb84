import asyncio
import json
import os
import subprocess
import sys
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from lab import running_lab
from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import WebSocketClosedError, websocket_connect

import censlab as cl
from censlab import cli
from censlab.course.workbook import RECORD, copy_chapters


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


@pytest.mark.parametrize(
    ("python", "browser", "warned"),
    [("7.7.1", "3.0.17", True), ("7.7.1", "1.1.11", False), ("8.1.9", "3.0.17", False)],
)
def test_widgets_that_cannot_work(python, browser, warned, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(cli, "version", {"ipywidgets": python, "jupyterlab_widgets": browser}.get)
    monkeypatch.setattr("jupyterlab.labapp.LabApp.launch_instance", lambda argv: None)
    assert cli.main(["lab", str(tmp_path)]) == 0
    assert ("--upgrade ipywidgets" in capsys.readouterr().err) == warned


def test_a_thai_folder_does_not_crash_a_western_terminal(tmp_path):
    command = [sys.executable, "-m", "censlab", "lab", tmp_path / "งาน", "--version"]
    env = os.environ | {"PYTHONIOENCODING": "cp1252"}
    output = subprocess.check_output(command, env=env, encoding="cp1252")
    assert "Copied" in output and r"\u0e07\u0e32\u0e19" in output


def test_examples_are_copied_once_and_scratch_files_never(source, tmp_path):
    for name in ("pumps.csv", "Untitled.ipynb", "00-a-Copy1.ipynb", "report.html"):
        (source / name).write_text("shipped")
    folder = tmp_path / "mine"
    assert copy_chapters(source, folder) == [f"Copied 1 chapter and 1 example file into {folder}."]
    assert {path.name for path in folder.iterdir()} == {"00-a.ipynb", "pumps.csv", RECORD}
    (folder / "pumps.csv").write_text("my pumps")
    assert copy_chapters(source, folder) == []
    assert (folder / "pumps.csv").read_text() == "my pumps"


@contextmanager
def ordinary_user():
    """Root may write anywhere, so root acts as `nobody` for a while."""
    user = os.geteuid()
    os.seteuid(user or 65534)
    try:
        yield
    finally:
        os.seteuid(user)


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX permissions")
@pytest.mark.parametrize(
    ("name", "mode"), [("full", 0o555), ("empty", 0o555), ("empty/new", 0o555), ("empty/new", 0)]
)
def test_a_folder_that_cannot_be_written(name, mode):
    with TemporaryDirectory() as temporary:  # other users cannot reach pytest's tmp_path
        (top := Path(temporary)).chmod(0o755)
        for made in ("shipped", "empty"):
            (top / made).mkdir()
        write(top / "shipped" / "00-a.ipynb", "first edition")
        copy_chapters(top / "shipped", top / "full")
        (top / name.partition("/")[0]).chmod(mode)
        message = "Cannot write to .*: Permission denied. Name another folder: censlab lab FOLDER"
        with pytest.raises(cl.CenslabError, match=message), ordinary_user():
            copy_chapters(top / "shipped", top / name)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("settings", "arrives"),
    [({"headers": {"X-Mine": "kept"}}, True), ({"websocket_max_message_size": 10**6}, False)],
)
def test_large_uploads_pass_unless_the_user_sets_a_limit(settings, arrives, tmp_path):
    (tmp_path / "CONFIG").mkdir()
    config = {"ServerApp": {"tornado_settings": settings}}
    (tmp_path / "CONFIG" / "jupyter_server_config.json").write_text(json.dumps(config))
    header = {"msg_id": "1", "msg_type": "kernel_info_request", "session": "1", "version": "5.3"}
    message = {"header": header, "parent_header": {}, "metadata": {}, "channel": "shell"}
    message["content"] = {"padding": "x" * 20 * 2**20}  # twice Tornado's own limit

    async def send(address):
        base, token = address.split("?")
        reply = await AsyncHTTPClient().fetch(f"{base}api/kernels?{token}", method="POST", body="")
        assert reply.headers.get("X-Mine") == settings.get("headers", {}).get("X-Mine")
        url = f"ws{base[4:]}api/kernels/{json.loads(reply.body)['id']}/channels?{token}"
        with closing(await websocket_connect(url)) as socket, suppress(WebSocketClosedError):
            await socket.write_message(json.dumps(message))
            while answer := await socket.read_message():
                if json.loads(answer)["parent_header"].get("msg_id") == "1":
                    return True
        return False

    with running_lab(tmp_path) as address:
        assert asyncio.run(asyncio.wait_for(send(address), 180)) == arrives
