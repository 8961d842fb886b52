"""One way in to all three methods, for one run or for many."""

import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from fuzzyload.checks import check_pair
from fuzzyload.errors import InputError, require_choice, require_kind, warn
from fuzzyload.fixedness import require_unedited
from fuzzyload.operators import OWN_CODE, STEPS, Move, Repair, Thin, checked_budget, own_operators
from fuzzyload.parameters import METHODS, Parameters, unused_by, with_changes
from fuzzyload.problem import Problem
from fuzzyload.prt import Rating
from fuzzyload.result import Result
from fuzzyload.support.overhearing import announced
from fuzzyload.support.progress import progress_bar
from fuzzyload.support.randomness import checked_seed
from fuzzyload.support.tasks import Report, Task, do_tasks


@dataclass(frozen=True)
class Run:
    """Everything that decides one result, for `solve_many`.

    Parameters
    ----------
    problem, parameters, seed, method
        As in `solve`.
    move, repair, thin, rating, children
        As in `solve`, by keyword.

    Examples
    --------
    >>> from fuzzyload import PAPER, generate
    >>> Run(generate(2000, 1), PAPER.replace(grid=3), seed=7).method
    'pdfa'
    """

    problem: Problem
    parameters: Parameters = field(default_factory=Parameters)
    seed: int = 0
    method: str = "pdfa"
    _: KW_ONLY
    move: Move | None = None
    repair: Repair | None = None
    thin: Thin | None = None
    rating: Rating | None = None
    children: int | None = None

    def __post_init__(self) -> None:
        require_choice("method", self.method, METHODS)
        object.__setattr__(self, "seed", checked_seed(self.seed))
        object.__setattr__(self, "children", checked_budget(self.children))
        if (self._operators or self.children is not None) and self.method != "pdfa":
            raise InputError(f"{', '.join(OWN_CODE)} and children are for pdfa, not {self.method}")
        check_pair(self.problem, self.parameters)

    @property
    def _operators(self) -> dict[str, Any]:
        return own_operators(**{name: getattr(self, name) for name in OWN_CODE})

    @property
    def _calls_python(self) -> bool:
        return any(step in self._operators for step in STEPS)

    def _execute(
        self, stop: threading.Event | None = None, report: Report | None = None, bar: bool = False
    ) -> Any:
        require_unedited(self.problem)  # a run may have waited since it was made
        stop = stop or threading.Event()
        # Imported here, because numba and HiGHS are slow to load and each method needs its own.
        if self.method == "pdfa":
            from fuzzyload.engine.driver import Engine

            engine = Engine(
                self.problem, self.parameters, self.seed, self._operators, self.children
            )
            with progress_bar("PDFA", bar) as shown:

                def move_the_bar(share: float) -> None:
                    shown.update(share - shown.n)

                return engine.finish(stop, report or move_the_bar)
        if self.method == "hybrid":
            from fuzzyload.hybrid.driver import run
        else:
            from fuzzyload.hybrid.optima import run
        return run(self.problem, self.parameters, self.seed, bar, stop)


def task_of(run: Run) -> Task:
    require_kind("each run", run, Run, "make one with Run(problem, parameters, seed)")
    return Task(run._execute, run._calls_python)


