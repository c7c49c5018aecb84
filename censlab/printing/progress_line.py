"""A line of progress for work that turns out to be slow."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

PATIENCE = 1.0  # seconds before anything is shown
Report = Callable[[float], None]


@contextmanager
def progress(what: str) -> Iterator[Report]:
    """Gives a function to call with the share done. CENSLAB_PROGRESS=0 keeps it silent."""
    start = time.monotonic()
    due, width = start + PATIENCE, 0
    # A notebook paints standard error red, and keeps the paint when the line is wiped.
    stream = sys.stdout if type(sys.stdout).__module__.startswith("ipykernel") else sys.stderr

    def report(share: float) -> None:
        nonlocal due, width
        now = time.monotonic()
        if now >= due and share > 0 and os.environ.get("CENSLAB_PROGRESS") != "0":
            left = (now - start) * (1 - share) / share
            line = f"{what}: {share:.0%}, about {left:,.0f} s to go (interrupt to stop)"
            due, width = now + 0.25, max(width, len(line))
            print(f"\r{line:{width}}", end="", file=stream, flush=True)

    try:
        yield report
    finally:
        if width:
            print(f"\r{'':{width}}\r", end="", file=stream, flush=True)
