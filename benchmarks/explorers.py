"""Every explorer in the book, against `ipywidgets.interact` at the same resolution.

A frame is timed from a change of the controls to a finished PNG, simulation included; the trip to
the browser is not. Each chapter runs in several fresh processes, and none of them shows an explorer
the same setting twice, so remembered results do not pass for speed.
"""

import argparse
import contextlib
import gc
import io
import itertools
import multiprocessing
import os
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median
from typing import Any
from unittest import mock

import ipywidgets as widgets
import matplotlib.pyplot as plt
import numpy as np
from book import chapters, code_cells
from IPython.core.interactiveshell import InteractiveShell
from IPython.core.pylabtools import select_figure_formats

import censlab as cl
from censlab.display.explorer import Explorer
from censlab.display.style import DPI, HEIGHT, WIDTH, styled

ROUNDS = 3  # a setting's time is its median over this many processes
STOPS = 7  # along each slider
TARGET = 5

Clock = Callable[[], float]
Setting = dict[str, Any]


@dataclass
class Frames:
    """One explorer's times in one process, in milliseconds."""

    name: str
    ours: dict[str, float] = field(default_factory=dict)  # by setting
    same: list[float] = field(default_factory=list)  # interact, with the same drawing
    bare: float = 0  # interact, with two empty panels


def explorers(path: Path) -> Iterator[tuple[str, Explorer]]:
    """Run a chapter, and give each explorer with its title as soon as its cell has run."""
    names: dict[str, Any] = {}
    made: list[Explorer] = []

    def explore(draw: Callable[..., object], /, **controls: Any) -> Explorer:
        made.append(Explorer(draw, controls))
        return made[-1]

    cells = code_cells(path)
    while cells and "explore(" not in cells[-1]:
        cells.pop()
    with contextlib.chdir(path.parent), mock.patch.object(cl, "explore", explore):
        for source in cells:
            exec(source, names)
            heading = source.splitlines()[0].partition("# Explorer: ")[2]
            for explorer in made:
                yield f"{path.name[:2]} {heading or ', '.join(explorer.values)}", explorer
            made.clear()


def stops(widget: Any) -> dict[str, Any]:
    """By label: every choice of a menu or list, or evenly spaced points of a range."""
    if hasattr(widget, "options"):
        return dict(widget.options)
    if not hasattr(widget, "step"):
        return {"False": False, "True": True}
    steps = np.linspace(0, round((widget.max - widget.min) / widget.step), STOPS).round()
    values = [min(widget.min + int(i) * widget.step, widget.max) for i in steps]
    return {f"{value:g}": value for value in values}


def settings(explorer: Explorer) -> dict[str, Setting]:
    """Each control moved alone, then all the corners; no setting twice, and not the first."""
    choices, start, corners = {}, {}, []
    for name, widget in explorer._controls.items():
        choices[name] = stops(widget)
        labels = list(choices[name])
        corners.append([labels[0], labels[-1]] if hasattr(widget, "orientation") else labels)
        start[name] = widget.label if hasattr(widget, "label") else str(widget.value)
        if hasattr(widget, "step"):
            start[name] = f"{widget.value:g}"
        choices[name][start[name]] = widget.value
    tour = [{**start, name: label} for name in choices for label in choices[name]]
    tour += [dict(zip(choices, corner, strict=True)) for corner in itertools.product(*corners)]
    return {
        ", ".join(f"{k}={v}" for k, v in at.items()): {k: choices[k][v] for k, v in at.items()}
        for at in tour
        if at != start
    }


def interact(draw: Callable[..., object], panels: int) -> Callable[[], None]:
    """Gives a function that moves the slider of an `interact` with this drawing."""

    def frame(move: int) -> None:
        page: dict[str, Any] = {"figsize": (WIDTH, HEIGHT), "dpi": DPI, "layout": "constrained"}
        _, axes = plt.subplots(1, panels, squeeze=False, **page)
        draw(*axes[0])
        plt.show()

    def nudge() -> None:
        with styled(), contextlib.redirect_stdout(io.StringIO()) as shown:
            slider.value += 1
        assert shown.getvalue().count("<Figure") == 1, f"interact failed: {shown.getvalue()}"

    with styled():
        slider = widgets.interact(frame, move=(0, 10**6)).widget.children[0]
    return nudge


