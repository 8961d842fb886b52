"""The examples that lessons 5, 6, 7 and 9 work by hand are what the package does."""

import re

import ipywidgets as widgets
import numpy as np
import pytest

from fuzzyload import PAPER, generate, solve
from fuzzyload.analysis.market import CARGO
from fuzzyload.exercises.lesson07 import ceiling
from fuzzyload.exercises.racing import race
from fuzzyload.movement import delta1, delta2
from fuzzyload.search import Search
from fuzzyload.widgets import laboratory, lesson05, lesson06, lesson07
from tests.course.lessons import functions_of, solution_of
from tests.widgets.panels import FOLLOWER, LEADER, OVERLOADED


def test_the_move_of_lesson_5():
    assert [delta2(t, 0.75, PAPER) for t in (1, 5000)] == [7, 2]
    steps = lesson05.record_move(FOLLOWER, LEADER, 1)
    crates = {
        action: {CARGO.names[step.product] for step in steps if step.action == action}
        for action in ("unload", "load", "switch")
    }
    assert crates == {
        "unload": {"spinach", "lettuce"},
        "load": {"cherries", "asparagus", "green beans", "peppers"},
        "switch": {"strawberries", "tomatoes", "melons"},
    }
    assert list(steps[9].plan) == list(steps[10].plan) == list(LEADER)
    assert (steps[10].action, CARGO.names[steps[10].product]) == ("mutate", "tomatoes")
    assert [CARGO.names[step.product] for step in steps[11:]] == ["spinach", "spinach"]


def test_the_peak_of_the_step_and_yangs_square():
    for gamma, peak, height in (0.003, 333, 122), (0.006, 167, 61):
        steps = [delta1(r, PAPER.replace(gamma=gamma)) for r in range(1000)]
        assert steps[peak] == max(steps) == height
    assert max(r for r in range(3001) if delta1(r, PAPER.replace(distance_power=2))) == 34


def test_the_step_through_shows_a_mutation_and_then_the_finished_child():
    panel = lesson05.step_through_a_move(FOLLOWER, LEADER, functions_of("05").plain_move)
    told = [panel.view(panel.prepared, step).caption for step in (10, 12, 13)]
    assert panel.controls["step"].max == 13
    assert "changes nothing" in told[0]
    assert "puts the spinach on the cold van" in told[1]
    assert "finished child, with 8 crates" in told[2]


def test_the_step_through_stays_at_the_end_when_the_seed_changes():
    panel = lesson05.step_through_a_move(FOLLOWER, LEADER, functions_of("05").plain_move)
    step, lengths = panel.controls["step"], set()
    step.value = step.max
    for seed in range(6):
        panel.settings["seed"].value = seed
        lengths.add(step.max)
        assert "finished child" in panel.caption.value
    assert len(lengths) > 1
    step.value = 2
    panel.settings["seed"].value = 1
    assert step.value == 2


def test_the_repair_of_lesson_6():
    spare = functions_of("06").spare
    steps = [frame.step for frame in lesson06.record_repair(OVERLOADED)[1:-1]]
    assert [(CARGO.names[s.product], spare(CARGO, s.plan, s.truck)) for s in steps] == [
        ("cherries", (9, 20)),
        ("cherries", (20, 40)),
        ("spinach", (15, 5)),
    ]


def test_shedding_the_cherries_or_the_asparagus_gives_one_score():
    scores = {}
    for seed in range(21):
        _, shed, *_, end = (frame.step for frame in lesson06.record_repair(OVERLOADED, seed))
        scores[CARGO.names[shed.product]] = CARGO.brightness(end.plan), end.plan[shed.product]
    assert scores["cherries"] == scores["asparagus"]
    assert scores["cherries"][1] == 2
    assert len(scores) == 4


def test_the_solutions_of_lessons_5_and_6_work_at_the_papers_size():
    big = generate(3000, 4)
    search = Search(big, PAPER)
    my_move, my_repair = solution_of("05", 3).my_move, solution_of("06", 3).my_repair
    follower, leader = (my_repair(plan, search) for plan in ([0] * big.n, [4] * big.n))
    child = my_move(follower, leader, search)
    assert (child == leader)[follower != leader].mean() == pytest.approx(0.5, abs=0.05)
    assert not big.is_feasible(child)
    mended = my_repair(child, search)
    assert big.is_feasible(mended)
    assert big.is_full(mended, 9, 9)


def test_a_crossover_without_mutation_has_no_clear_lead():
    def crossover(follower, leader, search):
        return np.where(search.rng.uniform(len(leader)) < 0.5, leader, follower)

    verdict = race(move=crossover).message
    assert re.search(r"middle of the front, yours scores [\d.]+ % more", verdict)
    assert "no clear difference" in verdict


def test_the_picture_of_the_slices_has_the_walls_of_the_text():
    profit, shelf_life, _ = lesson07.slices(2, 2).axes
    assert profit.get_xticks().tolist() == [195, 272, 349]
    assert shelf_life.get_xticks().tolist() == [-44, -36, -28]


def test_the_laboratorys_answer():
    big = generate(2000, 1)
    coarse, fine = (solve(big, PAPER, grid=g, iterations=2000) for g in (3, 4))
    assert (len(coarse.plans), len(fine.plans)) == (13, 23)
    assert fine.evaluations / coarse.evaluations == pytest.approx(2.5, abs=0.1)
    assert (coarse.history["pop_size"] <= ceiling(3)).mean() > 0.99  # thinned nearly every time
    (plan,) = solve(generate(300, 1), PAPER, iterations=20).plans
    assert plan.all()


def test_a_stopped_run_is_shown_thinned_and_keeps_its_extremes():
    swollen = solve(generate(500, 1), PAPER, grid=3, max_pop=10_000, children=2000)
    swollen.parameters, swollen.interrupted = PAPER.replace(grid=3, max_pop=25), True
    shown = laboratory._thinned(swollen)
    assert len(shown.plans) <= ceiling(3) < len(swollen.plans)
    assert shown.interrupted
    assert shown.best.equals(swollen.best)


def test_play_takes_one_step_however_many_ticks_were_dropped():
    iteration = widgets.IntSlider(max=3)
    clock, seen = lesson07._player(iteration), []
    clock.set_trait("playing" if clock.has_trait("playing") else "_playing", True)
    for ticks in 1, 5, 9, 10, 0:  # the fourth comes after the end, and 0 is Stop
        clock.value = ticks
        seen.append(iteration.value)
    assert seen == [1, 2, 3, 3, 0]
