"""Answers for chapter 1."""

from typing import Any

import numpy as np
from numpy.random import Generator

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number, Written
from censlab.inputs import Flags, Floats

LAMPS = "A laboratory switches on <<n>> lamps together. "
# For each story: the right letter, what happened, and why that is the letter.
SCHEMES = {
    "quarter": (
        "b",
        LAMPS + "Its contract says that the test ends as soon as a quarter of them have failed, "
        "which turns out to be at <<hours>> hours.",
        "The contract fixed $r = <<n // 4>>$ in advance and left the length of the test to "
        "chance. That is Type II censoring.",
    ),
    "survivors": (
        "b",
        LAMPS + "It has agreed to switch off when only <<n - n // 4>> are still burning, and does "
        "so after <<hours>> hours.",
        "To fix the number of survivors is to fix the number of failures, $r = <<n // 4>>$. The "
        "length of the test was left to chance, so this is Type II censoring.",
    ),
    "booked": (
        "a",
        LAMPS + "The room is booked for <<hours>> hours. When the booking ends, exactly a quarter "
        "of the lamps have failed.",
        "The end was fixed in advance. That <<n // 4>> lamps failed was chance, so this is Type I "
        "censoring.",
    ),
    "inspector": (
        "a",
        LAMPS + "The staff expect about <<n // 4>> failures, and have promised to switch off and "
        "report after <<hours>> hours, whatever happens.",
        "An expected number of failures is not a rule for stopping. The time was fixed, so this "
        "is Type I censoring.",
    ),
    "borrowed": (
        "c",
        LAMPS + "Now and then another team takes a burning lamp away, picked by lot, and its hours "
        "are noted. The last lamp fails at <<hours>> hours.",
        "Each lamp that was taken has its own censoring time, set by chance. That is random "
        "censoring.",
    ),
    "unrecorded": (
        "d",
        "A laboratory switches on a batch of lamps. Its report lists the lives of the <<n // 4>> "
        "that failed within <<hours>> hours, but does not say how many lamps there were.",
        "In your data the long-lived lamps are neither seen nor counted. That is truncation.",
    ),
}
LEAVERS = {
    "hospice": (
        "c",
        "patients who become very ill move to a hospice, a home for the dying",
        "far worse, so deaths go uncounted and the curve is too high",
    ),
    "transfer": (
        "c",
        "patients whose tumours keep growing are sent to a specialist hospital",
        "worse, so deaths go uncounted and the curve is too high",
    ),
    "recovered": (
        "b",
        "patients who have fully recovered stop coming",
        "better, so those who remain are the sicker ones and the curve is too low",
    ),
    "fit": (
        "b",
        "patients who are strong enough to work again move to another town",
        "better, so those who remain are the sicker ones and the curve is too low",
    ),
    "lottery": (
        "a",
        "a few patients are picked by lot each month to move to a new clinic",
        "just the same, since a lottery knows nothing of health, so the curve is sound",
    ),
}
EIGHT_UNITS = {
    "times": [3, 4, 6, 6, 6, 9, 11, 14],
    "failed": [True, False, True, True, False, True, False, True],
    "t": 10,
}


def chance_of_no_failure(n: int, mean: float, end: float) -> float:
    one_survives = np.exp(-end / mean)
    return one_survives**n


def expected_length(n: int, r: int, mean: float) -> float:
    running = n - np.arange(r)  # n, n - 1, ..., n - r + 1
    return mean * np.sum(1 / running)


def risk_table(times: Floats, failed: Flags, t: float) -> tuple[Any, Any]:
    steps, failures = np.unique(times[failed & (times <= t)], return_counts=True)
    at_risk = np.array([np.sum(times >= step) for step in steps])
    return at_risk, failures


def reliability(times: Floats, failed: Flags, t: float) -> float:
    at_risk, failures = risk_table(times, failed, t)
    return np.prod(1 - failures / at_risk)


def greenwood(times: Floats, failed: Flags, t: float) -> float:
    at_risk, failures = risk_table(times, failed, t)
    estimate = np.prod(1 - failures / at_risk)
    return estimate * np.sqrt(np.sum(failures / (at_risk * (at_risk - failures))))


def b10_life() -> int:
    km = cl.kaplan_meier(cl.load("generator_fans"))
    return int(km.times[km.survival <= 0.9][0])


def first_unsafe_age() -> int:
    km = cl.kaplan_meier(cl.load("generator_fans"))
    low, _ = km.interval(0.95)
    return int(km.times[low <= 0.75][0])


def restricted_mean(times: Floats, failed: Flags, tau: float) -> float:
    km = cl.kaplan_meier(cl.Sample(times, failed))
    before = km.times < tau
    edges = np.r_[0, km.times[before], tau]
    heights = np.r_[1, km.survival[before]]
    return np.sum(heights * np.diff(edges))


