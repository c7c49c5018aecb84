"""The project's files agree with each other."""

import ast
import re
import subprocess
import sys
import tomllib

import yaml
from oracles import ROOT
from packaging.specifiers import SpecifierSet

import censlab as cl

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
# A module may import from its own layer and those before it. The maths ends with goodness.
LAYERS = ["errors", "inputs", "shipped", "moved", "printing", "samples", "laws", "nonparametric"]
LAYERS += ["estimation", "goodness", "data", "display", "reporting", "course", "cli", "__main__"]


def test_environment_yml_agrees_with_pyproject():
    python, *listed, last = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    # Binder's repo2docker finds a version only after "=". Without one it takes Python 3.10.
    assert SpecifierSet(PROJECT["requires-python"]).contains(python.removeprefix("python="))
    assert listed == [*PROJECT["dependencies"], "pip"]
    assert last == {"pip": ["-e ."]}


def test_every_dependency_has_a_lowest_version_to_test():
    pins = subprocess.check_output([sys.executable, ROOT / "tools" / "lowest.py"], text=True)
    assert {"ipywidgets==7.7.1", "matplotlib==3.10"} <= set(pins.split())  # Colab's
    assert {pin.replace("==", ">=") for pin in pins.split()} >= set(PROJECT["dependencies"])


def test_ci_runs_the_readmes_test_command():
    lines = (ROOT / "README.md").read_text(encoding="utf-8").splitlines()
    command = next(line for line in lines if line.startswith("python3") and "pytest" in line)
    assert command in (ROOT / ".ci" / "run").read_text().splitlines()


def test_imports_point_one_way():
    for path in set((ROOT / "censlab").rglob("*.py")) - {ROOT / "censlab" / "__init__.py"}:
        layer = LAYERS.index(path.relative_to(ROOT / "censlab").parts[0].removesuffix(".py"))
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if not isinstance(node, ast.Import | ast.ImportFrom):
                continue
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for alias in node.names:
                package, part, *_ = f"{prefix}{alias.name}.".split(".")
                if package == "censlab":  # the exercises use the whole package, as a student does
                    assert LAYERS.index(part or "course") <= layer, path
                elif layer <= LAYERS.index("goodness"):
                    assert package in {"numpy", "scipy", *sys.stdlib_module_names}, path


def test_few_modules_lie_at_the_top():
    assert len(list((ROOT / "censlab").glob("*.py"))) <= 7


def test_computing_needs_no_display_libraries():
    code = "import sys, censlab as cl; cl.fit([1, 2], cl.weibull); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "censlab" in loaded and not {"matplotlib", "ipywidgets", "pandas"} & set(loaded)


def test_every_public_name_exists_and_is_in_the_reference():
    reference = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    for name in cl.__all__:
        assert getattr(cl, name) is not None
        assert re.search(rf"\bcl\.{name}\b", reference), name
