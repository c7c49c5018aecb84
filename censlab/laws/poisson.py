"""Simulated Poisson processes."""

import numpy as np

from censlab import inputs
from censlab.errors import CenslabError
from censlab.inputs import Floats, Seed
from censlab.printing.signatures import plain_signature

MOST_EVENTS = 10**8  # 800 MB of times


@plain_signature
def poisson_process(
    rate: float, end: float, *, replicates: int | None = None, seed: Seed = None
) -> Floats:
    """The times of events that come at this `rate` between 0 and `end`, in order.

    With `replicates`, one stream in each row. The shorter rows are filled out with infinity, so
    that `(events <= t).sum(axis=1)` counts the events by time t. A `seed` makes it repeatable.

    >>> events = cl.poisson_process(rate=2, end=10, replicates=10_000, seed=1)
    >>> print((events <= 5).sum(axis=1).mean().round())
    10.0
    """
    rate, end = inputs.number(rate, "rate", positive=True), inputs.number(end, "end", positive=True)
    rows = 1 if replicates is None else inputs.count(replicates, "replicates")
    if (size := rows * max(rate * end, 1)) > MOST_EVENTS:
        raise CenslabError(
            f"That needs room for about {size:.3g} events, and the limit is {MOST_EVENTS:,}. "
            "Are the rate and the end in the same unit of time?"
        )
    # Add exponential gaps, a batch at a time, until every stream has passed the end. The order of
    # drawing gives each stream the same gaps whatever the rate, so a slider only stretches it.
    rng, batch = inputs.generator(seed), int(rate * end / 4) + 8
    pieces = [np.zeros((1, rows))]
    while pieces[-1][-1].min() <= end:
        gaps = rng.standard_exponential((batch, rows)) / rate
        pieces.append(pieces[-1][-1] + np.cumsum(gaps, axis=0))
    events = np.concatenate(pieces[1:]).T
    events[events > end] = np.inf
    events = events[:, np.isfinite(events).any(axis=0)]
    return events[0] if replicates is None else events
