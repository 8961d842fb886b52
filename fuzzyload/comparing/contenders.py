"""The two kinds of contender: PDFA with something changed, and a method of one's own."""

import functools
import inspect
import reprlib
from collections.abc import Callable, Mapping
from typing import Any

from fuzzyload.errors import InputError
from fuzzyload.operators import OWN_CODE
from fuzzyload.paper.experiment import OTHER_METHODS
from fuzzyload.parameters import Parameters
from fuzzyload.problem import Problem
from fuzzyload.rules import ARGUMENTS
from fuzzyload.solving import Run

PAPER_NAME = "paper"
SET_BY_COMPARE = ("iterations", "children", "seed")


def called(name: str) -> str:
    """A contender's name in a sentence."""
    return "the paper's algorithm" if name == PAPER_NAME else repr(name)


def with_the_papers(contenders: Mapping[str, Any]) -> dict[str, Any]:
    """The contenders, checked and copied, with the paper's algorithm first."""
    if not isinstance(contenders, Mapping):
        raise InputError('contenders must be a dict of names, such as {"mine": {"move": my_move}}')
    ideas: dict[str, Any] = {PAPER_NAME: {}}
    for name, idea in contenders.items():
        if not isinstance(name, str) or name == PAPER_NAME:
            raise InputError(f"a contender needs a name other than {PAPER_NAME!r}, not {name!r}")
        if not (isinstance(idea, Mapping) or callable(idea)):
            raise _blamed(name, f"it must be a dict or a function, not {reprlib.repr(idea)}")
        if callable(idea) and not _is_a_method(idea):
            raise _blamed(
                name,
                "a function must take (problem, seed, children), and may then take search or "
                'parameters. An operator goes in a dict, as in {"move": my_move}',
            )
        ideas[name] = idea if callable(idea) else dict(idea)
    return ideas


def varied(name: str, idea: Mapping[str, Any], trial: Run) -> Run:
    """The paper's run of one trial, with the idea's changes."""
    for setting in idea:
        if setting in SET_BY_COMPARE:
            raise _blamed(name, f"it cannot set {setting}: all get the same seeds and children")
        if setting in ("method", *OTHER_METHODS):
            raise _blamed(name, f"{setting} is not PDFA's: give another method as a function")
    steps = {key: value for key, value in idea.items() if key in OWN_CODE}
    rules = {key: value for key, value in idea.items() if key in ARGUMENTS}
    settings = {key: value for key, value in idea.items() if key not in steps | rules}
    try:
        problem = trial.problem.replace(**rules) if rules else trial.problem
        return Run(problem, trial.parameters.replace(**settings), trial.seed, **steps)
    except InputError as error:
        raise _blamed(name, error) from None


def call_method(
    method: Callable[..., Any], problem: Problem, seed: int, children: int, parameters: Parameters
) -> Any:
    """Run a method of one's own. If it asks for a `search`, it gets one with compiled steps."""
    in_order, named = _arguments_for(method, problem, seed, children, parameters)
    if _asks_for("search", method):
        from fuzzyload.engine.twins import compiled_search  # numba is slow to load

        named["search"] = compiled_search(problem, parameters, seed)
    return method(*in_order, **named)


def _arguments_for(
    method: Callable[..., Any], problem: Problem, seed: int, children: int, parameters: Parameters
) -> tuple[list[Any], dict[str, Any]]:
    """The arguments to give by position and by name, with `parameters` if the method asks.

    It may ask for them anywhere, as in `method(problem, parameters, seed, children)`.
    """
    three: list[Any] = [problem, seed, children]
    if not _asks_for("parameters", method):
        return three, {}
    taken = _signature(method).parameters
    place = list(taken).index("parameters")
    if taken["parameters"].kind == inspect.Parameter.KEYWORD_ONLY or place > len(three):
        return three, {"parameters": parameters}
    return [*three[:place], parameters, *three[place:]], {}


def _asks_for(name: str, method: Callable[..., Any]) -> bool:
    """Whether the method has an argument of that name, which no `partial` has filled in."""
    if isinstance(method, functools.partial) and name in method.keywords:
        return False
    argument = _signature(method).parameters.get(name)
    if argument is None:
        return False
    return argument.kind not in (argument.VAR_POSITIONAL, argument.VAR_KEYWORD)


def _is_a_method(function: Callable[..., Any]) -> bool:
    """A move takes three arguments too, but its `search` is one of the three."""
    blank: Any = None  # only the arguments' places matter here
    in_order, named = _arguments_for(
        function, problem=blank, seed=blank, children=blank, parameters=blank
    )
    if _asks_for("search", function):
        named["search"] = None
    try:
        _signature(function).bind(*in_order, **named)
    except TypeError:
        return False
    return True


def _signature(function: Callable[..., Any]) -> inspect.Signature:
    try:
        return inspect.signature(function)
    except ValueError:  # compiled functions may have none to look at
        return inspect.signature(lambda *_: None)


def _blamed(name: str, cause: object) -> InputError:
    return InputError(f"contender {name!r}: {cause}")
