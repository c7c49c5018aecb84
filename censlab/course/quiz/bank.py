"""Choose the questions of a bank, and write its file."""

import hashlib
import re
import secrets
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from censlab.course.exercises.checker import registry
from censlab.course.exercises.kinds import Exercise, Written
from censlab.course.quiz import moodle
from censlab.course.workbook import create
from censlab.errors import CenslabError
from censlab.printing.progress_line import progress
from censlab.printing.tables import counted

# The digest is of all that follows it. A bank that has been edited is no longer ours to replace.
HEAD = '<?xml version="1.0" encoding="UTF-8"?>\n<!-- censlab quiz, seed {}, sha256 {} -->\n'
STAMP = re.compile(rb"<\?xml.*\n<!-- censlab quiz, seed \d+, sha256 (\w{64}) -->\n")


def write_bank(
    path: Path, chapters: list[int] | None, variants: int, seed: int | None
) -> list[str]:
    """Write the bank, whole or not at all, and return what to report."""
    seed = secrets.randbelow(1_000_000) if seed is None else seed
    if variants < 1 or seed < 0:
        raise CenslabError("--variants must be at least 1, and --seed at least 0.")
    exercises = _chosen(chapters)
    try:
        _refuse_anothers(path)
        found: dict[str, Exercise]
        quiz, notes, written = ElementTree.Element("quiz"), [], 0
        with progress("Drawing questions") as report:
            for i, exercise in enumerate(exercises):
                if isinstance(exercise, Written):
                    found, written = {exercise.name: exercise}, written + 1
                elif len(found := dict(_distinct(exercise, variants, seed))) < variants:
                    notes.append(f"{exercise.name} gave only {len(found)} different questions.")
                quiz.append(moodle.category(exercise))
                quiz.extend(moodle.question(x, name) for name, x in found.items())
                report((i + 1) / len(exercises))
        ElementTree.indent(quiz)
        body = ElementTree.tostring(quiz, encoding="unicode").encode() + b"\n"
        head = HEAD.format(seed, hashlib.sha256(body).hexdigest())
        _refuse_anothers(path)  # again, since the drawing takes a while
        draft = path.resolve().with_name(f".censlab-{secrets.token_hex(8)}")
        create(draft, head.encode() + body)
        draft.replace(path.resolve())
    except OSError as error:
        raise CenslabError(f"Cannot write {path}: {error.strerror}.") from None
    categories = len(quiz.findall("question[@type='category']"))
    return [
        f"Wrote {path} with seed {seed}: {counted(len(quiz) - categories - written, 'question')} "
        f"from {counted(categories - written, 'exercise')}, and {counted(written, 'essay')}.",
        *notes,
    ]


def _chosen(chapters: list[int] | None) -> list[Exercise]:
    usable = [
        x for x in registry().values() if not x.retired and (x.draw or isinstance(x, Written))
    ]
    offered = sorted({x.chapter for x in usable})
    for chapter in set(chapters or ()) - set(offered):
        choices = ", ".join(map(str, offered))
        raise CenslabError(f"There is no chapter {chapter} with questions. These have: {choices}.")
    return [x for x in usable if x.chapter in (chapters or offered)]


def _distinct(exercise: Exercise, wanted: int, seed: int) -> Iterator[tuple[str, Exercise]]:
    """Variants with different wordings, each named so that `cl.practice` can give it again."""
    rng, seen, repeats = np.random.default_rng(seed), set[str](), 0
    while len(seen) < wanted and repeats < 200:
        variant = exercise.variant(own := int(rng.integers(1_000_000)))
        repeats = repeats + 1 if (wording := variant.asked()) in seen else 0
        if not repeats:
            seen.add(wording)
            yield f"{exercise.name}, seed {own}", variant


def _refuse_anothers(path: Path) -> None:
    if not path.resolve().parent.is_dir():
        raise CenslabError(f"Cannot write {path}: there is no folder {path.parent}.")
    if path.is_file():
        stamp = STAMP.match(content := path.read_bytes())
        if stamp and hashlib.sha256(content[stamp.end() :]).hexdigest() == stamp[1].decode():
            return
    if path.exists() or path.is_symlink():
        raise CenslabError(
            f"{path} is there already, and is not an unedited bank from censlab quiz. It has not "
            "been changed. Choose another name."
        )
