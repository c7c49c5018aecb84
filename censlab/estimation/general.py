"""One family fitted through the general likelihood, with the results in the textbook's terms."""

from typing import Any, NamedTuple

import numpy as np

from censlab.errors import CenslabError
from censlab.estimation.batch.base import Fixed
from censlab.estimation.maximise import Hold, Point, Surface, maximise
from censlab.estimation.no_maximum import explain_runaway, refuse_hopeless, refuse_time_zero
from censlab.estimation.profile import Profile
from censlab.estimation.records import Scale, by_kind, least_squares, pooled
from censlab.inputs import Floats
from censlab.laws import standard
from censlab.laws.families import Family
from censlab.samples.intervals import Intervals
from censlab.samples.sample import Sample

ONE = np.ones(1)  # the only covariate of a single sample


class Form(NamedTuple):
    """How a family's parameters stand for the mu and sigma of its standard law."""

    law: type[standard.Law]
    location: str = "mu"  # "scale" is exp(mu), and "rate" is 1 / (exp(mu) sigma^2)
    spread: str | None = "sigma"  # with none, sigma is 1
    power: int = 1  # the spread is sigma to this power


FORMS = {
    "exponential": Form(standard.Sev, "rate", None),
    "weibull": Form(standard.Sev, "scale", "shape", -1),
    "lognormal": Form(standard.Normal),
    "loglogistic": Form(standard.Logistic, "scale", "shape", -1),
    "gamma": Form(standard.LogGamma, "rate", "shape", -2),
    "sev": Form(standard.Sev),
    "normal": Form(standard.Normal),
    "logistic": Form(standard.Logistic),
    "lev": Form(standard.Lev),
}


class GeneralFit:
    """The maximum for any kind of record. It offers what `SampleFit` does."""

    limit = None

    @np.errstate(all="ignore")
    def __init__(self, data: Sample | Intervals, family: Family, fixed: Fixed) -> None:
        if family.name not in FORMS:
            raise CenslabError(
                f"cl.{family.name} cannot be fitted to "
                f"{'intervals' if isinstance(data, Intervals) else 'a sample with late entry'}. "
                f"These families can: {', '.join(FORMS)}."
            )
        self.form = form = FORMS[family.name]
        refuse_time_zero(data, family)
        low, high, entry, count = _columns(data, family)
        sigma_held = form.spread is None or form.spread in fixed
        refuse_hopeless(low, high, count, family, form.location in fixed, sigma_held)

        seen = np.concatenate([low[low > -np.inf], high[high < np.inf]])
        if family._allows_negative:
            self.scale = Scale(False, seen.max(), np.ptp(seen) or 1.0)
        else:
            self.scale = Scale(True, seen.max())
        low, high, entry = (self.scale.y(t) for t in (low, high, entry))
        x = np.ones((1, low.size))
        start, hold = least_squares(low, high, count, x, form.law), None
        if sigma_held:
            spread = fixed[form.spread] if form.spread else 1.0
            start = Point(start.beta, spread ** (1 / form.power) / self.scale.unit)
        if form.location in fixed:
            line = self._line(fixed[form.location])
            hold = Hold(ONE, lambda sigma: line - self._tilt(sigma))
        surface = Surface(by_kind(low, high, entry, count, x), form.law, sigma_held, hold)
        if sigma_held:  # the data may then lie hundreds of sigmas from their mean
            ends = (Point(y, start.sigma) for y in self.scale.y([seen.min(), seen.max()])[:, None])
            start = max(start, *ends, key=surface.height)

        self.top = top = maximise(surface, start)
        line, sigma = top.point.beta[0] + self._tilt(top.point.sigma), top.point.sigma
        values = {form.location: self._location(line), form.spread: self._spread(sigma)}
        self.params = {name: fixed.get(name, float(values[name])) for name in family.parameters}
        self.loglik = top.height + self.scale.jacobian(surface.data)
        explain_runaway(top, family, fixed, self.params)

        # The delta method: each parameter's derivatives in mu and ln sigma.
        by_line = {"mu": self.scale.unit, "scale": values.get("scale"), "rate": values.get("rate")}
        tilted = [-1, -2] if form.location == "rate" else [1, 0]
        rows = {
            form.location: by_line[form.location] * np.array(tilted),
            form.spread: form.power * values[form.spread] * np.array([0, 1]),
        }
        slopes = np.array([rows[name] * (name not in fixed) for name in family.parameters])
        sizes = np.abs(slopes).max(axis=1, initial=1e-300)  # kept apart, lest a square overflow
        cov = (slopes / sizes[:, None]) @ top.cov @ (slopes / sizes[:, None]).T
        errors = np.sqrt(np.diag(cov))
        self.se = dict(zip(family.parameters, (sizes * errors).tolist(), strict=True))
        self.correlation = float(cov[0, -1] / errors[0] / errors[-1])

    # The location parameter is a monotone function of the "line" mu + tilt(sigma).

    def _tilt(self, sigma: Any) -> Any:
        return 2 * np.log(sigma) if self.form.location == "rate" else 0.0

    def _location(self, line: Any) -> Any:
        if self.form.location == "mu" and self.scale.log_times:
            return line + np.log(self.scale.origin)
        return self.scale.time(line) ** (-1.0 if self.form.location == "rate" else 1.0)

    def _line(self, value: float) -> Any:
        if self.form.location == "mu" and self.scale.log_times:
            return value - np.log(self.scale.origin)
        return self.scale.y(1 / value if self.form.location == "rate" else value)[0]

    def _spread(self, sigma: Any) -> Any:
        return (np.float64(sigma) * self.scale.unit) ** self.form.power

    def parameter(self, name: str, level: float) -> Floats:
        profile = Profile(self.top, level)
        if name == self.form.spread:
            return self._spread(profile.sigma()[1:])
        return self._location(profile.location(ONE, self._tilt)[1:])

    def quantile(self, p: Floats, level: float) -> Floats:
        least = -750.0 if self.scale.log_times else -np.inf  # exp(-750) is 0 to a computer
        profile = Profile(self.top, level)
        return self.scale.time(np.transpose([profile.quantile(x, ONE, least) for x in p]))

    def reliability(self, t: Floats, level: float) -> Floats:
        return np.transpose([Profile(self.top, level).reliability(y, ONE) for y in self.scale.y(t)])


def _columns(data: Sample | Intervals, family: Family) -> list[Floats]:
    """The low, high, entry and count of the records that say something, with -inf for no end."""
    if isinstance(data, Intervals):
        low, high, count = pooled(data.low, data.high, data.count.astype(float))
        low = np.where((low == data._start) & (low < high), -np.inf, low)
        entry = np.full(low.size, -np.inf)
    else:
        low, high, count = data.times, np.where(data.failed, data.times, np.inf), np.ones(data.n)
        ages = np.zeros(data.n) if data.entry is None else data.entry
        entry = np.where(ages > 0, ages, -np.inf)
    if not family._allows_negative:
        low = np.where(low > 0, low, -np.inf)
        if not high.all():  # the exponential's density at 0 is the same a moment later
            low, high = np.where(high == 0, 1e-20 * low.max(), [low, high])
    telling = (count > 0) & ((low > entry) | (high < np.inf))
    return [column[telling] for column in (low, high, entry, count)]
