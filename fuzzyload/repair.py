"""Making a child feasible and full again (section 3.4, Algorithm 2)."""

import numpy as np

from fuzzyload.greedy import can_load
from fuzzyload.problem import Plan
from fuzzyload.search import Search
from fuzzyload.support.twins import has_compiled_twin


def unload(plan: Plan, truck: int, search: Search) -> None:
    """Phase 1: remove random products until the truck is within both limits (lines 2-4)."""
    spare = search.problem.spare(plan, truck)
    while spare.min() < 0:  # line 2
        product = search.order[search.rng.below(len(plan))]
        if plan[product] == truck:  # otherwise draw again
            plan[product] = 0  # line 3
            spare += search.problem.ticks.size[product]
            search.note("remove", product, truck, plan)


def refill(plan: Plan, truck: int, search: Search) -> None:
    """Phase 2: load what fits, in PRT order, until the truck is nearly full (lines 5-14)."""
    spare = search.problem.spare(plan, truck)
    if spare.max() <= 0:  # line 5
        return
    for product in search.order:  # line 6
        if can_load(product, truck, plan, spare, search):  # line 7
            plan[product] = truck  # line 8
            spare -= search.problem.ticks.size[product]
            search.note("refill", product, truck, plan)
        if nearly_full(spare, search):  # line 10
            search.note("stop", None, truck, plan)
            break


def nearly_full(spare: np.ndarray, search: Search) -> bool:
    """Whether the spare weight is at most τ1, or the spare volume at most τ2."""
    return bool(spare[0] <= search.tau[0] or spare[1] <= search.tau[1])


@has_compiled_twin
def repair(plan: Plan, search: Search) -> Plan:
    """Both phases, truck by truck.

    >>> from fuzzyload.examples import three_crates
    >>> repair([0, 0, 0], Search(three_crates())).tolist()  # 4 + 6 of the van's 10 kg
    [1, 0, 1]
    """
    problem = search.problem
    parameters = search.parameters
    child = problem.as_plan(plan)
    may_stay = problem.allowed[np.arange(problem.n), child]
    child[~may_stay] = 0
    for truck in search.trucks:  # line 1
        unload(child, truck, search)
        if parameters.refill:
            refill(child, truck, search)
    if parameters.refill and parameters.top_up:
        # Not in the paper: what a later truck shed may still fit on an earlier one.
        for truck in search.trucks:
            if not nearly_full(problem.spare(child, truck), search):
                refill(child, truck, search)
    return child
