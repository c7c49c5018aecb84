"""Reliability block diagrams."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import LinearSegmentedColormap

from censlab import inputs
from censlab.display.style import INK, ORANGE
from censlab.errors import CenslabError
from censlab.laws.systems import System, _works
from censlab.printing.signatures import plain_signature

MOST_BLOCKS = 60
CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [0.36, 0.38]
SHADES = LinearSegmentedColormap.from_list("importance", ["white", ORANGE])

Point = tuple[float, float]


class Piece(NamedTuple):
    """Part of a diagram. Current enters at (0, 0) and leaves at (width, 0)."""

    width: float
    height: float
    blocks: list[tuple[Point, Any]]  # centre and part
    wires: list[tuple[Point, Point]]
    votes: list[tuple[Point, str]]  # where a k-out-of-n group's label goes

    def moved(self, dx: float, dy: float) -> "Piece":
        def to(point: Point) -> Point:
            return point[0] + dx, point[1] + dy

        return self._replace(
            blocks=[(to(at), part) for at, part in self.blocks],
            wires=[(to(a), to(b)) for a, b in self.wires],
            votes=[(to(at), text) for at, text in self.votes],
        )


def _single(part: Any) -> Piece:
    return Piece(1, 1, [((0.5, 0), part)], [((0, 0), (1, 0))], [])


def _group(k: int, members: list[Piece]) -> Piece:
    placed, wires, votes = [], [], []
    if k == len(members):
        width, height = 0.0, max(m.height for m in members)
        for member in members:
            placed.append(member.moved(width, 0))
            width += member.width
    else:
        lead, inner = 0.12, max(m.width for m in members)
        width, height = inner + 2 * lead + 0.55 * (k > 1), sum(m.height for m in members)
        top, right = height / 2, lead + inner
        for member in members:
            x, y = lead + (inner - member.width) / 2, top - member.height / 2
            placed.append(member.moved(x, y))
            wires += [((lead, 0.0), (lead, y)), ((lead, y), (x, y))]
            wires += [((x + member.width, y), (right, y)), ((right, y), (right, 0.0))]
            top -= member.height
        wires += [((0.0, 0.0), (lead, 0.0)), ((right, 0.0), (width, 0.0))]
        if k > 1:
            votes.append(((right + 0.33, 0.0), f"{k}/{len(members)}"))
    return Piece(
        width,
        height,
        [block for piece in placed for block in piece.blocks],
        [wire for piece in placed for wire in piece.wires] + wires,
        [vote for piece in placed for vote in piece.votes] + votes,
    )


@plain_signature
def blocks(
    ax: Axes,
    system: System,
    t: float | None = None,
    *,
    names: Sequence[str] | None = None,
    importance: bool = False,
) -> None:
    """Draw the block diagram of `system` on `ax`, with each part's reliability (at time `t`).

    `names` labels the parts in the order they were written. With `importance`, each block also
    shows its Birnbaum importance I, and is shaded by it.

    >>> with cl.figure("A valve after two pumps.") as ax:  # doctest: +ELLIPSIS
    ...     cl.plot.blocks(ax, cl.series(cl.parallel(0.7, 0.7), 0.9))
    {...}
    """
    if not isinstance(system, System):
        raise CenslabError("blocks takes the axes, then a system such as cl.series(0.9, 0.8).")
    if system._size > MOST_BLOCKS:
        raise CenslabError(
            f"A diagram has room for {MOST_BLOCKS} parts, and this system has {system._size:,}. "
            "Draw a group of parts as one block, using the group's reliability."
        )
    if names is not None and len(names) != system._size:
        raise CenslabError(f"There are {len(names)} names for {system._size} parts.")
    time = np.array(0.0 if t is None else inputs.number(t, "t"))
    piece = system._fold(_single, _group)
    weights = system.importance(t) if importance else np.zeros(system._size)

    labels = []
    for i, (_, part) in enumerate(piece.blocks):
        lines = [] if names is None else [str(names[i])]
        if isinstance(part, float):
            lines.append(f"{part:.8g}" if len(f"{part:.8g}") < 9 or part > 0.999 else f"{part:.3g}")
        elif t is not None:
            lines.append(f"{_works(part, time):.3f}")
        labels.append([*lines, *[f"I = {weights[i]:#.3g}"] * importance] or [str(i + 1)])

    # Fit the type to the blocks, whose size in points follows from the room that the axes have.
    room = np.array(ax.bbox.size) * 72 / ax.figure.dpi / [piece.width + 0.3, max(piece.height, 2.5)]
    letters = max(len(line) for lines in labels for line in lines)
    size = min(13, room[0] * 1.1 / letters, room[1] * 0.62 / max(map(len, labels)))

    ax.add_collection(LineCollection(piece.wires, colors=INK, linewidths=1.5, linestyles="-"))
    ax.add_collection(
        PolyCollection(
            [centre + CORNERS for centre, _ in piece.blocks],
            facecolors=SHADES(weights / (weights.max() or 1)),
            edgecolors=INK,
            zorder=2.5,
        )
    )
    style: dict[str, Any] = {"ha": "center", "va": "center", "size": size, "parse_math": False}
    for (centre, _), lines in zip(piece.blocks, labels, strict=True):
        ax.text(*centre, "\n".join(lines), **style)
    for centre, text in piece.votes:
        ax.text(*centre, text, bbox={"boxstyle": "circle", "fc": "white", "ec": INK}, **style)
    ax.plot([0, piece.width], [0, 0], "o", color=INK, ms=6, ls="none")
    reach = max(piece.height, 2.5) / 2
    ax.set(xlim=(-0.15, piece.width + 0.15), ylim=(-reach, reach))
    ax.set_axis_off()
