"""From a file on the student's disk to a saved report, in a real browser."""

import json

from files import FAILED, TIMES, saved, workbook
from lab import PANEL, command, open_chapter, running_lab, wait_for_kernel
from playwright.sync_api import expect

CHAPTER = "13-your-own-data.ipynb"


def test_upload_answer_paste_and_save(page, tmp_path):
    rows = [["<b>Time</b> ($x$)", "status"], *zip(TIMES, [1 + f for f in FAILED], strict=True)]
    (mine := tmp_path / "ปั๊ม $y$.xlsx").write_bytes(saved(workbook(Pumps=rows)))
    # Larger than the 10 MB that Jupyter's connection takes unless it is told otherwise.
    (large := tmp_path / "large.csv").write_text(
        "time,event,note\n" + f"5,1,{'x' * 1000}\n" * 12_000 + "?,1,"
    )

    with running_lab(tmp_path) as address:
        page.goto(address)
        wait_for_kernel(page, "00-start-here.ipynb")
        notebook = open_chapter(page, CHAPTER)
        command(page, "notebook:run-all-cells")
        button = page.get_by_role("button", name="Upload a file")
        form = notebook.locator(".jp-OutputArea-output", has=button)

        def upload(path):
            with page.expect_file_chooser() as chooser:
                button.click()
            chooser.value.set_files(path)

        upload(large)
        expect(form.get_by_role("alert")).to_contain_text("In row 12002")
        upload(mine)
        expect(form.get_by_role("alert")).to_contain_text("failed=1 or failed=2")
        form.get_by_label("options").fill("failed=2")
        form.get_by_label("mission time").fill("500")
        form.get_by_role("button", name="Make the report").click()
        expect(form).to_contain_text("Of 6 units, 3 failed and 3 had not")
        expect(form.locator("img")).to_have_count(2)
        assert all(image.evaluate("img => img.naturalWidth") for image in form.locator("img").all())

        with page.expect_download() as download:
            form.get_by_role("link", name="Save this report").click()
        download.value.save_as(report := tmp_path / "saved.html")
        for text in (mine.name, "<b>Time</b> ($x$)", "B10 life ($x$)", "R(500)", "Few failures"):
            expect(form).to_contain_text(text)
        assert form.locator("mjx-container").count() == 0

        form.get_by_label("or paste here").fill("12 15+ 19 23 30+")
        form.get_by_role("button", name="Make the report").click()
        expect(form).to_contain_text("Of 5 units, 3 failed and 2 had not")

        page.evaluate(f"{PANEL}.context.save()")
        stored = json.loads((tmp_path / "my-workbook" / CHAPTER).read_bytes())
        assert "widget-view" not in json.dumps(stored["cells"])

    page.goto(report.as_uri())
    expect(page.locator("body")).to_contain_text("Of 6 units, 3 failed")
    assert page.title() == f"Lifetime report on {mine.name}"
    assert [i.evaluate("img => img.naturalWidth > 0") for i in page.locator("img").all()] == [1, 1]
