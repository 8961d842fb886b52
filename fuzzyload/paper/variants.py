"""The versions of a reading that a study can compare. Each changes one decision."""

from typing import Any

from fuzzyload.paper.experiment import Experiment
from fuzzyload.parameters import PAPER
from fuzzyload.solving import Run

Changes = dict[str, Any]  # fields of `Parameters`, and `integers` for `generate`

BASELINE = "baseline"

# Other answers to what the paper leaves open.
ALTERNATIVES: dict[str, Changes] = {
    "fixed_border_late_grid": {"border": "fixed", "thin_when": "after_sweep"},
    "fixed_border": {"border": "fixed", "thin_when": "at_once"},
    "random_member": {"cube_keeps": "random"},
    "load_probability_0.6": {"load_probability": 0.6},
    "start_size_50": {"start_size": 50},
    "r_squared": {"distance_power": 2},
    "accept_equal": {"accept_equal": True},
    "never_alone": {"mutate_alone": False},
    "no_top_up": {"top_up": False},
    # Eq. 13 with m_iter read as Max_it, a constant.
    "constant_mutation": {"alpha": 1, "epsilon": PAPER.epsilon * PAPER.alpha**PAPER.iterations},
}
# Alternatives that are worth running on one reading only.
ALTERNATIVES_TO: dict[str, dict[str, Changes]] = {
    "first": {"inclusive_loops": {"inclusive_loops": True}, "integer_data": {"integers": True}},
    "printed": {
        "growing_border": {"border": "growing", "thin_when": "at_once"},
        "exclusive_loops": {"inclusive_loops": False},
        "order_by_age": {"archive_order": "age"},
        "extremes_last": {"archive_order": "extremes_last"},
        "extremes_last_random_member": {"archive_order": "extremes_last", "cube_keeps": "random"},
        "tight_box": {"grid_box": "tight"},
        "trucks_in_turn": {"start": "greedy"},
        "real_data": {"integers": False},
    },
}
# The four improvements that the paper claims, switched off in turn.
ABLATIONS: dict[str, Changes] = {
    "no_greedy_start": {"start": "random"},
    "no_attraction": {"beta0": 0},
    "no_refill": {"refill": False},
    "no_grid": {"thinning": "random"},
}


def variants_of(reading: str) -> dict[str, Changes]:
    """What `--variants all` runs."""
    return {BASELINE: {}, **ALTERNATIVES, **ALTERNATIVES_TO[reading], **ABLATIONS}


VARIANTS = variants_of("first") | variants_of("printed")


def run_for(variant: str, instance: int, seed: int, iterations: int, reading: str) -> Run:
    """One run of a study. The seed draws the products as well as the search."""
    changes = VARIANTS[variant] | {"iterations": iterations}
    return Experiment([instance], seed, reading, changes).run(instance)
