"""The rivals that a reader is shown. They are read from their pages, so there is no second copy."""

import ast
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from fuzzyload import Result
from tests.course.lessons import functions_of

MANUAL = Path(__file__).parents[1] / "docs" / "testing-an-idea.md"


def lessons_moead() -> Callable[..., Result]:
    return functions_of("09").moead


def manuals_nsga2() -> Callable[..., Result]:
    examples = re.findall(r"```python\n(.*?)```", MANUAL.read_text("utf-8"), re.S)
    (example,) = (code for code in examples if "def nsga2(" in code)
    program = ast.parse(example)
    program.body.pop()  # its last statement runs a comparison
    names: dict[str, Any] = {}
    exec(compile(program, MANUAL, "exec"), names)
    return names["nsga2"]
