"""Every setting of a run: the paper's parameters, and our readings of what it leaves open."""

import dataclasses
import difflib
import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, get_args, get_origin

from fuzzyload.errors import (
    InputError,
    Message,
    require_choice,
    require_kind,
    require_number,
    require_whole,
    setting,
)

METHODS = ("pdfa", "hybrid", "exact")
OWN_SETTING = {"hybrid": "max_plans", "exact": "time_limit"}  # beside τ, which all methods use


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """Every setting of a run. They are given by keyword, and `replace` makes a changed copy.

    `Parameters()` is the algorithm that the course teaches, with θ and τ that suit any units.
    `PAPER` is the same with the paper's own θ and τ, which suit only cargo like the paper's.

    Parameters
    ----------
    iterations : int
        Max_it. This and the settings down to τ are those of section 4.1.
    max_pop : int
        Max_pop, the size past which the archive of plans is thinned.
    grid : int
        g, the grid's divisions along each objective.
    alpha : float
        α, how slowly mutation fades.
    beta0 : float
        β0, the attraction at distance 0. With 0 there is none.
    gamma : float
        γ, how fast attraction fades with distance.
    epsilon : float
        ε, the most mutations in a move.
    theta_weight, theta_volume : float or None
        θ1 and θ2, which rank the products (Eq. 10). With None they come from the capacities.
    spare_weight, spare_volume : float
        τ1 and τ2. A truck with no more than this to spare counts as full, in every method.
    border : {"growing", "fixed", "shrinking"}
        What "update border" means on line 28 of Algorithm 1.
    thin_when : {"at_once", "after_sweep"}
        When the grid runs. "after_sweep" needs a border that does not grow.
    cube_keeps : {"oldest", "random"}
        The member that a cube keeps. "oldest" is the first in the archive.
    archive_order : {"age", "extremes_first", "extremes_last"}
        The archive's order after a thinning.
    grid_box : {"tight", "padded"}
        Whether the grid has a margin around the archive.
    start : {"greedy", "drawn_trucks", "random"}
        Trucks fill in turn, or each product draws a truck. "random" is not the paper's.
    load_probability : float
        The greedy start's "high probability".
    start_size : int
        How many plans the start makes.
    inclusive_loops : bool
        Run lines 12 and 20 of Algorithm 1 once more.
    distance_power : {1, 2}
        2 gives the usual firefly's exp(-γ r²).
    accept_equal : bool
        Admit a child that scores the same as a member.
    mutate_alone : bool
        A firefly with no partner still mutates.
    top_up : bool
        End the repair by offering removed products to earlier trucks.
    refill : bool
        False takes away the repair's second phase.
    thinning : {"grid", "random"}
        "random" takes away the grid.
    max_plans : int
        The most plans that the hybrid method returns.
    time_limit : float
        The exact method's seconds, for all three objectives together.

    Examples
    --------
    >>> PAPER.replace(grid=3).grid
    3
    """

    # Section 4.1 of the paper.
    iterations: int = 10_000
    max_pop: int = 50
    grid: int = 4
    alpha: float = 0.9998
    beta0: float = 1.0
    gamma: float = 0.003
    epsilon: float = 10.0
    theta_weight: float | None = None
    theta_volume: float | None = None
    spare_weight: float = 0.0
    spare_volume: float = 0.0

    # What the paper leaves open. docs/reproduction.md weighs each alternative. We chose
    # archive_order, grid_box and start with Table 1 in view.
    border: Literal["growing", "fixed", "shrinking"] = "shrinking"
    thin_when: Literal["at_once", "after_sweep"] = "after_sweep"
    cube_keeps: Literal["oldest", "random"] = "oldest"
    archive_order: Literal["age", "extremes_first", "extremes_last"] = "extremes_first"
    grid_box: Literal["tight", "padded"] = "padded"
    start: Literal["greedy", "drawn_trucks", "random"] = "drawn_trucks"
    load_probability: float = 0.9
    start_size: int = 20
    inclusive_loops: bool = True
    distance_power: Literal[1, 2] = 1
    accept_equal: bool = False
    mutate_alone: bool = True
    top_up: bool = True

    # Switches that take the paper's improvements away.
    refill: bool = True
    thinning: Literal["grid", "random"] = "grid"

    # The other methods.
    max_plans: int = 200
    time_limit: float = 30.0

    def __post_init__(self) -> None:
        for field in dataclasses.fields(self):
            value = _checked(field, getattr(self, field.name))
            object.__setattr__(self, field.name, value)  # the class is frozen
        theta = (self.theta_weight, self.theta_volume)
        if theta.count(None) == 1 or theta == (0, 0):
            both = Message(setting("theta_weight"), " and ", setting("theta_volume"))
            raise InputError(Message(both, f" go together and cannot both be 0, not {theta}"))
        if self.thin_when == "after_sweep" and self.border == "growing":
            growing = setting("border", "growing")
            at_once = setting("thin_when", "at_once")
            why = ": a sweep over an archive that only grows may never end"
            raise InputError(Message(growing, " needs ", at_once, why))

    def replace(self, **changes: Any) -> "Parameters":
        """A copy with some settings changed."""
        known = [field.name for field in dataclasses.fields(self)]
        for name in changes:
            if name not in known:
                raise InputError(no_such_parameter(name, known))
        return dataclasses.replace(self, **changes)