def solve(
    problem: Problem,
    parameters: Parameters | None = None,
    *,
    method: str = "pdfa",
    seed: int = 0,
    progress: bool = False,
    move: Move | None = None,
    repair: Repair | None = None,
    thin: Thin | None = None,
    rating: Rating | None = None,
    children: int | None = None,
    **changes: Any,
) -> Result:
    """Find a front of plans: those of which none is better than another in every objective.

    Parameters
    ----------
    problem : Problem
        The cargo and the trucks.
    parameters : Parameters, optional
        By default the paper's algorithm, with θ and τ that suit any units. `PAPER` has the
        paper's own θ and τ.
    method : {"pdfa", "hybrid", "exact"}
        "pdfa" is the paper's. "hybrid" gives better plans, so use it for real cargo. "exact"
        gives the best plan for each objective.
    seed : int
        The same seed gives the same plans, unless "exact" runs out of time.
    progress : bool
        Show a progress bar.
    move, repair, thin : callable, optional
        Steps of your own for PDFA: `move(follower, leader, search)` returns a plan,
        `repair(plan, search)` a feasible plan, and `thin(brightness, search)` the positions of
        the members that stay. Every other step runs compiled.
    rating : callable, optional
        `rating(problem)` returns a number for each product, and takes the place of PRT (Eq. 10).
    children : int, optional
        Stop PDFA after exactly this many children, in place of `iterations`.
    **changes
        Single parameters to change, such as `iterations=100`.

    Returns
    -------
    Result
        After Ctrl-C, the front so far, with `interrupted` set.

    Raises
    ------
    InputError
        If τ is too large for the cargo's units, so that trucks would leave a third empty.

    Warns
    -----
    CargoWarning
        If the τ of `PAPER` wastes less room than that, or if the method does not use one of
        the `changes`.

    Examples
    --------
    The paper's algorithm on a problem like the paper's, and then a cargo of one's own:

    >>> from fuzzyload import PAPER, generate
    >>> solve(generate(2000, 1), PAPER, iterations=10).method
    'pdfa'
    >>> from fuzzyload.examples import three_crates
    >>> solve(three_crates(), method="hybrid").front
          profit  shelf_life  similarity
    plan
    0       50.0         5.0         1.8
    1       40.0         3.0         1.3
    """
    if isinstance(problem, Run):
        raise InputError(
            "solve takes a Problem: give run.problem, run.parameters and seed=run.seed, "
            "or use solve_many([run])"
        )
    parameters = with_changes(parameters, changes)
    own: dict[str, Any] = {"move": move, "repair": repair, "thin": thin, "rating": rating}
    run = Run(problem, parameters, seed, method, children=children, **own)
    if unused := unused_by(method, changes):
        warn(f"the method {method!r} does not use {' or '.join(unused)}, so that changes nothing")
    return announced(run._execute(bar=progress))


def solve_many(
    runs: Iterable[Run],
    executor: Executor | None = None,
    *,
    jobs: int | None = None,
    progress: bool = False,
    on_result: Callable[[int, Result], object] | None = None,
    on_progress: Report | None = None,
    stop: threading.Event | None = None,
) -> list[Result]:
    """The result of each run, in order, and the same whatever does the work.

    Ctrl-C cancels the rest and is raised.

    Parameters
    ----------
    runs : iterable of Run
        What to solve.
    executor : concurrent.futures.Executor, optional
        Does the work, such as a pool of processes or a Dask cluster's. By default, threads do.
    jobs : int, optional
        How many threads, if there is no executor. By default, one for each core. Runs with
        a step of your own take turns in the caller's thread.
    progress : bool
        Show a progress bar.
    on_result : callable, optional
        Is given each run's position and result as soon as it is ready.
    on_progress : callable, optional
        Is given the share of the work that is done, from 0 to 1, several times a second.
        Both callbacks run in the caller's thread.
    stop : threading.Event, optional
        Once it is set, every run that is left returns the front that it has, with `interrupted`
        set. It reaches only threads.

    Returns
    -------
    list of Result

    Examples
    --------
    >>> from fuzzyload import PAPER, generate
    >>> problem, short = generate(2000, 1), PAPER.replace(iterations=10)
    >>> [result.seed for result in solve_many(Run(problem, short, seed) for seed in range(3))]
    [0, 1, 2]
    """
    if isinstance(runs, Run | Problem):
        raise InputError("runs must be a list, such as [Run(problem, seed=1)]: for one, use solve")
    results = do_tasks(map(task_of, runs), executor, jobs, progress, on_result, on_progress, stop)
    return [announced(result) for result in results]
