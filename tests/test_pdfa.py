import numpy as np
import pytest

from fuzzyload import InputError, Parameters, generate, grid, movement, pdfa, solve
from fuzzyload.examples import market_day
from fuzzyload.repair import repair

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
