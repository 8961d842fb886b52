"""Self-checks for 03_similarity."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzyload.analysis.market import CARGO
from fuzzyload.exact.enumeration import all_plans
from fuzzyload.exercises.cargoes import unseen_cargoes
from fuzzyload.exercises.checking import about, require, require_close, self_check
from fuzzyload.exercises.forms import as_number
from fuzzyload.similarity import similarity
from fuzzyload.support.wording import counted


@self_check
def courgettes(cold: float, cool: float) -> str:
    a, b = 5, 9
    below, within = CARGO.temperature
    span = CARGO.span
    right = float(similarity(below, a, b, span))
    slips = {
        1 - (a - below) / span: "That measures to the near end. Eq. 8 measures to the middle.",
        1 - right: "That is the mean distance over the span. Take it from 1.",
    }
    with about("in_cold_van"):
        require_close(cold, right, f"{below:g} °C is below the range: use T ≤ a.", slips)
    slips = {
        1 - abs(within - (a + b) / 2) / span: "That is an outer branch. Use the middle one.",
        1.0: "Being inside the range does not score 1. Use the middle branch.",
    }
    hint = f"{within:g} °C is inside: use the middle branch."
    with about("in_cool_van"):
        require_close(cool, float(similarity(within, a, b, span)), hint, slips)
    return "Right. Even inside their range, the courgettes do not score 1."


@self_check
def widest_range(width: float) -> str:
    slips = {2: "That is half the width.", 1: "That is the mean distance. How wide is the range?"}
    hint = "Call the width w, and put T − a = b − T = w / 2 into the middle branch."
    require_close(width, 4, hint, slips)
    return "Right. Any range wider than 4° loses to a fussy product that is a degree off."


def _require_fair(score: Callable[..., float], a: float, b: float, span: float) -> None:
    for t in a, (a + b) / 2, b:
        require_close(score(t, a, b, span), 1, f"{t:g} °C is within {a:g} to {b:g}: score 1.")
    for side, near, far in ("cold", a - 1, a - 2), ("warm", b + 1, b + 2):
        first, second = score(near, a, b, span), score(far, a, b, span)
        case = f"For {a:g} to {b:g}, you give {near:g} °C a score of {first:g}"
        require(first < 1, f"{case}. Too {side} should score under 1.")
        require(second < first, f"{case}, and {far:g} °C {second:g}. Further off scores less.")


def _best_plan_under(scores: NDArray[np.float64]) -> str:
    """The full plan with the best Im, and of several such, the one with the fewest crates amiss."""
    left_behind = np.zeros(CARGO.n)
    outside = np.column_stack([left_behind, CARGO.degrees_outside(1), CARGO.degrees_outside(2)]) > 0
    plans = all_plans(CARGO)
    crates = np.arange(CARGO.n)
    totals = scores[crates, plans].sum(axis=1)
    wrong = outside[crates, plans].sum(axis=1)
    best = np.lexsort((wrong, -totals.round(9)))[0]
    loaded = int(np.count_nonzero(plans[best]))
    return f"loads {counted(loaded, 'crate')}, {wrong[best]} outside their range"


@self_check
def fair_similarity(function: Callable[..., Any]) -> str:
    def score(*arguments: float) -> float:
        return as_number(function(*map(float, arguments)), "What you return")

    for problem in CARGO, *unseen_cargoes():
        for a, b in zip(problem.temp_min, problem.temp_max, strict=True):
            _require_fair(score, a, b, problem.span)
    mine = [
        [0, *(score(t, a, b, CARGO.span) for t in CARGO.temperature)]
        for a, b in zip(CARGO.temp_min, CARGO.temp_max, strict=True)
    ]
    yours = _best_plan_under(np.array(mine))
    eq_8 = _best_plan_under(CARGO.similarity)
    lines = ["A fair score. The race, for the best Im under each:"]
    lines += [f"  yours  {yours}", f"  Eq. 8  {eq_8}"]
    if yours == eq_8:
        lines.append("A tie. Im is a sum, so a crate with a fair score still pays. Be harsher.")
    too_cold, too_warm = (score(t, 4, 8, CARGO.span) for t in (3, 9))
    if not np.isclose(too_cold, too_warm):
        lines.append(
            f"For 4 to 8 °C, you give a degree too cold {too_cold:.3g}, and a degree too warm "
            f"{too_warm:.3g}. If you did not mean that, measure from the nearer end."
        )
    return "\n".join(lines)
