"""The three kinds of exercise, and how each judges an answer."""

import copy
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np

from censlab import inputs
from censlab.inputs import Floats
from censlab.printing.tables import NO_MATHS, rounded

HEADINGS = {
    "correct": ("Correct.", "#009e73"),
    "wrong": ("Not yet.", "#d55e00"),
    "unanswered": ("Not answered yet.", "#8a8a8a"),
}


@dataclass(frozen=True, repr=False)
class Feedback:
    """The checker's reply. It is true if the answer was correct."""

    status: str  # "correct", "wrong" or "unanswered"
    message: str

    @property
    def correct(self) -> bool:
        """Whether the answer was accepted."""
        return self.status == "correct"

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return f"{HEADINGS[self.status][0]} {self.message}"

    def _repr_html_(self) -> str:
        heading, colour = HEADINGS[self.status]
        return (
            f'<div {NO_MATHS} style="border-left: 4px solid {colour}; padding: 0.3em 0.8em">'
            f"<b>{heading}</b> {escape(self.message)}</div>"
        )


UNANSWERED = Feedback("unanswered", "Replace the ... and run the cell again.")


def wrong(message: str) -> Feedback:
    """A refusal, with its reason."""
    return Feedback("wrong", message)


@dataclass(frozen=True, kw_only=True)
class Exercise(ABC):
    """`solve` computes the right answer, and is the code that `solution` shows.

    `mistakes` pairs a function, like `solve`, that makes a common mistake with the reply to it.
    `hint` and `explanation` are Markdown. `moral` follows "Correct." as plain text.
    """

    name: str
    solve: Callable[..., Any]
    mistakes: Sequence[tuple[Callable[..., Any], str]]
    hint: str
    explanation: str
    moral: str

    @abstractmethod
    def judge(self, answer: Any) -> Feedback:
        """The reply to an answer that is not the untouched `...`."""

    def answer_from(self, method: Callable[..., Any]) -> Any:
        """What a student would hand in who worked as `solve`, or one of the mistakes, does."""
        return method()

    def result(self) -> str:
        """The last line of the solution."""
        return ""

    def _accepted(self) -> Feedback:
        return Feedback("correct", self.moral)

    def _unrecognised(self, what: str) -> Feedback:
        return wrong(f'{what} For a hint, run cl.hint("{self.name}").')


def _as_numbers(answer: Any) -> Floats | None:
    try:
        array = np.asarray(answer)
        if array.dtype.kind == "O" and all(map(inputs.is_number, array.flat)):
            array = array.astype(float)
    except (ValueError, TypeError, OverflowError):
        return None
    return array.astype(float) if array.dtype.kind in "iuf" else None


@dataclass(frozen=True, kw_only=True)
class Number(Exercise):
    """One number, or a few in order.

    An answer passes within one unit of its last significant digit, counting `digits` of them,
    which leaves room for rounding along the way. So does the value rounded to one digit fewer.
    A whole number (an int from `solve`) must be exact.
    """

    digits: int = 3

    def judge(self, answer: Any) -> Feedback:
        truth, given = np.asarray(self.solve()), _as_numbers(answer)
        if given is None or given.size != truth.size:
            form = "one number" if truth.size == 1 else f"{truth.size} numbers, with commas between"
            if isinstance(answer, str):
                return wrong(f"The answer is {form}. Write it without quotes.")
            commas = isinstance(answer, tuple) and len(answer) > truth.size
            advice = " Python reads 2,500 as two numbers: write 2500." * commas
            return wrong(f"The answer is {form}, but this is {_brief(answer)}.{advice}")
        given = given.reshape(truth.shape)
        if not np.isfinite(given).all():
            return wrong("This is NaN or infinite. Look for a division by 0 or a logarithm of 0.")
        if self._matches(given, truth):
            return self._accepted()
        for method, message in self.mistakes:
            if self._matches(given, np.asarray(method())):
                return wrong(message)
        if truth.dtype.kind == "f":
            if (np.abs(truth) <= 1).all() and self._matches(given / 100, truth):
                return wrong("That looks like a percentage. Give it as a share between 0 and 1.")
            if truth.size > 1 and self._matches(given[::-1], truth):
                return wrong("These are the right numbers in the wrong order.")
            if np.allclose(given, truth, rtol=10.0 ** (1 - self.digits) * 2, atol=0):
                return wrong(
                    f"Close. Check the method; and if you rounded along the way, give "
                    f"{self.digits} significant digits."
                )
        return self._unrecognised(f"The answer is not {_numbers(given)}.")

    def _matches(self, given: Floats, truth: Floats) -> bool:
        if truth.dtype.kind in "iu":
            return bool((given == truth).all())

        def near(x: float, target: float) -> bool:
            unit = 10.0 ** (math.floor(math.log10(abs(target) or 1)) + 1 - self.digits)
            shorter = math.isclose(x, float(f"{target:.{self.digits - 1}g}"), rel_tol=1e-12)
            return abs(x - target) <= unit or shorter

        return all(map(near, given.flat, truth.flat))

    def result(self) -> str:
        return f"**Answer:** {_numbers(np.asarray(self.solve()), self.digits + 1)}"


