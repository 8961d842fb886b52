import numpy as np
import pytest

from fuzzyload import PAPER, InputError, Parameters, generate, grid, movement, pdfa, solve
from fuzzyload.archive import Firefly
from fuzzyload.examples import market_day
from fuzzyload.repair import repair
from fuzzyload.search import Search

CROWDED = Parameters(iterations=3, max_pop=4, grid=2)


@pytest.mark.parametrize(
    ("name", "real"), [("move", movement.move), ("repair", repair), ("thin", grid.thin)]
)
def test_the_loop_calls_a_callers_own_operator(name, real):
    calls = []

    def spy(*arguments):
        calls.append(arguments)
        return real(*arguments)

    mine = pdfa.run(market_day(), CROWDED, **{name: spy})
    assert calls
    np.testing.assert_array_equal(mine.plans, pdfa.run(market_day(), CROWDED).plans)


@pytest.mark.parametrize(
    ("order", "expected"), [("extremes_first", ["d", "a", "c"]), ("age", ["a", "c", "d"])]
)
def test_a_callers_thin_sets_the_order_unless_it_is_by_age(order, expected):
    parameters = PAPER.replace(max_pop=3, start_size=1, archive_order=order)
    swarm = pdfa.Swarm(Search(market_day(), parameters), thin=lambda *_: np.array([3, 0, 3, 2]))
    swarm.archive += [Firefly(name, (10**15 + k, -k, 10**15)) for k, name in enumerate("abcd")]
    swarm.start()
    assert [member.plan for member in swarm.archive] == expected


def test_the_printed_border_shrinks_and_newcomers_wait():
    """The first child discards the first member. Worked by hand from lines 1-4 and 24-29."""
    cargo, pairs = market_day(), []
    weak, strong = [1, 1, 0, 0, 0, 1, 0, 0, 0, 2, 2, 2], [1, 1, 0, 1, 0, 0, 0, 0, 0, 2, 2, 2]
    rivals = [[2, 0, 2, 0, 2, 0, 0, 0, 0, 0, 1, 1], [1, 1, 0, 1, 0, 0, 0, 0, 1, 2, 2, 2]]
    a, b, c = (Firefly(cargo.as_plan(plan), cargo.brightness(plan)) for plan in (weak, *rivals))
    c = c._replace(brightness=(10**15, -(10**15), 0))  # so that it neither beats nor is beaten
    names = {tuple(member.plan): name for name, member in zip("abc", (a, b, c), strict=True)}

    def move(follower, leader, search):
        pairs.append(names[tuple(leader)] + names[tuple(follower)])
        return strong

    swarm = pdfa.Swarm(Search(cargo, PAPER), move=move, repair=lambda plan, _: plan)
    swarm.archive += [a, b, c]
    swarm.sweep()
    # Then b and c stand at 0 and 1, the border is 2, and j = 2 is beyond it.
    assert pairs == ["ab", "cb"]
    assert [member.plan.tolist() for member in swarm.archive] == [*rivals, strong]


def test_a_move_that_scribbles_on_its_parents_cannot_spoil_the_archive():
    def careless(follower, leader, search):
        follower[:] = leader[:] = 1
        return follower

    cargo = market_day()
    assert all(map(cargo.is_feasible, pdfa.run(cargo, CROWDED, move=careless).plans))


@pytest.mark.parametrize(
    ("operator", "message"),
    [
        ({"repair": lambda plan, search: [1] * 12}, "not feasible"),
        ({"move": lambda *_: None}, "a plan needs"),
        ({"thin": lambda *_: []}, "must keep"),
        ({"thin": lambda *_: [99]}, "must keep"),
    ],
)
def test_a_faulty_operator_is_reported(operator, message):
    with pytest.raises(InputError, match=message):
        pdfa.run(market_day(), CROWDED, **operator)


def test_an_archive_of_one_mutates_alone():
    lonely = Parameters(iterations=200, start_size=1, epsilon=0)
    assert len(solve(market_day(), lonely).plans) > 1
    assert solve(market_day(), lonely, mutate_alone=False).evaluations == 0


def test_the_seed_decides_the_result():
    first, again, other = (solve(generate(600, 1), iterations=5, seed=s).front for s in (1, 1, 2))
    assert first.equals(again)
    assert not first.equals(other)


def test_the_history_never_worsens_and_ends_at_the_front():
    result = solve(generate(600, 1), iterations=40)
    history = result.history
    assert history.index.tolist() == list(range(41))
    assert history["profit"].is_monotonic_increasing
    assert history["shelf_life"].is_monotonic_decreasing
    assert history.iloc[-1].tolist() == pytest.approx(
        [*result.best, len(result.plans), result.evaluations]
    )
