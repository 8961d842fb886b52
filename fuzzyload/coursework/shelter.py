"""Running a test cell where nothing that the student named or imported can break it."""

import ast
import builtins
import symtable
from collections.abc import Iterator
from itertools import islice
from typing import Any

from fuzzyload.coursework import marking

PROTECTED = vars(builtins) | {"marking": marking}
LONGEST_ANSWER = 10_000  # items, so that an endless generator ends


def sheltered(test: str) -> str:
    """Code that runs `test` through `run`. It imports all that it uses."""
    if not names_read_by(test):
        return test
    return (
        "import builtins as _builtins, fuzzyload.coursework.shelter as _shelter\n"
        f"_shelter.run({test!r}, _builtins.globals())"
    )


def run(test: str, notebook: dict[str, Any]) -> Any:
    """Run it on the `notebook`'s variables, but with Python's own builtins and our `marking`.

    The student's functions still see the student's `sum`. Returns the value of a closing
    expression, as a cell does, since nbgrader takes that for partial credit.

    >>> run("sum(prices) + sum(prices)", {"sum": 0, "prices": map(float, "12")})
    6.0
    """
    for name in names_read_by(test) - PROTECTED.keys():
        if isinstance(notebook.get(name), Iterator):  # its first reader would use it up
            notebook[name] = list(islice(notebook[name], LONGEST_ANSWER))
    before = notebook | PROTECTED
    names = dict(before)
    code = ast.parse(test)
    last = code.body[-1]
    if isinstance(last, ast.Expr):
        code.body[-1] = ast.Assign([ast.Name("_shown", ast.Store())], last.value)
    try:
        exec(compile(ast.fix_missing_locations(code), "<test>", "exec"), names)
        return names.pop("_shown", None)
    finally:  # later cells may use what this one sets
        for name, value in names.items():
            if name not in before or value is not before[name]:
                notebook[name] = value


def names_read_by(code: str) -> set[str]:
    """The notebook's names that it looks up. Empty unless it is plain Python, with no magic.

    >>> sorted(names_read_by("def test(a): return len(a) + b"))
    ['b', 'len']
    """
    try:
        scopes = [symtable.symtable(code, "<test>", "exec")]
    except SyntaxError:
        return set()
    for scope in scopes:  # the list grows meanwhile, so the loop reaches every depth
        scopes += scope.get_children()
    symbols = [symbol for scope in scopes for symbol in scope.get_symbols()]
    return {s.get_name() for s in symbols if s.is_global() and s.is_referenced()}
