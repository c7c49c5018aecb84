"""Turn a chapter that is meant to be run into one that is meant to be read."""

import ast
from collections.abc import Iterator
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from censlab.course.book import markdown
from censlab.course.exercises.checker import ended_by, hint, solution
from censlab.display.still import drop_notice
from censlab.display.stored import WIDGET_VIEW

SLIDERS = "A still picture: the sliders need [the notebook](../README.md)."
WIDGET = "This part is interactive, and needs [the notebook](../README.md)."


def for_reading(notebook: NotebookNode, path: Path, root: Path) -> NotebookNode:
    """A new notebook with every cell of the chapter at `path` but the notice about running it."""
    cells = []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cells.append(new_markdown_cell(markdown.adapt(cell.source, path, root)))
        elif cell.cell_type == "code" and "censlab.course.opening" not in cell.source:
            names, given = _read_exercise(cell.source)
            cells.extend(_exercise(names, given) if names else _code(cell))
    return new_notebook(cells=cells, metadata=notebook.metadata)


def _read_exercise(source: str) -> tuple[list[str], str]:
    """The exercises that a cell leaves open, and its code without the blanks and the checks."""

    def has_blank(tree: ast.AST) -> bool:
        return any(isinstance(x, ast.Constant) and x.value is ... for x in ast.walk(tree))

    try:
        tree = ast.parse(source)
    except SyntaxError:  # IPython's own syntax, such as %timeit
        return [], source
    names, lines = [], dict(enumerate(source.split("\n"), 1))
    for statement in tree.body if has_blank(tree) else []:
        match statement:
            case ast.Expr(ast.Call(ast.Attribute(ast.Name("cl"), "check"), [ast.Constant(x), *_])):
                names.append(str(x))
            case ast.Assign() if has_blank(statement):
                pass
            case _:
                continue
        for number in range(statement.lineno, (statement.end_lineno or 0) + 1):
            lines.pop(number, None)
    return names, "\n".join(lines.values()).strip()


def _exercise(names: list[str], given: str) -> Iterator[NotebookNode]:
    """What the cell gives the student, such as a function's signature, then hint and solution."""
    if given:
        yield new_code_cell(given)
    for name in names:
        yield from _help(name, "Hint", "Solution")
        for problem in ended_by(name):
            yield from _help(problem, "Hint for the whole problem", "Model answer and marks")


def _help(name: str, to_hint: str, to_solution: str) -> Iterator[NotebookNode]:
    for kind, title, note in (("Hint", to_hint, hint), ("Solution", to_solution, solution)):
        body = note(name).text.removeprefix(f"**{kind}.**").strip()
        yield new_markdown_cell(markdown.folded(kind.lower(), title, body))


def _code(cell: NotebookNode) -> Iterator[NotebookNode]:
    """The source, then each output in a cell of its own: myst-nb takes one alt text a cell."""
    if cell.metadata.get("jupyter", {}).get("source_hidden"):
        title = cell.source.partition("\n")[0]
        title = f"{title.lstrip('# ')} (code)" if title.startswith("#") else "Code"
        code = f"````ipython3\n{cell.source}\n````"
        yield new_markdown_cell(markdown.folded("drawing", title, code))
    elif cell.source.strip():
        yield new_code_cell(cell.source)

    for output in cell.outputs:
        data, options = output.get("data", {}), {}
        live = data.pop(WIDGET_VIEW, None) is not None
        if "image/png" in data:
            alt = output.metadata.get("image/png", {}).get("alt") or data.get("text/plain", "")
            options = {"image": {"alt": alt}}
            drop_notice(data, output.metadata)
        if not live or data.keys() - {"text/plain"}:
            metadata = {"tags": ["remove-input"], "mystnb": options}
            yield new_code_cell("pass", outputs=[output], metadata=metadata)  # empty is skipped
        if data.get("text/plain", "").startswith("Explorer"):
            yield _aside(SLIDERS)
        elif live:
            yield _aside(WIDGET)


def _aside(text: str) -> NotebookNode:
    return new_markdown_cell(f'<div class="needs-notebook">\n\n{text}\n\n</div>')
