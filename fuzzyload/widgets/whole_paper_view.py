"""What the panel that reruns the whole paper shows."""

import html
import math
from typing import NamedTuple

import pandas as pd

from fuzzyload.paper import fit, table1
from fuzzyload.paper.experiment import Experiment
from fuzzyload.paper.reproduction import Reproduction
from fuzzyload.paper.table1_html import Table1
from fuzzyload.plots.paper import figure1, figure2
from fuzzyload.result import Result
from fuzzyload.support.ranges import as_ranges
from fuzzyload.widgets.panel import View

TABLE = "Table 1"
TABLE_AND_BEFORE = "Table 1 and run before"
FIGURE_1 = "Figure 1"
FIGURE_2 = "Figure 2"
PAGES = TABLE, TABLE_AND_BEFORE, FIGURE_1, FIGURE_2


class Reruns(NamedTuple):
    """The latest experiment with its rows so far, and the run before it."""

    experiment: Experiment
    rows: dict[int, Result]
    finished: Reproduction | None  # None while it runs
    before: Reproduction | None


def paper_view(reruns: Reruns, page: str) -> View:
    """Until a run has ended, its table shows, because drawing would slow it."""
    experiment, rows, finished, before = reruns
    ours = table1.table_of(rows)
    earlier = before.table if before else None
    caption = _named(reruns) + _scores(ours, earlier)
    code = dict.fromkeys([experiment.call(), experiment.command("DIR")])  # they may be the same
    repeat = "To repeat it:" + "".join(f"<p><code>{html.escape(line)}</code></p>" for line in code)
    if finished and rows and page == FIGURE_1:
        ghosts = before.results if before else None
        inches = 3 if len(finished.fronts) > 2 else 4
        picture = figure1(finished.fronts, ghosts, inches)
        return View(picture, caption + _not_drawn(finished), repeat)
    if finished and page == FIGURE_2:
        row = finished.long_instance
        ghost = _run_of(row, before) if before else None
        if before and not ghost:
            caption += f"<p><b>Not drawn:</b> the run before, which has no row {row}.</p>"
        return View(figure2(row, finished.long_run, ghost, 7.5), caption, repeat)
    table = Table1(ours, earlier if page == TABLE_AND_BEFORE else None, experiment.instances)
    return View(None, caption, repeat, table=table.html())


def _run_of(row: int, rerun: Reproduction) -> Result | None:
    """The longest that there is."""
    return rerun.long_run if rerun.long_instance == row else rerun.results.get(row)


def _named(reruns: Reruns) -> str:
    caveats = reruns.finished.caveats if reruns.finished else ["Not finished yet."]
    marked = "".join(f" <mark>{caveat}</mark>" for caveat in caveats)
    said = f"<p><b>This run:</b> {_described(reruns.experiment)}.{marked}</p>"
    if reruns.before:
        said += f"<p><b>Before:</b> {_described(reruns.before.experiment)}.</p>"
    return said


def _described(experiment: Experiment) -> str:
    """The course's own reading goes without saying."""
    return experiment.described().removeprefix("the printed reading on ")


def _not_drawn(finished: Reproduction) -> str:
    if left_out := [number for number in finished.results if number not in finished.fronts]:
        return f"<p><b>Not drawn:</b> No. {as_ranges(left_out)}. Run six rows or fewer.</p>"
    return ""


def _rms(table: pd.DataFrame) -> str:
    rms = fit.scores(table)["RMS %"]
    return f"{rms:.1f}" if math.isfinite(rms) else "none"  # 0 has no logarithm


def _against_the_paper(table: pd.DataFrame) -> dict[str, str]:
    """The best values are in plain percent, as in Table 1. The RMS is of 100 ln(ratio)."""
    percent = table1.differences(table).mean()
    best = {f"{title} %": f"{percent[name]:z.1f}" for name, title in table1.HEADLINES.items()}
    return {"RMS": _rms(table), **best, "rows": str(len(table))}


def _scores(ours: pd.DataFrame, earlier: pd.DataFrame | None) -> str:
    """The fit to the paper. Two runs are compared only on the rows that both have."""
    if ours.empty:
        return ""
    tables = {"this run": ours}
    note = ""
    if earlier is not None:
        shared = ours.index.intersection(earlier.index)
        if shared.empty:
            note = "<p>The run before has none of these rows.</p>"
        else:
            tables = {"this run": ours.loc[shared], "before": earlier.loc[shared]}
            if len(shared) < len(ours):
                note = f"<p>RMS on all {len(ours)} rows: {_rms(ours)}</p>"
    shown = pd.DataFrame({name: _against_the_paper(table) for name, table in tables.items()})
    return "<b>Against the paper:</b>" + shown.to_html(border=0, classes="fuzzyload-scores") + note
