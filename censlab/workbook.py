"""A student's own copy of the chapters."""

import hashlib
import json
from pathlib import Path

from censlab.errors import CenslabError
from censlab.tables import counted

# {chapter's file name: fingerprint of the edition that was copied}. It tells a newer edition from
# a student's edits. Losing it loses only the notices about newer editions.
RECORD = ".censlab-editions.json"


def copy_chapters(source: Path, folder: Path) -> list[str]:
    """Copy in the chapters that the folder lacks, touch no other, and return what to report."""
    chapters = sorted(source.glob("*.ipynb"))
    if not chapters:
        raise CenslabError(f"There are no chapters in {source}. Install censlab again.")
    if folder.exists() and not folder.is_dir():
        raise CenslabError(f"{folder} is a file. Name a folder for the workbook.")
    if folder.exists() and folder.samefile(source):
        return []

    before = _read_record(folder)
    record, copied, notices = dict(before), 0, []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for chapter in chapters:
            edition = _fingerprint(chapter)
            if _create(folder / chapter.name, chapter.read_bytes()):
                record[chapter.name], copied = edition, copied + 1
            elif _fingerprint(folder / chapter.name) == edition:
                record[chapter.name] = edition
            elif record.get(chapter.name, edition) != edition:
                notices.append(
                    f"{chapter.name} has a newer version. Yours is untouched; to get the new one "
                    "beside it, rename yours and run this command again."
                )
        if record != before:
            (folder / RECORD).write_text(json.dumps(record, indent=1), encoding="utf-8")
    except OSError as error:
        raise CenslabError(
            f"Cannot write to {folder}: {error.strerror}. Name another folder: censlab lab FOLDER"
        ) from None
    return [f"Copied {counted(copied, 'chapter')} into {folder}."] * bool(copied) + notices


def _create(path: Path, content: bytes) -> bool:
    """Write a new file whole or not at all. False if the name is taken."""
    if path.is_symlink() or path.exists():
        return False
    file = path.open("xb")
    try:
        with file:
            file.write(content)
    except BaseException:
        path.unlink()  # half a chapter would pass for the student's own on the next run
        raise
    return True


def _fingerprint(notebook: Path) -> str:
    """A digest of the cells' text, which running or saving does not change; "" if unreadable."""
    try:
        cells = json.loads(notebook.read_bytes())["cells"]
        text = json.dumps(["".join(cell["source"]) for cell in cells])
    except (OSError, ValueError, LookupError, TypeError):
        return ""
    return hashlib.sha256(text.encode()).hexdigest()


def _read_record(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / RECORD).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}
