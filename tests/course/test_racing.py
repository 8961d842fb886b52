import numpy as np
import pytest

from fuzzyload import grid, movement
from fuzzyload.exercises import lesson04, lesson07, racing
from fuzzyload.prt import prt
from fuzzyload.repair import repair


def lowest_prt_first(plan, search):
    for crate in search.order[::-1]:
        if plan[crate] and search.problem.spare(plan, plan[crate]).min() < 0:
            plan[crate] = 0
    return repair(plan, search)


@pytest.mark.parametrize(
    ("yours", "mark", "words"),
    [
        ({"rating": lambda problem: np.zeros(problem.n)}, "▼", "yours is worse"),
        ({"repair": lowest_prt_first}, "✓", "yours is clearly ahead in one score only"),
        ({"move": movement.move}, "✓", "scores exactly the same"),
    ],
)
def test_a_race_can_tell_and_a_lost_one_gets_no_tick(yours, mark, words):
    verdict = racing.race(**yours)
    assert verdict.passed
    assert repr(verdict).startswith(mark)
    assert words in verdict.message
    assert "hypervolume" not in verdict.message  # lesson 8 comes later


def test_a_rule_that_does_not_repeat_gets_no_verdict(monkeypatch):
    monkeypatch.setattr(racing, "HEATS", range(2))
    rng = np.random.default_rng(0)
    assert "no verdict" in racing.race(rating=lambda problem: rng.random(problem.n)).message


@pytest.mark.parametrize(("leads", "lost"), [((-1, 0), True), ((0, -1), True), ((1, -1), False)])
def test_a_race_is_lost_from_one_point_too_but_not_by_a_trade_off(monkeypatch, leads, lost):
    monkeypatch.setattr(racing, "HEATS", range(1))
    monkeypatch.setattr("fuzzyload.comparing.findings.leads", lambda _: leads)
    assert racing.race(epsilon=1).lost == lost


def test_a_rule_that_runs_backwards_or_does_nothing_is_named(monkeypatch):
    monkeypatch.setattr(racing, "HEATS", range(2))

    def by_prt(p):
        return prt(p.profit, p.shelf_life, p.weight, p.volume, (2, 1))

    assert "worst crates first" in lesson04.rating(lambda p: -by_prt(p)).message
    assert "worst crates first" not in lesson04.rating(by_prt).message
    assert "never keep more" in lesson07.thin(lambda members, _: grid.extremes(members)).message
    assert "never keep more" not in lesson07.thin(grid.thin).message


def test_a_repair_wins_no_race_by_leaving_room():
    def roomy(plan, search):
        plan = repair(plan, search)
        plan[np.flatnonzero(plan)[:5]] = 0
        return plan

    verdict = racing.race(repair=roomy)
    assert "only the full ones are scored" in verdict.message
    assert verdict.lost
