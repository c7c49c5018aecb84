"""The four kinds of exercise. docs/authoring.md shows how to write each."""

import copy
import inspect
import zlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from string import ascii_lowercase
from typing import Any, Self

import numpy as np

from censlab import inputs
from censlab.course.exercises import running
from censlab.course.exercises.bands import Band, Scale, bands, overlap, slips
from censlab.course.exercises.feedback import UNANSWERED, Feedback, wrong
from censlab.course.exercises.wording import brief, fill, listed, marked, program
from censlab.errors import CenslabError
from censlab.inputs import Floats

MOST_DRAWS = 1000


@dataclass(frozen=True, kw_only=True)
class Exercise(ABC):
    """`solve` computes the right answer, and is the code that `solution` shows.

    `mistakes` pairs a wrong answer, or a function that computes it, with the reply to it. `given`
    holds the chapter's own numbers, and `draw` makes others, which `sensible` may turn down. Each
    function takes, by name, those that it needs, and each text may hold `<<expressions>>` of them.
    `question`, `hint` and `explanation` are Markdown; the replies and `moral` are plain text.
    """

    name: str
    solve: Callable[..., Any]
    hint: str
    explanation: str = ""
    moral: str = ""  # follows "Correct.", for the chapter's own numbers only
    mistakes: Sequence[tuple[Any, str]] = ()
    question: str = ""
    given: Mapping[str, Any] = field(default_factory=dict)
    draw: Callable[[np.random.Generator], Mapping[str, Any]] | None = None
    sensible: Callable[..., Any] = lambda: True
    retired: bool = False  # gone from its chapter, but students' saved notebooks still ask it
    chapter: int = -1  # filled in from the module's name

    @abstractmethod
    def judge(self, answer: Any) -> Feedback:
        """The reply to an answer that is not the untouched `...`."""

    @cached_property
    def answer(self) -> Any:
        """The right answer."""
        return self.answer_from(self.solve)

    def answer_from(self, method: Any) -> Any:
        """What a student would hand in who worked as `solve`, or one of the mistakes, does."""
        return method(**self._arguments(method)) if callable(method) else method

    @cached_property
    def wrong_answers(self) -> list[tuple[Any, str]]:
        """Each mistake's answer and reply. One that gives None does not apply to these numbers."""
        found = [(self.answer_from(method), reply) for method, reply in self.mistakes]
        return [(answer, self.text(reply)) for answer, reply in found if answer is not None]

    def text(self, template: str) -> str:
        """A text with its gaps filled from `given`, `answer` and the chapter's module."""
        names = self._names() if "<<" in template else {}  # an answer can be slow to compute
        return fill(template, {**self.solve.__globals__, "marked": marked, **names})

    def asked(self) -> str:
        """The whole question, in Markdown."""
        return self.text(self.question)

    def worked(self) -> str:
        """The whole solution, in Markdown: the reasoning, code that runs alone, and the result."""
        code = f"```python\n{self.code()}\n```" if self.code() else ""
        return "\n\n".join(filter(None, [self.text(self.explanation), code, self.result()]))

    def code(self) -> str:
        """`solve` and a call of it. A lambda only states its answer, so it is not shown."""
        if self.solve.__name__ == "<lambda>":
            return ""
        return program(self.solve, self._arguments(self.solve))

    def result(self) -> str:
        """The last line of the solution."""
        return ""

    def variant(self, seed: int) -> Self:
        """The exercise with the first fair numbers that `draw` makes from this seed."""
        assert self.draw is not None
        rng = np.random.default_rng([seed, zlib.crc32(self.name.encode())])
        for _ in range(MOST_DRAWS):
            drawn = {name: np.asarray(x).tolist() for name, x in self.draw(rng).items()}
            other = replace(self, given={**self.given, **drawn}, moral="")
            if all(np.array_equal(x, self.given.get(name, [])) for name, x in drawn.items()):
                continue  # the chapter's own question, whose solution is open
            try:
                with np.errstate(all="ignore"):
                    if other.answer_from(other.sensible) and other.fair():
                        return other
            except (CenslabError, ZeroDivisionError):  # such as a sample with no failures
                continue
        raise CenslabError(f"None of {MOST_DRAWS} draws of {self.name!r} made a fair question.")

    def fair(self) -> bool:
        """Whether these numbers have an answer, and one that no mistake would reach."""
        return self.answer is not None

    def _names(self) -> dict[str, Any]:
        return {**_fresh(self.given), "answer": self.answer}

    def _arguments(self, function: Callable[..., Any]) -> dict[str, Any]:
        wanted = inspect.signature(function).parameters
        names = self._names() if "answer" in wanted else _fresh(self.given)
        return {name: names[name] for name in wanted}

    def _accepted(self) -> Feedback:
        return Feedback("correct", self.text(self.moral))


