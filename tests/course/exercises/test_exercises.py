import itertools
import re
from fractions import Fraction

import numpy as np
import pytest
from chapters import CHAPTERS, cells
from hypothesis import given
from hypothesis import strategies as st
from oracles import ROOT, ks_by_determinant
from scipy import integrate, optimize, stats

import censlab as cl
from censlab.course.exercises.checker import registry
from censlab.course.exercises.kinds import Choice, Function, Number

EXERCISES = registry()


def pieces_under_scipy_curve(times, failed, tau):
    curve = stats.ecdf(stats.CensoredData.right_censored(times, ~failed)).sf
    return curve.evaluate(np.arange(tau) + 0.5).sum()  # the trials' times are whole numbers


def rayleigh_by_search(times, failed):
    def cost(sigma):
        law = stats.rayleigh(scale=sigma)
        return -law.logpdf(times[failed]).sum() - law.logsf(times[~failed]).sum()

    return optimize.minimize_scalar(cost, bounds=(1, 2000), options={"xatol": 1e-9}).x


def mean_by_differential_equation(h):
    path = integrate.solve_ivp(lambda t, y: [-h(t) * y[0], y[0]], (0, 30 / h(1)), [1, 0], rtol=1e-7)
    return path.y[1, -1]


def bridge_by_enumeration(*chances):
    states = np.array([*itertools.product([False, True], repeat=5)])
    a, b, c, d, e = states.T
    works = a & c | b & d | a & e & d | b & e & c
    return np.where(states, chances, 1 - np.array(chances)).prod(axis=1) @ works


def weibull_by_scipys_moments(times):
    sigma = stats.tstd(np.log(times)) / stats.gumbel_l.std()
    return 1 / sigma, stats.gmean(times) * np.exp(-sigma * stats.gumbel_l.mean())


def remission_span_by_grid():
    times, events = np.loadtxt(ROOT / "data" / "leukaemia_6mp.csv", delimiter=",", skiprows=1).T
    r10 = np.linspace(0.6, 0.96, 721)[:, None, None]  # each law is set by R(10) and its shape
    shapes = np.linspace(0.5, 2.5, 101)[:, None]
    laws = [
        stats.expon(scale=-10 / np.log(r10)),
        stats.weibull_min(shapes, scale=10 / (-np.log(r10)) ** (1 / shapes)),
        stats.lognorm(shapes, scale=10 * np.exp(-shapes * stats.norm.isf(r10))),
    ]
    kept = []
    for law in laws:
        profile = np.where(events, law.logpdf(times), law.logsf(times)).sum(axis=2).max(axis=1)
        kept += [*r10.ravel()[profile > profile.max() - stats.chi2.ppf(0.95, 1) / 2]]
    return min(kept), max(kept)


def scale_of_expanded_rows(hours, censored, quantity, shape):
    times, running = np.repeat(hours, quantity), np.repeat(censored, quantity)

    def cost(scale):
        law = stats.weibull_min(shape, scale=scale)
        return -np.where(running, law.logsf(times), law.logpdf(times)).sum()

    return optimize.minimize_scalar(cost, bounds=(1, 5000), options={"xatol": 1e-9}).x


LEVEL_PIECES = [(0, 0.181269, 0), (0.181269, 0.593430, 0.2), (0.593430, 0.798103, 0.4)]


def p_by_scipy(observed, simulated):
    p = stats.percentileofscore(-np.append(simulated, observed), -observed, "weak") / 100
    return p, stats.binom(len(simulated), p).std() / len(simulated)


def coal_p_from_pairs():
    gaps = np.diff(cl.load("coal_disasters")["date"][:123])
    total = np.abs(gaps[:, None] - gaps).sum() / 2 / gaps.sum()
    return 2 * stats.irwinhall(121).sf(max(total, 121 - total))


def ranks_by_enumeration(failed):
    """Each failure's mean rank over all orders of failure that agree with what was seen."""
    orders = np.array([*itertools.permutations(range(1, len(failed) + 1))])
    for i in np.flatnonzero(failed):
        orders = orders[(orders[:, [i]] < orders[:, i + 1 :]).all(axis=1)]
    return orders.mean(axis=0)[failed]


def devices_by_polyfit():
    z, y = stats.gumbel_l.ppf((np.arange(12) + 0.5) / 15), np.log(cl.load("electronics").times[:12])
    sigma, mu = np.polyfit(z, y, 1, w=np.linspace(1, 4, 12) ** 0.5)
    return 1 / sigma, np.exp(mu)


