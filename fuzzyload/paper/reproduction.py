"""Every run that the paper reports."""

import threading
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import pandas as pd

from fuzzyload.paper import table1
from fuzzyload.paper.experiment import Experiment
from fuzzyload.paper.instances import INSTANCES
from fuzzyload.parameters import PAPER
from fuzzyload.result import Result
from fuzzyload.solving import Run, task_of
from fuzzyload.support.tasks import Report, Task, do_tasks
from fuzzyload.support.wording import listed_rows

FIGURE_1 = (3, 4, 5, 6, 11, 12)
LONG = 0  # stands for Figure 2's run among the numbers of the rows


@dataclass(frozen=True)
class Reproduction:
    """A result for each instance, the longer run of Figure 2, and what was asked for."""

    results: dict[int, Result]
    long_instance: int
    long_run: Result
    experiment: Experiment = field(default_factory=Experiment, repr=False)

    @classmethod
    def of(cls, experiment: Experiment, results: Mapping[int, Result]) -> "Reproduction":
        """From results by their rows' numbers, and `LONG`. Rows may be missing."""
        rows = {number: results[number] for number in experiment.instances if number in results}
        return cls(rows, experiment.instances[-1], results[LONG], experiment)

    @property
    def table(self) -> pd.DataFrame:
        """Our Table 1."""
        return table1.table_of(self.results)

    @property
    def fronts(self) -> dict[int, Result]:
        """The results for Figure 1. It has room for six, and the paper's own six come first."""
        wanted = sorted(self.results, key=lambda number: number not in FIGURE_1)
        return {number: self.results[number] for number in sorted(wanted[: len(FIGURE_1)])}

    @property
    def missing(self) -> list[int]:
        """The rows that were asked for, and not finished."""
        return [number for number in self.experiment.instances if number not in self.results]

    @property
    def caveats(self) -> list[str]:
        """What a reader must know before comparing it with the paper."""
        done = self.experiment.iterations
        said = []
        if done < PAPER.iterations:
            said.append(
                f"A short run, of {done:,} iterations: its distance from the paper means little."
            )
        if self.missing:
            said.append(f"Stopped, without {listed_rows(self.missing)}.")
        if self.long_run.interrupted:
            said.append("Figure 2 was cut short.")
        return said


def _halfway_and_end(
    run: Run, stop: threading.Event | None = None, report: Report = lambda _: None
) -> tuple[Result, Result]:
    """The first half of Figure 2's run is the last row of Table 1, so one search gives both."""
    from fuzzyload.engine.driver import Engine  # numba is slow to load

    engine = Engine(run.problem, run.parameters, run.seed)
    stop = stop or threading.Event()
    half = run.parameters.replace(iterations=run.parameters.iterations // 2)
    engine.aim_at(half.iterations)
    row = engine.finish(stop, report)
    row.parameters = half
    engine.aim_at(run.parameters.iterations)
    return row, engine.finish(stop, report)


def running_order(experiment: Experiment) -> list[int]:
    """The quickest row, so that something soon shows. Then the slowest, so that no core idles."""
    # An operator may read Max_it, and then the last row is not the first half of Figure 2's run.
    rows = experiment.instances if experiment.operators else experiment.instances[:-1]
    rows = sorted(rows, key=lambda number: (INSTANCES[number].grid, number))
    return [*rows[:1], LONG, *reversed(rows[1:])]


def tasks_of(experiment: Experiment) -> Iterator[Task]:
    for number in running_order(experiment):
        run = experiment.long_run() if number == LONG else experiment.run(number)
        has_two_uses = number == LONG and not experiment.operators
        yield Task(partial(_halfway_and_end, run)) if has_two_uses else task_of(run)


def run_experiment(
    experiment: Experiment, on_row: Callable[[int, Result], object] | None = None, **how: Any
) -> Reproduction:
    """Do all of an experiment's runs. The other keywords are those of `solve_many`.

    `on_row` is given each row's number and result. A row that was stopped is left out.
    """
    order = running_order(experiment)
    results = {}

    def take(position: int, result: Any) -> None:
        number = order[position]
        if isinstance(result, tuple):  # from `_halfway_and_end`
            number = experiment.instances[-1]
            result, results[LONG] = result
        if number == LONG or not result.interrupted:
            results[number] = result
            if on_row and number != LONG:
                on_row(number, result)

    do_tasks(tasks_of(experiment), on_result=take, **how)
    return Reproduction.of(experiment, results)
