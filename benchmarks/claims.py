"""Our own claims that one method is better, each kept as a comparison that `load` opens.

python -m benchmarks.claims [--out DIR] [CLAIM ...]
"""

import argparse
import math
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.nsga2 import POPULATION, Evolution
from benchmarks.operators import uniform_crossover
from benchmarks.rivals import lessons_moead, manuals_nsga2
from fuzzyload import Parameters, Problem, Result, compare, save, solve
from fuzzyload.comparing.comparison import Comparison
from fuzzyload.comparing.folders import FOR_A_REPORT
from fuzzyload.movement import scatter
from fuzzyload.problem import Plan
from fuzzyload.search import Search

ROWS = (1, 13)  # one truck and four


def three_mutations(plan: Plan, search: Search) -> Plan:
    """Unlike the paper's mutation, it never fades."""
    return scatter(plan, 3, search)


def nsga2_in_prt_order(
    problem: Problem, seed: int, children: int, parameters: Parameters
) -> Result:
    """The speed benchmark's. It has three mutations too, and cuts its parents in PRT order."""
    rival = Evolution(problem, parameters, seed, "two-point")
    while rival.children < children:
        rival.algorithm.n_offsprings = min(POPULATION, children - rival.children)
        rival.next_generation()
    return rival.result()


def ten_hybrid_plans(problem: Problem, seed: int, _: int, parameters: Parameters) -> Result:
    """It takes no budget. With ten plans it has fewer than PDFA."""
    return solve(problem, parameters, method="hybrid", seed=seed, max_plans=10)


class Claim(NamedTuple):
    contenders: dict[str, Any]
    seeds: int = 5
    children: Any = "full"
    with_curves: bool = False


SWITCHED_OFF = {
    "no greedy start": {"start": "random"},
    "no attraction": {"beta0": 0},
    "no refill": {"refill": False},
    "no grid": {"thinning": "random"},
}
SETTINGS = {
    "larger archive": {"max_pop": 100},
    "less mutation": {"epsilon": 3},
    "finer grid": {"grid": 4},
}
MOEAD = {"MOEA/D": lessons_moead()}
NSGA2 = {"NSGA-II": manuals_nsga2()}
OTHER_NSGA2 = {
    "NSGA-II, three mutations": partial(manuals_nsga2(), mutation=three_mutations),
    "NSGA-II, PRT order": nsga2_in_prt_order,
}
# By the name of its folder.
CLAIMS = {
    "ablation-full": Claim(SWITCHED_OFF, seeds=10, with_curves=True),
    "settings-full": Claim(SETTINGS, seeds=10, with_curves=True),
    "crossover-full": Claim({"crossover": {"move": uniform_crossover}}),
    "moead-100000": Claim(MOEAD, children=100_000),
    "moead-full": Claim(MOEAD),
    "nsga2-100000": Claim(NSGA2 | OTHER_NSGA2, children=100_000),
    "nsga2-full": Claim(NSGA2),
    "hybrid-full": Claim({"hybrid, ten plans": ten_hybrid_plans}),
}


def weigh(claim: Claim, folder: Path) -> None:
    found = compare(claim.contenders, ROWS, range(claim.seeds), claim.children)
    print(f"\n{folder.name}\n{found}", flush=True)
    untimed = Comparison(
        found.runs.assign(seconds=math.nan),  # so that every rerun writes the same tables
        found.scales,
        claim.children,
        fronts=found.fronts,
        notes=found._evidence.notes,
        curves=found.curves if claim.with_curves else None,
    )
    save(untimed, folder)
    for name in FOR_A_REPORT:  # `load` and `save` can make these again
        (folder / name).unlink(missing_ok=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Make our stored comparisons again.")
    parser.add_argument("claims", nargs="*", metavar="CLAIM", help=f"any of {', '.join(CLAIMS)}")
    parser.add_argument("--out", type=Path, default=Path("results", "claims"))
    arguments = parser.parse_args()
    if unknown := set(arguments.claims) - set(CLAIMS):
        parser.error(f"there is no claim called {', '.join(unknown)}")
    for name in arguments.claims or CLAIMS:
        weigh(CLAIMS[name], arguments.out / name)
