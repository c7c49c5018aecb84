"""Put a finished book into the user's folder, changing no file that is theirs."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path

from censlab.course.workbook import create
from censlab.errors import CenslabError

# {path in the folder: SHA-256 digest} for the files of the last build. A file is the book's, and
# may be replaced or removed, only while it still has that digest.
MANIFEST = ".censlab-book.json"


def refuse_foreign(folder: Path) -> None:
    """Raise unless the folder holds an earlier book, or only hidden files such as `.git`."""
    if not _read_manifest(folder) and any(not p.name.startswith(".") for p in folder.iterdir()):
        raise CenslabError(
            f"{folder} is not empty, and does not hold an earlier book. Nothing was changed. "
            "Name a new or empty folder: censlab book FOLDER"
        )


def deliver(site: Path, folder: Path) -> None:
    """Replace the earlier book, if any, by `site`. If a user's file is in the way, do nothing."""
    new, found = _digests(site), _read_manifest(folder)
    old = {name: digest for name, digest in found.items() if _digest(folder, name) == digest}
    wanted = [name for name, digest in new.items() if _digest(folder, name) != digest]
    if blocked := [name for name in wanted if name not in old and _taken(folder, name)]:
        more = f" and {len(blocked) - 3} more" * (len(blocked) > 3)
        raise CenslabError(
            f"The book would overwrite what you have changed or added in {folder}: "
            f"{', '.join(blocked[:3])}{more}. Nothing was changed. Move that away, or name "
            "another folder: censlab book FOLDER"
        )

    # In this order, the manifest covers every file of ours wherever the work is interrupted.
    for name, digest in old.items():
        if new.get(name) != digest:
            (folder / name).unlink()
            with suppress(OSError):  # its folder goes too, if that was the last file
                if "/" in name:
                    (folder / name).parent.rmdir()
    draft = folder / f"{MANIFEST}.new"
    draft.unlink(missing_ok=True)
    create(draft, json.dumps(new, indent=1).encode())
    draft.replace(folder / MANIFEST)
    for name in wanted:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        create(folder / name, (site / name).read_bytes())


def _digests(site: Path) -> dict[str, str]:
    names = sorted(path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file())
    return {name: _digest(site, name) for name in names}


def _digest(folder: Path, name: str) -> str:
    """The digest of a plain file inside the folder; "" for anything else, or through a link."""
    path = folder.resolve() / name
    if not path.is_file() or path.resolve() != path or not path.is_relative_to(folder.resolve()):
        return ""
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _taken(folder: Path, name: str) -> bool:
    """Whether something has this name, or a file or link stands where its folder should be."""
    path, above = folder / name, [folder / parent for parent in Path(name).parents[:-1]]
    return path.exists() or path.is_symlink() or any(p.is_symlink() or p.is_file() for p in above)


def _read_manifest(folder: Path) -> dict[str, str]:
    try:
        return {k: v for k, v in json.loads((folder / MANIFEST).read_bytes()).items() if v}
    except (OSError, ValueError, AttributeError):
        return {}
