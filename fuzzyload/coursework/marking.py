"""What the assignments' test cells share. Each raises if the answer earns no marks."""

import copy
import math
import os
from collections.abc import Iterator, Sequence
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np

from fuzzyload.coursework.identity import exact_key, ids_meant_by, is_participant, plain_id
from fuzzyload.coursework.tasks import twin_yards
from fuzzyload.exercises.forms import as_numbers, as_plan
from fuzzyload.exercises.verdict import Mistake, require
from fuzzyload.greedy import random_plan
from fuzzyload.parameters import PAPER
from fuzzyload.pdfa import Repair
from fuzzyload.problem import Plan, Problem
from fuzzyload.repair import repair as papers_repair
from fuzzyload.search import Search

TOLERANCE = 0.001  # the assignments ask for three decimals, rounded or cut
SUBMITTER_FOLDER = "FUZZYLOAD_SUBMITTER_FOLDER"  # names submitted/ID while nbgrader marks it
WRONG_ID = "This notebook was handed in by"
TRIAL_YARDS = 5
PLANS_PER_YARD = 20


def submitter(claimed_id: str) -> str:
    """The ID as the student typed it, since their numbers came from that, if it is their own.

    nbgrader runs each submission in the folder autograded/ID/ASSIGNMENT. Anywhere else, as when a
    lecturer runs the source, the notebook's own ID stands.
    """
    if os.environ.get("NBGRADER_EXECUTION") != "autograde":
        return claimed_id
    folder = Path(os.environ.get(SUBMITTER_FOLDER) or Path.cwd().parent)
    if is_participant(folder.name):  # anonymous marking hides whose it is
        return claimed_id
    meant = ids_meant_by(plain_id(claimed_id), [path.name for path in folder.parent.iterdir()])
    require(
        # A loose spelling must not fit a classmate as well.
        folder.name in meant and len({*map(exact_key, meant)}) == 1,
        f"{WRONG_ID} {folder.name!r}, but its STUDENT_ID is {claimed_id!r}.",
    )
    return claimed_id


def require_form(answer: Any, count: int) -> None:
    """Accept any `count` numbers, right or wrong."""
    require(
        not isinstance(answer, Iterator),
        "A map or a generator is empty once it has been read. Put list(...) around it.",
    )
    as_numbers(answer, count)


def require_match(answer: Any, right: Sequence[float], hint: str) -> None:
    """Accept the right numbers. The student reads the hint, so it should not give them away."""
    numbers = as_numbers(answer, len(right))
    if np.allclose(numbers, right, rtol=0, atol=TOLERANCE):
        return
    # Another method can come close too, so its hint is never withheld.
    require(
        not all(map(_could_be_rounded, numbers, right)),
        "Close, but not to three decimals. Did you round along the way, or copy rounded numbers "
        f"from a table? Keep every digit until the end. If that is not it: {hint}",
    )
    raise Mistake(f"Not right. {hint}")


def temperature_gain(repair: Repair) -> float:
    """By what percentage a repair beats, in Im, both the paper's and itself on the wrong yard.

    Each plan is repaired in two twin yards, with the same luck. A repair that ignores temperature
    returns the same plan in both, so it gains nothing, however well it packs. Every student gets
    the same yards and plans, so the marks are equally hard to earn, and hold no surprise.
    """
    informed = misinformed = papers = 0.0
    for number in range(TRIAL_YARDS):
        twins = twin_yards(number)
        for seed in range(number * PLANS_PER_YARD, (number + 1) * PLANS_PER_YARD):
            for side, (yard, twin) in enumerate((twins, twins[::-1])):
                try:
                    yours, usual = repaired_both_ways(repair, yard, seed)
                except Mistake as slip:
                    where = f"The yard was tasks.twin_yards({number})[{side}]."
                    raise Mistake(f"{slip} {where}") from None
                informed += yard.objectives(yours).similarity
                misinformed += twin.objectives(yours).similarity
                papers += yard.objectives(usual).similarity
    # Rounded as it is shown, so that a gain shown as 10.0 earns the marks for 10. Never -0.0.
    return round(100 * (informed / max(misinformed, papers) - 1), 1) + 0.0


def _could_be_rounded(number: float, right: float) -> bool:
    if isinstance(right, Integral):  # a count
        return number == right
    return math.isclose(number, right, rel_tol=0.01, abs_tol=0.005)


def repaired_both_ways(repair: Repair, problem: Problem, seed: int) -> tuple[Plan, Plan]:
    """One random plan after this repair, which must keep the rules, and after the paper's."""
    search = Search(problem, PAPER, seed=seed)
    child = random_plan(search)
    if seed % 4 == 0:  # random plans overload nearly every truck, so leave some room to fill
        child[search.rng.sample(range(problem.n), problem.n // 2)] = 0
    same_luck = copy.copy(search)
    same_luck.rng = copy.copy(search.rng)
    usual = papers_repair(child, same_luck)
    plan = as_plan(repair(child.copy(), search), problem, "What your repair returns")
    _require_repaired(child, plan, problem)
    return plan, usual


def _require_repaired(child: Plan, plan: Plan, problem: Problem) -> None:
    given = f"It was given {child.tolist()}."
    require(problem.is_feasible(plan), f"Your repair left a truck overloaded. {given}")
    full = problem.is_full(plan, PAPER.spare_weight, PAPER.spare_volume)
    require(full, f"Your repair left a truck that is not full. {given}")
    for truck in range(1, problem.m + 1):
        overloaded = problem.spare(child, truck).min() < 0
        require(
            overloaded or (plan[child == truck] == truck).all(),
            f"Your repair took a product off truck {truck}, which was not overloaded. {given}",
        )
