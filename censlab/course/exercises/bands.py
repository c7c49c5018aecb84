"""How a number is judged: an ordered list of intervals with a reply each. The first match wins."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from censlab.course.exercises.feedback import Feedback, wrong

Span = tuple[float, float]
Box = tuple[Span, ...]  # one span for each number of the answer
FAR = 1e6  # where "any number above 1" ends: further out, a centre and tolerance lose the near end


@dataclass(frozen=True)
class Band:
    """An answer gets `reply` if each of its numbers is within `tolerance` of `centre`."""

    centre: tuple[float, ...]
    tolerance: tuple[float, ...]
    reply: Feedback

    def holds(self, numbers: Iterable[float]) -> bool:
        parts = zip(numbers, self.centre, self.tolerance, strict=True)
        return all(abs(x - centre) <= tolerance for x, centre, tolerance in parts)


def slips(x: Any, probability: bool = False) -> Iterator[tuple[Any, str]]:
    """What the slips that any exercise invites would make of `x`, with a reply to each.

    A number cannot prove how it was reached, so each reply says "may" or asks.
    """
    shares, positive = np.all((x > 0) & (x < 1)), np.all(x > 0)
    if shares:
        event = "the chance of the opposite event" if probability else "the complement"
        yield 1 - x, f"That may be {event}. Is there a '1 -' too many, or one too few?"
        yield 100 * x, "That looks like a percentage. Give it as a share between 0 and 1."
        yield 100 * (1 - x), "That may be a percentage, and of the opposite event too."
    if np.any(x == 0):
        return
    yield -x, "The size is right, but check the sign."
    yield 1 / x, "That may be upside down. Is a ratio inverted, or a rate taken for a mean?"
    for power in (-3, -2, -1, 1, 3) if shares else (-3, -2, -1, 1, 2, 3):
        yield x * 10.0**power, "That may be out by a power of ten. Check the units and the zeros."
    for factor in (0.5, 2):
        yield x * factor, "That may be out by a factor of 2. Is a 2 or a half missing, or extra?"
    if positive:
        for sign in (1, -1) if shares else (1,):
            yield sign * np.log(x), "That may still be a logarithm. Is an exponential left to take?"
    if positive and not probability:
        yield x**2, "That may be a square, such as a variance. Is a square root left to take?"
        yield x**0.5, "That may be a square root. Was the square wanted, such as a variance?"
    if not probability and np.all((np.abs(x) > 0.1) & (np.abs(x) < 15)):
        yield np.exp(x), "That may be an exponential of what is wanted. Is a logarithm missing?"


@dataclass(frozen=True)
class Scale:
    """How near counts as equal, for an answer of `digits` significant digits or a whole one."""

    digits: int
    whole: bool

    def narrow(self, x: float) -> Span:
        """Within one unit of the last digit."""
        return self._around(x, self._unit(x))

    def wide(self, x: float) -> Span:
        """Also as far, on either side, as `x` rounded to one digit fewer."""
        return self._around(x, max(self._unit(x), abs(self.shorter(x) - x)))

    def shorter(self, x: float) -> float:
        return x if self.whole else float(f"{x:.{self.digits - 1}g}")

    def _unit(self, x: float) -> float:
        return 10.0 ** (math.floor(math.log10(abs(x) or 1)) + 1 - self.digits)

    def _around(self, x: float, room: float) -> Span:
        if self.whole:  # a whole number is exact, and a fraction does not stand for one
            room = min(room, 0.9 * abs(x - round(x)))
        return _span(x, room)


def _span(x: float, room: float) -> Span:
    room += 1e-12 * abs(x)  # so that a rounding error does not decide what happens at the ends
    return x - room, x + room


def overlap(a: Box, b: Box) -> Box | None:
    """What two boxes share."""
    shared = tuple((max(p[0], q[0]), min(p[1], q[1])) for p, q in zip(a, b, strict=True))
    return shared if all(low <= high for low, high in shared) else None


def bands(
    truth: Sequence[float],
    mistakes: Sequence[tuple[Sequence[float], str]],
    scale: Scale,
    probability: bool,
    accepted: Feedback,
) -> list[Band]:
    """The right answer, then the named mistakes, then the general rules."""
    right = tuple(map(scale.wide, truth))
    close = [(tuple(map(scale.narrow, x)), reply) for x, reply in mistakes]
    close = [(box, reply) for box, reply in close if overlap(box, right)]
    boxes: list[tuple[Box, Feedback]] = []
    if close:  # a mistake is cut out of the wide band, but never out of an honest rounding
        honest = ([scale.narrow(x), _span(scale.shorter(x), 0)] for x in truth)
        boxes += [(box, accepted) for box in itertools.product(*honest)] + _announced(close)
    boxes.append((right, accepted))
    boxes += _announced([(tuple(map(scale.wide, x)), reply) for x, reply in mistakes])
    boxes += _announced(_general(np.array(truth), scale, probability))
    boxes += _last_resorts(right, probability)

    reachable: list[tuple[Box, Feedback]] = []
    for box, reply in boxes:
        if not any(overlap(box, earlier) == box for earlier, _ in reachable):
            reachable.append((box, reply))
    return [
        Band(
            tuple((low + high) / 2 if high < math.inf else 0.0 for low, high in box),
            tuple((high - low) / 2 for low, high in box),
            reply,
        )
        for box, reply in reachable
    ]


def _announced(mistakes: Iterable[tuple[Box, str]]) -> list[tuple[Box, Feedback]]:
    """Each mistake's box. Where several overlap, the shared part comes first and names them all."""
    found: list[tuple[Box, list[str]]] = []
    for box, reply in mistakes:
        shared = [(both, [*said, reply]) for other, said in found if (both := overlap(box, other))]
        found += [(box, [reply]), *shared]
    return [(box, wrong(*said)) for box, said in sorted(found, key=lambda x: -len(x[1]))]


def _general(truth: Any, scale: Scale, probability: bool) -> Iterator[tuple[Box, str]]:
    def box(values: Any) -> Box:
        return tuple(scale.wide(float(x)) for x in values)

    for values, reply in slips(truth, probability):
        yield box(values), reply
    if truth.size > 1:
        yield box(truth[::-1]), "These are the right numbers in the wrong order."
        for i, x in enumerate(truth):
            for value, reply in slips(x, probability):
                yield box([*truth[:i], value, *truth[i + 1 :]]), f"Look at number {i + 1}. {reply}"
    elif scale.whole:
        for step in (-1, 1):
            yield box(truth + step), "Check which way you rounded, and whether the ends count."


def _last_resorts(right: Box, probability: bool) -> Iterator[tuple[Box, Feedback]]:
    """What can be said with no idea of the method."""
    anything = ((-math.inf, math.inf),) * len(right)
    for i, (low, _) in enumerate(right):
        before, after = anything[:i], anything[i + 1 :]
        if probability:
            yield (*before, (1 + 1e-9, FAR), *after), wrong("A probability cannot be above 1.")
        if low > 0:
            what = "A probability" if probability else "This quantity"
            yield (*before, (-FAR, -1e-9), *after), wrong(f"{what} is not negative.")
    for i, span in enumerate(right if len(right) > 1 else ()):
        reply = wrong(f"Number {i + 1} is right, but the answer as a whole is not.")
        yield (*anything[:i], span, *anything[i + 1 :]), reply
