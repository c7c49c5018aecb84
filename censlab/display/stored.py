"""Keep explorers visible in saved notebooks.

A widget lives only as long as its kernel. Saved with its link to the widget, an explorer reopens
as "model not found"; saved without it, as its picture.
"""

import json
from pathlib import Path
from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def keep_pictures(notebook: dict[str, Any]) -> None:
    """Remove the widget link from every output that also has a picture, or HTML, to show."""
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            if {"image/png", "text/html"} & output.get("data", {}).keys():
                output["data"].pop(WIDGET_VIEW, None)


def before_save(model: dict[str, Any], **_context: object) -> None:
    """Jupyter's pre-save hook."""
    if model.get("type") == "notebook" and model.get("content"):
        keep_pictures(model["content"])


def saved_code(path: str) -> dict[str, str]:
    """The code cells of a notebook as last saved, by their ids. Empty if it cannot be read."""
    try:
        cells = json.loads(Path(path).read_bytes())["cells"]
        code = [cell for cell in cells if cell["cell_type"] == "code"]
        sources = {cell.get("id", str(i)): "".join(cell["source"]) for i, cell in enumerate(code)}
    except (OSError, ValueError, LookupError, TypeError):
        return {}
    return {name: source for name, source in sources.items() if source.strip()}
