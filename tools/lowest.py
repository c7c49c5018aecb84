"""Print pip constraints for the lowest versions that pyproject.toml allows."""

import tomllib
from pathlib import Path

PYPROJECT = Path(__file__).resolve().parent.parent / "pyproject.toml"

if __name__ == "__main__":
    project = tomllib.loads(PYPROJECT.read_text(encoding="utf-8"))["project"]
    for group in (project["dependencies"], *project["optional-dependencies"].values()):
        for requirement in group:
            name, bounded, versions = requirement.partition(">=")
            if bounded:
                print(f"{name}=={versions.partition(',')[0]}")
