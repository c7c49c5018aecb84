"""Answers for chapter 7."""

import numpy as np

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number, Written
from censlab.inputs import Floats

CUBE = r"A power at a lower end gives the Weibull with that power as its shape."
LINE = r"That is a power with $\beta = 1$, and a Weibull with shape 1 is an exponential."
# For each parent: the right letter, its description, and why that is the letter.
PARENTS = {
    "gamma": (
        "c",
        "gamma lifetimes with shape <<k>>",
        r"Near 0, $F(x) \approx c\,x^{<<k>>}$. " + CUBE,
    ),
    "parallel": (
        "c",
        "<<k>> independent exponential strands each, and last until their last strand fails",
        r"Near 0, $F(x) = (1 - e^{-\lambda x})^{<<k>>} \approx (\lambda x)^{<<k>>}$. " + CUBE,
    ),
    "series": (
        "d",
        "<<k>> independent exponential parts each, and fail when their first part fails",
        r"A piece is itself exponential, so near 0, $F(x) \approx c\,x$. " + LINE,
    ),
    "uniform": (
        "d",
        "lifetimes that are uniform between 0 and <<k>> years",
        r"Here $F(x) = x/<<k>>$. " + LINE,
    ),
    "logistic": (
        "b",
        "logistic strengths with location <<100 * k>> and scale <<k>>",
        r"Far to the left, $F(x) \approx c\,e^{x/<<k>>}$. That thin tail leads to type I.",
    ),
    "lognormal": (
        "b",
        "lognormal lifetimes with median <<k>> years",
        "The lognormal has a lower end, but $F$ goes to 0 there faster than any power. So its "
        "limit is type I, though the approach is very slow.",
    ),
}


def plate_law(n: int, c: float, power: int) -> tuple[float, float]:
    return power, (n * c) ** (-1 / power)


def long_median(short: float, long: float, shape: float, median: float) -> float:
    pieces = 100 * long / short  # metres and centimetres
    return median * pieces ** (-1 / shape)


def shape_from_two_sizes(short: float, long: float, strong: float, weak: float) -> float:
    return np.log(long / short) / np.log(strong / weak)


def density_at_12() -> float:
    z = (12 - 10) / 4
    return 2 * z * np.exp(-(z**2)) / 4


def flood_level(mu: float, sigma: float, p: float) -> float:
    return mu - sigma * np.log(-np.log(1 - p))


def weibull_from_logs(times: Floats) -> tuple[float, float]:
    logs = np.log(times)
    sigma = logs.std(ddof=1) * np.sqrt(6) / np.pi
    mu = logs.mean() + 0.5772 * sigma
    return 1 / sigma, np.exp(mu)


def _with_divisor_n(times: Floats) -> tuple[float, float]:
    sigma = np.log(times).std() * np.sqrt(6) / np.pi
    return 1 / sigma, np.exp(np.log(times).mean() + 0.5772 * sigma)


def _with_mean_as_mu(times: Floats, shift: float) -> tuple[float, float]:
    shape, scale = weibull_from_logs(times)
    return shape, scale * np.exp(-shift * 0.5772 / shape)


def _from_sigma(times: Floats, factor: float) -> tuple[float, float]:
    sigma = factor * np.log(times).std(ddof=1)
    return 1 / sigma, np.exp(np.log(times).mean() + 0.5772 * sigma)


def exact_median() -> float:
    link_fails = 1 - 0.5 ** (1 / 100)
    return -1000 * np.log(1 - np.sqrt(link_fails))


def double_link_medians() -> dict[str, float]:
    limit = 1000 * np.sqrt(np.log(2) / 100)
    return {"exact": exact_median(), "limit": limit, "short": 1 - limit / exact_median()}


def surge_risk() -> float:
    cells = cl.load("insulating_fluid_voltages", voltage=30)
    return 1 - cl.fit(cells, cl.weibull).dist.sf(1) ** 10


