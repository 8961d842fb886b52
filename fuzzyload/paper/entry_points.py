"""The two ways into the paper's experiments: one row of Table 1, and all of them."""

from collections.abc import Iterable
from concurrent.futures import Executor
from typing import Any

from fuzzyload.operators import Move, Repair, Thin, own_operators
from fuzzyload.paper.experiment import Experiment
from fuzzyload.paper.instances import INSTANCES
from fuzzyload.paper.reproduction import Reproduction, run_experiment
from fuzzyload.parameters import PAPER
from fuzzyload.prt import Rating
from fuzzyload.solving import Run


def instance(number: int, seed: int = 0) -> Run:
    """A row of Table 1, as `reproduce` runs it: its problem, its parameters and its seed.

    Parameters
    ----------
    number : int
        The row, from 1 to 14.
    seed : int
        Draws the products as well as the search.

    Returns
    -------
    Run

    Examples
    --------
    >>> from fuzzyload import solve
    >>> row = instance(14)
    >>> row.problem, row.parameters.grid
    (<Problem: 3,000 products, 4 trucks>, 4)
    >>> solve(row.problem, row.parameters, seed=row.seed, children=500).evaluations
    500
    """
    return Experiment([number], seed).run(number)


def reproduce(
    instances: Iterable[int] = INSTANCES,
    *,
    iterations: int = PAPER.iterations,
    seed: int = 0,
    reading: str = "printed",
    move: Move | None = None,
    repair: Repair | None = None,
    thin: Thin | None = None,
    rating: Rating | None = None,
    executor: Executor | None = None,
    jobs: int | None = None,
    progress: bool = False,
    **changes: Any,
) -> Reproduction:
    """Run rows of Table 1, and the last of them for twice as long, for Figure 2.

    Parameters
    ----------
    instances : iterable of int
        The rows, from 1 to 14.
    iterations : int
        Max_it.
    seed : int
        Draws the products as well as the search.
    reading : {"printed", "first"}
        How the paper's text is read. The default fits Table 1 better.
    move, repair, thin, rating
        As in `solve`. A row makes millions of children, so try few rows or iterations first.
    executor, jobs, progress
        As in `solve_many`.
    **changes
        Any field of `Parameters` that bears on PDFA, for every row. `grid` replaces each row's
        own g. `integers` says whether the products are drawn as whole numbers.

    Returns
    -------
    Reproduction
        Its `table` is our Table 1, `results` has each row's `Result`, and `long_run` Figure 2's.

    Examples
    --------
    >>> rerun = reproduce([1], iterations=10, gamma=0.01)
    >>> rerun.results[1].parameters.gamma
    0.01
    """
    operators = own_operators(move=move, repair=repair, thin=thin, rating=rating)
    changes |= {"iterations": iterations}
    experiment = Experiment(instances, seed, reading, changes, operators)
    return run_experiment(experiment, executor=executor, jobs=jobs, progress=progress)
