"""Answers to the exercises of lesson 2."""

from decimal import Decimal

import numpy as np
import sympy

from fuzzyload.fuzzy import gmir

h, p, left, right = sympy.symbols("h p Delta_l Delta_r")
MIDPOINT = p + (1 - h) * (right - left) / 2

RIGHT = {
    "figs": [(35, 48), (Decimal(35), sympy.Rational(288, 6))],
    "weighted_by_h_squared": [
        (p + 0.125 * (right - left),),
        (3 * sympy.Integral(h**2 * MIDPOINT, (h, 0, 1)),),
    ],
    "cautious_at_the_festival": [
        (lambda low, likely, high: low,),
        (lambda low, likely, high: np.array((2 * low + likely) / 3),),
    ],
}
WRONG = {
    "figs": [((45, 48), "0.75"), ((56, 48), "ends"), ((35, 46), "centroid"), ((35, 52), "signs")],
    "weighted_by_h_squared": [
        ((p + (right - left) / 6,), "That is the GMIR"),
        ((8 + (right - left) / 8,), "needs the symbols"),
        ((sympy.integrate(h**2 * MIDPOINT, (h, 0, 1)),), "Divide by"),
        ((h**2 * MIDPOINT,), "h is still there"),
    ],
    "cautious_at_the_festival": [
        ((lambda low, likely, high: likely,), "not below the GMIR"),
        ((lambda low, likely, high: low - 1,), "below the worst case"),
        ((lambda low, likely, high: gmir(low, likely, high) - 0.5,), "no width"),
    ],
}
SOLUTION_PRINTS = {
    "cautious_at_the_festival": [
        "yours  earns (116, 242, 368) with onions, apples, raspberries, strawberries, cherries",
        "GMIR   earns (68, 256, 444) with raspberries, strawberries, cherries, figs, peaches",
    ]
}
