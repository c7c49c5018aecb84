"""Likelihood-ratio intervals, as the range of a quantity over the likelihood region.

The region holds every point whose log-likelihood is within half a chi-square point of the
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
    """The likelihood region of one sample, whose maximum is at `peak`."""

    nodes, rounds = np.arange(1, 8) / 8, 9  # each round of the search keeps 2 of the gaps

    def __init__(
        self, model: Likelihood, fixed: Fixed, peak: tuple[Floats, Floats], level: float
    ) -> None:
        self.model, self.level = model, level
        self.loc, self.log_spread = peak
        self.loc_free = model.loc_name not in fixed
        self.spread_free = model.spread_name is not None and model.spread_name not in fixed
        self.top = model.derivatives(*peak)
        self.spread_error = np.sqrt(model.variances(self.top, fixed)[1])

    def _floor(self, degrees: int) -> float:
        return self.top.value[0] - special.gammaincinv(degrees / 2, self.level)

    def ridge(self, degrees: int = 1) -> tuple[Floats, Floats]:
        """The coordinates at the two ends of the interval for the spread."""
        model, floor, side = self.model, self._floor(degrees), np.array([-1.0, 1.0])

        def loc_at(log_spread: Floats) -> Floats:
            return (
                model.best_loc(log_spread)
                if self.loc_free
                else self.loc + model.tilt * (log_spread - self.log_spread)
            )

        def above_floor(distance: Floats) -> tuple[Floats, Floats]:
            log_spread = self.log_spread + side * distance
            d = model.derivatives(loc_at(log_spread), log_spread)
            slope = (
                d.slope_spread + model.tilt * d.slope_loc
                if model.tilt and not self.loc_free
                else d.slope_spread
            )
            return d.value - floor, side * slope

        log_spread = self.log_spread + np.zeros(2)
        if self.spread_free:
            width = np.minimum(self.spread_error, 1) + np.zeros(2)
            log_spread += side * root(above_floor, width, width, low=0.0)
        return loc_at(log_spread), log_spread

    def parameter(self, name: str) -> Floats:
        """The two ends of a free parameter's interval, in either order."""
        model = self.model
        if name == model.spread_name:
            return model.params(*self.ridge())[name]
        # The parameter is monotone in loc - tilt * log_spread, which cannot overflow as it can.
        lines = self.range_of(lambda _, loc, log_spread: loc - model.tilt * log_spread, np.zeros(1))
        return model.params(np.concatenate(lines), np.zeros(2))[name]

    def range_of(
        self, quantity: Callable[[Floats, Floats, Floats], Floats], where: Floats
    ) -> tuple[Floats, Floats]:
        """The least and greatest of a quantity that rises with loc, for each x in `where`."""
        degrees = self.model.loc_degrees if self.loc_free else 1
        loc, log_spread = self.ridge(degrees)
        if not self.loc_free:
            ends = quantity(where[:, None], loc, log_spread) + np.zeros((len(where), 1))
            return ends.min(axis=1), ends.max(axis=1)

        floor, rows = self._floor(degrees), np.arange(len(where))

        def on_boundary(side: int, x: Floats, angles: Floats) -> Floats:
            along = log_spread.mean() + (log_spread[1] - log_spread[0]) / 2 * np.cos(angles)
            return quantity(x, self._edge(along, floor, side), along)

        def by_parabolas(side: int, x: float) -> float:
            def cost(angle: float) -> float:
                return -side * on_boundary(side, np.array([x]), np.array([angle]))[0]

            return -side * optimize.minimize_scalar(cost, bounds=(0, np.pi)).fun

        def extreme(side: int) -> Floats:
            if not self.spread_free:
                return quantity(
                    where, self.model.edge(self.log_spread, floor, side), self.log_spread
                )
            # Along this side's boundary the quantity has one peak: close in on it. Placing the
            # spread by an angle keeps the boundary smooth at its two tips.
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

    def _edge(self, log_spread: Floats, floor: float, side: int) -> Floats:
        edges = [self.model.edge(x, floor, side) for x in self._blocks(log_spread)]
        return np.concatenate(edges).reshape(log_spread.shape)

    def _blocks(self, log_spread: Floats) -> list[Floats]:
        return np.array_split(
            log_spread.ravel(), min(log_spread.size, 1 + log_spread.size * self.model.n // BLOCK)
        )
