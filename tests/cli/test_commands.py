import gc
import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
import pytest

from fuzzyload import (
    FIRST,
    PRINTED,
    Parameters,
    __version__,
    bounds,
    generate,
    load,
    read_problem,
    solve,
)
from fuzzyload.cli import main


def run(*arguments):
    return main([str(argument) for argument in arguments])


@pytest.fixture
def cargo(root):
    return [root / "data" / "cargo" / f"{name}.csv" for name in ("products", "trucks")]


def test_generate_then_solve_and_rescore_from_the_csv_files(tmp_path):
    assert run("generate", "--out", tmp_path, "--products", 900, "--trucks", 2, "--seed", 4) == 0
    files = [tmp_path / "products.csv", tmp_path / "trucks.csv"]
    written = read_problem(*files, temperature_tolerance=None)
    assert written.products.equals(generate(900, 2, seed=4).products)
    assert run("solve", *files, "--out", tmp_path, "--iterations", 30, "--spare-weight", 9) == 0

    products, trucks = (pd.read_csv(file, index_col="name") for file in files)
    plans = pd.read_csv(tmp_path / "plans.csv").join(
        products.drop(columns="quantity"), on="product"
    )
    front = pd.read_csv(tmp_path / "front.csv", index_col="plan")
    profit = (plans.profit_low + 4 * plans.profit + plans.profit_high) / 6
    assert profit.groupby(plans.plan).sum().tolist() == pytest.approx(front["profit"].tolist())
    assert (plans.groupby(["plan", "truck"]).weight.sum().unstack() <= trucks.max_weight).all(
        axis=None
    )
    record = json.loads((tmp_path / "run.json").read_text())
    assert {"version", "method", "seed", "parameters", "evaluations", "seconds"} <= set(record)
    assert record["parameters"]["spare_weight"] == 9


def test_solve_tells_what_is_proven_and_honours_its_flags(cargo, tmp_path, capsys):
    flags = ["--method", "exact", "--time-limit", 0.001, "--choose", "profit", "--gaps"]
    assert run("solve", *cargo, "--out", tmp_path, *flags, "--temperature-tolerance", 2) == 0
    said = capsys.readouterr().out
    assert all(
        words in said for words in ("not proven (bound", "% of the bound", "Plan 0:", "Cold truck")
    )
    assert "optimal" not in said
    assert load(tmp_path).problem.temperature_tolerance == 2


def test_a_gap_is_from_the_proof_and_a_useless_bound_gives_none(tmp_path, capsys):
    """Cut into fractions, the melons alone fill the van, with hardly any shelf life."""
    files = tmp_path / "products.csv", tmp_path / "trucks.csv"
    header = "name,quantity,weight,volume,profit,shelf_life,temp_min,temp_max\n"
    files[0].write_text(header + "melons,3,40,1,9,1,0,2\nsage,12,1,1,2,25,0,2")
    files[1].write_text("name,max_weight,max_volume,temperature\nvan,100,10,1")
    command = ["solve", *files, "--out", tmp_path / "out", "--gaps"]
    assert run(*command, "--method", "exact") == 0
    assert "shelf life 202: within 0.00 % of the bound 202" in capsys.readouterr().out
    assert run(*command) == 0
    assert "shelf life 202: the bound, 1.5, is too far off" in capsys.readouterr().out


def test_a_plan_that_takes_everything_is_listed_unless_another_is_chosen(tmp_path, capsys):
    """All fit only with the figs on the warm van. With the figs kept cold, the yams stay behind."""
    files = tmp_path / "products.csv", tmp_path / "trucks.csv"
    files[0].write_text(
        "name,profit,weight,volume,shelf_life,temp_min,temp_max\nfigs,9,4,1,2,0,0\nyams,1,8,1,90,9,9"
    )
    files[1].write_text("name,max_weight,max_volume,temperature\ncold,9,9,0\nwarm,5,9,9")
    command = ["solve", *files, "--out", tmp_path / "out", "--temperature-tolerance", "off"]
    assert run(*command) == 0
    assert "Left behind: nothing" in capsys.readouterr().out
    assert run(*command, "--choose", "balanced") == 0
    assert "yams (1)\n  Plan 0 leaves nothing behind." in capsys.readouterr().out


def test_reproduce_does_not_depend_on_jobs(tmp_path, capsys):
    for jobs in (1, 3):
        flags = ["--instances", "1,3-4", "--iterations", 20, "--jobs", jobs]
        assert run("reproduce", "--out", tmp_path / str(jobs), *flags) == 0
    one, three = (pd.read_csv(tmp_path / jobs / "table1.csv") for jobs in "13")
    assert one.drop(columns="seconds").equals(three.drop(columns="seconds"))
    points = [
        f"{f}_{o}" for f in ("fp", "fs", "fm") for o in ("profit", "shelf_life", "similarity")
    ]
    assert list(one)[:15] == [
        "instance",
        "products",
        "trucks",
        "grid",
        "pop_size",
        *points,
        "seconds",
    ]
    assert one["paper_fp_profit"].tolist() == [34280, 36299, 36643]
    for figure in ("figure1.png", "figure2.png"):
        assert (tmp_path / "1" / figure).read_bytes() == (tmp_path / "3" / figure).read_bytes()
    assert "The printed reading against all of Table 1" in capsys.readouterr().out


