"""Where the chapters, data and docs are: inside the package, or beside it in a clone."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
IN_CLONE = not (_PACKAGE / "_shipped").is_dir()
ROOT = _PACKAGE.parent if IN_CLONE else _PACKAGE / "_shipped"

DATA = ROOT / "data"
DOCS = ROOT / "docs"
NOTEBOOKS = ROOT / "notebooks"


def chapters(folder: Path) -> list[Path]:
    """The numbered notebooks in order, without an author's scratch notebooks and duplicates."""
    return sorted(path for path in folder.glob("[0-9][0-9]-*.ipynb") if "-Copy" not in path.name)


def examples(folder: Path) -> list[Path]:
    """The example files that the chapters read."""
    return sorted(folder.glob("*.csv"))
