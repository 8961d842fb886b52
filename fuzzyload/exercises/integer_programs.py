"""Self-checks for electives/integer_programs."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzyload.analysis.market import CARGO
from fuzzyload.exact.enumeration import all_plans, score_all
from fuzzyload.exercises.cargoes import trying_unseen, unseen_cargoes
from fuzzyload.exercises.checking import Mistake, about, require, require_close, self_check
from fuzzyload.exercises.rows import allowed_by
from fuzzyload.problem import Plan, Problem

Mask = NDArray[np.bool_]

APPLES, ONIONS = 5, 7
PRODUCERS = [5, 10, 11]
SENSITIVE = [2, 3, 4, 6, 8, 9]
ROUNDING = 0.15  # so that €1.03 a litre will do


@cache
def _market_plans() -> Plan:
    return all_plans(CARGO, only_full=False)


@self_check
def prices(lettuce: float, figs: float) -> str:
    litre = CARGO.profit[APPLES] / CARGO.volume[APPLES]
    slips = {
        40 * litre - 20: "That is how much more it must earn. Give the whole amount.",
        7 * litre: "That prices its 7 kg. The price is for a litre.",
        0: "The lettuce's own row has a dual of 0, but the room that it needs has a price.",
    }
    with about("lettuce_must_earn"):
        require_close(lettuce, 40 * litre, "It must pay for its 40 litres.", slips, ROUNDING)
    slips = {
        15: "The vans have no room to spare, so the figs push something out.",
        9 * litre: "That is the price of their room. What is left of their €15?",
        15 - 3 * litre: "That prices their 3 kg. The price is for a litre.",
        9 * litre - 15: "Check the sign: they earn more than their room costs.",
    }
    with about("figs_add"):
        require_close(
            figs, 15 - 9 * litre, "Take the price of their room from €15.", slips, ROUNDING
        )
    return "Right. One price for each limit judges any small crate, with no need to solve again."


def _in_words(problem: Problem, plan: Plan) -> str:
    loads = (np.flatnonzero(plan == van).tolist() for van in range(1, problem.m + 1))
    parts = [f"crates {load} on van {i}" for i, load in enumerate(loads) if load]
    return " with ".join(parts) or "empty vans"


def _require_the_same_plans(
    problem: Problem, plans: Plan, yours: Mask, right: Mask, slips: list[tuple[Mask, str]]
) -> None:
    """Show the simplest plan that is misjudged. `slips` are the usual wrong rules, with hints."""
    wrong = np.flatnonzero(yours != right)
    if len(wrong):
        simplest = wrong[(plans[wrong] > 0).sum(axis=1).argmin()]
        verb = "allows" if yours[simplest] else "forbids"
        hint = next((f" {why}" for slip, why in slips if np.array_equal(yours, slip)), "")
        raise Mistake(f"Your rule wrongly {verb} {_in_words(problem, plans[simplest])}.{hint}")


def _best_with_and_without(allowed: Mask) -> str:
    scores = score_all(CARGO, _market_plans()).round(9)
    lines = []
    for label, plans in ("without your rule", scores), ("with it", scores[allowed]):
        profit, similarity = max(plans[:, [0, 2]].tolist())
        lines.append(f"\n  {label:18} Ip {profit:.0f}, with Im {similarity:.2f} at best")
    return "the most profitable plans have:" + "".join(lines)


def _shipping(function: Callable[..., Any], problem: Problem, plans: Plan, crate: int) -> Mask:
    yours = allowed_by(lambda x: function(x, crate), problem, plans)
    place = plans[:, crate]
    require(not yours.all(), f"Your rule forbids nothing, so crate {crate} may still stay behind.")
    require(yours.any(), f"No plan meets your rule. Crate {crate} can ride on only one van.")
    slips = [(place == 0, f"It keeps crate {crate} at home.")]
    for i in range(problem.m):
        slips.append((place == i + 1, f"It insists on van {i}, but any will do."))
    slips.append(((place == 1) | (place == 2), "It knows of only two vans."))
    for other in plans.T:
        slips.append((other > 0, f"It should ship crate {crate}, which `crate` names."))
    _require_the_same_plans(problem, plans, yours, place > 0, slips)
    return yours


@self_check
def must_ship(function: Callable[..., Any]) -> str:
    allowed = _shipping(function, CARGO, _market_plans(), ONIONS)
    for crate, problem in enumerate(unseen_cargoes()[::-1]):
        with trying_unseen(problem):
            _shipping(function, problem, all_plans(problem, only_full=False), crate)
    return f"Right, on new cargoes too. If the onions must ship, {_best_with_and_without(allowed)}"


def _separating(
    function: Callable[..., Any], problem: Problem, plans: Plan, *groups: list[int]
) -> Mask:
    yours = allowed_by(lambda x: function(x, *map(list, groups)), problem, plans)
    vans = np.arange(1, problem.m + 1)[:, None, None]
    # How many crates of each group ride, indexed [van, plan].
    producers, sensitive = ((plans[:, group] == vans).sum(axis=2) for group in groups)
    apart = (producers == 0) | (sensitive == 0)
    one_group_stays = ~producers.any(axis=0) | ~sensitive.any(axis=0)
    slips = [
        (np.ones_like(yours), "It forbids nothing."),
        ((producers + sensitive <= 1).all(axis=0), "Two crates of one group may share a van."),
        (one_group_stays, "Both may ship, on different vans."),
        (apart[:2].all(axis=0), "It knows of only two vans."),
        *((van, "It guards only one van.") for van in apart),
    ]
    try:
        _require_the_same_plans(problem, plans, yours, apart.all(axis=0), slips)
    except Mistake as hint:
        raise Mistake(
            f"The producers are {groups[0]}, and {groups[1]} are sensitive. {hint}"
        ) from hint
    return yours


@self_check
def keep_apart(function: Callable[..., Any]) -> str:
    allowed = _separating(function, CARGO, _market_plans(), PRODUCERS, SENSITIVE)
    for problem in unseen_cargoes()[::-1]:
        # Overloaded plans too: these vans are so small that their limits would hide a missing row.
        plans = np.indices((problem.m + 1,) * problem.n, dtype=np.int16).reshape(problem.n, -1).T
        with trying_unseen(problem):
            _separating(function, problem, plans, [1, 4], [0, 3, 6])
    return f"Right, on new cargoes too. On market day, {_best_with_and_without(allowed)}"