@pytest.mark.parametrize("reading", ["first", "printed"])
def test_reproduce_takes_a_reading(tmp_path, reading):
    flags = ["--reading", "first"] if reading == "first" else []
    assert run("reproduce", "--out", tmp_path, "--instances", 1, "--iterations", 9, *flags) == 0
    problem = generate(2000, 1, integers=reading == "printed")
    result = solve(problem, FIRST if reading == "first" else PRINTED, grid=3, iterations=9)
    row = pd.read_csv(tmp_path / "table1.csv").loc[0]
    assert row["evaluations"] == result.evaluations
    assert row["fp_profit"] == pytest.approx(result.best["profit"], abs=1e-4)


def test_set_gives_what_solve_gives_and_is_recorded(tmp_path):
    changes = {"gamma": 0.01, "grid": 5, "inclusive_loops": False, "cube_keeps": "random"}
    flags = [word for name, value in changes.items() for word in ("--set", f"{name}={value}")]
    flags += ["--set", "iterations=30", "--set", "integers=false", "--seed", 3]
    assert run("reproduce", "--out", tmp_path, "--instances", "1-2", *flags) == 0
    result = solve(
        generate(2000, 1, seed=3, integers=False), PRINTED, seed=3, iterations=30, **changes
    )
    table = pd.read_csv(tmp_path / "table1.csv")
    assert table["evaluations"].tolist() == [result.evaluations] * 2
    assert table["fs_shelf_life"].tolist() == [round(result.best["shelf_life"], 4)] * 2
    assert table["bound_profit"][0] == round(bounds(result.problem, PRINTED)["profit"], 4)
    record = json.loads((tmp_path / "settings.json").read_text())
    assert (record["version"], record["reading"], record["seed"]) == (__version__, "printed", 3)
    assert record["changed"] == changes | {"iterations": 30, "integers": False}
    assert record["settings"].pop("integers") is False
    assert Parameters(**record["settings"]) == result.parameters
    assert "A short run" in (tmp_path / "table1.html").read_text("utf-8")


@pytest.mark.parametrize(("flags", "loop"), [([], PRINTED), (["--reading", "first"], FIRST)])
def test_generate_and_solve_take_a_reading(tmp_path, flags, loop):
    assert run("generate", "--out", tmp_path, "--products", 600, "--trucks", 1, *flags) == 0
    files = [tmp_path / "products.csv", tmp_path / "trucks.csv"]
    flags = [*flags, "--iterations", 30, "--temperature-tolerance", "off"]
    assert run("solve", *files, "--out", tmp_path / "out", *flags) == 0
    own_units = {"theta_weight": None, "theta_volume": None, "spare_weight": 0, "spare_volume": 0}
    problem = generate(600, 1, integers=loop is PRINTED)
    expected = solve(problem, loop, iterations=30, **own_units)
    assert load(tmp_path / "out").plans.tolist() == expected.plans.tolist()


