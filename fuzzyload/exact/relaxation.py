"""The loading problem as a linear program, in which a crate may be cut into fractions."""

import numpy as np
from numpy.typing import NDArray

from fuzzyload.errors import InputError
from fuzzyload.exact.kinds import VOLUME, WEIGHT, Kinds
from fuzzyload.exact.program import Program, Status

# The ways in which a truck can be full. A *pattern* names one for each truck, in order.
BY_WEIGHT = WEIGHT
BY_VOLUME = VOLUME
NOTHING_WAITS = 2
Pattern = tuple[int, ...]

MAX_VARIABLES = 300_000
SIMPLEX_VARIABLES = 20_000  # beyond this, a fresh interior-point solve beats a warm simplex
WHOLE = 1e-6  # a solver's 2.9999999 means 3


def check_solvable(kinds: Kinds, method: str) -> None:
    """Refuse a problem whose linear programs would take too long."""
    if kinds.count * kinds.m > MAX_VARIABLES:
        raise InputError(
            f"{kinds.count:,} kinds of product times {kinds.m:,} trucks is more than the "
            f"{method} method's limit of {MAX_VARIABLES:,}. The paper's method can plan it: give "
            '--method pdfa to `fuzzyload solve`, or method="pdfa" in Python'
        )


class Relaxation(Program):
    """x[kind, truck - 1] crates ride on each truck."""

    def __init__(self, kinds: Kinds) -> None:
        super().__init__()
        self.kinds = kinds
        self.size = kinds.size / kinds.size_unit
        self.most = np.minimum(kinds.capacity[1:], kinds.total_size) / kinds.size_unit
        self.least = kinds.least_full_load() / kinds.size_unit

        x = self.variables(np.where(kinds.allowed[:, 1:], kinds.quantity[:, None], 0))
        self.x = x
        # The paper's encoding implies that a product is loaded once at most. Here it must be said.
        self.loaded_once = self.rows((1.0, x), high=kinds.quantity)
        weight_limit = self.rows((self.size[:, WEIGHT], x.T), high=self.most[:, WEIGHT])  # Eq. 4
        volume_limit = self.rows((self.size[:, VOLUME], x.T), high=self.most[:, VOLUME])
        self.limits = np.column_stack([weight_limit, volume_limit])

    def best(self, gains: NDArray, pattern: Pattern = ()) -> Status:
        """Maximise the gains, with the first trucks full as the pattern says."""
        load = np.full(self.limits.shape, -np.inf)
        loaded = np.full(self.kinds.count, -np.inf)
        for truck, way in enumerate(pattern):
            if way == NOTHING_WAITS:
                loaded = np.where(self.kinds.allowed[:, truck + 1], self.kinds.quantity, loaded)
            else:
                load[truck, way] = self.least[truck, way]
        if (load > self.most).any():
            return Status.kInfeasible
        self.highs.setOptionValue("solver", "ipm" if self.x.size > SIMPLEX_VARIABLES else "simplex")
        self.set_row_lower(self.limits, load)
        self.set_row_lower(self.loaded_once, loaded)
        self.maximise(self.x, gains)
        return self.solve()

    def crates(self) -> NDArray[np.float64]:
        """The solution, as [kind, truck - 1]."""
        return self.solution()[self.x]

    def leaves_room(self) -> bool:
        """Whether the solution has a truck that is not full in any of the three ways."""
        crates = self.crates()
        loads = (crates[:, :, None] * self.size[:, None]).sum(axis=0)
        waiting = crates.sum(axis=1) < self.kinds.quantity - WHOLE
        has_room = (loads < self.least - WHOLE).all(axis=1)
        is_waited_for = self.kinds.allowed[waiting, 1:].any(axis=0)
        return bool((has_room & is_waited_for).any())
