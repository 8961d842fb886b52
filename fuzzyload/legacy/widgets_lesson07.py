"""Kept for release 1.0.0: pictures of its lesson 7."""

from fuzzyload.plots import style
from fuzzyload.plots.style import Picture
from fuzzyload.result import Result


def archive_sizes(results: dict[str, Result]) -> Picture:
    """Kept for release 1.0.0: the archive's size at the end of each iteration."""
    figure = style.picture("the size of the archive against the iteration", 8, 3)
    (axes,) = style.panels(figure)
    for (label, result), colour, marker in zip(
        results.items(), style.COLOURS, style.MARKERS, strict=False
    ):
        assert result.history is not None
        axes.plot(result.history["pop_size"], marker + "-", color=colour, ms=3, lw=0.8, label=label)
    axes.axhline(result.parameters.max_pop, color=style.BLACK, linestyle="--", label="Max_pop")
    axes.set(xlabel="iteration", ylabel="plans in the archive", ylim=(0, None))
    style.legend_below(figure, axes, columns=5)
    return figure