def test_study(tmp_path, capsys):
    flags = ["--seeds", 2, "--instances", 1, "--iterations", 2, "--variants", "baseline,no_grid"]
    assert run("study", "--out", tmp_path, *flags) == 0
    assert "holds 4 runs of the printed reading" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ("reproduce --instances 15", "15"),
        ("reproduce --jobs 0", "jobs"),
        ("reproduce --iterations -4", "-4"),
        ("reproduce --set gama=0.01", "did you mean 'gamma'"),
        ("reproduce --set seed=1", "no parameter 'seed'"),
        ("reproduce --set gamma", "NAME=VALUE"),
        ("reproduce --set gamma=0,01", "'0,01'"),
        ("reproduce --set gamma=nan", "nan"),
        ("reproduce --set grid=0", "grid"),
        ("reproduce --set refill=maybe", "'maybe'"),
        ("reproduce --set border=growing", "at_once"),
        ("reproduce --set max_plans=5", "no effect on PDFA"),
        ("reproduce --set iterations=600000", "500,000"),
        ("reproduce --set iterations=5 --iterations 6", "given twice"),
        ("generate --products 0 --trucks 1", "products"),
        ("generate --products 5 --trucks 1 --seed -2", "-2"),
        ("study --variants best", "'best'"),
        ("study --jobs 0", "jobs"),
        ("solve absent.csv absent.xlsx", "absent.xlsx"),
        ("solve CARGO --grid 0", "grid"),
        ("solve CARGO --spare-volume nan", "nan"),
        ("solve CARGO --temperature-tolerance -1", "-1"),
        ("solve CARGO --temperature-tolerance 3kg", "'3kg'"),
        ("solve CARGO --theta-weight 2", "go together"),
        ("solve CARGO --choose cheapest", "cheapest"),
        ("solve CARGO --choose 1,x,2", "1,x,2"),
        ("solve CARGO --encoding klingon", "klingon"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(arguments, named, cargo, tmp_path, capsys):
    words = [part for word in arguments.split() for part in (cargo if word == "CARGO" else [word])]
    assert run(*words, "--out", tmp_path / "out") == 2
    assert named in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_course_keeps_a_students_work(tmp_path):
    assert run("course", tmp_path) == 0
    first, second, *rest = sorted(tmp_path.glob("notebooks/*.ipynb"))
    first.write_text("my answers")
    second.unlink()
    assert run("course", tmp_path) == 0
    assert first.read_text() == "my answers"
    assert sorted(tmp_path.glob("notebooks/*.ipynb")) == [first, second, *rest]


def test_ctrl_c_saves_the_front_so_far_beside_the_earlier_output(cargo, tmp_path, monkeypatch):
    @contextmanager
    def bar_at_which_ctrl_c_is_pressed(*_):
        yield SimpleNamespace(n=0, update=lambda _: signal.raise_signal(signal.SIGINT))

    run("solve", *cargo, "--out", tmp_path, "--iterations", 5)
    before = (tmp_path / "run.json").read_bytes()
    monkeypatch.setattr("fuzzyload.solving.progress_bar", bar_at_which_ctrl_c_is_pressed)
    assert run("solve", *cargo, "--out", tmp_path, "--iterations", 1_000_000) == 130
    assert (tmp_path / "run.json").read_bytes() == before
    assert load(tmp_path / "interrupted").interrupted


@pytest.mark.parametrize(
    ("code", "unloaded"),
    [
        ("from fuzzyload.cli import main; main(['--help'])", "numba numpy pandas"),
        ("import fuzzyload.pdfa, fuzzyload.solving", "numba matplotlib highspy"),
    ],
)
def test_heavy_libraries_load_only_when_needed(code, unloaded):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-c", code], capture_output=True, text=True
    )
    loaded = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 0
    assert "fuzzyload" in loaded
    assert not loaded & set(unloaded.split())


def test_a_plan_number_off_the_front_does_not_lose_the_search(cargo, tmp_path, capsys):
    assert run("solve", *cargo, "--out", tmp_path, "--iterations", 2, "--choose", 999) == 0
    assert "no plan 999" in capsys.readouterr().err
    assert load(tmp_path).evaluations > 0


def test_solve_says_what_it_read_before_it_searches(cargo, tmp_path, capsys):
    assert run("solve", *cargo, "--out", tmp_path, "--iterations", 1) == 0
    before_search = capsys.readouterr().out.split("pdfa found")[0]
    for words in "34 kinds, 902 crates", "3 trucks", "weight in kg", "'retail price (USD/kg)'":
        assert words in before_search


def test_an_open_workbook_is_reported_before_the_search(cargo, tmp_path, capsys, hold_open):
    run("solve", *cargo, "--out", tmp_path, "--iterations", 1)
    capsys.readouterr()
    hold_open(tmp_path / "loading_list.xlsx")
    assert run("solve", *cargo, "--out", tmp_path) == 2
    said = capsys.readouterr()
    assert "close it" in said.err
    assert not said.out


def test_a_reader_that_has_left_costs_no_work(cargo, tmp_path, monkeypatch):
    """As in `fuzzyload solve ... 2>&1 | head`. The tolerance causes a warning."""
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        patch.setattr(sys, "stderr", pipe)
        flags = "--iterations", 2, "--temperature-tolerance", 2
        assert run("solve", *cargo, "--out", tmp_path, *flags) == 0
    assert load(tmp_path).evaluations > 0


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_a_full_temporary_folder_is_named(cargo, tmp_path, monkeypatch, capsys):
    (tmp_path / "sheet").symlink_to("/dev/full")
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr(
        "openpyxl.worksheet._writer.create_temporary_file", lambda: tmp_path / "sheet"
    )
    assert run("solve", *cargo, "--out", tmp_path / "out", "--iterations", 1) == 1
    gc.collect()  # the unfinished sheet complains once more
    assert f"No space left on device: '{tmp_path}'" in capsys.readouterr().err
    assert not list((tmp_path / "out").iterdir())


def test_a_flag_that_the_method_does_not_use_is_warned_of(root, tmp_path, capsys):
    files = [str(root / "data" / "cargo" / f"{table}.csv") for table in ("products", "trucks")]
    flags = ["--iterations", "1", "--max-plans", "2", "--out", str(tmp_path)]
    assert main(["solve", *files, *flags]) == 0
    assert "'pdfa' does not use max_plans, so" in capsys.readouterr().err
