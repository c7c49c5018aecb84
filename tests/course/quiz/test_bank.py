"""The Moodle bank, read and marked by the rules of Moodle's importer."""

import html
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from bs4 import BeautifulSoup

import censlab as cl
from censlab.cli import main
from censlab.course.exercises.checker import find, registry
from censlab.course.exercises.kinds import Written
from censlab.course.quiz.moodle import as_html


def write(path, *options):
    assert main(["quiz", str(path), *map(str, options)]) == 0
    bank = {}
    for element in ElementTree.parse(path).getroot():
        if element.get("type") == "category":
            questions = bank.setdefault(element.findtext("category/text"), [])
        else:
            questions.append(element)
    return bank


def words(element, tag):
    return BeautifulSoup(element.findtext(f"{tag}/text"), "html.parser").get_text()


def first_match(answers, typed):
    """The mark and the reply: tolerances are absolute and inclusive, and * matches anything."""
    return next(x[2:] for x in answers if x[0] == "*" or abs(typed - float(x[0])) <= float(x[1]))


def boxes(element):
    """For each box to type in, its answers as (value, tolerance, is right, reply)."""
    if element.get("type") == "numerical":
        return [
            [
                (x.findtext("text"), x.findtext("tolerance"), right(x), words(x, "feedback"))
                for x in element.findall("answer")
            ]
        ]
    gaps = re.findall(r"\{1:NUMERICAL:(.*?)(?<!\\)\}", element.findtext("questiontext/text"))
    pattern = re.compile(r"(=|%0%)(\*|-?[\d.]+):?([\d.]*)#(.*)")
    parts = [[pattern.fullmatch(part) for part in gap.split("~")] for gap in gaps]
    return [[(x[2], x[3], x[1] == "=", html.unescape(x[4])) for x in gap] for gap in parts]


def right(answer):
    return {"100": True, "0": False}[answer.get("fraction")]


@pytest.mark.parametrize("variants", [1, pytest.param(20, marks=pytest.mark.slow)])
def test_the_bank_marks_as_the_checker_does(tmp_path, variants):
    bank, rng = (
        write(tmp_path / "a.xml", "--variants", variants, "--seed", 3),
        np.random.default_rng(0),
    )
    wanted = [
        x for x in registry().values() if not x.retired and (x.draw or isinstance(x, Written))
    ]
    assert list(bank) == [f"$course$/top/censlab/{x.chapter:02}/{x.name}" for x in wanted]
    for exercise, questions in zip(wanted, bank.values(), strict=True):
        for element in questions:
            prose = re.sub(
                r"<code.*?</code>", "", element.findtext("questiontext/text"), flags=re.S
            )
            assert "$" not in prose and "<<" not in words(element, "generalfeedback")
        if isinstance(exercise, Written):
            (essay,) = questions
            assert essay.get("type") == "essay" and "Marking guide" in words(essay, "graderinfo")
            continue
        assert (
            len({ElementTree.tostring(x).partition(b"</name>")[2] for x in questions}) == variants
        )
        for element in questions:
            name, seed = element.findtext("name/text").split(", seed ")
            practice, variant = cl.practice(name, int(seed)), find(name).variant(int(seed))
            if element.get("type") == "multichoice":
                assert element.findtext("shuffleanswers") == "false"
                for letter, answer in zip("abcdefgh", element.findall("answer"), strict=False):
                    assert right(answer) == practice.check(letter).correct
                    assert words(answer, "feedback").strip() in repr(practice.check(letter))
                assert sum(map(right, element.findall("answer"))) == 1
                continue
            truth, gaps = np.ravel(variant.answer), boxes(element)
            tries = [truth, 1 - truth, -truth, 10 * truth, truth + 1]
            tries += [np.ravel(x) for x, _ in variant.wrong_answers if np.isfinite(x).all()]
            tries += [
                x * (1 + size * rng.normal(size=x.size)) for x in tries for size in (2e-3, 0.02)
            ]
            tries += [[float(f"{x:.{d}g}") for x in truth] for d in (1, 2, 3)]
            for typed in tries:
                marks, reply = [*map(first_match, gaps, typed)], practice.check(list(typed))
                assert all(correct for correct, _ in marks) == reply.correct
                assert len(gaps) > 1 or marks[0][1].strip() in repr(reply)


def test_a_seed_gives_one_bank_whatever_else_is_in_it(tmp_path, capsys):
    both = write(tmp_path / "a.xml", "--chapters", 1, 2, "--variants", 3, "--seed", 5)
    assert {name.split("/")[3] for name in both} == {
        "01",
        "02",
    } and "seed 5" in capsys.readouterr().out

    def names(*options):
        bank = write(tmp_path / "b.xml", "--chapters", 2, "--variants", 3, *options)
        return [x.findtext("name/text") for questions in bank.values() for x in questions]

    second = [x.findtext("name/text") for key in both if "/02/" in key for x in both[key]]
    assert names("--seed", 5) == second != names("--seed", 6)
    assert names() != names()


def test_it_replaces_only_its_own_unedited_bank(tmp_path, capsys):
    write(ours := tmp_path / "bank.xml", "--chapters", 0, "--variants", 2)
    edited = ours.read_bytes().replace(b"Not yet", b"No")
    for content in (edited, b"<quiz></quiz>", b""):
        ours.write_bytes(content)
        assert main(["quiz", str(ours), "--chapters", "0"]) == 1
        assert "has not been changed" in capsys.readouterr().err and ours.read_bytes() == content
    assert [path.name for path in tmp_path.iterdir()] == ["bank.xml"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["a.xml", "--chapters", "1", "77"], "no chapter 77"),
        (["a.xml", "--variants", "0"], "at least 1"),
        (["a.xml", "--seed", "-1"], "at least 0"),
        (["missing/a.xml"], "no folder"),
        (["."], "there already"),
    ],
)
def test_bad_requests(options, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["quiz", *options]) == 1
    assert cause in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_maths_code_and_text_each_stay_what_they_are():
    assert as_html(r"If $a_1 < b_1 * c * d$, <b> `$x$` \$5 $$\{y\}$$") == (
        r"<p>If \(a_1 &lt; b_1 * c * d\), &lt;b&gt; <code>$x$</code> $5 \[\{y\}\]</p>"
    )