@dataclass(frozen=True, kw_only=True)
class Choice(Exercise):
    """One letter. Every wrong option is among the mistakes."""

    def judge(self, answer: Any) -> Feedback:
        letter = answer.strip("(). ").lower() if isinstance(answer, str) else None
        replies = {method(): wrong(message) for method, message in self.mistakes}
        replies[self.solve()] = self._accepted()
        letters = ", ".join(f'"{option}"' for option in sorted(replies))
        return replies.get(letter, wrong(f"Answer with one of {letters}, in quotes."))

    def result(self) -> str:
        return f"**Answer:** ({self.solve()})"


@dataclass(frozen=True, kw_only=True)
class Function(Exercise):
    """A function, which is tried on each of `trials`. Lists in them are passed as arrays."""

    trials: Sequence[tuple[Any, ...]]
    tolerance: float = 1e-6

    def answer_from(self, method: Callable[..., Any]) -> Any:
        return method

    def judge(self, answer: Any) -> Feedback:
        if not callable(answer):
            return wrong("Hand in the function itself: its name, with no brackets after it.")
        results = []
        for trial in self.trials:
            try:
                result = _call(answer, trial)
            except Exception as error:
                fault = f"{type(error).__name__}: {str(error).rstrip('.')}"
                return self._unrecognised(f"{_given(trial)} it raised {fault}.")
            if result is ...:
                return UNANSWERED
            if result is None:
                return wrong("Your function returned None. Does it end with a return statement?")
            results.append(result)

        failing = self._disagreements(results, self.solve)
        if not failing:
            return self._accepted()
        for method, message in self.mistakes:
            if not self._disagreements(results, method):
                return wrong(message)
        trial, result = self.trials[failing[0]], _as_numbers(results[failing[0]])
        got = _brief(results[failing[0]]) if result is None else _numbers(result, 7)
        wanted = _numbers(np.asarray(_call(self.solve, trial)), 7)
        return self._unrecognised(f"{_given(trial)} it returned {got} in place of {wanted}.")

    def _disagreements(self, results: list[Any], method: Callable[..., Any]) -> list[int]:
        def agrees(result: Any, trial: tuple[Any, ...]) -> bool:
            given, wanted = _as_numbers(result), np.asarray(_call(method, trial), dtype=float)
            return (
                given is not None
                and given.size == wanted.size
                and np.allclose(given.ravel(), wanted.ravel(), self.tolerance, 0, equal_nan=True)
            )

        return [i for i, trial in enumerate(self.trials) if not agrees(results[i], trial)]


@dataclass(frozen=True, repr=False)
class Formula:
    """A function to pass in a trial, with the words that stand for it in feedback."""

    text: str
    function: Callable[..., Any]

    def __call__(self, x: Any) -> Any:
        return self.function(x)

    def __repr__(self) -> str:
        return self.text


def _call(function: Callable[..., Any], trial: tuple[Any, ...]) -> Any:
    """Call it on fresh copies, so that a function that changes its input spoils nothing."""
    with np.errstate(all="ignore"):
        return function(*(np.array(x) if isinstance(x, list) else copy.copy(x) for x in trial))


def _given(trial: tuple[Any, ...]) -> str:
    return f"Called with ({', '.join(map(repr, trial))}),"


def _numbers(values: Floats, digits: int = 4) -> str:
    shown = [rounded(value, digits).replace(",", "") for value in values.flat[:8]]
    if values.size == 1:
        return shown[0]
    return f"({', '.join(shown)}{', ...' * (values.size > 8)})"


def _brief(answer: Any) -> str:
    text = " ".join(repr(answer).split())
    return text if len(text) <= 60 else f"{text[:57]}..."
