"""Keep the plots of a large sample quick."""

from typing import Any

import numpy as np

MOST_POINTS = 2000


def apart(most: int, *coordinates: Any) -> Any:
    """Of a long rising sequence, the points that can be told apart on the page."""
    if len(coordinates[0]) <= most:
        return np.arange(len(coordinates[0]))
    kept = [np.searchsorted(x, np.linspace(x[0], x[-1], most)) for x in coordinates]
    return np.unique(np.concatenate([*kept, [len(coordinates[0]) - 1]]))
