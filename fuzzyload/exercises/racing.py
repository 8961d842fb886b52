"""A fair race between a reader's operator and the paper's: `compare`, on small cargoes.

Both sides get the same cargoes, the same seeds and the same number of children. The cargoes are
larger than market day, where almost any operator finds the front.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from fuzzyload.paper.generator import generate
from fuzzyload.parameters import PRINTED
from fuzzyload.pdfa import Swarm
from fuzzyload.problem import Plan, Problem
from fuzzyload.search import Search
from fuzzyload.solving import Run

HEATS, CRATES, CHILDREN = range(20), 60, 300
VANS = {"name": ["van 1", "van 2"], "max_weight": 130, "max_volume": 280, "temperature": [2, 7]}
# The paper's parameters, scaled down to these cargoes.
RULES = PRINTED.replace(
    start_size=5, max_pop=8, grid=2, gamma=0.03, epsilon=4, spare_weight=0, spare_volume=0
)


def race_cargo(heat: int) -> Problem:
    return Problem(generate(CRATES, 1, seed=heat, integers=True).products, VANS)


def _ranked_by(
    rating: Callable[..., Any], problem: Problem, seed: int, children: int
) -> list[Plan]:
    """The readable loop, with another order in place of PRT's."""
    search = Search(problem, RULES, seed=seed)
    search.order = np.argsort(-np.asarray(rating(problem)), kind="stable")
    swarm = Swarm(search, children=children)
    swarm.start()
    while not swarm.spent:
        swarm.sweep()
    return [member.plan for member in swarm.archive]


def race(rating: Callable[..., Any] | None = None, **operators: Any) -> str:
    """Run the real loop with and without your `move`, `repair`, `thin` or product `rating`."""
    # Imported here, because scipy and HiGHS are slow to load.
    from fuzzyload.analysis.significance import LEVEL
    from fuzzyload.comparing.contest import contest
    from fuzzyload.comparing.verdicts import doubts, finding

    trials: Any = {("race", heat): Run(race_cargo(heat), RULES, heat) for heat in HEATS}
    yours = partial(_ranked_by, rating) if rating else operators
    found = contest({"yours": yours}, trials, CHILDREN)
    gains, runs = found.gains["yours"], found.runs.query("contender == 'yours'")
    lines = [
        f"The race: {len(HEATS)} new cargoes of {CRATES} crates, and {CHILDREN} children on each.",
        f"Your front was better on {(gains > 0).sum()} and worse on {(gains < 0).sum()}.",
        finding("Yours", found.effects.T["yours"], gains),
        *doubts(runs, CHILDREN),
        "The test is a paired t-test, which weighs how large the wins and losses are.",
        f"It calls a difference real if p < {LEVEL}.",
    ]
    return "\n".join(lines)
