"""What holds for every exercise and every variant. A chapter's own values are in expected/."""

import ast
import inspect
import re
from dataclasses import replace
from importlib import import_module

import numpy as np
import pytest
from chapters import CHAPTERS, cells
from pytest import approx

import censlab as cl
from censlab.course.exercises.checker import registry, solution_for
from censlab.course.exercises.kinds import Choice, Function, Number, Written
from censlab.course.exercises.wording import GAP

EXERCISES = registry()
ELSEWHERE = r"(?i)\b(see|as|data|table|cell|figure) above|\b(section|exercise) \d|this chapter"
VARIED = [name for name, x in EXERCISES.items() if x.draw]


def each(*kinds):
    """A test for each exercise of these kinds, so that `-k ch05` picks one chapter's."""
    chosen = [x for x in EXERCISES.values() if isinstance(x, kinds)]
    return for_each(chosen)


def for_each(chosen):
    return pytest.mark.parametrize("exercise", chosen, ids=lambda x: f"ch{x.chapter:02}-{x.name}")


def values_of(chapter):
    return import_module(f"expected.ch{chapter:02}")


def expected(exercise):
    value = values_of(exercise.chapter).EXPECTED[exercise.name]
    if callable(value) and not isinstance(exercise, Function):
        assert "answer" not in inspect.signature(value).parameters
    return exercise.answer_from(value)


def run_alone(exercise):
    """What the code in the solution gives, with nothing defined beforehand."""
    text = solution_for(exercise).text
    if "```python" not in text:
        assert isinstance(exercise, Choice)
        return text.rpartition("**Answer:** ")[2]
    code = text.rpartition("```python\n")[2].partition("```")[0]
    if isinstance(exercise, Function):
        code += exercise.solve.__name__
    *body, last = ast.parse(code).body
    names = {}
    exec(compile(ast.Module(body, []), "solution", "exec"), names)
    return eval(ast.unparse(last), names)


def rounded(values, digits):
    return [float(f"{x:.{digits}g}") if x % 1 else x for x in np.ravel(values)]


def assert_mistakes_are_told(exercise):
    """None is accepted, and each gets its reply, with that of any other that gives its answer."""
    assert exercise.wrong_answers
    if isinstance(exercise, Function):  # a mistake's own code may use what a student's may not
        exercise = replace(exercise, without=())
    for answer, reply in exercise.wrong_answers:
        if isinstance(exercise, Choice) and exercise.draw and answer == exercise.answer:
            continue
        answers = [answer]
        if isinstance(exercise, Number):
            if not np.isfinite(answer).all():
                assert exercise.draw
                continue
            answers.append(rounded(answer, exercise.digits + 1))
        for typed in answers:
            feedback = exercise.judge(typed)
            assert feedback.status == "wrong" and reply in feedback.message, (typed, reply)


def assert_texts_are_whole(exercise):
    texts = [exercise.asked(), exercise.text(exercise.hint), exercise.text(exercise.explanation)]
    for text in texts + [reply for _, reply in exercise.wrong_answers]:
        assert not re.search(r"<<|>>|\bnan\b|\bNone\)|np\.float64|\d\.\d{10}", text), text
        assert text.count("$") % 2 == 0, text
    assert len(texts[1]) > 20 and len(texts[2]) > 20
    if isinstance(exercise, Choice) and exercise.question:
        assert "".join(exercise.replies) == "abcdefgh"[: len(exercise.options)]


@each(Number, Choice, Function)
class TestEveryExercise:
    def test_an_independent_answer_is_accepted(self, exercise):
        assert cl.check(exercise.name, expected(exercise)).correct

    def test_the_solution_runs_alone_and_is_accepted(self, exercise):
        assert cl.check(exercise.name, run_alone(exercise)).correct
        assert_texts_are_whole(exercise)

    def test_each_mistake_is_told(self, exercise):
        assert_mistakes_are_told(exercise)

    def test_plainly_wrong_answers_are_sent_to_the_hint(self, exercise):
        known = [answer for answer, _ in exercise.wrong_answers if not exercise.judge(answer)]
        plain = [-12345.6, (-1, -2), "z", None, True, np.nan, [], {}, lambda *_: -1.0]
        for answer in [*known[:1], *plain]:
            feedback = cl.check(exercise.name, answer)
            assert feedback.status == "wrong" and f'cl.hint("{exercise.name}")' in feedback.message

    def test_an_untouched_cell_is_not_an_error(self, exercise):
        blank = (lambda *_: ...) if isinstance(exercise, Function) else ...
        assert repr(cl.check(exercise.name, blank)).startswith("Not answered yet")


