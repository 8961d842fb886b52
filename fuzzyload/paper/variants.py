"""The versions of the algorithm that a study can compare. Each changes one decision."""

from typing import Any

from fuzzyload.paper.instances import INSTANCES, generate
from fuzzyload.parameters import PAPER
from fuzzyload.solving import Run

BASELINE = "baseline"

# Other ways to read the paper.
READINGS: dict[str, dict[str, Any]] = {
    "fixed_border_late_grid": {"border": "fixed", "thin_when": "after_sweep"},
    "fixed_border": {"border": "fixed"},
    "random_member": {"cube_keeps": "random"},
    "load_probability_0.6": {"load_probability": 0.6},
    "start_size_50": {"start_size": 50},
    "inclusive_loops": {"inclusive_loops": True},
    "r_squared": {"distance_power": 2},
    "accept_equal": {"accept_equal": True},
    "never_alone": {"mutate_alone": False},
    "no_top_up": {"top_up": False},
    # Eq. 13 with m_iter read as Max_it, a constant.
    "constant_mutation": {"alpha": 1, "epsilon": PAPER.epsilon * PAPER.alpha**PAPER.iterations},
    "integer_data": {},
}
# The four improvements that the paper claims, switched off in turn.
ABLATIONS: dict[str, dict[str, Any]] = {
    "no_greedy_start": {"start": "random"},
    "no_attraction": {"beta0": 0},
    "no_refill": {"refill": False},
    "no_grid": {"thinning": "random"},
}
VARIANTS = {BASELINE: {}, **READINGS, **ABLATIONS}


def run_for(variant: str, instance: int, seed: int, iterations: int) -> Run:
    """One run of a study. The seed draws the products as well as the search."""
    row = INSTANCES[instance]
    problem = generate(row.products, row.trucks, seed=seed, integers=variant == "integer_data")
    return Run(problem, row.parameters.replace(iterations=iterations, **VARIANTS[variant]), seed)
