"""An exercise again, with fresh numbers."""

import secrets
import textwrap
from dataclasses import dataclass, replace
from functools import lru_cache
from numbers import Integral
from typing import Any

import numpy as np

from censlab.course.exercises.checker import find, hint_for, mark, registry, solution_for
from censlab.course.exercises.feedback import Feedback, Note
from censlab.course.exercises.kinds import Choice, Exercise
from censlab.errors import CenslabError
from censlab.printing.signatures import plain_signature


class Markdown(str):
    """A string that a notebook renders."""

    def _repr_markdown_(self) -> str:
        return str(self)


@plain_signature
@dataclass(frozen=True, repr=False)
class Practice:
    """One question. `cl.practice(name, seed)` gives the same one again."""

    name: str
    seed: int

    @property
    def question(self) -> str:
        """The wording, with all its data, in Markdown."""
        return Markdown(self._exercise().asked())

    def check(self, answer: Any) -> Feedback:
        """Mark `answer`, as `cl.check` does."""
        reply = mark(self._exercise(), answer, "For a hint, use this question's .hint().")
        again = f'For another question, run cl.practice("{self.name}").'
        return replace(reply, message=again if reply else reply.message, seed=self.seed)

    def hint(self) -> Note:
        """A first step towards the answer."""
        return hint_for(self._exercise())

    def solution(self) -> Note:
        """The reasoning, code that runs alone, and the answer."""
        return solution_for(self._exercise())

    def _exercise(self) -> Exercise:
        return _variant(self.name, self.seed)

    def _shown(self, bold: str, code: str) -> str:
        advice = ", where the answer is a letter in quotes" * isinstance(self._exercise(), Choice)
        return (
            f"{bold}Practice: {self.name}, seed {self.seed}.{bold}\n\n{self.question}\n\n"
            f"Use this question's {code}.check(answer){code}{advice}. "
            f"For help there are {code}.hint(){code} and {code}.solution(){code}."
        )

    def __repr__(self) -> str:
        lines = self._shown("", "").replace("$", "").replace("**", "").splitlines()
        return "\n".join(textwrap.fill(line, 80, break_on_hyphens=False) for line in lines)

    def _repr_markdown_(self) -> str:
        return self._shown("**", "`")


@lru_cache(maxsize=64)
def _variant(name: str, seed: int) -> Exercise:
    return find(name).variant(seed)


def with_variants(chapter: int | None = None) -> list[Exercise]:
    """The exercises that can be practised, in one chapter or in all."""
    return [
        x for x in registry().values() if x.draw and not x.retired and chapter in (None, x.chapter)
    ]


@plain_signature
def practice(name_or_chapter: str | int, seed: int | None = None) -> Practice:
    """An exercise with fresh numbers. It has `question`, `seed`, `check`, `hint` and `solution`.

    `name_or_chapter` is an exercise's name, or the number of a chapter to pick one from. The same
    `seed`, a whole number, gives the same question; with none, each call gives a new one.

    >>> p = cl.practice("empty-test", seed=1)
    >>> p.question == cl.practice("empty-test", seed=p.seed).question
    True
    >>> p.check(1.5).correct
    False
    """
    seed = secrets.randbelow(1_000_000) if seed is None else seed
    if not _is_whole(seed) or seed < 0:
        raise CenslabError(f"seed must be a whole number, 0 or more, but it is {seed!r}.")
    if _is_whole(name_or_chapter):
        names = [x.name for x in with_variants(int(name_or_chapter))]
        if not names:
            chapters = ", ".join(map(str, sorted({x.chapter for x in with_variants()})))
            raise CenslabError(
                f"Chapter {name_or_chapter} has no practice questions. These have: {chapters}."
            )
        return Practice(names[np.random.default_rng(seed).integers(len(names))], int(seed))

    exercise = find(str(name_or_chapter))
    if exercise.draw is None:
        others = ", ".join(x.name for x in with_variants(exercise.chapter) or with_variants())
        raise CenslabError(f"{exercise.name!r} has only one form. These have variants: {others}.")
    return Practice(exercise.name, int(seed))


def _is_whole(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)
