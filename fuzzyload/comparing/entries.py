"""One contender on one trial: running it, and checking what it returns."""

import copy
import dataclasses
import reprlib
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fuzzyload.comparing.contenders import call_method
from fuzzyload.errors import InputError
from fuzzyload.operators import broken_rule
from fuzzyload.parameters import Parameters
from fuzzyload.problem import OBJECTIVES, Plan, Problem
from fuzzyload.result import Result, non_dominated
from fuzzyload.rules import describe_rules
from fuzzyload.solving import Run
from fuzzyload.support.overhearing import overhearing
from fuzzyload.support.tasks import Report


class Outcome(NamedTuple):
    """What one contender made of one trial."""

    front: pd.DataFrame  # the objectives of each plan, and whether it is `full` by the row's τ
    children: int
    counted: bool  # or else `children` is only what it was allowed, or is known to have made
    seconds: float
    parameters: Parameters | None = None  # those that a method of one's own says it used
    other_model: str | None = None  # the rules that it searched under, if they are not the trial's


@dataclasses.dataclass(frozen=True, eq=False)
class Entry:
    """`way` is a changed run of PDFA, or a method of one's own. `trial` is the paper's run."""

    name: str
    way: Run | Callable[..., Any]
    instance: int | str
    trial: Run
    children: Any  # None lets the paper's run go on to Max_it

    @property
    def labels(self) -> tuple[str, int | str, int]:
        return self.name, self.instance, self.trial.seed

    @property
    def where(self) -> tuple[int | str, int]:
        return self.instance, self.trial.seed

    @property
    def has_own_code(self) -> bool:
        return callable(self.way) or bool(self.way._operators)

    @property
    def calls_python(self) -> bool:
        return callable(self.way) or self.way._calls_python

    def play(self, stop: threading.Event | None = None, report: Report | None = None) -> Outcome:
        """An error comes out as it was raised, with a note of where."""
        inside: list[int] = []  # the children of each `solve` that the contender's code calls

        def hear(result: Result) -> None:
            _require_whole_run(result)
            inside.append(self._children_in(result))

        try:
            began = time.perf_counter()
            with overhearing(hear):
                answer = self._answer(stop, report)
            return self._outcome_of(answer, sum(inside), time.perf_counter() - began)
        except BaseException as error:
            if type(error) is InputError:
                error.args = (f"contender {self.name!r}: {error}",)
            with suppress(AttributeError):  # an error may be frozen
                name, instance, seed = self.labels
                error.add_note(f"In contender {name!r}, on instance {instance} with seed {seed}.")
            raise

    def _answer(self, stop: threading.Event | None, report: Report | None) -> Any:
        way = self.way
        trial = self.trial
        problem = way.problem if isinstance(way, Run) else trial.problem
        if self.has_own_code:
            problem = copy.deepcopy(problem)
        if isinstance(way, Run):
            run = dataclasses.replace(way, problem=problem, children=self.children)
            return run._execute(stop, report)
        return call_method(way, problem, trial.seed, self.children, trial.parameters)

    def _outcome_of(self, answer: Any, children_inside: int, seconds: float) -> Outcome:
        if not isinstance(answer, Result):
            children = max(self.children, children_inside)
            return Outcome(self._front_of(answer), children, counted=False, seconds=seconds)

        _require_whole_run(answer)
        front = self._front_of(answer.plans)
        model = _other_model(answer.problem, self.trial.problem)
        if isinstance(self.way, Run):
            # A step of PDFA may have called `solve` besides.
            children = self._children_in(answer) + children_inside
            return Outcome(front, children, counted=True, seconds=answer.seconds, other_model=model)

        # A method reports all its children. If its calls of `solve` alone made more, those count.
        children = max(answer.evaluations, children_inside)
        # Only for PDFA is 0 a real count: a run may end with its first plans.
        counted = answer.evaluations > 0 or answer.method == "pdfa"
        if not counted:
            children = max(self.children, children)
        return Outcome(front, children, counted, seconds, answer.parameters, model)

    def _children_in(self, result: Result) -> int:
        """The paper's start is free. Each first plan beyond it counts as a child."""
        if result.method != "pdfa":
            return result.evaluations
        further_starts = result.parameters.start_size - self.trial.parameters.start_size
        return result.evaluations + max(further_starts, 0)

    def _front_of(self, answer: Any) -> pd.DataFrame:
        """The best of the plans, as the trial's own problem scores them."""
        plans = list(answer) if isinstance(answer, Iterable) else []
        if not plans:
            raise InputError(f"it must return one plan or more, not {reprlib.repr(answer)}")
        problem = self.trial.problem
        parameters = self.trial.parameters
        if self.has_own_code:
            plans = [_feasible(plan, problem) for plan in plans]
        scores = pd.DataFrame([problem._objectives(plan) for plan in plans])
        kept = non_dominated(scores.to_numpy())
        tau = parameters.spare_weight, parameters.spare_volume
        full = [problem._is_full(plans[k], *tau) for k in kept]
        return scores.iloc[kept].reset_index(drop=True).assign(full=full)


def _other_model(searched: Problem, judge: Problem) -> str | None:
    """Rules are told apart by their scores, since two functions may share a name."""
    same_scores = all(
        np.array_equal(getattr(searched, name), getattr(judge, name)) for name in OBJECTIVES
    )
    if same_scores or not (searched.rules or judge.rules):
        return None
    return describe_rules(searched.rules)


def _require_whole_run(result: Result) -> None:
    """`solve` answers Ctrl-C with its front so far, which must never be scored as a whole run."""
    if result.interrupted:
        raise KeyboardInterrupt


def _feasible(given: Any, problem: Problem) -> Plan:
    try:
        if np.ndim(given) == 0:
            raise InputError("it must return a list of plans: for a single one, return [plan]")
        plan = problem.as_plan(given)
    except ValueError as error:  # NumPy's too, for lists of unequal lengths
        raise InputError(str(error)) from None
    if not problem._is_feasible(plan):
        raise InputError(f"a plan is not feasible: {broken_rule(plan, problem)}")
    return plan
