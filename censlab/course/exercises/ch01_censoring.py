"""Answers for chapter 1."""

import numpy as np

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number
from censlab.inputs import Flags, Floats


def chance_of_no_failure() -> float:
    one_survives = np.exp(-300 / 2000)
    return one_survives**10


def expected_length() -> float:
    running = np.arange(20, 12, -1)  # 20, 19, ..., 13
    return 500 * np.sum(1 / running)


def reliability_at_10() -> float:
    at_risk, failures = np.array([8, 6, 3]), np.array([1, 2, 1])  # at times 3, 6 and 9
    return np.prod(1 - failures / at_risk)


def greenwood_at_10() -> float:
    at_risk, failures = np.array([8, 6, 3]), np.array([1, 2, 1])
    estimate = np.prod(1 - failures / at_risk)
    return estimate * np.sqrt(np.sum(failures / (at_risk * (at_risk - failures))))


def b10_life() -> int:
    km = cl.kaplan_meier(cl.load("generator_fans"))
    return int(km.times[km.survival <= 0.9][0])


def restricted_mean(times: Floats, failed: Flags, tau: float) -> float:
    km = cl.kaplan_meier(cl.Sample(times, failed))
    before = km.times < tau
    edges = np.r_[0, km.times[before], tau]
    heights = np.r_[1, km.survival[before]]
    return np.sum(heights * np.diff(edges))


def _b10_of(times: Floats) -> int:
    return int(np.quantile(times, 0.1, method="inverted_cdf"))


def _b10_without_survivors() -> int:
    fans = cl.load("generator_fans")
    return _b10_of(fans.times[fans.failed])


def _last_time_above() -> int:
    km = cl.kaplan_meier(cl.load("generator_fans"))
    return int(km.times[km.survival > 0.9][-1])


def _area_to_last_failure(times: Floats, failed: Flags, tau: float) -> float:
    return restricted_mean(times, failed, times[failed & (times <= tau)].max(initial=0))


def _area_without_first_piece(times: Floats, failed: Flags, tau: float) -> float:
    return restricted_mean(times, failed, tau) - min(times[failed].min(), tau)


