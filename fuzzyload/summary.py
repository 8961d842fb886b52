"""A result in a few lines of plain text."""

import pandas as pd

from fuzzyload.deciding import Loading
from fuzzyload.result import Result

MOST_TRUCKS, MOST_PRODUCTS = 10, 3


def number(value: float) -> str:
    """
    >>> number(12345.678), number(3.14159), number(0.00042)
    ('12,346', '3.142', '0.00042')
    """
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value + 0.0:.4g}"


def _some(lines: list[str], most: int) -> list[str]:
    hidden = len(lines) - most
    return lines if hidden <= 1 else [*lines[:most], f"and {hidden:,} more"]


def _crates(table: pd.DataFrame) -> str:
    totals = table.groupby("product", sort=False)["quantity"].sum()
    listed = [
        f"{name} ({count})"
        for name, count in totals.sort_values(ascending=False, kind="stable").items()
    ]
    return (
        f"{totals.sum():,} crates: {', '.join(_some(listed, MOST_PRODUCTS))}"
        if listed
        else "nothing"
    )


def describe_search(result: Result) -> str:
    """What was found and, for the exact method, what was proven."""
    count, stopped = len(result.plans), " before it was interrupted" * result.interrupted
    lines = [f"{result.method} found {count} plan{'s' * (count > 1)}{stopped}."]
    for name, verdict in result.details.get("objectives", {}).items():
        line = f"  best {name} {number(verdict['best'])}: {verdict['status']}"
        if verdict["status"] != "optimal":
            gap = "unknown" if verdict["gap_percent"] is None else f"{verdict['gap_percent']:.2g} %"
            line += f" (bound {number(verdict['bound'])}, gap {gap})"
        lines.append(line)
    return "\n".join(lines)


def describe_gaps(result: Result) -> str:
    """How far the best value of each objective is from its bound."""
    from fuzzyload.exact.bounding import gaps  # HiGHS loads only if it is needed

    return "\n".join(
        f"  best {name} {number(best)}: within {gap:.2f} % of the linear bound {number(bound)}"
        for name, best, bound, gap in gaps(result).itertuples()
    )


def describe_plan(result: Result, chosen: Loading) -> str:
    """The chosen plan's profit, loads, leftovers and temperature risks."""
    profit, money = chosen.profit, result.problem.units.get("profit", "")
    _, shelf_life, similarity = result.front.to_numpy()[chosen.plan]
    trucks = [
        f"{truck.truck}: {truck.crates:,} crates, {truck.weight_percent:.0f} % full by weight, "
        f"{truck.volume_percent:.0f} % by volume"
        for truck in chosen.trucks.itertuples()
    ]
    return "\n".join(
        [
            f"Plan {chosen.plan}: likely profit {f'{number(profit.likely)} {money}'.strip()} "
            f"(low {number(profit.low)}, high {number(profit.high)}), "
            f"shelf life {number(shelf_life)}, similarity {number(similarity)}",
            *(f"  {line}" for line in _some(trucks, MOST_TRUCKS)),
            f"Left behind: {_crates(chosen.left_behind)}",
            f"Too warm or cold: {_crates(chosen.outside_range)}",
        ]
    )
