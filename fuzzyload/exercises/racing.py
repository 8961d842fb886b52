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

HEATS = range(20)
CRATES = 60
CHILDREN = 300
VANS = {"name": ["van 1", "van 2"], "max_weight": 130, "max_volume": 280, "temperature": [2, 7]}
# The paper's parameters, scaled down to these cargoes.
RULES = PAPER.replace(
    start_size=5, max_pop=8, grid=2, gamma=0.03, epsilon=4, spare_weight=0, spare_volume=0
)
# The races come before the lessons on hypervolumes and tests, so they have words of their own.
SCORES = {"near": "In the middle of the front", "far": "With the ends counted too"}
CONCLUSIONS = {
    (1, 1): "So yours is better than the paper's.",
    (-1, -1): "So yours is worse than the paper's.",
    (1, -1): "So it is a trade-off: yours has the middle, and the paper's has the ends.",
    (-1, 1): "So it is a trade-off: the paper's has the middle, and yours has the ends.",
    (0, 0): "So there is no clear difference from the paper's.",
}
IN_ONE_SCORE = "So yours is clearly {} in one score only."


def race_cargo(heat: int) -> Problem:
    return Problem(generate(CRATES, 1, seed=heat).products, VANS)


@cache
def _heats() -> dict[Any, Run]:
    return {("race", heat): Run(race_cargo(heat), RULES, heat) for heat in HEATS}


def race(**idea: Any) -> Verdict:
    """Run the real loop with and without your `move`, `repair`, `thin` or product `rating`."""
    # Imported here, because scipy and HiGHS are slow to load.
    from fuzzyload.analysis.effects import effect_from, effects_of
    from fuzzyload.comparing.contenders import PAPER_NAME
    from fuzzyload.comparing.contest import contest
    from fuzzyload.comparing.findings import leads
    from fuzzyload.comparing.rescoring import with_full_plans_alone
    from fuzzyload.comparing.terms import advantages

    found = contest({"yours": idea}, _heats(), CHILDREN)
    lines = [f"It runs. The race was on {len(HEATS)} new cargoes of {CRATES} crates."]
    if unfair := next(advantages("yours", PAPER_NAME, found.runs), None):
        lines.append(f"There is no verdict, because {unfair.reason}. {unfair.remedy}")
        return Verdict(True, "\n".join(lines))
    runs = found.runs
    if runs["not_full"].any():  # leaving room lowers the shelf life for free
        lines.append("Some plans are not full, so only the full ones are scored.")
        runs = with_full_plans_alone(found.fronts, found.scales)
    effects = effects_of(runs, PAPER_NAME).T["yours"]
    near_and_far = leads(effects)
    for point, lead in zip(SCORES, near_and_far, strict=True):
        lines.append(_one_score(SCORES[point], effect_from(point, effects)["gain"], lead))
    lost = sum(near_and_far) < 0
    in_one_score = IN_ONE_SCORE.format("behind" if lost else "ahead")
    lines.append(CONCLUSIONS.get(near_and_far, in_one_score))
    return Verdict(True, "\n".join(lines), lost)


def _one_score(where: str, gain: float, lead: int) -> str:
    if gain == 0:
        return f"{where}, yours scores exactly the same."
    direction = "more" if gain > 0 else "less"
    certainty = "That is more than luck." if lead else "That could be luck."
    return f"{where}, yours scores {abs(gain):.1f} % {direction}. {certainty}"
