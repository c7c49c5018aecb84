"""Why the general likelihood of one sample may have no single maximum."""

import numpy as np

from censlab.errors import CenslabError
from censlab.estimation.batch.base import Fixed
from censlab.estimation.maximise import Maximum
from censlab.inputs import Floats
from censlab.laws.families import ANY_SIGN, Family
from censlab.laws.standard import LogGamma
from censlab.samples.accept import first_row
from censlab.samples.intervals import Intervals
from censlab.samples.sample import Sample

NO_FAILURES = (
    "There are no failures, so the likelihood has no maximum: it rises towards 1 as the "
    "assumed life grows. Such data give only a lower bound on life (see chapter 08)."
)


def refuse_time_zero(data: Sample | Intervals, family: Family) -> None:
    if isinstance(data, Intervals):
        zero, low = (data.high == 0) & (data.count > 0), np.where(data.count, data.low, 0)
    else:
        zero, low = data.failed & (data.times == 0), data.times
    # The exponential can take an exact failure at 0, if some unit is known to have lived.
    bearable = family.name == "exponential" and not low[zero].any() and low.max() > 0
    if zero.any() and not (family._allows_negative or bearable):
        raise CenslabError(
            f"There is a failure at time 0 in {first_row(data, zero)}, for which cl.{family.name} "
            "has no maximum likelihood. If the time was rounded down, give an interval from 0; if "
            "the unit was dead on arrival, leave it out and report it separately."
        )


def refuse_hopeless(
    low: Floats, high: Floats, count: Floats, family: Family, mu_held: bool, sigma_held: bool
) -> None:
    """Without late entry or a held mu, these are all the cases in which there is no maximum."""
    if not low.size or (high.min() == np.inf and not (mu_held and sigma_held)):
        raise CenslabError(NO_FAILURES)
    if mu_held:
        return
    latest, earliest = low.max(), high.min()
    if latest == -np.inf:
        raise CenslabError(
            "Every unit had already failed when it was first seen (all are left-censored), so the "
            "likelihood has no maximum: it rises towards 1 as the assumed life shrinks."
        )
    if sigma_held:
        return
    early, survived = low == -np.inf, high == np.inf
    if latest <= earliest:
        if (early | survived).all() and np.ptp(np.where(early, high, low)) == 0:
            cause = f"One inspection time ({latest:g}) shows only one point of the curve"
        elif latest < earliest:
            cause = f"All units could have failed in one interval ({latest:g} to {earliest:g})"
        else:
            cause = f"All units could have failed at one time ({latest:g}), or just after it"
        raise CenslabError(f"{cause}, so the likelihood has no single maximum. {_hold(family)}")
    if (early | survived).all():
        y = np.where(early, high, low)
        y = y - latest if family._allows_negative else np.log(y) - np.log(latest)
        older = np.average(y, weights=count * early) - np.average(y, weights=count * survived)
        if older <= 1e-12 * np.ptp(y):
            raise CenslabError(
                "Each unit was inspected once, and those found failed were no older on average "
                "than those found working. So the likelihood has no maximum: it rises as the "
                f"curve of R(t) is made flatter. {_hold(family)}"
            )


def explain_runaway(top: Maximum, family: Family, fixed: Fixed, params: Fixed) -> None:
    """Raise unless the search ended on a peak."""
    totals = dict.fromkeys(["exact", "survived", "between", "entered"], np.zeros(2))
    for x in top.surface.data:
        totals[x.kind] = totals[x.kind] + [x.count.sum(), x.time @ x.count]
    never_seen, exposure = totals["exact"] + totals["survived"] - totals["entered"]
    if totals["entered"][0] and not never_seen and not fixed and len(params) > 1:
        # As mu falls without limit, what is left of the law beyond the entries becomes a constant
        # hazard of y. The gamma has a limit of its own, as its shape falls to 0.
        r = totals["exact"][0]
        limit = -np.inf if top.surface.law is LogGamma else r * np.log(r / exposure) - r
        if not top.settled or top.height < limit + 1e-6:
            raise CenslabError(
                f"The cl.{family.name} likelihood has no maximum: every unit entered late, and it "
                "keeps rising as the law puts nearly all failures before the first entry, where "
                f"there are no data. {_hold(family)}"
            )
    usable = all(np.isfinite(x) and (x > 1e-308 or name in ANY_SIGN) for name, x in params.items())
    if not (top.settled and usable):
        raise CenslabError(
            f"The cl.{family.name} likelihood has no maximum that floating-point numbers can find: "
            "it is flat, or keeps rising towards the edge of the family. "
            + (
                "Is the fixed value in the right unit, and do the data say anything about the rest?"
                if fixed
                else f"Check the data for a wild value. {_hold(family)}"
            )
        )


def _hold(family: Family) -> str:
    if len(family.parameters) == 1:
        return ""
    name = "shape" if "shape" in family.parameters else "sigma"
    return (
        f"Hold the {name} fixed, as in cl.fit(data, cl.{family.name}, {name}=2), "
        "or fit cl.exponential."
    )
