"""A student's first sitting, in a real browser."""

import json

from lab import (
    PANEL,
    command,
    open_chapter,
    running_lab,
    shown,
    wait_for,
    wait_for_kernel,
)
from playwright.sync_api import expect

CHAPTER = "01-censoring.ipynb"


def test_run_drag_save_and_reopen(page, tmp_path):
    saved = tmp_path / "my-workbook" / CHAPTER
    with running_lab(tmp_path) as address:
        page.goto(address)
        wait_for_kernel(page, "00-start-here.ipynb")
        notebook = open_chapter(page, CHAPTER)
        stored_pictures = notebook.locator(".jp-RenderedImage img")
        pictures = saved.read_text(encoding="utf-8").count('"image/png": "')
        expect(stored_pictures).to_have_count(pictures)

        hostile = 'cl.table({"<b>name</b>": ["$x$"]})'
        page.evaluate(
            f"source => {{ const book = {PANEL}.model.sharedModel;"
            " book.insertCell(book.cells.length, {cell_type: 'code', source}) }",
            hostile,
        )
        command(page, "notebook:run-all-cells")
        live = notebook.locator("img.widget-image")
        expect(live).to_have_count(4)
        table = notebook.locator(".jp-OutputArea table").last
        expect(table).to_have_text("<b>name</b>$x$")

        before = [shown(image) for image in live.all()]
        handle = notebook.locator(".noUi-handle").first
        handle.hover()
        box = handle.bounding_box()
        page.mouse.down()
        page.mouse.move(box["x"] + 90, box["y"] + box["height"] / 2, steps=8)
        wait_for(lambda: shown(live.first) != before[0], "the picture to change during the drag")
        page.mouse.up()
        assert [shown(image) for image in live.all()[1:]] == before[1:]
        notebook.get_by_role("button", name="Reset").first.click()
        wait_for(lambda: shown(live.first) == before[0], "Reset to bring the first picture back")
        assert table.locator("b, mjx-container").count() == 0

        page.evaluate(f"{PANEL}.context.save()")
        assert json.loads(saved.read_bytes())["cells"][-1]["source"] == [hostile]
        old_kernel = page.evaluate(f"{PANEL}.sessionContext.session.kernel.id")

    # A second sitting: a new server, and so a new kernel that knows none of the widgets.
    with running_lab(tmp_path) as address:
        page.goto(address)
        wait_for_kernel(page, "00-start-here.ipynb")
        notebook = open_chapter(page, CHAPTER)
        assert page.evaluate(f"{PANEL}.sessionContext.session.kernel.id") != old_kernel
        stored_pictures = notebook.locator(".jp-RenderedImage img")
        expect(stored_pictures).to_have_count(pictures)
        assert all(image.evaluate("img => img.naturalWidth") for image in stored_pictures.all())
        expect(notebook.locator(".jp-OutputArea table").last).to_have_text("<b>name</b>$x$")
        for symptom in ("model not found", "Loading widget", "Error displaying", "Traceback"):
            assert symptom not in notebook.inner_text()
