"""Self-checks for electives/luck."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import stats

from fuzzyload.analysis.significance import LEVEL, intervals
from fuzzyload.exercises.checking import Mistake, require, require_close, self_check
from fuzzyload.exercises.forms import as_number, as_numbers

GAINS = np.array([3, -1, 4, 1, 3])
# Lists of p-values, and the positions of those that pass Holm's rule, worked by hand.
FAMILIES = {
    (0.2, 0.004, 0.6): [1],
    (0.001, 0.015, 0.02, 0.3): [0, 1, 2],
    (0.3, 0.02, 0.001, 0.015): [1, 2, 3],
    (0.03, 0.005, 0.04, 0.021): [1],
    (0.04, 0.03): [],
    (0.04, 0.01): [0, 1],
}
STUDIES = 200
SEEDS = 8
INSTANCES = 6
MOST_FALSE_ALARMS = 0.1
LEAST_POWER = 0.6


@self_check
def interval(low: float, high: float) -> str:
    right = intervals(pd.DataFrame(GAINS)).iloc[0]
    mean = right["mean"]
    half = (right["high"] - right["low"]) / 2
    error = stats.sem(GAINS)
    slips = {
        1.96 * error: "1.96 is for many seeds. Five need the wider 2.776.",
        half * np.sqrt(5): "Divide the standard deviation by √5: the interval is for the mean.",
        half * np.sqrt(4 / 5): "For the standard deviation, divide the squares by 4, not by 5.",
        half / np.sqrt(5): "Divide by √5, not by 5.",
        error: "That is one standard error from the mean. Go 2.776 of them.",
    }
    for answer, end, side in (low, right["low"], -1), (high, right["high"], 1):
        wrong = {mean + side * width: why for width, why in slips.items()}
        wrong[mean - side * half] = "That is the other end."
        hint = "Find the mean, and go 2.776 standard errors to each side."
        require_close(answer, end, hint, wrong, within=0.03)
    return "Right. It holds 0, so four wins in five show no clear gain. Nor do they rule out 4 %."


def _wrong_rules(p: NDArray[np.float64]) -> dict[str, NDArray[np.bool_]]:
    rank = stats.rankdata(p)
    under_its_bar = p < LEVEL / (len(p) + 1 - rank)
    in_the_given_order = p < LEVEL / np.arange(len(p), 0, -1)
    left_sorted = np.minimum.accumulate(under_its_bar[p.argsort()])
    return {
        "You hold every p-value to 0.05, which corrects nothing.": p < LEVEL,
        "That is Bonferroni's rule. Holm's bar eases after each pass.": p < LEVEL / len(p),
        "Stop at the first that fails: the larger ones fail with it.": under_its_bar,
        "Start from the smallest p-value.": np.minimum.accumulate(in_the_given_order),
        "Sort the p-values, and stop at the first that fails.": in_the_given_order,
        "Give the verdicts in the order of the p-values as they came.": left_sorted,
    }


def _rule_behind(answers: dict[tuple[float, ...], list[float]]) -> str | None:
    """The hint of the first wrong rule that gives just these answers, on every list."""
    rules = {p: _wrong_rules(np.array(p)) for p in answers}
    for why in next(iter(rules.values())):
        if all(answers[p] == rules[p][why].tolist() for p in answers):
            return why
    return None


@self_check
def holm(function: Callable[..., Any]) -> str:
    answers = {p: as_numbers(function(np.array(p)), len(p), "What you return") for p in FAMILIES}
    for p, passing in FAMILIES.items():
        require(set(answers[p]) <= {0, 1}, "Return True or False for each p-value.")
        right = [k in passing for k in range(len(p))]
        if answers[p] != right:
            in_general = f"The smallest must be under 0.05 / {len(p)}, and so on."
            hint = _rule_behind(answers) or in_general
            raise Mistake(f"For {list(p)} it should be {right}. {hint}")
    return f"Right on all {len(FAMILIES)} lists. Whatever passes Bonferroni's rule passes this too."


def _alarms(function: Callable[..., Any], gain: float) -> float:
    """The share of invented studies with this true gain in which the function gives p < 0.05."""
    normal = np.random.RandomState(1).normal
    count = 0
    for _ in range(STUDIES):
        cargo = normal(100, 10, (SEEDS, 1)) + normal(0, 3, (SEEDS, INSTANCES))
        suits_mine = normal(gain, 1, (SEEDS, 1))  # what makes the pairs of one seed alike
        mine, theirs = cargo + normal(0, 0.4, (2, SEEDS, INSTANCES))
        p = as_number(function(mine + suits_mine, theirs), "The p-value")
        require(0 <= p <= 1, f"A p-value lies from 0 to 1, and you return {p:g}.")
        if p < LEVEL:
            count += 1
    return count / STUDIES


@self_check
def p_value(function: Callable[..., Any]) -> str:
    false = _alarms(function, gain=0)
    better = _alarms(function, gain=1.5)
    worse = _alarms(function, gain=-1.5)
    require(
        false <= MOST_FALSE_ALARMS,
        f"With no true difference, you find one in {false:.0%} of studies, not about 5%. The "
        "instances of one seed are not independent: make one number of each row.",
    )
    require(
        max(better, worse) >= LEAST_POWER,
        f"You find a true difference in only {max(better, worse):.0%} of studies. The cargoes' "
        "luck drowns it, unless you compare each run with its partner.",
    )
    require(min(better, worse) >= LEAST_POWER, "Your test looks only one way. Make it two-sided.")
    return (
        f"A fair test. In {STUDIES} invented studies with no true difference, it gave {false:.1%} "
        f"false alarms.\nIn {STUDIES} with a true gain, it found the gain in {better:.1%}."
    )
