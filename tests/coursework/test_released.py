"""Assignments that are handed out already keep their numbers and their marks."""

import ast
import hashlib
import json

import pytest

from fuzzyload import Parameters, Problem
from fuzzyload.coursework import tasks
from fuzzyload.coursework.identity import seed_for
from tests.coursework.submissions import (
    RELEASED,
    model_answers,
    run_with,
)

pytestmark = pytest.mark.release


def test_the_seeds_stay_as_they_were():
    spellings = "zoe\u0308", "zoë", "0012345", "ab 123 456"
    seeds = [626014151131, 872704529023, 1055190953255, 922580953392]
    assert [seed_for(typed, "model") for typed in spellings] == seeds


def digest(draw):
    def plain(part):
        if isinstance(part, Problem):
            return [table.to_numpy().tolist() for table in (part.products, part.trucks)]
        return None if isinstance(part, Parameters) else part

    drawn = [[*map(plain, draw(f"s{number}"))] for number in range(20)]
    return hashlib.sha256(json.dumps(drawn).encode()).hexdigest()[:16]


@pytest.mark.parametrize(
    ("draw", "handed_out"),
    [
        ("evidence_task", "c9148b40b3f15d03"),
        ("market_task", "bf1718ea94bca91b"),
    ],
)
def test_the_draws_stay_as_they_were_handed_out(draw, handed_out):
    assert digest(getattr(tasks, draw)) == handed_out


@pytest.mark.parametrize(("assignment", "student"), [("model", "s1001"), ("evidence", "zoë")])
def test_the_released_assignment_gives_every_mark_for_the_numbers_that_it_computed(
    assignment, student
):
    typed = json.loads((RELEASED / "numbers.json").read_bytes())[assignment][student]
    answers = model_answers(assignment, student, RELEASED)
    answers |= {cell: f"{answers[cell]}\n{code}" for cell, code in typed.items()}
    assert run_with(assignment, answers, RELEASED)[1] == {}


def test_the_released_plugins_find_what_they_import():
    code = ast.parse((RELEASED / "marking_plugins.txt").read_text("utf-8"))
    lines = [line for line in map(ast.unparse, code.body) if line.startswith("from fuzzyload")]
    found = {}
    exec("\n".join(lines), found)
    assert {"given_cells", "SUBMITTER_FOLDER", "sheltered"} <= found.keys()
