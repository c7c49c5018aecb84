"""Answers for chapter 4."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import integrate, optimize, special, stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Formula, Function, Number, Written
from censlab.inputs import Flags, Floats

Hazard = Callable[[float], float]


def lasts(a: float, b: float, t: float) -> float:
    cumulative = a * t + b * t**2 / 2
    return np.exp(-cumulative)


def guarantee(shape: float, mean: float, percent: float) -> float:
    scale = mean / special.gamma(1 + 1 / shape)
    return scale * (-np.log(1 - percent / 100)) ** (1 / shape)


def one_more_year(alpha: float, beta: float, age: float) -> float:
    bearing = cl.weibull(shape=alpha, scale=beta)
    return bearing.sf(age + 1) / bearing.sf(age)


def reaches_85() -> float:
    dying = cl.load("us_life_table")["female"]
    return np.prod(1 - dying[65:85])  # ages 65 to 84


def yearly_risks(n: int, failures: Floats) -> Floats:
    at_start = n - np.cumsum(failures) + failures
    return failures / at_start


def pattern(n: int, failures: Floats) -> str:
    changes = np.diff(yearly_risks(n, failures))
    if np.all(np.abs(changes) < 0.005):
        return "b"
    return "a" if np.all(changes < 0) else "c" if np.all(changes > 0) else "d"


def cumulative_hazard(times: Floats, failed: Flags, t: float) -> float:
    return sum(1 / np.sum(times >= x) for x in times[failed & (times <= t)])


def shortest_burn_in() -> float:
    chip = cl.weibull(shape=0.5, scale=1_000_000)
    return optimize.brentq(lambda b: chip.sf(b + 1000) / chip.sf(b) - 0.98, 0, 10_000)


def mean_life(h: Hazard) -> float:
    def reliability(t: float) -> float:
        return np.exp(-integrate.quad(h, 0, t)[0])

    return integrate.quad(reliability, 0, np.inf)[0]


def lost_in_burn_in() -> float:
    return 1 - 3**-0.4


def crowd_simulated() -> dict[str, float]:
    rng = np.random.default_rng(1)
    rates = rng.gamma(0.4, 1, 1_000_000)  # k = 1, so the burn-in lasts 2
    sold = rng.exponential(1, rates.size) > 2 * rates
    return {"lost": 1 - sold.mean(), "ratio": rates[sold].mean() / rates.mean()}


def two_bands() -> dict[str, float]:
    records = cl.load("shock_absorbers")
    km, failed = records["time"], records["event"] == 1
    early, late = np.sum(failed & (km <= 15_000)), np.sum(failed & (km > 15_000))
    early_km = np.minimum(km, 15_000).sum()
    late_km = km.sum() - early_km
    ratio, se = (late / late_km) / (early / early_km), np.sqrt(1 / early + 1 / late)
    return {
        "early": early,
        "late": late,
        "early_km": early_km,
        "late_km": late_km,
        "ratio": ratio,
        "se": se,
        "low": ratio * np.exp(-1.96 * se),
        "high": ratio * np.exp(1.96 * se),
        "p": stats.binom(early + late, late_km / km.sum()).sf(late - 1),
        "last": km.max(),
    }


def hazard_ratio() -> float:
    return two_bands()["ratio"]


def constant_hazard() -> float:
    shape, scale, t = 1, 250, 100  # any t gives the same
    return shape / scale * (t / scale) ** (shape - 1)


def _b_life(shape: float, mean: float, percent: float) -> float:
    """With the mean taken for the scale."""
    return cl.weibull(shape=shape, scale=mean).ppf(percent / 100)


def _dying(sex: str, end: int, start: int = 65) -> Floats:
    return cl.load("us_life_table")[sex][start:end]


def _mean_without_inner_integral(h: Hazard) -> float:
    return integrate.quad(lambda t: np.exp(-h(t) * t), 0, np.inf)[0]


def _ratio_by_last_record() -> float:
    """With all of an absorber's distance put in the band where its record ends."""
    km = cl.load("shock_absorbers")["time"]
    return (6 / km[km > 15_000].sum()) / (5 / km[km <= 15_000].sum())