def with_changes(parameters: Parameters | None, changes: Mapping[str, Any]) -> Parameters:
    """What a call such as `solve(problem, PAPER, grid=3)` asks for."""
    parameters = Parameters() if parameters is None else parameters
    require_kind("parameters", parameters, Parameters, "give a method or a seed by its keyword")
    return parameters.replace(**changes)


def no_such_parameter(name: str, known: Collection[str]) -> str:
    """
    >>> no_such_parameter("gama", ["alpha", "gamma"])
    "there is no parameter 'gama'; did you mean 'gamma'?"
    """
    if name in ("defuzzify", "similarity"):
        return f"{name} is a rule of the problem, and no parameter: use problem.replace({name}=...)"
    near = difflib.get_close_matches(name.lower(), known, 1)
    hint = f"did you mean {near[0]!r}?" if near else f"there are {', '.join(known)}"
    return f"there is no parameter {name!r}; {hint}"


def unused_by(method: str, settings: Iterable[str]) -> list[str]:
    """Those of the settings that a method never reads.

    >>> unused_by("hybrid", ["grid", "max_plans", "spare_weight"])
    ['grid']
    """
    if method == "pdfa":
        return [name for name in settings if name in OWN_SETTING.values()]
    used = OWN_SETTING[method], "spare_weight", "spare_volume"
    return [name for name in settings if name not in used]


def _checked(field: dataclasses.Field, value: Any) -> Any:
    """A setting as a plain Python value, if it is one that the field allows."""
    if field.name in _WHOLE_RANGES:
        return require_whole(field.name, value, *_WHOLE_RANGES[field.name])
    if field.type is bool or get_origin(field.type) is Literal:
        choices = get_args(field.type) or (True, False)
        require_choice(field.name, value, choices)
        return choices[choices.index(value)]
    if value is None and field.default is None:
        return None
    low, high = _NUMBER_RANGES.get(field.name, (0, math.inf))
    return require_number(field.name, value, low, high)


_WHOLE_RANGES = {
    "iterations": (0, 1_000_000),
    "max_pop": (1, 100_000),
    "grid": (1, 100),
    "start_size": (1, 10_000),
    "max_plans": (1, 10_000),
}
_NUMBER_RANGES = {
    "alpha": (0, 1),
    "beta0": (0, 1e6),
    "epsilon": (0, 10_000),
    "load_probability": (0, 1),
    "time_limit": (0.001, math.inf),
}

PAPER = Parameters(theta_weight=2, theta_volume=1, spare_weight=9, spare_volume=9)
"""The paper's algorithm with the paper's values, as the course teaches it."""

PRINTED = PAPER
"""The printed reading, which is `PAPER`. The name is for setting it beside `FIRST`."""

FIRST = PAPER.replace(
    border="growing",
    thin_when="at_once",
    inclusive_loops=False,
    archive_order="age",
    grid_box="tight",
    start="greedy",
)
"""The paper's values under our first reading of its text, which fits its Table 1 worse."""
