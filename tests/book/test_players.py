"""The recorded panels, in Chromium, opened from disk."""

import base64
import io
import random
import re
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.book import faults, gestures, live
from tests.book.test_pages import NOTEBOOKS, ROOT, page_of

pytestmark = pytest.mark.book
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
# The tour's recordings are the lessons' own.
each_lesson = pytest.mark.parametrize("path", NOTEBOOKS[1:], ids=lambda path: path.stem)

MOST_LOST_TO_64_COLOURS = 48  # of 255, in any one pixel
# What each "Predict first" asks for, step by step, and words that must then show. Where the
# answer is in the picture there are none, and the live panel's picture is the only check.
PREDICTIONS = {
    "move_the_reference_point": [
        ({}, "Ahead: the middle"),
        ({"reference": "1.4"}, "Ahead: the ends"),
    ],
    "move_the_budget": [
        ({"budget": "3"}, "trade-off"),
        ({"idea": "no greedy start", "budget": "5"}, "no clear difference"),
    ],
    "load_by_hand": [({"green beans": "cold van"}, "On the front")],
    "drag_the_triangle": [
        ({"left": "30", "right": "30"}, "GMIR 60.00"),
        ({"left": "0", "right": "0"}, "GMIR 60.00"),
    ],
    "move_the_thermostat": [({}, "0.925"), ({"limits from": "3", "limits to": "10"}, "0.825")],
    "weigh_the_sizes": [
        ({"theta_volume": "0"}, ""),
        ({"theta_weight": "4", "theta_volume": "2"}, ""),
    ],
    "vary_the_start": [({"load_probability": "0.1"}, ""), ({"load_probability": "0.5"}, "")],
    "tune_the_steps": [({"gamma": "0.006"}, ""), ({"alpha": "1"}, "")],
    "step_through_a_move": [({"epsilon": "10", "seed": "2", "step": "9"}, "# line")],
    "step_through_a_repair": [({"spare_volume": "40", "step": "3"}, "# line")],
    "change_the_grid": [({"g": "4"}, "11"), ({"g": "1"}, "3")],
    "play_the_search": [({"iteration": "20"}, "On the true front")],
    "keep_some_plans": [({"last": "F"}, ""), ({"first": "C", "last": "C"}, "")],
    "planner": [({"shelf_life": "0"}, "Plan"), ({"tolerance": "2 °C at most"}, "Potatoes")],
    "whole_paper": [({"beta0": "0"}, "662"), ({"page": "Figure 1"}, "β0 = 0")],
    "laboratory": [({"n": "300"}, "1 plan from"), ({"n": "2000", "grid": "4"}, "23 plans from")],
    "price_a_day": [({"price": price}, "") for price in ("0.5", "2.4", "2.6", "6.5")],
    "imagine_studies": [
        ({"gain": "1", "seeds": "5"}, "Power 23%"),
        ({"seeds": "19"}, ""),
        ({"gain": "0.5", "seeds": "67"}, ""),
    ],
    "follow_the_title": [({}, "A stays"), ({"order": "extremes last"}, "B stays")],
    "share_the_luck": [({"together": "0"}, "197")],
}
VALUES = """player => Object.fromEntries([...player.querySelectorAll('input, select')].map(
    field => [field.name, field.ariaValueText ?? field.selectedOptions[0].text]))"""
SETTLED = """player => player.dataset.showing ===
    [...player.querySelectorAll('input, select')].map(field => field.value).join()"""


@pytest.fixture
def from_disk(new_tab, site):
    return lambda name, **how: new_tab(f"{site.as_uri()}/", **how).open(name)


def players_of(tab):
    for cell in tab.page.locator(".tag_widget").all():
        cell.evaluate("cell => cell.scrollIntoView({behavior: 'instant'})")
        expect(cell.locator(".player")).to_be_visible()
        expect(cell.locator(".fuzzyload-still")).to_be_hidden()
        yield cell.locator(".player")


def settled(player):
    """The controls' values, once the view shows them."""
    player.page.wait_for_function(SETTLED, arg=player.element_handle())
    return player.evaluate(VALUES)


def by_keyboard(player, name):
    """Move one control from its first value to its last, and yield each."""
    field, seen = player.locator(f"[name='{name}']"), []
    field.press("Home")
    while (value := settled(player)[name]) not in seen:
        seen.append(value)
        yield value
        field.press("ArrowUp" if field.get_attribute("type") else "ArrowDown")


def put(player, state):
    for name, value in state.items():
        field = player.locator(f"[name='{name}']")
        if field.get_attribute("type"):
            assert value in by_keyboard(player, name), (name, value)
        else:
            field.select_option(label=value)
    assert state.items() <= settled(player).items()


def shown(player):
    view = {p: player.locator(f".player-{p}").inner_html() for p in ("caption", "table", "details")}
    # The theme gives each block of code a tabindex, at a time of its own.
    view = {part: re.sub(r' tabindex="-?\d"', "", markup) for part, markup in view.items()}
    pictures = player.locator("img").evaluate_all("all => all.map(img => [img.src, img.alt])")
    return view | {"picture": pictures[0] if pictures else None}


def steps_of(player):
    return tuple(player.locator("[name=step]").evaluate_all("all => all.map(field => field.max)"))


