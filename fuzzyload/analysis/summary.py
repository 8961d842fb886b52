"""A cargo and a result in a few lines of plain text."""

from dataclasses import asdict
from typing import Any

import pandas as pd

from fuzzyload.deciding.choosing import plan_taking_everything
from fuzzyload.deciding.listing import Loading, left_for_temperature
from fuzzyload.errors import Message, parts_of
from fuzzyload.problem import Problem
from fuzzyload.result import Result, describe_method
from fuzzyload.support.flags import TOLERANCE
from fuzzyload.support.messages import joined
from fuzzyload.support.schemas import MEASURES, Origin
from fuzzyload.support.wording import amount, counted, degrees, number, percent, printable

MOST_TRUCKS = 10
MOST_PRODUCTS = 3
WIDEST_TELLING_GAP = 100  # percent
# The objectives, for readers who have not met the paper.
PLAIN_NAMES = {
    "profit": "graded mean profit",
    "shelf_life": "total shelf life",
    "similarity": "temperature match",
}


def plain_name(objective: str, problem: Problem) -> str:
    """Under a rule of one's own, the profit is no graded mean."""
    if objective == "profit" and (rule := problem.rules.get("defuzzify")):
        return f"profit by {printable(rule.name)}"
    return PLAIN_NAMES[objective]


def describe_input(problem: Problem) -> str:
    """What was read, from where and in which units, and what was ignored."""
    cargo = _sizes(problem.weight.sum(), problem.volume.sum(), problem.units)
    room = _sizes(problem.max_weight.sum(), problem.max_volume.sum(), problem.units)
    products = f"{counted(len(problem.products), 'kind')}, {counted(problem.n, 'crate')}: {cargo}"
    trucks = f"{counted(problem.m, 'truck')}: room for {room}"
    lines = [
        *_table_lines("Products", products, problem.origins.get("products")),
        *_table_lines("Trucks", trucks, problem.origins.get("trucks")),
        f"Units: {_stated_units(problem.units)}",
        describe_tolerance(problem),
    ]
    return _printed(lines)


def _sizes(weight: float, volume: float, units: dict[str, str]) -> str:
    return (
        f"weight {amount(weight, units.get('weight'))}, "
        f"volume {amount(volume, units.get('volume'))}"
    )


def _table_lines(title: str, content: str, origin: Origin | None) -> list[str]:
    if origin is None:
        return [title, f"  {content}"]
    notes = [Message("  Note: ", note) for note in origin.notes]
    ignored = "; ".join(origin.ignored) or "nothing"
    return [f"{title}: {origin.label}", f"  {content}", *notes, f"  Ignored: {ignored}"]


def _stated_units(units: dict[str, str]) -> str:
    clauses = [f"{measure} in {units[measure]}" for measure in MEASURES if measure in units]
    if not clauses:
        return "none stated"
    unstated = [measure for measure in MEASURES if measure not in units]
    if unstated:
        clauses.append(f"none stated for {', '.join(unstated)}")
    return "; ".join(clauses).replace("shelf_life", "shelf life")


def describe_tolerance(problem: Problem) -> str:
    """The rule that keeps crates off trucks that would harm them."""
    if problem.temperature_tolerance is None:
        return "Temperature tolerance: none, so any crate may ride on any truck"
    allowed = degrees(problem.temperature_tolerance, problem.units.get("temperature"))
    return f"Temperature tolerance: each crate rides within {allowed} of its range"


def describe_left_for_temperature(chosen: Loading) -> str | None:
    """What the temperature tolerance keeps off the trucks, if anything."""
    left = left_for_temperature(chosen)
    return None if left.empty else printable(f"The tolerance leaves behind {_crates(left)}")


def _printed(lines: list[str]) -> str:
    """The lines as one text that is safe to print, and still knows the settings that it names."""
    safe_lines = []
    for line in lines:
        parts = [printable(part) if isinstance(part, str) else part for part in parts_of(line)]
        safe_lines.append(Message(*parts))
    return joined("\n", safe_lines)


def _some(lines: list[str], most: int) -> list[str]:
    hidden = len(lines) - most
    return lines if hidden <= 1 else [*lines[:most], f"and {hidden:,} more"]


def _crates(table: pd.DataFrame) -> str:
    totals = table.groupby("product", sort=False)["quantity"].sum()
    most_first = totals.sort_values(ascending=False, kind="stable")
    listed = [f"{name} ({count:,})" for name, count in most_first.items()]
    if not listed:
        return "nothing"
    return f"{counted(totals.sum(), 'crate')}: {', '.join(_some(listed, MOST_PRODUCTS))}"


def _best(result: Result, objective: str, value: float) -> str:
    name = plain_name(objective, result.problem)
    return f"best {name} {amount(value, result.problem.units.get(objective))}"


