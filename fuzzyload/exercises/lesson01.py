"""Self-checks for 01_problem."""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np

from fuzzyload.analysis.market import CARGO, judge
from fuzzyload.archive import dominates
from fuzzyload.examples import market_day
from fuzzyload.exercises.cargoes import exact_fit, trying_unseen, unseen_cargoes
from fuzzyload.exercises.checking import Mistake, about, require, require_close, self_check
from fuzzyload.exercises.forms import as_plan, quoted
from fuzzyload.greedy import greedy_plan
from fuzzyload.parameters import Parameters
from fuzzyload.problem import SENSE, Plan, Problem
from fuzzyload.search import Search

PLAN = [1, 0, 0, 1, 0, 0, 0, 0, 2, 0, 0, 2]
SCORES = list(itertools.product((200, 300), (30, 40), (4, 5)))  # (Ip, Is, Im)
PAIRS = list(itertools.product(SCORES, repeat=2))
# The signs that a wrong `beats` gives to (Ip, Is, Im), and what it is told.
WRONG_SENSES = {
    (1, 1, 1): "Less shelf life is better.",
    (1, -1, -1): "More similarity is better.",
    (-1, -1, 1): "More profit is better.",
    (-1, 1, -1): "You test whether b beats a.",
    (0, -1, 1): "You ignore profit.",
    (1, 0, 1): "You ignore shelf life.",
    (1, -1, 0): "You ignore similarity.",
}


@self_check
def profit_and_spare_weight(profit: float, spare: float) -> str:
    slips = {CARGO.profit @ PLAN: "A 2 names the van. It does not count the crate twice."}
    with about("my_profit"):
        require_close(
            profit,
            CARGO.objectives(PLAN).profit,
            "Add the profit of each crate that is not 0.",
            slips,
        )
    on_cool_van = CARGO.as_plan(PLAN) == 2
    load, volume = CARGO.weight[on_cool_van].sum(), CARGO.volume[on_cool_van].sum()
    slips = {
        load: "That is what the cool van carries. How much more could it take?",
        CARGO.max_weight[0] - load: "That uses the cold van's limit.",
        CARGO.max_volume[1] - volume: "That is the spare volume, in litres.",
    }
    with about("spare_kg"):
        require_close(
            spare, CARGO.max_weight[1] - load, "The cool van carries the crates marked 2.", slips
        )
    return "Right. Both vans have room left, so this plan is feasible but not full."


def _why_it_differs(answers: list[bool]) -> str:
    """Name the mistake, by finding the wrong rule that gives just these answers."""
    differences = np.array([np.subtract(a, b) for a, b in PAIRS])
    for sense, hint in WRONG_SENSES.items():
        gains = (differences * sense)[:, np.not_equal(sense, 0)]
        no_worse = (gains >= 0).all(axis=1)
        for differs in (gains.any(axis=1), differences.any(axis=1), True):
            if np.array_equal(answers, no_worse & differs):
                return hint
    gains = differences * SENSE
    for rule, hint in (
        ((gains >= 0).all(axis=1), "A plan does not beat its equal."),
        ((gains > 0).all(axis=1), "Better in one objective is enough, if the others tie."),
        ((gains > 0).any(axis=1), "It must also be no worse in the other objectives."),
    ):
        if np.array_equal(answers, rule):
            return hint
    return "To beat b, a must be no worse in all three objectives, and better in one."


@self_check
def beats(function: Callable[..., Any]) -> str:
    answers = []
    for a, b in PAIRS:
        answer = function(a, b)
        require(np.size(answer) == 1, f"Return one True or False, not {quoted(answer)}.")
        answers.append(bool(np.asarray(answer).item()))
    for (a, b), answer in zip(PAIRS, answers, strict=True):
        if answer != dominates(a * SENSE, b * SENSE):
            raise Mistake(f"beats({a}, {b}) should be {not answer}. {_why_it_differs(answers)}")
    return f"Right on all {len(PAIRS)} pairs."


def _full_plan(function: Callable[..., Any], problem: Problem) -> Plan:
    """The function's plan for this problem, if it is feasible and full."""
    plan = as_plan(function(problem), problem)
    for van, size in itertools.product(range(1, problem.m + 1), ("weight", "volume")):
        load = getattr(problem, size)[plan == van].sum()
        limit = getattr(problem, f"max_{size}")[van - 1]
        require(
            load <= limit,
            f"Van {van} is overloaded: its {size} is {load:g}, and max_{size}[{van - 1}] is "
            f"{limit:g}.",
        )
    for crate, van in itertools.product(np.flatnonzero(plan == 0), range(1, problem.m + 1)):
        with_it = np.where(np.arange(problem.n) == crate, van, plan)
        if problem.is_feasible(with_it):
            hint = (
                f"Crate {crate} ({problem.names[crate]}) stays behind, but still fits on van {van}."
            )
            if problem.spare(with_it, van).min() == 0:
                hint += " It fits exactly, and Eq. 4 says ≤, not <."
            raise Mistake(hint)
    return plan


@self_check
def loader(function: Callable[..., Any]) -> str:
    mine = _full_plan(function, market_day())
    for problem in *unseen_cargoes(), exact_fit():
        with trying_unseen(problem):
            _full_plan(function, problem)
    greedy = greedy_plan(Search(CARGO, Parameters(load_probability=1)))
    lines = ["Feasible and full, on new cargoes too. The race, on market day:"]
    for name, plan in ("yours", mine), ("PRT order", greedy):
        ip, i_s, im = CARGO.objectives(plan)
        lines.append(f"  {name:10} Ip {ip:.0f}, Is {i_s:.0f}, Im {im:.2f}. {judge(plan)}")
    return "\n".join(lines)
