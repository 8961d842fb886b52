"""A fair race between a reader's operator and the paper's, on the small cargo."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fuzzyload.indicators import hypervolumes
from fuzzyload.parameters import Parameters
from fuzzyload.pdfa import Swarm
from fuzzyload.search import Search
from fuzzyload.widgets.market import CARGO, best_plans, scores_of

SEEDS = range(10)
CHILDREN = 300
# A small archive, so that the grid has work to do on a front of only 14 plans.
RULES = Parameters(start_size=5, max_pop=8, grid=2, epsilon=4)


def _front_after_the_budget(seed: int, order: Any = None, **operators: Callable[..., Any]) -> Any:
    search = Search(CARGO, RULES, seed=seed)
    if order is not None:
        search.order = order
    swarm = Swarm(search, **operators)
    swarm.start()
    while swarm.evaluations < CHILDREN:
        swarm.sweep()
    return scores_of(member.plan for member in swarm.archive)


def race(**yours: Any) -> str:
    """Run the real loop with and without your `move`, `repair`, `thin` or product `order`."""
    fronts = [_front_after_the_budget(seed, **side) for side in (yours, {}) for seed in SEEDS]
    best, *volumes = hypervolumes(best_plans().front, *fronts, scale=best_plans().front)
    mine, papers = np.reshape(volumes, (2, -1)) / best
    return (
        f"The race: {len(SEEDS)} seeds, about {CHILDREN} children each. Share of the true front's "
        f"hypervolume:\n  yours        {mine.mean():.0%} ({mine.min():.0%} to {mine.max():.0%})"
        f"\n  the paper's  {papers.mean():.0%} ({papers.min():.0%} to {papers.max():.0%})"
        f"\nYours won on {(mine > papers).sum()} seeds and lost on {(mine < papers).sum()}."
    )
