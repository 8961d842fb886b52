"""What every step of one run shares."""

from typing import Any, NamedTuple

from fuzzyload.parameters import Parameters
from fuzzyload.problem import Plan, Problem
from fuzzyload.prt import Rating, order_by, prt_order
from fuzzyload.support.randomness import Random


class Step(NamedTuple):
    """One thing that a step function did, and the plan just after it."""

    action: str
    product: int | None
    truck: int
    plan: Plan


class Search:
    """The last argument of every step. With `record=True`, `steps` lists what the steps did.

    `memory` is a dict for steps of your own. It starts empty in each run. `iteration` starts at
    1, and the mutation fades as it grows. PDFA's loop advances it. In a whole method of your own,
    you do, or else the mutation never fades.
    """

    def __init__(
        self,
        problem: Problem,
        parameters: Parameters | None = None,
        *,
        seed: int = 0,
        record: bool = False,
        rating: Rating | None = None,
    ) -> None:
        parameters = parameters or Parameters()
        self.problem = problem
        self.parameters = parameters
        self.rng = Random(seed)
        self.iteration = 1  # t in Eq. 13
        self.trucks = range(1, problem.m + 1)
        self.order = prt_order(problem, parameters) if rating is None else order_by(rating, problem)
        self.tau = problem.ticks.room((parameters.spare_weight, parameters.spare_volume))
        self.memory: dict[Any, Any] = {}
        self.steps: list[Step] = []
        self._record = record

    def note(self, action: str, product: int | None, truck: int, plan: Plan) -> None:
        """Remember an action, so that a lesson can replay it."""
        if self._record:
            number = None if product is None else int(product)
            self.steps.append(Step(action, number, int(truck), plan.copy()))
