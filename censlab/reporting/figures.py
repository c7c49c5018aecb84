"""The report's pictures."""

import dataclasses
import io
from typing import NamedTuple

import numpy as np
from matplotlib import font_manager

from censlab.display import plot
from censlab.display.still import drawn_into
from censlab.errors import CenslabError
from censlab.estimation.graphical.line import graphical_fit
from censlab.estimation.graphical.paper import PAPERS
from censlab.reporting.ranking import Ranking


class Picture(NamedTuple):
    png: bytes
    alt: str


def axis_label(unit: str) -> str:
    """With the unit as plain text, and without it if the font has no such letters."""
    font = font_manager.get_font(font_manager.findfont("DejaVu Sans"))
    legible = 0 < len(unit) <= 24 and all(font.get_char_index(ord(letter)) for letter in unit)
    return "time ({})".format(unit.replace("$", r"\$")) if legible else "time"


def overview(ranking: Ranking, unit: str) -> Picture:
    """The timeline, and the Kaplan-Meier curve with the best three fits."""
    sample, shown = ranking.sample, ranking.entries[:3]
    end = 1.05 * max(sample.times[-1], ranking.mission or 0) or 1
    with drawn_into(file := io.BytesIO(), 2, 4.3) as (left, right):
        plot.timeline(left, sample)
        plot.survival(right, sample, band=True, marks=False, label="Kaplan-Meier")
        ages = np.linspace(0, end, 300)
        for entry in shown:
            with np.errstate(all="ignore"):
                right.plot(ages, entry.fit.dist.sf(ages), lw=1.8, label=entry.name)
        title = "reliability, with 95% intervals"
        if ranking.mission is not None:
            right.axvline(ranking.mission, color=plot.GREY, lw=1.2, ls="-")
            title = "reliability; mission time in grey"
        left.set(xlim=(0, 1.05 * sample.times[-1] or 1), title="the units")
        right.set(xlim=(0, end), title=title)
        for ax in (left, right):
            ax.set_xlabel(axis_label(unit))
            ax.locator_params("x", nbins=4)
            plot.legend(ax, columns=2)
    curves = f", with the fitted {', '.join(entry.name for entry in shown)}" * bool(shown)
    return Picture(
        file.getvalue(), f"A timeline of the units, and their Kaplan-Meier curve{curves}."
    )


def papers(ranking: Ranking, unit: str) -> Picture | None:
    """Probability plots for the best two families that have a paper, each with its fitted law."""
    fits = [entry.fit for entry in ranking.entries if entry.fit.family.name in PAPERS]
    # The exponential is a line of slope 1 on Weibull paper, so it needs no panel beside that.
    fits.sort(key=lambda fit: fit.family.name == "exponential")
    lines = []
    for fit in fits[:2]:
        try:
            line = graphical_fit(ranking.sample, fit.family)
        except CenslabError:  # fewer than two distinct failures
            continue
        lines.append(dataclasses.replace(line, params=fit.params))
    if not lines:
        return None
    with drawn_into(file := io.BytesIO(), len(lines), 3.8) as axes:
        for ax, line in zip(np.atleast_1d(axes), lines, strict=True):
            plot.probability(ax, line)
            ax.set(xlabel=axis_label(unit), title=f"{line.family.title} paper")
    names = " and ".join(line.family.title for line in lines)
    return Picture(file.getvalue(), f"The failures on {names} paper, with the likelihood fits.")
