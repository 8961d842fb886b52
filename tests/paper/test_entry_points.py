import subprocess
import sys
import threading

import numpy as np
import pandas as pd
import pytest

from fuzzyload import PAPER, course_data, instance, reproduce, solve
from fuzzyload.engine.driver import Engine
from fuzzyload.paper import reproduction
from fuzzyload.paper.experiment import Experiment
from fuzzyload.paper.study import load_study


def test_an_instance_is_the_row_of_the_stored_study():
    runs = load_study(course_data("study-printed")).runs
    stored = runs.query("variant == 'baseline' and instance == 1 and seed == 3").iloc[0]
    row = instance(1, seed=3)
    result = solve(row.problem, row.parameters, seed=row.seed)
    assert result.evaluations == stored["evaluations"]
    assert result.best["profit"] == pytest.approx(stored["fp_profit"])


def test_a_rerun_follows_the_course():
    assert reproduce([2], iterations=1).results[2].parameters == PAPER.replace(iterations=1)


@pytest.mark.parametrize("iterations", [0, 7])
def test_the_last_row_is_computed_once_and_equals_a_run_of_its_own(monkeypatch, iterations):
    engines, make = [], Engine.__init__
    monkeypatch.setattr(Engine, "__init__", lambda *given: engines.append(make(*given)))
    rerun = reproduce([1, 3], iterations=iterations, seed=2)
    assert len(engines) == 2
    row = instance(3, seed=2)
    for result, length in (rerun.results[3], iterations), (rerun.long_run, 2 * iterations):
        alone = solve(row.problem, row.parameters, seed=2, iterations=length)
        np.testing.assert_array_equal(result.plans, alone.plans)
        pd.testing.assert_frame_equal(result.history, alone.history)
        assert (result.parameters, result.interrupted) == (alone.parameters, False)


def test_a_stop_in_the_second_half_keeps_the_last_row(monkeypatch):
    stop, aim, rows = threading.Event(), Engine.aim_at, []

    def stop_at_halfway(engine, iteration):
        aim(engine, iteration)
        if engine.iterations_done > 0:
            stop.set()
            threading.Event().wait(0.5)  # until the caller's thread has seen it

    monkeypatch.setattr(Engine, "aim_at", stop_at_halfway)
    experiment = Experiment([1], changes={"iterations": 300})
    rerun = reproduction.run_experiment(
        experiment, lambda number, _: rows.append(number), stop=stop
    )
    assert rows == [1]
    assert rerun.long_run.interrupted
    assert not rerun.missing


def test_a_module_needs_no_import_of_its_own():
    code = "import fuzzyload as f; f.pdfa.run, f.search.Search; assert not hasattr(f, 'pdfb')"
    subprocess.run([sys.executable, "-c", code], check=True)
