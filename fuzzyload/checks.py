"""What is checked of a problem and its parameters together, before any work on them."""

import numpy as np
from numpy.typing import NDArray

from fuzzyload.errors import InputError, require_kind, warn
from fuzzyload.fixedness import require_unedited
from fuzzyload.parameters import PAPER, Parameters
from fuzzyload.problem import Problem

IN_UNITS = ("theta_weight", "theta_volume", "spare_weight", "spare_volume")
SLIGHT_SHARE = 0.01  # of a truck: so little spare room is no loss, whatever the unit
GRAVE_SHARE = 1 / 3  # nobody means to send a truck off with so much room


def check_pair(problem: Problem, parameters: Parameters) -> None:
    """Refuse what cannot be solved, and a τ that would send the trucks off with much room."""
    require_kind("problem", problem, Problem, "give a result's .problem, or see read_problem")
    require_kind("parameters", parameters, Parameters)
    require_unedited(problem)
    _check_tau("weight", parameters, problem.weight, problem.max_weight.min())
    _check_tau("volume", parameters, problem.volume, problem.max_volume.min())


def _check_tau(size: str, parameters: Parameters, crates: NDArray, limit: float) -> None:
    """In the paper, τ leaves room for one product at most. In m³ it may be most of a truck."""
    name = f"spare_{size}"
    tau = getattr(parameters, name)
    share = tau / limit
    fact = (
        f"with {name} = {tau:g}, a truck whose max_{size} is {limit:g} counts as full "
        f"at {max(0, 100 * (1 - share)):.0f} % of that"
    )
    holds_several_crates = tau >= 2 * np.median(crates)
    if _came_with_paper(name, parameters) and (holds_several_crates or share >= 1):
        advice = f"{fact}. That τ is in the paper's units. Leave out PAPER, or give {name}=0"
        if share >= GRAVE_SHARE:
            raise InputError(advice)
        if share > SLIGHT_SHARE:
            warn(advice)
    elif share >= 1:
        raise InputError(f"{fact}. Give a smaller {name}")


def _came_with_paper(name: str, parameters: Parameters) -> bool:
    """A τ of 9 on its own is the user's choice. Beside another of the paper's values, it is not."""
    as_in_paper = [own for own in IN_UNITS if getattr(parameters, own) == getattr(PAPER, own)]
    return name in as_in_paper and len(as_in_paper) > 1