def head_neck_by_scipy():
    times = np.delete(
        np.loadtxt(ROOT / "data" / "head_neck.csv", delimiter=",", skiprows=1)[:, 0], range(32, 39)
    )
    return stats.burr12.fit(times, 2, 1, fc=2, floc=0, scale=100)[1]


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
    "quiet-shift": stats.poisson(1).pmf(0),
    "two-causes": 1 - np.exp(-3) * (1 + 3 + 9 / 2 + 27 / 6 + 81 / 24),
    "which-postulate": "b",
    "spare-fuses": stats.poisson(6).ppf(0.99),
    "bad-decade": stats.gamma(16).cdf(9.3),  # the 16th explosion comes within the decade
    "storm-variance": 5 * (0.7 * 1 + 0.3 * 16),
    "stock-rule": lambda mean, target: stats.poisson(mean).ppf(target),
    "next-call": stats.expon(scale=15).sf(20),
    "used-sensor": 1 - stats.expon(scale=5000).sf(4000) / stats.expon(scale=5000).sf(3000),
    "cold-spares": stats.erlang(4, scale=400).sf(1000),
    "rounded-degrees": stats.chi2(2.6).cdf(4),
    "gamma-sum": "c",
    "coal-gaps": np.exp(-122 / (1889.7933 - 1851.2026)),  # 123 dates, the first and the last
    "gamma-moments": lambda t: (stats.variation(t, ddof=1) ** -2, t.mean() / stats.tvar(t)),
    "linear-hazard": stats.expon(scale=50).sf(5) * stats.rayleigh(scale=0.06**-0.5).sf(5),
    "shape-one": stats.weibull_min(1, scale=250).pdf(0),
    "one-more-year": np.exp(0.75**2.5 - 1),
    "reach-85": np.exp(np.log1p(-cl.load("us_life_table")["female"])[range(65, 85)].sum()),
    "burn-in-choice": "d",
    "burn-in-length": ((1000 - 20.2027**2) / (2 * 20.2027)) ** 2,
    "hazard-to-mean": mean_by_differential_equation,
    "series-circuit": 0.99 * (0.9 + 0.1 * 0.9) * 0.95,
    "how-many-sensors": stats.geom(0.6).ppf(0.999),
    "half-the-lamps": stats.beta(4, 3).sf(stats.expon(scale=2).cdf(1)),
    "meaning-of-r": "b",
    "shared-tank": 0.9405,
    "cooler-mttf": 3 / (2e-5 + 2 * 3.48392e-5) - 2 / (2e-5 + 3 * 3.48392e-5),  # R's rate
    "bridge": bridge_by_enumeration,
    "first-of-five": stats.weibull_min(2, scale=1000 / 5**0.5).sf(300),
    "minimum-slip": "c",
    "third-of-five": stats.beta(3, 3).cdf(stats.weibull_min(2, scale=1000).cdf(800)),
    "chain-of-links": (5, stats.weibull_min(5, scale=20).isf(np.exp(-1 / 50))),
    "median-interval": stats.beta(6, 14).cdf(0.5) - stats.beta(14, 6).cdf(0.5),
    "units-needed": 5 + stats.nbinom(5, stats.expon.cdf(0.2)).ppf(0.9),
    "undo-spacings": lambda W, n: [
        sum(W[j] / (n - j) for j in range(i + 1)) for i in range(len(W))
    ],
    "name-the-limit": "c",
    "plate-strength": (4, 0.5),
    "longer-fibre": stats.weibull_min(6, scale=3 / np.log(2) ** (1 / 6)).isf(0.5 ** (1 / 50)),
    "type-two-slip": "d",
    "lost-factor": stats.weibull_min(2, 10, 4).pdf(12),
    "hundred-year-flood": stats.gumbel_r(5, 0.8).isf(0.01),
    "log-moments": weibull_by_scipys_moments,
    "time-on-test": 6670 / 3,
    "exact-interval": (8400 / 18.307, 8400 / 3.940),  # a printed chi-square table
    "threshold-fit": (150, 172.5),
    "no-failures-bound": 20_000 / 4.605,
    "capacitor-shape": (1.25, 8.56),  # test_intervals profiles this sample with SciPy
    "aic-slip": "d",
    "rayleigh-mle": rayleigh_by_search,
    "paper-height": stats.gumbel_l.ppf(2.7 / 12.4),
    "read-the-line": (np.log(np.log(0.368) / np.log(0.9)) / np.log(4.5), 900),
    "johnson-rank": ranks_by_enumeration(np.array([1, 0, 0, 1, 1, 0], bool))[2],
    "relative-efficiency": 0.0504 / 0.04,
    "weights-slip": "b",
    "devices-line": devices_by_polyfit(),
    "johnson-function": ranks_by_enumeration,
    "truncated-probability": 0.75,
    "which-moments": "b",
    "profile-alpha": 3 / -stats.burr12(2, 1, scale=10).logsf([5, 10, 20, 30]).sum(),
    "huge-estimates-slip": "c",
    "without-the-copy": head_neck_by_scipy(),
    "truncated-quantile": lambda p, alpha, theta, a, b: np.sqrt(
        (theta + a * a)
        * np.exp(stats.truncexpon(alpha * np.log((theta + b * b) / (theta + a * a))).ppf(p) / alpha)
        - theta
    ),
    "ks-by-hand": stats.expon.cdf(1.6) - 2 / 5,
    "cvm-by-hand": 5 * sum((b - g) ** 3 - (a - g) ** 3 for a, b, g in LEVEL_PIECES) / 3,
    "reading-p": "c",
    "fitted-null-slip": "c",
    "wrong-table-size": ks_by_determinant(0.294, n=20, r=5),
    "fluid-ks": ks_by_determinant(12 / 19 - stats.expon.cdf(8.01 / 20), n=19, r=12),
    "simulated-p": p_by_scipy,
    "lorenz-share": stats.expon.expect(ub=stats.expon.ppf(0.8)),
    "gini-on-paper": np.mean(1 - np.array([30, 40, 44]) / 50),  # the time on test at each failure
    "gini-reduced": np.mean(1 - np.array([10, 14]) / 20),
    "gini-normal-p": 2 * 0.015386,  # a normal table at 2.16
    "never-rejects-slip": "b",
    "coal-gini": coal_p_from_pairs(),
    "gini-test": lambda x, n: cl.gof(cl.Sample.type2(x, n), cl.exponential2, "gini").pvalue,
    "count-the-file": (2 + 5 + 1 + 9, 2 + 1),
    "reversed-flags": 1500 * 4,
    "dated-log": ((29 + 31 + 30 + 31 + 30 + 31 + 4) + 275 + (28 + 31 + 11) + 209) / 2,
    "success-run": next(m for m in itertools.count(1) if stats.binom.pmf(m, m, 0.98) <= 0.05),
    "remission-span": remission_span_by_grid(),
    "ten-year-slip": "c",
    "grouped-scale": scale_of_expanded_rows,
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
