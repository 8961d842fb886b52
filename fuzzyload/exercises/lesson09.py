"""Self-checks for 09_is_it_better."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fuzzyload.exercises.checking import about, require, require_close, self_check
from fuzzyload.exercises.forms import as_list, quoted

BASELINE, IDEA = np.array([0.2, 0.3, 0.4]), np.array([0.4, 0.3, 0.2])
# A gain with its p-value. The p of a hint lies between 0.025 and 0.05.
AHEAD, BEHIND = (3.0, 0.004), (-2.5, 0.02)
HINT_AHEAD, HINT_BEHIND = (1.5, 0.04), (-1.0, 0.03)
UNCLEAR_GAIN, UNCLEAR_LOSS = (4.0, 0.3), (-2.0, 0.06)
# By verdict: the near and far results that earn it, and why they do.
VERDICTS = {
    "better": (
        [(AHEAD, AHEAD), (HINT_AHEAD, HINT_AHEAD)],
        "It is ahead from both points, with p < 0.05.",
    ),
    "worse": (
        [(BEHIND, BEHIND), (BEHIND, HINT_BEHIND)],
        "It is behind from both points, with p < 0.05.",
    ),
    "trade-off": (
        [(AHEAD, BEHIND), (HINT_BEHIND, AHEAD)],
        "Both are clear, in opposite ways.",
    ),
    "one point only": (
        [(AHEAD, UNCLEAR_GAIN), (BEHIND, UNCLEAR_GAIN), (UNCLEAR_LOSS, BEHIND)],
        "One p is under 0.025. The other is not under 0.05, so that gain could be luck.",
    ),
    "no clear difference": (
        [(UNCLEAR_GAIN, UNCLEAR_LOSS), (HINT_AHEAD, UNCLEAR_GAIN), (UNCLEAR_LOSS, HINT_BEHIND)],
        "A finding from one point alone needs p < 0.025.",
    ),
}
# By member: its votes, and how much brighter the child is than its plan.
NEIGHBOURS = {
    "A": ((8, 0, 0), (0.1, -0.3, -0.2)),
    "B": ((4, 4, 0), (0.2, -0.3, 0.4)),
    "C": ((2, 2, 4), (-0.2, -0.1, 0.2)),
    "D": ((0, 2, 6), (0.5, 0.2, -0.1)),
}


@self_check
def gain(from_differences: float, from_ratios: float) -> str:
    ratios = 100 * (IDEA / BASELINE - 1)
    with about("from_differences"):
        hint = "Subtract within each pair, take the mean, and divide by the baseline's mean."
        right = 100 * (IDEA - BASELINE).mean() / BASELINE.mean()
        slips = {ratios.mean(): "That is from ratios."}
        require_close(from_differences, right, hint, slips, within=0.06)
    with about("from_ratios"):
        slips = {
            ratios.mean() / 100: "Give it in percent.",
            ratios.sum(): "That is the sum. Divide it by the three seeds.",
            0: "From 0.2 to 0.4 is +100 %, but from 0.4 to 0.2 is not −100 %.",
        }
        hint = "The first seed gains 100 %. Find the other two, and take the mean."
        require_close(from_ratios, ratios.mean(), hint, slips, within=0.06)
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
def takers(answer: Any) -> str:
    if not isinstance(answer, str):
        answer = "".join(map(str, as_list(answer, ordered=False)))
    named = {letter for letter in answer.upper() if letter.isalnum()}
    require(named <= set(NEIGHBOURS), 'Name members from A to D, as in ["B", "C"].')
    require(bool(named), "A child need not dominate a plan to replace it. Use the votes.")
    for member, (votes, changes) in NEIGHBOURS.items():
        takes_it = np.dot(votes, changes) > 0
        require(
            (member in named) == takes_it,
            f"Look at {member} again. Multiply each change by its votes, and add up. "
            "A member swaps if the sum is above 0.",
        )
    return "Right. The child dominates none of the four plans, and yet two members take it."
