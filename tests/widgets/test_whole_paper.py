"""Notebook 10's panel, on short runs."""

import dataclasses
import json
import re
import shlex
import sys
import threading
from typing import Literal, get_args, get_origin

import ipywidgets as widgets
import numpy as np
import pandas as pd
import pytest

import fuzzyload
from fuzzyload import Parameters, reproduce, solve
from fuzzyload.cli import main
from fuzzyload.paper import table1
from fuzzyload.paper.experiment import Experiment, usual_settings
from fuzzyload.plots.paper import figure1
from fuzzyload.widgets.controls import set_values, values_of
from fuzzyload.widgets.laboratory import laboratory
from fuzzyload.widgets.lesson10 import whole_paper
from fuzzyload.widgets.whole_paper import TABS
from fuzzyload.widgets.whole_paper_view import PAGES, Reruns, paper_view
from tests.widgets.panels import assert_explained


@pytest.fixture(scope="module")
def opening():
    return reproduce([1, 3], reading="printed", iterations=100, seed=2, cube_keeps="random")


@pytest.fixture
def panel(opening, tmp_path):
    return whole_paper(opening, tmp_path / "from panel")


def press(panel, button=None, **settings):
    set_values(panel.settings, settings)
    (button or panel.button).click()
    panel.wait()


def test_it_opens_on_the_given_run_and_computes_nothing(opening, monkeypatch):
    monkeypatch.delattr("fuzzyload.widgets.whole_paper.run_experiment")
    panel = whole_paper(opening)
    assert panel.prepared.finished is opening
    assert not panel.stale
    assert "seed 2, with Max_it = 100, cube_keeps = random" in panel.caption.value
    assert "A short run" in panel.caption.value
    assert sorted(sum(TABS.values(), ("rows",))) == sorted(panel.settings)
    assert_explained(panel)


def test_it_opens_on_three_parameters_and_a_tab_shows_the_others(panel):
    _, titles, page, *_ = panel.children
    assert page.children == tuple(panel.settings[name] for name in ("beta0", "gamma", "epsilon"))
    titles.value = "Repair"
    assert page.children[0] is panel.settings["theta_weight"]


def test_a_menu_offers_every_choice_that_python_has(panel):
    for field in dataclasses.fields(Parameters):
        if field.type is bool or get_origin(field.type) is Literal:
            offered = {value for _, value in panel.settings[field.name].options}
            assert offered == set(get_args(field.type) or (True, False))


def test_a_second_save_replaces_nothing_and_a_stale_run_is_not_saved(panel, tmp_path):
    def files():
        return {path: path.read_bytes() for path in tmp_path.glob("*/*")}

    (tmp_path / "from panel").mkdir()
    (tmp_path / "from panel" / "table1.csv").write_text("an earlier save")
    before = files()
    press(panel, rows="1")
    press(panel, panel.save_button, epsilon=3)
    assert ("Not saved" in panel.status.value, files()) == (True, before)
    press(panel, panel.save_button, epsilon=10)
    panel.controls["page"].value = PAGES[1]
    assert "from panel-2" in panel.status.value
    assert len(files()) == 6
    assert before.items() < files().items()
    panel.settings["epsilon"].value = 3
    assert (panel.status.value, panel.stale) == ("", True)


def test_on_colab_it_runs_in_the_clicks_handler_and_has_no_stop(opening, monkeypatch):
    monkeypatch.setitem(sys.modules, "google.colab", object())
    panel, threads = whole_paper(opening), set()
    for part in panel.image, panel.bar:
        part.observe(lambda _: threads.add(threading.current_thread()), "value")
    panel.settings["rows"].value = "1"
    panel.button.click()
    assert (list(panel.prepared.finished.results), threads) == ([1], {threading.current_thread()})
    actions = panel.children[3].children
    assert (panel.button in actions, panel.stop_button in actions) == (True, False)


@pytest.mark.parametrize("inches", [3, 4])
def test_the_legend_of_a_single_row_is_not_cut(opening, inches):
    one = {1: opening.results[1]}
    figure = figure1(one, one, inches)
    figure.png()
    (legend,) = figure.legends
    assert len(legend.texts) == 3
    assert 0 <= legend.get_window_extent().x0 < legend.get_window_extent().x1 <= figure.bbox.width


def test_figure_1_draws_the_two_grids_of_a_size_on_the_same_axes_and_cuts_off_no_plan(opening):
    results = reproduce([1, 2, 5], iterations=1).fronts
    figure = figure1(results, opening.results)
    first, second, other = (np.reshape(axes.get_w_lims(), (3, 2)) for axes in figure.axes)
    assert first.tolist() == second.tolist() != other.tolist()
    for points in results[2].scores, opening.results[1].scores, table1.published_plans(2):
        assert ((first[:, 0] < points) & (points < first[:, 1])).all(axis=None)


