import html
import io
from datetime import datetime

import ipywidgets as widgets
import pytest
from openpyxl import load_workbook

from fuzzyload import InputError, movement, repair
from fuzzyload.analysis.market import CARGO as MARKET
from fuzzyload.analysis.market import best_plans
from fuzzyload.legacy.widgets_listing import highlighted
from fuzzyload.widgets import lesson05, lesson06, lesson07, lesson09, lesson10
from fuzzyload.widgets.controls import uploaded_file, values_of
from fuzzyload.widgets.listing import HIGHLIGHT
from fuzzyload.widgets.panel import Panel, View, menu, slider
from fuzzyload.widgets.running import RunningPanel
from fuzzyload.widgets.turnable import Scene
from tests.widgets.panels import CARGO, FOLLOWER, LEADER, OVERLOADED, PANELS

IPYWIDGETS_7 = widgets.__version__.startswith("7.")


def ends(control):
    if isinstance(control, widgets.Dropdown):
        values = [option[1] if isinstance(option, tuple) else option for option in control.options]
        return values[0], values[-1]
    if isinstance(control, widgets.FileUpload | widgets.Text):
        return ()
    low, high = control.min, control.max
    return ((low, low), (high, high)) if isinstance(control.value, tuple) else (low, high)


def shown(panel):
    return panel.image.value, panel.caption.value


def press_run(panel):
    panel.button.click()
    if isinstance(panel, RunningPanel):
        panel.wait()


@pytest.mark.parametrize("name", PANELS)
def test_every_control_works_at_both_ends(name):
    panel = PANELS[name]()
    if "iterations" in panel.settings:
        panel.settings["iterations"].value = panel.settings["iterations"].min
    seen = {shown(panel)}
    for key, control in {**panel.controls, **panel.settings}.items():
        start = control.value
        for value in ends(control):
            control.value = value
            if key in panel.settings and panel.button.description:
                press_run(panel)
            assert panel.status.value == "" or "decimal mark" in panel.status.value, (key, value)
            seen.add(shown(panel))
        if key != "step" and not isinstance(control, widgets.FileUpload):
            control.value = start
    assert len(seen) > 2
    assert all(image.startswith('<img alt="') for image, _ in seen) or panel.turnable


@pytest.mark.parametrize(
    ("error", "words"), [(InputError("<too big>"), "&lt;too big&gt;"), (KeyError(), "Traceback")]
)
def test_an_error_is_shown_and_then_cleared(error, words):
    def view(x):
        if x:
            raise error
        return View(None, "fine")

    panel = Panel(view, {"x": slider("x", 0, 0, 1)})
    panel.controls["x"].value = 1
    assert words in panel.status.value
    panel.controls["x"].value = 0
    assert (panel.status.value, panel.caption.value) == ("", "fine")


@pytest.mark.parametrize("error", [InputError, IndexError])
@pytest.mark.parametrize("where", ["view", "prepare", "slow prepare"])
def test_a_failing_first_view_raises(error, where):
    def fail(*_):
        raise error("broken")

    with pytest.raises(error, match="broken"):
        if where == "slow prepare":
            RunningPanel(View, {}, prepare=fail, settings={}, tabs={"tab": []})
        else:
            Panel(fail, {}) if where == "view" else Panel(View, {}, prepare=fail)


def test_no_result_is_called_stale_while_the_next_is_being_made():
    x, notices = slider("x", 1, 0, 9), []

    def prepare(x):
        notices.append(x > 1 and panel.stale_notice.value)
        return "fine"

    panel = Panel(lambda y: View(None, y), {}, prepare=prepare, settings={"x": x}, button="Run")
    x.value = 2
    panel.button.click()
    assert notices == [False, ""]


def test_a_result_is_stale_until_it_is_rerun_or_its_settings_come_back():
    x = slider("x", 1, 0, 9)
    panel = Panel(
        lambda y: View(None, y), {}, prepare=lambda x: str(x), settings={"x": x}, button="Run"
    )
    x.value = 2
    assert (panel.stale, panel.caption.value) == (True, "1")
    assert "Press Run" in panel.stale_notice.value
    x.value = 1
    assert (panel.stale, panel.stale_notice.value) == (False, "")
    x.value = 3
    panel.button.click()
    assert (panel.stale, panel.stale_notice.value, panel.caption.value) == (False, "", "3")


def test_a_menu_shows_an_option_whose_value_is_none():
    choice = menu("limit", [("any", None), ("two", 2)])
    assert choice.label == "any"
    choice.value = 2
    choice.index = 0
    assert (choice.label, values_of({"limit": choice})) == ("any", {"limit": None})


def test_an_upload_is_read_in_the_form_of_ipywidgets_7():
    file = uploaded_file({"mine.csv": {"metadata": {"name": "mine.csv"}, "content": b"figs"}})
    assert (file.name, file.read()) == ("mine.csv", b"figs")


def test_a_scene_replaces_the_last_in_one_figure():
    front = best_plans().front

    def view(plans):
        more = {"ghost": front, "ranges": {"profit": (0, 400)}} if plans < 5 else {}
        return View(None, scene=Scene(front.head(plans), **more))

    panel = Panel(view, {"plans": slider("plans", 3, 1, 14)})
    figure = panel.turnable.figure
    assert [(trace.visible, len(trace.x)) for trace in figure.data[:2]] == [(True, 14), (True, 3)]
    assert figure.layout.scene.xaxis.range == panel.shown.still().axes[0].get_xlim() == (0, 400)
    panel.controls["plans"].value = 9
    assert (figure.data[0].visible, len(figure.data[1].x)) == (False, 9)
    assert figure.layout.scene.xaxis.autorange


