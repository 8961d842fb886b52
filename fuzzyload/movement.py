"""How one firefly moves towards another (section 3.3, Algorithm 1, lines 5-22)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from fuzzyload.parameters import Parameters
from fuzzyload.problem import Plan
from fuzzyload.search import Search
from fuzzyload.support.twins import has_compiled_twin


def hamming(first: ArrayLike, second: ArrayLike) -> int:
    """r, the number of products that two plans treat differently (Eq. 11).

    >>> hamming([1, 0, 2, 2], [1, 2, 1, 2])
    2
    """
    return int(np.count_nonzero(np.not_equal(first, second)))


def delta1(r: int, parameters: Parameters) -> int:
    """δ1, the size of the step towards a leader that is r away (Eq. 12).

    >>> delta1(100, Parameters())  # 100 * exp(-0.3) = 74.08
    74
    """
    attraction = parameters.beta0 * math.exp(-parameters.gamma * r**parameters.distance_power)
    return math.floor(attraction * r)


def delta2(t: int, u: float, parameters: Parameters) -> int:
    """δ2, the size of the random step in iteration t, given a uniform draw u from 0 to 1 (Eq. 13).

    >>> delta2(2, 0.9, Parameters(alpha=0.5))  # 0.25 * 0.9 * 10 = 2.25
    2
    """
    return math.floor(parameters.alpha**t * (u * parameters.epsilon))


def passes(last: int, parameters: Parameters) -> int:
    """How often a loop "for t = 0 : last" runs (lines 12 and 20), with or without its far end.

    >>> passes(3, Parameters()), passes(3, Parameters(inclusive_loops=False))
    (4, 3)
    """
    return last + 1 if parameters.inclusive_loops else last


def copy_choices(follower: Plan, leader: Plan, looks: int, quota: float, search: Search) -> Plan:
    """Look at some of the differences, and follow the leader there. The paper's Fj and Fi."""
    child = follower.copy()  # line 5
    unloaded = loaded = 0  # the paper's dn and up
    differs = np.not_equal(leader, follower)
    differences = search.order[differs[search.order]]  # D, in PRT order: lines 6-10
    for product in search.rng.sample(differences, looks):  # lines 11-12
        if leader[product] == 0 and unloaded < quota:  # line 13
            child[product] = 0
            unloaded += 1
            search.note("unload", product, 0, child)
        elif child[product] == 0 and loaded < quota:  # line 15
            child[product] = leader[product]
            loaded += 1
            search.note("load", product, leader[product], child)
        elif child[product] != 0 and leader[product] != 0:  # line 17
            child[product] = leader[product]
            search.note("switch", product, leader[product], child)
        else:
            search.note("leave", product, child[product], child)
    return child


def scatter(plan: Plan, count: int, search: Search) -> Plan:
    """Put `count` random products on random trucks."""
    child = plan.copy()
    for _ in range(count):  # line 20
        product: int = search.rng.choice(search.order)
        truck = search.rng.choice(search.trucks)
        if search.problem.allowed[product, truck]:
            child[product] = truck  # line 21
            search.note("mutate", product, truck, child)
    return child


@has_compiled_twin
def attract(follower: Plan, leader: Plan, search: Search) -> Plan:
    """The step towards the leader, whose size is δ1 (lines 5-19)."""
    steps = delta1(hamming(follower, leader), search.parameters)
    looks = passes(steps, search.parameters)
    return copy_choices(follower, leader, looks, quota=steps / 2, search=search)


def mutate(plan: Plan, search: Search, at_least: int = 0) -> Plan:
    """The random step, whose size is δ2 (lines 20-22)."""
    steps = delta2(search.iteration, search.rng.uniform(), search.parameters)
    count = max(passes(steps, search.parameters), at_least)
    return scatter(plan, count, search)


def move(follower: Plan, leader: Plan, search: Search) -> Plan:
    """A step towards the leader, then a random one. The child may overload a truck."""
    return mutate(attract(follower, leader, search), search)
