"""How long a user waits: for the table, the commands and the widgets."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd

from benchmarks.processes import in_fresh_process
from fuzzyload import Run, solve_many
from fuzzyload.cli import main
from fuzzyload.paper.instances import INSTANCES

CARGO = [
    str(Path(__file__).parents[1] / "data" / "cargo" / f"{t}.csv") for t in ("products", "trucks")
]
FIRST_SOLVE = "import fuzzyload as f; f.solve(f.generate(2000, 1), iterations=1)"


def timed(function: Callable[..., Any], *arguments: Any, **options: Any) -> float:
    began = time.perf_counter()
    function(*arguments, **options)
    return time.perf_counter() - began


def table() -> dict[str, pd.DataFrame]:
    """Table 1 on one core and on two, then all of `fuzzyload reproduce`."""
    runs = [Run(row.problem(), row.parameters) for row in INSTANCES.values()]
    solve_many([Run(runs[0].problem, runs[0].parameters.replace(iterations=1))])
    alone: list[Any] = []
    rows = [
        {
            "task": "Table 1, one thread",
            "seconds": timed(lambda: alone.extend(solve_many(runs, jobs=1))),
        },
        {"task": "Table 1, two threads", "seconds": timed(solve_many, runs, jobs=2)},
    ]
    for g in (3, 4):
        seconds = sum(result.seconds for result in alone if result.parameters.grid == g)
        rows.append({"task": f"its rows with g = {g}, one thread", "seconds": seconds})
    with tempfile.TemporaryDirectory() as out:
        seconds, peak = in_fresh_process(timed, main, ["reproduce", "--out", out, "--jobs", "2"])
    rows.append({"task": "fuzzyload reproduce", "seconds": seconds, "peak_mb": peak})
    return {"table": pd.DataFrame(rows)}


def startup() -> dict[str, pd.DataFrame]:
    """Whole processes, from launch to exit, starting with an empty cache."""
    with tempfile.TemporaryDirectory() as scratch:
        solve = ["-m", "fuzzyload", "solve", *CARGO, "--out", scratch]
        commands = {
            "first solve, which compiles": ["-c", FIRST_SOLVE],
            "a later solve": ["-c", FIRST_SOLVE],
            "fuzzyload --help": ["-m", "fuzzyload", "--help"],
            "fuzzyload solve, one iteration, with all output": [*solve, "--iterations", "1"],
            "fuzzyload solve --method hybrid, example cargo": [*solve, "--method", "hybrid"],
        }
        options = {
            "env": os.environ | {"NUMBA_CACHE_DIR": scratch},
            "check": True,
            "capture_output": True,
        }
        seconds = [
            timed(subprocess.run, [sys.executable, *c], **options) for c in commands.values()
        ]
    return {"startup": pd.DataFrame({"task": list(commands), "seconds": seconds})}


def widgets() -> dict[str, pd.DataFrame]:
    """The kernel's share of a redraw, the median of five, and of pressing Run."""
    from tests.widgets.panels import PANELS

    rows = []
    for name, make in PANELS.items():
        panel = make()
        redraw = sorted(timed(panel.redraw) for _ in range(5))[2]
        rows.append({"widget": name, "redraw_seconds": redraw, "rerun_seconds": timed(panel.rerun)})
    return {"widgets": pd.DataFrame(rows)}
