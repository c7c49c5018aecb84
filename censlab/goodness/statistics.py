"""The test statistics, for arrays whose rows are sorted samples.

KS, AD and CvM compare a staircase G with the null's F. G is one minus the Kaplan-Meier estimate,
which is the plain count over n unless the censoring is random. The comparison runs up to the
largest recorded time, or over the whole range if no unit is censored:

    D = sup |G - F|        W2 = n * integral (G - F)^2 dF        A2 = the same over F (1 - F)

G is level between failures, so each integral is a sum over its steps.
"""

from collections.abc import Container
from functools import cached_property

import numpy as np
from scipy import special

from censlab.inputs import Flags, Floats


def share_gone(events: Flags) -> Floats:
    """One minus the Kaplan-Meier estimate just after each unit, for units in order of time."""
    return 1 - np.cumprod(1 - events / np.arange(events.shape[-1], 0, -1), axis=-1)


class Staircase:
    """Rows of samples on the scale u = F(t), given through ln R(t) to keep both tails exact."""

    def __init__(self, log_r: Floats, failed: Flags) -> None:
        self.n, self.log_r, self.u = log_r.shape[1], log_r, -np.expm1(log_r)
        self.complete = failed.all(axis=1)
        if (failed == failed[0]).all():
            failed = failed[:1]  # one staircase serves all the rows
        # G just after and just before each unit. Tied units take their steps one after another.
        self.after = share_gone(failed)
        self.before = np.c_[np.zeros(len(failed)), self.after[:, :-1]]

    @cached_property
    def _end(self) -> tuple[Floats, Floats]:
        """G and u where the comparison stops."""
        return self.after[:, -1], np.where(self.complete, 1.0, self.u[:, -1])

    def ks(self) -> Floats:
        return np.maximum(self.after - self.u, self.u - self.before).max(axis=1)

    def cvm(self) -> Floats:
        g, u = self._end
        below, above = self.u - self.before, self.u - self.after
        steps = (below * below * below - above * above * above).sum(axis=1)
        return self.n * (steps + (u - g) ** 3) / 3

    def ad(self) -> Floats:
        g, u = self._end
        left, right = self.after**2 - self.before**2, (1 - self.before) ** 2 - (1 - self.after) ** 2
        steps = np.where(left > 0, left * np.log(self.u) + right * self.log_r, 0).sum(axis=1)
        end = special.xlogy(g**2, u) - np.where(g < 1, (1 - g) ** 2 * self.log_r[:, -1], 0) - u
        # A failure where F is 0 or 1 makes the integral infinite, though the sums give inf - inf.
        return np.nan_to_num(self.n * (end - steps), nan=np.inf, posinf=np.inf)


def gini(failures: Floats, n: int) -> Floats:
    """sum (i - 1) W(i) / ((r - 1) sum W(i)), over the normalised spacings of the r failures."""
    r = failures.shape[1]
    spacings = np.diff(failures, axis=1, prepend=0) * np.arange(n, n - r, -1)
    return spacings @ np.arange(r) / ((r - 1) * spacings.sum(axis=1))


def lorenz(failures: Floats) -> Floats:
    """The share of the sum of x(i) - x(1) that comes from the first half of the r failures."""
    beyond = failures - failures[:, :1]
    return beyond[:, : failures.shape[1] // 2].sum(axis=1) / beyond.sum(axis=1)


def drop_threshold(times: Floats, failed: Flags) -> tuple[Floats, Flags]:
    """Subtract the first failure and drop it, which leaves a one-parameter exponential sample.

    Units censored earlier become survivors at time 0, where they count for nothing.
    """
    rows, first = np.arange(len(times)), failed.argmax(axis=1)
    later = failed.copy()
    later[rows, first] = False
    return np.maximum(times - times[rows, first, None], 0)[:, 1:], later[:, 1:]


def without_ends(log_r: Floats, failed: Flags, known: Container[str]) -> Staircase:
    """The staircase without the failures that set a truncated law's ends, where AD is infinite."""
    if "a" not in known:
        log_r, failed = log_r[:, 1:], drop_threshold(-log_r, failed)[1]
    return Staircase(log_r, failed) if "b" in known else Staircase(log_r[:, :-1], failed[:, :-1])
