"""Adapt Markdown that was written for JupyterLab or a repository's web page."""

import os
import re
from html import escape
from pathlib import Path
from urllib.parse import unquote

from censlab import shipped

IN_THE_BOOK = {"README.md", "LICENSE", "data", "docs", "notebooks"}
# Code comes first in each pattern, so that an example inside backticks is matched and left alone.
CODE = r"(?P<code>(?P<ticks>`+).+?(?P=ticks))"
LINK = re.compile(
    CODE + r"|(?<!!)\[(?P<text>[^][]+)\]\((?P<file>[^\s:#()]*)(?:#(?P<anchor>[^\s()]+))?\)", re.S
)
SUMMARY = re.compile(CODE + r"|<summary>(?P<text>.+?)</summary>", re.S)


def adapt(text: str, page: Path, root: Path) -> str:
    """The text of `page`, a file of the project at `root`, as Sphinx should read it."""
    text = SUMMARY.sub(lambda match: match["code"] or _summary(match["text"]), text)
    return LINK.sub(lambda match: match["code"] or _link(match, page, root), text)


def folded(kind: str, title: str, body: str) -> str:
    """A block that opens on a click. `kind` is its class in book.css."""
    return f'<details class="{kind}"><summary>{escape(title)}</summary>\n\n{body}\n\n</details>'


def _summary(text: str) -> str:
    """Between blank lines it is Markdown, not raw HTML, and so its maths is typeset."""
    return f"<summary>\n\n{text.strip()}\n\n</summary>\n\n"


def _link(match: re.Match[str], page: Path, root: Path) -> str:
    text, file, anchor = match["text"], match["file"], match["anchor"]
    target = Path(os.path.normpath(page.parent / unquote(file))) if file else page
    if target.is_relative_to(root) and target != root:
        # The source code is not in the book. In a clone, a mistyped link stays, to be warned of.
        elsewhere = target.relative_to(root).parts[0] not in IN_THE_BOOK
        if target.is_dir() or (elsewhere and (target.exists() or not shipped.IN_CLONE)):
            return text
    if anchor and target.suffix == ".ipynb":
        # JupyterLab's "#1.5-Truncation" is MyST's "#15-truncation".
        slug = re.sub(r"[^\w-]", "", unquote(anchor).lower())
        return f"[{text}]({file}#{slug})"
    return match[0]
