"""Systems of independent parts.

Every system is "at least k of these n": a series has k = n, and a parallel group k = 1. Each
appearance of a part is an independent copy, even if the same Python object is used twice.
"""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from censlab import inputs
from censlab.errors import CenslabError
from censlab.inputs import Floats
from censlab.laws.mean_life import area_under
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import counted

T = TypeVar("T")
MOST_PARTS = 10**6  # for importance, which gives a number for each


@plain_signature
class System:
    """What `series`, `parallel` and `k_out_of_n` return. It can be a part of another system."""

    def __init__(self, k: int, parts: tuple[Any, ...]) -> None:
        if not parts:
            raise CenslabError("The system is empty: give it at least one part.")
        checked: dict[int, Any] = {}
        for position, part in enumerate(parts, start=1):
            if id(part) not in checked:
                checked[id(part)] = _part(part, position)
        self._parts = tuple(checked[id(part)] for part in parts)
        self._k = inputs.count(k, "k")
        if self._k > len(parts):
            raise CenslabError(
                f"k = {k} is more than n: the system has only {counted(len(parts), 'part')}."
            )
        self._size: int = sum(p._size if isinstance(p, System) else 1 for p in self._parts)
        self._timed: bool = any(
            p._timed if isinstance(p, System) else not isinstance(p, float) for p in self._parts
        )

    def reliability(self, t: ArrayLike | None = None) -> Any:
        """The chance that the system works: at time `t`, if any of its parts has a lifetime."""
        value = self._reliability(self._times(t))
        return value if value.ndim else float(value)

    def importance(self, t: ArrayLike | None = None) -> Floats:
        """Birnbaum's importance of each part at time `t`, in the order they were written.

        It is the system's reliability with that part working, less that with the part failed.
        """
        if self._size > MOST_PARTS:
            raise CenslabError(f"importance handles {MOST_PARTS:,} parts, not {self._size:,}.")
        times = self._times(t)

        def single(part: Any) -> tuple[Floats, Floats]:
            return _works(part, times), np.ones((1, *times.shape))

        def group(k: int, members: list[tuple[Floats, Floats]]) -> tuple[Floats, Floats]:
            chances = np.array([chance for chance, _ in members])
            chain = zip(_decisive(k, chances), members, strict=True)
            return _at_least(k, chances), np.concatenate([x * inner for x, (_, inner) in chain])

        return self._fold(single, group)[1]

    def mttf(self) -> float:
        """The mean time to failure: the area under R(t) from time 0."""
        if not self._timed:
            raise CenslabError(
                "The MTTF needs lifetimes, but these parts are only numbers. Give them as "
                "distributions, such as cl.exponential(rate=0.001)."
            )
        if self._reliability(np.array(np.inf)) > 0:
            raise CenslabError(
                "The MTTF is infinite: the parts that are only numbers never age, and they alone "
                "can keep the system working. Give them lifetimes too."
            )
        return area_under(self._reliability)

    def _times(self, t: ArrayLike | None) -> Floats:
        if t is None and self._timed:
            raise CenslabError(
                "Some parts have lifetimes, so give a time t, as in reliability(100)."
            )
        return inputs.numbers(0 if t is None else t, "t", finite=False)

    def _reliability(self, times: Floats) -> Floats:
        return self._fold(lambda part: _works(part, times), lambda k, x: _at_least(k, np.array(x)))

    def _fold(self, single: Callable[[Any], T], group: Callable[[int, list[T]], T]) -> T:
        """Work from the parts outwards: without recursion, and each object only once."""
        done: dict[int, T] = {}
        waiting: list[Any] = [self]
        while waiting:
            part = waiting.pop()
            if id(part) in done:
                continue
            if not isinstance(part, System):
                done[id(part)] = single(part)
            elif needed := [p for p in part._parts if id(p) not in done]:
                waiting += [part, *needed]
            else:
                done[id(part)] = group(part._k, [done[id(p)] for p in part._parts])
        return done[id(self)]

    def __repr__(self) -> str:
        def group(k: int, members: list[str]) -> str:
            name = (
                "series(" if k == len(members) else "parallel(" if k == 1 else f"k_out_of_n({k}, "
            )
            text = ", ".join(members)
            return f"{name}{text if len(text) < 200 else '...'})"

        layout = self._fold(lambda p: f"{p:.10g}" if isinstance(p, float) else "lifetime", group)
        chance = "" if self._timed else f", reliability {self.reliability():.8g}"
        return f"{layout}: {counted(self._size, 'part')}{chance}"


