"""The pictures of a comparison. `baseline` is what the labels call it."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd

from fuzzyload.analysis.effects import effect_from
from fuzzyload.analysis.scales import SUFFIXES
from fuzzyload.plots import style
from fuzzyload.plots.style import Picture

ROOM = 0.6  # of the way from one instance to the next, shared among the contenders
TITLES = {"near": "From the near reference point", "far": "From the far reference point"}


@style.own_look()
def plot_gains(gains: Mapping[str, pd.DataFrame], effects: pd.DataFrame, baseline: str) -> Picture:
    """From each reference point, the `gains` by instance and seed, and then the `effects`."""
    figure = style.picture(f"each contender's gain in hypervolume over {baseline}")
    for axes, (point, own) in zip(style.panels(figure, 2, sharey=True), gains.items(), strict=True):
        places, instances = own.index.get_level_values("instance").factorize()
        for k, (name, look) in enumerate(_looks(own.columns)):
            shift = ROOM * ((k + 0.5) / len(own.columns) - 0.5)
            axes.scatter(places + shift, own[name], alpha=0.7, **look)
            gain, low, high, _ = effect_from(point, effects.T[name])
            last = len(instances) + shift
            axes.plot([last, last], [low, high], color=look["color"], linewidth=2)
            axes.scatter(last, gain, s=60, **(look | {"label": None}))
        overall = "mean and\ninterval" if effects["p"].notna().any() else "mean"
        axes.set_xticks(np.arange(len(instances) + 1), [*map(str, instances), overall])
        axes.axvline(len(instances) - 0.5, color=style.GREY, linewidth=0.6)
        axes.set(xlim=(-0.5, len(instances) + 0.5), xlabel="instance, with a mark for each seed")
    return _finished(figure, baseline)


@style.own_look()
def plot_curves(effects: pd.DataFrame, baseline: str) -> Picture:
    """From each reference point, the gain and its interval at each budget."""
    figure = style.picture(f"each contender's gain over {baseline}, against the budget")
    for axes, suffix in zip(style.panels(figure, 2, sharey=True), SUFFIXES.values(), strict=True):
        for name, look in _looks(effects.index.unique("contender")):
            own = effects.xs(name)
            axes.plot(own.index, own[f"gain{suffix}"], **look)
            band = own[f"low{suffix}"], own[f"high{suffix}"]
            axes.fill_between(own.index, *band, color=look["color"], alpha=0.15, linewidth=0)
        axes.set(xscale="log", xlabel="children")
        axes.xaxis.set_major_formatter("{x:,.0f}")
    return _finished(figure, baseline)


def _looks(names: Iterable[str]) -> Iterator[tuple[str, dict[str, Any]]]:
    for name, colour, marker in zip(names, cycle(style.COLOURS), cycle(style.MARKERS)):
        # The space keeps matplotlib from hiding a name that starts with an underscore.
        yield name, {"color": colour, "marker": marker, "label": f" {style.literal(name)}"}


@style.own_look()
def _finished(figure: Picture, baseline: str) -> Picture:
    for axes, title in zip(figure.axes, TITLES.values(), strict=True):
        axes.axhline(0, color=style.BLACK, linewidth=1, zorder=0)
        axes.set_title(title)
    label = f"% more hypervolume than\n{style.literal(baseline)}"
    figure.axes[0].set_ylabel(label, fontfamily=style.name_fonts())
    if figure.axes[0].get_legend_handles_labels()[0]:
        style.legend_below(figure, figure.axes[0])
        for text in figure.legends[0].get_texts():
            text.set_fontfamily(style.name_fonts())
    return figure
