"""The pages of the reference, which autodoc fills from the docstrings."""

import re
from collections.abc import Iterable
from typing import Any

import fuzzyload

PUBLIC = set(vars(fuzzyload)["__all__"])  # which type checkers are not shown
CONSTANTS = ("PAPER", "PRINTED", "FIRST")  # autodoc finds their docstrings where they are assigned
# Not imported from `fuzzyload` itself, but the lessons and assignments send readers to them.
IN_MODULES = {
    "pdfa": ["run"],
    "search": ["Search"],
    "support.randomness": ["Random"],
    "exact.enumeration": ["all_plans", "score_all", "true_front"],
    "analysis.summary": ["describe_input", "describe_plan"],
}
NOTES = {
    "search": "``search.rng`` is a :class:`~fuzzyload.support.randomness.Random`.",
    "support.randomness": "An operator draws from this stream as ``search.rng``.",
}
STEPS = ("fuzzy", "similarity", "prt", "greedy", "movement", "repair", "archive", "grid")
ABOUT_STEPS = """Each of these modules is one step of the paper, written to be read.
:doc:`Testing an idea <../docs/testing-an-idea>` shows how to replace one."""


def pages() -> dict[str, str]:
    """The reStructuredText of each page, by its path."""
    public = [
        _section("fuzzyload", sorted(PUBLIC - set(CONSTANTS), key=str.lower)),
        *(f".. autodata:: fuzzyload.parameters.{name}\n   :no-value:" for name in CONSTANTS),
        *(_section(f"fuzzyload.{m}", names, NOTES.get(m, "")) for m, names in IN_MODULES.items()),
    ]
    steps = [ABOUT_STEPS, *(_section(f"fuzzyload.{module}") for module in STEPS)]
    return {
        "reference/public-names.rst": "\n\n".join([_heading("The public names", "="), *public]),
        "reference/steps.rst": "\n\n".join([_heading("The step modules", "="), *steps]),
    }


def _heading(title: str, line: str) -> str:
    return f"{title}\n{line * len(title)}"


def _section(module: str, names: Iterable[str] = (), note: str = "") -> str:
    """A module's docstring, and an entry for these names or else for all that it defines."""
    directive = f".. automodule:: {module}\n   :members: {', '.join(names)}"
    return "\n\n".join([_heading(module, "-"), note, directive])


def _keep_bars(app: Any, kind: str, name: str, thing: Any, options: Any, lines: list[str]) -> None:
    """A docstring's |x| is an absolute value, and not a substitution."""
    lines[:] = [re.sub(r"(?<!\S)\|(?=\S[^|]*\|)", r"\\|", line) for line in lines]


def setup(app: Any) -> None:
    app.connect("autodoc-process-docstring", _keep_bars)
