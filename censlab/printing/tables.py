"""Rounded numbers and small tables that read well in a terminal and in a notebook."""

import math
from collections.abc import Iterable, Mapping
from html import escape
from numbers import Integral
from typing import Any

from censlab.errors import CenslabError
from censlab.inputs import count, is_number, same_length
from censlab.printing.signatures import plain_signature

MOST_ROWS = 40
# HTML outputs with these classes are left alone by MathJax, so that "$x$" stays text.
NO_MATHS = 'class="tex2jax_ignore mathjax_ignore"'


def rounded(value: Any, digits: int = 4) -> str:
    """A number to `digits` significant digits, with an exponent only if it is tiny or huge."""
    if not is_number(value):
        return str(value)
    if isinstance(value, Integral):
        return f"{value:,}"
    value = float(value) + 0.0  # the addition turns -0.0 into 0.0
    if math.isnan(value):
        return "-"
    if 1e-12 < 1 - value < 10.0**-digits:  # a reliability of 0.99999 must not be shown as 1
        return f"{value:.{math.ceil(-math.log10(1 - value))}f}"
    if 10 ** min(digits, 3) <= abs(value) < 1e9:
        decimals = max(digits - 1 - math.floor(math.log10(abs(value))), 0)
        text = f"{value:,.{decimals}f}"
        return text.rstrip("0").rstrip(".") if decimals else text
    return f"{value:.{digits}g}"


def _column(values: list[Any], digits: int) -> list[str]:
    """A column's cells, padded with zeros so that numbers of like size line up."""
    cells = [rounded(value, digits) for value in values]
    if not all(map(is_number, values)):
        return cells
    numbers = [float(value) + 0.0 for value in values]
    sizes = [abs(x) for x in numbers if x and math.isfinite(x)]
    if not sizes or max(sizes) > 100 * min(sizes) or any("e" in cell for cell in cells):
        return cells
    # The largest keeps all its digits, and the smallest all but one (and never fewer than two).
    enough = max(
        len(rounded(max(sizes), digits).partition(".")[2]),
        digits - 1 - math.floor(math.log10(max(sizes))),
        max(digits - 1, 2) - 1 - math.floor(math.log10(min(sizes))),
    )
    decimals = min(max(len(cell.partition(".")[2]) for cell in cells), enough)
    return [
        f"{x:,.{decimals}f}" if math.isfinite(x) else cell
        for x, cell in zip(numbers, cells, strict=True)
    ]


class Table:
    """Named columns. `table["name"]` gives a column back at full precision."""

    def __init__(
        self, columns: Mapping[str, Any], title: str = "", note: str = "", digits: int = 4
    ) -> None:
        self._columns, self._title, self._note, self._digits = dict(columns), title, note, digits

    def __getitem__(self, name: str) -> Any:
        return self._columns[name]

    def _rows(self) -> list[tuple[str, ...]]:
        """The heading and the rows as text; a long table loses its middle."""
        half, cells = MOST_ROWS // 4, []
        for name, values in self._columns.items():
            long = len(values) > MOST_ROWS
            shown = [*values[:half], *values[-half:]] if long else list(values)
            text = _column(shown, self._digits)
            cells.append([str(name), *text[:half], *["..."] * long, *text[half:]])
        rows = list(zip(*cells, strict=True))
        return rows if len(rows) > 1 else []

    def __repr__(self) -> str:
        rows = self._rows()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.rjust, row, widths)) for row in rows]
        return "\n".join(filter(None, [self._title, *lines, self._note]))

    def _repr_html_(self) -> str:
        def row(cells: Iterable[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(c)}</{tag}>" for c in cells) + "</tr>"

        parts = [f"<div><b>{escape(self._title)}</b></div>"] if self._title else []
        if rows := self._rows():
            body = "".join(row(cells, "td") for cells in rows[1:])
            parts.append(
                '<table style="margin: 0.4em 0; font-size: 1em">'
                f"<thead>{row(rows[0], 'th')}</thead><tbody>{body}</tbody></table>"
            )
        if self._note:
            parts.append(f"<div>{escape(self._note)}</div>")
        return f"<div {NO_MATHS}>{''.join(parts)}</div>"


class ShownAsTable:
    """A result that prints as the table its `_table` method builds."""

    def _table(self) -> Table:
        raise NotImplementedError

    def __repr__(self) -> str:
        return repr(self._table())

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()


@plain_signature
def table(columns: Mapping[str, Iterable[Any]], *, digits: int = 4) -> Table:
    """Show a dict of `columns` side by side, rounded to about this many `digits`.

    >>> cl.table({"time": [1, 2], "R": [0.9, 2 / 3]}, digits=2)
    time     R
       1  0.90
       2  0.67
    """
    try:
        lists = {name: list(values) for name, values in columns.items()}
    except (AttributeError, TypeError):
        raise CenslabError('table needs a dict of columns, such as {"time": [1, 2]}.') from None
    same_length(lists)
    return Table(lists, digits=count(digits, "digits"))


def counted(number: int, noun: str) -> str:
    """'1 failure', '12 failures'."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
