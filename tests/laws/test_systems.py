"""Systems, against an enumeration of every state of the parts and against formulas."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import special, stats

import censlab as cl


@st.composite
def groups(draw, members):
    parts = draw(st.lists(members, min_size=1, max_size=4))
    return draw(st.integers(1, len(parts))), parts


CHANCES = st.sampled_from([0.0, 1.0, 0.5]) | st.floats(0.01, 0.99)
PLANS = groups(st.recursive(CHANCES, groups, max_leaves=3))  # (k, [chance or plan, ...])


def build(plan):
    return plan if isinstance(plan, float) else cl.k_out_of_n(plan[0], *map(build, plan[1]))


def leaves(plan):
    return [plan] if isinstance(plan, float) else [x for part in plan[1] for x in leaves(part)]


def works(plan, states):
    if isinstance(plan, float):
        return next(states)
    return sum([works(part, states) for part in plan[1]]) >= plan[0]


def enumerated(plan, chances):
    states = np.array([*itertools.product([False, True], repeat=len(chances))])
    weights = np.where(states, chances, 1 - np.array(chances)).prod(axis=1)
    return weights @ works(plan, iter(states.T))


@given(PLANS)
def test_reliability_and_importance_by_enumeration(plan):
    system, chances = build(plan), leaves(plan)
    assert system.reliability() == approx(enumerated(plan, chances), abs=1e-13)
    for i, importance in enumerate(system.importance()):
        up, down = (enumerated(plan, [*chances[:i], x, *chances[i + 1 :]]) for x in (1, 0))
        assert importance == approx(up - down, abs=1e-13)


def test_lifetimes_at_many_times_by_enumeration():
    a, b, t = cl.weibull(shape=2, scale=3), cl.exponential(rate=0.2), np.array([0, 1, 4])
    system = cl.series(0.9, cl.k_out_of_n(2, a, b, a))
    plan = (2, [0.0, (2, [0.0] * 3)])
    expected = [enumerated(plan, [0.9, a.sf(x), b.sf(x), a.sf(x)]) for x in t]
    assert system.reliability(t) == approx(expected)
    assert system.importance(t)[0] == approx(np.array(expected) / 0.9)
    assert system.importance(t)[:, 1] == approx(system.importance(1))


def test_each_appearance_is_an_independent_copy():
    pair = cl.parallel(0.9, 0.8)
    assert cl.series(pair, pair).reliability() == approx(0.98**2)


def test_thousands_of_parts_side_by_side_or_nested():
    chain = 0.9999
    for _ in range(3999):
        chain = cl.series(chain, 0.9999)
    for system in (chain, cl.series(*[0.9999] * 4000)):
        assert system.reliability() == approx(0.9999**4000, rel=1e-11)
        assert system.importance() == approx(np.full(4000, 0.9999**3999), rel=1e-11)
        assert len(repr(system)) < 300
    assert cl.series(*[cl.weibull(shape=2, scale=5)] * 4000).mttf() == approx(
        5 / 4000**0.5 * math.gamma(1.5), rel=1e-9
    )


def test_a_tiny_reliability_keeps_its_digits():
    assert cl.parallel(1e-30, 2e-30).reliability() == approx(3e-30, rel=1e-12, abs=0)
    assert cl.k_out_of_n(2, 1e-30, 2e-30, 3e-30).reliability() == approx(11e-60, rel=1e-12, abs=0)


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
def test_mttf_in_any_unit(unit):
    a, b = cl.exponential(rate=1 / unit), cl.exponential(rate=1e-6 / unit)
    cases = [
        (cl.series(a, a, a), 1 / 3),
        (cl.k_out_of_n(2, a, a, a), 5 / 6),
        (cl.parallel(*[a] * 50), sum(1 / i for i in range(1, 51))),
        (cl.parallel(a, b), 1 + 1e6 - 1 / (1 + 1e-6)),
        (cl.series(0.9, a), 0.9),
        (cl.series(0, a), 0),
        (cl.series(cl.weibull(shape=0.1, scale=unit)), math.factorial(10)),
        (cl.series(cl.weibull(shape=5000, scale=unit)), math.gamma(1 + 1 / 5000)),
        (cl.series(cl.lognormal(mu=np.log(unit), sigma=5)), np.exp(12.5)),
        (cl.parallel(*[cl.normal(mu=1e6 * unit, sigma=unit)] * 2), 1e6 + np.pi**-0.5),
        (cl.parallel(*[stats.uniform(unit, unit)] * 3), 1.75),
        (cl.series(*[stats.lomax(0.7, scale=unit)] * 2), 1 / 0.4),
        (cl.series(cl.sev(mu=0, sigma=unit)), special.exp1(1)),  # a negative life counts as 0
    ]
    for system, expected in cases:
        assert system.mttf() / unit == approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: cl.series(0.9, 95), "between 0 and 1, but part 2 is 95"),
        (lambda: cl.parallel(-0.1), "between 0 and 1"),
        (lambda: cl.parallel(np.nan), "between 0 and 1"),
        (lambda: cl.series(), "empty"),
        (lambda: cl.k_out_of_n(1), "empty"),
        (lambda: cl.k_out_of_n(3, 0.9, 0.9), "k = 3 is more than n.*2 parts"),
        (lambda: cl.k_out_of_n(0, 0.9), "at least 1"),
        (lambda: cl.k_out_of_n(0.9, 0.9, 0.9), "k must be a whole number"),
        (lambda: cl.series([0.9, 0.8]), "star"),
        (lambda: cl.series("0.9"), "Part 1"),
        (lambda: cl.series(cl.weibull), "parameters given"),
        (lambda: cl.series(0.9, 0.8).mttf(), "only numbers"),
        (lambda: cl.parallel(0.9, stats.expon()).mttf(), "infinite.*never age"),
        (lambda: cl.series(stats.fisk(1)).mttf(), "infinite"),
        (lambda: cl.k_out_of_n(2, [0.9] * 3), "star"),
        (lambda: cl.series(stats.lomax(1)).mttf(), "infinite"),
        (lambda: cl.series(stats.expon()).reliability(), "give a time"),
        (lambda: cl.plot.blocks(None, cl.series(*[0.9] * 61)), "room for 60"),
        (lambda: cl.plot.blocks(None, cl.series(0.9), names="AB"), "2 names for 1"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        call()


def test_the_printout():
    assert repr(cl.series(0.5, cl.parallel(0.9, 0.9))) == (
        "series(0.5, parallel(0.9, 0.9)): 3 parts, reliability 0.495"
    )


def test_the_diagram_has_a_block_for_each_part_and_shades_the_one_that_matters():
    system = cl.series(0.9, cl.k_out_of_n(2, 0.9, 0.9, stats.expon()))
    with cl.figure("a diagram") as ax:
        cl.plot.blocks(ax, system, 0, names=["$\\oops$", "B", "C", "D"], importance=True)
    assert [text.get_text() for text in ax.texts] == [
        "$\\oops$\n0.9\nI = 0.990",
        "B\n0.9\nI = 0.0900",
        "C\n0.9\nI = 0.0900",
        "D\n1.000\nI = 0.162",
        "2/3",
    ]
    boxes = [path.get_extents() for path in ax.collections[1].get_paths()]
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    assert ax.collections[1].get_facecolor().sum(axis=1).argmin() == 0
