"""Self-checks for 03_similarity."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fuzzyload.exact.enumeration import all_plans
from fuzzyload.exercises.checking import require, require_close, self_check
from fuzzyload.similarity import similarity
from fuzzyload.widgets.market import CARGO


@self_check
def melons(cold: float, cool: float) -> str:
    slips = {0.7: "That measures to the near end. Outside a range, Eq. 8 measures to its middle."}
    require_close(
        cold, float(similarity(3, 6, 10, 10)), "3 °C is below the range: use T ≤ a.", slips
    )
    slips = {1.0: "Being inside the range does not score 1. Use the middle branch."}
    require_close(
        cool, float(similarity(8, 6, 10, 10)), "8 °C is inside: use the middle branch.", slips
    )
    return "Right. Even in the very middle of their range, the melons do not score 1."


@self_check
def widest_range(width: float) -> str:
    require_close(
        width,
        4,
        "At the middle of a range of width w, the mean distance is w / 4.",
        {2: "That is half the width."},
    )
    return "Right. Any range wider than 4° loses to a fussy product that is a degree off."


@self_check
def fair_similarity(function: Callable[..., Any]) -> str:
    ranges = list(zip(CARGO.temp_min.tolist(), CARGO.temp_max.tolist(), strict=True))
    for a, b in ranges:
        for t in a, (a + b) / 2, b:
            require_close(
                function(t, a, b, CARGO.span), 1, f"{t:g} °C is within {a:g} to {b:g}: score 1."
            )
        for near, far in (a - 1, a - 2), (b + 1, b + 2):
            falls = function(far, a, b, CARGO.span) < function(near, a, b, CARGO.span) < 1
            require(
                falls, f"For {a:g} to {b:g}, {near:g} °C should score under 1, and {far:g} °C less."
            )
    mine = [
        [0, *(function(t, *limits, CARGO.span) for t in CARGO.temperature)] for limits in ranges
    ]
    outside = np.column_stack(
        [np.zeros(CARGO.n), CARGO.degrees_outside(1), CARGO.degrees_outside(2)]
    )
    plans, crates, lines = all_plans(CARGO), np.arange(CARGO.n), []
    for name, table in ("yours", np.array(mine)), ("Eq. 8", CARGO.similarity):
        best = plans[table[crates, plans].sum(axis=1).argmax()]
        wrong = np.count_nonzero(outside[crates, best])
        lines.append(
            f"  {name:6} loads {np.count_nonzero(best)} crates, {wrong} outside their range"
        )
    return "\n".join(
        ["It never prefers a wrong temperature. The race, for the best Im under each:", *lines]
    )
