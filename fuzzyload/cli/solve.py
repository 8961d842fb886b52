"""`fuzzyload solve`"""

from argparse import Namespace
from collections.abc import Iterable
from typing import Any

from fuzzyload.analysis.summary import describe_gaps, describe_input, describe_plan, describe_search
from fuzzyload.deciding.choosing import Preference, weights_for
from fuzzyload.deciding.listing import loading
from fuzzyload.errors import InputError, warn
from fuzzyload.files import runs
from fuzzyload.files.reading import read_problem
from fuzzyload.paper.readings import READINGS
from fuzzyload.parameters import Parameters
from fuzzyload.solving import solve
from fuzzyload.support.outputs import FileInTheWay
from fuzzyload.support.staging import check_closed, settle

PDFA_FLAGS = ("iterations", "grid", "theta_weight", "theta_volume")
PARAMETER_FLAGS = (*PDFA_FLAGS, "max_plans", "time_limit", "spare_weight", "spare_volume")


def run(arguments: Namespace) -> None:
    method = _method(arguments)
    changes = _given(arguments, PARAMETER_FLAGS)
    parameters = _parameters(arguments.reading or "printed").replace(**changes)
    preference = _preference(arguments.choose)
    folder = arguments.out
    settle(arguments.products.parent)  # `generate` may have written the inputs
    problem = read_problem(
        arguments.products,
        arguments.trucks,
        temperature_tolerance=arguments.temperature_tolerance,
        decimal=arguments.decimal,
        encoding=arguments.encoding,
        columns=arguments.column,
        hidden_rows=arguments.hidden_rows,
    )
    runs.check_destination(folder, problem)
    check_closed(folder / name for name in runs.FILES)
    print(f"{describe_input(problem)}\n", flush=True)
    # The changes are given again, so that `solve` warns of one that the method does not use.
    result = solve(
        problem, parameters, method=method, seed=arguments.seed, progress=True, **changes
    )

    if isinstance(preference, int) and preference >= len(result.plans):
        warn(f"there is no plan {preference}, so the usual choice is listed")
        preference = "everything"
    chosen = loading(result, preference)
    try:
        folder = runs.save_loading(result, chosen, folder)
    except FileInTheWay as error:  # it came during the search, which must not be lost
        folder = runs.save_aside(result, chosen, folder, error.obstacle)

    print(describe_search(result), flush=True)
    if arguments.gaps and not result.interrupted:
        print(describe_gaps(result))
    written = [name for name in runs.FILES if (folder / name).exists()]
    print(f"\n{describe_plan(result, chosen)}\n\nWrote {', '.join(written)} to {folder}")
    if result.interrupted:
        raise KeyboardInterrupt


def _given(arguments: Namespace, names: Iterable[str]) -> dict[str, Any]:
    """The flags that the user typed."""
    values = {name: getattr(arguments, name) for name in names}
    return {name: value for name, value in values.items() if value is not None}


def _method(arguments: Namespace) -> str:
    if arguments.method:
        return arguments.method
    return "pdfa" if _given(arguments, ("reading", *PDFA_FLAGS)) else "hybrid"


def _parameters(reading: str) -> Parameters:
    """The paper's loop. Its θ and τ suit only its own units, so they are left out."""
    paper = READINGS[reading].parameters
    return paper.replace(theta_weight=None, theta_volume=None, spare_weight=0, spare_volume=0)


def _preference(text: str | None) -> Preference:
    """Checked before the search, so that a slip costs no waiting."""
    if text is None:  # leaving a crate lowers Is, but nobody wants that if all of them fit
        return "everything"
    if text.isdecimal():
        return int(text)
    preference = _weights(text) if "," in text else text
    weights_for(preference)  # only for its checks
    return preference


def _weights(text: str) -> list[float]:
    try:
        return [float(part) for part in text.split(",")]
    except ValueError:
        raise InputError(f"weights must be three numbers such as 2,1,1, not {text!r}") from None
