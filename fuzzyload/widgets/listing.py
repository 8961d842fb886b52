"""Showing the package's real source in a notebook."""

import html
import inspect
import textwrap
from collections.abc import Callable
from typing import Any

from IPython.display import Markdown

HIGHLIGHT = "background:#F0E442;color:black;font-weight:bold"
MOST_LINES = 17  # what a stepper has room for under its picture


class Listing(Markdown):
    def __repr__(self) -> str:
        return "<source listing>"


def _text_of(function: Callable[..., Any]) -> str:
    return textwrap.dedent(inspect.getsource(function)).rstrip()


def source(*functions: Callable[..., Any]) -> Listing:
    """The functions exactly as they stand in the package."""
    home = functions[0].__module__.replace(".", "/")
    code = "\n\n\n".join(map(_text_of, functions))
    return Listing(f"From `{home}.py`:\n\n```python\n{code}\n```")


def _as_html(lines: list[str], marked: range) -> list[str]:
    return [
        f'<span style="{HIGHLIGHT}">{line}</span>' if k in marked else line
        for k, line in enumerate(map(html.escape, lines))
    ]


def _depth(line: str) -> int:
    return len(line) - len(line.lstrip())


def highlighted_at(
    comment: str | None, function: Callable[..., Any], most: int = MOST_LINES
) -> str:
    """A lesson's function as HTML, with the statement that ends in `# comment` highlighted."""
    lines = _text_of(function).splitlines()
    marked = range(0)
    for first, line in enumerate(lines):
        if line.endswith(f"# {comment}"):
            beyond = (k for k in range(first + 1, len(lines)) if _depth(lines[k]) <= _depth(line))
            marked = range(first, next(beyond, len(lines)))
    return _block(_as_html(lines, marked), most)


def _block(lines: list[str], most: int) -> str:
    """More than `most` lines are cut, to keep the highlighted lines in sight."""
    last_lit = max((k for k, line in enumerate(lines) if HIGHLIGHT in line), default=0)
    start = max(0, min(last_lit + 2, len(lines)) - most)
    kept = lines[start : start + most]
    if start:
        kept[0] = "    …"
    if start + most < len(lines):
        kept[-1] = "    …"
    code = "\n".join(kept)
    return f'<pre style="font-size:12px;line-height:14px;margin:0">{code}</pre>'
