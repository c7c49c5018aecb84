"""Decide, for each value in a status column, whether it means a failure."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from censlab.data.reader import words
from censlab.data.reader.cells import Column, as_list, code, is_code, listed, offers, quoted
from censlab.data.reader.numbers import TWO_ENDS
from censlab.data.reader.request import Request
from censlab.data.reader.roles import Roles
from censlab.errors import CenslabError
from censlab.inputs import Flags

Key = dict[str, bool]  # from a code to whether it is a failure
LEGEND = re.compile(r"\b(\w+)\s*(?:=|:|\b(?:if|for|means|is)\b)\s*(?=([^\d=:,;/()\[\]]+|\d))")


def read_flags(roles: Roles, running: Flags, request: Request) -> Flags:
    """Which units failed, by the status columns and by the marks on the times (`running`)."""
    told, time = request.told, roles.time[-1]
    if running.any():
        _refuse_other_marks(request.around)
    if not roles.status:
        none = "none was found, so every unit counts as a failure"
        told["Status"] = f"{told['Status']}; the others failed" if running.any() else none
        return ~running
    first, *others = roles.status
    _refuse_other_censoring(first, time)
    flags, key = read_status(first, request)
    for other in others:
        unaided, _ = read_status(other, replace(request, failed=None, survived=None, around=[]))
        ways = offers("status", [first, other])
        other.check(unaided != flags, f"disagrees with {first}. Correct it, or choose one: {ways}.")
    first.check(flags & running, f"means a failure, but {time} shows a survivor.")
    told["Status"] = "; ".join(filter(None, [f"{first}: {key}", told.get("Status")]))
    return flags


def read_status(column: Column, request: Request) -> tuple[Flags, str]:
    """The failure flags, and the key in words."""
    # The key must suit the whole column: in the rows that were kept, 1 and 2 may look like all 1.
    spellings = Counter((column.whole or column).cells)
    counts: Counter[str] = Counter()
    for cell, count in spellings.items():
        counts[code(cell)] += count
    codes = {x: code(x) for x in (dict.fromkeys(column.cells) if column.whole else spellings)}
    if re.search(r"(left|interval) ?cens", " ".join(words.parts(column.name))):
        raise CenslabError(f"The name of {column} says left or interval censoring. {TWO_ENDS}")

    if request.keyed:
        key = _stated(column, counts, request.failed, request.survived)
    else:
        key = _evident(column, counts, request.around)
    if strange := [cell for cell in codes if codes[cell] not in key]:
        sides = [[quoted(x) for x in counts if key.get(x) is side] for side in (True, False)]
        rest = [quoted(codes[cell]) for cell in strange[:6]]
        as_survivors, as_failures = (
            f"failed=[{', '.join(yes)}], survived=[{', '.join(no)}]"
            for yes, no in ((sides[0], sides[1] + rest), (sides[0] + rest, sides[1]))
        )
        problem = (
            f"is not a status that censlab knows. Correct it, or say what each value means: "
            f"{as_survivors}, or else {as_failures}."
            if strange[0]
            else 'is blank. Fill it in or, if a blank has a meaning, give failed="" or survived="".'
        )
        column.refuse(strange, problem)
    flags = {cell: key[codes[cell]] for cell in codes}
    shown = {codes[cell]: quoted(cell) if cell else "a blank" for cell in reversed(codes)}
    told = [
        f"{listed(values)} = {what}"
        for what, side in (("failure", True), ("survivor", False))
        if (values := [shown[value] for value in counts if value in shown and key[value] == side])
    ]
    return np.fromiter(map(flags.get, column.cells), bool), ", ".join(told)


def _refuse_other_censoring(column: Column, time: Column) -> None:
    both = f"Give low={time.argument}, high={time.argument} in place of time=."
    for kind, way in (("interval", TWO_ENDS), ("left", both)):
        cells = [cell for cell in column.distinct[:200] if code(cell).startswith(kind)]
        cells = [cell for cell in cells if words.censoring(code(cell))]
        column.refuse(cells, f"marks the time as {kind}-censored. {way}")


def _refuse_other_marks(around: Iterable[str]) -> None:
    """A few books put the star on the failures, and say so in a note."""
    for line in around:
        said = re.match(r"\W*[*+]\W* (?:denotes |indicates |marks |means )?(?:an? )?(\w+)", line)
        if said and len(said[1]) > 1 and words.meaning(words.fold(said[1])):
            raise CenslabError(
                f"The file says {quoted(line)}, but to censlab a mark means a survivor. Move the "
                "marks to the survivors, and delete that line."
            )


def _stated(column: Column, counts: Counter[str], failed: Any, survived: Any) -> Key:
    """The user's key. What it leaves out must be words that we know, or one other value."""
    key: Key = {}
    both = failed is not None and survived is not None
    for name, given, side in (("failed", failed, True), ("survived", survived, False)):
        values = [] if given is None else [*map(code, as_list(given))]
        if twice := [value for value in values if key.get(value, side) != side]:
            raise CenslabError(f"{quoted(twice[0])} cannot be in both failed= and survived=.")
        key |= dict.fromkeys(values, side)
        # A file in which nothing failed has one value only, and that is no slip of the user's.
        one_other = len(counts) == 1 and all(is_code(value) for value in [*values, *counts])
        needless = values == [""] and all(len(x) > 1 and is_code(x) for x in counts)
        if given is not None and not (counts.keys() & values or one_other or both or needless):
            raise CenslabError(f"{name}={given!r} is not in {column}, which holds {_held(counts)}.")
    blank = key and key.keys() <= words.BLANK and not any(key.values())
    if blank and not any(map(is_code, counts.keys() - key.keys())):
        return dict.fromkeys(counts, True) | key  # a date or a cause, given for each failure

    rest = [value for value, _ in counts.most_common() if value not in key and value]
    other, meant = failed is None, {value: words.meaning(value) for value in rest}
    turned = any(words.meaning(value) == (not side) for value, side in key.items())
    agreed = any(words.meaning(value) == side for value, side in key.items())
    lone = len(rest) == 1 and (turned or (len(rest[0]) == 1 and not agreed))
    if lone and not both:  # even a word that we know is then the opposite of the one given
        return key | {value: other for value in rest if value not in words.MISSING}
    # A list of failures is taken to be whole: beside failed="relapse", "dead" could be either.
    key |= {x: side for x, side in meant.items() if side is False or (side and failed is None)}
    unknown = [value for value in rest if meant[value] is None]
    if unknown and not both and other not in key.values() and unknown[0] not in words.MISSING:
        key[unknown[0]] = other
    return key