def describe_search(result: Result) -> str:
    """What was found and, for the exact method, what was proven."""
    stopped = " before it was interrupted" if result.interrupted else ""
    lines = [f"{describe_method(result)} found {counted(len(result.plans), 'plan')}{stopped}."]
    for name, verdict in result.details.get("objectives", {}).items():
        line = f"  {_best(result, name, verdict['best'])}: {verdict['status']}"
        if verdict["status"] != "optimal":
            gap = "unknown" if verdict["gap_percent"] is None else f"{verdict['gap_percent']:.2g} %"
            line += f" (bound {number(verdict['bound'])}, gap {gap})"
        lines.append(line)
    return "\n".join(lines)


def describe_gaps(result: Result) -> str:
    """How far the best value of each objective is from its bound."""
    from fuzzyload.exact.bounding import gaps  # HiGHS loads only if it is needed

    lines = []
    for name, best, bound, gap in gaps(result).itertuples():
        if gap <= WIDEST_TELLING_GAP:
            verdict = f"within {gap:.2f} % of the bound {number(bound)}"
        else:
            verdict = f"the bound, {number(bound)}, is too far off to tell how good that is"
        lines.append(f"  {_best(result, name, best)}: {verdict}")
    return "\n".join(lines)


def describe_profit(result: Result, chosen: Loading) -> str:
    """The figure that the front holds, which is the sum of the crates' defuzzified profits."""
    profit = result.scores["profit"].iloc[chosen.plan]
    return f"{plain_name('profit', result.problem)} {amount(profit, chosen.units.get('profit'))}"


def describe_worst_miss(chosen: Loading) -> str | None:
    """The crate that rides farthest outside its temperature range, if any does."""
    if chosen.outside_range.empty:
        return None
    worst = chosen.outside_range.nlargest(1, "degrees_outside").iloc[0]
    actual = chosen.trucks.loc[chosen.trucks["truck"] == worst["truck"], "temperature"].iloc[0]
    unit = chosen.units.get("temperature")
    return printable(
        f"{worst['product']}, {describe_miss(worst, actual, unit)} on {worst['truck']} "
        f"(at {degrees(actual, unit)}, should be {describe_range(worst, unit)})"
    )


def describe_miss(line: Any, actual: float, unit: str | None) -> str:
    """How far a row of `Loading.crates` is from its range, on a truck at `actual` degrees."""
    if not line.degrees_outside:
        return ""
    side = "cold" if actual < line.temp_min else "warm"
    return f"{degrees(line.degrees_outside, unit)} too {side}"


def describe_range(line: Any, unit: str | None) -> str:
    """The temperatures that a row of `Loading.crates` should be kept at."""
    low, high = degrees(line.temp_min, unit), degrees(line.temp_max, unit)
    if low == high:
        return high
    low_without_unit = low.split()[0].rstrip("°")
    return f"{low_without_unit} to {high}"


def describe_plan(result: Result, chosen: Loading) -> str:
    """The chosen plan's profit, loads, leftovers and temperature risks."""
    profit = chosen.profit
    loaded = chosen.trucks["crates"].sum()
    _, shelf_life, similarity = result.scores.to_numpy()[chosen.plan]
    spread = ", ".join(f"{end} {number(value)}" for end, value in asdict(profit).items())
    uncertain = f" ({spread})" if profit.low < profit.high else ""
    own_similarity = result.problem.rules.get("similarity")
    yardstick = f" by {own_similarity.name}" if own_similarity else f" of at most {loaded:,}"
    trucks = [
        f"{truck.truck}: {counted(truck.crates, 'crate')}, "
        f"{percent(truck.weight_percent)} full by weight, {percent(truck.volume_percent)} by volume"
        for truck in chosen.trucks.to_records()
    ]
    lines = [
        f"Plan {chosen.plan}: {describe_profit(result, chosen)}{uncertain}",
        f"  {PLAIN_NAMES['shelf_life']} {amount(shelf_life, chosen.units.get('shelf_life'))}, "
        f"{PLAIN_NAMES['similarity']} {number(similarity)}{yardstick}",
        *(f"  {line}" for line in _some(trucks, MOST_TRUCKS)),
        f"Left behind: {_crates(chosen.left_behind)}",
        *_fuller_plan(result, chosen),
        f"Too warm or cold: {_crates(chosen.outside_range)}",
    ]
    if worst := describe_worst_miss(chosen):
        lines.append(f"  Worst: {worst}")
    lines.append(describe_tolerance(result.problem))
    if left := describe_left_for_temperature(chosen):
        lines += [f"  {left}", Message("  To change it, use ", TOLERANCE, ".")]
    elif worst and result.problem.temperature_tolerance is None:
        lines.append(Message("  To set one, use ", TOLERANCE, "."))
    return _printed(lines)


def _fuller_plan(result: Result, chosen: Loading) -> list[str]:
    """A line that names a plan which takes everything, if the chosen one does not."""
    whole = plan_taking_everything(result)
    if whole is None:
        return []
    taken = result.plans[whole] > 0
    if taken.sum() == chosen.trucks["crates"].sum():
        return []
    if taken.all():
        return [f"  Plan {whole} leaves nothing behind."]
    return [f"  Plan {whole} leaves only what no truck may take."]
