"""Exercises as the elements of Moodle's XML format."""

import html
import re
from string import ascii_lowercase
from xml.etree.ElementTree import Element, SubElement

import mistune  # it comes with JupyterLab
import numpy as np

from censlab.course.exercises.feedback import Feedback
from censlab.course.exercises.kinds import Choice, Exercise, Number, Written

CODE_OR_MATHS = re.compile(r"(```.*?```|`[^`]*`|\\\$)|\$\$(.+?)\$\$|\$(.+?)\$", re.S)
# Moodle reads 26,297 as 26.297.
HOW_TO_TYPE = "Type no unit and no thousands separator: 2500, not 2,500."
IN_A_GAP = str.maketrans({"}": r"\}", "~": "&#126;"})
_markdown = mistune.create_markdown(escape=True, plugins=["table"])


def as_html(text: str) -> str:
    """Markdown as HTML, with the maths untouched but for the brackets that Moodle looks for."""
    formulas: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        if found[1]:
            return found[1]
        formulas.append(rf"\[{found[2]}\]" if found[2] else rf"\({found[3]}\)")
        return f"\ue000{len(formulas) - 1}\ue000"

    page = str(_markdown(CODE_OR_MATHS.sub(set_aside, text))).strip()
    return re.sub("\ue000(\\d+)\ue000", lambda x: html.escape(formulas[int(x[1])], False), page)


def category(exercise: Exercise) -> Element:
    """It holds the questions that follow it."""
    element = Element("question", type="category")
    path = f"$course$/top/censlab/{exercise.chapter:02}/{exercise.name}"
    SubElement(SubElement(element, "category"), "text").text = path
    return element


def question(exercise: Exercise, name: str) -> Element:
    """A number, a choice or a written problem. The worked solution is its general feedback."""
    if isinstance(exercise, Written):
        marks = sum(marks for marks, _ in exercise.marks)
        element = _question("essay", name, exercise.statement(), exercise, marks)
        _settings(element, responseformat="editor", responsefieldlines=20, attachments=1)
        _text(element, "graderinfo", as_html(exercise.worked()))
        return element

    if isinstance(exercise, Choice):
        element = _question("multichoice", name, exercise.text(exercise.question), exercise)
        # The solution names the options by letter, so they keep their order.
        _settings(element, single="true", shuffleanswers="false", answernumbering="abc")
        for letter, option in zip(ascii_lowercase, exercise.options, strict=False):
            _answer(element, as_html(exercise.text(option)), exercise.judge(letter), "html")
    else:
        assert isinstance(exercise, Number)
        whole = np.asarray(exercise.answer).dtype.kind in "iu"
        form = "a whole number" if whole else f"at least {exercise.digits} significant digits"
        wording = f"{exercise.asked()}\n\n*Give {form}. {HOW_TO_TYPE}*"
        if (size := np.size(exercise.answer)) > 1:
            gaps = "".join(f"<p>Number {i + 1}: {_gap(exercise, i)}</p>" for i in range(size))
            element = _question("cloze", name, wording, exercise, size, gaps)
        else:
            element = _question("numerical", name, wording, exercise)
            for band in exercise.bands:  # in Moodle too, the first that matches wins
                answer = _answer(element, _plain(band.centre[0]), band.reply)
                _settings(answer, tolerance=_plain(band.tolerance[0]))
            _settings(_answer(element, "*", exercise.otherwise), tolerance=0)
    _text(element, "hint", as_html(exercise.text(exercise.hint)))
    return element


def _gap(exercise: Number, i: int) -> str:
    """A box for one number of several, in the notation of a cloze question."""
    answers = [
        (f"{_plain(*x.centre)}:{_plain(*x.tolerance)}", x.reply) for x in exercise.bands_of(i)
    ]
    parts = (
        f"{'=' if reply.correct else '%0%'}{number}#{_said(reply)}".translate(IN_A_GAP)
        for number, reply in [*answers, ("*", exercise.otherwise)]
    )
    return f"{{1:NUMERICAL:{'~'.join(parts)}}}"


def _said(reply: Feedback) -> str:
    return html.escape(repr(reply).strip(), quote=False)


def _question(
    kind: str, name: str, wording: str, exercise: Exercise, marks: int = 1, gaps: str = ""
) -> Element:
    element = Element("question", type=kind)
    SubElement(SubElement(element, "name"), "text").text = name
    _text(element, "questiontext", as_html(wording) + gaps)
    _text(element, "generalfeedback", as_html(exercise.worked()))
    _settings(element, defaultgrade=marks)
    return element


def _answer(
    parent: Element, text: str, reply: Feedback, form: str = "moodle_auto_format"
) -> Element:
    answer = _text(parent, "answer", text, form)
    answer.set("fraction", "100" if reply.correct else "0")
    _text(answer, "feedback", f"<p>{_said(reply)}</p>")
    return answer


def _text(parent: Element, tag: str, text: str, form: str = "html") -> Element:
    element = SubElement(parent, tag, format=form)
    SubElement(element, "text").text = text
    return element


def _settings(parent: Element, **values: object) -> None:
    for tag, value in values.items():
        SubElement(parent, tag).text = str(value)


def _plain(number: float) -> str:
    """With all its digits, and no exponent."""
    return np.format_float_positional(number, trim="-")
