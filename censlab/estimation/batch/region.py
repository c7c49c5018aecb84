"""Likelihood-ratio intervals, as the range of a quantity over the likelihood region.

The region holds every (a, b) whose log-likelihood is within half a chi-square point of the
maximum. The least and greatest values that a quantity takes there are the ends of its profile
likelihood interval, so one search serves parameters, quantiles and reliabilities alike.
"""

from collections.abc import Callable

import numpy as np
from scipy import optimize, special

from censlab.estimation.batch.base import Fixed, Likelihood
from censlab.estimation.batch.newton import root
from censlab.inputs import Floats

BLOCK = 1_000_000  # most numbers (units times points) held at once
MANY_UNITS = 5000  # beyond this, it is cheaper to try fewer points than to try them all at once


class Region:
    """The likelihood region of one sample, whose maximum is at (a, b)."""

    nodes, rounds = np.arange(1, 8) / 8, 9  # each round of the search keeps 2 of the gaps

    def __init__(
        self, model: Likelihood, fixed: Fixed, peak: tuple[Floats, Floats], level: float
    ) -> None:
        self.model, self.level = model, level
        self.a, self.b = peak
        self.a_free = model.a_name not in fixed
        self.b_free = model.b_name is not None and model.b_name not in fixed
        self.top = model.derivatives(*peak)
        self.b_error = np.sqrt(model.variances(self.top, fixed)[1])

    def _floor(self, degrees: int) -> float:
        return self.top.value[0] - special.gammaincinv(degrees / 2, self.level)

    def ridge(self, degrees: int = 1) -> tuple[Floats, Floats]:
        """(a, b) at the two ends of the interval for b."""
        model, floor, side = self.model, self._floor(degrees), np.array([-1.0, 1.0])

        def a_at(b: Floats) -> Floats:
            return model.best_a(b) if self.a_free else self.a + model.tilt * (b - self.b)

        def above_floor(distance: Floats) -> tuple[Floats, Floats]:
            b = self.b + side * distance
            d = model.derivatives(a_at(b), b)
            slope = d.b + model.tilt * d.a if model.tilt and not self.a_free else d.b
            return d.value - floor, side * slope

        b = self.b + np.zeros(2)
        if self.b_free:
            width = np.minimum(self.b_error, 1) + np.zeros(2)
            b += side * root(above_floor, width, width, low=0.0)
        return a_at(b), b

    def parameter(self, name: str) -> Floats:
        """The two ends of a free parameter's interval, in either order."""
        model = self.model
        if name == model.b_name:
            return model.params(*self.ridge())[name]
        # The parameter is monotone in a - tilt * b, which cannot overflow as it can.
        lines = self.range_of(lambda _, a, b: a - model.tilt * b, np.zeros(1))
        return model.params(np.concatenate(lines), np.zeros(2))[name]

    def range_of(
        self, quantity: Callable[[Floats, Floats, Floats], Floats], where: Floats
    ) -> tuple[Floats, Floats]:
        """The least and greatest quantity(x, a, b) for each x in `where`; it must rise with a."""
        degrees = self.model.a_degrees if self.a_free else 1
        a, b = self.ridge(degrees)
        if not self.a_free:
            ends = quantity(where[:, None], a, b) + np.zeros((len(where), 1))
            return ends.min(axis=1), ends.max(axis=1)

        floor, rows = self._floor(degrees), np.arange(len(where))

        def on_boundary(side: int, x: Floats, angles: Floats) -> Floats:
            along = b.mean() + (b[1] - b[0]) / 2 * np.cos(angles)
            return quantity(x, self._edge(along, floor, side), along)

        def by_parabolas(side: int, x: float) -> float:
            def cost(angle: float) -> float:
                return -side * on_boundary(side, np.array([x]), np.array([angle]))[0]

            return -side * optimize.minimize_scalar(cost, bounds=(0, np.pi)).fun

        def extreme(side: int) -> Floats:
            if not self.b_free:
                return quantity(where, self.model.edge(self.b, floor, side), self.b)
            # Along this side's boundary the quantity has one peak: close in on it. Placing b by
            # an angle keeps the boundary smooth at its two tips.
            if self.model.n > MANY_UNITS and self.model.one_peak:
                return np.array([by_parabolas(side, x) for x in where])
            start, span = np.zeros(len(where)), np.pi
            for _ in range(self.rounds):
                angles = start[:, None] + span * self.nodes
                values = on_boundary(side, where[:, None], angles)
                best = np.argmax(side * values, axis=1)
                start, span = angles[rows, best] - span * self.nodes[0], 2 * span * self.nodes[0]
            return values[rows, best]

        return extreme(-1), extreme(+1)

    def _edge(self, b: Floats, floor: float, side: int) -> Floats:
        edges = [self.model.edge(x, floor, side) for x in self._blocks(b)]
        return np.concatenate(edges).reshape(b.shape)

    def _blocks(self, b: Floats) -> list[Floats]:
        return np.array_split(b.ravel(), min(b.size, 1 + b.size * self.model.n // BLOCK))
