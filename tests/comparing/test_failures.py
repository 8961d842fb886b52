"""An error or Ctrl-C says where it came, loses no finished run, and spoils no later call."""

import _thread
import threading
import time
import traceback
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import pytest

from fuzzyload import InputError, Run, reproduce, solve, solve_many
from fuzzyload.exercises.racing import RULES, race_cargo
from fuzzyload.movement import move
from tests.comparing.small import SMALL, another_stream, compare

PATIENCE = 120  # seconds; only a hang comes near it


@pytest.fixture(scope="module")
def process():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        yield pool


@pytest.mark.parametrize("where", ["here", "process"])
@pytest.mark.parametrize("luggage", ["text", "a lock"])
def test_an_error_keeps_its_type_and_traceback_and_hands_over_the_runs(process, where, luggage):
    class Jammed(Exception):  # no module holds it, and `args` do not fit its __init__
        def __init__(self, truck, why):
            super().__init__(f"truck {truck}: {why}")
            self.luggage = threading.Lock() if luggage == "a lock" else luggage

    def fails_last(problem, seed, children, parameters):
        if seed == 2:
            raise Jammed(1, "stuck")
        return another_stream(problem, seed, children, parameters)

    executor = process if where == "process" else None
    with pytest.raises(Jammed) as caught:
        compare({"mine": fails_last}, SMALL, range(3), 50, executor=executor)
    error, shown = caught.value, "".join(traceback.format_exception(caught.value))
    assert str(error) == "truck 1: stuck"
    assert "in fails_last" in shown
    assert "contender 'mine', on instance problem 1 with seed 2" in shown
    whole = compare({"mine": another_stream}, SMALL, range(2), 50, executor=executor)
    for mine in "runs", "fronts":
        kept, right = (getattr(of, mine).query("contender == 'mine'") for of in (error, whole))
        assert (
            kept.filter(regex="^(?!seconds|repeats)").values.tolist()
            == right.filter(regex="^(?!seconds|repeats)").values.tolist()
        )


def test_ctrl_c_ends_it_and_scores_no_half_run():
    started = []

    def impatient(follower, leader, search):
        if not search.memory:
            started.append(search.memory.setdefault("run", len(started)))
        if search.memory["run"] == 2 and search.iteration == 2:
            _thread.interrupt_main()
        return move(follower, leader, search)

    before = threading.active_count()
    with pytest.raises(KeyboardInterrupt) as caught:
        compare({"mine": {"move": impatient}}, SMALL, range(5), 300)
    assert caught.value.runs.query("contender == 'mine'")["seed"].tolist() == [0, 1]
    assert (caught.value.runs["children"] == 300).all()
    assert threading.active_count() <= before + 1  # tqdm keeps one


def test_ctrl_c_inside_a_contenders_own_solve_ends_it_whatever_it_returns():
    def impatient(follower, leader, search):
        if search.iteration == 2:
            _thread.interrupt_main()
        return move(follower, leader, search)

    def only_plans(problem, seed, children):
        return solve(problem, RULES, children=children, move=impatient).plans

    with pytest.raises(KeyboardInterrupt) as caught:
        compare({"mine": only_plans}, SMALL, [0], 300)
    assert "mine" not in caught.value.runs["contender"].tolist()


def test_ctrl_c_stops_what_a_pool_of_processes_has_begun_or_queued(process, tmp_path):
    def endless(problem, seed, children):
        (tmp_path / str(seed)).touch()
        for _ in range(10 * PATIENCE):
            time.sleep(0.1)

    def press_ctrl_c():
        while not (tmp_path / "0").exists():
            time.sleep(0.05)
        _thread.interrupt_main()

    threading.Thread(target=press_ctrl_c, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        compare({"mine": endless}, SMALL, range(5), 10, executor=process)
    assert process.submit(int, "7").result(PATIENCE / 2) == 7
    assert [path.name for path in tmp_path.iterdir()] == ["0"]


def test_ctrl_c_breaks_into_a_move_that_is_stuck_in_reproduce():
    def stuck(*_):
        _thread.interrupt_main()
        for _ in range(10 * PATIENCE):
            time.sleep(0.1)
        raise AssertionError("Ctrl-C never came")

    with pytest.raises(KeyboardInterrupt):
        reproduce([1], iterations=2, move=stuck)
    assert not reproduce([1], iterations=2, move=move).long_run.interrupted


def test_a_move_that_is_stuck_in_a_readers_thread_holds_up_no_later_run():
    freed = threading.Event()

    def stuck(follower, *_):
        _thread.interrupt_main()
        assert freed.wait(PATIENCE)
        return follower

    with ThreadPoolExecutor(1) as threads:
        threads.submit(int).result()  # Ctrl-C during its start would hide the thread from the pool
        with pytest.raises(KeyboardInterrupt):
            solve_many([Run(race_cargo(0), RULES, move=stuck, children=1)], threads)
        solve_many([Run(race_cargo(0), RULES, move=move, children=9)])
        assert threads.submit(int).cancel()  # the stuck one has the thread still
        freed.set()


def test_a_dask_client_is_told_how_to_become_an_executor():
    from dask.distributed import Client

    unconnected = Client.__new__(Client)
    unconnected.close = lambda: None
    with pytest.raises(InputError, match=r"give client.get_executor\(\)"):
        compare({}, SMALL, [0], 10, executor=unconnected)


def test_runs_that_a_pool_had_finished_and_not_yet_handed_back_are_kept():
    class AtOnce(ThreadPoolExecutor):
        def submit(self, task):
            future = super().submit(task)
            future.exception()  # waits
            return future

    with AtOnce(1) as threads, pytest.raises(ZeroDivisionError) as caught:
        compare({"mine": lambda *_: 1 / 0}, SMALL, range(9), 10, executor=threads)
    assert caught.value.runs["seed"].tolist() == list(range(9))
