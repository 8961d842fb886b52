"""A control for each setting of PDFA, for the laboratory and the panel that reruns the paper."""

from typing import Any

from fuzzyload.paper.experiment import usual_settings
from fuzzyload.widgets.controls import menu, slider
from fuzzyload.widgets.labels import LABELS

RANGES: dict[str, tuple[float, ...]] = {
    "iterations": (100, 20_000, 100),
    "beta0": (0, 2, 0.05),
    "gamma": (0, 0.03, 0.0001),
    "alpha": (0.999, 1, 0.0001),
    "epsilon": (0, 100),
    "max_pop": (1, 200),
    "theta_weight": (0, 10, 0.5),
    "theta_volume": (0, 10, 0.5),
    "spare_weight": (0, 100),
    "spare_volume": (0, 100),
    "load_probability": (0, 1, 0.05),
    "start_size": (1, 100),
}
YES_OR_NO = {True: "yes", False: "no"}
CHOICES: dict[str, dict[Any, str]] = {
    "grid": {None: "each row's own"} | {g: str(g) for g in range(1, 11)},
    "border": {"growing": "takes in newcomers", "fixed": "stays put", "shrinking": "draws nearer"},
    "thin_when": {"at_once": "at once", "after_sweep": "after the sweep"},
    "inclusive_loops": {True: "δ1 + 1 and δ2 + 1", False: "δ1 and δ2"},
    "archive_order": {
        "age": "oldest first",
        "extremes_first": "extremes first",
        "extremes_last": "extremes last",
    },
    "grid_box": {"tight": "no margin", "padded": "a margin"},
    "start": {
        "greedy": "truck after truck",
        "drawn_trucks": "on drawn trucks",
        "random": "at random",
    },
    "integers": {True: "whole numbers", False: "with decimals"},
    "cube_keeps": {"oldest": "its first member", "random": "a random one"},
    "distance_power": {1: "r", 2: "r²"},
    "thinning": {"grid": "by the grid", "random": "at random"},
    **dict.fromkeys(("accept_equal", "mutate_alone", "top_up", "refill"), YES_OR_NO),
}
REPAIR = ("theta_weight", "theta_volume", "spare_weight", "spare_volume")


def control_for(name: str, reading: str = "printed") -> Any:
    """It starts at the reading's value. A menu's tooltip also has its choices' Python values."""
    value = usual_settings(reading)[name]
    label = LABELS[name]
    if name in RANGES:
        return slider(label, value, *RANGES[name])
    options = [(text, choice) for choice, text in CHOICES[name].items()]
    if name == "grid":
        return menu(label, options)
    in_python = f"{name} = {' or '.join(map(repr, CHOICES[name]))}"
    return menu(label._replace(name=in_python), options, value=value)
