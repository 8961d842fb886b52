"""How one firefly moves towards another (section 3.3, Algorithm 1, lines 5-22)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from fuzzyload.parameters import Parameters
from fuzzyload.problem import Plan
from fuzzyload.search import Search


def hamming(first: ArrayLike, second: ArrayLike) -> int:
    """r, the number of products that two plans treat differently (Eq. 11).

    >>> hamming([1, 0, 2, 2], [1, 2, 1, 2])
    2
    """
    return int(np.count_nonzero(np.not_equal(first, second)))


def delta1(r: int, parameters: Parameters) -> int:
    """δ1, how many of the r differences the follower looks at (Eq. 12).

    >>> delta1(100, Parameters())  # 100 * exp(-0.3) = 74.08
    74
    """
    attraction = parameters.beta0 * math.exp(-parameters.gamma * r**parameters.distance_power)
    return math.floor(attraction * r)


def delta2(t: int, u: float, parameters: Parameters) -> int:
    """δ2, how many products mutate in iteration t, given a uniform draw u from 0 to 1 (Eq. 13).

    >>> delta2(2, 0.9, Parameters(alpha=0.5))  # 0.25 * 0.9 * 10 = 2.25
    2
    """
    return math.floor(parameters.alpha**t * (u * parameters.epsilon))


def attract(follower: Plan, leader: Plan, search: Search) -> Plan:
    """Copy up to δ1 of the leader's choices (lines 5-19). The paper's Fj and Fi."""
    child = follower.copy()
    differences = search.order[(leader != follower)[search.order]]  # D, lines 6-10
    steps = delta1(len(differences), search.parameters)
    looks = steps + search.parameters.inclusive_loops
    unloaded = loaded = 0  # dn and up: each may use only half of the steps
    for product in search.rng.sample(differences, looks):  # lines 11-12
        if leader[product] == 0 and unloaded < steps / 2:  # line 13
            child[product] = 0
            unloaded += 1
            search.note("unload", product, 0, child)
        elif child[product] == 0 and loaded < steps / 2:  # line 15
            child[product] = leader[product]
            loaded += 1
            search.note("load", product, leader[product], child)
        elif child[product] != 0 and leader[product] != 0:  # line 17
            child[product] = leader[product]
            search.note("switch", product, leader[product], child)
        else:
            search.note("leave", product, child[product], child)
    return child


def mutate(plan: Plan, search: Search, at_least: int = 0) -> Plan:
    """Put δ2 random products on random trucks (lines 20-22)."""
    child = plan.copy()
    steps = delta2(search.iteration, search.rng.uniform(), search.parameters)
    for _ in range(max(steps + search.parameters.inclusive_loops, at_least)):  # line 20
        product = search.order[search.rng.below(len(child))]
        truck = search.rng.choice(search.trucks)
        if search.problem.allowed[product, truck]:
            child[product] = truck  # line 21
            search.note("mutate", product, truck, child)
    return child


def move(follower: Plan, leader: Plan, search: Search) -> Plan:
    """A step towards the leader, then a random one. The child may overload a truck."""
    return mutate(attract(follower, leader, search), search)
