"""The two kinds of contender: PDFA with something changed, and a method of one's own."""

import inspect
import reprlib
import threading
import time
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from fuzzyload.errors import InputError
from fuzzyload.operators import STEPS, broken_rule
from fuzzyload.paper.experiment import OTHER_METHODS
from fuzzyload.problem import Plan, Problem
from fuzzyload.result import Result
from fuzzyload.solving import Report, Run

PAPER_NAME = "paper"
SET_BY_COMPARE = ("iterations", "children", "seed")


class Outcome(NamedTuple):
    """What one contender made of one trial."""

    plans: list[Plan]
    children: int
    seconds: float


class Variation(NamedTuple):
    """The paper's algorithm, with some settings or operators changed."""

    name: str
    run: Run

    @property
    def calls_python(self) -> bool:
        return bool(self.run._operators)

    def play(self, stop: threading.Event | None = None, report: Report | None = None) -> Outcome:
        try:
            result = self.run._execute(stop, report)
        except InputError as error:
            raise _blamed(self.name, error) from error
        return _outcome_of(result, result.seconds)


class Rival(NamedTuple):
    """A function (problem, seed, children) that returns plans."""

    name: str
    function: Callable[[Problem, int, int], Any]
    problem: Problem
    seed: int
    children: int
    calls_python: bool = True

    def play(self, *_: object) -> Outcome:
        began = time.perf_counter()
        answer = self.function(self.problem, self.seed, self.children)
        if isinstance(answer, Result):
            outcome = _outcome_of(answer, time.perf_counter() - began)
        else:  # its children cannot be counted, so they are taken on trust
            plans = list(answer) if isinstance(answer, Iterable) else []
            outcome = Outcome(plans, self.children, time.perf_counter() - began)
        try:
            if not outcome.plans:
                raise InputError(f"it must return one plan or more, not {reprlib.repr(answer)}")
            return outcome._replace(plans=[self._feasible(plan) for plan in outcome.plans])
        except ValueError as error:
            raise _blamed(self.name, error) from None

    def _feasible(self, given: Any) -> Plan:
        if np.ndim(given) == 0:
            raise InputError("it must return a list of plans: for a single one, return [plan]")
        plan = self.problem.as_plan(given)
        if not self.problem.is_feasible(plan):
            why = broken_rule(plan, self.problem)
            raise InputError(f"with seed {self.seed}, a plan is not feasible: {why}")
        return plan


def with_the_papers(contenders: Mapping[str, Any]) -> dict[str, Any]:
    """The contenders, checked, with the paper's algorithm first."""
    if not isinstance(contenders, Mapping):
        raise InputError('contenders must be a dict of names, such as {"mine": {"move": my_move}}')
    for name, idea in contenders.items():
        if not isinstance(name, str) or name == PAPER_NAME:
            raise InputError(f"a contender needs a name other than {PAPER_NAME!r}, not {name!r}")
        if not (isinstance(idea, Mapping) or callable(idea)):
            raise _blamed(name, f"it must be a dict or a function, not {reprlib.repr(idea)}")
        if callable(idea) and not _takes_three(idea):
            raise _blamed(
                name,
                "a function must take (problem, seed, children). "
                'An operator goes in a dict, as in {"move": my_move}',
            )
    return {PAPER_NAME: {}, **contenders}


def entry(name: str, idea: Any, trial: Run, children: int) -> Variation | Rival:
    """One contender, ready for one trial."""
    if callable(idea):
        return Rival(name, idea, trial.problem, trial.seed, children)
    for setting in idea:
        if setting in SET_BY_COMPARE:
            raise _blamed(name, f"it cannot set {setting}: all get the same seeds and children")
        if setting in ("method", *OTHER_METHODS):
            raise _blamed(name, f"{setting} is not PDFA's: give another method as a function")
    own = {step: idea[step] for step in STEPS if step in idea}
    try:
        parameters = trial.parameters.replace(**{k: v for k, v in idea.items() if k not in own})
        return Variation(name, Run(trial.problem, parameters, trial.seed, children=children, **own))
    except InputError as error:
        raise _blamed(name, error) from None


def _takes_three(function: Callable[..., Any]) -> bool:
    """A move takes three arguments too, but the last is its `search`."""
    try:
        return "search" not in inspect.signature(function).bind(0, 0, 0).arguments
    except TypeError:
        return False
    except ValueError:  # compiled functions may have no signature to look at
        return True


def _outcome_of(result: Result, seconds: float) -> Outcome:
    if result.interrupted:  # half a run must never be scored as a whole one
        raise KeyboardInterrupt
    return Outcome(list(result.plans), result.evaluations, seconds)


def _blamed(name: str, cause: object) -> InputError:
    return InputError(f"contender {name!r}: {cause}")
