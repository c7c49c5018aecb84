"""censlab: the helper package of a workbook on lifetime and censored data.

The names in `__all__` are public and stay. Everything else is private.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from censlab.course.exercises.checker import check, hint, solution
from censlab.course.exercises.practice import practice
from censlab.course.progress import progress
from censlab.data.builtin import about, load
from censlab.data.reader.reading import read
from censlab.errors import CenslabError
from censlab.estimation.batch.fit_rows import fit_rows
from censlab.estimation.fit import fit
from censlab.estimation.graphical.line import graphical_fit
from censlab.estimation.graphical.study import graphical_study
from censlab.estimation.regression import regress
from censlab.goodness.gof import Verdict, gof
from censlab.goodness.studies import critical_values, gof_rows, power
from censlab.laws.extremes import minimum_law
from censlab.laws.families import (
    exponential,
    exponential2,
    gamma,
    lev,
    logistic,
    loglogistic,
    lognormal,
    lomax_rayleigh,
    normal,
    sev,
    truncated_lomax_rayleigh,
    weibull,
)
from censlab.laws.hazards import cumulative_hazard, hazard
from censlab.laws.order_statistics import order_statistic
from censlab.laws.poisson import poisson_process
from censlab.laws.simulation import simulate
from censlab.laws.systems import k_out_of_n, parallel, series
from censlab.moved import OldNames
from censlab.nonparametric.kaplan_meier import kaplan_meier
from censlab.nonparametric.logrank import logrank
from censlab.nonparametric.nelson_aalen import nelson_aalen
from censlab.nonparametric.turnbull import turnbull
from censlab.printing.tables import table
from censlab.samples.intervals import Intervals
from censlab.samples.sample import Sample

if TYPE_CHECKING:
    from censlab.display import plot
    from censlab.display.controls import control
    from censlab.display.explorer import explore
    from censlab.display.still import figure
    from censlab.reporting.form import upload
    from censlab.reporting.page import report

__all__ = [
    "CenslabError",
    "Intervals",
    "Sample",
    "about",
    "check",
    "control",
    "critical_values",
    "cumulative_hazard",
    "explore",
    "exponential",
    "exponential2",
    "figure",
    "fit",
    "fit_rows",
    "gamma",
    "gof",
    "gof_rows",
    "graphical_fit",
    "graphical_study",
    "hazard",
    "hint",
    "k_out_of_n",
    "kaplan_meier",
    "lev",
    "load",
    "logistic",
    "loglogistic",
    "lognormal",
    "logrank",
    "lomax_rayleigh",
    "minimum_law",
    "nelson_aalen",
    "normal",
    "order_statistic",
    "parallel",
    "plot",
    "poisson_process",
    "power",
    "practice",
    "progress",
    "read",
    "regress",
    "report",
    "series",
    "sev",
    "simulate",
    "solution",
    "table",
    "truncated_lomax_rayleigh",
    "turnbull",
    "upload",
    "weibull",
]

sys.meta_path.append(OldNames())

# Loaded on first use, so that a script that only computes never imports Matplotlib or widgets.
_DISPLAY = {
    "control": "display.controls",
    "explore": "display.explorer",
    "figure": "display.still",
    "plot": "display.plot",
    "report": "reporting.page",
    "upload": "reporting.form",
}

Verdict._draw = lambda test, ax: import_module("censlab.display.null_plot").show(test, ax)


def __getattr__(name: str) -> Any:
    if name not in _DISPLAY:
        raise AttributeError(f"module 'censlab' has no attribute {name!r}")
    module = import_module(f"censlab.{_DISPLAY[name]}")
    return module if name == "plot" else getattr(module, name)


def __dir__() -> list[str]:
    return __all__
