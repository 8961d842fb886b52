"""Letting a readable step run compiled, when it is called with a search that the engine made."""

import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

Step = TypeVar("Step", bound=Callable[..., Any])

# By `Search`, an object with a method for each marked step. Only the engine puts one here.
TWINS: WeakKeyDictionary[Any, Any] = WeakKeyDictionary()


def has_compiled_twin(step: Step) -> Step:
    """Mark a step whose last argument is `search`. Its twin gives the same plan, or else None."""

    @functools.wraps(step)
    def either(*arguments: Any, **named: Any) -> Any:
        try:
            search = named["search"] if named else arguments[-1]
            twins = TWINS[search]
        except (LookupError, TypeError):  # a plain search, or a slip that the step will name
            twins = None
        plan = None if twins is None else getattr(twins, step.__name__)(*arguments, **named)
        return step(*arguments, **named) if plan is None else plan

    return cast(Step, either)
