"""The Python side of the handover: calling a reader's operator whenever the loop waits for it."""

from typing import Any, NoReturn

import numpy as np

from fuzzyload.engine.handover import MOVE, REPAIR
from fuzzyload.engine.state import Archive, Handover, Work
from fuzzyload.engine.twins import terms_of
from fuzzyload.errors import InputError
from fuzzyload.operators import checked_plan, checked_survivors, require_feasible
from fuzzyload.search import Search


class OwnSteps:
    """Gives each operator what `pdfa.Swarm` would give it, and checks the answer as that does."""

    def __init__(
        self, operators: dict[str, Any], search: Search, handover: Handover, work: Work
    ) -> None:
        self.operators = operators
        self.search = search
        self.handover = handover
        self.stream = work.rng
        self.step: str = ""
        self.plan: Any = None  # the last one that an operator returned
        self.terms = terms_of(search) if operators else {}
        self.iteration = search.iteration

    def call(self, whom: int, iteration: int, archive: Archive) -> None:
        search = self.search
        parents = self.handover.parents
        search.iteration = self.iteration = iteration or 1  # the start counts as part of the first
        search.rng.state = self.stream.item()  # the one stream goes out, and comes back below
        if whom == MOVE:
            child = self.operators["move"](*parents.copy(), search)
            self._leave("move", child)
        elif whom == REPAIR:
            repaired = self.operators["repair"](parents[0].copy(), search)
            self._leave("repair", repaired)
        else:
            self._thin(archive)
        self.stream[0] = search.rng.state

    def refuse_changes(self) -> None:
        """The readable loop would follow a step that changes its search. This one cannot."""
        now = terms_of(self.search)
        changed = [name for name, was in self.terms.items() if now[name] != was]
        if self.search.iteration != self.iteration:
            changed.append("iteration")
        if changed:
            raise InputError(
                f"a step of yours changed search.{changed[0]}, which the compiled steps cannot "
                "follow. Give another order as rating=, keep values of your own in "
                "search.memory, or use fuzzyload.pdfa.run, which follows such a change"
            )

    def explain_refusal(self) -> NoReturn:
        """The loop only says that a plan is wrong. The readable checks say why."""
        require_feasible(self.operators[self.step], self._checked(), self.search.problem)
        raise AssertionError("the engine refused a sound plan")

    def _leave(self, step: str, plan: Any) -> None:
        """Put an operator's answer where the loop picks it up."""
        self.step = step
        self.plan = plan
        place = self.handover.answer
        # The loop checks an array of integers itself, in a fraction of the time.
        quick = type(plan) is np.ndarray and plan.dtype.kind == "i" and plan.shape == place.shape
        place[:] = plan if quick else self._checked()

    def _checked(self) -> Any:
        return checked_plan(self.step, self.operators[self.step], self.plan, self.search.problem)

    def _thin(self, archive: Archive) -> None:
        """Mark and rank the survivors. The loop lines them up."""
        thin = self.operators["thin"]
        size = int(archive.size[0])
        brightness = list(zip(*archive.brightness[:, :size].tolist(), strict=True))
        keep = checked_survivors(thin, thin(brightness, self.search), size)
        archive.keep[:] = False
        archive.keep[keep] = True
        archive.rank[keep] = range(len(keep))