@each(Number)
def test_honest_rounding_passes_and_so_does_anything_closer(exercise):
    truth = np.ravel(exercise.answer)
    if truth.dtype.kind != "f":
        assert not exercise.judge(truth + 1) and not exercise.judge(truth + 0.01)
        return
    unit = 10 ** (np.floor(np.log10(np.abs(truth) + (truth == 0))) + 1 - exercise.digits)
    short = np.array([float(f"{x:.{exercise.digits - 1}g}") for x in truth])
    assert exercise.judge(truth - unit) and exercise.judge(truth + unit) and exercise.judge(short)
    for share in np.linspace(-1, 1, 21):
        reply = exercise.judge(truth + share * (short - truth))
        assert reply or any(said in reply.message for _, said in exercise.wrong_answers)
    assert not exercise.judge(truth + 5.1 * unit) and not exercise.judge(truth - 5.1 * unit)


@for_each([EXERCISES[name] for name in VARIED])
@pytest.mark.parametrize("seeds", [4, pytest.param(200, marks=pytest.mark.slow)])
def test_variants(exercise, seeds):
    variants = [exercise.variant(seed) for seed in range(seeds)]
    for seed, variant in enumerate(variants):
        assert cl.practice(exercise.name, seed).check(expected(variant)).correct, seed
        assert variant.judge(run_alone(variant)).correct, seed
        assert variant.given.keys() == exercise.given.keys()
        assert_mistakes_are_told(variant)
        assert_texts_are_whole(variant)
        assert variant.asked() and not re.search(ELSEWHERE, variant.asked())
    answers = {variant.asked(): variant.result() for variant in variants}
    assert all(answers[x.asked()] == x.result() for x in variants), "the question lacks some data"
    if seeds == 200:
        assert len(answers) >= 20, "too few different questions for a quiz"
        results = [variant.result() for variant in variants]
        assert max(map(results.count, results)) <= 150, "one answer would nearly always pass"


@each(Written)
def test_every_figure_in_a_model_answer_is_computed_or_tested(exercise):
    figures, wanted = run_alone(exercise), expected(exercise)
    assert figures.keys() == wanted.keys()
    for name, value in wanted.items():
        close = approx(value, rel=1e-4) if isinstance(value, int | float) else value
        assert figures[name] == close, name

    def literals(text):  # those that look like results: decimals, percentages and long numbers
        return set(re.findall(r"\d+\.\d+|\d+(?=%)|\d\d+", GAP.sub("", text).replace(",", "")))

    stated = getattr(values_of(exercise.chapter), "STATED", {}).get(exercise.name, {})
    assert all(holds() for holds in stated.values())
    typed = literals(" ".join([exercise.explanation, *(what for _, what in exercise.marks)]))
    assert typed - literals(exercise.asked()) - {"95", "1.96"} <= set(stated)
    assert exercise.checkpoints and len(exercise.marks) >= 3
    assert_texts_are_whole(exercise)


def flat(text):
    """Without line breaks, and without the stops that end a choice's options."""
    return re.sub(r"[,.](?= \([a-h]\) |$)", "", " ".join(text.split()))


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda chapter: f"ch{chapter}")
class TestEveryChapter:
    @pytest.fixture
    def own(self, chapter):
        return [x for x in EXERCISES.values() if x.chapter == int(chapter[:2])]

    def test_it_sets_each_of_its_exercises_once(self, chapter, own):
        code = "\n".join(cell.source for cell in cells(chapter, "code"))
        current = [x.name for x in own if not x.retired and not isinstance(x, Written)]
        assert sorted(re.findall(r'cl\.check\("([\w-]+)"', code)) == sorted(current)
        assert set(values_of(int(chapter[:2])).EXPECTED) == {x.name for x in own}

    def test_its_wording_is_that_of_the_modules_own_numbers(self, chapter, own):
        texts = [flat(cell.source) for cell in cells(chapter, "markdown")]
        for exercise in own:
            if exercise.draw or exercise.retired:
                assert exercise.question, exercise.name
            if exercise.question and not exercise.retired:
                wording = flat(exercise.asked())
                assert any(wording in text for text in texts), exercise.asked()

    def test_written_problems_are_tagged_and_named(self, chapter, own):
        problems = [x for x in own if isinstance(x, Written)]
        tagged = {
            tag: cell.source
            for cell in cells(chapter, "markdown")
            for tag in cell.metadata.get("tags", [])
            if tag.startswith("problem")
        }
        assert list(tagged) == (["problem-derivation", "problem-analysis"] if problems else [])
        for problem, source in zip(problems, tagged.values(), strict=True):
            assert flat(problem.asked()) in flat(source)
            assert f'cl.solution("{problem.name}")' in source

    def test_it_says_how_to_get_help(self, chapter, own):
        text = " ".join(cell.source for cell in cells(chapter, "markdown"))
        assert "cl.hint(" in text and "cl.solution(" in text and "in quotes" in text
        assert "cl.practice(" in text or not any(x.draw for x in own)
