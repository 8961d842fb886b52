"""The code that makes a notebook's panel, without the rest of the lesson."""

import ast
import linecache
from contextlib import redirect_stdout
from typing import Any

from nbformat import NotebookNode

FILE_NAME = "<notebook>"


def name_of(cell: NotebookNode) -> str:
    """The function that a widget cell calls last: `planner`, for `show.planner(*files)`."""
    call = ast.parse(cell.source).body[-1]
    return ast.unparse(call).partition("(")[0].rpartition(".")[2]


def code_for(cell: NotebookNode, notebook: NotebookNode) -> str:
    """The cell, after those earlier statements that bind or change a name which it needs."""
    earlier = notebook.cells[: notebook.cells.index(cell)]
    sources = [
        other.source.removeprefix("%%time\n")
        for other in earlier
        if other.cell_type == "code" and "setup" not in other.metadata.get("tags", [])
    ]
    kept = [cell.source]
    needed = _names(ast.parse(cell.source))
    for source in reversed(sources):
        for statement in reversed(ast.parse(source).body):
            if _bound_by(statement) & needed:
                # As it was typed, since a stepper shows its comments.
                lines = source.splitlines()[statement.lineno - 1 : statement.end_lineno]
                kept.insert(0, "\n".join(lines))
                needed |= _names(statement)
    return "\n".join(kept)


def recipe(code: str) -> list[str]:
    """A panel's code, apart from its imports, comments and the name of the panel's module."""
    *body, last = ast.parse(code).body
    steps = [ast.unparse(s) for s in body if not isinstance(s, ast.Import | ast.ImportFrom)]
    return [*steps, ast.unparse(last).partition("(")[2]]


def _names(node: ast.AST) -> set[str]:
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}


def _bound_by(statement: ast.stmt) -> set[str]:
    if isinstance(statement, ast.Import | ast.ImportFrom):
        return {name.asname or name.name.partition(".")[0] for name in statement.names}
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return {statement.name}
    parts = ast.walk(statement)
    targets = [part for part in parts if isinstance(getattr(part, "ctx", None), ast.Store)]
    return set() if isinstance(statement, ast.Expr) else set().union(*map(_names, targets))


def panel_from(code: str) -> Any:
    """Run the code, and return the value of its last line."""
    # A stepper lists a function of the notebook, whose source `inspect` looks for here.
    linecache.cache[FILE_NAME] = (len(code), None, code.splitlines(True), FILE_NAME)
    *body, last = ast.parse(code).body
    names: dict[str, Any] = {"__name__": "__main__"}
    with redirect_stdout(None):  # the cells' own output is no news to whoever builds the book
        exec(compile(ast.Module(body, []), FILE_NAME, "exec"), names)
    return eval(ast.unparse(last), names)
