"""Lu and Wang's (2017) truck loading problem and firefly algorithm, to read, rerun and use.

`reproduce` reruns the paper, `instance` gives one row of its Table 1, and `compare` tests an idea
of your own against it.

>>> import fuzzyload
>>> rerun = fuzzyload.reproduce([1], iterations=10)
>>> list(rerun.results[1].front.columns)
['profit', 'shelf_life', 'similarity']

For a cargo of your own, use `read_problem`, then `solve` with `method="hybrid"`, and then
`loading` or `save`.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

from fuzzyload._version import __version__ as __version__

# Each name is imported on first use, so that `fuzzyload --help` answers at once.
_HOMES = {
    "CargoWarning": "errors",
    "FIRST": "parameters",
    "InputError": "errors",
    "Loading": "deciding",
    "PAPER": "parameters",
    "PRINTED": "parameters",
    "Parameters": "parameters",
    "Problem": "problem",
    "Result": "result",
    "Run": "solving",
    "bounds": "exact.bounding",
    "choose": "deciding",
    "compare": "comparing",
    "course_data": "files.materials",
    "gaps": "exact.bounding",
    "generate": "paper.generator",
    "hypervolumes": "indicators",
    "instance": "paper.entry_points",
    "load": "keeping",
    "loading": "deciding",
    "plot_front": "plots.fronts",
    "plot_loads": "plots.loads",
    "read_problem": "files.reading",
    "reproduce": "paper.entry_points",
    "save": "keeping",
    "solve": "solving",
    "solve_many": "solving",
}

if TYPE_CHECKING:  # editors and type checkers see these names, and no others
    from fuzzyload import pdfa as pdfa
    from fuzzyload import search as search
    from fuzzyload.comparing import compare as compare
    from fuzzyload.deciding import Loading as Loading
    from fuzzyload.deciding import choose as choose
    from fuzzyload.deciding import loading as loading
    from fuzzyload.errors import CargoWarning as CargoWarning
    from fuzzyload.errors import InputError as InputError
    from fuzzyload.exact.bounding import bounds as bounds
    from fuzzyload.exact.bounding import gaps as gaps
    from fuzzyload.files.materials import course_data as course_data
    from fuzzyload.files.reading import read_problem as read_problem
    from fuzzyload.indicators import hypervolumes as hypervolumes
    from fuzzyload.keeping import load as load
    from fuzzyload.keeping import save as save
    from fuzzyload.paper.entry_points import instance as instance
    from fuzzyload.paper.entry_points import reproduce as reproduce
    from fuzzyload.paper.generator import generate as generate
    from fuzzyload.parameters import FIRST as FIRST
    from fuzzyload.parameters import PAPER as PAPER
    from fuzzyload.parameters import PRINTED as PRINTED
    from fuzzyload.parameters import Parameters as Parameters
    from fuzzyload.plots.fronts import plot_front as plot_front
    from fuzzyload.plots.loads import plot_loads as plot_loads
    from fuzzyload.problem import Problem as Problem
    from fuzzyload.result import Result as Result
    from fuzzyload.solving import Run as Run
    from fuzzyload.solving import solve as solve
    from fuzzyload.solving import solve_many as solve_many
else:
    __all__ = list(_HOMES)

    def __getattr__(name: str) -> object:
        if name in _HOMES:
            return getattr(import_module(f"fuzzyload.{_HOMES[name]}"), name)
        if name.isidentifier() and not name.startswith("_") and find_spec(f"fuzzyload.{name}"):
            return import_module(f"fuzzyload.{name}")  # such as pdfa
        raise AttributeError(f"module 'fuzzyload' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