def test_figure_1_draws_every_row_or_names_it(opening):
    assert list(opening.fronts) == [1, 3]
    eight = dataclasses.replace(opening, results=dict.fromkeys(range(1, 9), opening.results[1]))
    assert list(eight.fronts) == [1, 2, 3, 4, 5, 6]
    view = paper_view(Reruns(opening.experiment, eight.results, eight, None), "Figure 1")
    assert "Not drawn:</b> No. 7-8" in view.caption


@pytest.mark.parametrize(
    ("rows", "counts"), [([1], ["1", "1"]), ([1, 5], ["1", "1"]), ([5], ["1"])]
)
def test_the_run_before_is_scored_on_the_same_rows(opening, rows, counts):
    same = dict.fromkeys(rows, opening.results[1])
    caption = paper_view(Reruns(opening.experiment, same, None, opening), PAGES[0]).caption
    _, *scores, sizes = (re.findall("<td>(.*)</td>", line) for line in caption.split("<tr>"))
    assert sizes == counts
    assert ("RMS on all 2 rows" in caption) == (len(rows) == 2)
    assert len(counts) == 1 or all(line[-2] == line[-1] for line in scores)


def test_a_run_that_the_controls_cannot_hold_is_marked_stale():
    panel = whole_paper(reproduce([1], iterations=100, gamma=5))
    assert "γ = 5" in panel.caption.value
    assert "Stale" in panel.stale_notice.value


def test_run_rebuilds_every_page_row_by_row_beside_the_run_before(panel, opening):
    rows_shown = []
    panel.image.observe(lambda _: rows_shown.append(len(panel.prepared.rows)), "value")
    pages = set()
    for page in PAGES:
        panel.controls["page"].value = page
        pages.add(panel.image.value)
    rows_shown.clear()
    press(panel, gamma=0.01, rows="1,3,5")
    assert rows_shown[0] == 0
    assert rows_shown == sorted(rows_shown)
    for page in PAGES:
        panel.controls["page"].value = page
        assert panel.image.value not in pages
        pages.add(panel.image.value)
    assert panel.prepared.before is opening
    this, before = panel.caption.value.split("Before:")
    assert "γ = 0.01" in this
    assert "γ" not in before
    again = eval(panel.prepared.experiment.call(), {"fuzzyload": fuzzyload})
    assert again.table.drop(columns="seconds").equals(
        panel.prepared.finished.table.drop(columns="seconds")
    )


def test_the_baseline_outlasts_a_second_run_of_the_same_settings(panel, opening):
    for rows in "1", "1", "3":
        press(panel, beta0=0, rows=rows)
        assert panel.prepared.before is opening


def test_figure_2_draws_the_same_row_of_the_run_before_or_says_that_there_is_none(panel):
    panel.controls["page"].value = "Figure 2"
    press(panel, beta0=0, rows="1")
    (legend,) = panel.shown.picture.legends
    assert "the run before" in [text.get_text() for text in legend.texts]
    press(panel, rows="2")
    assert "the run before, which has no row 2" in panel.caption.value


def test_the_best_values_are_in_the_tables_own_percent(opening):
    rows = {1: opening.results[1]}
    caption = paper_view(Reruns(opening.experiment, rows, None, None), PAGES[0]).caption
    ours, papers = rows[1].best["shelf_life"], table1.published().loc[1, "fs_shelf_life"]
    assert ours > 1.3 * papers  # where a percentage and a logarithm are far apart
    assert f"<td>{100 * (ours / papers - 1):.1f}</td>" in caption


def test_a_run_that_loads_nothing_has_no_infinite_score(panel):
    press(panel, rows="1", refill=False, load_probability=0, epsilon=0, inclusive_loops=False)
    assert panel.status.value == ""
    assert "<td>none</td>" in panel.caption.value
    assert "inf" not in panel.caption.value