def shortcuts_simulated() -> dict[str, float]:
    rng = np.random.default_rng(1)
    lives, limits = rng.exponential(30, 1_000_000), rng.exponential(45, 1_000_000)
    times, failed = np.minimum(lives, limits), lives <= limits
    return {
        "share": failed.mean(),
        "all_times": times.mean(),
        "failures_only": times[failed].mean(),
        "per_failure": times.sum() / failed.sum(),
    }


def trial_analysis() -> dict[str, float]:
    drug, placebo = cl.load("leukaemia_6mp"), cl.load("leukaemia_control")
    on_drug = reliability(drug.times, drug.failed, 18)
    on_placebo = reliability(placebo.times, placebo.failed, 18)
    se_drug = greenwood(drug.times, drug.failed, 18)
    se_placebo = greenwood(placebo.times, placebo.failed, 18)
    gain, se = on_drug - on_placebo, np.hypot(se_drug, se_placebo)

    worst = np.mean(drug.times > 18)  # if every patient lost by week 18 relapsed at once
    se_worst = np.hypot(np.sqrt(worst * (1 - worst) / drug.n), se_placebo)
    return {
        "on_drug": on_drug,
        "se_drug": se_drug,
        "on_placebo": on_placebo,
        "se_placebo": se_placebo,
        "gain": gain,
        "se": se,
        "low": gain - 1.96 * se,
        "high": gain + 1.96 * se,
        "survivors": drug.n - drug.r,
        "lost": np.sum(~drug.failed & (drug.times < 18)),
        "worst_gain": worst - on_placebo,
        "worst_low": worst - on_placebo - 1.96 * se_worst,
        "last_seen": drug.times.max(),
    }


def _small_sample(rng: Generator) -> dict[str, Any]:
    n = rng.integers(7, 11)
    lives, limits = np.ceil(12 * rng.weibull(1.5, n)), rng.integers(1, 25, n)
    times, failed = np.minimum(lives, limits).astype(int), lives <= limits
    order = np.lexsort((~failed, times))
    return {"times": times[order], "failed": failed[order], "t": rng.integers(6, 16)}


def _worth_doing_on_paper(times: Floats, failed: Flags, t: float) -> bool:
    """Three or four steps, a survivor among them, and t between two times."""
    steps = np.unique(times[failed & (times <= t)])
    between = t not in times and t < times.max()
    return between and len(steps) in (3, 4) and bool(np.any(~failed & (times < steps[-1])))


def _terms(template: str, times: Floats, failed: Flags, t: float) -> list[str]:
    return [template % {"n": n, "d": d} for n, d in zip(*risk_table(times, failed, t), strict=True)]


def _factors(times: Floats, failed: Flags, t: float) -> str:
    return "".join(_terms(r"\left(1 - \frac{%(d)d}{%(n)d}\right)", times, failed, t))


def _greenwood_sum(times: Floats, failed: Flags, t: float) -> str:
    return " + ".join(_terms(r"\frac{%(d)d}{%(n)d\,(%(n)d - %(d)d)}", times, failed, t))


def _ties_reversed(method: Any, times: Floats, failed: Flags, t: float) -> float | None:
    """With survivors leaving just before the failures that they tie with, if there are any."""
    tied = np.intersect1d(times[failed & (times <= t)], times[~failed])
    return method(times - 0.5 * ~failed, failed, t) if tied.size else None


def _one_step_more(times: Floats, failed: Flags, t: float) -> float | None:
    later = times[failed & (times > t)]
    return reliability(times, failed, later.min()) if later.size else None


def _one_step_less(times: Floats, failed: Flags, t: float) -> float:
    return reliability(times, failed, times[failed & (times <= t)].max() - 0.5)


def _ties_counted_once(times: Floats, failed: Flags, t: float) -> float | None:
    at_risk, failures = risk_table(times, failed, t)
    return np.prod(1 - 1 / at_risk) if failures.max() > 1 else None


def _last_term_only(times: Floats, failed: Flags, t: float) -> float:
    n, d = (column[-1] for column in risk_table(times, failed, t))
    return reliability(times, failed, t) * np.sqrt(d / (n * (n - d)))


def _binomial_error(times: Floats, failed: Flags, t: float) -> float:
    estimate = reliability(times, failed, t)
    return np.sqrt(estimate * (1 - estimate) / len(times))


def _squared_risk_sets(times: Floats, failed: Flags, t: float) -> float:
    at_risk, failures = risk_table(times, failed, t)
    return reliability(times, failed, t) * np.sqrt(np.sum(failures / at_risk**2))


def _b10_of(times: Floats) -> int:
    return int(np.quantile(times, 0.1, method="inverted_cdf"))


def _b10_without_survivors() -> int:
    fans = cl.load("generator_fans")
    return _b10_of(fans.times[fans.failed])


def _last_time_above() -> int:
    km = cl.kaplan_meier(cl.load("generator_fans"))
    return int(km.times[km.survival > 0.9][-1])


