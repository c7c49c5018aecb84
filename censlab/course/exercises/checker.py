"""check, hint and solution."""

import inspect
import pkgutil
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from censlab.course import exercises
from censlab.course.exercises.kinds import UNANSWERED, Choice, Exercise, Feedback
from censlab.errors import unknown


@dataclass(frozen=True, repr=False)
class Note:
    """Markdown, rendered in a notebook and plain in a terminal."""

    text: str

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.text


@cache
def registry() -> dict[str, Exercise]:
    """The EXERCISES of every chapter's module, by name."""
    modules = [m.name for m in pkgutil.iter_modules(exercises.__path__) if m.name[2:4].isdigit()]
    return {
        exercise.name: exercise
        for module in modules
        for exercise in import_module(f"{exercises.__name__}.{module}").EXERCISES
    }


def _find(name: str) -> Exercise:
    if not isinstance(name, str) or name not in registry():
        raise unknown("exercise", name, registry())
    return registry()[name]


def check(name: str, answer: Any) -> Feedback:
    """Mark an answer. A wrong one gets an explanation, never an exception."""
    exercise = _find(name)
    parts = answer if isinstance(answer, tuple | list) else [answer]
    return UNANSWERED if any(part is ... for part in parts) else exercise.judge(answer)


def hint(name: str) -> Note:
    """A first step towards the answer."""
    return Note(f"**Hint.** {inspect.cleandoc(_find(name).hint)}")


def solution(name: str) -> Note:
    """The reasoning, the code that the checker itself runs, and its result."""
    exercise = _find(name)
    code = "" if isinstance(exercise, Choice) else f"```python\n{_source(exercise)}```"
    parts = [f"**Solution.** {inspect.cleandoc(exercise.explanation)}", code, exercise.result()]
    return Note("\n\n".join(filter(None, parts)))


def _source(exercise: Exercise) -> str:
    """`solve` as a student would write it: without the annotations, which name private types."""
    lines = inspect.getsource(exercise.solve).splitlines(keepends=True)
    body = next(i for i, line in enumerate(lines) if line.endswith(":\n")) + 1
    arguments = ", ".join(inspect.signature(exercise.solve).parameters)
    code = f"def {exercise.solve.__name__}({arguments}):\n{''.join(lines[body:])}"
    used = [name for name in ("integrate", "optimize", "special", "stats") if f"{name}." in code]
    return f"from scipy import {', '.join(used)}\n\n\n{code}" if used else code
