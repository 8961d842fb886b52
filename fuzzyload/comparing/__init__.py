"""A fair test of an idea against the paper's algorithm: same cargo, same seed, same children."""

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from typing import Any, Literal

from fuzzyload.comparing.comparison import Comparison
from fuzzyload.comparing.contest import contest
from fuzzyload.comparing.trials import trials_of
from fuzzyload.problem import Problem
from fuzzyload.solving import Run


def compare(
    contenders: Mapping[str, Any],
    instances: Iterable[int | Problem | Run] = (1, 8, 13),
    seeds: Iterable[int] = range(5),
    children: int | Literal["full"] = 100_000,
    *,
    baseline: str = "paper",
    model: Mapping[str, Any] | None = None,
    executor: Executor | None = None,
    progress: bool = True,
) -> Comparison:
    """Run your ideas and the paper's algorithm on equal terms, and say which is better.

    Each front is scored by its hypervolume, on a scale that depends on the problem alone, from a
    near and from a far reference point. An idea is "better" or "worse" only if that is clear from
    both. Our own run of the paper's algorithm always takes part, as "paper". A side that made
    more children, or whose runs do not repeat, gets no verdict in its favour.

    Parameters
    ----------
    contenders : dict
        A name for each idea. With it goes either a dict of what `solve` should change, such as
        `{"epsilon": 3}` or `{"move": my_move}`, or a function `(problem, seed, children)` that
        returns a `Result`. Bare plans are scored too, but cannot win, since their children are
        unknown. If it has an argument `parameters`, it gets the row's. If it has an argument
        `search`, it gets a `Search` for its row and seed, with which the start, `attract` and
        `repair` run compiled.
    instances : iterable of int, Problem or Run
        Rows of Table 1, whose products each seed draws anew. On a `Problem`, the paper's
        algorithm is `PAPER` with θ and τ that suit any units. To set its parameters yourself,
        give `Run(problem, parameters)`.
    seeds : iterable of int
        Each is one independent trial. A verdict needs at least five.
    children : int or "full"
        How many children every run may make. "full" is as many as the paper's algorithm makes in
        its Max_it iterations, on that instance and seed.
    baseline : str
        The contender that the others are set against.
    model : dict, optional
        `defuzzify` or `similarity` for every trial, as in `Problem`. All search under those
        rules, and are judged under them. A contender whose dict has either key searches under its
        own rule, or the paper's if that is None, and is still judged under the trial's.
    executor : concurrent.futures.Executor, optional
        Does the work, with the same results. Python runs your functions on one core at a time,
        so a pool of processes saves time in a long comparison.
    progress : bool
        Show a progress bar.

    Returns
    -------
    Comparison
        It shows itself in a notebook. `runs` has a row for each run, `table` the means by
        instance, `effects` each contender's gain with its interval and p-value, and `verdict` the
        same in words. `plot()` draws the gains. `fronts` has every front. `curves` has the scores
        at smaller budgets, and `plot_curves()` draws them.

    Notes
    -----
    After an error or Ctrl-C, the finished runs are in the exception's `runs` and `fronts`.

    Examples
    --------
    >>> found = compare({"no attraction": {"beta0": 0}}, [1], range(2), 500, progress=False)
    >>> found.runs[["contender", "instance", "seed", "children"]]
           contender  instance  seed  children
    0          paper         1     0       500
    1          paper         1     1       500
    2  no attraction         1     0       500
    3  no attraction         1     1       500
    >>> "cannot tell" in found.verdict
    True
    """
    trials = trials_of(instances, seeds, model)
    return contest(contenders, trials, children, executor, progress, baseline)
