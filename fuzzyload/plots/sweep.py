"""Which of the paper's parameters matter, and whether its values are good ones."""

from typing import Any

import pandas as pd

from fuzzyload.paper.experiment import SYMBOLS
from fuzzyload.paper.instances import INSTANCES
from fuzzyload.parameters import PAPER
from fuzzyload.plots import style
from fuzzyload.plots.style import Picture
from fuzzyload.support.wording import counted

MEASURES = {
    "profit": "best Ip\n(higher is better)",
    "shelf_life": "best Is\n(lower is better)",
    "similarity": "best Im\n(higher is better)",
    "hypervolume": "hypervolume,\nnear point",
    "hypervolume_far": "hypervolume,\nfar point",
    "children": "children\n(the cost)",
}


@style.own_look()
def plot_sweep(ratios: pd.DataFrame) -> Picture:
    """A column for each parameter of `paper.sweep.sweep`, and a row for each measure."""
    names = list(ratios["parameter"].unique())
    figure = style.picture("each parameter's effect on the results and on the cost", 10.5, 8)
    measures = {name: label for name, label in MEASURES.items() if name in ratios}
    grid = iter(style.panels(figure, len(names), len(measures), sharex="col", sharey="row"))
    for measure, label in measures.items():
        for name in names:
            axes = next(grid)
            _draw_effect(axes, ratios[ratios["parameter"] == name], measure, getattr(PAPER, name))
            if name == names[0]:
                axes.set_ylabel(label, fontsize=9)
            if measure == "profit":
                axes.set_title(SYMBOLS[name])
    figure.supylabel("% against the paper's value of the parameter", fontsize=10)
    style.legend_below(figure, axes)
    return figure


def _draw_effect(axes: Any, runs: pd.DataFrame, measure: str, papers: float) -> None:
    values = sorted({*runs["value"], papers})
    axes.axhline(0, color=style.GREY, linewidth=0.6)
    papers_place = values.index(papers)
    axes.axvspan(papers_place - 0.4, papers_place + 0.4, color=style.PALE, lw=0)
    for k, row in enumerate(runs["instance"].unique()):
        mine = runs[runs["instance"] == row]
        by_value = (100 * (mine[measure] - 1)).groupby(mine["value"])
        effect = by_value.agg(["min", "median", "max"]).reindex(values, fill_value=0)
        trucks = INSTANCES[row].trucks
        axes.errorbar(
            [place + 0.2 * k - 0.1 for place in range(len(values))],
            effect["median"],
            [effect["median"] - effect["min"], effect["max"] - effect["median"]],
            label=f"row {row}, {counted(trucks, 'truck')}: median and range of the seeds",
            color=style.COLOURS[k],
            marker=style.MARKERS[k],
            markersize=3,
            linewidth=1,
        )
    axes.set_xticks(range(len(values)), [f"{value:g}" for value in values], rotation=90)
    axes.tick_params(labelsize=8)
