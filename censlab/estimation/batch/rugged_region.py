"""The likelihood region of a Lomax-Rayleigh fit, which may have gaps or reach the boundary."""

import numpy as np

from censlab.estimation.batch.lomax_rayleigh import FAR, LomaxRayleigh
from censlab.estimation.batch.region import Region
from censlab.inputs import Floats


class RuggedRegion(Region):
    """An interval spans any gap in the region, and takes the ends of a truncated law as known."""

    model: LomaxRayleigh
    nodes, rounds = np.arange(1, 40) / 40, 5

    def ridge(self, degrees: int = 1) -> tuple[Floats, Floats]:
        model, floor, log_spread = self.model, self._floor(degrees), self.log_spread + np.zeros(2)
        if self.spread_free:
            grid = np.sort(np.append(model.grid(0.25), self.log_spread))
            heights = np.concatenate([model.profile(x, model.fixed)[1] for x in self._blocks(grid)])
            first, last = np.flatnonzero(heights >= floor)[[0, -1]]
            log_spread, outside = (
                grid[[first, last]],
                grid[[max(first - 1, 0), min(last + 1, len(grid) - 1)]],
            )
            for _ in range(40):
                middle = (log_spread + outside) / 2
                within = model.profile(middle, model.fixed)[1] >= floor
                log_spread, outside = (
                    np.where(within, middle, log_spread),
                    np.where(within, outside, middle),
                )
        return model.profile(log_spread, model.fixed)[0], log_spread

    def parameter(self, name: str) -> Floats:
        if name == "theta":
            return self.model.params(*self.ridge())[name]
        if name != "alpha":
            return np.full(2, np.nan)
        logs = -np.concatenate(
            self.range_of(
                lambda _, loc, log_spread: -self.model.log_alpha(loc, log_spread), np.zeros(1)
            )
        )
        return np.select([logs > FAR - 10, logs < 10 - FAR], [np.inf, 0], np.exp(logs))
