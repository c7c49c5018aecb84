import re
from fractions import Fraction

import numpy as np
import pytest
from chapters import CHAPTERS, cells
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

import censlab as cl
from censlab.exercises.checker import registry
from censlab.exercises.kinds import Choice, Function, Number

EXERCISES = registry()


def pieces_under_scipy_curve(times, failed, tau):
    curve = stats.ecdf(stats.CensoredData.right_censored(times, ~failed)).sf
    return curve.evaluate(np.arange(tau) + 0.5).sum()  # the trials' times are whole numbers


def rayleigh_by_search(times, failed):
    def cost(sigma):
        law = stats.rayleigh(scale=sigma)
        return -law.logpdf(times[failed]).sum() - law.logsf(times[~failed]).sum()

    return optimize.minimize_scalar(cost, bounds=(1, 2000), options={"xatol": 1e-9}).x


# Worked out from each question's wording, apart from the answer modules. Names are for good.
INDEPENDENT = {
    "first-reliability": stats.weibull_min(1.4, scale=18_000).sf(8000),
    "name-the-scheme": "b",
    "empty-test": stats.binom(10, stats.expon(scale=2000).cdf(300)).pmf(0),
    "test-length": stats.beta(8, 13).expect(stats.expon(scale=500).ppf),
    "km-on-paper": Fraction(7, 18),
    "greenwood-on-paper": 7 / 18 * (15 / 56) ** 0.5,
    "fans-b10": 2080,  # R's survfit: 0.9077 at 2,070 hours and 0.8906 at 2,080
    "hospice-slip": "c",
    "restricted-mean": pieces_under_scipy_curve,
    "time-on-test": 6670 / 3,
    "exact-interval": (8400 / 18.307, 8400 / 3.940),  # a printed chi-square table
    "threshold-fit": (150, 172.5),
    "no-failures-bound": 20_000 / 4.605,
    "capacitor-shape": (1.25, 8.56),  # test_intervals profiles this sample with SciPy
    "aic-slip": "d",
    "rayleigh-mle": rayleigh_by_search,
    "weibull-mle": lambda *data: [*cl.fit(cl.Sample(*data), cl.weibull).params.values()],
}


def test_each_exercise_is_set_once_in_its_own_chapter():
    asked = [
        (name, chapter[:2])
        for chapter in CHAPTERS
        for cell in cells(chapter, "code")
        for name in re.findall(r'cl\.check\("([\w-]+)"', cell.source)
    ]
    assert sorted(name for name, _ in asked) == sorted(EXERCISES) == sorted(INDEPENDENT)
    for name, number in asked:
        assert f".ch{number}_" in EXERCISES[name].solve.__module__


@pytest.mark.parametrize("name", EXERCISES)
class TestEveryExercise:
    def test_an_independent_answer_is_accepted(self, name):
        assert cl.check(name, INDEPENDENT[name]).correct

    def test_the_solution_as_shown_is_accepted(self, name):
        exercise, text = EXERCISES[name], cl.solution(name)._repr_markdown_()
        if isinstance(exercise, Choice):
            answer = text.rpartition("**Answer:** ")[2]
        else:
            names = {"np": np, "cl": cl}
            exec(re.search(r"```python\n(.*)```", text, re.DOTALL)[1], names)
            answer = exercise.answer_from(names[exercise.solve.__name__])
        assert cl.check(name, answer).correct
        assert len(repr(cl.hint(name))) > 30

    def test_each_known_mistake_gets_its_own_feedback(self, name):
        exercise = EXERCISES[name]
        assert exercise.mistakes
        for method, message in exercise.mistakes:
            answers = [exercise.answer_from(method)]
            if isinstance(exercise, Number):
                answers.append([float(f"{x:.{exercise.digits + 1}g}") for x in np.ravel(method())])
            for answer in answers:
                feedback = cl.check(name, answer)
                assert (feedback.status, feedback.message) == ("wrong", message)

    def test_plainly_wrong_answers_are_refused(self, name):
        for answer in (-12345.6, (-1, -2), "z", None, True, np.nan, [], {}, lambda *_: -1.0):
            assert cl.check(name, answer).status == "wrong"

    def test_an_untouched_cell_is_not_an_error(self, name):
        blank = (lambda *_: ...) if isinstance(EXERCISES[name], Function) else ...
        assert repr(cl.check(name, blank)).startswith("Not answered yet")


@pytest.mark.parametrize("name", [k for k, v in EXERCISES.items() if isinstance(v, Number)])
def test_honest_rounding_passes_and_a_near_miss_does_not(name):
    exercise = EXERCISES[name]
    truth = np.ravel(exercise.solve())
    if truth.dtype.kind == "f":
        assert cl.check(name, [float(f"{x:.{exercise.digits}g}") for x in truth])
    assert not cl.check(name, truth * (1 + 3.3 * 10.0 ** (1 - exercise.digits)))


@pytest.mark.parametrize(
    ("name", "answer", "reply"),
    [
        ("km-on-paper", 38.9, "percentage"),
        ("km-on-paper", 0.385, "Close"),
        ("km-on-paper", "0.389", "without quotes"),
        ("exact-interval", (2132, 459), "wrong order"),
        ("time-on-test", (2, 223), "write 2500"),
        ("exact-interval", 459, "2 numbers"),
        ("name-the-scheme", " (B) ", "Correct"),
        ("rayleigh-mle", 3.2, "function itself"),
        ("rayleigh-mle", lambda t, failed: None, "return statement"),
        ("rayleigh-mle", lambda t, failed: t[99], "raised IndexError"),
        ("rayleigh-mle", lambda t, failed: 1.0, "returned 1 in place of 3.08"),
    ],
)
def test_general_feedback(name, answer, reply):
    assert reply in repr(cl.check(name, answer))


def test_a_function_that_spoils_its_input_spoils_nothing_else():
    def spoiler(times, failed):
        times **= 2
        return np.sqrt(times.sum() / (2 * failed.sum()))

    assert cl.check("rayleigh-mle", spoiler) and cl.check("rayleigh-mle", spoiler)


def test_an_answer_is_echoed_as_text():
    assert "&lt;img&gt;" in cl.check("km-on-paper", ["<img>"])._repr_html_()


@given(st.recursive(st.none() | st.floats() | st.integers() | st.text(max_size=3), st.lists))
def test_no_answer_makes_the_checker_raise(answer):
    for name in ("km-on-paper", "exact-interval", "aic-slip", "rayleigh-mle"):
        assert cl.check(name, answer).message


def test_a_misspelt_name():
    for call in (cl.hint, cl.solution, lambda name: cl.check(name, 1)):
        with pytest.raises(cl.CenslabError, match="Did you mean 'fans-b10'"):
            call("fan-b10")