def test_save_writes_what_the_command_on_show_writes(panel, tmp_path):
    press(panel, rows="1", epsilon=3)
    press(panel, panel.save_button)
    command = panel.prepared.experiment.command(shlex.quote(str(tmp_path / "from command")))
    assert "--set epsilon=3" in panel.details.value
    assert main(shlex.split(command)[1:]) == 0
    saved, written = (sorted((tmp_path / f"from {who}").iterdir()) for who in ("panel", "command"))
    assert len(saved) == 5
    for mine, theirs in zip(saved, written, strict=True):
        assert mine.name == theirs.name
        if mine.suffix == ".csv":
            first, second = (pd.read_csv(path).drop(columns="seconds") for path in (mine, theirs))
            assert first.equals(second)
        elif mine.suffix == ".json":
            first, second = (json.loads(path.read_bytes()) for path in (mine, theirs))
            del first["files_sha256"], second["files_sha256"]  # the tables hold their seconds
            assert first == second
        elif mine.suffix != ".html":
            assert mine.read_bytes() == theirs.read_bytes()


def test_stop_keeps_the_finished_rows_and_names_the_rest(panel, tmp_path, monkeypatch):
    monkeypatch.setattr("fuzzyload.support.pool.usable_cores", lambda: 1)
    panel.image.observe(lambda _: panel.prepared.rows and panel.stop_button.click(), "value")
    press(panel, rows="1-14", iterations=1000)
    missing = panel.prepared.finished.missing
    assert 1 in panel.prepared.rows
    assert sorted([*panel.prepared.rows, *missing]) == list(range(1, 15))
    assert not any(row.interrupted for row in panel.prepared.rows.values())
    assert "Stopped, without rows 2" in panel.caption.value
    press(panel, panel.save_button)
    assert json.loads((tmp_path / "from panel" / "settings.json").read_text())["missing"] == missing


def test_running_the_cell_again_stops_the_old_panels_run(panel):
    set_values(panel.settings, {"rows": "1-14", "iterations": 20_000})
    panel.button.click()
    assert not whole_paper(reproduce([1], iterations=100, seed=117)).stale
    panel.wait()
    assert panel.prepared.finished.missing


def test_a_run_stopped_at_once_saves_nothing_and_is_not_the_run_before(panel, opening, tmp_path):
    panel.image.observe(lambda _: panel.stop_button.click(), "value")
    press(panel, iterations=20_000)
    for page in PAGES:
        panel.controls["page"].value = page
        assert panel.status.value == ""
    press(panel, panel.save_button)
    assert "Not saved" in panel.status.value
    assert not list(tmp_path.iterdir())
    press(panel)
    assert panel.prepared.before is opening


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"rows": "one"}, "such as"),
        ({"rows": "1-141"}, "“rows of Table 1” has &#x27;1-141&#x27;"),
        ({"border": "growing"}, "never end"),
    ],
)
def test_bad_settings_are_named_and_the_result_stays(panel, opening, settings, named):
    press(panel, **settings)
    assert named in panel.status.value
    assert "Traceback" not in panel.status.value
    assert (panel.prepared.finished, panel.button.disabled) == (opening, False)


def test_every_control_runs_at_both_ends(panel):
    set_values(panel.settings, {"rows": "1", "thin_when": "at_once"})
    for end in 0, -1:
        for name, control in panel.settings.items():
            if isinstance(control, widgets.Dropdown):
                control.index = range(len(control.options))[end]
            elif name not in ("rows", "iterations"):
                control.value = (control.min, control.max)[end]
        press(panel, theta_volume=1)
        assert (panel.status.value, list(panel.prepared.rows)) == ("", [1])


def test_the_reading_sets_its_choices_and_one_button_restores_the_paper(panel):
    set_values(panel.settings, {"gamma": 0.02, "grid": 7, "reading": "first"})
    now = values_of(panel.settings)
    assert (now["border"], now["integers"], now["gamma"]) == ("growing", False, 0.02)
    assert now["cube_keeps"] == "random"
    panel.restore_button.click()
    asked = {"reading": "first", "rows": "1,3", "seed": 2}
    assert values_of(panel.settings) == asked | usual_settings("first")


@pytest.mark.slow
def test_the_predictions_come_true():
    def best_is(reading, **changes):
        run = Experiment([1], 0, reading, changes).run(1)
        return round(solve(run.problem, run.parameters).best["shelf_life"])

    assert (best_is("printed"), best_is("printed", epsilon=0)) == (787, 737)
    assert best_is("first", epsilon=0) == pytest.approx(1400, abs=60)
    small = laboratory()
    press(small, n=300)
    assert small.prepared.result.plans.tolist() == [[1] * 300]


def test_run_keeps_the_operators_of_the_run_that_it_opened_on():
    def stay(follower, leader, search):
        return follower

    panel = whole_paper(reproduce([1], reading="printed", iterations=0, move=stay))
    panel.settings["iterations"].min = 0
    press(panel, iterations=1, start_size=2)
    assert "stay" in str(panel.prepared.rows[1].details["operators"])
