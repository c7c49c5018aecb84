"""How far a student has come, read from the replies in saved notebooks."""

import json
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from censlab import shipped
from censlab.course.exercises.checker import registry
from censlab.course.exercises.feedback import HEADINGS
from censlab.course.exercises.kinds import Written
from censlab.errors import CenslabError
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import ShownAsTable, Table, counted

CALL = re.compile(
    r"""(print\(|display\(|=\s*)?[\w.]*\bcheck\(\s*(?:name\s*=\s*)?["']([\w-]+)["']"""
)
BLANK = re.compile(r"(=|return|,)\s*\.\.\.\s*(#.*)?$", re.M)
RANK = ["unanswered", "wrong", "correct"]  # of several replies to one exercise, the best counts


@dataclass(frozen=True, repr=False)
class Progress(ShownAsTable):
    """The names of the exercises in each state, and of the notebooks that could not be read."""

    solved: list[str]
    tried: list[str]
    untouched: list[str]
    skipped: list[str]
    advice: str
    _columns: dict[str, list[Any]]

    def _table(self) -> Table:
        total = len(self.solved + self.tried + self.untouched)
        damaged = f" Skipped as damaged or unreadable: {', '.join(self.skipped)}."
        return Table(
            self._columns,
            f"Solved {len(self.solved)} of {counted(total, 'exercise')}, as last saved",
            self.advice + damaged * bool(self.skipped),
        )


@plain_signature
def progress(folder: str | os.PathLike[str] = ".") -> Progress:
    """Your exercises by chapter, as solved, tried or untouched, and what to do next.

    It reads the checker's replies in the notebooks saved in `folder`, so save your work first. It
    runs nothing and stores nothing. It is a study aid, and no proof of work.

    >>> cl.progress().solved
    []
    """
    if not isinstance(folder, str | os.PathLike) or not Path(folder).expanduser().is_dir():
        raise CenslabError(f"{str(folder)!r} is not a folder. Give the one with your notebooks.")
    known = {name: x for name, x in registry().items() if not isinstance(x, Written)}
    best: dict[str, int] = {}
    practised, skipped, present = set(), [], set()
    for path in sorted(Path(folder).expanduser().glob("[!.]*.ipynb")):
        try:
            cells = json.loads(path.read_bytes())["cells"]
            replies = [x for cell in cells for x in _replies(cell) if x[0] in known]
        except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
            skipped.append(path.name)
            continue
        for name, rank, seed in replies:
            if seed is None:
                best[name] = max(rank, best.get(name, 0))
                if known[name].chapter == _number(path):
                    present.add(known[name].chapter)
            elif RANK[rank] == "correct":
                practised.add((name, seed))

    # A student's own copy of a chapter may be an earlier edition, with other exercises.
    best = {
        name: best.get(name, 0)
        for name, x in known.items()
        if name in best or not (x.retired or x.chapter in present)
    }
    untouched, tried, solved = ([x for x in best if best[x] == rank] for rank in range(3))
    titles = {_number(path): path.stem for path in shipped.chapters(shipped.NOTEBOOKS)}
    columns: dict[str, list[Any]] = {"chapter": list(titles.values())}
    groups = {"solved": solved, "tried": tried, "untouched": untouched}
    groups |= {"practice solved": [name for name, _ in practised]} if practised else {}
    for heading, names in groups.items():
        columns[heading] = [sum(known[x].chapter == chapter for x in names) for chapter in titles]

    # The course has several routes, so go on from the furthest chapter that has been begun.
    reached = max((known[x].chapter for x in solved), default=0)
    ahead = [x for x in untouched if known[x].chapter >= reached] or untouched
    if tried:
        name = tried[0]
        advice = (
            f'Next: try {name} again, in {titles[known[name].chapter]}; cl.hint("{name}") helps.'
        )
    elif ahead:
        advice = f"Next: {ahead[0]}, in {titles[known[ahead[0]].chapter]}."
    else:
        advice = "All are solved. For new numbers, give cl.practice the number of a chapter."
    return Progress(solved, tried, untouched, skipped, advice, columns)


def _number(path: Path) -> int | None:
    return int(path.name[:2]) if re.match("[0-9]{2}-", path.name) else None


def _replies(cell: dict[str, Any]) -> Iterator[tuple[str, int, int | None]]:
    """For each reply in a cell: the exercise, the rank of its status, and a practice's seed."""
    if cell["cell_type"] != "code":
        return
    source, lines, recorded = "".join(cell["source"]), [], set()
    for output in cell.get("outputs", []):
        if record := output.get("metadata", {}).get("censlab"):
            seed = None if record["seed"] is None else int(record["seed"])
            yield record["exercise"], RANK.index(record["status"]), seed
            recorded.add(record["exercise"])
        else:
            text = output.get("text") or output.get("data", {}).get("text/plain", "")
            lines += "".join(text).splitlines()

    # A printed reply, or one saved by the first release, has only its words. So they are matched
    # to the calls that can have shown them: those that are printed, and a last one that is bare.
    ranks = [RANK.index(x) for line in lines for x in RANK if line.startswith(HEADINGS[x][0])]
    raised = any(output["output_type"] == "error" for output in cell.get("outputs", []))
    calls = [x for x in CALL.findall(re.sub("#.*", "", source)) if x[1] not in recorded]
    shown = [x for x in calls if "(" in x[0] or (not x[0] and x is calls[-1]) or len(calls) == 1]
    sure = len(ranks) == len(shown) or (raised and len(ranks) < len(shown))
    found = dict(zip(shown, ranks, strict=False)) if sure else {}
    for call in calls:
        yield call[1], found.get(call, int(raised and not BLANK.search(source))), None
