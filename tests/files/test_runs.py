import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from openpyxl import load_workbook

from fuzzyload import (
    CargoWarning,
    InputError,
    Parameters,
    Problem,
    load,
    loading,
    read_problem,
    save,
    solve,
)
from fuzzyload.analysis.summary import describe_input, describe_search
from fuzzyload.examples import market_day
from fuzzyload.files import workbook
from tests.problems import EDGE_CASES

FORMAT_1 = Path(__file__).with_name("format-1")
HOSTILE = [
    "=1+1",
    "+SUM(A1)",
    "@x",
    "'-x",
    "$\\bad{$ <b>x</b>",
    "007",
    "NA",
    'a,"b"\nc',
    "白菜",
    "#N/A",
    "_x",
    "1e5",
]


def snapshot(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.usefixtures("short_walks")
@pytest.mark.parametrize("method", ["pdfa", "hybrid", "exact"])
def test_a_saved_run_loads_whole(tmp_path, method):
    cargo = market_day()
    problem = Problem(cargo.products.assign(quantity=2), cargo.trucks, temperature_tolerance=3)
    problem.units = {"weight": "kg"}
    result = solve(problem, Parameters(iterations=20, grid=2), method=method, seed=3)
    save(result, tmp_path)
    again = load(tmp_path)
    np.testing.assert_array_equal(again.plans, result.plans)
    pd.testing.assert_frame_equal(again.front, result.front, check_exact=True)
    pd.testing.assert_frame_equal(again.problem.products, problem.products, check_exact=True)
    assert (again.problem.temperature_tolerance, again.problem.units) == (3, {"weight": "kg"})
    for fact in "method", "seed", "parameters", "evaluations", "seconds", "details":
        assert getattr(again, fact) == getattr(result, fact)
    assert again.history is None if result.history is None else again.history.equals(result.history)


def test_the_record_names_operators_of_ones_own(tmp_path):
    result = solve(market_day(), iterations=2)
    result.details = {"operators": {"move": "crossover", "thin": "keep"}, "children": np.int64(50)}
    save(result, tmp_path)
    again, named = load(tmp_path), "pdfa with move=crossover, thin=keep"
    assert (again.method, again.details) == ("pdfa", result.details)
    assert repr(again).startswith(f"<Result of {named}: ")
    assert describe_search(again).startswith(f"{named} found ")
    settings = load_workbook(tmp_path / "loading_list.xlsx")["Inputs and settings"].values
    assert {("Method", named), ("Children", "50")} <= set(settings)


@pytest.mark.parametrize(
    ("fact", "value"), [("seconds", np.nan), ("method", ""), ("details", {(1, 2): 3})]
)
def test_a_run_that_could_not_be_loaded_is_not_saved(tmp_path, fact, value):
    shutil.copytree(FORMAT_1, tmp_path, dirs_exist_ok=True)
    result = load(tmp_path)
    setattr(result, fact, value)
    with pytest.raises(InputError, match="cannot save this run"):
        save(result, tmp_path)
    assert snapshot(tmp_path) == snapshot(FORMAT_1)


def test_an_added_column_that_looks_like_a_count_is_kept_and_counts_nothing(tmp_path):
    result = solve(market_day(), iterations=2)
    result.problem.products["Pallets"] = 7
    result.problem.trucks["Count"] = 3
    save(result, tmp_path)
    again = load(tmp_path).problem
    assert (again.n, again.m) == (12, 2)
    assert (again.products["Pallets"][0], again.trucks["Count"][0]) == (7, 3)


def test_a_run_stored_in_format_1_still_opens():
    result = load(FORMAT_1)
    assert result.front.to_numpy() == pytest.approx(np.array([[50, 5, 1.8], [40, 3, 1.3]]))
    assert list(loading(result, "profit").crates["product"]) == ["figs", "peas"]
    assert (len(result.history), result.parameters.iterations, result.seed) == (21, 20, 7)


@pytest.mark.parametrize(
    ("name", "damage", "message"),
    [
        ("run.json", lambda data: data.replace(b'"format": 1', b'"format": 3'), "format 3"),
        ("run.json", lambda data: data.replace(b'"seed"', b'"sown"'), "lacks 'seed'"),
        ("run.json", lambda data: data[:50], "cannot load"),
        ("run.json", lambda data: b"[]", "cannot load"),
        ("run.npz", lambda data: data[:-9], "damaged"),
    ],
)
def test_a_damaged_run_is_refused(tmp_path, name, damage, message):
    shutil.copytree(FORMAT_1, tmp_path, dirs_exist_ok=True)
    (tmp_path / name).write_bytes(damage((tmp_path / name).read_bytes()))
    with pytest.raises(InputError, match=message):
        load(tmp_path)


def test_names_stay_text(tmp_path):
    cargo = market_day()
    trucks = cargo.trucks.assign(name=["$\\bad{$ 卡车", "=A1"], max_weight=100, max_volume=400)
    save(solve(Problem(cargo.products.assign(name=HOSTILE), trucks), iterations=5), tmp_path)
    book = load_workbook(tmp_path / "loading_list.xlsx")
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "n"}
    assert {row[1].value for row in book["Loading list"]} == {"Product", *HOSTILE}
    plans = pd.read_csv(tmp_path / "plans.csv", dtype=str, keep_default_na=False)
    guarded = ["'=1+1", "'+SUM(A1)", "'@x", "''-x", *HOSTILE[4:]]
    assert plans["product"].tolist() == [guarded[int(row)] for row in plans["product_row"]]
    assert set(zip(plans["truck"], plans["truck_row"], strict=True)) <= {
        ("$\\bad{$ 卡车", "0"),
        ("'=A1", "1"),
    }
    assert set(plans["product"]) == set(guarded)
    assert load(tmp_path).problem.names.tolist() == HOSTILE


