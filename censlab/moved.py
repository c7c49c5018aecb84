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
# A stored fit also holds the working objects of its search. They are not needed, and are dropped.
PARTS = ("exponential", "gamma", "location_scale", "lomax_rayleigh", "termwise")
MOVED |= dict.fromkeys(["likelihood", *(f"likelihood.{name}" for name in PARTS)], "")


class Dropped:
    def __new__(cls, *_: object) -> "Dropped":
        return super().__new__(cls)


class OldNames(MetaPathFinder, Loader):
    """Importing an old name gives a stand-in that looks everything up in the new module."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        known = package == "censlab" and old in MOVED
        return ModuleSpec(name, self, is_package=True) if known else None

    def exec_module(self, module: ModuleType) -> None:
        home = MOVED[module.__name__.partition(".")[2]]

        def find(name: str) -> object:
            if name == "Peak" or (not home and name[0].isupper()):
                return Dropped
            return getattr(import_module(f"censlab.{home or 'estimation.batch'}"), name)

        vars(module)["__getattr__"] = find
