"""The Python side of the engine: set up, run the compiled loop in slices, read the result."""

import threading
import time
from collections.abc import Callable
from contextlib import nullcontext
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numba import typeof

from fuzzyload.engine import loop, state
from fuzzyload.engine.compiling import make_ready
from fuzzyload.engine.handover import NOBODY, REFUSED
from fuzzyload.engine.own_steps import OwnSteps
from fuzzyload.engine.twins import Twins
from fuzzyload.errors import InputError
from fuzzyload.operators import STEPS, details_of
from fuzzyload.parameters import Parameters
from fuzzyload.problem import Problem
from fuzzyload.result import Result, history_table
from fuzzyload.search import Search
from fuzzyload.support.interruption import ctrl_c_prevails, on_ctrl_c
from fuzzyload.support.twins import TWINS

SLICE_SECONDS = 0.05
LARGEST_SLICE = 100_000  # tasks; keeps a slice short even if children suddenly get dearer
MAX_ARCHIVE_BYTES = 2**30
# Threads that passed Python's lock back and forth at every child would be slower than one thread.
# So the runs that share a `stop` take turns. A step that is stuck holds up no later batch.
_turns: WeakKeyDictionary[threading.Event, threading.Lock] = WeakKeyDictionary()


class Engine:
    """One run, which can be advanced a little at a time."""

    def __init__(
        self,
        problem: Problem,
        parameters: Parameters,
        seed: int,
        operators: dict[str, Any] | None = None,
        children: int | None = None,
    ) -> None:
        self.own_code = operators or {}
        self.seed = seed
        self.children = children
        self.search = Search(problem, parameters, seed=seed, rating=self.own_code.get("rating"))
        self.operators = {step: own for step, own in self.own_code.items() if step in STEPS}
        self.cargo = state.make_cargo(self.search)
        self.settings = state.make_settings(self.search, children)
        self.work = state.make_work(self.search, self.cargo)
        self.archive = state.make_archive(self.cargo)
        self.handover = state.make_handover(self.search, self.operators)
        self.own_steps = OwnSteps(self.operators, self.search, self.handover, self.work)
        self.clock = np.zeros(1, dtype=loop.CLOCK)
        self.history = np.zeros((parameters.iterations + 1, 5), dtype=np.int64)
        self.seconds = 0.0
        self._slice_tasks = 1
        idle = (0, *self._parts())  # an empty slice, off the clock
        with ctrl_c_prevails():
            make_ready(loop.advance, *idle)
            if self.handover.own_move or self.handover.own_repair:
                TWINS[self.search] = Twins(self.search, self.cargo)
        # The version for these types, so that numba need not look them up again at every child.
        self._advance = loop.advance.compile(tuple(map(typeof, idle)))

    @property
    def iterations_done(self) -> int:
        """-1 until the start is complete."""
        return int(self.clock["iteration"][0]) - 1

    @property
    def evaluations(self) -> int:
        return int(self.clock["evaluations"][0])

    @property
    def finished(self) -> bool:
        if self.children is None:
            return self.iterations_done == self.settings.iterations
        return bool(self.clock["spent"][0])

    @property
    def share_done(self) -> float:
        if self.children is None:
            return (self.iterations_done + 1) / len(self.history)
        return 1.0 if self.finished else self.evaluations / (self.children + 1)

    def run_slice(self) -> None:
        """Search for about `SLICE_SECONDS`. How the run is sliced has no effect on its plans."""
        if self.archive.size[0] == len(self.archive.slots):
            self._enlarge_archive()
        if self.children is not None and self.iterations_done == self.settings.iterations:
            self._enlarge_history()
        arguments = (self._slice_tasks, *self._parts())
        iteration = self.clock["iteration"]  # a view, which follows the loop
        began = time.perf_counter()
        while (whom := self._advance(*arguments)) != NOBODY:
            if whom == REFUSED:
                self.own_steps.explain_refusal()
            self.own_steps.call(whom, iteration.item(), self.archive)
            if time.perf_counter() - began > SLICE_SECONDS:
                break
        took = time.perf_counter() - began
        if self.operators:
            self.own_steps.refuse_changes()
        self.seconds += took
        growth = min(2.0, SLICE_SECONDS / max(took, 1e-9))
        tasks = int(self._slice_tasks * growth)
        self._slice_tasks = min(max(1, tasks), LARGEST_SLICE)

    def run_to(self, iteration: int) -> None:
        """Search to the end of that iteration, and pause."""
        self.aim_at(iteration)
        while self.iterations_done < self.settings.iterations:
            self.run_slice()
        self.aim_at(self.search.parameters.iterations)

    def aim_at(self, iteration: int) -> None:
        """Count the run as finished after that iteration, or after Max_it if that is sooner."""
        self.settings = self.settings._replace(iterations=min(iteration, len(self.history) - 1))

    def finish(self, stop: threading.Event, report: Callable[[float], object]) -> Result:
        """Search to the end, or until Ctrl-C or `stop` says otherwise. Report the share done."""
        turn = _turns.setdefault(stop, threading.Lock()) if self.operators else threading.Lock()
        # An operator may be stuck in a loop, so there Ctrl-C must break in and cannot wait.
        handling_ctrl_c = nullcontext() if self.operators else on_ctrl_c(stop.set)
        try:
            with handling_ctrl_c:
                while not self.finished:
                    if stop.is_set() and self._has_a_front:
                        break
                    if turn.acquire(timeout=SLICE_SECONDS):
                        try:
                            self.run_slice()
                        finally:
                            turn.release()
                    elif stop.is_set():  # it has no front yet, and its turn may never come
                        self.run_slice()
                    report(self.share_done)
        except KeyboardInterrupt:
            if not self._has_a_front:
                raise
            stop.set()
        return self.result()

    def members(self) -> np.ndarray:
        """The archive's plans, in its order."""
        plans = self.archive.plans[self.archive.slots[: self.archive.size[0]]]
        return plans[:, self.handover.position]

    def result(self) -> Result:
        """The front so far."""
        problem = self.search.problem
        return Result(
            problem,
            self.members(),
            method="pdfa",
            parameters=self.search.parameters,
            seed=self.seed,
            evaluations=self.evaluations,
            seconds=self.seconds,
            history=history_table(problem, self.history[: self.iterations_done + 1]),
            interrupted=not self.finished,
            details=details_of(self.own_code, self.children),
        )

    @property
    def _has_a_front(self) -> bool:
        return bool(self.archive.size[0])

    def _parts(self) -> tuple[object, ...]:
        """The arguments of `loop.advance`, after its first."""
        run = self.clock, self.history, self.archive
        return *run, self.cargo, self.settings, self.work, self.handover

    def _enlarge_history(self) -> None:
        """A budget of children takes as many iterations as it needs."""
        self.history = np.vstack([self.history, np.zeros_like(self.history)])
        self.aim_at(len(self.history) - 1)

    def _enlarge_archive(self) -> None:
        if 2 * (self.archive.plans.nbytes + self.archive.totals.nbytes) > MAX_ARCHIVE_BYTES:
            raise InputError(
                f"an archive of over {self.archive.size[0]:,} plans needs too much memory: "
                "lower max_pop or grid, or thin at once"
            )
        self.archive = state.enlarged(self.cargo, self.archive)