def surge_analysis() -> dict[str, float]:
    cells = cl.load("insulating_fluid_voltages", voltage=30)
    weibull, lognormal = cl.fit(cells, cl.weibull), cl.fit(cells, cl.lognormal)
    risk, high, low = 1 - np.array(weibull.reliability(1)) ** 10
    other_risk, other_high, _ = 1 - np.array(lognormal.reliability(1)) ** 10
    return {
        **weibull.params,
        "risk": risk,
        "low": low,
        "high": high,
        "other_risk": other_risk,
        "other_high": other_high,
        "gap": abs(weibull.loglik - lognormal.loglik),
        "before_first": 10 / (10 + cells.n),
        "tests": np.ceil(np.log(0.05) / np.log(1 - 0.05)),
    }


def _cell_risk() -> float:
    return 1 - (1 - surge_risk()) ** (1 / 10)


EXERCISES = [
    Choice(
        name="name-the-limit",
        question="""Pieces have <<PARENTS[parent][1]>>. As the number of pieces grows, the law of
            their minimum, rescaled, tends to""",
        options=[
            "a gamma law with shape <<k>>",
            "the SEV law",
            "a Weibull law with shape <<k>>",
            "an exponential law",
        ],
        given={"parent": "gamma", "k": 3},
        draw=lambda rng: {"parent": rng.choice(list(PARENTS)), "k": rng.integers(2, 8)},
        solve=lambda parent: PARENTS[parent][0],
        mistakes=[
            ("a", "The gamma law comes from adding waiting times, not from taking a minimum."),
            (
                "b",
                "The SEV needs a lower tail that is thinner than every power. Write down F just "
                "above this parent's lower end.",
            ),
            ("c", "That needs F to start like x to the power <<k>>. Does it, for these pieces?"),
            (
                "d",
                "n F(minimum) tends to an exponential, but the minimum itself does so only if F "
                "starts as a straight line.",
            ),
        ],
        hint="Only the lower tail of one piece matters. Does its $F(x)$ start like a power of $x$, "
        "and if so, which?",
        explanation="<<PARENTS[parent][2]>>",
        moral="So a series of very many exponential parts, each with two cold spares, has a "
        "nearly Weibull life with shape 3.",
    ),
    Number(
        name="plate-strength",
        question=r"""Near 0, the strengths of flaws have $F(x) \approx <<c>>\,x^{<<power>>}$. A
            plate holds <<n>> flaws. Give the `shape, scale` of the Weibull law for the plate's
            strength.""",
        given={"n": 8000, "c": 0.002, "power": 4},
        draw=lambda rng: {
            "n": 1000 * rng.integers(2, 30),
            "c": rng.integers(1, 10) / 1000,
            "power": rng.integers(3, 7),
        },
        solve=plate_law,
        mistakes=[
            (
                lambda n, c, power: (power, 1 / (n * c)),
                "The shape is right. The scale is raised to the power of the shape: take a root.",
            ),
            (
                lambda n, c, power: (power, n * c),
                "The shape is right, but n times c is the scale to the power of minus the shape.",
            ),
            (
                lambda n, c, power: (power, (n * c) ** (1 / power)),
                "The shape is right. More flaws must give a smaller scale: check the power's sign.",
            ),
            (
                lambda n, power: plate_law(n, 1, power),
                "The shape is right, but the scale also depends on the constant <<c>>.",
            ),
            (
                lambda c, power: plate_law(1, c, power),
                "That is the scale for a single flaw. The plate has <<n>>.",
            ),
            (
                lambda n, c, power: (power, c ** (-1 / power) / n),
                "The root applies to the number of flaws too. Strength does not fall as 1 / n.",
            ),
            (
                lambda n, c, power: (power, (n * c) ** -power),
                "To undo a power, raise to its reciprocal.",
            ),
            (
                lambda n, c, power: plate_law(n, c, power + 1),
                "The formula given is F and not the density, so there is nothing to integrate.",
            ),
            (
                lambda n, c, power: plate_law(n, c, power - 1),
                "The shape is the power in F, not the power in the density.",
            ),
        ],
        hint=r"The plate has $R(x) \approx e^{-nF(x)}$.",
        explanation=r"$nF(x) = <<n * c>>\,x^{<<power>>} = (x/<<answer[1]>>)^{<<power>>}$.",
        moral="Nothing about the flaws' law was needed, except how it starts.",
    ),
    Number(
        name="longer-fibre",
        question="""Fibres <<short>> cm long have Weibull strengths with shape <<shape>> and median
            <<median:.1f>> gigapascals. A fibre breaks at its weakest point. Find the median
            strength of fibres <<long>> m long, in gigapascals.""",
        given={"short": 2, "long": 1, "shape": 6, "median": 3.0},
        draw=lambda rng: {
            "short": rng.choice([2, 4, 5, 10, 20]),
            "long": rng.integers(1, 7),
            "shape": rng.integers(3, 9),
            "median": rng.integers(15, 60) / 10,
        },
        solve=long_median,
        mistakes=[
            (
                lambda median, answer: median**2 / answer,
                "A longer fibre has more flaws, so it is weaker. Check the sign of the power.",
            ),
            (
                lambda short, long, median: long_median(short, long, 1, median),
                "Strength falls in proportion to length only for shape 1.",
            ),
            (
                lambda long, shape, median: long_median(1, long, shape, median),
                "Count the short fibres that make up the long one. Each is <<short>> cm, not 1.",
            ),
            (
                lambda short, long, shape, median: long_median(short, long / 100, shape, median),
                "One length is in metres and the other in centimetres.",
            ),
            (
                lambda short, long, shape, median: median * (short / long / 100) ** shape,
                "The power is one over the shape, not the shape.",
            ),
            (
                lambda shape, answer: answer / np.log(2) ** (1 / shape),
                "That is the long fibre's Weibull scale. The question asks for its median.",
            ),
            (
                lambda shape, answer: answer * np.log(2) ** (1 / shape),
                "That takes <<median:.1f>> as the Weibull scale. It is already a median.",
            ),
            (
                lambda median, answer: answer / median,
                "That is the share of the strength that is kept. Multiply by the short median.",
            ),
            (lambda median, answer: median - answer, "That is the strength that is lost."),
            (lambda median: median, "The shape stays the same, but the strength does not."),
        ],
        hint="How many short fibres, end to end, make the long one?",
        explanation=r"""Every quantile is multiplied by $v^{-1/\beta}$, with
            $v = <<100 * long / short>>$ and $\beta = <<shape>>$.""",
        moral="A quoted fibre strength means little without the length that was tested.",
    ),
    Number(
        name="shape-from-sizes",
        question="""Very many wires of two lengths were broken. The median strength is <<strong>>
            newtons at a length of <<short>> cm, and <<weak>> newtons at <<long>> cm. If strength is
            Weibull with no threshold, and a wire is a chain of independent pieces, what is the
            shape?""",
        given={"short": 5, "long": 200, "strong": 480, "weak": 310},
        draw=lambda rng: {
            "short": rng.choice([2, 4, 5, 10]),
            "long": 50 * rng.integers(2, 11),
            "strong": 10 * rng.integers(45, 70),
            "weak": 10 * rng.integers(20, 38),
        },
        solve=shape_from_two_sizes,
        mistakes=[
            (lambda answer: 1 / answer, "That is one over the shape, the power of the size ratio."),
            (lambda answer: -answer, "A shape is positive. The longer wire is the weaker one."),
            (lambda answer: -1 / answer, "That is the power of the size ratio, -1 / shape."),
            (
                lambda short, long, strong, weak: long / short * weak / strong,
                "The shape is an exponent, so take the logarithm of each ratio before dividing.",
            ),
            (
                lambda long, strong, weak: shape_from_two_sizes(1, long, strong, weak),
                "The size ratio is <<long>> over <<short>>, not <<long>>.",
            ),
            (
                lambda short, long, strong, weak: np.log(long - short) / np.log(strong / weak),
                "It is the ratio of the lengths that counts, not their difference.",
            ),
            (
                lambda answer: answer / np.log(10),
                "One logarithm may be to base 10 and the other natural. Use one base for both.",
            ),
            (
                lambda answer: answer * np.log(10),
                "One logarithm may be natural and the other to base 10. Use one base for both.",
            ),
            (lambda strong, weak: strong / weak, "That is the ratio of the strengths."),
        ],
        hint=r"Write the ratio of the medians as $v^{-1/\beta}$, and take logarithms.",
        explanation=r"""$<<weak>>/<<strong>> = v^{-1/\beta}$ with $v = <<long>>/<<short>>$, so
            $\beta = \ln v\,/\ln(<<strong>>/<<weak>>)$.""",
        moral="The scatter at one length gives the shape too. If the two values disagree, the "
        "model of independent Weibull pieces is wrong.",
    ),
    Choice(
        name="type-two-slip",
        solve=lambda: "d",
        mistakes=[
            (
                "a",
                "For x below gamma, that raises a negative number to a power.",
            ),
            (
                "b",
                "Let x go to minus infinity. A distribution function should tend to 0 there.",
            ),
            (
                "c",
                "That falls from 1 to 0, so it is the reliability.",
            ),
        ],
        hint=r"Test each at $x \to -\infty$ and at $x \to \gamma$.",
        explanation=r"""The bracket in (d) is positive. Its power $-\beta$ goes from 0 at
            $-\infty$ to infinity at $\gamma$, so $F$ rises from 0 to 1.""",
        moral="Testing the two ends catches most misprinted distribution functions.",
    ),
    Number(
        name="lost-factor",
        solve=density_at_12,
        mistakes=[
            (
                lambda: 4 * density_at_12(),
                "That is the derivative with respect to z. The density needs the derivative with "
                "respect to x.",
            ),
            (lambda: 1 - np.exp(-0.25), "That is F(12). The density is its slope."),
            (lambda answer: answer / 4, "The chain rule brings in dz/dx once, not twice."),
            (lambda: np.exp(-0.5) / 4, "The exponent is minus z squared, not minus z."),
            (lambda: np.exp(0.25) / 4, "The exponent has lost its minus sign."),
            (1 / 4, "That is the hazard, or dz/dx alone. The density includes the exponential."),
            (
                lambda: 16 * density_at_12(),
                "The chain rule multiplies by dz/dx, which is not 4.",
            ),
        ],
        hint=r"$dF/dx = (dF/dz)\,(dz/dx)$.",
        explanation=r"The argument left out $dz/dx = 1/\eta$. Its curve has area 4.",
        moral="A density has units of one over x, so a scale must appear in its denominator.",
    ),
    Number(
        name="hundred-year-flood",
        question=r"""A river's highest level each year follows the largest extreme value law with
            $\mu = <<mu>>$ m and $\sigma = <<sigma>>$ m. What level, in metres, is exceeded with
            probability <<p>> in a year?""",
        given={"mu": 5, "sigma": 0.8, "p": 0.01},
        draw=lambda rng: {
            "mu": rng.integers(20, 61) / 10,
            "sigma": rng.integers(4, 13) / 10,
            "p": rng.choice([0.05, 0.02, 0.01, 0.005, 0.002]),
        },
        solve=flood_level,
        mistakes=[
            (
                lambda mu, sigma, p: mu + sigma * np.log(-np.log(p)),
                "That comes from the law for minima. For maxima the long tail is the upper one.",
            ),
            (
                lambda mu, sigma, p: flood_level(mu, sigma, 1 - p),
                "That level is exceeded in almost every year. Set F to 1 - <<p>>, not to <<p>>.",
            ),
            (
                lambda mu, answer: 2 * mu - answer,
                "That is below mu, so a sign is wrong. A rare flood is far above mu.",
            ),
            (
                lambda mu, sigma, p: cl.normal(mu=mu, sigma=sigma).isf(p),
                "That is the point of a normal law, whose upper tail is much thinner.",
            ),
            (lambda mu, answer: answer - mu, "That is the height above mu. Add mu."),
            (lambda p: flood_level(0, 1, p), "That is the standard quantile. Scale and shift it."),
            (lambda mu, p: flood_level(mu, 1, p), "The standard quantile must be scaled by sigma."),
            (
                lambda mu, sigma, p: flood_level(mu, 1 / sigma, p),
                "Multiply by sigma: do not divide.",
            ),
            (
                lambda mu, sigma, p: mu - sigma * np.log(1 - p),
                "There are two exponentials to undo, so take logarithms twice.",
            ),
            (
                lambda mu, sigma, p: mu - sigma * np.log10(-np.log10(1 - p)),
                "Use natural logarithms, not base 10.",
            ),
            (lambda mu, sigma: mu + 0.5772 * sigma, "That is the mean of the yearly maximum."),
            (
                lambda sigma, answer: answer - 0.5772 * sigma,
                "That takes <<mu>> as the mean. It is the location mu itself.",
            ),
        ],
        hint=r"Solve $\exp[-e^{-(x-\mu)/\sigma}] = <<1 - p>>$ by taking logarithms twice.",
        explanation=r"""$x = \mu - \sigma\ln(-\ln <<1 - p>>)$, which is
            $<<flood_level(0, 1, p):.2f>>\,\sigma$ above $\mu$.""",
        moral="If years are independent, the chance of at least one such flood in a hundred years "
        "is 63%, not 100%.",
    ),
    Function(
        name="log-moments",
        solve=weibull_from_logs,
        tolerance=1e-3,
        trials=[([1.0, 2.0, 8.0],), (cl.load("insulating_fluid").times.tolist(),)],
        mistakes=[
            (
                _with_divisor_n,
                "NumPy divides by n unless you ask for ddof=1.",
            ),
            (
                lambda t: _with_mean_as_mu(t, 1),
                "The shape is right, but mu is not the mean of the logarithms.",
            ),
            (
                lambda t: _with_mean_as_mu(t, 2),
                "The shape is right. The mean lies below mu, so the correction must be added to "
                "it.",
            ),
            (
                lambda t: _from_sigma(t, 1),
                "Sigma is not the standard deviation of the logarithms. Multiply that by √6 / π.",
            ),
            (
                lambda t: _from_sigma(t, np.pi / np.sqrt(6)),
                "The factor √6 / π is upside down. Sigma is less than the standard deviation.",
            ),
            (
                lambda t: (1 / weibull_from_logs(t)[0], weibull_from_logs(t)[1]),
                "The scale is right, but the first number is sigma. The shape is its reciprocal.",
            ),
            (
                lambda t: (weibull_from_logs(t)[0], np.log(weibull_from_logs(t)[1])),
                "The shape is right, but the second number is mu. The scale is exp(mu).",
            ),
            (
                lambda t: (np.log(weibull_from_logs(t)[1]), 1 / weibull_from_logs(t)[0]),
                "Those are the SEV's mu and sigma. Turn them into the Weibull's shape and scale.",
            ),
        ],
        hint=r"""Get $\sigma$ from the variance of the logarithms, then $\mu$ from their mean.
            `np.std` needs `ddof=1`.""",
        explanation=r"""Solve the two moment equations for $\sigma$ and $\mu$. Then
            $\beta = 1/\sigma$ and $\eta = e^\mu$.""",
        moral="For the fluid this gives shape 0.84 and scale 11.9. It cannot use survivors; the "
        "method of chapter 8 can.",
    ),
    Written(
        name="double-links",
        question=r"""A chain has $n$ links. Each link has two strands, and holds until both have
            failed. The strands have independent exponential lives with rate $\lambda$. Let $M$ be
            the life of the chain.""",
        steps=[
            r"""Find a link's distribution function $F$, and show that $F(x) \approx
            (\lambda x)^2$ near 0.""",
            r"""Show that $P(\lambda\sqrt n\,M > y) \to e^{-y^2}$ as $n$ grows. Name this law, and
            the approximate law of $M$.""",
            "Find the exact median of $M$, and the median that the limit gives.",
            r"""Show that a link's hazard is at most $2\lambda^2x$. Deduce that the limit never
            overstates the reliability of the chain.""",
            r"""Each link also suffers its own shocks, at a small rate $\kappa$, and a shock breaks
            both strands. Find the limit law now, and say what follows for a very long chain.""",
        ],
        checkpoints=[
            Number(
                name="double-links-median",
                question="""There are 100 links and no shocks, and a strand's mean life is 1,000
                    hours. What is the exact median of $M$, in hours?""",
                solve=exact_median,
                mistakes=[
                    (lambda: 100 * np.sqrt(np.log(2)), "That is the median from the limit."),
                    (
                        lambda: 1000 * np.sqrt(1 - 0.5**0.01),
                        "That uses the approximation to F near 0. Invert the exact F.",
                    ),
                    (100.0, "That is the scale of the limit, not a median."),
                    (lambda: 10 * np.log(2), "That is for links of one strand."),
                    (lambda: 5 * np.log(2), "That ends the chain at its first broken strand."),
                    (lambda: -1000 * np.log(1 - 0.5**0.5), "That is the median of one link."),
                    (
                        lambda: -10 * np.log(1 - 0.5**0.5),
                        "That divides a link's median by 100, or doubles the whole chain. Raise a "
                        "link's reliability to the power 100.",
                    ),
                    (
                        lambda: -1000 * np.log(1 - 0.5**0.005),
                        "That is for the last link to fail. The chain ends with the first.",
                    ),
                ],
                hint="Solve $[1 - F(x)]^{100} = 1/2$ for $F(x)$, and then for $x$.",
                explanation=r"$(1 - e^{-\lambda x})^2 = 1 - 2^{-1/100}$. Take the square root.",
                moral="With single strands it would be 7 hours.",
            )
        ],
        solve=double_link_medians,
        hint=r"""In (b), put $x = y/(\lambda\sqrt n)$ and find the limit of $nF(x)$. In (d), use
            $1 - e^{-u} \le u$, and integrate the hazard.""",
        explanation=r"""(a) Both strands must have failed, so $F(x) = (1 - e^{-\lambda x})^2$. Near
            0, $1 - e^{-\lambda x} \approx \lambda x$.

            (b) With $x = y/(\lambda\sqrt n)$, $nF(x) = n\,(1 - e^{-y/\sqrt n})^2 \to y^2$. So

            $$P(M > x) = \left[1 - \frac{nF(x)}n\right]^n \to e^{-y^2}.$$

            This is the type III limit. $M$ is nearly Weibull, with shape 2 and scale
            $1/(\lambda\sqrt n)$.

            (c) $[1 - F(x)]^n = 1/2$ gives $x = -\ln\left[1 - \sqrt{1 - 2^{-1/n}}\right]/\lambda$.
            The limit gives $\sqrt{\ln 2/n}\,/\lambda$. With the checkpoint's numbers these are
            <<exact:.1f>> and <<limit:.1f>> hours, so the limit is <<short:.0%>> too low.

            (d) Write $q = 1 - e^{-\lambda x}$. Then $f = 2\lambda q(1 - q)$ and $R = 1 - q^2$, so

            $$h(x) = \frac{2\lambda q}{1 + q} \le 2\lambda q \le 2\lambda^2x.$$

            Integrating gives $H(x) \le (\lambda x)^2$. The chain has $P(M > x) = e^{-nH(x)} \ge
            e^{-n(\lambda x)^2}$, and the right side is the limit's value.

            (e) A link now has reliability $e^{-\kappa x}(1 - q^2)$, so near 0 its distribution
            function is $\kappa x + O(x^2)$. The lowest power decides: $n\kappa M$ tends to an
            exponential with mean 1. The life falls as $1/n$ and not as $1/\sqrt n$, and in a very
            long chain nearly every failure is a shock, however small $\kappa$ is. More strands
            would not change that limit.""",
        marks=[
            (2, "(a) The square, and its first term."),
            (4, "(b) The substitution (1), the limit of $nF$ (1), the power (1), the law (1)."),
            (2, "(c) One mark for each median."),
            (4, "(d) The hazard (2), its bound (1), and the step to the chain's reliability (1)."),
            (3, "(e) The linear term (1), the exponential limit (1), and its meaning (1)."),
        ],
    ),
    Written(
        name="survive-the-surge",
        question="""A switch has as much fluid under stress as 10 test cells, and a spark anywhere
            destroys it. The buyer demands that at most 5% of switches break down in a surge of 30
            kilovolts that lasts 1 minute. The evidence is
            `cl.load("insulating_fluid_voltages", voltage=30)`, the times of 11 cells in minutes.
            The designer says: "No cell broke down before 7.74 minutes, so 1 minute is safe."
            Analyse the data, and advise the maker in four or five sentences. Can the promise be
            made, and what should be done next? (For a fit `f`, `f.reliability(t)` gives $R(t)$ with
            a 95% interval.)""",
        checkpoints=[
            Number(
                name="survive-the-surge-risk",
                question="""With the Weibull law that `cl.fit` gives for the cells, what is the
                    chance that a switch breaks down in the surge?""",
                solve=surge_risk,
                probability=True,
                mistakes=[
                    (_cell_risk, "That is the risk for one cell. The switch is a chain of 10."),
                    (lambda: 1 - _cell_risk(), "That is the chance that one cell survives."),
                    (lambda answer: 1 - answer, "That is the chance that the switch survives."),
                    (
                        lambda: 10 * _cell_risk(),
                        "That adds the ten risks, which overstates it. Multiply the reliabilities.",
                    ),
                    (lambda: _cell_risk() ** 10, "That is the chance that all ten volumes fail."),
                    (
                        lambda: 1 - (1 - _cell_risk()) ** 11,
                        "The 11 cells are the evidence. The switch is as large as 10.",
                    ),
                    (lambda: surge_analysis()["high"], "That is the interval's upper end."),
                    (lambda: surge_analysis()["low"], "That is the interval's lower end."),
                    (lambda: surge_analysis()["other_risk"], "That is from the lognormal fit."),
                    (
                        lambda: (
                            1 - cl.fit(cl.load("insulating_fluid"), cl.weibull).dist.sf(1) ** 10
                        ),
                        "That uses the cells at 34 kilovolts. Load those at 30.",
                    ),
                ],
                hint="The switch survives only if all 10 of its cell-sized volumes do.",
                explanation="It is $1 - R(1)^{10}$, where $R$ is the fitted law of one cell.",
                moral="Now ask how far that figure can be trusted, and then write your advice.",
            )
        ],
        solve=surge_analysis,
        hint="""Allow for the size. Then try a second family, and carry the interval for a cell's
            $R(1)$ through to the switch. Is there a test that would need no family at all?""",
        explanation=r"""Treat a switch as 10 independent cells in series, so that its risk is
            $1 - R(1)^{10}$. The designer forgets the size. Among 11 cells and 10 more, each is
            equally likely to be the weakest, so a switch has a chance of <<before_first:.0%>> of
            failing sooner than all the test cells.

            The Weibull fit has shape <<shape:.2f>> and scale <<scale:.1f>> minutes. It gives a risk
            of <<risk:.1%>>, with an approximate 95% interval from <<low:.1%>> to <<high:.0%>>. The
            lognormal fits equally well (the log-likelihoods differ by <<gap:.1f>>) and gives
            <<other_risk:.2%>>, but even its interval reaches <<other_high:.0%>>. The two differ
            because 1 minute is far below all the data. The weakest-link argument favours the
            Weibull, without proving it.

            A direct test needs no family and no law of size. If the risk were 5% or more, $m$
            switches would all survive with chance at most $(1 - 0.05)^m$, which is below 5% from
            $m = <<tests:.0f>>$ on.

            **Advice.** Do not make the promise yet. Our best estimate of the risk is about twice
            the limit, and under either family the data allow a risk well above it. They do not show
            that the switch is too weak, either. Put <<tests:.0f>> real switches through the surge,
            which takes a minute each, and make the promise only if none fails. That test is strict:
            a design whose risk is only a little below 5% will usually fail it too.""",
        marks=[
            (3, "The switch as a series of cells, with independence stated, and its Weibull risk."),
            (2, "The designer's argument is answered: it ignores the size and the small sample."),
            (3, "An interval for the risk, compared with the buyer's limit."),
            (2, "A second family, and the reason why the answers differ."),
            (3, "No promise on these data (1), and a next step that would settle it (2)."),
        ],
    ),
]
