"""Module names that pickles from an earlier release hold, and where their contents are now."""

from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "exercises": "course.exercises",
    "exercises.checker": "course.exercises.checker",
    "exercises.kinds": "course.exercises.kinds",
    "extremes": "laws.extremes",
    "families": "laws.families",
    "fitting": "estimation.fit",
    "goodness.laws": "goodness.null_laws",
    "graphical": "estimation.graphical",
    "graphical.line": "estimation.graphical.line",
    "graphical.study": "estimation.graphical.study",
    "likelihood": "estimation.batch",
    "likelihood.exponential": "estimation.batch.exponential",
    "likelihood.gamma": "estimation.batch.gamma",
    "likelihood.location_scale": "estimation.batch.location_scale",
    "likelihood.lomax_rayleigh": "estimation.batch.lomax_rayleigh",
    "likelihood.termwise": "estimation.batch.logistic_and_lev",
    "lomax_rayleigh_law": "laws.lomax_rayleigh",
    "order_statistics": "laws.order_statistics",
    "product_limit": "nonparametric.kaplan_meier",
    "rows": "estimation.batch.fit_rows",
    "sample": "samples.sample",
    "systems": "laws.systems",
    "tables": "printing.tables",
    "verdict": "goodness.gof",
}
# A pickle of a public function, as a process pool or a cache may keep, holds its module too.
MOVED |= {name: f"laws.{name}" for name in ("hazards", "poisson", "simulation")}


class OldNames(MetaPathFinder, Loader):
    """Importing an old name gives a stand-in that looks everything up in the new module."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        known = package == "censlab" and old in MOVED
        return ModuleSpec(name, self, is_package=True) if known else None

    def exec_module(self, module: ModuleType) -> None:
        new = import_module(f"censlab.{MOVED[module.__name__.partition('.')[2]]}")
        vars(module)["__getattr__"] = lambda name: getattr(new, name)
