"""Answers for chapter 10."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number, Written
from censlab.inputs import Floats

STOPPED = """A test of <<n>> units stopped at failure number <<len(times)>>. The failures came at
    <<times>> hours. The null is the exponential law with mean <<mean>> hours. Find """
# For each story: the right letter, what was done, what the p-value is for, and the reason.
P_VALUES = {
    "fitted": (
        "c",
        "I fitted a lognormal to my <<n>> lifetimes, passed the fitted law to "
        "`scipy.stats.kstest`, and got $p = <<p>>$, so there is no evidence against the lognormal.",
        "the lognormal family",
        "A distance that is ordinary for a fixed law is large for a fitted one. "
        '`cl.gof(times, cl.lognormal, "ks")` refits every simulated sample.',
    ),
    "stopped": (
        "c",
        "I stopped my test of <<n>> units when a fifth had failed, and found the widest gap from "
        "the supplier's law up to then. The KS table for <<n>> complete lives gives $p = <<p>>$.",
        "the supplier's law",
        "A stopped test has less of the range in which to stray. So under the null it reaches a "
        "given distance less often than the table says.",
    ),
    "data sheet": (
        "a",
        "I took a lognormal law, with both its parameters, from the data sheet. Then I ran <<n>> "
        "units to failure, and `scipy.stats.kstest` gave $p = <<p>>$.",
        "the data sheet's law",
        "The law was fixed before the data were seen, the sample is complete, and one test was "
        "run. This is the case that the ordinary table is for.",
    ),
    "batches": (
        "b",
        "I ran five batches of <<n>> units to failure, and used KS to test each against the "
        "supplier's law. I report the worst batch, which gave $p = <<p>>$.",
        "the supplier's law",
        "Under the null, the smallest of five independent p-values is that small with probability "
        "$1 - (1 - <<p>>)^5 = <<1 - (1 - p) ** 5:.2f>>$.",
    ),
    "tests": (
        "b",
        "I ran <<n>> units to failure, and tested them against the supplier's law with KS, CvM "
        "and AD. I report the smallest of the three p-values, $p = <<p>>$.",
        "the supplier's law",
        "Each test alone gives so small a value with probability <<p>>. The chance that at least "
        "one of the three does so is larger.",
    ),
}


def widest_gap(times: Floats, n: int, mean: float) -> float:
    u, i = 1 - np.exp(-times / mean), np.arange(1, len(times) + 1)
    return max(np.max(i / n - u), np.max(u - (i - 1) / n))


def three_terms(times: Floats, n: int, mean: float) -> Floats:
    u, r = 1 - np.exp(-times / mean), len(times)
    middles = (np.arange(r) + 0.5) / n
    return np.array([np.sum((u - middles) ** 2), r / (12 * n**2), -n / 3 * (r / n - u[-1]) ** 3])


def squared_gap(times: Floats, n: int, mean: float) -> float:
    return three_terms(times, n, mean).sum()


def chance_of_rejecting(n: int, r: int, end: float, true: float) -> float:
    one_fails = 1 - np.exp(-end / true)
    return stats.binom.sf(r - 1, n, one_fails)  # r or more


def size_with_wrong_table() -> float:
    law = stats.uniform()  # any law will do
    times, failed = cl.simulate(law, 20, r=5, replicates=200_000, seed=0)
    return float(np.mean(cl.gof_rows(times, failed, law, "ks") > 0.294))


def fluid_p_value() -> float:
    fluid = cl.load("insulating_fluid").stop_after(12)
    return cl.gof(fluid, cl.exponential(rate=1 / 20), "ks").pvalue


def simulated_p(observed: float, simulated: Floats) -> tuple[float, float]:
    p = (np.sum(simulated >= observed) + 1) / (len(simulated) + 1)
    return p, np.sqrt(p * (1 - p) / len(simulated))


def first_failure_tests() -> dict[str, float]:
    n, claim = 10, cl.exponential(rate=1)
    times, failed = cl.simulate(cl.exponential(rate=2), n, r=1, replicates=200_000, seed=0)
    late, early = 1 - 0.05 ** (1 / n), 1 - 0.95 ** (1 / n)
    return {
        "cvm": np.mean(cl.gof_rows(times, failed, claim, "cvm") > n * late**3 / 3),
        "one_sided": np.mean(claim.cdf(times[:, 0]) < early),
    }


def power_of_one_failure() -> float:
    return 1 - (1 - 0.05) ** 2


def absorbers() -> Any:
    columns = cl.load("shock_absorbers")
    return cl.Sample(columns["time"], columns["event"])


def exponential_distance() -> float:
    return cl.gof(absorbers(), cl.exponential, "ad", draws=99, seed=0).statistic


def absorber_analysis() -> dict[str, float]:
    sample, figures = absorbers(), {}
    for family in [cl.exponential, cl.weibull, cl.lognormal]:
        fit, name = cl.fit(sample, family), family.name
        figures[f"p_{name}"] = cl.gof(sample, family, "ad", draws=999, seed=0).pvalue
        figures[f"early_{name}"], figures[f"late_{name}"] = fit.dist.cdf([10_000, 50_000])
    _, low, high = cl.fit(sample, cl.weibull).reliability(10_000)
    return {
        **figures,
        "low": 1 - high,
        "high": 1 - low,
        "counted": 1 - cl.kaplan_meier(sample).at(10_000),
        "last": sample.times.max(),
        "failures": sample.r,
    }


def _short_test(rng: Generator) -> dict[str, Any]:
    n, mean = rng.integers(4, 8), 50 * rng.integers(2, 11)
    lives = np.sort(5 * np.ceil(rng.exponential(1.6 * mean, n) / 5).astype(int))
    return {"times": lives[: rng.integers(3, min(int(n), 5))], "n": n, "mean": mean}


def _plain_times(times: Floats, mean: float) -> bool:
    return len(set(times)) == len(times) and times[-1] < 3 * mean


def _gaps(times: Floats, mean: float, heights: Floats) -> Floats:
    return 1 - np.exp(-times / mean) - heights


def _steps(times: Floats) -> Floats:
    return np.arange(1.0, len(times) + 1)


def _mirrored(times: Floats, mean: float) -> Floats:
    """The times at which F has the values that R has at these."""
    return -mean * np.log(1 - np.exp(-times / mean))


def _planned_test(rng: Generator) -> dict[str, Any]:
    n, r, mean = rng.integers(12, 31), rng.integers(4, 11), 500 * rng.integers(2, 11)
    end = round(-mean * np.log1p(-stats.beta.ppf(0.05, r, n - r + 1)))
    return {"n": n, "r": r, "mean": mean, "end": end, "true": mean * rng.integers(4, 8) // 10}


def _fluid(r: int = 12, null: Any = None, survivors: bool = True, statistic: str = "ks") -> Any:
    fluid = cl.load("insulating_fluid").stop_after(r)
    sample = fluid if survivors else fluid.times[:r]
    return cl.gof(sample, null or cl.exponential(rate=0.05), statistic, seed=0)


def _size_after_steps() -> float:
    u = np.sort(np.random.default_rng(0).random((200_000, 20)))[:, :5]
    return float(np.mean(np.abs(u - np.arange(1, 6) / 20).max(axis=1) > 0.294))


def _with_error(p: float, draws: int) -> tuple[float, float]:
    return p, np.sqrt(p * (1 - p) / draws)


def _distance(sample: Any, family: Any, statistic: str = "ad") -> float:
    return cl.gof_rows([sample.times], [sample.failed], family, statistic)[0]


KS = Number(
    name="ks-stopped-early",
    question=STOPPED + "the Kolmogorov-Smirnov statistic $D$, up to the last failure.",
    given={"times": [10, 65, 190], "n": 5, "mean": 100},
    draw=_short_test,
    sensible=_plain_times,
    solve=widest_gap,
    mistakes=[
        (
            lambda times, n, mean: -_gaps(times, mean, _steps(times) / n).min(),
            "That is the most by which the staircase is above the diagonal. It can be below too.",
        ),
        (
            lambda times, n, mean: np.abs(_gaps(times, mean, _steps(times) / n)).max(),
            "That looks only just after each step. The gap just before a step counts too.",
        ),
        (
            lambda times, mean: widest_gap(times, len(times), mean),
            "That has steps of 1/r, as if there were no survivors. Each step is 1/n.",
        ),
        (
            lambda times, mean: np.abs(_gaps(times, mean, _steps(times) / len(times))).max(),
            "Each step is 1/n, not 1/r, and the gap just before a step counts too.",
        ),
        (
            lambda times, n, mean: np.abs(_gaps(times, mean, (_steps(times) - 0.5) / n)).max(),
            "That measures to the middle of each step, as CvM does. KS uses its top and its foot.",
        ),
        (
            lambda times, n, mean: widest_gap(_mirrored(times, mean), n, mean),
            "That uses R(t) for u. It should be F(t) = 1 - exp(-t / mean).",
        ),
        (
            lambda times, n, mean: widest_gap(times, n, 1 / mean),
            "That takes the mean as the rate, so that every u is 1.",
        ),
        (
            lambda times, mean: 1 - np.exp(-times[-1] / mean),
            "That is the last u. Subtract the height of the staircase.",
        ),
        (lambda n, answer: np.sqrt(n) * answer, "D itself has no factor of the square root of n."),
        (
            lambda times, n, answer: 1 - len(times) / n if 1 - len(times) / n > answer else None,
            "That is the gap at u = 1. The test saw nothing after its last failure.",
        ),
    ],
    hint="Find each $u_{(i)}$, and then its gaps to $i/<<n>>$ and to $(i-1)/<<n>>$.",
    explanation="""The values of $u$ are <<1 - np.exp(-times / mean):.4f>>. Just after each step the
        staircase is above the diagonal by <<-_gaps(times, mean, _steps(times) / n):.4f>>. Just
        before, it is below by <<_gaps(times, mean, (_steps(times) - 1) / n):.4f>>.""",
    moral="It looks large, but with five units and three failures the 5% point is 0.518.",
)
CVM = Number(
    name="cvm-stopped-early",
    question=STOPPED + "the Cramér-von Mises statistic $W^2$, up to the last failure.",
    given=KS.given,
    draw=_short_test,
    sensible=_plain_times,
    solve=squared_gap,
    mistakes=[
        (
            lambda times, n, mean: three_terms(times, n, mean)[0] + 1 / (12 * n),
            "That is the formula for a complete sample. This one stopped early.",
        ),
        (
            lambda times, n, mean: three_terms(times, n, mean) @ [1, 1, 0],
            "The last term, for the end of the range, is missing.",
        ),
        (
            lambda times, n, mean: three_terms(times, n, mean) @ [1, 1, -1],
            "Check the sign of the last term. It is subtracted, and a cube keeps its sign.",
        ),
        (
            lambda times, n, mean: three_terms(times, n, mean) @ [1, 0, 1],
            "The term r / (12 n²) is missing.",
        ),
        (
            lambda times, n, mean: three_terms(times, n, mean)[0],
            "That is the sum of squares alone. Two more terms follow it.",
        ),
        (
            lambda times, n, mean: three_terms(times, n, mean) @ [1, n, 1],
            "The middle term has n² below the line, not n.",
        ),
        (
            lambda times, n, mean: three_terms(times, n, mean) @ [1, n / len(times), 1],
            "The middle term is r / (12 n²). It is 1 / (12 n) only for a complete sample.",
        ),
        (
            lambda times, mean: three_terms(times, len(times), mean)[:2].sum(),
            "That treats the failures as a complete sample. The survivors count in n.",
        ),
        (
            lambda times, mean: squared_gap(times, len(times), mean),
            "That has r in place of n. The survivors count in n.",
        ),
        (
            lambda times, n, mean: (
                np.sum(_gaps(times, mean, _steps(times) / n) ** 2)
                + three_terms(times, n, mean)[1:].sum()
            ),
            "Measure each u from the middle of its step, (i - 0.5) / n, not from the top.",
        ),
        (
            lambda times, n, mean: squared_gap(_mirrored(times, mean), n, mean),
            "That uses R(t) for u. It should be F(t) = 1 - exp(-t / mean).",
        ),
        (lambda n, answer: answer / n, "That is the integral alone. W² is n times it."),
    ],
    hint="The middles of the steps are at <<(_steps(times) - 0.5) / n:.3f>>.",
    explanation=r"""The values of $u$ are <<1 - np.exp(-times / mean):.4f>>. Add the sum of
        $(u_{(i)} - (i - \frac12)/n)^2$, the term $r/(12n^2)$, and the term
        $-\frac n3(r/n - u_{(r)})^3$. These are <<three_terms(times, n, mean):.4f>>.""",
    moral="The last term is what makes the formula right for a censored sample.",
)
# With these numbers, two mistakes round to the right answers.
RETIRED: dict[str, Any] = {
    "given": {"times": [20, 90, 160], "n": 5, "mean": 100},
    "draw": None,
    "retired": True,
}

EXERCISES = [
    KS,
    CVM,
    Choice(
        name="reading-p",
        solve=lambda: "c",
        mistakes=[
            ("a", "A test can fail to reject a false null, and with a small sample it often does."),
            (
                "b",
                "The p-value is worked out by assuming the null, so it cannot be the chance of "
                "the null.",
            ),
            ("d", "No other family takes any part in the test."),
        ],
        hint="What was simulated to get the p-value?",
        explanation="""A p-value is a probability about data, given the null. It is not a
            probability about the null, given the data.""",
        moral="To compare families with each other, use AIC.",
    ),
    Choice(
        name="fitted-null-slip",
        question='"<<P_VALUES[story][1]>>" The true p-value for <<P_VALUES[story][2]>> is',
        options=["<<p>>", "larger than <<p>>", "smaller than <<p>>, perhaps below 0.05"],
        given={"story": "fitted", "n": 40, "p": 0.21},
        draw=lambda rng: {
            "story": rng.choice(list(P_VALUES)),
            "n": 10 * rng.integers(2, 9),
            "p": rng.integers(6, 20) / 100,
        },
        solve=lambda story: P_VALUES[story][0],
        mistakes=[
            (
                "a",
                "The printed value is right for one test, of a complete sample, against a law "
                "that was fixed in advance. Is that what was done?",
            ),
            (
                "b",
                "It would be larger if the procedure made small p-values more common under the "
                "null, as picking the smallest of several does. Does this one?",
            ),
            (
                "c",
                "It would be smaller if the procedure made distances smaller under the null, as "
                "fitting or stopping early does. Does this one?",
            ),
        ],
        hint="Imagine the whole procedure repeated on samples from the null. How often would it "
        "print a p-value of <<p>> or less?",
        explanation="<<P_VALUES[story][3]>>",
        moral="At n = 40, an ordinary p-value of 0.21 is a true one of about 0.01.",
    ),
    Number(
        name="power-by-counting",
        question="""A supplier claims exponential lives with mean <<mean>> hours, and you fear that
            they are shorter. You will test <<n>> units, and reject the claim if failure number
            <<r>> comes within <<end>> hours, which gives a size of 5%. What is the power of this
            test if the lives are exponential with mean <<true>> hours?""",
        given={"n": 20, "r": 8, "mean": 1000, "end": 245, "true": 500},
        draw=_planned_test,
        sensible=lambda answer: 0.15 < answer < 0.9,
        solve=chance_of_rejecting,
        probability=True,
        mistakes=[
            (
                lambda n, r, end, mean: chance_of_rejecting(n, r, end, mean),
                "That is the size, which uses the claimed mean. The power uses the true one.",
            ),
            (lambda answer: 1 - answer, "That is the chance that the test misses the false claim."),
            (
                lambda n, r, end, true: chance_of_rejecting(n, r + 1, end, true),
                "That needs more than <<r>> failures. Exactly <<r>> are enough to reject.",
            ),
            (
                lambda n, r, end, true: 1 - chance_of_rejecting(n, r + 1, end, true),
                "That is the chance of at most <<r>> failures. The test rejects on at least <<r>>.",
            ),
            (
                lambda n, r, end, true: chance_of_rejecting(n, r - 1, end, true),
                "That also rejects on <<r - 1>> failures, which is one too few.",
            ),
            (
                lambda n, r, end, true: stats.binom.pmf(r, n, 1 - np.exp(-end / true)),
                "That is the chance of exactly <<r>> failures. More also reject.",
            ),
            (
                lambda end, true: 1 - np.exp(-end / true),
                "That is the chance that one unit fails in time. Now count among <<n>>.",
            ),
            (
                lambda n, r, end, true: stats.binom.sf(r - 1, n, np.exp(-end / true)),
                "That counts the survivors. A unit fails with probability 1 - exp(-t / mean).",
            ),
            (
                lambda n, r, end, true: stats.poisson.sf(r - 1, n * end / true),
                "That is a Poisson count, as if each failure were replaced. It is binomial.",
            ),
            (
                lambda n, r, end, true: stats.binom.sf(r - 1, n, end / true),
                "That takes t / mean as the chance of failing. It is 1 - exp(-t / mean).",
            ),
            (0.95, "That is one minus the size. The power depends on the true mean."),
        ],
        hint="Failure number <<r>> comes within <<end>> hours if at least <<r>> units fail by "
        "then. What is the law of that count?",
        explanation="""Each unit fails in time with probability <<1 - np.exp(-end / true):.4f>>,
            so the count is binomial with $n = <<n>>$. The power is the chance that it is at least
            <<r>>.""",
        moral="Even a halved mean life is missed about half the time, with only eight failures.",
    ),
    Number(
        name="wrong-table-size",
        solve=size_with_wrong_table,
        probability=True,
        digits=2,
        mistakes=[
            (0.05, "That is the size for a complete sample. Stop each test at its fifth failure."),
            (
                0.95,
                "That is far too large. Count the values of D above 0.294, not below it, and give "
                "the staircase steps of 1/20.",
            ),
            (_size_after_steps, "That looks only just after each step. Look just before it too."),
            (
                lambda: stats.kstwo.sf(0.294, 5),
                "That is for complete samples of five. Each test has 20 units.",
            ),
            (
                lambda: cl.critical_values(stats.uniform(), "ks", n=20, r=5)["ks"][0],
                "That is the right critical value. Count how often D exceeds the wrong one.",
            ),
        ],
        hint="Follow the last cell of section 10.4, with a new $n$, $r$ and critical value.",
        explanation="""Simulate Type II tests from any law, find $D$ against that same law, and
            count the values above 0.294.""",
        moral="The wrong table makes the test reject far too seldom, and so costs power.",
    ),
    Number(
        name="fluid-ks",
        solve=fluid_p_value,
        probability=True,
        mistakes=[
            (lambda: _fluid().statistic, "That is the statistic D. Give its p-value."),
            (lambda: _fluid().critical(), "That is the critical value. Give the p-value."),
            (
                lambda: _fluid(statistic="ad").pvalue,
                "That is for AD, which cl.gof uses unless you name a statistic. Ask for 'ks'.",
            ),
            (lambda: _fluid(19).pvalue, "That is for all 19 failures. Use stop_after first."),
            (
                lambda: _fluid(survivors=False).pvalue,
                "That treats the 12 failures as a complete sample. Keep the survivors.",
            ),
            (
                lambda: stats.kstwo.sf(_fluid().statistic, 19),
                "That looks D up in the table for 19 complete lives. This test stopped early.",
            ),
            (
                lambda: stats.kstwo.sf(_fluid().statistic, 12),
                "That looks D up in the table for 12 complete lives. There were 19 units.",
            ),
            (
                lambda: _fluid(null=cl.exponential).pvalue,
                "That tests the exponential family, with its mean fitted. The claim gives it.",
            ),
            (
                lambda: _fluid(null=cl.exponential(rate=20)).pvalue,
                "That takes 20 as the rate. It is the mean.",
            ),
        ],
        hint="""The null is a distribution here, not a family: `cl.exponential(rate=...)`. Name the
            statistic too, since the default is AD.""",
        explanation="""The null is fully specified and the sample is Type II, so the KS p-value
            is exact.""",
        moral="Twelve had failed by 8 minutes, where the claim expects about six.",
    ),
    Function(
        name="simulated-p",
        solve=simulated_p,
        trials=[
            (2.5, [1.0, 3.0, 2.0, 0.5]),
            (9.0, [1.0, 3.0, 2.0]),
            (2.0, [2.0, 1.0, 2.0, 4.0, 0.1]),
        ],
        mistakes=[
            (
                lambda x, null: _with_error(np.mean(null >= x), len(null)),
                "That can give p = 0. Count the observed sample as one more draw.",
            ),
            (
                lambda x, null: _with_error((np.sum(null > x) + 1) / (len(null) + 1), len(null)),
                "A simulated value equal to the observed one is at least as extreme, so it counts.",
            ),
            (
                lambda x, null: _with_error((np.sum(null >= x) + 1) / len(null), len(null)),
                "The observed sample counts below the line too: divide by B + 1.",
            ),
            (
                lambda x, null: simulated_p(-x, -null),
                "That counts the wrong tail. A large distance is evidence against the null.",
            ),
            (
                lambda x, null: _with_error(simulated_p(x, null)[0], len(null) + 1),
                "The p-value is right. Only the B simulated values are random, so use B in the "
                "error.",
            ),
            (
                lambda x, null: np.power(simulated_p(x, null), [1, 2]),
                "The p-value is right, but the second number is a variance. Take its square root.",
            ),
        ],
        hint="""$b$ is the number of simulated values that are at least as large as the
            observed one.""",
        explanation=r"$p = (b+1)/(B+1)$, with error $\sqrt{p(1-p)/B}$.",
        moral="Under the null the observed value is equally likely to take any of the B + 1 "
        "ranks. So with B = 99 or 999 and no ties, the size is exactly 5%.",
    ),
    Written(
        name="one-failure",
        question=r"""A test of $n$ units stops at the first failure. The null $F_0$ is continuous
            and fully specified, $U = F_0(X_{(1)})$, and the level is $\alpha$. In truth the hazard
            is $k$ times the claimed one at every age, so that $R(t) = R_0(t)^k$.""",
        steps=[
            r"""From its definition as an integral, show that the Cramér-von Mises statistic is
            $W^2 = nU^3/3$.""",
            r"""Show that $P(U > u) = (1-u)^{nk}$. Put $k = 1$, and find the value $c$ of $U$ above
            which the test rejects.""",
            r"""Show that the power is $\alpha^k$. For which $k$ is it below the size? Does a larger
            $n$ help?""",
            r"""A buyer fears only that the lives are too short. Build a test of size $\alpha$ from
            $U$ for this buyer, and find its power.""",
            r"""Now let the test stop at failure $r$, with $1 < r < n$. Show that
            $W^2 \le n\,u_{(r)}$. What happens to the power of CvM as $k \to \infty$? What value
            does $D$ approach?""",
        ],
        checkpoints=[
            Number(
                name="one-failure-power",
                question=r"What is the power of the buyer's test, at $\alpha = 0.05$ and $k = 2$?",
                solve=power_of_one_failure,
                probability=True,
                mistakes=[
                    (0.05**2, "That is the power of CvM. The buyer rejects when U is small."),
                    (0.95**2, "That is the chance that the buyer's test misses."),
                    (1 - 0.05**2, "That test rejects unless U is large, so its size is 95%."),
                    (0.05, "That is the size, which is the power at k = 1."),
                    (2 * 0.05, "Doubling the hazard does not quite double a probability."),
                    (1 - 0.95**0.5, "That is for half the hazard, which means longer lives."),
                    (0.05**0.5, "That is the power of CvM against half the hazard."),
                    (1 - 0.975**2, "The buyer's test is one-sided, so all 5% go into one tail."),
                ],
                hint="Reject when $U < d$. Choose $d$ with $k = 1$, and then put $k = 2$.",
                explanation=r"$(1-d)^n = 1 - \alpha$, so the power is $1 - (1-\alpha)^k$.",
                moral="That is small, but it is 39 times the power of CvM on the same data.",
            )
        ],
        solve=first_failure_tests,
        hint=r"""Before the first failure the staircase is at 0. In (b), $U > u$ means that all $n$
            units outlive the age at which $R_0 = 1 - u$.""",
        explanation=r"""(a) Below $U$ the staircase is 0, so $W^2 = n\int_0^U u^2\,du = nU^3/3$.
            It rises with $U$, so the test rejects when $U$ is large.

            (b) Let $t$ be the age at which $R_0(t) = 1 - u$. Then $U > u$ when all $n$ independent
            lives exceed $t$, which has probability $R(t)^n = (1-u)^{nk}$. With $k = 1$ we need
            $(1-c)^n = \alpha$, so $c = 1 - \alpha^{1/n}$.

            (c) The power is $P(U > c) = [(1-c)^n]^k = \alpha^k$. It is below $\alpha$ for every
            $k > 1$: the worse the units, the more often they pass. It does not depend on $n$.

            (d) Short lives make $U$ small, so reject when $U < d$, where $1 - (1-d)^n = \alpha$.
            The power is $1 - (1-d)^{nk} = 1 - (1-\alpha)^k$, which rises to 1 with $k$.

            (e) The staircase and the diagonal both lie between 0 and 1. So the squared gap is at
            most 1, and $W^2 \le n\,u_{(r)}$. As $k \to \infty$, every life shrinks and
            $u_{(r)} \to 0$ in probability. The critical value is fixed and positive, so the power
            tends to 0. But $D \ge r/n - u_{(r)}$, and in fact $D \to r/n$. So KS does reject the
            worst units, provided that $r/n$ is above its critical value.

            The code simulates ten units with twice the claimed hazard. CvM rejects in a share
            <<cvm:.4f>> of the tests, and the buyer's test in <<one_sided:.3f>>.""",
        marks=[
            (2, "(a) The height of the staircase, and the integral."),
            (3, "(b) The event in terms of the lives (1), independence (1), and $c$ (1)."),
            (3, "(c) The power (1); biased for every $k > 1$ (1); free of $n$ (1)."),
            (3, "(d) The lower tail (1), its critical value (1) and its power (1)."),
            (4, "(e) The bound (1), the limit of $u_{(r)}$ (1), the power (1), and $D$ (1)."),
        ],
    ),
    Written(
        name="absorber-forecast",
        question="""`cl.load("shock_absorbers")` gives the columns `time` (in km) and `event` (1 for
            a failure) for 38 shock absorbers. Count both modes as failures. A planner needs the
            share that fail by 10,000 km, for a guarantee, and by 50,000 km, for spare parts. She
            has always used the exponential law. A colleague says: "Use the Weibull. It passes a
            test of fit, so both of its forecasts are sound." Analyse the data, and advise her in
            four or five sentences. Give figures where the data support them.""",
        checkpoints=[
            Number(
                name="absorber-forecast-distance",
                question="What is the Anderson-Darling statistic (not its p-value) for the "
                "exponential family?",
                solve=exponential_distance,
                mistakes=[
                    (
                        lambda: _distance(absorbers(), cl.weibull),
                        "That is for the Weibull family.",
                    ),
                    (
                        lambda: _distance(cl.Sample(absorbers().times), cl.exponential),
                        "That counts the survivors as failures. Pass the event column too.",
                    ),
                    (
                        lambda: _distance(
                            cl.Sample(absorbers().times[absorbers().failed]), cl.exponential
                        ),
                        "That drops the survivors. Keep them, with their flags.",
                    ),
                    (
                        lambda: _distance(cl.load("shock_absorbers", mode="mode1"), cl.exponential),
                        "That counts only the first mode as a failure.",
                    ),
                    (lambda: _distance(absorbers(), cl.exponential, "ks"), "That is KS's D."),
                    (lambda: _distance(absorbers(), cl.exponential, "cvm"), "That is CvM's W²."),
                ],
                hint="Make a `cl.Sample` from the two columns, and read `.statistic` of a test.",
                explanation="`cl.gof` compares the fitted law with the Kaplan-Meier estimate.",
                moral="Whether that is large depends on the censoring, so look at its p-value.",
            )
        ],
        solve=absorber_analysis,
        hint="""Choose one statistic, and test more than one family with it. Do the families that
            pass agree at both distances? How far did the longest record go?""",
        explanation="""There are <<failures>> failures, under random censoring. We choose AD, and
            refit each simulated sample. The exponential has $p = <<p_exponential:.3f>>$, and is
            rejected. The Weibull ($p = <<p_weibull:.2f>>$) and the lognormal
            ($p = <<p_lognormal:.2f>>$) both pass. With so few failures, that rules out only a
            large misfit.

            | Share failed | Exponential | Weibull | Lognormal |
            |:--|--:|--:|--:|
            | by 10,000 km | <<early_exponential:.3f>> | <<early_weibull:.3f>> | \
<<early_lognormal:.3f>> |
            | by 50,000 km | <<late_exponential:.3f>> | <<late_weibull:.3f>> | \
<<late_lognormal:.3f>> |

            The first distance is inside the data. There the two families that pass agree with each
            other and with Kaplan-Meier, which gives <<counted:.3f>>. The second is far beyond the
            longest record, <<last>> km. There the share still working is <<1 - late_weibull:.3f>>
            under one and <<1 - late_lognormal:.3f>> under the other, and no test of these data has
            looked at such ages.

            **Advice.** Stop using the exponential: it predicts too many early failures and misses
            the wear. For the guarantee, expect about <<early_weibull:.0%>> to fail, with an
            approximate 95% interval of <<low:.0%>> to <<high:.0%>> under the Weibull. The colleague
            is wrong about the second forecast, since a test of fit speaks only of the ages that it
            saw. If the wear continues, most absorbers will have failed by 50,000 km, so plan for
            that, but treat it as an assumption. Follow the survivors further before you rely on a
            figure.""",
        marks=[
            (3, "A test that keeps the survivors, and allows for the fitting and the censoring."),
            (2, "The exponential is rejected, with the direction of its error."),
            (2, "A second family is tried, and passing is not taken as proof."),
            (3, "A figure for 10,000 km (1), with an interval (2)."),
            (3, "50,000 km is named as an extrapolation that no test here can support."),
            (2, "Clear advice that follows from the analysis."),
        ],
    ),
    replace(KS, name="ks-by-hand", mistakes=KS.mistakes[:-1], **RETIRED),
    replace(CVM, name="cvm-by-hand", **RETIRED),
]
