"""Find the status and the quantity, or make sure that no column could be either."""

from censlab.data.reader import words
from censlab.data.reader.cells import Column, code, is_number, listed, offers, quoted
from censlab.errors import CenslabError

STATES = (words.FAILURE | words.SURVIVOR) - {"s", "c", "f", "d"}


def find_status(columns: list[Column], keyed: bool) -> list[Column]:
    """Every column that says which units failed. `keyed` says that failed= was given."""
    columns = [column for column in columns if column.role == "status" or not _lettered(column)]
    undated = [column for column in columns if not column.dated]
    named = [column for column in undated if column.role == "status"]
    named = [column for column in named if column.coded] or named
    if named and (len(named) == 1 or not keyed):
        # "Failure mode" beside "Status" is not a second status.
        plain = [c for c in named if words.mentions(c.name, words.STATUS)]
        return [c for c in named if c in plain or words.sense(c.name) is not None] or named

    unknown = [c for c in undated if c.role in ("", "time", "date") and not c.counts_rows]
    unknown = [c for c in unknown if not (_counting(c) or (c.name and c.distinct == ["0"]))]
    coded = named or [column for column in unknown if column.coded]
    if len(coded) == 1:
        (column,) = coded
        worded = column.mostly(lambda cell: len(cell) > 1 and words.meaning(code(cell)) is not None)
        if keyed or worded or not column.name:
            return coded
    if not keyed and len(coded) > 1 and not coded[0].name:  # the other may be a quantity
        flags = [c for c in coded if not c.numeric or "0" in map(code, c.distinct)]
        if len(flags) == 1:
            return flags

    # Nothing is plainly the status. Calling every unit a failure is safe only if nothing might be.
    suspects = coded or [c for c in columns if _could_be_status(c, c in unknown)]
    if len(suspects) == 1 and keyed:
        return suspects
    if suspects:
        values = listed(
            [*map(quoted, suspects[0].distinct), *["blanks"] * ("" in suspects[0].cells)], 4
        )
        raise CenslabError(
            f"Does {' or '.join(map(str, suspects[:4]))} say which units failed? It holds "
            f"{values}. If so, give {offers('status', suspects)}, with failed= set to the value "
            'that means failure, or survived="" if a blank means a survivor. If every unit '
            "failed, give status=False."
        )
    return []


def _lettered(column: Column) -> bool:
    """Units called A, B, C, D, where C is not "censored" nor D "dead"."""
    return {"a", "b"} <= {*map(code, column.distinct[:26])} and len(column.distinct) > 2


def _could_be_status(column: Column, unknown: bool) -> bool:
    blanks, cells = "" in column.cells, column.distinct[:10_000]
    if column.dated:  # a date of failure, left blank for the survivors
        return blanks and words.mentions(column.name, words.END)
    if any(map(speaks_of_status, cells)) and (column.role != "label" or column.coded):
        return True
    # Few values, as in a status that is written in a language we do not know.
    kinds = len(cells) + blanks
    if column.role == "note" or words.mentions(column.name, words.END):
        ticked = len(cells) == 1 and 1 < column.cells.count(cells[0]) < len(column.cells)
        return ticked or (len(cells) == 2 and not blanks and " " not in "".join(cells))
    return unknown and 1 < kinds <= 3 - column.numeric and (kinds < len(column.cells) or blanks)


def speaks_of_status(text: str) -> bool:
    return not is_number(text) and (
        words.meaning(code(text)) is not None or words.mentions(text, STATES - {"ok"})
    )


def find_quantity(columns: list[Column], time: list[Column], status: list[Column]) -> Column | None:
    columns = [column for column in columns if column.numeric or column.role == "quantity"]
    named = [column for column in columns if column.role == "quantity"]
    if len(named) == 1:
        # N may number the rows, or be a force or a fatigue life. A frequency may be in hertz.
        (column,) = named
        brief = words.parts(column.name) in (("n",), ("count",), ("frequency",))
        large = all(len(cell) > 1 for cell in column.distinct)
        if not (brief and (large or column.counts_rows or time[0].role not in ("time", "date"))):
            return column
    if suspects := named or [c for c in columns if _could_count(c, time + status)]:
        raise CenslabError(
            f"Does {' or '.join(map(str, suspects[:4]))} count the units in each row? If so, give "
            f"{offers('quantity', suspects)}. If each row is one unit, give quantity=False."
        )
    return None


def _counting(column: Column) -> bool:
    return words.mentions(column.name, words.PERHAPS_QUANTITY | words.COUNTING - {"no", "#"})


def _could_count(column: Column, used: list[Column]) -> bool:
    if not column.mostly(str.isdecimal):
        return False
    leads = column.number < used[0].number
    repeats = len(column.distinct) < len(column.cells)
    if leads and (column.counts_rows or (not repeats and column.role == "label")):
        return False  # a serial number
    if column.counts_rows and len(column.cells) > 5:
        return False
    if not leads and (
        not column.name or (repeats and words.parts(column.name) in (("no",), ("#",)))
    ):
        return True
    if _counting(column):
        return column.role != "label" or words.mentions(column.name, words.PERHAPS_QUANTITY)
    if column.role not in ("", "status") or "1" not in map(code, column.distinct[:1000]):
        return False
    # Under an unknown name, it can be a count only if no two rows should have been one.
    rows = {*zip(*(other.cells for other in used), strict=True)}
    return len(rows) == len(column.cells) and len(column.distinct) > 1 and (repeats or not leads)
