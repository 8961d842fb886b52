"""The Pareto-based discrete firefly algorithm: the loop that joins the steps (section 3).

This is the form to read. `fuzzyload.solve` runs a compiled twin, which takes the same operators
and returns the same plans.
"""

import time
from typing import Any

import numpy as np

from fuzzyload import greedy, grid, movement, operators
from fuzzyload.archive import Firefly, dominates, offer
from fuzzyload.checks import check_pair
from fuzzyload.operators import Move, Repair, Thin
from fuzzyload.parameters import Parameters, with_changes
from fuzzyload.problem import Plan, Problem
from fuzzyload.prt import Rating
from fuzzyload.repair import repair as two_phase_repair
from fuzzyload.result import Result, history_table
from fuzzyload.search import Search
from fuzzyload.support.overhearing import announced


class Swarm:
    """The archive F, which is also the population, and the operators that act on it."""

    def __init__(
        self,
        search: Search,
        *,
        move: Move | None = None,
        repair: Repair | None = None,
        thin: Thin | None = None,
        children: int | None = None,
    ) -> None:
        self.search = search
        self.parameters = search.parameters
        self.move = move or movement.move
        self.repair = repair or two_phase_repair
        usual_thin = grid.thin if self.parameters.thinning == "grid" else grid.thin_at_random
        self.thin = thin or usual_thin
        self.archive: list[Firefly] = []
        self.border = 0.0  # members from this position on wait for the next sweep; inf for none
        self.is_barren = False  # after a sweep without a child there will never be another
        self.evaluations = 0  # children made and scored; the start is not counted
        self.children = children  # the most to make, if there is a budget

    def start(self) -> None:
        """Fill the archive with the best of the first plans (section 3.2)."""
        make = greedy.STARTS[self.parameters.start]
        for _ in range(self.parameters.start_size):
            firefly = self._firefly(make(self.search))
            offer(self.archive, firefly, self.parameters.accept_equal)
        self._thin_if_crowded()

    def sweep(self) -> None:
        """One iteration of Algorithm 1: every firefly moves towards every other."""
        archive = self.archive
        children_before = self.evaluations
        self.border = np.inf if self.parameters.border == "growing" else len(archive)  # line 1
        i = 0
        while self._takes_part(i):  # line 2
            j = 0
            while self._takes_part(i) and self._takes_part(j) and not self.spent:  # line 3
                leader, follower = archive[i], archive[j]
                if leader.brightness != follower.brightness:  # line 4
                    self._try(self._move(follower.plan, leader.plan))
                j += 1
            i += 1
        if self.evaluations == children_before and self.parameters.mutate_alone:
            self._try(movement.mutate(archive[0].plan, self.search, at_least=1))
        if self.parameters.thin_when == "after_sweep":
            self._thin_if_crowded()
        self.is_barren = self.evaluations == children_before
        self.search.iteration += 1

    @property
    def spent(self) -> bool:
        """Whether the budget of children, if there is one, is used up."""
        return self.evaluations == self.children

    def _takes_part(self, position: int) -> bool:
        return position < min(self.border, len(self.archive))

    def _move(self, follower: Plan, leader: Plan) -> Plan:
        child = self.move(follower.copy(), leader.copy(), self.search)
        return operators.checked_plan("move", self.move, child, self.search.problem)

    def _try(self, plan: Plan) -> None:
        self.evaluations += 1
        child = self._firefly(plan)
        if self.parameters.border == "shrinking":  # line 28: it loses those about to be discarded
            inside = self.archive[: int(self.border)]
            self.border -= sum(dominates(child.brightness, member.brightness) for member in inside)
        accepted = offer(self.archive, child, self.parameters.accept_equal)  # lines 24-29
        if accepted and self.parameters.thin_when == "at_once":
            self._thin_if_crowded()

    def _firefly(self, child: Plan) -> Firefly:
        problem = self.search.problem
        repaired = self.repair(child, self.search)  # line 23
        plan = operators.checked_plan("repair", self.repair, repaired, problem)
        if self.repair is not two_phase_repair:
            operators.require_feasible(self.repair, plan, problem)
        return Firefly(plan, problem.brightness(plan))

    def _thin_if_crowded(self) -> None:
        members = self.archive
        if len(members) > self.parameters.max_pop:
            chosen = self.thin([member.brightness for member in members], self.search)
            keep = operators.checked_survivors(self.thin, chosen, len(members))
            if self.parameters.archive_order == "age":
                keep.sort()
            self.archive[:] = [members[position] for position in keep]


def run(
    problem: Problem,
    parameters: Parameters | None = None,
    *,
    seed: int = 0,
    move: Move | None = None,
    repair: Repair | None = None,
    thin: Thin | None = None,
    rating: Rating | None = None,
    children: int | None = None,
    **changes: Any,
) -> Result:
    """Run the algorithm, with the paper's operators or your own.

    The arguments are those of `solve`, without `method` and `progress`.

    >>> from fuzzyload.examples import three_crates
    >>> run(three_crates(), iterations=20).plans.tolist()
    [[1, 1, 0], [1, 0, 1]]
    """
    parameters = with_changes(parameters, changes)
    check_pair(problem, parameters)
    own = operators.own_operators(move=move, repair=repair, thin=thin, rating=rating)
    children = operators.checked_budget(children)
    began = time.perf_counter()
    search = Search(problem, parameters, seed=seed, rating=rating)
    swarm = Swarm(search, move=move, repair=repair, thin=thin, children=children)
    swarm.start()
    history = [_progress(swarm)]
    while not _has_ended(swarm):
        swarm.sweep()
        history.append(_progress(swarm))
    result = Result(
        problem,
        [member.plan for member in swarm.archive],
        method="pdfa",
        parameters=swarm.parameters,
        seed=seed,
        evaluations=swarm.evaluations,
        seconds=time.perf_counter() - began,
        history=history_table(problem, history),
        details=operators.details_of(own, children),
    )
    return announced(result)  # so that `compare` can count these children


def _has_ended(swarm: Swarm) -> bool:
    if swarm.children is None:
        return swarm.search.iteration > swarm.parameters.iterations  # section 3.6
    return swarm.spent or swarm.is_barren


def _progress(swarm: Swarm) -> list[int]:
    best = np.max([member.brightness for member in swarm.archive], axis=0)
    return [*best, len(swarm.archive), swarm.evaluations]
