"""The chapters, as the benchmarks choose and read them."""

import json
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "notebooks"


def chapters(prefixes: list[str]) -> list[Path]:
    """The notebooks whose names start with one of these, or all of them if none is given."""
    paths = [p for p in sorted(FOLDER.glob("*.ipynb")) if p.name.startswith(tuple(prefixes) or "")]
    if not paths:
        raise SystemExit(f"No chapter's name starts with {' or '.join(prefixes)}.")
    return paths


def code_cells(path: Path) -> list[str]:
    cells = json.loads(path.read_bytes())["cells"]
    return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