@plain_signature
def series(*parts: Any) -> System:
    """A system that needs all its `parts`: reliabilities, lifetime distributions or systems.

    Each appearance of a part is an independent copy: `series(a, a)` has two parts. The result has
    `reliability(t)`, `importance(t)` and `mttf()`.

    >>> cl.series(0.9, 0.8)
    series(0.9, 0.8): 2 parts, reliability 0.72
    """
    return System(len(parts), parts)


@plain_signature
def parallel(*parts: Any) -> System:
    """A system that needs any one of its `parts`, which are as in `series`.

    >>> cl.parallel(0.9, 0.8)
    parallel(0.9, 0.8): 2 parts, reliability 0.98
    """
    return System(1, parts)


@plain_signature
def k_out_of_n(k: int, *parts: Any) -> System:
    """A system that needs at least `k` of its `parts`, which are as in `series`.

    >>> cl.k_out_of_n(2, 0.9, 0.9, 0.9)
    k_out_of_n(2, 0.9, 0.9, 0.9): 3 parts, reliability 0.972
    """
    return System(k, parts)


def _part(part: Any, position: int) -> Any:
    if isinstance(part, System):
        return part
    if isinstance(part, np.ndarray) and part.ndim == 0:
        part = part[()]
    if inputs.is_number(part):
        if not 0 <= part <= 1:
            raise CenslabError(
                f"A reliability must be between 0 and 1, but part {position} is {part}. "
                "Write 95% as 0.95, and a mean life of 500 as cl.exponential(rate=1 / 500)."
            )
        return float(part)
    if isinstance(part, list | tuple | np.ndarray):
        raise CenslabError(
            f"Part {position} is a list. Give the parts one by one, or put a star before the "
            "list: cl.series(*parts)."
        )
    return inputs.distribution(part, f"Part {position}, if it is not a number or a system,")


@np.errstate(all="ignore")
def _works(part: Any, times: Floats) -> Floats:
    return np.full(times.shape, part) if isinstance(part, float) else np.asarray(part.sf(times))


def _counts(chances: Floats, most: int) -> Iterator[Floats]:
    """For none, one, two ... of the events: P(0), ..., P(most - 1), P(most or more) happen."""
    law = np.zeros((most + 1, *chances.shape[1:]))
    law[0] = 1
    yield law
    for chance in chances:
        moving = law[:-1] * chance
        law = np.concatenate([law[:-1] * (1 - chance), law[-1:]])
        law[1:] += moving
        yield law


def _at_least(k: int, chances: Floats) -> Floats:
    """The chance that at least k of these independent parts work."""
    n = len(chances)
    if k == n:
        return np.asarray(chances.prod(axis=0))
    if k > 1 and (chances == chances[0]).all():
        return np.asarray(stats.binom.sf(k - 1, n, chances[0]))
    for law in _counts(chances, k):
        enough = law[k]
    return np.asarray(np.minimum(enough, 1))


def _decisive(k: int, chances: Floats) -> Floats:
    """For each part, the chance that exactly k - 1 of the others work, so that it decides."""
    n = len(chances)
    if (chances == chances[0]).all():
        return np.broadcast_to(stats.binom.pmf(k - 1, n - 1, chances[0]), chances.shape)
    if k - 1 > n - k:  # it is quicker to count failures: exactly n - k of the others
        k, chances = n - k + 1, 1 - chances
    before, after = (np.array([*_counts(x, k)])[:n, :k] for x in (chances, chances[::-1]))
    return (before * after[::-1, ::-1]).sum(axis=1)
