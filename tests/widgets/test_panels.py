import html
import json

import ipywidgets as widgets
import plotly.graph_objects
import pytest

from fuzzyload import PAPER, InputError, movement, repair
from fuzzyload.analysis.market import best_plans
from fuzzyload.widgets import lesson05, lesson06, lesson07
from fuzzyload.widgets.controls import set_values, values_of
from fuzzyload.widgets.laboratory import laboratory
from fuzzyload.widgets.panel import Panel, View, menu, slider
from fuzzyload.widgets.pdfa_controls import control_for
from fuzzyload.widgets.running import RunningPanel
from fuzzyload.widgets.turnable import Scene
from fuzzyload.widgets.uploading import Upload
from fuzzyload.widgets.your_own_cargo import planner
from tests.widgets.panels import FOLLOWER, LEADER, OVERLOADED, PANELS, assert_explained


def ends(control):
    if isinstance(control, widgets.Dropdown):
        values = [option[1] if isinstance(option, tuple) else option for option in control.options]
        return values[0], values[-1]
    if isinstance(control, Upload | widgets.Text | widgets.Textarea):
        return ()
    low, high = control.min, control.max
    return ((low, low), (high, high)) if isinstance(control.value, tuple) else (low, high)


def shown(panel):
    return panel.image.value, panel.caption.value


def press_run(panel):
    panel.button.click()
    panel.wait()


def assert_works_at_both_ends(panel):
    if "iterations" in panel.settings:
        panel.settings["iterations"].value = panel.settings["iterations"].min
    assert_explained(panel)
    seen = {shown(panel)}
    for key, control in {**panel.controls, **panel.settings}.items():
        start = control.value
        for value in ends(control):
            control.value = value
            if key in panel.settings and panel.button.description:
                press_run(panel)
            assert panel.status.value == "" or "decimal mark" in panel.status.value, (key, value)
            seen.add(shown(panel))
        if key != "step" and not isinstance(control, Upload):
            with pytest.MonkeyPatch.context() as unseen:  # that view has been drawn already
                unseen.setattr(panel, "redraw", lambda: None)
                control.value = start
    assert len(seen) > 2
    assert all(image.startswith('<img alt="') for image, _ in seen) or panel.turnable


@pytest.mark.parametrize("name", PANELS)
def test_every_control_works_at_both_ends(name):
    assert_works_at_both_ends(PANELS[name]())


def test_every_control_of_the_planner_works_at_both_ends(market_files, short_walks):
    assert_works_at_both_ends(planner(*market_files))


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


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"theta_weight": 0, "theta_volume": 0}, "“θ1, cost of weight” and “θ2, cost of volume”"),
        ({"border": "growing"}, "needs “the grid thins” set to “at once”"),
    ],
)
def test_an_error_names_the_controls_and_not_pythons_names(values, words):
    controls = {name: control_for(name, "printed") for name in (*values, "thin_when")}
    panel = Panel(lambda **changes: View(None, str(PAPER.replace(**changes))), controls)
    set_values(controls, values)
    assert words in html.unescape(panel.status.value)
    assert "_" not in panel.status.value


@pytest.mark.parametrize("error", [InputError, IndexError])
@pytest.mark.parametrize("where", ["view", "prepare", "slow prepare"])
def test_a_failing_first_view_raises(error, where):
    def fail(*_):
        raise error("broken")

    with pytest.raises(error, match="broken"):
        if where == "slow prepare":
            RunningPanel(View, {}, prepare=fail, settings={}, tabs={"tab": []}, lesson=1)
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


def test_a_scene_replaces_the_last_in_one_figure():
    front = best_plans().front

    def view(plans):
        more = {"ghost": front, "ranges": {"profit": (0, 400)}} if plans < 5 else {}
        return View(None, scene=Scene(front.head(plans), **more))

    panel = Panel(view, {"plans": slider("plans", 3, 1, 14)})
    plot = panel.turnable.plot
    state = json.loads(plot.figure.value)  # all that a reloaded page is told
    ghost, shown, marks = state["data"]
    assert (len(ghost["x"]), len(shown["x"]), marks["visible"]) == (14, 3, False)
    limits = state["layout"]["scene"]["xaxis"]["range"]
    assert tuple(limits) == panel.shown.still().axes[0].get_xlim() == (0, 400)
    panel.controls["plans"].value = 9
    assert panel.shown.scene.still().html() in panel.turnable.still.value
    state = json.loads(plot.figure.value)
    assert (state["data"][0]["visible"], len(state["data"][1]["x"])) == (False, 9)
    assert "range" not in state["layout"]["scene"]["xaxis"]
    plotly.graph_objects.Figure(state["data"], state["layout"])  # it refuses unknown properties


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


def test_the_step_views_replay_the_real_functions(monkeypatch):
    assert len(lesson05.record_move(FOLLOWER, LEADER, 0)) > 8
    assert len(lesson06.record_repair(OVERLOADED)) > 2
    monkeypatch.setattr(movement, "move", lambda follower, *_: follower)
    monkeypatch.setattr(repair, "repair", lambda plan, _: plan)
    assert len(lesson05.record_move(FOLLOWER, LEADER, 0)) == 1
    assert len(lesson06.record_repair(OVERLOADED)) == 2


def test_the_laboratorys_menu_follows_its_sliders_and_the_run_before_is_a_ghost():
    panel = laboratory()
    preset = panel.children[2].children[-1]
    preset.value = 14
    assert [panel.settings[name].value for name in ("n", "m", "grid")] == [3000, 4, 4]
    panel.settings["n"].value = panel.settings["iterations"].value = 100
    assert (preset.label, panel.stale) == ("another size", True)
    panel.settings["m"].value = 1
    press_run(panel)
    assert "1 plan from" in panel.caption.value
    assert panel.shown.scene.ghost is None
    before, panel.settings["epsilon"].value = panel.shown.scene.front, 3
    press_run(panel)
    assert panel.shown.scene.ghost.equals(before)
    assert panel.prepared.result.parameters == PAPER.replace(iterations=100, epsilon=3)


def test_a_member_in_a_ring_is_no_hit_unless_all_three_objectives_agree():
    members = lesson07.best_plans().front.head(3).copy()
    members.loc[1:, "similarity"] -= 0.5
    assert "On the true front: <b>1</b>" in lesson07.growth_view([members], 0).caption
