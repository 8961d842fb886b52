"""A fair race between a reader's operator and the paper's: `compare`, on small cargoes.

Both sides get the same cargoes, the same seeds and the same number of children. The cargoes are
larger than market day, where almost any operator finds the front.
"""

from functools import cache
from typing import Any

from fuzzyload.exercises.verdict import Verdict
from fuzzyload.paper.generator import generate
from fuzzyload.parameters import PAPER
from fuzzyload.problem import Problem
from fuzzyload.solving import Run

HEATS, CRATES, CHILDREN = range(20), 60, 300
VANS = {"name": ["van 1", "van 2"], "max_weight": 130, "max_volume": 280, "temperature": [2, 7]}
# The paper's parameters, scaled down to these cargoes.
RULES = PAPER.replace(
    start_size=5, max_pop=8, grid=2, gamma=0.03, epsilon=4, spare_weight=0, spare_volume=0
)


def race_cargo(heat: int) -> Problem:
    return Problem(generate(CRATES, 1, seed=heat).products, VANS)


@cache
def _heats() -> dict[Any, Run]:
    return {("race", heat): Run(race_cargo(heat), RULES, heat) for heat in HEATS}


def race(**idea: Any) -> Verdict:
    """Run the real loop with and without your `move`, `repair`, `thin` or product `rating`."""
    # Imported here, because scipy and HiGHS are slow to load.
    from fuzzyload.comparing.contest import contest
    from fuzzyload.comparing.verdicts import leads

    found = contest({"yours": idea}, _heats(), CHILDREN)
    finding, *_ = found.verdict.split("\n\n")
    opening = f"It runs. The race was on {len(HEATS)} new cargoes of {CRATES} crates."
    lost = sum(leads(found.effects.T["yours"])) < 0
    return Verdict(True, f"{opening} {finding}".replace(". ", ".\n"), lost)
