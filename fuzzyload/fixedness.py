"""A problem is fixed once it is made. These checks refuse a change that no method would follow."""

from collections.abc import Mapping
from typing import Any

from fuzzyload.errors import InputError
from fuzzyload.rules import ARGUMENTS
from fuzzyload.support import schemas
from fuzzyload.support.edits import edited_columns, fingerprint

Problem = Any  # the class itself imports this module

# A problem's ticks are worked out from these once, so a later edit would not reach them.
# With each goes the argument of `replace` that does change it.
_FIXED = {
    **dict.fromkeys(("n", "kind", "names", "profit", "shelf_life"), "products"),
    **dict.fromkeys(("weight", "volume", "temp_min", "temp_max", "span"), "products"),
    **dict.fromkeys(("m", "max_weight", "max_volume", "temperature"), "trucks"),
    "similarity": "similarity",
    "temperature_tolerance": "temperature_tolerance",
}
# The compiled methods read a problem's arrays, and would never call another version of these.
_FINAL = ("objectives", "brightness", "spare", "is_feasible", "is_full")
_HOW_TO_CHANGE_THE_MODEL = (
    "Give Problem or replace a rule of your own, as defuzzify= or similarity=. "
    "Each objective stays a sum over the loaded products"
)


def fingerprints_of(problem: Problem) -> dict[str, object]:
    return {name: fingerprint(getattr(problem, name)) for name in _FIXED}


def require_no_override(subclass: type, base: type) -> None:
    for name in (*_FINAL, "_objectives", *ARGUMENTS):
        if getattr(subclass, name, None) is not getattr(base, name, None):
            raise InputError(
                f"{subclass.__name__} has its own {name}, which no method would follow. "
                f"{_HOW_TO_CHANGE_THE_MODEL}"
            )


def require_unedited(problem: Problem, *, tables: bool = True) -> None:
    """Refuse a problem that shows other values than it would work with."""
    refuse_edits_that_would_be_lost(problem, changes={})
    edited = _edited_tables(problem) if tables else []
    if _was_edited(problem, "temperature_tolerance"):
        edited.append("temperature_tolerance")
    # Every method reads `allowed` itself, so a product may be kept off one more truck.
    lifts_a_bar = (problem.allowed & problem._barred).any()
    all_may_stay_behind = problem.allowed[:, 0].all()
    if lifts_a_bar or not all_may_stay_behind:
        edited.append("allowed")
    if edited:
        raise InputError(
            f"problem.{edited[0]} was edited, but a problem keeps the values that it was made "
            "with. `problem = problem.replace()` makes a new one from its tables and tolerance as "
            "they are now. To keep both, change a copy, as in "
            "`problem.replace(trucks=problem.trucks.assign(max_weight=500))`"
        )


def refuse_edits_that_would_be_lost(problem: Problem, changes: Mapping[str, Any]) -> None:
    """`replace` takes up an edit of a table or of the tolerance, and no other."""
    for name in (*_FINAL, "defuzzify"):
        if name in vars(problem) and name not in changes:
            raise InputError(
                f"problem.{name} was set, which no method would follow. {_HOW_TO_CHANGE_THE_MODEL}"
            )
    for name, argument in _FIXED.items():
        if name == "temperature_tolerance" or not _was_edited(problem, name):
            continue
        ways = [argument, "defuzzify"] if name in schemas.TRIANGLES else [argument]
        if not any(way in changes for way in ways):
            remedies = [_remedy(way) for way in ways]
            raise InputError(
                f"problem.{name} was edited, but a problem keeps the values that it was made "
                f"with. Give problem.replace {' or '.join(remedies)}"
            )


def _remedy(argument: str) -> str:
    if argument in ARGUMENTS:
        return f"a function of ({', '.join(ARGUMENTS[argument])}) as {argument}="
    return f"a changed table as {argument}="


def _was_edited(problem: Problem, name: str) -> bool:
    return fingerprint(getattr(problem, name)) != problem._fingerprints[name]


def _edited_tables(problem: Problem) -> list[str]:
    edited = []
    for title, original in ("products", problem._products), ("trucks", problem._trucks):
        if title in vars(problem):  # or else nobody has asked for it yet
            columns = edited_columns(vars(problem)[title], original)
            edited += [f"{title}[{column!r}]" for column in columns]
    if edited == ["trucks['name']"]:  # nothing is worked out from these, so sound ones may change
        schemas.checked(problem.trucks[list(schemas.TRUCKS.required)], schemas.TRUCKS)
        return []
    return edited