def _fans_reach(curve: Any) -> int:
    """The first age at which a curve made from the fans' estimate is at or below 0.75."""
    km = cl.kaplan_meier(cl.load("generator_fans"))
    return int(km.times[curve(km) <= 0.75][0])


def _area_to_last_failure(times: Floats, failed: Flags, tau: float) -> float:
    return restricted_mean(times, failed, times[failed & (times <= tau)].max(initial=0))


def _area_without_first_piece(times: Floats, failed: Flags, tau: float) -> float:
    return restricted_mean(times, failed, tau) - min(times[failed].min(), tau)


def mean_of_failures() -> float:
    return 1 / (1 / 30 + 1 / 45)


def gain_at_18_weeks() -> float:
    drug, placebo = cl.load("leukaemia_6mp"), cl.load("leukaemia_control")
    return cl.kaplan_meier(drug).at(18) - cl.kaplan_meier(placebo).at(18)


def error_of_the_gain() -> float:
    groups = cl.load("leukaemia_6mp"), cl.load("leukaemia_control")
    return np.sqrt(sum(greenwood(group.times, group.failed, 18) ** 2 for group in groups))


def _trial(figure: str) -> float:
    return trial_analysis()[figure]


def _on_drug(method: Any, week: float) -> float:
    drug = cl.load("leukaemia_6mp")
    return method(drug.times, drug.failed, week)


def _without_survivors(times: Floats, failed: Flags, t: float) -> float:
    return float(np.mean(times[failed] > t))


def _without_the_lost(times: Floats, failed: Flags, t: float) -> float:
    return float(np.mean(times[failed | (times > t)] > t))


