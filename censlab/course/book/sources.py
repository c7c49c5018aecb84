"""Lay out what Sphinx reads. It mirrors the repository, so relative links work as written."""

import shutil
from pathlib import Path

import nbformat

from censlab import shipped
from censlab.course.book import markdown
from censlab.course.book.chapter import for_reading
from censlab.errors import CenslabError

COVER = """\
# Lifetime and censored data

A course on the statistics of things that can outlast the study: bearings, batteries, a patient's
remission. Each formula is derived, coded and checked by simulation. You need calculus, a first
course in probability and a little Python.

This is the reading edition of the censlab workbook, and it needs neither Python nor a network.
Each explorer is shown as a picture at its first settings, and each exercise is followed by a
folded hint and solution. To move the sliders, run the cells and have your answers marked,
[open the workbook](README.md) in JupyterLab.

```{{toctree}}
:caption: Chapters
:maxdepth: 1

{chapters}
```

```{{toctree}}
:caption: Documentation
:maxdepth: 1

About censlab <README>
{docs}
```
"""


def lay_out(root: Path, source: Path) -> None:
    """Fill the new folder `source` from the project at `root`."""
    for name in ("docs", "data"):
        shutil.copytree(
            root / name,
            source / name,
            ignore=shutil.ignore_patterns(".*"),
            copy_function=shutil.copyfile,
        )
        for folder in (source / name).glob("**/"):
            folder.chmod(0o700)  # the copy of a read-only installation is read-only too
    (source / "notebooks").mkdir()
    for path in [root / "README.md", root / "LICENSE", *shipped.examples(root / "notebooks")]:
        shutil.copyfile(path, source / path.relative_to(root))

    docs = sorted((root / "docs").rglob("*.md"), key=lambda p: (p.stem != "reference", p))
    docs = [path for path in docs if (source / path.relative_to(root)).exists()]
    for path in [root / "README.md", *docs]:
        text = markdown.adapt(path.read_text(encoding="utf-8"), path, root)
        (source / path.relative_to(root)).write_text(text, encoding="utf-8")

    chapters = shipped.chapters(root / "notebooks")
    for path in chapters:
        try:
            notebook = for_reading(nbformat.read(path, as_version=4), path, root)
        except (ValueError, nbformat.ValidationError) as error:
            raise CenslabError(f"{path} cannot go into the book. {error}") from None
        nbformat.write(notebook, source / path.relative_to(root))

    def listed(paths: list[Path]) -> str:
        return "\n".join(path.relative_to(root).as_posix() for path in paths)

    cover = COVER.format(chapters=listed(chapters), docs=listed(docs))
    (source / "index.md").write_text(cover, encoding="utf-8")
