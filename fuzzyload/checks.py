"""What is checked of a problem and its parameters together, before any work on them."""

import numpy as np
from numpy.typing import NDArray

from fuzzyload.errors import InputError, require_kind
from fuzzyload.parameters import PAPER, Parameters
from fuzzyload.problem import Problem, require_unedited

SLIGHT_SHARE = 0.01  # of a truck: so little spare room is no loss, whatever the unit


def check_pair(problem: Problem, parameters: Parameters) -> None:
    """Refuse what cannot be solved, and a τ that would send the trucks off half empty."""
    require_kind("problem", problem, Problem, "give a result's .problem, or see read_problem")
    require_kind("parameters", parameters, Parameters)
    require_unedited(problem)
    tau_1, tau_2 = parameters.spare_weight, parameters.spare_volume
    is_the_papers = (tau_1, tau_2) == (PAPER.spare_weight, PAPER.spare_volume)
    _check_tau("weight", tau_1, problem.weight, problem.max_weight.min(), is_the_papers)
    _check_tau("volume", tau_2, problem.volume, problem.max_volume.min(), is_the_papers)


def _check_tau(size: str, tau: float, crates: NDArray, limit: float, is_the_papers: bool) -> None:
    """In the paper, τ leaves room for one product at most. In m³ it may be most of a truck."""
    holds_several_crates = tau >= 2 * np.median(crates)
    is_for_other_units = is_the_papers and holds_several_crates and tau > SLIGHT_SHARE * limit
    if tau < limit and not is_for_other_units:
        return
    loaded = max(0, 100 * (1 - tau / limit))
    remedy = f"Give a smaller spare_{size}"
    if is_the_papers:
        remedy = "PAPER's τ is in the paper's units. For yours, leave out PAPER"
    raise InputError(
        f"with spare_{size} = {tau:g}, a truck whose max_{size} is {limit:g} would count as full "
        f"at {loaded:.0f} % of that. {remedy}"
    )
