"""What `read` returns: a sample or intervals that also say what was understood."""

from html import escape
from typing import Any, NamedTuple, Self

from censlab.inputs import Flags
from censlab.printing.tables import NO_MATHS
from censlab.samples.intervals import Intervals
from censlab.samples.sample import Sample


class About(NamedTuple):
    told: tuple[tuple[str, str], ...] = ()
    source: str = ""
    unit: str = ""
    cautions: tuple[str, ...] = ()
    no_status: bool = False


class FromFile:
    """Data that came from a file. Errors about them give rows as they are numbered there."""

    __slots__ = ()
    _about: About

    @property
    def understood(self) -> dict[str, str]:
        """How the file was read, by heading."""
        return dict(self._about.told)

    @property
    def source(self) -> str:
        """The file's name, or ""."""
        return self._about.source

    @property
    def unit(self) -> str:
        """The unit of time, or ""."""
        return self._about.unit

    @property
    def cautions(self) -> list[str]:
        """Sentences on what in the file could make the result misleading."""
        return list(self._about.cautions)

    @property
    def no_status(self) -> bool:
        """Whether every unit counts as a failure because no status or mark was read."""
        return self._about.no_status

    def _lines(self) -> list[str]:
        cautions = [("Caution", sentence) for sentence in self.cautions]
        return [f"{heading + ':':10}{text}" for heading, text in [*self._about.told, *cautions]]

    def __repr__(self) -> str:
        return "\n".join([*self._lines(), super().__repr__()])


class Reading(FromFile, Sample):
    """A Sample that came from a file."""

    __slots__ = ("_about",)

    def _stopped(self, end: float, seen: Flags, scheme: str | None = None) -> Self:
        stopped = super()._stopped(end, seen, scheme)
        told = self.understood | {"Then": f"censored further, at {end:g}"}
        object.__setattr__(stopped, "_about", self._about._replace(told=tuple(told.items())))
        return stopped

    def __getstate__(self) -> tuple[Any, ...]:
        return *super().__getstate__(), self._about

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        about = About()
        if isinstance(state[-1], About):
            state, about = state[:-1], state[-1]
        elif len(state) == 8:  # as the first release stored it
            none = dict(state[5]).get("Status", "").startswith("none was found")
            state, about = state[:5], About(*state[5:])._replace(no_status=none)
        super().__setstate__(state)
        object.__setattr__(self, "_about", about)


class IntervalReading(FromFile, Intervals):
    """Intervals that came from a file."""

    _about = About()

    def _repr_html_(self) -> str:
        lines = "".join(f"<div>{escape(line)}</div>" for line in self._lines())
        return f"<div {NO_MATHS}>{lines}</div>{super()._repr_html_()}"
