"""The lessons' small cargo and its true front, which their pictures and self-checks share."""

from functools import cache

from numpy.typing import ArrayLike

from fuzzyload.archive import dominates
from fuzzyload.exact.enumeration import true_front
from fuzzyload.examples import market_day
from fuzzyload.result import Result

CARGO = market_day()


@cache
def best_plans() -> Result:
    """The true front, found once."""
    return true_front(CARGO)


def judge(plan: ArrayLike) -> str:
    """Where a plan stands, in a sentence."""
    if not CARGO.is_feasible(plan):
        return "Not feasible: a van is over a limit."
    if not CARGO.is_full(plan):
        return "Feasible, but not full: a crate that stays behind would still fit."
    brightness = CARGO.brightness(plan)
    rivals = sum(dominates(CARGO.brightness(other), brightness) for other in best_plans().plans)
    return f"Full, but dominated by {rivals} of the front's plans." if rivals else "On the front!"
