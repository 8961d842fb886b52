"""Self-checks for electives/when_fuzziness_matters."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fuzzyload.analysis.risk import (
    DAYS,
    fuzzy_profit,
    necessity,
    possibility,
    risk_front,
    simulated_profits,
)
from fuzzyload.exact.enumeration import all_plans
from fuzzyload.examples import festival
from fuzzyload.exercises.cargoes import trying_unseen, unseen_cargoes
from fuzzyload.exercises.checking import Mistake, about, require, require_close, self_check
from fuzzyload.exercises.forms import as_number, as_plan
from fuzzyload.fuzzy import Triangle
from fuzzyload.problem import Plan, Problem

TARGETS = (150, 170, 220)


@self_check
def how_sure(possible: float, necessary: float) -> str:
    profit = Triangle(100, 180, 220)
    right = possibility(profit, 208)
    slips = {
        1 - right: "Membership falls from 1 at 180 to 0 at 220, not the reverse.",
        0: "That is its necessity. €208 is not ruled out.",
    }
    hint = "Find the membership of 208, on the right side of the triangle."
    with about("possibility_of_208"):
        require_close(possible, right, hint, slips)
    slips = {
        profit.membership(120): "That is the possibility of falling short. Take it from 1.",
        1: "That is its possibility. The plan may still earn less than €120.",
    }
    hint = "How plausible is the most plausible profit below 120? Take that from 1."
    with about("necessity_of_120"):
        require_close(necessary, necessity(profit, 120), hint, slips)
    return "Right. Possibility is read from the right side, and necessity from the left."


def _require_the_mean_of_the_worst(function: Callable[..., Any], days: Any, share: float) -> None:
    ranked = np.sort(days)
    count = round(share * len(days))
    slips = {
        ranked[-count:].mean(): "Those are the best days. The worst earn least.",
        days[:count].mean(): "Those are the first days. Sort them.",
        ranked[:count].sum(): "That is their total.",
        days.mean(): "That is the mean of all the days.",
        ranked[: len(days) // 20].mean(): "Use `share`: it is not always a twentieth.",
    }
    for edge in ranked[count - 1], ranked[count], np.quantile(days, share):
        slips[edge] = "That is where the worst days end. Take the mean of those days."
    answer = as_number(function(days.copy(), share), "What you return")
    right = ranked[:count].mean()
    hint = f"The worst {count} of these {len(days)} days earn {right:.2f} on average."
    require_close(answer, right, hint, slips)


@self_check
def worst_days(function: Callable[..., Any]) -> str:
    for problem, share in zip(unseen_cargoes(), (0.05, 0.25, 0.1), strict=True):
        days = simulated_profits(problem, 200, together=0.5).sum(axis=1)
        _require_the_mean_of_the_worst(function, days, share)
    cargo = festival()
    lines = ["Right. At the festival, the worst twentieth of days earn:"]
    plans = np.array(risk_front(cargo, 0)["plan"].tolist())
    for label, together in ("shared luck", 1), ("separate luck", 0):
        earned = plans @ simulated_profits(cargo, DAYS, together).T
        bold, *_, safe = (as_number(function(days, 0.05)) for days in earned)
        lines.append(f"  with {label + ':':14} bold €{bold:.0f}, safe €{safe:.0f}")
    return "\n".join(lines)


def _surest(function: Callable[..., Any], problem: Problem, target: float) -> Plan:
    """The function's plan, if no feasible one is surer to reach the target."""
    rivals = [fuzzy_profit(problem, plan) for plan in risk_front(problem, 0)["plan"]]
    plan = as_plan(function(problem, target), problem)
    require(problem.is_feasible(plan), "Your plan overloads a van.")
    profit = fuzzy_profit(problem, plan)
    best = max(necessity(rival, target) for rival in rivals)
    yours = necessity(profit, target)
    if yours < best - 1e-9:
        hint = "Compare the necessity of every feasible plan."
        if profit.likely == rivals[0].likely:
            hint = "Yours has the best likely profit, but a narrower triangle can be surer."
        elif profit.low == rivals[-1].low:
            hint = "Yours has the best worst case, but the likely profit counts too."
        elif not plan.any() or not problem.is_full(plan):
            hint = "Yours leaves room unused."
        raise Mistake(
            f"For €{target:g}, your plan has necessity {yours:.2f}, and "
            f"another has {best:.2f}. {hint}"
        )
    return plan


@self_check
def surest_plan(function: Callable[..., Any]) -> str:
    cargo = festival()
    lines = ["The surest plans, on new cargoes too. At the festival:"]
    for target in TARGETS:
        plan = _surest(function, festival(), target)
        sure = necessity(fuzzy_profit(cargo, plan), target)
        load = ", ".join(cargo.names[plan > 0])
        lines.append(f"  for €{target}, necessity {sure:.2f} with {load}")
    for problem in unseen_cargoes():
        loaded = all_plans(problem) > 0
        best_likely = (loaded @ problem.products["profit"].to_numpy()).max()
        with trying_unseen(problem):
            _surest(function, problem, round(0.95 * best_likely))
    return "\n".join(lines)