EXERCISES = [
    Choice(
        name="name-the-scheme",
        question="<<SCHEMES[story][1]>> The data are",
        options=["Type I censored", "Type II censored", "randomly censored", "truncated"],
        given={"n": 40, "hours": 1000, "story": "quarter"},
        draw=lambda rng: {
            "n": 4 * rng.integers(5, 26),
            "hours": 100 * rng.integers(5, 31),
            "story": rng.choice(list(SCHEMES)),
        },
        solve=lambda story: SCHEMES[story][0],
        mistakes=[
            (
                "a",
                "Type I needs an end that was chosen in advance, and a count of the units that "
                "reached it. A round number of hours is not enough.",
            ),
            (
                "b",
                "Type II needs a number of failures that was chosen in advance. Would a second "
                "test have to give the same number?",
            ),
            (
                "c",
                "Under random censoring each survivor has a time of its own. Here the watching "
                "ended at one time for all.",
            ),
            ("d", "Truncated units are never seen or counted. Here all <<n>> lamps are counted."),
        ],
        hint="If the test were repeated, what would be the same again: its length, its number of "
        "failures, or neither? And do the data count every lamp?",
        explanation="<<SCHEMES[story][2]>>",
        moral="The scheme is set by the rule for stopping, not by the numbers that came out.",
    ),
    Number(
        name="empty-test",
        question="""A Type I test of <<end>> hours starts with <<n>> units, whose lifetimes are
            exponential with mean <<mean>> hours. What is the probability that it ends with no
            failure at all?""",
        given={"n": 10, "mean": 2000, "end": 300},
        draw=lambda rng: {
            "n": rng.integers(4, 21),
            "mean": 500 * rng.integers(2, 13),
            "end": 50 * rng.integers(2, 13),
        },
        sensible=lambda answer: 0.02 < answer < 0.8,
        solve=chance_of_no_failure,
        probability=True,
        mistakes=[
            (
                lambda mean, end: np.exp(-end / mean),
                "That is the chance that one unit survives. All <<n>> must.",
            ),
            (
                lambda mean, end: 1 - np.exp(-end / mean),
                "That is the chance that one given unit fails. All <<n>> must survive.",
            ),
            (lambda answer: 1 - answer, "That is the chance of at least one failure."),
            (
                lambda n, mean, end: (1 - np.exp(-end / mean)) ** n,
                "That is the chance that every unit fails.",
            ),
            (
                lambda n, mean, end: np.exp(-end / mean / n),
                "More units bring the first failure sooner, not later. Multiply their chances.",
            ),
            (
                lambda n, mean, end: (1 - end / mean) ** n,
                "That takes <<end>> / <<mean>> as the chance that a unit fails, which is only an "
                "approximation: use R(t) = exp(-t / mean).",
            ),
            (lambda n, mean, end: n * end / mean, "That is the exponent. Now take exp(-x)."),
            (
                lambda n, mean, end: 1 - (1 - np.exp(-end / mean)) ** n,
                "That is the chance that at least one unit survives. All <<n>> must.",
            ),
            (
                lambda n, mean, end: n * np.exp(-end / mean),
                "That is the expected number of survivors. Multiply their chances, do not add.",
            ),
            (
                lambda n, mean, end: np.exp(-n * (1 - np.exp(-end / mean))),
                "That treats the number of failures as Poisson. With <<n>> units it is binomial.",
            ),
        ],
        hint="Find $R(<<end>>)$ for one unit. The <<n>> units are independent.",
        explanation=r"""The number of failures is binomial, so $P(r = 0) = R(\tau)^n =
            e^{-n\tau/\theta} = e^{-<<n * end / mean>>}$.""",
        moral="More than one such test in five sees no failure, a risk that Type II never runs.",
    ),
    Number(
        name="test-length",
        question="""You need <<r>> failures of a part whose life is exponential with mean <<mean>>
            hours. Testing <<r>> parts would take <<expected_length(r, r, mean):,.0f>> hours on
            average. How many hours will it take on average if you test <<n>>, and stop when <<r>>
            have failed?""",
        given={"n": 20, "r": 8, "mean": 500},
        draw=lambda rng: {
            "n": rng.integers(10, 31),
            "r": rng.integers(3, 9),
            "mean": 100 * rng.integers(2, 21),
        },
        solve=expected_length,
        mistakes=[
            (
                lambda n, mean: expected_length(n, n, mean),
                "That is the wait for all <<n>> to fail. Add only the first <<r>> waits.",
            ),
            (
                lambda n, r, mean: r * mean / n,
                "That keeps <<n>> parts running throughout, as if each failure were replaced. "
                "After each failure there is one fewer.",
            ),
            (
                lambda n, r, mean: expected_length(n, r + 1, mean),
                "That sum has one wait too many. Before failure r, n - r + 1 parts are running.",
            ),
            (
                lambda n, r, mean: expected_length(n, r - 1, mean),
                "That sum has one wait too few. There is a wait before each of the <<r>> failures.",
            ),
            (
                lambda n, r, mean: expected_length(r, r, mean) * r / n,
                "The length of a test is not inversely proportional to its size. Add up the waits.",
            ),
            (
                lambda n, r, mean: expected_length(n - 1, r, mean),
                "That starts with <<n - 1>> parts. During the first wait all <<n>> are running.",
            ),
            (
                lambda n, r, mean: -mean * np.log(1 - r / n),
                "That is the time at which F reaches r/n, which is right only for a very large "
                "test. Add up the waits.",
            ),
            (
                lambda n, r, mean: expected_length(n, n, mean) - expected_length(n, r, mean),
                "That is the time saved by not waiting for the rest.",
            ),
            (lambda answer, mean: answer / mean, "That is the sum alone. Multiply by the mean."),
            (lambda r, mean: r * mean, "That is the total time on test of all the parts together."),
            (lambda n, mean: mean / n, "That is the wait for the first failure only."),
            (lambda n, r, mean: mean / (n - r + 1), "That is the last wait only. Add them all."),
        ],
        hint=r"With $m$ parts running, the next failure takes $\theta/m$ on average.",
        explanation=r"""The <<r>> waits have from <<n>> down to <<n - r + 1>> parts running, so
            $E[x_{(<<r>>)}] = <<mean:d>>\,(1/<<n>> + \dots + 1/<<n - r + 1>>)$.""",
        moral="Twelve extra parts give the same eight failures in less than a fifth of the time.",
    ),
    Number(
        name="km-on-paper",
        question="""A test of <<len(times)>> units gave the times <<marked(times, failed)>>,
            where + marks a survivor. Find the Kaplan-Meier estimate of $R(<<t>>)$.""",
        given=EIGHT_UNITS,
        draw=_small_sample,
        sensible=_worth_doing_on_paper,
        solve=reliability,
        probability=True,
        mistakes=[
            (
                lambda times, failed, t: _ties_reversed(reliability, times, failed, t),
                "Check the tie. A survivor was still running at its own time, so it is at risk "
                "for a failure at that time.",
            ),
            (
                lambda answer: 1 - answer,
                "That is the estimated share that has failed by time <<t>>. R is the share left.",
            ),
            (
                lambda times, failed, t: 1 - np.mean(failed & (times <= t)),
                "That counts every survivor as having lived beyond <<t>>. One that was lost before "
                "then must leave the number at risk.",
            ),
            (
                lambda times, t: np.mean(times > t),
                "That treats the survivors as failures. A survivor lowers the number at risk, but "
                "makes no step.",
            ),
            (
                _without_survivors,
                "That drops the survivors altogether. They count as at risk for as long as they "
                "were watched.",
            ),
            (
                _without_the_lost,
                "That drops the units lost before <<t>>. They count as at risk until they leave.",
            ),
            (
                _one_step_less,
                "That stops one step early. Use every failure time up to <<t>>.",
            ),
            (
                lambda times, failed, t: np.prod(1 - risk_table(times, failed, t)[1] / len(times)),
                "That keeps all <<len(times)>> units at risk at every step. The number falls.",
            ),
            (
                lambda times, failed, t: 1 - np.divide(*risk_table(times, failed, t)[::-1])[-1],
                "That is the last factor alone. Multiply all the factors up to <<t>>.",
            ),
            (
                _ties_counted_once,
                "Several units failed at one time. All of them count in that step's d.",
            ),
            (_one_step_more, "That goes one step too far. Use only the failures up to <<t>>."),
        ],
        hint="At each failure time before <<t>>, count the units whose time is that late or later.",
        explanation=r"""At the times <<np.unique(times[failed & (times <= t)])>> there are
            <<risk_table(times, failed, t)[0]>> units at risk, so
            $\hat R(<<t>>) = <<_factors(times, failed, t)>>$.""",
        moral="It lies between 2/8 and 4/8, the answers if both lost units had failed, or neither.",
    ),
    Number(
        name="greenwood-on-paper",
        question=r"""A test of <<len(times)>> units gave the times <<marked(times, failed)>>,
            where + marks a survivor. Find Greenwood's standard error of the Kaplan-Meier estimate
            of $R(<<t>>)$.""",
        given=EIGHT_UNITS,
        draw=_small_sample,
        sensible=_worth_doing_on_paper,
        solve=greenwood,
        mistakes=[
            (lambda answer: answer**2, "That is the variance. Take its square root."),
            (
                lambda answer, times, failed, t: answer / reliability(times, failed, t),
                "That is the standard error of ln R. One step remains, to get back to R itself.",
            ),
            (
                lambda answer, times, failed, t: (answer / reliability(times, failed, t)) ** 2,
                "That is the sum alone, which is the variance of ln R. Two steps remain.",
            ),
            (
                lambda answer, times, failed, t: answer**2 / reliability(times, failed, t),
                "That multiplies R by the sum. Take the square root of the sum first.",
            ),
            (
                _binomial_error,
                "That is the binomial formula, which supposes that all <<len(times)>> units were "
                "watched until time <<t>>.",
            ),
            (_squared_risk_sets, "That divides each d by n squared. The divisor is n (n - d)."),
            (
                lambda times, failed, t: _ties_reversed(greenwood, times, failed, t),
                "Check the tie. A survivor is at risk for a failure at its own time.",
            ),
            (
                lambda answer, times, failed, t: answer / reliability(times, failed, t) ** 0.5,
                "That puts R under the square root. The variance has R squared.",
            ),
            (lambda answer: 1.96 * answer, "That is 1.96 standard errors. Give one."),
            (_last_term_only, "That uses only the last step. Add the terms of every step."),
            (reliability, "That is the estimate itself. The question asks for its error."),
        ],
        hint=r"Add $d_j/(n_j(n_j - d_j))$ over the failure times before <<t>>.",
        explanation=r"""The sum is $<<_greenwood_sum(times, failed, t)>>$. Multiply its square root
            by $\hat R(<<t>>) = <<reliability(times, failed, t):.4f>>$.""",
        moral="The last step, with only three at risk, supplies most of the variance.",
    ),
    Number(
        name="fans-b10",
        retired=True,
        question="""The **B10 life** is the age by which 10% of units have failed. Estimate it for
            the fans, in hours, as the first time at which the Kaplan-Meier curve is at or below
            0.9.""",
        solve=b10_life,
        mistakes=[
            (
                _last_time_above,
                "At that time the curve is still just above 0.9. Go one step on.",
            ),
            (
                lambda: _b10_of(cl.load("generator_fans").times),
                "That is the 10% point of all 70 times, which counts the survivors as failures.",
            ),
            (
                _b10_without_survivors,
                "That is the 10% point of the 12 failures alone: the survivors have been dropped.",
            ),
        ],
        hint="Show `cl.kaplan_meier(fans)` and read down the survival column.",
        explanation="The staircase is still above 0.9 after the two failures at 2,070 hours, and "
        "passes it at the next failure.",
        moral="The curve stays close to 0.9 for a thousand hours more, so this is a rough figure.",
    ),
    Number(
        name="fans-guarantee",
        question="""The maker of the fans can afford to replace a quarter of them, and wants the
            whole 95% interval for the share failed to stay below that. At what age, in hours, does
            the Kaplan-Meier upper limit for that share first pass a quarter? The guarantee must end
            before then.""",
        solve=first_unsafe_age,
        mistakes=[
            (
                lambda: _fans_reach(lambda km: km.survival),
                "That is where the estimate itself passes a quarter. Use the end of its interval.",
            ),
            (
                lambda: _fans_reach(lambda km: np.r_[km.interval()[0][1:], 0]),
                "At that age the upper limit is still below a quarter. Go one step on.",
            ),
            (
                lambda: _fans_reach(lambda km: km.survival - 1.96 * km.se),
                "That uses the estimate minus 1.96 standard errors, or goes one step too far. Use "
                "the interval in the table.",
            ),
            (
                lambda: _fans_reach(lambda km: km.survival - km.se),
                "That allows only one standard error. Use the 95% interval.",
            ),
            (
                lambda: _fans_reach(lambda km: np.r_[km.survival[1:], 0]),
                "That is the last step with the estimate itself below a quarter. Use its interval.",
            ),
            (b10_life, "That is the B10 life, where the estimate itself passes a tenth."),
            (
                lambda: np.quantile(cl.load("generator_fans").times, 0.25),
                "That is a quarter of the way through all 70 times, as if every fan had failed.",
            ),
            (lambda answer: answer - 1, "That is the last safe hour. Give the age of the step."),
        ],
        hint="In `cl.kaplan_meier(fans)`, which column is the worst case? What must it exceed?",
        explanation="""At most a quarter failed means $R$ above 0.75. Read down the lower limits
            to the first that is below this. It is also the lower end of
            `cl.kaplan_meier(fans).quantile(0.25)`.""",
        moral="The estimate alone would allow 8,750 hours. Twelve failures leave that much doubt.",
    ),
    Choice(
        name="hospice-slip",
        question=""""In our clinic, <<LEAVERS[story][1]>>, and we record them as censored on the
            day they leave. Kaplan-Meier is made for censored data, and we have <<n>> patients, so
            our survival curve is accurate." The curve is""",
        options=[
            "accurate, as claimed",
            "too low",
            "too high",
            "centred on the truth, but with intervals that are too narrow",
        ],
        given={"n": 5000, "story": "hospice"},
        draw=lambda rng: {"n": 500 * rng.integers(4, 21), "story": rng.choice(list(LEAVERS))},
        solve=lambda story: LEAVERS[story][0],
        mistakes=[
            (
                "a",
                "A large sample cures noise, not bias. Are the patients who leave like those who "
                "stay?",
            ),
            ("b", "It would be too low if the healthiest patients left. Who leaves here?"),
            ("c", "It would be too high if the sickest patients left. Who leaves here?"),
            (
                "d",
                "If those who leave are typical, the intervals are sound too. If they are not, the "
                "curve itself is wrong. Which is it?",
            ),
        ],
        hint="Compare the patients who leave with the rattling fans of section 1.8.",
        explanation="""Kaplan-Meier gives a censored patient the prospects of those who remain.
            These patients' prospects are <<LEAVERS[story][2]>>. The number of patients has no
            effect on bias.""",
        moral="The remedy is in the data: find out from the hospice what happened.",
    ),
    Function(
        name="restricted-mean",
        solve=restricted_mean,
        tolerance=0.01,  # room for a sum over a fine grid
        trials=[
            ([2.0, 3.0, 5.0, 7.0, 8.0], [True, False, True, False, True], 6.0),
            ([9.0, 4.0, 4.0, 1.0, 4.0, 12.0], [True, False, True, True, True, False], 12.0),
            ([3.0, 1.0, 2.0], [True, True, True], 3.0),
            ([5.0, 8.0, 2.0], [True, True, False], 4.0),
        ],
        mistakes=[
            (
                lambda times, failed, tau: np.minimum(times, tau).mean(),
                "That averages min(time, tau), which counts a survivor before tau as a failure.",
            ),
            (
                _area_to_last_failure,
                "Your area stops at the last failure. The staircase goes on, level, from there to "
                "tau.",
            ),
            (
                _area_without_first_piece,
                "The first rectangle is missing: from time 0 to the first failure, the height is "
                "1.",
            ),
        ],
        hint="The area is a row of rectangles. Their edges are 0, the failure times before "
        "`tau`, and `tau`; the first has height 1.",
        explanation="Each step keeps its height until the next failure, or until `tau`. Multiply "
        "heights by widths and add.",
        moral="Try it on the two leukaemia groups with tau = 23, to see the weeks that 6-MP adds.",
    ),
    Written(
        name="two-shortcuts",
        question=r"""Lifetimes $X$ are exponential with rate $\lambda$, so $P(X > t) =
            e^{-\lambda t}$ and the mean is $1/\lambda$. Each unit has its own censoring time $C$,
            which is exponential with rate $\mu$ and independent of $X$. We record $Y = \min(X, C)$,
            with $\delta = 1$ if $X \le C$ and $\delta = 0$ otherwise.""",
        steps=[
            "Find $P(Y > t)$, and name the law of $Y$.",
            r"""Show that $P(Y > t,\ \delta = 1) = \frac{\lambda}{\lambda + \mu}\,
            e^{-(\lambda + \mu)t}$. Deduce $P(\delta = 1)$, and that $Y$ and $\delta$ are
            independent.""",
            """One engineer averages all the recorded times. Another averages the times of the
            failures only. Find the limit of each average as the number of units grows.""",
            "Show that the sum of all the times, divided by the number of failures, tends to the "
            "true mean life.",
            r"""Construct a lifetime and a censoring time, no longer independent, that give the
            same law of $(Y, \delta)$ but a different mean life. What follows for a test of
            independence?""",
        ],
        checkpoints=[
            Number(
                name="two-shortcuts-limit",
                question="""The mean life is 30 hours and the mean censoring time is 45 hours.
                    What is the second engineer's limit, in hours?""",
                solve=mean_of_failures,
                mistakes=[
                    (30.0, "That is the true mean. Long lives are the likeliest to be censored."),
                    (45.0, "That is the mean censoring time."),
                    ((30 + 45) / 2, "The minimum of two times has a smaller mean than either."),
                    (30.0 + 45, "It is the rates that add, not the means."),
                    (45 / 75, "That is the share of units that fail."),
                    (
                        -30 * np.expm1(-45 / 30),
                        "That stops every unit at 45 hours, and averages all the times. Here each "
                        "unit has its own censoring time.",
                    ),
                    (
                        30 - 45 / np.expm1(45 / 30),
                        "That stops every unit at 45 hours. Here each has its own censoring time.",
                    ),
                    (
                        lambda answer: answer * 45 / 75,
                        "That divides the failures' total time by all the units.",
                    ),
                ],
                hint=r"If $Y$ and $\delta$ are independent, what is $E[Y \mid \delta = 1]$?",
                explanation=r"It is $1/(\lambda + \mu)$, with $\lambda = 1/30$ and $\mu = 1/45$.",
                moral="Dropping the survivors is here exactly as bad as calling them failures.",
            )
        ],
        solve=shortcuts_simulated,
        hint=r"""In (b), integrate over the lifetime $x$ from $t$ upwards: the unit fails at $x$,
            and $C$ is later. In (e), the data say nothing of what happens after censoring.""",
        explanation=r"""(a) $Y > t$ means that both times exceed $t$. By independence,
            $P(Y > t) = e^{-\lambda t}e^{-\mu t}$, so $Y$ is exponential with rate $\lambda + \mu$.

            (b) The event is $t < X \le C$. Condition on $X = x$:

            $$P(Y > t,\ \delta = 1) = \int_t^\infty \lambda e^{-\lambda x}\,e^{-\mu x}\,dx
            = \frac{\lambda}{\lambda + \mu}\,e^{-(\lambda + \mu)t}.$$

            At $t = 0$ this is $P(\delta = 1) = \lambda/(\lambda + \mu)$. So for every $t$ it equals
            $P(\delta = 1)\,P(Y > t)$, and as $\delta$ has only two values, that is independence.

            (c) By the law of large numbers, the first average tends to $E[Y] = 1/(\lambda + \mu)$.
            The second tends to $E[Y \mid \delta = 1]$, which by (b) is the same. Both are below
            $1/\lambda$, and more units do not help.

            (d) Divide the top and the bottom by the number of units $n$:

            $$\frac{\sum Y_i/n}{\sum \delta_i/n} \to
            \frac{1/(\lambda + \mu)}{\lambda/(\lambda + \mu)} = \frac1\lambda.$$

            (e) Keep $C$. Let $X' = X$ if $\delta = 1$, and $X' = C + \varepsilon$ if $\delta = 0$:
            a censored unit fails a short time $\varepsilon > 0$ after it is lost. Every record is
            unchanged, but $E[X'] = (1 + \varepsilon\mu)/(\lambda + \mu)$, which is below
            $1/\lambda$ if $\varepsilon < 1/\lambda$. The two cases give the same data, so no test
            on these data can tell them apart. Independence must be argued from how the units were
            lost.

            The code simulates a million units with the checkpoint's means. A share <<share:.2f>>
            fail. The two engineers get <<all_times:.1f>> and <<failures_only:.1f>> hours, and the
            estimate in (d) is <<per_failure:.0f>>.""",
        marks=[
            (2, "(a) The product, with independence named as the reason; the law and its rate."),
            (5, r"(b) The integral (2), its value (1), $P(\delta = 1)$ (1), the factorising (1)."),
            (3, "(c) The law of large numbers, the first limit, and the second by way of (b)."),
            (2, "(d) A ratio of two averages, and the limit of each."),
            (3, "(e) Any valid construction (2); no test can tell the cases apart (1)."),
        ],
    ),
    Written(
        name="adopt-the-drug",
        question="""A hospital will adopt 6-MP if it raises the share of patients who are still in
            remission after 18 weeks by at least 0.20. It would also like to tell patients their
            chance of a whole year in remission. The evidence is `cl.load("leukaemia_6mp")` and
            `cl.load("leukaemia_control")`, in weeks; treat the two groups as independent. One
            doctor objects: "Patients who dropped out of the drug group may have been about to
            relapse, so this trial shows nothing." Analyse the data, and advise the hospital in
            four or five sentences. Say how sure you are, and answer the doctor.""",
        checkpoints=[
            Number(
                name="adopt-the-drug-gain",
                question="By how much do you estimate that the drug raises that share?",
                solve=gain_at_18_weeks,
                mistakes=[
                    (lambda: _trial("on_drug"), "That is the drug group alone. Compare the two."),
                    (
                        lambda: _trial("worst_gain"),
                        "That counts each patient lost before week 18 as a relapse. It answers "
                        "the doctor, but it is the worst case and not the estimate.",
                    ),
                    (
                        lambda: _trial("worst_gain") + _trial("lost") / 21,
                        "That counts each patient lost before week 18 as still in remission.",
                    ),
                    (
                        lambda: _on_drug(_one_step_more, 18) - _trial("on_placebo"),
                        "That reads the drug's curve one step too far. Stop at week 18.",
                    ),
                    (
                        lambda: _on_drug(_one_step_less, 18) - _trial("on_placebo"),
                        "That reads the drug's curve one step early. Use every relapse to week 18.",
                    ),
                    (
                        lambda: _on_drug(_without_survivors, 18) - _trial("on_placebo"),
                        "That drops the censored patients. They are at risk until they leave.",
                    ),
                    (
                        lambda: _on_drug(_without_the_lost, 18) - _trial("on_placebo"),
                        "That drops those lost before week 18. They are at risk until they leave.",
                    ),
                    (
                        lambda: _trial("on_drug") / _trial("on_placebo"),
                        "That is the ratio of the two shares. The rule is about their difference.",
                    ),
                ],
                hint="Estimate $R(18)$ in each group, in a way that allows for censoring.",
                explanation="Take the difference of the two Kaplan-Meier estimates at week 18.",
                moral="That is well above 0.20, but it is an estimate from 42 patients.",
            ),
            Number(
                name="adopt-the-drug-error",
                question="What is the standard error of that estimate?",
                solve=error_of_the_gain,
                mistakes=[
                    (lambda: _trial("se_drug"), "The placebo group's estimate has an error too."),
                    (
                        lambda: np.hypot(_on_drug(_binomial_error, 18), _trial("se_placebo")),
                        "That uses the binomial formula for the drug group, as if nobody had been "
                        "lost. Use Greenwood's.",
                    ),
                    (
                        lambda: np.hypot(_on_drug(greenwood, 22), _trial("se_placebo")),
                        "That reads the drug's table one row too far. Stop at week 18.",
                    ),
                    (
                        lambda: _trial("se_drug") + _trial("se_placebo"),
                        "It is variances that add, not standard errors.",
                    ),
                    (
                        lambda: np.sqrt(_trial("se_drug") ** 2 - _trial("se_placebo") ** 2),
                        "The variances add, even when the estimates are subtracted.",
                    ),
                ],
                hint="What is the variance of a difference of two independent estimates?",
                explanation="Add the two Greenwood variances at week 18, and take the square root.",
                moral="Now write your advice, and only then read the model answer.",
            ),
        ],
        solve=trial_analysis,
        hint="""Compare the two curves at one time, with an interval for the difference. Then
            suppose that the doctor is entirely right, and work it out again.""",
        explanation=r"""In the drug group <<survivors>> times are censored, so plain shares and
            averages would mislead. Kaplan-Meier gives $\hat R(18) = <<on_drug:.3f>>$ on the drug
            (se <<se_drug:.3f>>) and <<on_placebo:.3f>> on placebo (se <<se_placebo:.3f>>). The
            gain is <<gain:.2f>>. The variances add, so its standard error is <<se:.3f>>, and an
            approximate 95% interval is <<low:.2f>> to <<high:.2f>>.

            That assumes that the patients who left were typical. The data cannot test this, but
            they can bound the harm. Only the <<lost>> patients lost before week 18 matter. If all
            of them relapsed at once, the gain would be <<worst_gain:.2f>>, with a lower end of
            <<worst_low:.2f>>.

            **Advice.** Adopt the drug. We estimate that it raises the share in remission at 18
            weeks by <<gain:.2f>>, and the whole interval, <<low:.2f>> to <<high:.2f>>, is above the
            0.20 required. Even if the doctor is right about every patient who left, the drug still
            shows a benefit, though we could no longer be sure that it reaches 0.20; so find out
            why those <<lost>> left. Give no figure for a year, because nobody was followed beyond
            week <<last_seen>>.

            *A check that you were not asked for.* With groups this small, the level is rough. In
            simulated trials like this one (not in the code below), the lower end is above the true
            gain about 6% of the time, in place of 2.5%. The advice stands: if the true gain were
            only 0.20, fewer than 2% of trials would give a lower end as high as ours.""",
        marks=[
            (3, "A method that allows for censoring, and both estimates at week 18."),
            (3, "The standard error of the difference, and an interval for it."),
            (2, "The rule is compared with the interval, and not with the estimate alone."),
            (3, "The assumption about censoring is stated (1), and the worst case computed (2)."),
            (2, "No figure for a year, with the reason."),
            (2, "Clear advice that follows from the analysis. More cautious advice may earn both."),
        ],
    ),
]
