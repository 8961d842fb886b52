"""What `compare` returns: the runs, and what they do and do not show."""

import textwrap
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from fuzzyload.analysis.significance import LEVEL, intervals
from fuzzyload.comparing import verdicts
from fuzzyload.comparing.contenders import PAPER_NAME

if TYPE_CHECKING:
    from fuzzyload.plots.style import Picture

GAPS = {"gap_profit": "Ip gap %", "gap_shelf_life": "Is gap %", "gap_similarity": "Im gap %"}
LINE = 96  # characters


class Comparison:
    """The outcome of `compare`.

    Attributes
    ----------
    runs : DataFrame
        A row for each `contender`, `instance` and `seed`: its `children`, its `hypervolume`, the
        gaps to the bounds in percent, its `seconds`, how many `plans` its front has, and how many
        of those are `not_full`. It is yours to edit: nothing else here changes with it.
    scales : dict
        By (instance, seed), the `scale` that `hypervolumes` was given.
    """

    def __init__(
        self, runs: pd.DataFrame, scales: dict[tuple[Any, int], pd.DataFrame], children: int
    ) -> None:
        self._runs, self._children = runs, children
        self.runs, self.scales = runs.copy(), scales

    @property
    def gains(self) -> pd.DataFrame:
        """Percent more hypervolume than the paper's run of the same instance and seed."""
        runs = self._runs.set_index(["instance", "seed"]).groupby("contender", sort=False)
        volumes = pd.DataFrame({name: own["hypervolume"] for name, own in runs})
        papers = volumes.pop(PAPER_NAME)
        # A front that lies wholly outside the scale scores 0, and no percentage can be taken of it.
        return 100 * (volumes.div(papers.where(papers > 0), axis="index") - 1)

    @property
    def table(self) -> pd.DataFrame:
        """Means over the seeds, by instance and contender."""
        runs = self._runs.set_index(["instance", "seed"])
        gains = self.gains.assign(**{PAPER_NAME: 0.0})
        runs["gain %"] = np.concatenate([gains[name] for name in runs["contender"].unique()])
        shown = ["hypervolume", "gain %", *GAPS]
        means = {
            instance: own.groupby("contender", sort=False)[shown].mean()
            for instance, own in runs.groupby("instance", sort=False)
        }
        table = pd.concat(means, names=["instance"]).rename(columns=GAPS)
        return table.round(dict.fromkeys(table, 1) | {"hypervolume": 3}) + 0.0  # no -0.0

    @property
    def effects(self) -> pd.DataFrame:
        """Each contender's mean `gain` in percent, its interval from `low` to `high`, and `p`.

        The rows of one seed share their products, so each seed gives one number: its mean gain.
        With k contenders luck has k chances, so p is multiplied by k, and the interval is widened
        to match (Bonferroni's correction). With too few seeds there is neither.
        """
        by_seed = self.gains.groupby("seed").mean()
        k = max(len(by_seed.columns), 1)
        effects = intervals(by_seed, level=LEVEL / k).rename(columns={"mean": "gain"})
        effects["p"] = (k * effects["p"]).clip(upper=1)
        if len(by_seed.dropna()) < verdicts.FEWEST_SEEDS:
            effects[["low", "high", "p"]] = np.nan
        return effects.rename_axis("contender")

    @property
    def verdict(self) -> str:
        """The effects in plain words, with the test and any reason for doubt."""
        paragraphs = verdicts.paragraphs(self._runs, self.gains, self.effects, self._children)
        return "\n\n".join(paragraphs)

    def plot(self) -> "Picture":
        """Every run's gain by instance, and each contender's effect with its interval."""
        from fuzzyload.plots.gains import plot_gains  # matplotlib is slow to load

        return plot_gains(self.gains, self.effects)

    def __repr__(self) -> str:
        return f"{self.table.to_string()}\n\n{self._wrapped_verdict()}"

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(self.table)
        if not self.gains.empty:
            display(self.plot())
        print(self._wrapped_verdict())

    def _wrapped_verdict(self) -> str:
        return "\n".join(textwrap.fill(line, LINE) for line in self.verdict.splitlines())