def _ratio_without_early_running() -> float:
    """With the first 15,000 km of the absorbers that went further left out."""
    km = cl.load("shock_absorbers")["time"]
    return (6 / two_bands()["late_km"]) / (5 / km[km <= 15_000].sum())


def _five_years(rng: Generator) -> dict[str, Any]:
    """Whatever the hazard does, fewer units fail in the second year than in the first."""
    steps = [[0, -3, -5, -7, -8], [0, 0, 0, 0, 0], [0, 2, 5, 9, 14], [0, -8, -10, -6, 2]]
    n, risks = 1000 * rng.integers(4, 21), (rng.integers(18, 31) + rng.choice(steps)) / 100
    return {"n": n, "failures": np.round(n * risks * np.cumprod(np.r_[1, 1 - risks[:-1]]))}


def _few_records(rng: Generator) -> dict[str, Any]:
    n = rng.integers(7, 11)
    times = np.sort(rng.choice(np.arange(2, 40), n, replace=False))
    return {"times": times, "failed": rng.random(n) < 0.6, "t": 5 * rng.integers(4, 8)}


def _several_steps(times: Floats, failed: Flags, t: float) -> bool:
    seen = failed[times <= t]
    return bool(t not in times and t < times.max() and seen.sum() >= 3 and not seen[:3].all())


def _at_risk(times: Floats, failed: Flags, t: float) -> Floats:
    return np.array([np.sum(times >= x) for x in times[failed & (times <= t)]])


