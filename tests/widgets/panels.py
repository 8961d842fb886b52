"""Every widget of the course, as the notebooks make it."""

import re
from functools import partial
from pathlib import Path

from fuzzyload.examples import festival
from fuzzyload.widgets import (
    integer_programs,
    laboratory,
    lesson01,
    lesson02,
    lesson03,
    lesson04,
    lesson05,
    lesson06,
    lesson07,
    lesson08,
    lesson09,
    luck,
    when_fuzziness_matters,
    which_program,
)
from fuzzyload.widgets.controls import label_of
from tests.course.lessons import functions_of

CARGO = [Path(__file__).parents[2] / "data" / "cargo" / f"{t}.csv" for t in ("products", "trucks")]
LEADER, FOLLOWER = [1, 1, 0, 1, 0, 0, 0, 0, 1, 2, 2, 2], [2, 0, 2, 0, 2, 0, 0, 0, 0, 0, 1, 1]
OVERLOADED = [1, 1, 0, 1, 0, 1, 0, 0, 2, 0, 2, 0]

PANELS = {
    "01 load by hand": partial(lesson01.load_by_hand, LEADER),
    "02 triangle": lesson02.drag_the_triangle,
    "03 thermostat": lesson03.move_the_thermostat,
    "04 theta": lesson04.weigh_the_sizes,
    "04 probability": lesson04.vary_the_start,
    "05 step sizes": lesson05.tune_the_steps,
    "05 one move": lambda: lesson05.step_through_a_move(
        FOLLOWER, LEADER, functions_of("05").plain_move
    ),
    "06 one repair": lambda: lesson06.step_through_a_repair(
        OVERLOADED, functions_of("06").plain_repair
    ),
    "07 grid": lesson07.change_the_grid,
    "07 growth": lesson07.play_the_search,
    "08 hypervolume": lesson08.keep_some_plans,
    "08 reference point": lesson08.move_the_reference_point,
    "09 budget": lesson09.move_the_budget,
    "07 laboratory": laboratory.laboratory,
    "integer programs": partial(integer_programs.price_a_day, [(0, 0), (336, 42), (349, 44)]),
    "luck": partial(luck.imagine_studies, 1.4),
    "which program": which_program.follow_the_title,
    "when fuzziness matters": partial(
        when_fuzziness_matters.share_the_luck, festival(), {"bold": [0] * 5 + [1] * 5}
    ),
}


def assert_explained(panel):
    """Each input has a label that is no Python name, and a tooltip with that name and a lesson."""
    for name, control in panel.inputs.items():
        tooltip = control.tooltip if control.has_trait("tooltip") else control.description_tooltip
        assert re.fullmatch(r"[A-Z].+\.\nIn Python: .+\nExplained in .+", tooltip), name
        assert re.fullmatch(r"[^_<]{4,}", label_of(control)), name
