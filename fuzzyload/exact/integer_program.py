"""The loading problem as a mixed-integer program, with "full" said exactly."""

from collections.abc import Callable
from typing import Any, NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from fuzzyload.exact.kinds import VOLUME, WEIGHT, Kinds
from fuzzyload.exact.program import Status
from fuzzyload.exact.relaxation import Relaxation

WIDEST_RANGE = 1e5  # the largest crate over the smallest


class Answer(NamedTuple):
    """What the solver had when it stopped."""

    crates: NDArray[np.float64] | None
    bound: float
    finished: bool


class IntegerProgram(Relaxation):
    """The relaxation, with whole crates."""

    def __init__(self, kinds: Kinds) -> None:
        super().__init__(kinds)
        self._make_whole(self.x)

    def require_full(self) -> None:
        """Add: every truck is within τ of a limit, or too full for each kind that waits for it."""
        kinds = self.kinds
        load = self.variables(self.most)
        for size in (WEIGHT, VOLUME):
            self.rows((self.size[:, size], self.x.T), (-1.0, load[:, size]), low=0, high=0)
        waits = self._switches(np.ones(kinds.count))  # on, unless every crate of the kind rides
        self.rows((1.0, self.x), (kinds.quantity, waits), low=kinds.quantity)

        def reaches(truck: NDArray, ticks: NDArray) -> NDArray:
            """Switches, by [row, size], that can be on only if the truck's load reaches `ticks`."""
            level = np.maximum(ticks, 0) / kinds.size_unit
            possible = level <= self.most[truck]
            switch = self._switches(possible)
            needed = np.where(possible, level, 0.0)
            self.rows((1.0, load[truck].ravel()), (-needed.ravel(), switch.ravel()), low=0)
            return switch

        trucks = np.arange(kinds.m)
        capacity = kinds.capacity[1:]
        kind, truck = np.nonzero(kinds.allowed[:, 1:])
        nearly_full = reaches(trucks, capacity - kinds.tau)
        # A crate does not fit once the load is over capacity - size. Loads are multiples of `step`.
        step = np.maximum(np.gcd.reduce(kinds.size), 1)
        last_load_with_room = (capacity[truck] - kinds.size[kind]) // step * step
        too_full = reaches(truck, last_load_with_room + step)
        # If a kind waits, each truck that may take it is nearly full, or too full for that kind.
        self.rows((1.0, nearly_full[truck]), (1.0, too_full), (-1.0, waits[kind]), low=0)
        # Implied by the rows above, but it gives the solver a few switches that decide a lot.
        fairly_full = reaches(trucks, kinds.least_full_load())
        self.rows((1.0, fairly_full[truck]), (-1.0, waits[kind]), low=0)

    def search(
        self, gains: NDArray, start: NDArray, seconds: float, must_stop: Callable[[], bool]
    ) -> Answer:
        """Branch and bound from the crates of a known plan."""

        def check(event: Any) -> None:
            if must_stop():
                event.data_in.user_interrupt = True  # highspy 1.10 has no `event.interrupt()`

        self.maximise(self.x, gains)
        self.highs.setOptionValue("time_limit", seconds)
        self.highs.setOptionValue("mip_rel_gap", 0.0)
        self.highs.setOptionValue("mip_abs_gap", 1e-7)
        self.highs.setSolution(self.x.size, self.x.ravel(), start.ravel().astype(float))
        self.highs.cbMipInterrupt.subscribe(check)
        status = self.solve()
        info = self.highs.getInfo()
        ended_well = status in (Status.kOptimal, Status.kTimeLimit, Status.kInterrupt)
        trusted = ended_well and self._is_well_scaled()
        found = info.primal_solution_status == int(highspy.SolutionStatus.kSolutionStatusFeasible)
        return Answer(
            crates=np.rint(self.crates()) if found else None,
            bound=info.mip_dual_bound / self.scale if trusted else np.inf,
            finished=trusted and status == Status.kOptimal,
        )

    def _is_well_scaled(self) -> bool:
        """HiGHS works to about six digits. With sizes further apart, it "proves" wrong answers."""
        for sizes in self.size.T:
            smallest = sizes[sizes > 0].min(initial=np.inf)
            if sizes.max() > WIDEST_RANGE * smallest:
                return False
        return True

    def _switches(self, possible: NDArray) -> NDArray[np.int32]:
        """New variables that are 0 or 1, and always 0 where `possible` is false."""
        return self._make_whole(self.variables(possible))

    def _make_whole(self, variables: NDArray[np.int32]) -> NDArray[np.int32]:
        whole = np.full(variables.size, int(highspy.HighsVarType.kInteger), dtype=np.uint8)
        self.highs.changeColsIntegrality(variables.size, variables.ravel(), whole)
        return variables