def _evident(column: Column, counts: Counter[str], above: Iterable[str]) -> Key:
    """The key that the values and the column's name leave no doubt about."""

    def ask(reason: str) -> CenslabError:
        options = [v if re.fullmatch(r"-?\d+", v) else quoted(v) for v in sorted(counts) if v]
        ways = " or ".join(f"failed={value}" for value in options)
        if len(options) > 2:
            ways = f"list them, as in failed=[{options[0]}], survived=[{', '.join(options[1:12])}]"
        counting = words.sense(column.name) and column.numeric and not counts.keys() <= {"0", "1"}
        return CenslabError(
            f"The status in {column} is coded {_held(counts)}. {reason}"
            + f" Say which value means failure: {ways}." * (len(options) < 7 or not counting)
            + f" If it counts failures, and no unit survived, give quantity={column.argument}, "
            "status=False. If some survived, no argument will do: give them rows of their own."
            * bool(counting)
            + " If another column is the status, name it with status=."
        )

    present = counts.keys() - {""}
    if legend := _legend(column.name, present):
        return legend
    if "=" in column.name:
        raise ask("Its name has a key that censlab cannot follow.")
    if "2" in present and not counts["0"] and 2 * (counts["1"] + counts["2"]) > counts.total():
        raise ask("In R's lung data 2 is a failure, but in NIST's files 2 is a survivor.")

    yes_no = {value: value in words.YES for value in present & (words.YES | words.NO)}
    named = {value: side for value in present if (side := words.meaning(value)) is not None}
    if "d" in present and "a" in present:
        named["a"] = False  # dead and alive
    if (not yes_no and not named) or (column.numeric and len(present) > 4 and not column.coded):
        if present:
            raise ask("censlab does not know these values.")
        return {}
    if present == {"c", "s"}:
        raise ask("C could be complete or censored.")
    if present == {"f"} and words.sense(column.name):
        raise ask('F could be "failed" or "false" (give survived="F" for the second).')
    mostly_words = sum(counts[value] for value in named) >= sum(counts[value] for value in yes_no)
    if mostly_words and "t" not in yes_no:
        key = named
    else:
        sense = _sense(column, digits=bool(present & {"0", "1"}))
        if sense is None:
            raise ask("Its name does not settle which way round that is.")
        key = {value: answer == sense for value, answer in yes_no.items()}
    for line in above:
        unnamed = not column.name and key is not named and _heads_censoring(line)
        if unnamed or any(key.get(value, side) != side for value, side in _claims(line, present)):
            raise ask(f"That has a usual meaning, but the file says {quoted(line)}.")
    return key


def _sense(column: Column, digits: bool) -> bool | None:
    """Whether 1, "yes" or "true" is a failure."""
    parts = words.parts(column.name)
    if (sense := words.sense(column.name)) is not None:
        return sense
    if words.TWO_FACED.intersection(parts):
        return None if digits or parts == ("c",) else False
    plain = parts in (("status",), ("state",), ("สถานะ",), ("vital", "status"), ("outcome",))
    remarks = " ".join(words.BRACKETS.findall(column.name))
    hedged = words.mentions(remarks, words.SURVIVOR - {"s", "c"})
    return True if not column.name or (plain and not hedged) else None


def _legend(text: str, present: set[str]) -> Key:
    """What "1 = failed" or "censored = 0" says. Of two values, one settles the other."""
    key: Key = {}
    for left, right in LEGEND.findall(words.fold(text[:500])):
        right = re.sub(r"\b(and|or|an?|the|units?|if)\b", "", right).strip()
        for value, word in ((left, right), (right, left)):
            if value in present and (side := words.meaning(word)) is not None and len(word) > 1:
                key[value] = side
    if len(key) == 1 and len(present) == 2:
        key = dict.fromkeys(present, not any(key.values())) | key
    return key


def _claims(text: str, present: set[str]) -> list[tuple[str, bool]]:
    """What a line outside the table seems to say of the codes, in a key or in a sentence."""
    claims = list(_legend(text, present).items())
    for value, rest in re.findall(r"\b([01]) (?:means|indicates|denotes|is)\b(\D+)", code(text)):
        phrases = re.findall(r"(?:not |no )?\w{2,}", rest)
        sides = [side for phrase in phrases if (side := words.meaning(phrase)) is not None]
        claims += [(value, side) for side in sides[:1]]
    return claims


def _heads_censoring(line: str) -> bool:
    """Whether a short line above a table without a header may name a column of survivors."""
    found = [part for part in words.parts(line) if part != "#"]
    return len(found) <= 4 and any(p in words.SURVIVOR | words.TWO_FACED for p in found[1:])


def _held(counts: Counter[str]) -> str:
    return listed(quoted(value) if value else "blank" for value in sorted(counts))