@each_lesson
def test_every_control_answers_to_the_keyboard(from_disk, path):
    tab = from_disk(page_of(path))
    for player in players_of(tab):
        for name in reversed(settled(player)):  # the step first: at step 0, every seed is alike
            views = [(str(shown(player)), steps_of(player)) for _ in by_keyboard(player, name)]
            offered = player.locator(f"[name='{name}']").evaluate("f => f.length ?? +f.max + 1")
            assert len(views) == offered > 1, name
            assert len(set(views)) > 1, name
        assert faults.bad_pictures(tab) == []
    assert tab.complaints == []


def pixels(data):
    return np.asarray(Image.open(io.BytesIO(data)).convert("RGB"), dtype=int)


def expect_the_same(frame, truth, page):
    def normal(markup):
        parse = "t => Object.assign(document.createElement('div'), {innerHTML: t}).innerHTML"
        return re.sub(r'seconds"><b>[\d.]+</b><br>[\d.]+', "", page.evaluate(parse, markup))

    for part in "caption", "table", "details":
        assert normal(frame[part]) == normal(truth[part].replace(f"{ROOT}/", ""))
    assert bool(frame["picture"]) == bool(truth["picture"])
    if frame["picture"]:
        address, alt = frame["picture"]
        assert normal(f'<img alt="{alt}">')[:-1] in normal(truth["picture"])
        drawn = pixels(base64.b64decode(re.search('base64,([^"]*)', truth["picture"])[1]))
        recorded = pixels(Path(url2pathname(urlsplit(address).path)).read_bytes())
        assert np.abs(drawn - recorded).max() <= MOST_LOST_TO_64_COLOURS


@each_lesson
def test_predictions_can_be_tried_and_frames_are_the_live_panels(from_disk, root, path):
    tab, frames = from_disk(page_of(path)), {}
    for player in players_of(tab):
        name, asked = player.get_attribute("data-panel"), {}
        frames[name] = []
        for state, words in PREDICTIONS[name]:
            put(player, state)
            asked |= state
            assert asked.items() <= settled(player).items()
            expect(player.locator(".player-view")).to_contain_text(words)
            frames[name].append((settled(player), shown(player)))
        control = list(settled(player))[-1]  # and one frame that no lesson asks for
        put(player, {control: random.Random(0).choice(list(by_keyboard(player, control)))})
        frames[name].append((settled(player), shown(player)))
    truths = live.views(path, root, {name: [s for s, _ in frames[name]] for name in frames})
    for name in frames:
        for (_, frame), truth in zip(frames[name], truths[name], strict=True):
            expect_the_same(frame, truth, tab.page)


def test_a_finger_steps_and_slides_and_the_code_lights_up(from_disk):
    (player,) = players_of(from_disk("notebooks/06_repair.html", phone=True))
    player.get_by_role("button", name="Next").tap()
    assert settled(player)["step"] == "1"
    expect(player.locator(".player-details span").last).to_contain_text("# line 3")
    player.get_by_role("button", name="Back").tap()
    assert settled(player)["step"] == "0"
    box = player.locator("[name=seed]").bounding_box()
    gestures.swipe_sideways(player.page, box["x"] + 8, box["y"] + box["height"] / 2)
    assert settled(player)["seed"] != "0"


def test_play_plays_and_pauses_and_no_picture_is_ever_missing(from_disk):
    _, player, _ = players_of(from_disk("notebooks/07_adaptive_grid.html"))
    player.evaluate("""player => {
        window.ready = [];
        new MutationObserver(() => ready.push(player.querySelector('img')?.naturalWidth > 0))
            .observe(player.querySelector('.player-picture'), {childList: true});
    }""")
    player.get_by_role("button", name="Play").click()
    player.page.wait_for_function("ready.length >= 3")
    player.get_by_role("button", name="Pause").click()
    paused_at = settled(player)["iteration"]
    player.page.wait_for_timeout(1500)
    assert settled(player)["iteration"] == paused_at != "0"
    assert all(player.page.evaluate("ready"))


def test_a_control_that_must_follow_another_is_named(from_disk):
    (player,) = players_of(from_disk("notebooks/01_problem.html"))
    put(player, {"green beans": "cold van"})
    put(player, {"onions": "cold van"})
    expect(player.get_by_role("status")).to_contain_text("also set green beans to left behind")


def test_without_javascript_the_still_remains(browser, site):
    page = browser.new_page(java_script_enabled=False)
    page.goto((site / "notebooks" / "06_repair.html").as_uri())
    expect(page.locator(".tag_widget img")).to_be_visible()
    expect(page.locator(".player")).to_be_hidden()
    page.close()


@each_notebook
def test_a_page_loads_little_until_it_is_touched(new_tab, address, site, path):
    tab = new_tab(address).open(page_of(path))
    assert list(players_of(tab))
    loaded = [site / url.removeprefix(address) for url in tab.requests if "/_frames/" in url]
    assert 0 < sum(file.stat().st_size for file in loaded) < 1e6


def test_the_site_is_small_and_names_no_folder_of_the_computer_that_built_it(site):
    assert sum(file.stat().st_size for file in site.rglob("*") if file.is_file()) < 60e6
    texts = [*site.rglob("*.html"), *site.rglob("frames.js")]
    assert [file for file in texts if f"{ROOT}/" in file.read_text("utf-8")] == []