EXERCISES = [
    Choice(
        name="name-the-scheme",
        solve=lambda: "b",
        mistakes=[
            (
                lambda: "a",
                "1,000 hours is a round number, but nobody chose it. What did the contract fix "
                "before the test began?",
            ),
            (
                lambda: "c",
                "The stopping time was random, but all the survivors share it. Under random "
                "censoring each unit has a time of its own.",
            ),
            (
                lambda: "d",
                "Truncated units are never seen or counted. Here we know that 30 lamps were still "
                "burning.",
            ),
        ],
        hint="If the test were repeated, which would be the same again: the 10 failures or the "
        "1,000 hours?",
        explanation="The contract fixed $r = 10$ in advance and left the length of the test to "
        "chance. That is Type II censoring.",
        moral="The scheme is set by the rule for stopping, not by the numbers that came out.",
    ),
    Number(
        name="empty-test",
        solve=chance_of_no_failure,
        mistakes=[
            (
                lambda: np.exp(-0.15),
                "That is the chance that one unit survives. All ten must.",
            ),
            (
                lambda: 1 - chance_of_no_failure(),
                "That is the chance of at least one failure.",
            ),
            (
                lambda: 0.85**10,
                "You have taken 300 / 2,000 as the chance that a unit fails. That is only an "
                "approximation: use R(t) = exp(-t / mean).",
            ),
        ],
        hint="Find $R(300)$ for one unit. The ten units are independent.",
        explanation=r"""The number of failures is binomial, so
            $P(r = 0) = R(\tau)^n = e^{-n\tau/\theta}$.""",
        moral="More than one such test in five sees no failure, a risk that Type II never runs.",
    ),
    Number(
        name="test-length",
        solve=expected_length,
        mistakes=[
            (
                lambda: 500 * np.sum(1 / np.arange(1, 21)),
                "That is the wait for all 20 to fail. Add only the first eight waits.",
            ),
            (
                lambda: 8 * 500 / 20,
                "You have kept 20 parts running throughout, as if each failure were replaced. "
                "After each failure there is one fewer.",
            ),
            (
                lambda: 500 * np.sum(1 / np.arange(12, 21)),
                "That sum has nine waits in it. Before the eighth failure, n - r + 1 parts are "
                "running.",
            ),
        ],
        hint=r"With $m$ parts running, the next failure takes $\theta/m$ on average.",
        explanation=r"""The eight waits have 20, 19, ..., 13 parts running, so
            $E[x_{(8)}] = 500\,(1/20 + 1/19 + \dots + 1/13)$.""",
        moral="Twelve extra parts give the same eight failures in less than a fifth of the time.",
    ),
    Number(
        name="km-on-paper",
        solve=reliability_at_10,
        mistakes=[
            (
                lambda: 7 / 8 * 3 / 5 * 2 / 3,
                "Check the tie. The unit marked 6+ was still running at time 6, so it is at risk "
                "there.",
            ),
            (
                lambda: 1 - reliability_at_10(),
                "That is the estimated share that has failed by time 10. R is the share left.",
            ),
            (
                lambda: 4 / 8,
                "That counts every survivor as having lived beyond 10, but two were lost before "
                "then. They must leave the number at risk.",
            ),
            (
                lambda: 2 / 8,
                "That treats the survivors as failures. A survivor lowers the number at risk, but "
                "makes no step.",
            ),
            (
                lambda: 1 / 5,
                "That drops the survivors altogether. They count as at risk for as long as they "
                "were watched.",
            ),
        ],
        hint="There are three failure times before 10. At each, count the units whose time is "
        "that late or later.",
        explanation=r"""At times 3, 6 and 9 there are 8, 6 and 3 units at risk, so
            $\hat R(10) = \frac78 \cdot \frac46 \cdot \frac23$.""",
        moral="It lies between 2/8 and 4/8, the answers if both lost units had failed, or neither.",
    ),
    Number(
        name="greenwood-on-paper",
        solve=greenwood_at_10,
        mistakes=[
            (
                lambda: greenwood_at_10() ** 2,
                "That is the variance. Take its square root.",
            ),
            (
                lambda: greenwood_at_10() / reliability_at_10(),
                "That is the standard error of ln R. One step remains, to get back to R itself.",
            ),
            (
                lambda: np.sqrt(reliability_at_10() * (1 - reliability_at_10()) / 8),
                "That is the binomial formula with n = 8, which supposes that all eight were "
                "watched until time 10.",
            ),
        ],
        hint=r"Add $d_j/(n_j(n_j - d_j))$ over the same three failure times as in exercise 4.",
        explanation=r"""The sum is $\frac1{8\cdot7} + \frac2{6\cdot4} + \frac1{3\cdot2}$. Multiply
            its square root by $\hat R(10)$.""",
        moral="The last step, with only three at risk, supplies most of the variance.",
    ),
    Number(
        name="fans-b10",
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
    Choice(
        name="hospice-slip",
        solve=lambda: "c",
        mistakes=[
            (
                lambda: "a",
                "A large sample cures noise, not bias. Are the patients who leave like those who "
                "stay?",
            ),
            (
                lambda: "b",
                "It would be too low if the healthiest patients left. Whose deaths are missing "
                "from these records?",
            ),
            (
                lambda: "d",
                "The trouble is in the curve itself. What future does Kaplan-Meier assume for a "
                "patient who leaves?",
            ),
        ],
        hint="Compare the patients who leave with the rattling fans of section 1.8.",
        explanation="Kaplan-Meier gives a censored patient the prospects of those who remain. "
        "These patients' prospects are far worse, so deaths go uncounted and the curve is too "
        "high, however many patients there are.",
        moral="The remedy is in the data: find out from the hospice what happened.",
    ),
    Function(
        name="restricted-mean",
        solve=restricted_mean,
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
]