@dataclass(frozen=True, kw_only=True)
class Number(Exercise):
    """One number, or a few in order.

    An answer passes within one unit of its last significant digit, counting `digits` of them,
    which leaves room for rounding along the way. So does the value rounded to one digit fewer,
    and anything as close that is not a mistake. A whole number (an int from `solve`) must be exact.
    """

    digits: int = 3
    probability: bool = False

    @cached_property
    def bands(self) -> list[Band]:
        """The whole of the judging, as data. An answer in no band gets `otherwise`."""
        truth, accepted = np.ravel(self.answer).astype(float).tolist(), self._accepted()
        return bands(truth, self._mistaken(), self._scale(), self.probability, accepted)

    def bands_of(self, i: int) -> list[Band]:
        """The same for one of several numbers, judged without the others."""
        truth, scale = float(np.ravel(self.answer)[i]), self._scale()
        mistakes = [([x[i]], reply) for x, reply in self._mistaken()]
        mistakes = [x for x in mistakes if not overlap((scale.wide(*x[0]),), (scale.wide(truth),))]
        return bands([truth], mistakes, scale, self.probability, self._accepted())

    @property
    def otherwise(self) -> Feedback:
        """The reply to a number that no band holds."""
        advice = (
            "The answer is a whole number, and must be exact."
            if self._scale().whole
            else f"Keep every digit while you work, and give {self.digits} significant ones."
        )
        return wrong(f"That is not the answer, nor a mistake that the checker knows. {advice}")

    def judge(self, answer: Any) -> Feedback:
        given, size = _as_numbers(answer), np.size(self.answer)
        if given is None or given.size != size:
            form = "one number" if size == 1 else f"{size} numbers, with commas between"
            return wrong(f"The answer is {form}. {_misfit(answer, size)}")
        if not np.isfinite(given).all():
            return wrong("This is NaN or infinite. Look for a division by 0 or a logarithm of 0.")
        numbers = given.ravel().tolist()
        return next((band.reply for band in self.bands if band.holds(numbers)), self.otherwise)

    def result(self) -> str:
        return f"**Answer:** {listed(self.answer, self.digits + 1)}"

    def fair(self) -> bool:
        if self.answer is None or not np.isfinite(self.answer).all():
            return False
        wide = self._scale().wide
        right = tuple(map(wide, np.ravel(self.answer)))
        if self.probability and any(low <= 0 or high >= 1 for low, high in right):
            return False
        wrongs = [x for x, _ in self._mistaken()]
        if self.probability:
            wrongs.append((1 - np.ravel(self.answer)).tolist())
        return not any(overlap(tuple(map(wide, x)), right) for x in wrongs)

    def _mistaken(self) -> list[tuple[list[float], str]]:
        found = [(np.ravel(x).astype(float), reply) for x, reply in self.wrong_answers]
        return [(x.tolist(), reply) for x, reply in found if np.isfinite(x).all()]

    def _scale(self) -> Scale:
        return Scale(self.digits, np.asarray(self.answer).dtype.kind in "iu")