def test_a_panel_is_displayed_with_a_still(monkeypatch):
    outputs = []
    monkeypatch.setattr("fuzzyload.widgets.panel.display", lambda it, **_: outputs.append(it))
    panel = Panel(lambda: View(None, "Fourteen plans", scene=Scene(best_plans().front)), {})
    panel._ipython_display_()
    live, note, still = outputs
    assert live["application/vnd.jupyter.widget-view+json"]["model_id"] == panel.model_id
    assert note["text/html"].endswith("Fourteen plans")
    png, about = still._repr_png_()
    assert (png[:4], about["alt"]) == (b"\x89PNG", "the front in three dimensions")


@pytest.mark.parametrize(
    ("function", "action", "line"),
    [
        (movement.copy_choices, "unload", "# line 13"),
        (movement.copy_choices, "load", "# line 15"),
        (movement.copy_choices, "switch", "# line 17"),
        (movement.scatter, "mutate", "# line 21"),
        (repair.unload, "remove", "# line 3"),
        (repair.refill, "refill", "# line 8"),
        (repair.refill, "stop", "# line 10"),
    ],
)
def test_the_acting_line_is_highlighted(function, action, line):
    marked = [text for text in highlighted(action, function).splitlines() if HIGHLIGHT in text]
    assert line in html.unescape("".join(marked))
    assert "".join(marked).count("search.note") == 1


def test_the_step_views_replay_the_real_functions(monkeypatch):
    assert len(lesson05.record_move(FOLLOWER, LEADER, 0)) > 8
    assert len(lesson06.record_repair(OVERLOADED)) > 2
    monkeypatch.setattr(movement, "move", lambda follower, *_: follower)
    monkeypatch.setattr(repair, "repair", lambda plan, _: plan)
    assert len(lesson05.record_move(FOLLOWER, LEADER, 0)) == 1
    assert len(lesson06.record_repair(OVERLOADED)) == 2


def test_the_planner_takes_an_upload_and_saves_its_list(tmp_path):
    def upload(text):
        file = {"name": "mine.csv", "type": "", "size": 0, "last_modified": datetime.now()}
        file["content"] = memoryview(text.encode())
        value = {"mine.csv": file} if IPYWIDGETS_7 else (file,)
        panel.settings["products"].set_trait("value", value)
        panel.button.click()

    panel = lesson09.planner(*CARGO, folder=tmp_path)
    save = panel.save_button
    header = "name;profit;weight;volume;shelf_life;temp_min;temp_max\n"
    upload(header + "figs;1,5;;2;3;0;1")
    assert "mine.csv, row 2" in panel.status.value
    save.click()
    assert not list(tmp_path.iterdir())

    upload(header + "<b>figs</b>;1,5;4;2;3;30;31")
    assert "&lt;b&gt;figs" in panel.details.value
    assert "<b>figs" not in panel.caption.value + panel.details.value
    panel.settings["tolerance"].value = 2
    save.click()
    assert "Not saved" in panel.status.value
    assert not list(tmp_path.iterdir())

    panel.settings["tolerance"].value = None
    save.click()
    book = load_workbook(io.BytesIO((tmp_path / "loading_list.xlsx").read_bytes()))
    assert book["Loading list"]["B2"].value == "<b>figs</b>"


def test_the_planner_saves_the_plan_that_was_clicked(tmp_path):
    files = tmp_path / "products.csv", tmp_path / "trucks.csv"
    for table, path in zip((MARKET.products, MARKET.trucks), files, strict=True):
        table.to_csv(path, index=False)
    panel = lesson09.planner(*files, folder=tmp_path / "out")
    panel.weights["profit"].value = panel.weights["similarity"].value = 0
    assert panel.plan.value == panel.prepared.result.front["shelf_life"].idxmin() != 0
    panel.shown.scene.on_click(0)
    assert "Plan 0: Ip 349 (likely profit 351)" in panel.caption.value
    panel.save_button.click()
    sheet = load_workbook(tmp_path / "out" / "loading_list.xlsx")["Loading list"]
    loaded = MARKET.names[panel.prepared.result.plans[0] > 0]
    assert {cell.value for cell in sheet["B"]} & set(MARKET.names) == set(loaded)


def test_the_laboratorys_menu_follows_its_sliders_and_the_run_before_is_a_ghost():
    panel = lesson10.laboratory("printed")
    preset = panel.children[1].children[0].children[0].children[0].children[1]
    preset.value = 14
    assert [panel.settings[name].value for name in ("n", "m", "grid")] == [3000, 4, 4]
    panel.settings["n"].value = panel.settings["iterations"].value = 100
    assert (preset.label, panel.stale) == ("not in Table 1", True)
    panel.settings["m"].value = 1
    press_run(panel)
    assert "1 plan from" in panel.caption.value
    assert panel.shown.scene.ghost is None
    before, panel.settings["reading"].value = panel.shown.scene.front, "first"
    press_run(panel)
    assert panel.shown.scene.ghost is before
    assert panel.prepared.result.parameters.border == "growing"


def test_a_member_in_a_ring_is_no_hit_unless_all_three_objectives_agree():
    members = lesson07.best_plans().front.head(3).copy()
    members.loc[1:, "similarity"] -= 0.5
    assert "On the true front: <b>1</b>" in lesson07.growth_view([members], 0).caption