EXERCISES = [
    Number(
        name="linear-hazard",
        question=r"""A seal has hazard $h(t) = <<a>> + <<b>>\,t$ per year at age $t$ years. What is
            the probability that it lasts <<t>> years?""",
        given={"a": 0.02, "b": 0.06, "t": 5},
        draw=lambda rng: {
            "a": rng.integers(2, 10) / 100,
            "b": rng.integers(1, 9) / 100,
            "t": rng.integers(3, 9),
        },
        sensible=lambda answer: 0.1 < answer < 0.8,
        solve=lasts,
        probability=True,
        mistakes=[
            (lambda answer: -np.log(answer), "That is the cumulative hazard H. One step remains."),
            (
                lambda a, b, t: np.exp(-(a + b * t) * t),
                "That uses the hazard at age <<t>> for all the years. Integrate it.",
            ),
            (
                lambda a, b, t: np.exp(-a - b * t),
                "That is exp(-h). The exponent must be the cumulative hazard H.",
            ),
            (
                lambda answer: 1 + np.log(answer),
                "That is 1 - H, which is close to R only when H is small.",
            ),
            (lambda answer: 1 - answer, "That is the chance of failing within <<t>> years."),
            (
                lambda a, b, t: lasts(a, 2 * b, t),
                "That has lost a half: the integral of t is t squared over 2.",
            ),
            (lambda a, b, t: a + b * t, "That is the hazard at age <<t>>, which is a rate."),
            (lambda a, b, t: 1 - a - b * t, "That is 1 - h. A hazard is not a probability."),
            (lambda a, b, t, answer: (a + b * t) * answer, "That is the density, h times R."),
            (lambda a, t: lasts(a, 0, t), "That leaves out the part of the hazard that grows."),
            (lambda b, t: lasts(0, b, t), "That leaves out the constant part of the hazard."),
            (lambda a, b, t: lasts(a / t, b, t), "The constant part must be integrated too."),
        ],
        hint="Integrate $h$ from 0 to <<t>>.",
        explanation=r"$H(t) = <<a>>\,t + <<b / 2>>\,t^2$, so $R(<<t>>) = "
        r"e^{-<<-np.log(answer)>>}$.",
        moral="This is a constant hazard plus a Weibull one with shape 2: two causes of failure.",
    ),
    Number(
        name="mean-is-not-scale",
        question=r""""A belt's life is Weibull with shape <<shape>> and mean <<mean>> hours. So
            $\eta = <<mean:d>>$, and <<percent>>% of belts have failed by
            <<_b_life(shape, mean, percent)>> hours." Find the correct age by which <<percent>>%
            have failed, in hours. (`special.gamma` computes $\Gamma$.)""",
        given={"shape": 2, "mean": 5000, "percent": 10},
        draw=lambda rng: {
            "shape": rng.choice([1.5, 2, 2.5, 3, 4]),
            "mean": 500 * rng.integers(4, 21),
            "percent": rng.choice([5, 10, 20]),
        },
        solve=guarantee,
        mistakes=[
            (
                lambda answer, shape, percent: (
                    answer * (percent / 100 / -np.log(1 - percent / 100)) ** (1 / shape)
                    if percent > 5
                    else None
                ),
                "That sets H equal to the share failed. The right value is H = -ln(1 - p).",
            ),
            (_b_life, "That is the argument's value. The scale equals the mean only at shape 1."),
            (
                lambda shape, mean: mean / special.gamma(1 + 1 / shape),
                "That is the scale. Now find the quantile.",
            ),
            (
                lambda answer, shape: answer * special.gamma(1 + 1 / shape) ** 2,
                "The mean is the scale times the gamma factor, so divide the mean by it.",
            ),
            (
                lambda shape, mean, percent: guarantee(shape, mean, 100 - percent),
                "At that age <<percent>>% are still working.",
            ),
            (
                lambda shape, mean, percent: guarantee(1, mean, percent),
                "That is for an exponential life.",
            ),
            (
                lambda answer, shape, percent: (
                    answer * (-np.log(1 - percent / 100)) ** (shape - 1 / shape)
                ),
                "The power is one over the shape.",
            ),
            (
                lambda answer, shape, percent: (
                    answer * (-np.log(1 - percent / 100)) ** (1 - 1 / shape)
                ),
                "That is the scale times H. Raise H to the power one over the shape first.",
            ),
            (
                lambda answer, shape: answer / shape,
                "The factor is the gamma function of 1 + 1/shape.",
            ),
            (
                lambda mean, percent: mean * percent / 100,
                "That is a share of the mean, not a quantile.",
            ),
        ],
        hint="Find the scale from the mean, and then solve $F(t) = <<percent / 100>>$.",
        explanation=r"""The mean is $\eta\,\Gamma(1 + 1/\beta)$, so the scale is
            <<mean / special.gamma(1 + 1 / shape):,.0f>> hours. The age is
            $\eta\,[-\ln(1 - p)]^{1/\beta}$, with $p = <<percent / 100>>$.""",
        moral="For a shape below 1 the same slip goes the other way, and promises too much.",
    ),
    Number(
        name="one-more-year",
        question=r"""A handbook writes $F(t) = 1 - \exp[-(t/\beta)^\alpha]$, and gives
            $\alpha = <<alpha>>$ and $\beta = <<beta>>$ years for a bearing. One such bearing has
            run for <<age>> years. What is the probability that it lasts one year more?""",
        given={"alpha": 2.5, "beta": 4, "age": 3},
        draw=lambda rng: {
            "alpha": rng.integers(3, 9) / 2,
            "beta": rng.integers(3, 9),
            "age": rng.integers(2, 8),
        },
        sensible=lambda answer: 0.2 < answer < 0.9,
        solve=one_more_year,
        probability=True,
        mistakes=[
            (
                lambda alpha, beta, age: one_more_year(beta, alpha, age),
                "The shape and the scale are exchanged. Go by their places in the formula, not by "
                "the letters.",
            ),
            (
                lambda alpha, beta, age: np.exp(-(((age + 1) / beta) ** alpha)),
                "That is the chance that a new bearing lasts <<age + 1>> years. This one has "
                "already survived <<age>>.",
            ),
            (
                lambda alpha, beta: one_more_year(alpha, beta, 0),
                "That is a new bearing's first year. Only the exponential forgets its age.",
            ),
            (
                lambda alpha, beta, age: np.exp(-((age / beta) ** alpha)),
                "That is the chance of reaching its present age.",
            ),
            (
                lambda answer, alpha, beta, age: (1 - answer) * np.exp(-((age / beta) ** alpha)),
                "That is the chance that a new bearing fails in that year. Divide one R "
                "by another.",
            ),
            (
                lambda answer, alpha, beta, age: (
                    1 - (1 - answer) * np.exp(-((age / beta) ** alpha))
                ),
                "That does not allow for its having survived so far. Divide one R by another.",
            ),
            (
                lambda alpha, beta, age: np.exp(-alpha / beta * (age / beta) ** (alpha - 1)),
                "That holds the hazard at its present value, but it rises during the year.",
            ),
            (
                lambda alpha, beta, age: 1 - alpha / beta * (age / beta) ** (alpha - 1),
                "That is 1 - h. A hazard is a rate, and not a probability.",
            ),
            (lambda beta: np.exp(-1 / beta), "That leaves out the shape."),
        ],
        hint="The power is the shape, whatever it is called. You need $R(<<age + 1>>)/R(<<age>>)$.",
        explanation=r"""Here $\alpha$ is the shape and $\beta$ the scale, the opposite of this
            book's $\beta$. The chance is
            $\exp[-(<<age + 1>>/<<beta>>)^{<<alpha>>} + (<<age>>/<<beta>>)^{<<alpha>>}]$.""",
        moral="A new bearing gets through a year 97 times in 100, so this one is well worn.",
    ),
    Number(
        name="reach-85",
        solve=reaches_85,
        probability=True,
        mistakes=[
            (
                lambda: np.exp(-_dying("female", 85).sum()),
                "The table holds probabilities, not hazards. A year's chance of surviving is 1 "
                "- q.",
            ),
            (
                lambda: np.prod(1 - _dying("female", 86)),
                "That includes the year after her 85th birthday. There are 20 years to survive.",
            ),
            (
                lambda: np.prod(1 - cl.load("us_life_table")["female"][:85]),
                "That is the chance from birth. She has already reached 65.",
            ),
            (
                lambda: 1 - _dying("female", 85).sum(),
                "The yearly risks cannot be added, since each applies only to those still alive. "
                "Multiply the chances of surviving.",
            ),
            (
                lambda: np.prod(1 - _dying("male", 85)),
                "That is the figure for men.",
            ),
            (lambda: np.prod(1 - _dying("female", 84)), "She must survive the year at age 84 too."),
            (lambda: np.prod(1 - _dying("female", 86, 66)), "Start with the year at age 65."),
            (lambda: np.prod(1 - _dying("female", 85, 66)), "That leaves out the year at age 65."),
            (lambda: 1 - _dying("female", 86)[-1], "That is for one year only."),
            (lambda: (1 - _dying("female", 66)[0]) ** 20, "Her risk does not stay as it is at 65."),
            (
                lambda: (1 - _dying("female", 86)[-1]) / (1 - _dying("female", 66)[0]),
                "1 - q is the chance of surviving one year. It is not R.",
            ),
        ],
        hint="She must survive each year from age 65 to age 84.",
        explanation=r"$R(85)/R(65)$ is the product of $1 - q$ over the twenty years between.",
        moral="This is the same product of conditional chances as the Kaplan-Meier estimate.",
    ),
    Choice(
        name="read-the-ageing",
        question="""A firm installs <<n>> pumps on one day, and replaces none. In the first five
            years the numbers that fail are <<failures>>. An engineer says: "Fewer failed in the
            second year than in the first, so the pumps are getting safer." From year to year, the
            average hazard""",
        options=[
            "falls throughout",
            "stays about level",
            "rises throughout",
            "falls and then rises",
        ],
        given={"n": 10_000, "failures": [2500, 2025, 1642, 1303, 987]},
        draw=_five_years,
        solve=pattern,
        mistakes=[
            ("a", "Fewer can fail just because fewer are left. Divide by the number running."),
            ("b", "Then the same share of those running would fail each year. Does it?"),
            ("c", "Then the share of those running that fail would grow each year. Does it?"),
            ("d", "Then the share of those running that fail would be least in a middle year."),
        ],
        hint="Find how many pumps are running at the start of each year.",
        explanation=r"""Divide each year's failures by the number running at its start. The shares
            $q$ are <<yearly_risks(n, failures):.2f>>, and the average hazard, $-\ln(1 - q)$, rises
            and falls with $q$.""",
        moral="The counts follow the density. Here it falls while the hazard rises.",
    ),
    Number(
        name="hazard-on-paper",
        question="""The records of <<len(times)>> units are <<marked(times, failed)>>, where + marks
            a survivor. Find the Nelson-Aalen estimate of $H(<<t>>)$.""",
        given={
            "times": [4, 7, 9, 12, 15, 18, 23, 26],
            "failed": [True, False, True, True, False, True, False, True],
            "t": 20,
        },
        draw=_few_records,
        sensible=_several_steps,
        solve=cumulative_hazard,
        mistakes=[
            (
                lambda times, failed, t: -np.log(1 - 1 / _at_risk(times, failed, t)).sum(),
                "That is minus the logarithm of Kaplan-Meier. Nelson-Aalen adds the shares.",
            ),
            (
                lambda times, failed, t: np.prod(1 - 1 / _at_risk(times, failed, t)),
                "That is the Kaplan-Meier estimate of R.",
            ),
            (lambda answer: np.exp(-answer), "That is an estimate of R. The question asks for H."),
            (
                lambda times, failed, t: np.sum(failed & (times <= t)) / len(times),
                "Divide each failure by the number at risk then, not by the number that started.",
            ),
            (
                lambda times, failed, t: cumulative_hazard(times, failed | True, t),
                "That counts the survivors as failures.",
            ),
            (
                lambda times, failed, t: cumulative_hazard(times[failed], failed[failed], t),
                "That drops the survivors. They are at risk until they leave.",
            ),
            (
                lambda times, failed, t: np.sum(
                    1 / (len(times) - np.arange(np.sum(failed & (times <= t))))
                ),
                "A survivor is no longer at risk once it has left.",
            ),
            (
                lambda times, failed, t: np.sum(1 / (_at_risk(times, failed, t) - 1)),
                "The unit that fails is one of those at risk.",
            ),
            (
                lambda times, failed, t: 1 / _at_risk(times, failed, t)[-1],
                "That is the last step alone. Add all the steps up to <<t>>.",
            ),
            (
                lambda times, failed, t: (
                    cumulative_hazard(times, failed, np.inf) if failed[times > t].any() else None
                ),
                "That includes failures after <<t>>.",
            ),
        ],
        hint="At each failure up to <<t>>, count the units whose time is at least that long.",
        explanation="""The numbers at risk at the failures are <<_at_risk(times, failed, t)>>. Add
            their reciprocals.""",
        moral="So R(20) is about exp(-0.825) = 0.44. Kaplan-Meier gives 0.39.",
    ),
    Number(
        name="burn-in-length",
        solve=shortest_burn_in,
        mistakes=[
            (
                lambda: 1e6 * np.log(0.98) ** 2,
                "That is the age by which 2% have failed. You need the chance of a further 1,000 "
                "hours, given survival so far.",
            ),
            (
                lambda: (0.5 / -np.log(0.98)) ** 2,
                "That holds the hazard at its value at the end of burn-in, but it goes on "
                "falling. Use the change in H.",
            ),
            (lambda answer: answer + 1000, "That includes the customer's 1,000 hours."),
            (lambda answer: answer**0.5, "That is the square root of b. Square it."),
            (
                lambda: ((1000 - 20**2) / 40) ** 2,
                "That sets the change in H to 0.02. It must be -ln 0.98.",
            ),
            (
                lambda: (0.5 / -np.log(0.98)) ** 2 - 500,
                "That uses the hazard in the middle of the mission. Use the change in H.",
            ),
        ],
        hint=r"Solve $H(b + 1000) - H(b) = -\ln 0.98$, by algebra or with `optimize.brentq`.",
        explanation=r"""The condition is $\sqrt{b + 1000} - \sqrt b = d$, with $d = -1000\ln 0.98$.
            Moving $\sqrt b$ across and squaring gives $\sqrt b = (1000 - d^2)/(2d)$.""",
        moral="Nine days in the factory cut the customer's risk from 3.1% to 2%.",
    ),
    Function(
        name="hazard-to-mean",
        solve=mean_life,
        tolerance=5e-4,
        trials=[
            (Formula("h(t) = 0.5", lambda t: 0.5),),
            (Formula("h(t) = 0.005", lambda t: 0.005),),
            (Formula("h(t) = 2t", lambda t: 2 * t),),
            (Formula("h(t) = 0.1 + 0.03 t^2", lambda t: 0.1 + 0.03 * t**2),),
        ],
        mistakes=[
            (
                _mean_without_inner_integral,
                "That takes H(t) to be h(t) times t, which holds only for a constant hazard.",
            ),
            (
                lambda h: integrate.quad(lambda t: np.exp(-h(t) * t / 2), 0, np.inf)[0],
                "That takes H(t) to be half of h(t) times t. Integrate h.",
            ),
            (lambda h: 1 / h(1), "One over the hazard is the mean only if the hazard is constant."),
            (lambda h: 1.0, "That is the area under the density. You need the area under R."),
        ],
        hint="""There are two integrals, one inside the other: $H$ from $h$, then the area
            under $e^{-H}$.""",
        explanation=r"$R(t) = \exp[-\int_0^t h]$, and the mean is $\int_0^\infty R$.",
        moral="Choose a unit in which lives are not huge: quad fails on a mean of a million.",
    ),
    Written(
        name="younger-crowd",
        question=r"""Each unit has a constant hazard $\Lambda$ of its own, which is drawn from a law
            with positive, finite variance. So $P(X > t \mid \Lambda) = e^{-\Lambda t}$. Let $R$ and
            $h$ be the reliability and the hazard of a unit picked at random. You may differentiate
            inside an expectation.""",
        steps=[
            r"""Write $R(t)$ as an expectation, and show that $h(t) = E[\Lambda \mid X > t]$.""",
            r"""Show that $h'(t) = -\operatorname{Var}(\Lambda \mid X > t)$. What follows?""",
            r"""Let $\Lambda$ be gamma with shape $\alpha$ and rate $k$, so that its density is
            $k^\alpha\lambda^{\alpha-1}e^{-k\lambda}/\Gamma(\alpha)$. Show that
            $R(t) = (1 + t/k)^{-\alpha}$, and find $h$.""",
            """Find the burn-in that divides the hazard by $m$, and the share of units that it
            destroys.""",
            """A rival says that all the units are alike, and that each really improves with age.
            Can a sample of lifetimes decide between you? What could?""",
        ],
        checkpoints=[
            Number(
                name="younger-crowd-lost",
                question=r"""With $\alpha = 0.4$, what share of the units is lost in a burn-in that
                    cuts the hazard to a third?""",
                solve=lost_in_burn_in,
                probability=True,
                mistakes=[
                    (3**-0.4, "That is the share that survives."),
                    (2 / 3, "That is the share of the hazard that has gone, not of the units."),
                    (1 - 4**-0.4, "A burn-in of 3k cuts the hazard to a quarter."),
                    (1 - 2**-0.4, "That takes b = k, or drops the 1 from 1 + b/k."),
                    (0.4 * np.log(3), "That is the cumulative hazard. One step remains."),
                    (1 - np.exp(-0.8), "That holds the hazard at its first value."),
                    (1 - 3**-1.4, "The power in R is alpha. It is the density that has alpha + 1."),
                ],
                hint=r"Solve $h(b) = h(0)/3$ for $b$, and put that into $R$.",
                explanation=r"$b = 2k$, so the share lost is $1 - 3^{-\alpha}$.",
                moral="The rate k sets how long the burn-in takes, but not how many units "
                "it costs.",
            )
        ],
        solve=crowd_simulated,
        hint=r"""By Bayes' rule, $E[g(\Lambda) \mid X > t] = E[g(\Lambda)e^{-\Lambda t}]/R(t)$. In
            (c), compare the integral with a gamma density of another rate.""",
        explanation=r"""(a) Average over $\Lambda$: $R(t) = E[e^{-\Lambda t}]$, so
            $f = -R' = E[\Lambda e^{-\Lambda t}]$. By Bayes' rule, the survivors' law of $\Lambda$
            is the original one weighted by $e^{-\Lambda t}/R(t)$. So $h = f/R$ is their mean of
            $\Lambda$.

            (b) By the quotient rule,

            $$h' = \frac{f'}{R} + \left(\frac fR\right)^2
            = -E[\Lambda^2 \mid X > t] + E[\Lambda \mid X > t]^2.$$

            That is minus a variance. So the hazard of every such mixture falls, though no unit's
            does.

            (c) The integral of $\lambda^{\alpha-1}e^{-(k+t)\lambda}$ is
            $\Gamma(\alpha)/(k + t)^\alpha$, so $R = k^\alpha/(k + t)^\alpha$. Then
            $H = \alpha\ln(1 + t/k)$ and $h = \alpha/(k + t)$.

            (d) $h(b) = h(0)/m$ gives $b = (m - 1)k$. The share lost is $1 - R(b) = 1 -
            m^{-\alpha}$.

            (e) No. If every unit had the hazard $\alpha/(k + t)$, the lifetimes would have exactly
            the same law. It takes other evidence: a measurement on new units that predicts their
            lives, or several lives from each unit, where a repair makes it as it was when new. In
            a mixture, a unit with one short life tends to have another.

            The code simulates a million units at the checkpoint. A share <<lost:.3f>> is lost, and
            the survivors' mean rate is <<ratio:.2f>> of the original.""",
        marks=[
            (3, "(a) $R$ and $f$ as expectations (2), and the conditional mean (1)."),
            (4, "(b) The derivative (2), the variance (1), and the conclusion (1)."),
            (3, "(c) The integral (2), and the hazard (1)."),
            (2, "(d) The length, and the share lost."),
            (3, "(e) The two accounts give one law (2); any evidence that separates them (1)."),
        ],
    ),
    Written(
        name="replace-the-absorbers",
        question=r"""A supplier quotes an MTBF of 57,000 km for its shock absorbers, and says: "They
            fail at random, so it is useless to replace one that works." A fleet manager will
            replace them at 15,000 km if their average hazard beyond that distance is at least twice
            that before it. She also asks what share would reach 57,000 km. The records are in
            `d = cl.load("shock_absorbers")`: `d["time"]` is in km, and `d["event"]` is 1 for a
            failure. Draw a suitable picture, judge the supplier's claim, and advise the manager.
            You may use that the logarithm of a hazard estimated from $r$ failures is roughly
            normal, with variance $1/r$.""",
        checkpoints=[
            Number(
                name="replace-the-absorbers-ratio",
                question="""Estimate the hazard beyond 15,000 km divided by the hazard before it,
                    taking each as constant.""",
                solve=hazard_ratio,
                mistakes=[
                    (
                        6 / 5,
                        "That compares the counts. Divide each by the distance run in its band.",
                    ),
                    (
                        (6 / 19) / (5 / 38),
                        "That divides by units. Divide by the distance they ran.",
                    ),
                    (
                        _ratio_by_last_record,
                        "An absorber that passed 15,000 km ran in both bands. Split its distance.",
                    ),
                    (
                        _ratio_without_early_running,
                        "An absorber that passed 15,000 km also adds 15,000 km to the first band.",
                    ),
                    (
                        lambda: (
                            _ratio_by_last_record()
                            * hazard_ratio()
                            / _ratio_without_early_running()
                        ),
                        "Only the distance beyond 15,000 km belongs to the second band.",
                    ),
                    (
                        (6 / 13_100) / (5 / 15_000),
                        "That divides by the bands' widths. Fewer absorbers ran in the second.",
                    ),
                ],
                hint="In each band, divide the failures by the total distance run in that band.",
                explanation="Each absorber adds up to 15,000 km to the first band, and the rest of "
                "its distance to the second.",
                moral="That is well above 2, but it rests on 11 failures.",
            )
        ],
        solve=two_bands,
        hint="""Plot the Nelson-Aalen estimate. Then find an interval for the ratio on the
            logarithmic scale, and compare it with 1 and with 2.""",
        explanation=r"""The Nelson-Aalen staircase is flat at first and then bends upwards, where a
            constant hazard would give a straight line. Up to 15,000 km there are <<early>> failures
            in <<early_km:,.0f>> km of running, and beyond it <<late>> in <<late_km:,.0f>>. The
            ratio of the hazards is <<ratio:.1f>>.

            The variances of the two logarithms add, so the logarithm of the ratio has standard
            error <<se:.2f>>. An approximate 95% interval for the ratio is <<low:.1f>> to
            <<high:.1f>>. As a check, under a constant hazard each failure would fall in the second
            band roughly in proportion to the distance run there. The binomial chance of <<late>> or
            more is <<p:.3f>>.

            The supplier's figure is about the total distance divided by the number of failures. It
            is one over an average hazard of mostly young absorbers, and is a mean life only if the
            hazard stays constant.

            **Advice.** The records contradict the supplier: the hazard rises. The best estimate
            meets the manager's rule, so replace at 15,000 km for now. But the interval includes
            ratios below 2, so these records do not prove that the policy pays. Keep some absorbers
            running longer, where that is safe, and look again. Give no share for 57,000 km: no
            absorber was seen beyond <<last:,.0f>> km, and a figure based on a constant hazard would
            be too hopeful if the wear continues.""",
        marks=[
            (3, "A plot of the cumulative hazard, and what its bend means."),
            (3, "The failures and the distance run in each band, and the ratio."),
            (3, "An interval on the logarithmic scale."),
            (3, "It is compared with 1 for the supplier (1), and with 2 for the manager (2)."),
            (3, "The MTBF is not a life (1); no share is given (1); clear advice, either way (1)."),
        ],
    ),
    Number(
        name="shape-one",
        retired=True,
        question=""""A Weibull life has shape 1 and scale 250 hours. Shape 1 is the exponential,
            whose hazard is its parameter, so the hazard is 250." What is the hazard, per hour?""",
        solve=constant_hazard,
        mistakes=[
            (
                lambda: 250.0,
                "That is the argument's value: 250 failures an hour, for a unit that lives 250 "
                "hours. Check the units.",
            ),
            (
                lambda: np.exp(-1) / 250,
                "That is the density at 250 hours. Divide it by the reliability.",
            ),
            (np.exp(-1), "That is the reliability at 250 hours."),
            (1 - np.exp(-1), "That is the share that has failed by 250 hours."),
            (1.0, "That is the shape. The hazard is the shape over the scale."),
        ],
        hint=r"Put $\beta = 1$ into the Weibull hazard.",
        explanation=r"""At shape 1, $R = e^{-t/\eta}$. The scale is the exponential's *mean*,
            and the hazard is $1/\eta$.""",
        moral="A scale is a time and a hazard is a rate, so they can never be equal.",
    ),
    Choice(
        name="burn-in-choice",
        retired=True,
        question="For which lifetime does burn-in raise the reliability of the units that "
        "are sold?",
        options=[
            "Exponential",
            "Weibull with shape 3",
            "Gamma with shape 2",
            "A mixture of two exponentials with different rates",
        ],
        solve=lambda: "d",
        mistakes=[
            (
                "a",
                "A survivor is exactly as good as new, so burn-in loses units and gains nothing.",
            ),
            (
                "b",
                "That hazard rises, so burn-in uses up the best part of the life.",
            ),
            (
                "c",
                "That hazard starts at 0 and rises towards the rate.",
            ),
        ],
        hint="Burn-in can help only if the hazard falls.",
        explanation="""In a mixture the weak units fail first, so the hazard falls and the
            survivors are a better batch.""",
        moral="Yet burn-in would be useless on either batch alone.",
    ),
]
