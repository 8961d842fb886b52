"""Figure 1's turnable fronts."""

import json

import numpy as np
import pytest

from fuzzyload import reproduce
from fuzzyload.paper import table1
from fuzzyload.paper.reproduction import FIGURE_1
from tests.book import faults, gestures

pytestmark = pytest.mark.book
LESSON = "notebooks/10_reproduction"


def test_they_follow_figure_1_and_show_its_plans(new_tab, address, root):
    notebook = (root / f"{LESSON}.ipynb").read_text("utf-8")
    assert "fuzzyload.reproduce(seed=0" in notebook
    rerun = reproduce(FIGURE_1, reading="printed", seed=0)

    page = new_tab(address).open(f"{LESSON}.html").page
    figures = page.locator(".cell:has(img[alt^='Figure 1']) + p + .turnable-fronts figure").all()
    for figure, (instance, result) in zip(figures, rerun.fronts.items(), strict=True):
        assert figure.locator("figcaption").inner_text().startswith(f"No. {instance}:")
        *_, ours, papers = json.loads(figure.locator("script").text_content())["data"]
        for trace, plans in (ours, result.front), (papers, table1.published_plans(instance)):
            assert np.transpose([trace[axis] for axis in "xyz"]) == pytest.approx(
                plans.to_numpy(), abs=1e-4
            )


def test_all_six_turn_under_the_mouse(new_tab, address):
    tab = new_tab(address).open(f"{LESSON}.html")
    plots = tab.page.locator(".turnable-front").all()
    assert [faults.turns(plot, gestures.drag) for plot in plots] == [True] * 6
    assert faults.scrolls_the_page(plots[0], gestures.roll_the_wheel)
    assert faults.complaints(tab) == []


def test_a_finger_turns_one_sideways_and_scrolls_past_it(new_tab, address):
    tab = new_tab(address, phone=True).open(f"{LESSON}.html")
    plot = tab.page.locator(".turnable-front").first
    assert faults.turns(plot, gestures.swipe_sideways)
    assert faults.scrolls_the_page(plot, gestures.swipe_up)
    assert faults.complaints(tab) + faults.too_wide_for_a_phone(tab) == []
