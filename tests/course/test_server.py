"""The server extension adds to what the user has set up, and replaces none of it."""

import json
import os
import subprocess
import sys
from types import SimpleNamespace
from urllib.request import Request, urlopen

import pytest
from lab import running_lab
from nbformat.v4 import new_code_cell, new_notebook, new_output

from censlab.course import server
from censlab.display.stored import WIDGET_VIEW

OWN_HOOK = """
def stamp(model, **context):
    model["content"]["metadata"]["stamp"] = "mine"
c.FileContentsManager.pre_save_hook = stamp
"""


def notebook(source):
    data = {"image/png": "AAAA", WIDGET_VIEW: {"model_id": "1"}}
    return new_notebook(cells=[new_code_cell(source, outputs=[new_output("display_data", data)])])


@pytest.mark.slow
def test_the_users_save_hook_runs_and_other_notebooks_keep_their_widgets(tmp_path):
    (tmp_path / "CONFIG").mkdir()
    (tmp_path / "CONFIG" / "jupyter_server_config.py").write_text(OWN_HOOK)
    with running_lab(tmp_path) as address:
        for source, linked in [("import censlab", False), ("import ipympl", True)]:
            body = json.dumps({"type": "notebook", "content": notebook(source)}).encode()
            urlopen(Request(address.replace("?", "api/contents/a.ipynb?"), body, method="PUT"))
            saved = json.loads((tmp_path / "my-workbook" / "a.ipynb").read_bytes())
            assert saved["metadata"]["stamp"] == "mine"
            assert (WIDGET_VIEW in saved["cells"][0]["outputs"][0]["data"]) == linked


@pytest.mark.parametrize("answered", [False, True])
def test_a_hubs_page_hook_and_an_answer_about_news_hold(answered, tmp_path):
    if answered:
        (path := tmp_path / server.NEWS_SETTINGS).parent.mkdir(parents=True)
        path.write_text('{"fetchNews": "true"}')
    settings = {"page_config_hook": lambda handler, page: page | {"hubUser": "a"}}
    server._prepare_pages(settings)
    given = {"userSettingsDir": str(tmp_path), "disabledExtensions": ["other"]}
    page = settings["page_config_hook"](None, given)
    assert page["hubUser"] == "a"
    assert page["disabledExtensions"] == ["other"] + [server.NEWS] * (not answered)


@pytest.mark.parametrize("source", ["import censlab", "import numpy"])
def test_the_users_startup_file_still_runs(source, tmp_path):
    (own := tmp_path / "own.py").write_text("print('my own start')")
    (path := tmp_path / "a.ipynb").write_text(json.dumps(notebook(source)))
    usual = os.environ | {"PYTHONSTARTUP": str(own), "JPY_SESSION_NAME": str(path)}
    sessions = SimpleNamespace(get_kernel_env=lambda: dict(usual))
    server._prepare_kernels(sessions)
    env = sessions.get_kernel_env()
    assert (env == usual) == ("censlab" not in source)
    output = subprocess.check_output([sys.executable, env["PYTHONSTARTUP"]], env=env, text=True)
    assert output == "my own start\n"
