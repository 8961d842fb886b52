"""What 00_the_paper shows. Most of it comes from the lessons."""

from collections.abc import Iterable

import pandas as pd

from fuzzyload.exact.bounding import bounds, gap_percent
from fuzzyload.paper import table1
from fuzzyload.paper.reproduction import Reproduction
from fuzzyload.plots.algorithm import algorithm
from fuzzyload.problem import OBJECTIVES
from fuzzyload.widgets.lesson01 import crates, dominance
from fuzzyload.widgets.lesson02 import drag_the_triangle
from fuzzyload.widgets.lesson03 import move_the_thermostat
from fuzzyload.widgets.lesson04 import ranking
from fuzzyload.widgets.lesson05 import whole_move
from fuzzyload.widgets.lesson06 import vans
from fuzzyload.widgets.lesson07 import change_the_grid
from fuzzyload.widgets.whole_paper import whole_paper

__all__ = [
    "algorithm",
    "change_the_grid",
    "crates",
    "dominance",
    "drag_the_triangle",
    "gaps",
    "move_the_thermostat",
    "ranking",
    "vans",
    "whole_move",
    "whole_paper",
]


def gaps(rerun: Reproduction, rows: Iterable[int]) -> pd.DataFrame:
    """The paper's best values and our run's, each with its gap to the bound for our products."""
    headlines = table1.published()[list(table1.HEADLINES)]
    tables = {}
    for row in rows:
        result = rerun.results[row]
        bound = bounds(result.problem, result.parameters)
        published = headlines.T[row].set_axis(list(OBJECTIVES))
        columns = {("", "bound"): bound.round().astype(int)}
        for whose, best in ("the paper", published), ("our run", result.best):
            columns[whose, "best"] = best.round().astype(int)
            columns[whose, "gap %"] = gap_percent(best, bound).round(1)
        tables[row] = pd.DataFrame(columns).set_axis(["Ip", "Is", "Im"])
    return pd.concat(tables, names=["row", ""])
