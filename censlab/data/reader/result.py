"""The sample that `read` returns, which says what was understood."""

from typing import Any, Self

from censlab.inputs import Flags
from censlab.samples.sample import Sample


class Reading(Sample):
    """A Sample that came from a file.

    `understood` says how it was read, `source` is the file's name and `unit` the unit of time;
    the last two are "" if unknown. Errors about it give rows as they are numbered in the file.
    """

    __slots__ = ("_understood", "source", "unit")
    _understood: tuple[tuple[str, str], ...]
    source: str
    unit: str

    @property
    def understood(self) -> dict[str, str]:
        """How the file was read, by heading."""
        return dict(self._understood)

    def _stopped(self, end: float, seen: Flags, scheme: str | None = None) -> Self:
        stopped = super()._stopped(end, seen, scheme)
        told = self.understood | {"Then": f"censored further, at {end:g}"}
        about = tuple(told.items()), self.source, self.unit
        stopped.__setstate__((*Sample.__getstate__(stopped), *about))
        return stopped

    def __getstate__(self) -> tuple[Any, ...]:
        return *super().__getstate__(), self._understood, self.source, self.unit

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        super().__setstate__(state[:5])
        for name, value in zip(Reading.__slots__, state[5:] or ((), "", ""), strict=True):
            object.__setattr__(self, name, value)

    def __repr__(self) -> str:
        lines = [f"{heading + ':':10}{text}" for heading, text in self._understood]
        return "\n".join([*lines, super().__repr__()])
