"""Everything that decides a rerun of the paper, and how to ask for it again."""

import dataclasses
from collections.abc import Iterable, Mapping
from typing import Any

from fuzzyload.errors import InputError, require_choice, require_whole
from fuzzyload.paper.generator import generate
from fuzzyload.paper.instances import INSTANCES, checked_instances
from fuzzyload.paper.readings import reading_named
from fuzzyload.parameters import OWN_SETTING, PAPER, Parameters, no_such_parameter
from fuzzyload.solving import Run
from fuzzyload.support.randomness import checked_seed
from fuzzyload.support.ranges import as_ranges
from fuzzyload.support.wording import name_of

OTHER_METHODS = tuple(OWN_SETTING.values())
FIELDS = [field.name for field in dataclasses.fields(Parameters) if field.name not in OTHER_METHODS]
# The paper prints a value for each of these. The other settings are ours, or our readings.
SYMBOLS = {
    "alpha": "α",
    "beta0": "β0",
    "gamma": "γ",
    "epsilon": "ε",
    "theta_weight": "θ1",
    "theta_volume": "θ2",
    "spare_weight": "τ1",
    "spare_volume": "τ2",
    "max_pop": "Max_pop",
    "iterations": "Max_it",
    "grid": "g",
}
MOST_ITERATIONS = 500_000  # Figure 2 takes twice as many


def usual_settings(reading: str) -> dict[str, Any]:
    """Each setting that can be changed, as a reading has it. A `grid` of None is each row's own."""
    parameters, integers = reading_named(reading)
    return _as_settings(parameters, integers, one_grid_for_all=False)


def _as_settings(parameters: Parameters, integers: bool, one_grid_for_all: bool) -> dict[str, Any]:
    settings = {name: getattr(parameters, name) for name in FIELDS}
    settings["integers"] = integers
    if not one_grid_for_all:
        settings["grid"] = None
    return settings


class Experiment:
    """Rows of Table 1, a seed, a reading, and changes to its settings. All are checked at once.

    >>> print(Experiment([1, 2, 3, 8], changes={"gamma": 0.01, "beta0": 1}).command("out"))
    fuzzyload reproduce --out out --instances 1-3,8 --set gamma=0.01
    """

    def __init__(
        self,
        instances: Iterable[int] = INSTANCES,
        seed: int = 0,
        reading: str = "printed",
        changes: Mapping[str, Any] | None = None,
        operators: Mapping[str, Any] | None = None,
    ) -> None:
        self.operators = dict(operators or {})
        self.instances = checked_instances(instances)
        self.seed = checked_seed(seed)
        self.reading = reading
        usual = usual_settings(reading)
        self.settings = _checked(usual, changes or {})
        self.changes = {name: new for name, new in self.settings.items() if new != usual[name]}

    @property
    def iterations(self) -> int:
        return self.settings["iterations"]

    def run(self, instance: int) -> Run:
        """One row. The seed draws the products as well as the search."""
        row = INSTANCES[instance]
        settings = dict(self.settings)
        integers = settings.pop("integers")
        grid = settings.pop("grid") or row.grid
        problem = generate(row.products, row.trucks, seed=self.seed, integers=integers)
        return Run(problem, Parameters(grid=grid, **settings), self.seed, **self.operators)

    def long_run(self) -> Run:
        """Figure 2: the last row, for twice as long."""
        run = self.run(self.instances[-1])
        longer = run.parameters.replace(iterations=2 * self.iterations)
        return dataclasses.replace(run, parameters=longer)

    def described(self) -> str:
        """
        >>> Experiment(changes={"gamma": 0.01, "border": "fixed"}).described()
        'the printed reading on seed 0, with γ = 0.01, border = fixed'
        """
        named = [f"{SYMBOLS.get(name, name)} = {_word(v)}" for name, v in self.changes.items()]
        named += [f"{step} = {name_of(operator)}" for step, operator in self.operators.items()]
        changed = ", ".join(named) or "the paper's parameters"
        return f"the {self.reading} reading on seed {self.seed}, with {changed}"

    def call(self) -> str:
        """The Python that repeats it.

        >>> print(Experiment([1, 13], 4, changes={"border": "fixed"}).call())
        fuzzyload.reproduce([1, 13], reading="printed", seed=4, border="fixed")
        """
        arguments = []
        if self.instances != list(INSTANCES):
            arguments.append(str(self.instances))
        keywords = {"reading": self.reading, "seed": self.seed} | self.changes
        for name, value in keywords.items():
            typed = f'"{value}"' if isinstance(value, str) else _word(value)
            arguments.append(f"{name}={typed}")
        for step, operator in self.operators.items():
            arguments.append(f"{step}={name_of(operator)}")
        return f"fuzzyload.reproduce({', '.join(arguments)})"

    def command(self, folder: str) -> str:
        """The command that repeats it, or the Python if it has operators, which no flag takes."""
        if self.operators:
            return self.call()
        flags = [f"--out {folder}"]
        if self.reading != "printed":
            flags.append(f"--reading {self.reading}")
        if self.instances != list(INSTANCES):
            flags.append(f"--instances {as_ranges(self.instances)}")
        if self.seed != 0:
            flags.append(f"--seed {self.seed}")
        flags += [f"--set {name}={_word(value)}" for name, value in self.changes.items()]
        return " ".join(["fuzzyload reproduce", *flags])


def _checked(usual: dict[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """All settings, changed, as plain Python values."""
    for name in changes:
        if name in OTHER_METHODS:
            raise InputError(f"{name} has no effect on PDFA, so it cannot change Table 1")
        if name not in usual:
            raise InputError(no_such_parameter(name, usual))
    settings = usual | dict(changes)
    integers = settings.pop("integers")
    grid = settings.pop("grid")
    require_choice("integers", integers, (True, False))
    require_whole("iterations", settings["iterations"], 0, MOST_ITERATIONS)
    parameters = Parameters(grid=PAPER.grid if grid is None else grid, **settings)
    return _as_settings(parameters, bool(integers), one_grid_for_all=grid is not None)


def _word(value: Any) -> str:
    """A value as one would type it, with no digit lost."""
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
