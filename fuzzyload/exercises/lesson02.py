"""Self-checks for 02_gmir."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fuzzyload.exact.enumeration import all_plans
from fuzzyload.examples import festival
from fuzzyload.exercises.cargoes import unseen_cargoes
from fuzzyload.exercises.checking import Mistake, about, require, require_close, self_check
from fuzzyload.exercises.forms import as_number, quoted
from fuzzyload.fuzzy import Triangle, gmir

CORNERS = ["profit_low", "profit", "profit_high"]
HEIGHT = 0.25


@self_check
def figs(left_end: float, crisp: float) -> str:
    profit = Triangle(30, 50, 58)
    slips = {
        profit.cut(1 - HEIGHT)[0]: f"That is the cut at 0.75. At h = 0 it starts at {profit.low}.",
        profit.cut(HEIGHT)[1]: "That is where the cut ends.",
    }
    hint = f"Go a quarter of the way from {profit.low} to {profit.likely}."
    with about("cut_begins"):
        require_close(left_end, profit.cut(HEIGHT)[0], hint, slips)
    slips = {
        profit.centroid: "That is the centroid. The GMIR moves half as far from the peak.",
        2 * profit.likely - profit.gmir: "Check the signs: Δl pulls down and Δr pulls up.",
    }
    hint = f"Δl is {profit.likely} − {profit.low} and Δr is {profit.high} − {profit.likely}."
    with about("crisp_profit"):
        require_close(crisp, profit.gmir, f"{hint} Now use Eq. 9.", slips)
    return "Right. The longer left side pulls the GMIR two euros below the likely value."


@self_check
def weighted_by_h_squared(formula: Any) -> str:
    import sympy

    try:
        expression = sympy.sympify(formula, strict=True).doit()
    except sympy.SympifyError:
        raise Mistake(f"Give a sympy expression, not {quoted(formula)}.") from None
    symbols = {str(symbol): symbol for symbol in expression.free_symbols}
    require("h" not in symbols, "h is still there: integrate it from 0 to 1.")
    require(
        set(symbols) == {"p", "Delta_l", "Delta_r"},
        f"The formula needs the symbols p, left and right, and no others. Yours is {formula}.",
    )
    for p, left, right in (30, 24, 0), (50, 0, 48), (70, 12, 36), (90, 40, 4):
        values = {symbols["p"]: p, symbols["Delta_l"]: left, symbols["Delta_r"]: right}
        lean = right - left
        answer = p + lean / 8
        slips = {
            p + lean / 6: "That is the GMIR. Weight by h**2 above and below.",
            p + lean / 4: "That weights all cuts alike. Weight by h**2 above and below.",
            p - lean / 8: "Check the signs: Δl pulls down and Δr pulls up.",
            answer / 3: "Divide by the integral of the weights.",
            answer * 2 / 3: "The weights below the line are h**2 as well.",
        }
        hint = f"For p = {p}, Δl = {left} and Δr = {right}, it should be {answer:g}."
        try:
            require_close(expression.subs(values), answer, hint, slips)
        except Mistake as mistake:
            raise Mistake(f"The check put numbers into your formula. {mistake}") from None
    return "Right. The more the top counts, the less the ends matter: a sixth has become an eighth."


@self_check
def cautious_at_the_festival(function: Callable[..., Any]) -> str:
    """Require a cautious rule, and show the cargo's best plan under it and under the GMIR."""
    cargo = festival()

    def value_of(*triangle: float) -> float:
        return as_number(function(*triangle), "What you return")

    for problem in cargo, *unseen_cargoes():
        for triangle in problem.products[CORNERS].to_numpy().tolist():
            value = value_of(*triangle)
            case = "For ({:g}, {:g}, {:g}) you give {:g}".format(*triangle, value)
            require(value >= triangle[0] - 1e-9, f"{case}, below the worst case.")
            require(value < gmir(*triangle) - 1e-9, f"{case}: not below the GMIR.")
    require_close(value_of(5, 5, 5), 5, "A triangle with no width gives its own value, here 5.")
    corners = cargo.products[CORNERS].to_numpy()
    loaded = all_plans(cargo) > 0
    lines = ["A cautious rule. The race, for the most profitable plan under each:"]
    for name, rule in ("yours", value_of), ("GMIR", gmir):
        profits = [rule(*triangle) for triangle in corners.tolist()]
        best = loaded[np.argmax(loaded @ profits)]
        low, likely, high = corners[best].sum(axis=0)
        lines.append(
            f"  {name:6} earns ({low:g}, {likely:g}, {high:g}) with {', '.join(cargo.names[best])}"
        )
    return "\n".join(lines)
