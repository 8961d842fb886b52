"""The states in which each panel is recorded, by the function that makes it.

A state gives some controls a value, and the others keep their first. Whatever a "Predict first"
asks for must be here. Each frame adds about a fifth of a second to a first build.
"""

import itertools
from collections.abc import Iterable
from typing import Any, NamedTuple

from fuzzyload.examples import market_day

State = dict[str, Any]


class Listed(NamedTuple):
    states: list[State]
    through: str = ""  # a control whose every value is recorded, in each state
    note: str = ""  # for the reader: how the book's panel falls short of the notebook's


def every(**values: Iterable[Any]) -> list[State]:
    """All combinations."""
    return [dict(zip(values, row, strict=True)) for row in itertools.product(*values.values())]


def each(**values: Iterable[Any]) -> list[State]:
    """One change at a time."""
    return [{name: value} for name in values for value in values[name]]


SEEDS = range(3)
SOME_ROWS = "1,3,5,11"  # the first, and the top half of Figure 1, at a fifth of the table's cost
ONE_CHANGE = each(beta0=[0], gamma=[0.001, 0.03], epsilon=[3])
THETAS = every(theta_weight=[0, 1, 2, 4], theta_volume=[0, 1, 2, 4])

LISTED = {
    "load_by_hand": Listed(
        each(**dict.fromkeys(market_day().names, range(3))),
        note="Here you can move one crate at a time.",
    ),
    "drag_the_triangle": Listed(
        every(likely=[50, 60], h=[0, 0.5, 0.8], left=[0, 18, 30], right=[0, 6, 30])
    ),
    "move_the_thermostat": Listed(
        every(temperature=[-2, 0, 3, 5, 6.5, 8, 10, 12], limits=[(5, 8), (3, 8), (5, 10), (3, 10)])
    ),
    "weigh_the_sizes": Listed([state for state in THETAS if any(state.values())]),
    "vary_the_start": Listed(every(load_probability=[0.1, 0.3, 0.5, 0.7, 0.9, 1], seed=SEEDS)),
    "tune_the_steps": Listed(
        every(
            beta0=[0.5, 1], alpha=[0.999, 0.9998, 1], gamma=[0.0015, 0.003, 0.006], epsilon=[5, 10]
        )
    ),
    "step_through_a_move": Listed(every(seed=SEEDS, epsilon=[3, 10]), through="step"),
    "step_through_a_repair": Listed(
        every(spare_weight=[0, 20], spare_volume=[0, 40], seed=range(2)), through="step"
    ),
    "change_the_grid": Listed(each(g=range(1, 5))),
    "play_the_search": Listed(every(seed=[0, 3]), through="iteration"),
    "keep_some_plans": Listed(every(first="ABCDEFG", last="ABCDEFG")),
    "move_the_reference_point": Listed(each(reference=[tenths / 10 for tenths in range(10, 21)])),
    "move_the_budget": Listed(
        each(idea=["no grid", "no greedy start", "no attraction", "no refill"]), through="budget"
    ),
    "planner": Listed(
        every(tolerance=["3 °C", "2 °C"], profit=[0, 5], shelf_life=[0, 5], similarity=[0, 5]),
        note="Here it plans the example cargo, and the front is a picture: the weights pick the "
        "plan. Uploading and saving need the notebook.",
    ),
    "whole_paper": Listed(
        [{"rows": SOME_ROWS} | change for change in ONE_CHANGE],
        through="page",
        note="The runs were made when the book was built. "
        "Changed settings were run on four rows, and their figures show those. Our times "
        "include any waiting on the busy computer that built the book.",
    ),
    "laboratory": Listed(
        [*every(n=[300, 1000, 2000, 4000], m=[1, 2]), {"grid": 4}],
        note="Here the front is a picture.",
    ),
    "price_a_day": Listed(each(price=[0, 0.4, 0.5, 1, 1.5, 2, 2.4, 2.5, 2.6, 3, 4, 5, 6.5, 7, 10])),
    "imagine_studies": Listed(every(seeds=[5, 10, 18, 19, 40, 66, 67], gain=[0, 0.5, 1, 2])),
    "follow_the_title": Listed(each(order=["extremes_last", "age"])),
    "share_the_luck": Listed(every(together=[0, 0.2, 0.5, 0.8, 1], target=[100, 150, 200])),
}
