"""A command or a save replaces only an earlier output of its own kind."""

import json
import shutil

import pytest

from fuzzyload import CargoWarning, InputError, load, save, solve
from fuzzyload.cli import main
from fuzzyload.cli import reproduce as reproduce_command
from fuzzyload.cli import solve as solve_command
from fuzzyload.examples import market_day
from fuzzyload.files import reproduction, runs
from fuzzyload.paper import study
from fuzzyload.plots.style import Picture

FILES = {"solve": runs.FILES, "reproduce": reproduction.FILES, "study": study.FILES}
FILES["generate"] = "products.csv", "trucks.csv"


@pytest.fixture
def run(market_files, tmp_path):
    flags = {
        "solve": [*market_files, "--iterations", 2],
        "reproduce": ["--instances", 1, "--iterations", 2],
        "study": ["--instances", 1, "--iterations", 2, "--seeds", 1],
        "generate": ["--products", 5, "--trucks", 1],
    }

    def run(command, *more):
        return main([str(word) for word in (command, *flags[command], "--out", tmp_path, *more)])

    return run


def snapshot(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def short_run(interrupted=False):
    result = solve(market_day(), iterations=2)
    result.interrupted = interrupted
    return result


@pytest.mark.parametrize(("command", "name"), [(c, name) for c in FILES for name in FILES[c]])
def test_a_file_of_ones_own_stops_a_command_before_the_search(
    command, name, run, tmp_path, capsys, monkeypatch
):
    monkeypatch.delattr("fuzzyload.solving.Run._execute")
    (tmp_path / name).write_text('{"format": 1, "mine": true}')
    before = snapshot(tmp_path)
    assert run(command) == 2
    assert name in capsys.readouterr().err
    assert snapshot(tmp_path) == before


@pytest.mark.parametrize("make", ["mkdir", "link to nothing"])
@pytest.mark.parametrize("command", FILES)
def test_so_does_a_folder_or_a_link(command, make, run, tmp_path):
    path = tmp_path / FILES[command][1]
    if make == "mkdir":
        path.mkdir()
    else:
        path.symlink_to(tmp_path / "absent")
    assert run(command) == 2
    assert list(tmp_path.iterdir()) == [path]


def test_every_command_can_be_repeated_in_one_folder(run, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    for command in [*FILES] * 2:
        assert run(command) == 0
    assert set(snapshot(tmp_path)) == {"notes.txt"}.union(*FILES.values())


@pytest.mark.parametrize(
    ("command", "name"),
    [("solve", "loading_list.xlsx"), ("reproduce", "table1.csv"), ("generate", "trucks.csv")],
)
def test_an_output_that_was_edited_is_kept_until_it_is_moved(command, name, run, tmp_path):
    run(command)
    with (tmp_path / name).open("ab") as file:
        file.write(b"my remark")
    before = snapshot(tmp_path)
    assert run(command) == 2
    assert snapshot(tmp_path) == before
    (tmp_path / name).rename(tmp_path / "kept")
    assert run(command) == 0


def test_generate_keeps_another_draw(run, tmp_path):
    run("generate")
    before = snapshot(tmp_path)
    assert run("generate", "--seed", 1) == 2
    assert snapshot(tmp_path) == before


def test_a_run_that_recorded_no_checksums_is_replaced(run, root, tmp_path):
    shutil.copytree(root / "tests" / "files" / "format-1", tmp_path, dirs_exist_ok=True)
    assert run("solve") == 0
    assert load(tmp_path).problem.n == 12


def test_a_save_in_python_keeps_a_file_of_ones_own(tmp_path):
    a_study = study.run_study(tmp_path / "study", [0], [1], iterations=1)
    for name in "plans.csv", "runs.csv":
        (tmp_path / name).write_text("mine")
    with pytest.raises(InputError, match=r"plans\.csv is in the way"):
        save(short_run(), tmp_path)
    with pytest.raises(InputError, match=r"runs\.csv is in the way"):
        a_study.save(tmp_path)
    with pytest.raises(InputError, match="interrupted"):
        a_study.add(("mine", 1, 0), short_run(interrupted=True))
    assert snapshot(tmp_path) == {"plans.csv": b"mine", "runs.csv": b"mine"}


@pytest.mark.parametrize(
    ("command", "module", "search", "aside"),
    [
        ("solve", solve_command, "solve", "run-2"),
        ("reproduce", reproduce_command, "run_experiment", "reproduction-2"),
    ],
)
def test_a_file_that_comes_during_the_search_costs_neither(
    command, module, search, aside, run, tmp_path, monkeypatch
):
    real, name = getattr(module, search), FILES[command][1]

    def search_while_a_file_comes(*arguments, **more):
        (tmp_path / name).write_text("mine")
        return real(*arguments, **more)

    monkeypatch.setattr(module, search, search_while_a_file_comes)
    assert run(command) == 0
    assert snapshot(tmp_path) == {name: b"mine"}
    assert set(snapshot(tmp_path / aside)) == set(FILES[command])


def test_an_interrupted_run_never_replaces_a_finished_one(tmp_path):
    save(short_run(interrupted=True), tmp_path)
    save(short_run(), tmp_path)
    finished = snapshot(tmp_path)
    with pytest.warns(CargoWarning, match="interrupted one is saved in .*interrupted$"):
        save(short_run(interrupted=True), tmp_path)
    save(short_run(), tmp_path / "interrupted")
    with pytest.warns(CargoWarning, match="interrupted-2$"):
        save(short_run(interrupted=True), tmp_path)
    assert snapshot(tmp_path) == finished
    assert not load(tmp_path / "interrupted").interrupted
    assert load(tmp_path / "interrupted-2").interrupted


@pytest.mark.parametrize(("command", "record"), [("solve", "run"), ("reproduce", "settings")])
def test_a_picture_that_fails_costs_only_itself(
    command, record, run, tmp_path, capsys, monkeypatch
):
    def fail(*_):
        raise RuntimeError("no such font")

    run(command)
    with monkeypatch.context() as patch:
        patch.setattr(Picture, "draw", fail)
        assert run(command, "--seed", 7) == 0
    assert "left out (RuntimeError: no such font)" in capsys.readouterr().err
    assert set(snapshot(tmp_path)) == {name for name in FILES[command] if ".png" not in name}
    assert json.loads((tmp_path / f"{record}.json").read_text())["seed"] == 7
    assert run(command) == 0
