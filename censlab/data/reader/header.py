"""Find the header, if there is one, and the row at which the data begin."""

import re
from itertools import takewhile
from statistics import mode

from censlab.data.reader import words
from censlab.data.reader.cells import is_status_word, is_value

Row = list[str]
FOOTNOTE = re.compile(r"[*+] ?[=:]? ?[^\W\d]{2}\D*$")  # "* still running"


def is_comment(row: Row) -> bool:
    """Whether the row starts with # and a space. "#12" is a serial number, "#N/A" a bad cell."""
    first = next(filter(None, row), "")
    return bool(
        re.match(r"(#+|//)(\s|$)|#[^\W\d]{3}[^!?]*$", first) or FOOTNOTE.match(" ".join(row))
    )


def find_header(rows: list[Row], wanted: set[str]) -> tuple[Row, int, int]:
    """The columns' names (if any), the number of title rows, and the place of the first data.

    `wanted` holds names that the user has given. A row that could be a unit with a bad cell is
    never passed over as a title: it counts as data, so that the bad cell is reported.
    """
    valued = [i for i, row in enumerate(rows) if _pattern(row) and not _is_caption(row)]
    if not valued:
        return [], len(rows), len(rows)
    block = list(takewhile(lambda row: filled(row) == len(_pattern(row)), reversed(rows)))[::-1]
    lower = block if len(block) > 2 else [rows[i] for i in valued]  # a preamble has numbers too
    lower = lower[len(lower) // 2 :]
    typical, width = mode(map(_pattern, lower)), mode(map(filled, lower))
    left = min(_first(row) for row in lower)

    def could_be_unit(row: Row) -> bool:
        """Unlike "SKIP 25", "1. Response" and other lines of a preamble."""
        found, listed = _pattern(row), re.fullmatch(r"\d\.", row[0])
        whole = filled(row) == len(found) or (filled(row) == width and found == typical)
        return whole or (typical[0] in found and not listed)

    # Above a rule that opens the data, there is a header of up to three rows, and then any text.
    top = next((i for i in valued if could_be_unit(rows[i])), valued[0])
    near = (i for i in valued if could_be_unit(rows[i]) and filled(rows[i]) <= width + 1)
    first = next(near, top)
    if ruled := first > 1 and is_rule(rows[first - 1]) and not _pattern(rows[first - 2]):
        top = first

    def too_long(names: Row) -> bool:
        return filled(names) > max(width, len(rows[top])) + 1

    best: tuple[int, int, Row] | None = None
    for i, row in enumerate(rows[: valued[-1]]):
        names = _uncommented(row)
        if ruled and (i < top - 4 or (i < top - 2 and filled(names) != width)):
            continue
        worded = not _pattern(names) and _fits(names, width, left)
        if worded and not _spoilt(names, rows[i + 1 : i + 21]):
            score = sum(bool(words.role(name)) or words.fold(name) in wanted for name in names)
            timed = any(words.role(n) in ("time", "date") or words.fold(n) in wanted for n in names)
            # A comment, or a row below some numbers, needs a name that we know to be the header.
            possible = timed or (i < top and not is_comment(row))
            wordy = best and (too_long(best[2]) or any(len(words.parts(n)) > 4 for n in best[2]))
            exact = filled(names) == width and (ruled or (wordy and i < top))
            better = not best or ((score >= best[0] or exact) and not _gives_units(row))
            if possible and better and not (ruled and too_long(names)):
                best = score, i, names
        elif _pattern(row) == typical and not _is_caption(row):
            setting = not re.search(r"\d", row[_first(row)]) and not any(map(is_status_word, row))
            if (best and best[0] > 1) or not setting:  # a setting is like "Temperature, 170"
                break

    if best and too_long(best[2]) and valued[0] < top == len(rows) - len(block):
        return [], top, top  # sentences, and then bare numbers
    if best is None:
        data = (i for i, row in enumerate(rows) if _pattern(row) or _spoilt(row, rows[:20]))
        start = top if ruled else next(i for i in data if not _is_caption(rows[i]))
        return [], start, start
    _, place, names = best
    start = place + 1
    if place and len(rows[place - 1]) == len(names) and any(n[:1] in ("(", "[") for n in names):
        place -= 1  # the header takes two rows
        names = [f"{a} {b}".strip() for a, b in zip(rows[place], names, strict=True)]
    while start < valued[-1] and (_gives_units(rows[start]) or is_rule(rows[start])):
        if not is_rule(rows[start]):
            units = zip(names, rows[start] + [""] * len(names), strict=False)
            names = [f"{name} ({unit.strip('()[]')})" if unit else name for name, unit in units]
        start += 1
    return names, place, max(start, top * ruled)


def filled(row: Row) -> int:
    return sum(map(bool, row))


def _is_caption(row: Row) -> bool:
    """A comment, or a title such as "Table 2. Lives" that has been split at its spaces."""
    worded = len(row) > 2 and not all(map(is_value, row[1:])) and not is_status_word(row[-1])
    first = words.fold(row[0])
    return is_comment(row) or (first in words.CAPTIONS and (worded or first == "table"))


def _pattern(row: Row) -> tuple[int, ...]:
    """Where the row has numbers or dates."""
    return tuple(i for i, cell in enumerate(row[:500]) if cell and is_value(cell))


def _first(row: Row) -> int:
    return next((i for i, cell in enumerate(row) if cell), 0)


def _uncommented(row: Row) -> Row:
    """NumPy and gnuplot put the header in a comment. A lone # may also head a column of numbers."""
    if not is_comment(row) or row[0] == "#":
        return row
    return [re.sub(r"^(#+|//)\s*", "", row[0]), *row[1:]]


def _fits(names: Row, width: int, left: int) -> bool:
    """Whether there are names enough. A single cell at the left of a wider table is a title."""
    return not is_rule(names) and (filled(names) > 1 or width == 1 or _first(names) > left)


def _spoilt(row: Row, below: list[Row]) -> bool:
    """Whether a row without numbers looks like a unit whose time is missing or mistyped."""
    cells = [(i, words.fold(cell)) for i, cell in enumerate(row[:500]) if cell]
    if any(words.role(row[i]) in ("time", "date") and not cell[:1].isdigit() for i, cell in cells):
        return False
    for i, cell in cells:
        mistyped = re.fullmatch(r"[-(\[]?\d\S*|\S\d+[.,]?\d*", cell) and not cell[0].isalpha()
        status = is_status_word(cell) and cell not in ("censored", "event", "censor", "cens")
        under = (is_status_word(x) and not is_value(x) for r in below for x in r[i : i + 1])
        if cell in words.MISSING or mistyped or (len(row) > 1 and status and any(under)):
            return True
    return False


def _gives_units(row: Row) -> bool:
    """A row such as "(h)" or "hours" under the header."""
    cells = [cell for cell in row if cell]
    units = [words.fold(cell).strip("()[].") in words.UNITS for cell in cells]
    others = [unit or cell[0] in "([-" for unit, cell in zip(units, cells, strict=True)]
    return any(units) and all(others) and not {"s", "d"} & {*map(words.fold, cells)}


def is_rule(row: Row) -> bool:
    return bool(re.fullmatch(r"[-=:+_ ]{3,}", "".join(row)))
