"""Steps of your own, in place of the paper's: what each is given, and what it must return."""

import reprlib
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from fuzzyload.errors import InputError, require_whole
from fuzzyload.problem import Brightness, Plan, Problem
from fuzzyload.search import Search
from fuzzyload.support.wording import name_of

Move = Callable[[Plan, Plan, Search], Plan]  # (follower, leader, search) -> child
Repair = Callable[[Plan, Search], Plan]  # (child, search) -> a feasible plan
Thin = Callable[[Sequence[Brightness], Search], Sequence[int]]  # -> the members that stay

STEPS = ("move", "repair", "thin")
OWN_CODE = (*STEPS, "rating")  # a rating is no step of the loop: it is called once, before it
MOST_CHILDREN = 10**12


def own_operators(**given: Any) -> dict[str, Any]:
    """Those of `OWN_CODE` that were given, if each is a function."""
    for step, operator in given.items():
        if operator is not None and not callable(operator):
            raise InputError(f"{step} must be a function, not {reprlib.repr(operator)}")
    return {step: operator for step, operator in given.items() if operator is not None}


def checked_budget(children: object) -> int | None:
    """A number of children, or None for a run that ends at Max_it."""
    return None if children is None else require_whole("children", children, 0, MOST_CHILDREN)


def details_of(operators: dict[str, Any], children: int | None) -> dict[str, Any]:
    """What a result must record, so that nobody takes it for a plain run of the paper's."""
    details: dict[str, Any] = {} if children is None else {"children": children}
    if operators:
        details["operators"] = {step: name_of(operator) for step, operator in operators.items()}
    return details


def checked_plan(step: str, operator: Any, answer: Any, problem: Problem) -> Plan:
    """What a move or a repair returned, if it is a plan."""
    try:
        return problem.as_plan(answer)
    except ValueError as error:
        cause = str(error)[:200]
        if answer is None:
            cause += ". Is its return statement missing?"
        raise InputError(f"{_culprit(step, operator)} returned no plan: {cause}") from None


def require_feasible(repair: Repair, plan: Plan, problem: Problem) -> None:
    if not problem.is_feasible(plan):
        fault = f"{_culprit('repair', repair)} returned a plan that is not feasible"
        raise InputError(f"{fault}: {broken_rule(plan, problem)}")


def broken_rule(plan: Plan, problem: Problem) -> str:
    """Why a plan is not feasible."""
    for truck in range(1, problem.m + 1):
        for size, spare in zip(("weight", "volume"), problem.spare(plan, truck), strict=True):
            if spare < 0:
                return f"truck {truck} is over its {size} limit"
    may_ride = problem.allowed[np.arange(problem.n), plan]
    product = np.argmin(may_ride)  # the first that may not
    return f"{problem.names[product]!r} may not ride on truck {plan[product]}"


def checked_survivors(thin: Thin, answer: Any, members: int) -> list[int]:
    """What a thinning returned, without repeats, if it names members of the archive."""
    positions = list(answer) if isinstance(answer, Iterable) else []
    # A mask of True and False would pass for the positions 1 and 0.
    are_numbers = all(np.isscalar(k) and not isinstance(k, bool | np.bool_) for k in positions)
    are_members = are_numbers and set(positions) <= set(range(members))
    if not positions or not are_members:
        raise InputError(
            f"thinning must keep some of members 0 to {members - 1}, by their positions, "
            f"but {_culprit('thin', thin)} returned {reprlib.repr(positions or answer)}"
        )
    return [int(position) for position in dict.fromkeys(positions)]


def _culprit(step: str, operator: Any) -> str:
    return f"the {step} function {name_of(operator)!r}"
