"""The first fireflies (section 3.2)."""

import numpy as np

from fuzzyload.problem import Plan
from fuzzyload.search import Search
from fuzzyload.support.twins import has_compiled_twin


@has_compiled_twin
def greedy_plan(search: Search) -> Plan:
    """Fill one truck after another in PRT order, passing a product over now and then.

    >>> from fuzzyload.examples import three_crates
    >>> from fuzzyload.parameters import Parameters
    >>> greedy_plan(Search(three_crates(), Parameters(load_probability=1))).tolist()
    [1, 0, 1]
    """
    problem = search.problem
    plan = np.zeros(problem.n, dtype=np.int16)
    for truck in search.trucks:
        spare = problem.spare(plan, truck)
        for product in search.order:
            if not can_load(product, truck, plan, spare, search):
                continue
            if search.rng.uniform() < search.parameters.load_probability:
                plan[product] = truck
                spare -= problem.ticks.size[product]
                search.note("take", product, truck, plan)
            else:
                search.note("pass over", product, truck, plan)
    return plan


@has_compiled_twin
def drawn_trucks_plan(search: Search) -> Plan:
    """Go down the PRT order once. Each product draws a truck, and most ride if they fit there.

    >>> from fuzzyload.examples import three_crates
    >>> from fuzzyload.parameters import Parameters
    >>> drawn_trucks_plan(Search(three_crates(), Parameters(load_probability=1))).tolist()
    [1, 0, 1]
    """
    problem = search.problem
    plan = np.zeros(problem.n, dtype=np.int16)
    spare = {truck: problem.spare(plan, truck) for truck in search.trucks}
    for product in search.order:
        truck = search.rng.choice(search.trucks)
        if not can_load(product, truck, plan, spare[truck], search):
            search.note("no room", product, truck, plan)
        elif search.rng.uniform() < search.parameters.load_probability:
            plan[product] = truck
            spare[truck] -= problem.ticks.size[product]
            search.note("take", product, truck, plan)
        else:
            search.note("pass over", product, truck, plan)
    return plan


def can_load(product: int, truck: int, plan: Plan, spare: np.ndarray, search: Search) -> bool:
    """Whether the product is still waiting, may ride on the truck, and fits in its spare room."""
    if plan[product] != 0 or not search.problem.allowed[product, truck]:
        return False
    size = search.problem.ticks.size[product]  # (weight, volume), as `spare` is
    return bool(size[0] <= spare[0] and size[1] <= spare[1])


@has_compiled_twin
def random_plan(search: Search) -> Plan:
    """The start that the paper improves on: any truck, or none, for each product."""
    problem = search.problem
    plan = np.zeros(problem.n, dtype=np.int16)
    for product in search.order:
        truck = search.rng.below(problem.m + 1)
        if problem.allowed[product, truck]:
            plan[product] = truck
    return plan


STARTS = {"greedy": greedy_plan, "drawn_trucks": drawn_trucks_plan, "random": random_plan}
