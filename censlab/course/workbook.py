"""A student's own copy of the chapters."""

import hashlib
import json
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from censlab import shipped
from censlab.errors import CenslabError
from censlab.printing.tables import counted

# {chapter's file name: fingerprint of the edition that was copied}. It tells a newer edition from
# a student's edits. Losing it loses only the notices about newer editions.
RECORD = ".censlab-editions.json"


def copy_chapters(source: Path, folder: Path) -> list[str]:
    """Copy in the chapters and examples that the folder lacks, and return what to report."""
    if not shipped.chapters(source):
        raise CenslabError(f"There are no chapters in {source}. Install censlab again.")
    with writing_to(folder, "lab"):
        return [] if folder.samefile(source) else _copy(source, folder)


def _copy(source: Path, folder: Path) -> list[str]:
    before = _read_record(folder)
    record, copied, notices = dict(before), 0, []
    for chapter in shipped.chapters(source):
        edition = _fingerprint(chapter)
        if create(folder / chapter.name, chapter.read_bytes()):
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
    examples = sum(create(folder / f.name, f.read_bytes()) for f in shipped.examples(source))
    counts = {"chapter": copied, "example file": examples}
    news = " and ".join(counted(number, noun) for noun, number in counts.items() if number)
    return [f"Copied {news} into {folder}."] * bool(news) + notices


@contextmanager
def writing_to(folder: Path, command: str) -> Iterator[None]:
    """Make the folder and prove that it can be written. A refusal, then or later, is explained."""
    advice = f"Name another folder: censlab {command} FOLDER"
    try:
        if folder.exists() and not folder.is_dir():
            raise CenslabError(f"{folder} is a file. {advice}")
        folder.mkdir(parents=True, exist_ok=True)
        # Even with nothing to copy: better to hear of it now than at the first attempt to save.
        probe = folder / f".censlab-{secrets.token_hex(8)}"
        probe.touch(exist_ok=False)
        probe.unlink()
        yield
    except OSError as error:
        raise CenslabError(f"Cannot write to {folder}: {error.strerror}. {advice}") from None


def create(path: Path, content: bytes) -> bool:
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
