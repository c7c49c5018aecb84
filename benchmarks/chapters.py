"""Each chapter's run time and peak memory in a fresh kernel. Needs Linux or macOS.

The time runs from the first cell, which imports the package, to the end of the last.
"""

import argparse
import sys
from pathlib import Path

from book import chapters, code_cells
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

SECONDS, MEGABYTES = 15, 500
START = "import time as _time; _start = _time.{clock}()"
FINISH = """import resource as _resource
print(_time.{clock}() - _start, _resource.getrusage(_resource.RUSAGE_SELF).ru_maxrss)"""


def measure(path: Path, clock: str) -> tuple[float, float]:
    """Seconds and megabytes, as the kernel itself reports them."""
    sources = [START.format(clock=clock), *code_cells(path), FINISH.format(clock=clock)]
    notebook = new_notebook(cells=[new_code_cell(source) for source in sources])
    NotebookClient(notebook, resources={"metadata": {"path": path.parent}}).execute()
    seconds, peak = map(float, notebook.cells[-1].outputs[0].text.split())
    return seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e6


def main(paths: list[Path], clock: str) -> bool:
    missed = []
    for path in paths:
        seconds, megabytes = measure(path, clock)
        print(f"{path.stem:28}{seconds:6.1f} s{megabytes:6.0f} MB", flush=True)
        if seconds > SECONDS or megabytes > MEGABYTES:
            missed.append(path.stem)
    verdict = f"MISSED by {', '.join(missed)}" if missed else "met"
    print(f"target {SECONDS} s and {MEGABYTES} MB: {verdict}")
    return not missed


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("chapters", nargs="*", help="such as 09 10; the default is all")
    parser.add_argument("--cpu", action="store_true", help="count CPU time, on a busy machine")
    options = parser.parse_args()
    sys.exit(
        not main(chapters(options.chapters), "process_time" if options.cpu else "perf_counter")
    )
