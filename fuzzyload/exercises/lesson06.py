"""Self-checks for 06_repair."""

import itertools
from collections.abc import Callable
from typing import Any

from fuzzyload import repair as paper
from fuzzyload.analysis.market import CARGO
from fuzzyload.exercises.cargoes import exact_fit, trying_unseen, unseen_cargoes
from fuzzyload.exercises.checking import Mistake, require, require_close, self_check
from fuzzyload.exercises.forms import as_crates, as_plan
from fuzzyload.exercises.racing import race
from fuzzyload.exercises.verdict import Verdict
from fuzzyload.greedy import random_plan
from fuzzyload.parameters import Parameters
from fuzzyload.problem import Plan, Problem
from fuzzyload.search import Search

MELONS_ALONE = [1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 2]
COLD, COOL = 1, 2
BEANS = 8


def recorded_loads(search: Search, van: int) -> list[str]:
    """The crates that a recorded search refilled the van with, in order."""
    steps = [step for step in search.steps if step.action == "refill" and step.truck == van]
    return [str(CARGO.names[step.product]) for step in steps]


def refilled(van: int, tau_1: float = 0) -> list[str]:
    """What the package's repair adds to a van of `MELONS_ALONE`, in order."""
    search = Search(CARGO, Parameters(spare_weight=tau_1), record=True)
    paper.repair(CARGO.as_plan(MELONS_ALONE), search)
    return recorded_loads(search, van)


def newly_loaded(answer: Any) -> list[str]:
    return [name for name in as_crates(answer, CARGO) if name != "melons"]  # those were aboard


def require_in_order(names: list[str], right: list[str]) -> None:
    require(sorted(names) != sorted(right) or names == right, "The right crates, in another order.")
    require(names[:1] == right[:1], "Start with the first crate in PRT order that is waiting.")
    require(len(names) > 1, "The first is right, and there is room for more.")
    require(names[1] == right[1], f"Another crate comes before the {names[1]}, and it fits.")
    if names != right:
        raise Mistake(f"There is no room left for the {names[2]}. Watch both limits.")


@self_check
def added_to_the_cool_van(answer: Any) -> str:
    names = newly_loaded(answer)
    for name in refilled(COLD):
        require(name not in names, f"Line 1 starts with the cold van. Has it room for the {name}?")
    require_in_order(names, refilled(COOL))
    return "Right. The cold van comes first, and takes the beans, which would rather be warmer."


@self_check
def tau_for_the_cold_van(tau: float) -> str:
    right = next(tau_1 for tau_1 in itertools.count() if not refilled(COLD, tau_1))
    slips = {
        right - CARGO.weight[BEANS]: "By then the beans are on. When is line 10 first tested?",
        right + 1: "Line 10 says ≤, not <.",
    }
    hint = "Line 10 is tested after every crate of the order, even one that is already aboard."
    require_close(tau, right, hint, slips)
    return "Right. A τ that large leaves a third of the van's weight unused, and calls it full."


def _try_on(problem: Problem, mend: Callable[[Plan, Search], Plan]) -> list[bool]:
    """Require sound repairs. For each overloaded van, say whether its worst crate stayed on it."""
    search = Search(problem)
    worst_stayed = []
    for _ in range(30):
        broken = random_plan(search)
        mended = mend(broken, search)
        case = f"You turn {broken.tolist()} into {mended.tolist()}"
        require(problem.is_feasible(mended), f"{case}, which overloads a van. Check both limits.")
        require(problem.is_full(mended), f"{case}, which is not full. Refill after all unloading.")
        sound = paper.repair(broken, search)
        require(
            (mend(sound, search) == sound).all(),
            f"{sound.tolist()} is feasible and full, but you change it. Mend only what is broken.",
        )
        for van in search.trucks:
            if problem.spare(broken, van).min() < 0:
                worst = search.order[broken[search.order] == van][-1]
                worst_stayed.append(mended[worst] == van)
    return worst_stayed


@self_check
def repair(function: Callable[..., Any]) -> Verdict:
    def mend(plan: Plan, search: Search) -> Plan:
        return as_plan(function(plan.copy(), search), search.problem)

    worst_stayed = _try_on(CARGO, mend)
    for problem in *unseen_cargoes(), exact_fit():
        with trying_unseen(problem):
            worst_stayed += _try_on(problem, mend)
    require(
        not all(worst_stayed),
        "You remove the highest PRT first: an overloaded van always keeps its worst crate. "
        "`search.order` starts with the best, so go through it backwards.",
    )
    return race(repair=mend)
