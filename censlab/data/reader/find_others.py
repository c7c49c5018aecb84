"""Find the status and the quantity, or make sure that no column could be either."""

from censlab.data.reader import words
from censlab.data.reader.cells import Column, code, doubt, is_number, offers, previews
from censlab.data.reader.find_time import plain, timelike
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
        whole = [c for c in named if words.mentions(c.name, words.STATUS)]
        return [c for c in named if c in whole or words.sense(c.name) is not None] or named

    unknown = [c for c in undated if c.role in ("", "time", "date") and not c.counts_rows]
    unknown = [c for c in unknown if not (_counting(c) or (c.name and c.distinct == ["0"]))]
    coded = named or [column for column in unknown if column.coded]
    if len(coded) == 1 and (keyed or coded[0].worded or not coded[0].name):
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
        raise _question(suspects, "If every unit failed, give status=False.")
    return []


def weigh_status(status: Column, time: Column, columns: list[Column]) -> list[str]:
    """Ask, or give a caution, if a status that was found by its name may be another one's."""
    others = [column for column in columns if column is not status]
    rivals = [c for c in others if c.role == "" and c.binary and len(c.distinct) > 1]
    if not rivals or not status.name:
        return []

    def alike(one: Column, other: Column) -> bool:  # as "dtime" and "death"
        return words.fold(one.name)[:1] == words.fold(other.name)[:1]

    def beside(clock: Column) -> bool:
        return not plain(time) and 1 in (abs(clock.number - c.number) for c in (status, time))

    clocks = [c for c in others if c.numeric and not c.coded and timelike(c)]
    shared = not alike(status, time) and any(alike(status, c) or beside(c) for c in clocks)
    if words.mentions(status.name, words.STATUS):  # it yields only to a close neighbour
        shared &= any(abs(c.number - x.number) == 1 for c in rivals for x in (status, time))
    letter = len(status.name) == 1
    if shared or (letter and any(len(rival.name) == 1 for rival in rivals)):
        raise _question([status, *rivals], f"It must be the one that goes with {time}.")
    # A study of deaths often has a second outcome, unless the time's name ties it to this one.
    tied = words.mentions(time.name, words.FAILURE | {"survival", "os"})
    tied |= alike(status, time) and not plain(time)
    one_of_two = words.mentions(status.name, words.DEATH | {"relapse", "relapsed"}) and not tied
    return doubt("status", status, rivals) * (letter or one_of_two)


def _question(suspects: list[Column], otherwise: str) -> CenslabError:
    blanks = [x for x in ("", "NA") if any(x in column.cells for column in suspects)]
    return CenslabError(
        f"Does {previews(suspects)} say which units failed? If so, give "
        f"{offers('status', suspects)}, with failed= set to the value that means failure"
        + "".join(f', or survived="{x}" if a blank means a survivor' for x in blanks[:1])
        + f". {otherwise}"
    )


def _lettered(column: Column) -> bool:
    """Units called A, B, C, D, where C is not "censored" nor D "dead"."""
    return {"a", "b"} <= {*map(code, column.distinct[:26])} and len(column.distinct) > 2


def _could_be_status(column: Column, unknown: bool) -> bool:
    if column.dated:  # a date of failure, left blank for the survivors
        return column.open_ended and words.mentions(column.name, words.END)
    blanks, cells = "" in column.cells, column.distinct[:10_000]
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


def find_quantity(
    columns: list[Column], time: list[Column], status: list[Column], bounded: bool
) -> list[Column]:
    columns = [column for column in columns if column.numeric or column.role == "quantity"]
    named = [column for column in columns if column.role == "quantity"]
    if len(named) == 1:
        large = all(len(cell) > 1 for cell in named[0].distinct)
        odd = not bounded and (large or time[0].role not in ("time", "date"))
        if not (brief(named[0]) and (odd or named[0].counts_rows)):
            return named
    if suspects := named or [c for c in columns if _could_count(c, time + status)]:
        raise CenslabError(
            f"Does {previews(suspects)} count the units in each row? If so, give "
            f"{offers('quantity', suspects)}. If each row is one unit, give quantity=False."
        )
    return []


def brief(column: Column) -> bool:
    """N may number the rows, or be a force or a fatigue life. A frequency may be in hertz."""
    return words.parts(column.name) in (("n",), ("count",), ("frequency",))


def _counting(column: Column) -> bool:
    return words.mentions(column.name, words.PERHAPS_QUANTITY | words.COUNTING - {"no", "#"})


def _could_count(column: Column, used: list[Column]) -> bool:
    if not column.mostly(str.isdecimal) or (column.rough < 0).any():
        return False
    leads = column.number < used[0].number
    repeats = len(column.distinct) < len(column.cells)
    serial = column.counts_rows and (leads or len(column.cells) > 5)
    if serial or (leads and not repeats and column.role == "label"):
        return False
    numbered = words.parts(column.name) in (("no",), ("#",))
    if not leads and (not column.name or (repeats and numbered)):
        return True
    if _counting(column):
        return column.role != "label" or words.mentions(column.name, words.PERHAPS_QUANTITY)
    if column.role not in ("", "status") or column.binary or column.identifies:
        return False
    if "1" not in map(code, column.distinct[:1000]):
        return False
    # Under an unknown name, it can be a count only if no two rows should have been one.
    rows = {*zip(*(other.cells for other in used), strict=True)}
    return len(rows) == len(column.cells) and len(column.distinct) > 1 and (repeats or not leads)