@pytest.mark.parametrize(
    "case",
    [
        "nothing fits",
        "everything fits",
        pytest.param("300 trucks", marks=pytest.mark.slow),
        "one product",
    ],
)
def test_edge_cases_are_saved(tmp_path, case):
    result = solve(EDGE_CASES[case](), iterations=2)
    save(result, tmp_path)
    assert pd.read_csv(tmp_path / "plans.csv")["quantity"].sum() == np.count_nonzero(result.plans)
    assert json.loads((tmp_path / "run.json").read_text())["evaluations"] == result.evaluations


def test_a_failure_leaves_the_earlier_output_whole(tmp_path, monkeypatch):
    save(solve(market_day(), iterations=2), tmp_path)
    before = snapshot(tmp_path)

    def disk_full(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(workbook, "write_workbook", disk_full)
    with pytest.raises(OSError, match="No space"):
        save(solve(market_day(), iterations=50), tmp_path)
    assert snapshot(tmp_path) == before


def test_an_input_is_never_overwritten(tmp_path):
    cargo = market_day()
    cargo.products.to_csv(tmp_path / "plans.csv", index=False)
    before = snapshot(tmp_path)
    with pytest.raises(InputError, match="is an input"):
        save(solve(read_problem(tmp_path / "plans.csv", cargo.trucks), iterations=1), tmp_path)
    assert snapshot(tmp_path) == before


def test_a_saved_run_remembers_what_was_read(tmp_path):
    cargo = market_day()
    problem = read_problem(cargo.products.assign(grower="Ann"), cargo.trucks)
    save(solve(problem, iterations=1), tmp_path)
    assert describe_input(load(tmp_path).problem) == describe_input(problem)
    assert "Ignored: column 'grower'" in describe_input(problem)


def test_a_run_is_saved_beside_a_workbook_that_is_open(tmp_path, hold_open):
    save(load(FORMAT_1), tmp_path)
    before = snapshot(tmp_path)
    (tmp_path / "run-2").mkdir()
    hold_open(tmp_path / "loading_list.xlsx")
    with pytest.warns(CargoWarning, match="xlsx is open in another program.*saved in .*run-3"):
        save(solve(market_day(), iterations=3), tmp_path)
    assert {name: (tmp_path / name).read_bytes() for name in before} == before
    assert snapshot(tmp_path / "run-3").keys() == before.keys()
    assert load(tmp_path / "run-3").parameters.iterations == 3
