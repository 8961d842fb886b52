"""What is checked of a problem and its parameters together, before any work on them."""

from fuzzyload.errors import require_kind, warn
from fuzzyload.parameters import Parameters
from fuzzyload.problem import Problem, require_unedited


def check_pair(problem: Problem, parameters: Parameters) -> None:
    """Refuse what cannot be solved, and warn of parameters that are meant for other units."""
    require_kind("problem", problem, Problem, "give a result's .problem, or see read_problem")
    require_kind("parameters", parameters, Parameters)
    require_unedited(problem)
    too_large = [
        f"spare_{size} = {tau:g} is no less than a truck's max_{size} of {limits.min():g}"
        for size, tau, limits in (
            ("weight", parameters.spare_weight, problem.max_weight),
            ("volume", parameters.spare_volume, problem.max_volume),
        )
        if tau >= limits.min()
    ]
    if too_large:
        warn(
            f"{', and '.join(too_large)}, so even an empty truck counts as full and the plans may "
            "be poor. The τ of PAPER is in the paper's units: for other cargo, set "
            "spare_weight and spare_volume to 0"
        )
