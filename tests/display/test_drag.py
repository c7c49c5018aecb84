"""However many moves are made while the kernel is busy, only the first and the last are drawn.

The kernel is held up by a file rather than by a delay, so the counts do not depend on timing.
"""

import nbformat
import pytest
from lab import PANEL, command, open_chapter, running_lab, wait_for, wait_for_kernel
from playwright.sync_api import expect

EXPLORER = """
import time
from pathlib import Path
import censlab as cl

def pause():
    while Path("hold").exists():
        time.sleep(0.02)

def draw(ax, units, family, band, k=0):
    "<b>A line</b>"
    with open("frames.txt", "a") as log:
        print(k, file=log)
    pause()
    ax.plot([0, k])

explorer = cl.explore(
    draw, k=(0, 200), units=cl.control('"<n>"', [20, 40]), family=["a", "b"], band=True
)
explorer
"""
BUSY = 'Path("busy").touch(); pause()'


@pytest.mark.slow
def test_moves_do_not_queue_up(page, tmp_path):
    folder = tmp_path / "my-workbook"
    folder.mkdir()
    hold, log = folder / "hold", folder / "frames.txt"
    cells = [nbformat.v4.new_code_cell(source) for source in (EXPLORER, BUSY)]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), folder / "drag.ipynb")

    def ask(expression):
        """The kernel answers only after it has dealt with the messages sent before."""
        return page.evaluate(
            f"async value => (await {PANEL}.sessionContext.session.kernel.requestExecute("
            "{code: '', silent: true, user_expressions: {value}}).done)"
            ".content.user_expressions.value.data['text/plain']",
            expression,
        )

    def frames(moves):
        """The values of k that get drawn, if the moves are all made while the kernel is held."""
        log.write_text("")
        hold.touch()
        moves()
        wanted = readout.inner_text()
        hold.unlink()
        wait_for(lambda: ask("explorer.values['k']") == wanted, "the slider's last position")
        ask("0")
        drawn = [int(k) for k in log.read_text().split()]
        assert drawn[-1] == int(wanted)
        expect(readout).to_have_text(wanted)
        size = "async img => String((await (await fetch(img.src)).blob()).size)"
        wait_for(lambda: image.evaluate(size) == ask("len(explorer.png)"), "the last picture")
        return drawn

    def drag():
        handle.hover()
        box = handle.bounding_box()
        page.mouse.down()
        page.mouse.move(box["x"] + 80, box["y"] + box["height"] / 2, steps=30)
        page.mouse.up()

    def press_keys():
        handle.focus()
        for _ in range(25):
            page.keyboard.press("ArrowLeft")

    def drag_during_a_cell():
        page.evaluate(
            f"() => {{ {PANEL}.content.activeCellIndex = 1;"
            " jupyterapp.commands.execute('notebook:run-cell') }"
        )
        wait_for((folder / "busy").exists, "the other cell to start")
        drag()
        assert log.read_text() == "", "a frame would lend its settings to the cell's own plots"

    def click_reset():
        notebook.get_by_role("button", name="Reset").click(click_count=8)
        expect(readout).to_have_text("0")

    with running_lab(tmp_path) as address:
        page.goto(address)
        wait_for_kernel(page, "00-start-here.ipynb")
        notebook = open_chapter(page, "drag.ipynb")
        command(page, "notebook:run-cell")
        handle, readout = (notebook.locator(x).first for x in (".noUi-handle", ".widget-readout"))
        image = notebook.locator("img.widget-image")
        expect(image).to_be_visible()
        expect(notebook.get_by_role("slider").last).to_have_attribute("aria-valuetext", "20")
        tree = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
        named = {(x["role"]["value"], x["name"]["value"]) for x in tree if "name" in x}
        assert {("slider", "k"), ("slider", '"<n>"'), ("image", "<b>A line</b>")} <= named
        assert {("combobox", "family"), ("checkbox", "band")} <= named

        first, dragged = frames(drag)
        assert dragged - first > 50
        assert frames(press_keys) == [dragged - 1, dragged - 25]
        first, last = frames(drag_during_a_cell)
        assert last - first > 50
        assert frames(click_reset) == [0]
