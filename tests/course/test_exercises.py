"""Every printed solution passes its check, and wrong answers get a useful hint."""

import re
from importlib import import_module
from pathlib import Path

import nbformat
import pandas as pd
import pytest
import sympy

from fuzzyload import grid, movement
from fuzzyload.greedy import greedy_plan
from fuzzyload.search import Search
from fuzzyload.similarity import similarity

LESSONS = sorted((Path(__file__).parents[2] / "notebooks").glob("0*.ipynb"))
WRONG = {
    "01.profit_and_spare_weight": ((193, 33), "what the cool van carries"),
    "01.beats": ((lambda a, b: a[0] >= b[0] and a[1] <= b[1] and a[2] >= b[2],), "its equal"),
    "01.loader": ((lambda problem: [0] * 12,), "still fits"),
    "02.cherries": ((63, 74), "centroid"),
    "02.weighted_by_h_squared": ((sympy.sympify("p + (Delta_r - Delta_l) / 6"),), "h**2"),
    "02.cautious": ((lambda low, likely, high: likely,), "not below the GMIR"),
    "03.melons": ((0.5, 1), "does not score 1"),
    "03.widest_range": ((2,), "half the width"),
    "03.fair_similarity": ((lambda *given: float(similarity(*given)),), "score 1"),
    "04.prt_of_tomatoes": ((0.0218,), "goes with the weight"),
    "04.cold_van_by_weight": ((["spinach", "strawberries", "cherries", "lettuce"],), "100-litre"),
    "04.rating": ((lambda problem: [1, 2],), "each of the 12"),
    "05.distance_and_step": ((3, 3), "rounds down"),
    "05.last_mutation": ((10_000,), "logarithms"),
    "05.move": (
        (lambda follower, leader, search: movement.mutate(follower * 0 + 2, search),),
        "nearer",
    ),
    "06.refill_by_hand": ((["green beans", "spinach"],), "both limits"),
    "06.least_tau": ((31,), "before the beans"),
    "06.repair": ((lambda plan, search: plan,), "You turn"),
    "07.cube_of_plan_9": (((1, 2, 2),), "−Is"),
    "07.most_survivors": ((27,), "extremes"),
    "07.thin": (
        (lambda brightness, search: [min(grid.extremes(brightness))],),
        "dropped an extreme",
    ),
    "08.fractional_knapsack": ((50,), "part of a crate"),
    "08.area": ((13,), "overlaps"),
    "08.priced_order": ((lambda problem: greedy_plan(Search(problem)),), "below the bound"),
    "09.largest_regret": ((0.25,), "regret in profit"),
    "09.mended": ((pd.DataFrame({"name": ["a"], "profit": [1]}),), "no column"),
    "09.chooser": ((lambda front, floor: 0,), "less shelf life"),
}


def tagged(cells, tag):
    return [cell for cell in cells if tag in cell.metadata.get("tags", [])]


def run_cell(code, names):
    """The value of the cell's last statement, which is a call of `check`."""
    body, _, last = code.rpartition("\ncheck.")
    exec(body, names)
    return eval("check." + last, names)


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_solutions_pass_and_unsolved_exercises_wait(path, monkeypatch):
    monkeypatch.chdir(path.parent)
    cells, names = nbformat.read(path, 4).cells, {}
    plain = [cell for cell in cells if cell.cell_type == "code" and not cell.metadata.get("tags")]
    for cell in plain if path.stem < "03" else plain[:1]:  # later solutions need only the set-up
        exec(cell.source, names)
    exercises, solutions = tagged(cells, "exercise"), tagged(cells, "solution")
    assert len(exercises) >= 3
    for exercise, solution in zip(exercises, solutions, strict=True):
        assert run_cell(exercise.source, names).passed is not True
        verdict = run_cell(re.search(r"```python\n(.*?)\n```", solution.source, re.S)[1], names)
        assert verdict.passed, verdict
        print(verdict)
        assert path.stem[:2] + re.search(r"check(\.\w+)", exercise.source)[1] in WRONG


@pytest.mark.parametrize("name", WRONG)
def test_a_wrong_answer_fails_with_a_hint(name):
    (lesson, check), (answers, hint) = name.split("."), WRONG[name]
    check = getattr(import_module(f"fuzzyload.exercises.lesson{lesson}"), check)
    verdict = check(*answers)
    assert verdict.passed is False
    assert hint in verdict.message
    assert check(*["nonsense"] * len(answers)).passed is False
    assert check(*[...] * len(answers)).passed is None