def milliseconds(clock: Clock, run: Callable[..., object], /, **arguments: Any) -> float:
    start = clock()
    run(**arguments)
    return 1000 * (clock() - start)


def time_explorer(name: str, explorer: Explorer, turn: int, clock: Clock) -> Frames:
    """Ours at every setting; then `interact`, which meets each setting in one round only."""
    times, seen = Frames(name), []
    gc.collect()  # so that each side pays for its own garbage alone
    for label, setting in settings(explorer).items():
        times.ours[label] = milliseconds(clock, explorer.set, **setting)
        assert not explorer.message, f"{name}, {label}: {explorer.message}"
        seen.append(explorer.values)

    gc.collect()
    values = explorer.values
    same = interact(lambda *axes: explorer._draw(*axes, **values), explorer._panels)
    for setting in seen[turn::ROUNDS]:
        values.update(setting)
        times.same.append(milliseconds(clock, same))
    times.bare = milliseconds(clock, interact(lambda *axes: None, 2))
    return times


def time_chapter(path: Path, turn: int, clock: Clock) -> list[Frames]:
    plt.switch_backend("module://matplotlib_inline.backend_inline")
    select_figure_formats(InteractiveShell.instance(), {"png"})
    with contextlib.redirect_stdout(io.StringIO()):
        return [time_explorer(name, explorer, turn, clock) for name, explorer in explorers(path)]


def main(paths: list[Path], clock: Clock) -> bool:
    typical, peers, ratios, slowest, bares = [], [], [], {}, []
    print(f"{'ms a frame':52}median  interact  ratio  slowest")
    fresh = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, fresh, max_tasks_per_child=1) as pool:
        for path in paths:
            rounds = [pool.submit(time_chapter, path, i, clock).result() for i in range(ROUNDS)]
            for runs in zip(*rounds, strict=True):
                ours = {at: median(run.ours[at] for run in runs) for at in runs[0].ours}
                name, worst = runs[0].name, max(ours, key=ours.__getitem__)
                typical.append(median(ours.values()))
                peers.append(median(ms for run in runs for ms in run.same))
                ratios.append(peers[-1] / typical[-1])
                slowest[f"{name} ({worst})"] = ours[worst]
                bares += [run.bare for run in runs]
                figures = f"{typical[-1]:6.1f}{peers[-1]:10.0f}{ratios[-1]:7.1f}{ours[worst]:9.0f}"
                print(f"{name:52.51}{figures}  {worst}", flush=True)
    if not ratios:
        raise SystemExit("These chapters have no explorer.")

    bare, fast = median(bares), median(ratios) >= TARGET
    late = {name: ms for name, ms in slowest.items() if ms > bare}
    print(
        f"\nmedians of {len(ratios)} explorers: {median(typical):.1f} ms, "
        f"interact {median(peers):.0f} ms, ratio {median(ratios):.1f} "
        f"(target {TARGET}: {'met' if fast else 'MISSED'})\n"
        f"slowest explorer: {max(typical):.0f} ms; slowest setting: {max(slowest.values()):.0f} ms "
        f"(target {bare:.0f} ms, interact on two bare panels: {'MISSED' if late else 'met'})"
    )
    for name, ms in late.items():
        print(f"  {name}: {ms:.0f} ms")
    return fast and not late


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("chapters", nargs="*", help="such as 09 10; the default is all")
    parser.add_argument("--cpu", action="store_true", help="count CPU time, on a busy machine")
    options = parser.parse_args()
    os.environ["CENSLAB_PROGRESS"] = "0"
    sys.exit(
        not main(
            chapters(options.chapters), time.process_time if options.cpu else time.perf_counter
        )
    )
