"""The report's pictures."""

import dataclasses
import io
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib import font_manager
from matplotlib.axes import Axes

from censlab.display import plot
from censlab.display.still import drawn_into
from censlab.errors import CenslabError
from censlab.estimation.graphical.line import graphical_fit
from censlab.estimation.graphical.paper import PAPERS
from censlab.reporting.limits import curve, first_age
from censlab.reporting.ranking import Ranking, longest
from censlab.samples.sample import Sample

COLOURS = plot.BLUE, plot.RED, plot.GREEN, plot.PURPLE, plot.ORANGE
PLAIN_FONTS = ("DejaVu Sans", "Noto Sans", "Tahoma", "Thonburi", "Loma", "Arial")


class Picture(NamedTuple):
    png: bytes
    alt: str
    caption: str = ""  # for the user's words that cannot be drawn


@cache
def font_for(text: str) -> str | None:
    """An installed font with all these letters, if they are few and run from left to right."""
    if len(text) > 32 or {"R", "AL"} & set(map(unicodedata.bidirectional, text)):
        return None
    fonts = [font for font in font_manager.fontManager.ttflist if "Last" not in font.name]
    for font in sorted(fonts, key=lambda font: (not font.name.startswith(PLAIN_FONTS), font.name)):
        with suppress(OSError, RuntimeError):  # a font file that has gone, or is damaged
            face = font_manager.get_font(font.fname)
            if font.style == "normal" and all(face.get_char_index(ord(x)) for x in text):
                return "DejaVu Sans" if text.isascii() else str(font.name)
    return None


def _lettering(text: str) -> dict[str, Any]:
    return {"fontfamily": ["DejaVu Sans", font_for(text)], "parse_math": False}


def label_time(ax: Axes, unit: str) -> str:
    """Name the axis, and return the caption that is needed if the unit cannot be drawn."""
    if unit and font_for(unit):
        ax.set_xlabel(f"time ({unit})", **_lettering(unit))
        return ""
    ax.set_xlabel("time")
    return f"Horizontal axis: time ({unit})." * bool(unit)


def overview(ranking: Ranking, unit: str) -> Picture:
    """The timeline, if times are exact, and the curve that assumes no family with the best fits."""
    data, shown = ranking.sample, ranking.entries[:3]
    exact, start = isinstance(data, Sample), first_age(data)
    name = "Kaplan-Meier" if exact else "Turnbull"
    with drawn_into(file := io.BytesIO(), 1 + exact, 4.3) as axes:
        ax = np.atleast_1d(axes)[-1]
        if exact:
            plot.timeline(axes[0], data)
            axes[0].set(xlim=(0, 1.05 * longest(data) or 1), title="the units")
        plot.survival(ax, curve(data), band=exact, marks=False, label=name)
        ages = np.linspace(start, _mark_mission(ax, longest(data), ranking.mission), 300)
        drop = 0.0
        for entry in shown:
            with np.errstate(all="ignore"):
                log_r = entry.fit.dist.logsf(ages)
            ax.plot(ages, np.exp(log_r - log_r[0]), lw=1.8, label=entry.name)
            drop = max(drop, -np.expm1(log_r[-1] - log_r[0]))
        if 1e-9 < drop < 0.05:  # on the whole axis, all the curves would be one flat line
            ax.set_ylim(1 - 3 * drop, 1 + drop / 8)
        title = "reliability" + ", with 95% intervals" * exact
        ax.set_title(f"of units that reach age {start:g}" if start else title)
        for ax in np.atleast_1d(axes):
            caption = label_time(ax, unit)
            ax.locator_params("x", nbins=4 if exact else 8)
            plot.legend(ax, columns=2 if exact else 5)
    fits = f", with the fitted {', '.join(entry.name for entry in shown)}" * bool(shown)
    alt = f"{'A timeline of the units. ' * exact}The {name} curve{fits}."
    return Picture(file.getvalue(), alt, caption)


def _mark_mission(ax: Axes, last: float, mission: float | None) -> float:
    """Returns the end of the axis."""
    if mission is not None:
        ax.axvline(mission, color=plot.GREY, lw=1.2, ls="-", label="mission time")
    return ax.set_xlim(0, 1.05 * max(last, mission or 0) or 1)[1]


def papers(ranking: Ranking, unit: str) -> Picture | None:
    """Probability plots for the best two families that have a paper, each with its fitted law."""
    fits = [entry.fit for entry in ranking.entries if entry.fit.family.name in PAPERS]
    # The exponential is a line of slope 1 on Weibull paper, so it needs no panel beside that.
    fits.sort(key=lambda fit: fit.family.name == "exponential")
    lines = []
    for fit in fits[:2]:
        with suppress(CenslabError):  # intervals, late entry, or fewer than two distinct failures
            line = graphical_fit(ranking.sample, fit.family)
            lines.append(dataclasses.replace(line, params=fit.params))
    if not lines:
        return None
    with drawn_into(file := io.BytesIO(), len(lines), 3.8) as axes:
        for ax, line in zip(np.atleast_1d(axes), lines, strict=True):
            plot.probability(ax, line)
            ax.set_title(f"{line.family.title} paper")
            caption = label_time(ax, unit)
    names = " and ".join(line.family.title for line in lines)
    alt = f"The failures on {names} paper, with the likelihood fits."
    return Picture(file.getvalue(), alt, caption)


def curves(groups: Mapping[str, Any], mission: float | None, unit: str) -> Picture:
    """Each group's curve, with no family assumed."""
    labels = [name if font_for(name) else f"no. {i}" for i, name in enumerate(groups, 1)]
    with drawn_into(file := io.BytesIO(), 1, 4.1 + len(groups) / 12) as ax:
        for i, data in enumerate(groups.values()):
            dashes = ["-", "--", "-.", ":"][i % 4]
            plot.survival(ax, curve(data), label=str(i), color=COLOURS[i % 5], ls=dashes)
        _mark_mission(ax, max(map(longest, groups.values())), mission)
        caption = label_time(ax, unit)
        plot.legend(ax, columns=3 if max(map(len, labels)) > 14 else 5)
        for text, label in zip(ax.get_legend().get_texts(), labels, strict=False):
            text.set(text=label, **_lettering(label))
    keys = [f"Curve {x} is {name}." for x, name in zip(labels, groups, strict=True) if x != name]
    alt = f"The reliability curves of the groups: {', '.join(groups)}."
    return Picture(file.getvalue(), alt, " ".join([caption, *keys]).strip())
