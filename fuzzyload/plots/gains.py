"""The picture of a comparison."""

from itertools import cycle

import numpy as np
import pandas as pd

from fuzzyload.plots.style import (
    BLACK,
    COLOURS,
    MARKERS,
    Picture,
    legend_below,
    literal,
    name_fonts,
    panels,
    picture,
)

ROOM = 0.6  # of the way from one instance to the next, shared among the contenders


def plot_gains(gains: pd.DataFrame, effects: pd.DataFrame) -> Picture:
    """`gains` by instance and seed, beside the `effects` over all instances."""
    figure = picture("each contender's gain in hypervolume over the paper's algorithm")
    each, overall = panels(figure, 2, sharey=True, width_ratios=[3, 1])
    of_run = gains.index.get_level_values("instance")
    places, instances = of_run.factorize()
    for k, (name, colour, marker) in enumerate(zip(gains.columns, cycle(COLOURS), cycle(MARKERS))):
        shift = ROOM * ((k + 0.5) / len(gains.columns) - 0.5)
        # The space keeps matplotlib from hiding a name that starts with an underscore.
        label = f" {literal(name)}"
        each.scatter(places + shift, gains[name], c=colour, marker=marker, alpha=0.7, label=label)
        gain, low, high, _ = effects.T[name]
        overall.plot([shift, shift], [low, high], color=colour, linewidth=2)
        overall.scatter(shift, gain, c=colour, marker=marker, s=60)
    for axes in each, overall:
        axes.axhline(0, color=BLACK, linewidth=1, zorder=0)
    each.set_xticks(np.arange(len(instances)), map(str, instances))
    each.set(xlabel="instance", xlim=(-0.5, len(instances) - 0.5), title="One mark for each seed")
    each.set_ylabel("hypervolume gain, %")
    has_interval = effects["p"].notna().any()
    overall.set(xticks=[], xlim=(-0.5, 0.5), xlabel="all instances")
    overall.set_title("Mean and interval" if has_interval else "Mean")
    if len(gains.columns):
        legend_below(figure, each)
        for text in figure.legends[0].get_texts():
            text.set_fontfamily(name_fonts())
    return figure
