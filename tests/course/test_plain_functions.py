"""The functions that the lessons write out equal the package's, on lists as well as arrays."""

import html
import re

import numpy as np
import pytest

from fuzzyload import PAPER, grid
from fuzzyload.analysis.market import CARGO, best_plans
from fuzzyload.exercises.cargoes import unseen_cargoes
from fuzzyload.greedy import drawn_trucks_plan, random_plan
from fuzzyload.movement import move
from fuzzyload.repair import repair
from fuzzyload.search import Search
from fuzzyload.widgets import lesson05, lesson06
from tests.course.lessons import functions_of, solution_of
from tests.widgets.panels import FOLLOWER, LEADER, OVERLOADED

each_form = pytest.mark.parametrize("form", [list, np.array])


def cases(parameters=PAPER):
    """Two searches that draw alike, and two random plans as lists."""
    for problem in CARGO, *unseen_cargoes():
        for seed in range(10):
            ours, packages, other = (
                Search(problem, parameters, seed=s) for s in (seed, seed, seed + 100)
            )
            yield ours, packages, random_plan(other).tolist(), random_plan(other).tolist()


@each_form
def test_beats(form):
    beats = solution_of("01", 2).beats
    assert beats(form([300, 30, 5]), (300, 40, 5))
    assert not beats(form([300, 30, 5]), (300, 30, 5))


def test_plain_start():
    for ours, packages, *_ in cases():
        assert functions_of("04").plain_start(ours) == drawn_trucks_plan(packages).tolist()


@each_form
def test_plain_move(form):
    for ours, packages, follower, leader in cases():
        given = form(follower)
        child = functions_of("05").plain_move(given, form(leader), ours)
        assert list(child) == list(move(given, form(leader), packages))
        assert list(given) == follower


@each_form
@pytest.mark.parametrize("tau", [(0, 0), (9, 9), (15, 0), (0, 40)])
def test_plain_repair(form, tau):
    printed = PAPER.replace(spare_weight=tau[0], spare_volume=tau[1], top_up=False)
    for ours, packages, plan, _ in cases(printed):
        given = form(plan)
        mended = functions_of("06").plain_repair(given, ours, *tau)
        assert list(mended) == list(repair(given, packages))
        assert list(given) == plan


@each_form
def test_spare_and_the_solution_that_uses_it(form):
    assert functions_of("06").spare(CARGO, form(OVERLOADED), 1) == (-3, 0)
    mended = solution_of("06", 3).my_repair(form(OVERLOADED), Search(CARGO))
    assert mended[CARGO.names == "cherries"] == 1
    assert mended[CARGO.names == "apples"] != 1


@pytest.mark.parametrize("g", [1, 2, 3, 4])
def test_plain_thin_even_if_all_tie_in_one_objective(g):
    front = [list(CARGO.brightness(plan)) for plan in best_plans().plans]
    for archive in front, [[profit, days, 7] for profit, days, _ in front]:
        kept = grid.thin(archive, Search(CARGO, PAPER.replace(grid=g, grid_box="tight")))
        assert sorted(functions_of("07").plain_thin(archive, g)) == sorted(kept)


def lit(view):
    return html.unescape("\n".join(re.findall(r"<span[^>]*>(.*)</span>", view.details)))


def test_each_step_of_a_move_lights_its_lines_of_plain_move():
    acts = {
        "start": "as_plan(follower)",
        "unload": "unloaded += 1",
        "load": "child[crate] == 0 and loaded <",
        "switch": "leader[crate] != 0",
        "mutate": "search.rng.choice(search.trucks)",
    }
    steps = lesson05.record_move(FOLLOWER, LEADER, 1)
    actions = [step.action for step in steps]
    for action in acts:
        view = lesson05.move_view(
            LEADER, steps, actions.index(action), functions_of("05").plain_move
        )
        assert [other for other, code in acts.items() if code in lit(view)] == [action]
        assert "search.note" not in view.details


def test_each_step_of_a_repair_lights_its_lines_of_plain_repair():
    acts = {"remove": "plan[crate] = 0", "refill": "plan[crate] = van", "stop": "break"}
    frames = lesson06.record_repair(OVERLOADED, spare_volume=40)
    actions = [frame.step.action for frame in frames]
    for action in *acts, "end":
        view = lesson06.repair_view(frames, actions.index(action), functions_of("06").plain_repair)
        assert [other for other, code in acts.items() if code in lit(view)] == [action] * (
            action in acts
        )
        assert "ticks" not in view.details
