"""The built-in data sets: CSV files, described by one catalogue."""

import csv
import tomllib
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from censlab import shipped
from censlab.errors import CenslabError, unknown
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import ShownAsTable, Table
from censlab.samples.intervals import Intervals
from censlab.samples.sample import Sample

RECORD = ("time", "event", "entry", "low", "high", "count")  # the columns that make a sample


class Columns(ShownAsTable, dict[str, NDArray[Any]]):
    """A dict of NumPy columns that prints as a table."""

    def _table(self) -> Table:
        return Table(self, digits=6)


@cache
def catalogue() -> dict[str, dict[str, Any]]:
    """Each data set's title, unit, censoring and credit."""
    return tomllib.loads((shipped.DATA / "catalogue.toml").read_text(encoding="utf-8"))


@plain_signature
def about(name: str | None = None) -> Table:
    """What the data set with this `name` is, and whom to credit; with no name, the list of them.

    >>> cl.about("generator_fans")
    Service lives of 70 diesel engine fans
    Unit: hours. Censoring: random. Credit: Meeker and Escobar (1998); ...
    """
    if name is None:
        entries = catalogue()
        return Table({"name": list(entries), "what": [e["title"] for e in entries.values()]})
    entry = _entry(name)
    note = f"Unit: {entry['unit']}. Censoring: {entry['censoring']}. Credit: {entry['credit']}"
    return Table({}, entry["title"], f"{note} {entry.get('note', '')}".strip())


@plain_signature
def load(name: str, *, columns: bool = False, **choice: Any) -> Any:
    """The built-in data set with this `name`. `cl.about()` lists them.

    A single sample comes as a Sample or Intervals, and any other set as a dict of columns, which
    `columns=True` always gives. Keywords make a `choice` of rows by a column's value, and one
    group of a set is then a Sample. Choosing a cause of failure keeps every unit, and makes those
    that failed otherwise survivors.

    >>> cl.load("motorettes", temperature=190)
    10 units: 5 failures, 5 survivors (+); Type I censored
    408  408  1344  1344  1440  1680+  1680+  1680+  1680+  1680+
    """
    entry = _entry(name)
    with (shipped.DATA / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        table = {head: _typed(cells) for head, *cells in zip(*csv.reader(file), strict=True)}
    lifetimes = "event" in table or "low" in table
    keys = [key for key in table if not (lifetimes and key in RECORD)]

    for key, value in choice.items():
        if key not in keys:
            offer = f"Choose by {' or '.join(keys)}." if keys else "It is a single sample."
            raise CenslabError(f"{name} cannot be chosen by {key!r}. {offer}")
        if np.ndim(value) or value == "" or not (rows := table[key] == value).any():
            raise CenslabError(f"{name} has no {key}={value!r}, only {_values(table[key])}.")
        if key == entry.get("cause"):
            table["event"] = table["event"] * rows
        else:
            table = {head: column[rows] for head, column in table.items()}

    missing = [key for key in ([entry["cause"]] if "cause" in entry else keys) if key not in choice]
    if missing and entry.get("choose") and not columns:
        raise CenslabError(
            f"{name} holds separate tests, which must not be pooled. Choose one by giving "
            f"{' and '.join(f'{key} ({_values(table[key])})' for key in missing)} as keywords, "
            "or take the whole table with columns=True."
        )
    if columns or missing or not lifetimes:
        return Columns(table)
    if "low" in table:
        return Intervals(table["low"], table["high"], table["count"])
    return Sample(table["time"], table["event"], entry=table.get("entry"))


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
    values = [str(value) for value in np.unique(column) if value != ""]
    return ", ".join(values if len(values) <= 8 else [*values[:3], "...", values[-1]])
