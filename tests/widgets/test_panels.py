import html
import io
from datetime import datetime

import ipywidgets as widgets
import pytest
from openpyxl import load_workbook

from fuzzyload import InputError, movement, repair
from fuzzyload.widgets import lesson05, lesson06, lesson09
from fuzzyload.widgets.listing import HIGHLIGHT, highlighted
from fuzzyload.widgets.panel import Panel, View, slider
from tests.widgets.panels import CARGO, FOLLOWER, LEADER, OVERLOADED, PANELS


def ends(control):
    if isinstance(control, widgets.Dropdown):
        values = [option[1] if isinstance(option, tuple) else option for option in control.options]
        return values[0], values[-1]
    if isinstance(control, widgets.FileUpload):
        return ()
    low, high = control.min, control.max
    return ((low, low), (high, high)) if isinstance(control.value, tuple) else (low, high)


def shown(panel):
    return bytes(panel.image.value), panel.caption.value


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
                panel.button.click()
            assert panel.status.value == "" or "decimal mark" in panel.status.value, (key, value)
            seen.add(shown(panel))
        if key != "step" and not isinstance(control, widgets.FileUpload):
            control.value = start
    assert len(seen) > 2
    assert all(image.startswith(b"\x89PNG") for image, _ in seen)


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
    ("function", "action", "line"),
    [
        (movement.attract, "unload", "# line 13"),
        (movement.attract, "load", "# line 15"),
        (movement.attract, "switch", "# line 17"),
        (movement.mutate, "mutate", "# line 21"),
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
        panel.settings["products"].value = (file | {"content": memoryview(text.encode())},)
        panel.button.click()

    panel = lesson09.planner(*CARGO, folder=tmp_path)
    (save,) = [b for b in panel.children[1].children if isinstance(b, widgets.Button)]
    header = "name;profit;weight;volume;shelf_life;temp_min;temp_max\n"
    upload(header + "figs;1,5;;2;3;0;1")
    assert "mine.csv, row 2" in panel.status.value
    save.click()
    assert not list(tmp_path.iterdir())

    upload(header + "<b>figs</b>;1,5;4;2;3;30;31")
    assert "&lt;b&gt;figs" in panel.caption.value
    assert "<b>figs" not in panel.caption.value + panel.details.value
    save.click()
    book = load_workbook(io.BytesIO((tmp_path / "loading_list.xlsx").read_bytes()))
    assert book["Loading list"]["B2"].value == "<b>figs</b>"