@dataclass(frozen=True, kw_only=True)
class Choice(Exercise):
    """One letter. Every option that can be wrong has a reply among the mistakes."""

    options: Sequence[str] = ()  # (a), (b) and so on, which follow the question

    @cached_property
    def replies(self) -> dict[str, Feedback]:
        """The whole of the judging, as data: the reply to each letter."""
        replies = {
            letter: wrong(*(reply for same, reply in self.wrong_answers if same == letter))
            for letter, _ in self.wrong_answers
        }
        return dict(sorted({**replies, self.answer: self._accepted()}.items()))

    def judge(self, answer: Any) -> Feedback:
        letter = answer.strip("(). ").lower() if isinstance(answer, str) else ""
        letters = ", ".join(f'"{option}"' for option in self.replies)
        return self.replies.get(letter, wrong(f"Answer with one of {letters}, in quotes."))

    def asked(self) -> str:
        options = zip(ascii_lowercase, map(self.text, self.options), strict=False)
        return "\n\n".join([super().asked(), *(f"({letter}) {text}" for letter, text in options)])

    def result(self) -> str:
        return f"**Answer:** ({self.answer})"


@dataclass(frozen=True, kw_only=True)
class Function(Exercise):
    """A function, which is tried on each of `trials`. Lists in them are passed as arrays.

    It is refused if it calls, however indirectly, one of the package's functions in `without`.
    """

    trials: Sequence[tuple[Any, ...]]
    tolerance: float = 1e-6
    without: Sequence[Callable[..., Any]] = ()
    seconds: float = 10  # for each trial

    def answer_from(self, method: Any) -> Any:
        return method

    def code(self) -> str:
        return program(self.solve, None)

    def judge(self, answer: Any) -> Feedback:
        if not callable(answer):
            return wrong("Hand in the function itself: its name, with no brackets after it.")
        results = []
        for trial in self.trials:
            try:
                call = partial(_call, answer, trial)
                result = running.run(call, answer, self.seconds, self.without)
            except running.Failed as fault:
                return wrong(f"{_called(trial)} {fault}")
            if result is ...:
                return UNANSWERED
            if result is None:
                return wrong("Your function returned None. Does it end with a return statement?")
            results.append(result)

        wanted = self._results(self.solve)
        agreed = list(map(self._agrees, results, wanted))
        if all(agreed):
            return self._accepted()
        made = [
            reply
            for method, reply in self.wrong_answers
            if all(map(self._agrees, results, self._results(method)))
        ]
        if made:
            return wrong(*made)
        first = agreed.index(False)
        numbers = _as_numbers(results[first])
        got = brief(results[first]) if numbers is None else listed(numbers, 7)
        seen = f"it returned {got} in place of {listed(wanted[first], 7)}."
        said = [_called(self.trials[first]), seen, *self._slips(results, wanted)]
        if numbers is not None and not np.isfinite(numbers).all():
            said.append("Look for an overflow, a division by 0 or a logarithm of 0.")
        return wrong(" ".join(said))

    def _results(self, method: Callable[..., Any]) -> list[Floats]:
        return [np.ravel(_call(method, trial)).astype(float) for trial in self.trials]

    def _agrees(self, result: Any, wanted: Floats) -> bool:
        given = _as_numbers(result)
        return (
            given is not None
            and given.size == wanted.size
            and np.allclose(given.ravel(), wanted, self.tolerance, 0, equal_nan=True)
        )

    def _slips(self, results: list[Any], wanted: list[Floats]) -> list[str]:
        """The general rules that explain every result."""
        ends = np.cumsum([x.size for x in wanted])[:-1]
        rules = [(np.split(x, ends), reply) for x, reply in slips(np.concatenate(wanted))]
        rules.append(([x[::-1] for x in wanted], "The numbers are in the wrong order."))
        return [reply for values, reply in rules if all(map(self._agrees, results, values))]


