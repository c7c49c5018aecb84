"""cl.practice itself. test_exercises.py checks the variants of each exercise."""

import os
import pickle
import subprocess
import sys

import pytest

import censlab as cl
from censlab.course.exercises.kinds import Number


def test_the_same_seed_gives_the_same_question_in_another_process():
    code = "import censlab as cl; print(ascii([cl.practice(1, s).question for s in range(12)]))"
    env = os.environ | {"PYTHONHASHSEED": "7"}
    shown = subprocess.check_output([sys.executable, "-c", code], text=True, env=env)
    assert shown.strip() == ascii([cl.practice(1, seed).question for seed in range(12)])


def test_a_question_can_be_had_again_from_its_name_and_seed():
    p = cl.practice(1)
    assert cl.practice(p.name, p.seed).question == p.question == cl.practice(1, p.seed).question
    assert pickle.loads(pickle.dumps(p)).question == p.question
    assert len({cl.practice(1).seed for _ in range(5)}) > 1
    assert len({cl.practice(1, seed).name for seed in range(40)}) >= 3


def test_it_shows_its_question_and_seed_and_points_to_its_own_hint():
    p = cl.practice("km-on-paper", 3)
    assert p.question in p._repr_markdown_() and "seed 3" in repr(p) and "$" not in repr(p)
    reply = p.check(7)
    assert ".hint()" in reply.message and "cl.hint" not in reply.message
    assert (reply.exercise, reply.seed) == ("km-on-paper", 3)
    assert "Hint" in repr(p.hint()) and "**Answer:**" in repr(p.solution())


def halving(**options):
    return Number(
        name="x",
        given={"a": 4},
        draw=lambda rng: {"a": rng.integers(0, 6)},
        solve=lambda a: 2 / a,
        mistakes=[(lambda a: a / 2, "Upside down.")],
        hint="",
        **options,
    )


def test_unfair_draws_are_thrown_out():
    def drawn(exercise):
        return {exercise.variant(seed).given["a"] for seed in range(60)}

    # 0 has no answer, at 2 the mistake is right, and 4 is the chapter's own question.
    assert drawn(halving()) == {1, 3, 5}
    assert drawn(halving(probability=True)) == {3, 5}  # at 4 the complement is right
    assert drawn(halving(sensible=lambda answer: answer < 0.7)) == {3, 5}
    with pytest.raises(cl.CenslabError, match="fair question"):
        halving(sensible=lambda: False).variant(0)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("restricted-mean",), "only one form. These have variants: name-the-scheme"),
        ((99,), "Chapter 99 has no practice questions"),
        *[((1, seed), "seed must be a whole number") for seed in (-1, 1.5, "3", True)],
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(cl.CenslabError, match=message):
        cl.practice(*arguments)
