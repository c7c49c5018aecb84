"""The built-in data sets: CSV files, described by one catalogue."""

import csv
import tomllib
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from censlab import shipped
from censlab.errors import CenslabError, unknown
from censlab.printing.tables import ShownAsTable, Table
from censlab.samples.sample import Sample


class Columns(ShownAsTable, dict[str, NDArray[Any]]):
    """A dict of NumPy columns that prints as a table."""

    def _table(self) -> Table:
        return Table(self, digits=6)


@cache
def catalogue() -> dict[str, dict[str, Any]]:
    """Each data set's title, unit, censoring and credit."""
    return tomllib.loads((shipped.DATA / "catalogue.toml").read_text(encoding="utf-8"))


def about(name: str | None = None) -> Table:
    """What a built-in data set is and whom to credit; with no name, the list of them."""
    if name is None:
        entries = catalogue()
        return Table({"name": list(entries), "what": [e["title"] for e in entries.values()]})
    entry = _entry(name)
    note = f"Unit: {entry['unit']}. Censoring: {entry['censoring']}. Credit: {entry['credit']}"
    return Table({}, entry["title"], f"{note} {entry.get('note', '')}".strip())


def load(name: str, **choice: Any) -> Any:
    """A built-in data set: a Sample, or a dict of columns if it does not hold lifetimes.

    Keywords pick rows by a column's value. A file of several life tests needs them, as in
    `load("glass_capacitors", temperature=170, voltage=200)`.
    """
    _entry(name)
    with (shipped.DATA / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        columns = {head: _typed(cells) for head, *cells in zip(*csv.reader(file), strict=True)}
    lifetimes = "event" in columns
    keys = [key for key in columns if not (lifetimes and key in ("time", "event"))]

    for key, value in choice.items():
        if key not in keys:
            offer = f"Choose by {' or '.join(keys)}." if keys else "It is a single sample."
            raise CenslabError(f"{name} cannot be chosen by {key!r}. {offer}")
        if np.ndim(value) or not (rows := columns[key] == value).any():
            raise CenslabError(f"{name} has no {key}={value!r}, only {_values(columns[key])}.")
        columns = {head: column[rows] for head, column in columns.items()}

    if not lifetimes:
        return Columns(columns)
    if missing := [f"{key} ({_values(columns[key])})" for key in keys if key not in choice]:
        raise CenslabError(
            f"{name} holds separate tests, which must not be pooled. "
            f"Choose one by giving {' and '.join(missing)} as keywords."
        )
    return Sample(columns["time"], columns["event"])


def _entry(name: str) -> dict[str, Any]:
    if not isinstance(name, str) or name not in catalogue():
        raise unknown("data set", name, catalogue())
    return catalogue()[name]


def _typed(cells: list[str]) -> NDArray[Any]:
    for kind in (int, float):
        try:
            return np.array([kind(cell) for cell in cells])
        except ValueError:
            continue
    return np.array(cells)


def _values(column: NDArray[Any]) -> str:
    values = [str(value) for value in np.unique(column)]
    return ", ".join(values if len(values) <= 8 else [*values[:3], "...", values[-1]])
