"""Figures and explorers in a real kernel, spoken to as JupyterLab does."""

import ast

import pytest
from jupyter_client.manager import start_new_kernel

START = """
import gc, ipywidgets, censlab as cl
def draw(ax, k=1): ax.plot([0, k])
def alive(kind):
    gc.collect()
    return sum(isinstance(x, kind) for x in gc.get_objects())
"""
TWO = "a, b = (cl.explore(draw, k=x) for x in [(1, 9), [1, 2]]); display(a); b"


class Kernel:
    def __init__(self, client):
        self.client, self.comms = client, set()

    def run(self, code, **metadata):
        """The outputs of a cell. `comms` follows the widgets that a browser would have."""
        request = self.client.session.msg("execute_request", {"code": code, "silent": False})
        request["metadata"] = metadata
        self.client.shell_channel.send(request)
        outputs = []
        while True:
            message = self.client.get_iopub_msg(timeout=120)
            kind, content = message["msg_type"], message["content"]
            ours = message["parent_header"].get("msg_id") == request["msg_id"]
            assert kind != "error" and content.get("name") != "stderr", content
            if kind in ("comm_open", "comm_close"):
                self.comms ^= {content["comm_id"]}
            elif kind in ("display_data", "execute_result"):
                outputs.append(content["data"])
            elif ours and content.get("execution_state") == "idle":
                return outputs

    def ask(self, expression):
        return ast.literal_eval(self.run(expression)[0]["text/plain"])

    def is_live(self, output):
        return output["application/vnd.jupyter.widget-view+json"]["model_id"] in self.comms


@pytest.fixture
def kernel(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    manager, client = start_new_kernel(kernel_name="python3", startup_timeout=120)
    try:
        (kernel := Kernel(client)).run(START)
        yield kernel
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def test_a_rerun_closes_that_cells_explorers_and_no_others(kernel):
    (bystander,) = kernel.run("cl.explore(draw, k=(1, 9))", cellId="other")
    old = kernel.run(TWO, cellId="two")
    kernel.run("kept = a; kept.set(k=5); picture = kept.png")
    count = "alive(ipywidgets.Widget), alive(__import__('matplotlib').figure.Figure)"
    before, comms = kernel.ask(count), len(kernel.comms)
    for i in range(3):
        new = kernel.run(f"{TWO}  # edit {i}", cellId="two")
    assert (kernel.ask(count), len(kernel.comms)) == (before, comms)
    assert all(map(kernel.is_live, [bystander, *new])) and not any(map(kernel.is_live, old))

    # One that the student kept still works, and lives while any cell shows it.
    assert kernel.ask("kept.values, kept.png == picture") == ({"k": 5}, True)
    (again,) = kernel.run("a", cellId="again")
    kernel.run("", cellId="empty")
    kernel.run("pass", cellId="two")
    assert kernel.is_live(again) and not kernel.is_live(new[1])
    kernel.run("pass", deletedCells=["again", "other"])
    assert not kernel.is_live(again) and not kernel.is_live(bystander)

    # Without cell ids, the same code is the same cell. A failed explorer leaves nothing either.
    failing = "try: cl.explore(lambda ax, k: 1 / 0, k=(1, 9))\nexcept ZeroDivisionError: pass"
    for code in (TWO, failing):
        kernel.run(code)
        comms = len(kernel.comms)
        kernel.run(code)
        assert len(kernel.comms) == comms


@pytest.mark.parametrize(
    "first",
    [
        "with cl.figure('a') as ax: pd.Series([1, 2]).plot(ax=ax)",
        *(
            pytest.param(code, marks=pytest.mark.slow)
            for code in [
                "with cl.figure('a') as ax: plt.title('T'); plt.show()",
                "cl.explore(lambda ax, k: plt.plot([k]), k=(1, 3))",
                "cl.explore(lambda ax, k: pd.Series([k]).plot(ax=ax), k=(1, 3))",
            ]
        ),
    ],
)
def test_the_students_own_plots_still_show(kernel, first):
    kernel.run("import matplotlib.pyplot as plt, pandas as pd")
    assert len(kernel.run(first)) == 1
    (own,) = kernel.run("plt.plot([1, 2]);")
    assert "640x480" in own["text/plain"] and "image/png" in own
    assert len(kernel.run(f"plt.plot([1, 2])\n{first}")) == 2
