"""Whether two contenders met on equal terms. A side that had an advantage cannot win."""

from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from fuzzyload.comparing.contenders import PAPER_NAME, called
from fuzzyload.support.wording import span

LEEWAY = 1.01  # a method that works in generations may end a little past its budget
HOW_TO_REPEAT = (
    "Take all chance from search.rng or the seed, and keep whatever a step remembers in "
    "search.memory, which starts empty in each run."
)
HOW_TO_COUNT = "Return a Result with its evaluations to have them counted."


class Advantage(NamedTuple):
    """Something other than a better search that could explain a lead."""

    reason: str  # a clause, to follow "because"
    remedy: str = ""


def advantages(name: str, rival: str, runs: pd.DataFrame) -> Iterator[Advantage]:
    """Whatever `name` had over `rival`, the gravest first."""
    who = called(name)
    children = runs.pivot(index=["instance", "seed"], columns="contender", values="children")
    made = children[name]
    rival_made = children[rival]
    budget = children[PAPER_NAME]
    overspent = made > LEEWAY * budget
    spent_more = made > LEEWAY * rival_made
    if overspent.any():
        yield Advantage(
            f"{who} made {span(made[overspent])} children, "
            f"and the budget was {span(budget[overspent])}"
        )
    elif spent_more.any():
        yield Advantage(
            f"{called(rival)} made only {span(rival_made[spent_more])} children, "
            f"and {who} made {span(made[spent_more])}"
        )

    own = runs[runs["contender"] == name]
    if not own["counted"].all():
        yield Advantage(f"the children of {who} could not be counted", HOW_TO_COUNT)
    if not own["repeats"].all():  # it may have carried plans over from one run to the next
        yield Advantage(f"{who} gave another front when its first run was repeated", HOW_TO_REPEAT)
