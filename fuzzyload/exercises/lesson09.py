"""Self-checks for 09_is_it_better."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fuzzyload.exercises.checking import about, require, require_close, self_check
from fuzzyload.exercises.forms import as_list, quoted

BASELINE, IDEA = np.array([0.2, 0.3, 0.4]), np.array([0.4, 0.3, 0.2])
ABOVE, BELOW, ACROSS = (1.0, 4.0), (-5.0, -0.5), (-1.0, 3.0)
# By verdict: the near and far intervals that earn it, and why they do.
VERDICTS = {
    "better": ([(ABOVE, ABOVE), ((0.1, 0.2), ABOVE)], "Both intervals lie above 0."),
    "worse": ([(BELOW, BELOW)], "Both intervals lie below 0."),
    "trade-off": ([(ABOVE, BELOW), (BELOW, ABOVE)], "Both are clear, in opposite ways."),
    "one point only": (
        [(ABOVE, ACROSS), (BELOW, ACROSS), (ACROSS, ABOVE), (ACROSS, BELOW), ((-3.0, 1.0), BELOW)],
        "One interval includes 0, so it is not clear, wherever its middle lies.",
    ),
    "no clear difference": ([(ACROSS, ACROSS), (ACROSS, (-3.0, 1.0))], "Both include 0."),
}


@self_check
def gain(from_differences: float, from_ratios: float) -> str:
    ratios = 100 * (IDEA / BASELINE - 1)
    with about("from_differences"):
        hint = "Subtract within each pair, take the mean, and divide by the baseline's mean."
        right = 100 * (IDEA - BASELINE).mean() / BASELINE.mean()
        require_close(from_differences, right, hint, {ratios.mean(): "That is from ratios."}, 0.06)
    with about("from_ratios"):
        slips = {
            ratios.mean() / 100: "Give it in percent.",
            ratios.sum(): "That is the sum. Divide it by the three seeds.",
            0: "From 0.2 to 0.4 is +100 %, but from 0.4 to 0.2 is not −100 %.",
        }
        hint = "The first seed gains 100 %. Find the other two, and take the mean."
        require_close(from_ratios, ratios.mean(), hint, slips, 0.06)
    return "Right. The two sides have the same three scores, and yet the ratios favour the idea."


@self_check
def verdict(function: Callable[..., Any]) -> str:
    for right, (cases, why) in VERDICTS.items():
        for near, far in cases:
            answer = function(near, far)
            require(
                isinstance(answer, str) and answer.strip().casefold() == right,
                f"For near = {near} and far = {far} it should be {right!r}, "
                f"not {quoted(answer)}. {why}",
            )
    return "Right, for all five verdicts."


@self_check
def survivors(answer: Any) -> str:
    letters = (
        answer if isinstance(answer, str) else "".join(map(str, as_list(answer, ordered=False)))
    )
    kept = {letter for letter in letters.upper() if letter.isalnum()}
    require(len(kept) == 4 and kept <= set("PQRSTU"), "Name four of the plans P to U.")
    require("U" not in kept, "R dominates U, so U is in the second layer. The first has five.")
    require({"P", "T"} <= kept, "The two ends of a layer always stay.")
    require(
        "R" not in kept,
        "Add up the gaps between each plan's two neighbours: Q's are P and R, which gives "
        "3/8 + 5/8. The plan with the least sum goes.",
    )
    return "Right. U is dominated, and R is the most crowded of the rest."
