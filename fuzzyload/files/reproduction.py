"""What `fuzzyload reproduce` and notebook 10's panel write."""

import html
import json
from pathlib import Path
from typing import Any

import pandas as pd

from fuzzyload._version import __version__
from fuzzyload.errors import warn
from fuzzyload.files.pictures import write_picture
from fuzzyload.operators import details_of
from fuzzyload.paper import fit, table1
from fuzzyload.paper.reproduction import Reproduction
from fuzzyload.paper.table1_html import Table1
from fuzzyload.support.outputs import Output

FORMAT = 1
FILES = ("table1.html", "table1.csv", "figure1.png", "figure2.png", "settings.json")
REPRODUCTION = Output(
    "reproduction", FILES, record="settings.json", record_keys=("format", "reading", "instances")
)
PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Table 1</title>
<style>body {{ font: 14px sans-serif; margin: 1em; print-color-adjust: exact; }}</style>
<h1>Table 1 of Lu and Wang (2017), and ours</h1>
<p>From fuzzyload {version}: {described}. {caveats}</p>
{table}
<p>{scores}</p>
<p>To repeat it: <code>{command}</code></p>
</html>
"""


def save_reproduction(rerun: Reproduction, gaps: pd.DataFrame, folder: Path) -> None:
    """Write `FILES` in place of an earlier reproduction. `gaps` is the results' `gap_table`."""
    with REPRODUCTION.writing(folder) as scratch:
        page, table, first, second, settings = (scratch / name for name in FILES)
        page.write_text(_page(rerun), "utf-8")
        _every_column(rerun.table, gaps).to_csv(table, lineterminator="\n")
        settings.write_text(json.dumps(_record(rerun), indent=2) + "\n", "utf-8")
        failures = [
            write_picture(first, lambda: _figure1(rerun)),
            write_picture(second, lambda: _figure2(rerun)),
        ]
    for failure in filter(None, failures):
        warn(failure)


def _figure1(rerun: Reproduction) -> Any:
    from fuzzyload.plots.paper import figure1  # a faulty matplotlibrc can fail this import

    return figure1(rerun.fronts)


def _figure2(rerun: Reproduction) -> Any:
    from fuzzyload.plots.paper import figure2

    return figure2(rerun.long_instance, rerun.long_run)


def _every_column(ours: pd.DataFrame, gaps: pd.DataFrame) -> pd.DataFrame:
    paper = table1.published().loc[ours.index, ["pop_size", *table1.POINT_COLUMNS]]
    percent = table1.differences(ours).add_prefix("percent_")
    table = ours.join([paper.add_prefix("paper_"), percent, gaps]).round(4)
    table["evaluations"] = table.pop("evaluations")  # last: scripts may count columns
    return table


def _page(rerun: Reproduction) -> str:
    experiment = rerun.experiment
    scores = fit.scores(rerun.table).dropna()
    return PAGE.format(
        version=__version__,
        described=html.escape(experiment.described()),
        caveats=" ".join(rerun.caveats),
        table=Table1(rerun.table, rows=experiment.instances).html(),
        scores="The fit. " + "; ".join(f"{name}: {score:.1f}" for name, score in scores.items()),
        command=html.escape(experiment.command("DIR")),
    )


def _record(rerun: Reproduction) -> dict[str, object]:
    experiment = rerun.experiment
    return {
        "format": FORMAT,
        "version": __version__,
        "reading": experiment.reading,
        "seed": experiment.seed,
        "instances": experiment.instances,
        "missing": rerun.missing,
        "figure2_stopped": rerun.long_run.interrupted,
        "changed": experiment.changes,
        "settings": experiment.settings,
    } | details_of(experiment.operators, None)
