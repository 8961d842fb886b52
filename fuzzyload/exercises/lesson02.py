"""Self-checks for 02_gmir."""

from collections.abc import Callable
from typing import Any

from fuzzyload.exact.enumeration import all_plans
from fuzzyload.exercises.checking import require, require_close, self_check
from fuzzyload.fuzzy import Triangle, gmir
from fuzzyload.widgets.market import CARGO

CHERRIES = Triangle(60, 72, 90)


@self_check
def cherries(left_end: float, crisp: float) -> str:
    slips = {CHERRIES.cut(0.75)[0]: "That is the cut at 0.75. At h = 0 the cut starts at 60."}
    require_close(left_end, CHERRIES.cut(0.25)[0], "Go a quarter of the way from 60 to 72.", slips)
    slips = {
        CHERRIES.centroid: "That is the centroid. The GMIR counts the likely value four times.",
        2 * CHERRIES.likely - CHERRIES.gmir: "Check the signs: Δl pulls down and Δr pulls up.",
    }
    require_close(crisp, CHERRIES.gmir, "Δl is 72 − 60 and Δr is 90 − 72. Now use Eq. 9.", slips)
    return "Right. The longer right side pulls the GMIR one euro above the likely value."


@self_check
def weighted_by_h_squared(formula: Any) -> str:
    import sympy

    expression = sympy.sympify(formula)
    require(
        "h" not in map(str, expression.free_symbols), "h is still there: integrate it from 0 to 1."
    )
    for p, left, right in (8, 0, 0), (8, 4, 0), (8, 0, 4):
        values = {"p": p, "Delta_l": left, "Delta_r": right}
        got = float(
            expression.subs({symbol: values[str(symbol)] for symbol in expression.free_symbols})
        )
        hint = (
            "Weight by h**2 above and below."
            if left or right
            else "Divide by the integral of the weights."
        )
        require_close(got, p + (right - left) / 8, f"That is your value for {values}. {hint}")
    return "Right. The more the top counts, the less the ends matter: a sixth has become an eighth."


@self_check
def cautious(function: Callable[..., Any]) -> str:
    corners = CARGO.products[["profit_low", "profit", "profit_high"]].to_numpy()
    require_close(
        function(5, 5, 5), 5, "A triangle with no width should give its own value, here 5."
    )
    for triangle in corners.tolist():
        value = function(*triangle)
        require(value >= triangle[0], f"For {triangle} you give {value:g}, below the worst case.")
        require(value < gmir(*triangle), f"For {triangle} you give {value:g}: not below the GMIR.")
    loaded, lines = all_plans(CARGO) > 0, []
    for name, rule in ("yours", function), ("GMIR", gmir):
        best = loaded[(loaded @ [rule(*triangle) for triangle in corners.tolist()]).argmax()]
        low, likely, high = corners[best].sum(axis=0)
        lines.append(
            f"  {name:6} earns ({low:g}, {likely:g}, {high:g}) with {', '.join(CARGO.names[best])}"
        )
    return "\n".join(
        ["A cautious rule. The race, for the most profitable plan under each:", *lines]
    )
