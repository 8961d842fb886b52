"""Kept for release 1.1.0: its steppers are given no listing, and show the package's source."""

import ast
from collections.abc import Callable
from typing import Any

from fuzzyload import movement, repair
from fuzzyload.widgets.listing import _as_html, _block, _depth, _text_of


def acting_lines(function: Callable[..., Any], action: str) -> list[str]:
    """Kept for release 1.1.0: the body as HTML lines, with the branch of `action` highlighted."""
    text = _text_of(function)
    lines = text.splitlines()
    marked = range(0)
    for last, line in enumerate(lines):
        if f'search.note("{action}"' in line:
            first = max(k for k in range(last) if _depth(lines[k]) < _depth(line))
            marked = range(first, last + 1)
    definition = ast.parse(text).body[0]
    assert isinstance(definition, ast.FunctionDef)
    docstring = definition.body[0]
    hidden = range(docstring.lineno - 1, docstring.end_lineno or 0)
    return [line for k, line in enumerate(_as_html(lines, marked)) if k not in hidden]


def highlighted(action: str, *functions: Callable[..., Any]) -> str:
    """Kept for release 1.1.0: the functions as HTML, with `action`'s lines highlighted."""
    return _block("\n\n".join("\n".join(acting_lines(f, action)) for f in functions).splitlines())


def lines_of_move(action: str) -> str:
    """Kept for release 1.1.0: the part of the move that does `action`."""
    return highlighted(action, movement.scatter if action == "mutate" else movement.copy_choices)


def lines_of_repair(action: str) -> str:
    """Kept for release 1.1.0: the phase of the repair that does `action`."""
    return highlighted(action, repair.unload if action in ("start", "remove") else repair.refill)