@dataclass(frozen=True, kw_only=True)
class Written(Exercise):
    """A problem for paper, which a person marks. Only its `checkpoints` go to `cl.check`.

    `explanation` is the model answer. `solve` returns a dict of every figure in it, which the
    texts name in their gaps. `marks` is the marking guide: how many, and for what.
    """

    steps: Sequence[str] = ()
    checkpoints: Sequence[Number | Choice]
    marks: Sequence[tuple[int, str]]

    def judge(self, answer: Any) -> Feedback:
        names = " and ".join(f'"{point.name}"' for point in self.checkpoints)
        raise CenslabError(
            f"{self.name!r} is a written problem. Check its checkpoints, {names}, and then mark "
            f'your own work with cl.solution("{self.name}").'
        )

    def statement(self) -> str:
        """The question and its steps, without the checkpoints."""
        steps = zip(ascii_lowercase, map(self.text, self.steps), strict=False)
        return "\n\n".join([super().asked(), *(f"({letter}) {text}" for letter, text in steps)])

    def asked(self) -> str:
        points = [f"*Checkpoint {i}.* {x.asked()}" for i, x in enumerate(self.checkpoints, 1)]
        return "\n\n".join([self.statement(), *points])

    def result(self) -> str:
        """The marking guide."""
        rows = [f"| {marks} | {self.text(what)} |" for marks, what in self.marks]
        heading = f"**Marking guide** ({sum(marks for marks, _ in self.marks)} marks)"
        return "\n".join([heading, "", "| Marks | For |", "|--:|:--|", *rows])

    def _names(self) -> dict[str, Any]:
        return {**_fresh(self.given), **self.answer}


@dataclass(frozen=True, repr=False)
class Formula:
    """A function to pass in a trial, with the words that stand for it in feedback."""

    text: str
    function: Callable[..., Any]

    def __call__(self, x: Any) -> Any:
        return self.function(x)

    def __repr__(self) -> str:
        return self.text


def _copy(value: Any) -> Any:
    """A list as an array. Always a copy, so that a function that changes it spoils nothing."""
    return np.array(value) if isinstance(value, list) else copy.copy(value)


def _fresh(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: _copy(value) for name, value in values.items()}


def _call(function: Callable[..., Any], trial: tuple[Any, ...]) -> Any:
    with np.errstate(all="ignore"):
        return function(*map(_copy, trial))


def _called(trial: tuple[Any, ...]) -> str:
    return f"Called with ({', '.join(map(repr, trial))}),"


def _as_numbers(answer: Any) -> Floats | None:
    try:
        array = np.asarray(answer)
        if array.dtype.kind == "O" and all(map(inputs.is_number, array.flat)):
            array = array.astype(float)
    except (ValueError, TypeError, OverflowError):
        return None
    return array.astype(float) if array.dtype.kind in "iuf" else None


def _misfit(answer: Any, size: int) -> str:
    """What to do with something that holds the numbers, or should, but is not them."""
    if isinstance(answer, str):
        return (
            "Write it without quotes" + ", and as a share, not a percentage" * ("%" in answer) + "."
        )
    for attribute, advice in [
        ("pvalue", "the whole result of a test. Take what you need from it, such as .pvalue"),
        ("params", "a whole fit. Take what you need from it, such as a value in .params"),
        ("low", "an estimate with its interval. Take .value, or the ends .low and .high"),
        ("survival", "a whole curve. Read it at one time, with .at(t)"),
        ("sf", "a whole law. Ask it for a number, as with .sf(t) or .mean()"),
        ("keys", "a set of named values. Take the ones you need, by name"),
        ("__call__", "a function. Call it, with brackets, and hand in its result"),
    ]:
        if hasattr(answer, attribute):
            return f"This is {advice}."
    commas = isinstance(answer, tuple) and len(answer) > size
    advice = " Python reads 2,500 or 0,5 as two numbers: write 2500 or 0.5." * commas
    return f"This is {brief(answer)}.{advice}"
