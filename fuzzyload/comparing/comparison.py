"""What `compare` returns: the runs, and what they do and do not show."""

import copy
import textwrap
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import pandas as pd

from fuzzyload.analysis.effects import effects_by_budget, effects_of, gains_over, volumes_by_trial
from fuzzyload.analysis.scales import SUFFIXES, VOLUMES
from fuzzyload.comparing.contenders import PAPER_NAME, called
from fuzzyload.comparing.verdicts import Evidence, paragraphs
from fuzzyload.errors import InputError

if TYPE_CHECKING:
    from fuzzyload.plots.style import Picture

GAPS = {"gap_profit": "Ip gap %", "gap_shelf_life": "Is gap %", "gap_similarity": "Im gap %"}
LINE = 96  # characters


class Comparison:
    """The outcome of `compare`. Its tables are yours to edit: nothing else changes with them.

    Attributes
    ----------
    runs : DataFrame
        A row for each `contender`, `instance` and `seed`: its `children`, its `hypervolume` and
        `hypervolume_far`, the gaps to the bounds in percent, its `seconds`, how many `plans` its
        front has, and how many of those are `not_full`. Then whether its children were `counted`,
        and whether the contender `repeats`: its first run gave the same front a second time.
    fronts : DataFrame
        The objectives of each plan on each run's front, and whether the plan is `full`, under the
        same three labels.
    scales : dict
        By (instance, seed), the `scale` that `hypervolumes` was given.
    """

    def __init__(
        self,
        runs: pd.DataFrame,
        scales: dict[tuple[Any, int], pd.DataFrame],
        children: int | str,
        *,
        fronts: pd.DataFrame,
        baseline: str = PAPER_NAME,
        notes: Mapping[str, list[str]] | None = None,
        judge: str | None = None,
        curves: pd.DataFrame | None = None,
        find_curves: Callable[[], pd.DataFrame] | None = None,
    ) -> None:
        self._evidence = Evidence(runs, fronts, scales, children, baseline, notes or {}, judge)
        self._runs = runs
        self._baseline = baseline
        self._curves = curves
        self._find_curves = find_curves
        self.runs = runs.copy()
        self.fronts = fronts.copy()
        self.scales = copy.deepcopy(scales)

    @property
    def gains(self) -> pd.DataFrame:
        """Percent more near hypervolume than the baseline's run of the same instance and seed."""
        return self._gains("near")

    @property
    def table(self) -> pd.DataFrame:
        """Means over the seeds, by instance and contender."""
        means = {}
        for instance, own in self._runs.groupby("instance", sort=False):
            mean = own.groupby("contender", sort=False).mean(numeric_only=True)
            volumes = mean[list(VOLUMES)].T  # a row for each reference point
            near, far = gains_over(self._baseline, volumes).to_numpy()
            means[instance] = mean.assign(**{"gain %": near, "far gain %": far})
        table = pd.concat(means, names=["instance"]).rename(columns=GAPS)
        table = table[["hypervolume", "gain %", *GAPS.values(), "far gain %"]]
        decimals = {column: decimals_of(column) for column in table.columns}
        return table.round(decimals) + 0.0  # no -0.0

    @property
    def effects(self) -> pd.DataFrame:
        """Each contender's `gain` in percent, its interval from `low` to `high`, and `p`.

        Those are from the near reference point. The far one's follow, as `gain_far` and so on.
        Each seed gives one number: its mean difference from the baseline. The percentages are of
        the baseline's mean. With k contenders luck has k chances, so p is multiplied by k, and the
        interval is widened to match (Bonferroni's correction). With too few seeds there is neither.
        """
        return effects_of(self._runs, self._baseline)

    @cached_property
    def verdict(self) -> str:
        """The effects in plain words. A side that had an advantage gets none in its favour."""
        return "\n\n".join(paragraphs(self._evidence))

    @property
    def curves(self) -> pd.DataFrame:
        """Each run's two hypervolumes at five budgets of `children`, of which the last is its own.

        The first use runs the shorter ones, which takes about half as long as the comparison.
        It is refused if a function of yours no longer gives the front that it gave then.
        """
        if self._curves is None:
            if self._find_curves is None:
                raise InputError(
                    "a loaded comparison has curves only if they were used before it was saved"
                )
            self._curves = self._find_curves()
        return self._curves.copy()

    def plot(self) -> "Picture":
        """Every run's gain by instance, and each contender's effect with its interval."""
        from fuzzyload.plots.gains import plot_gains  # matplotlib is slow to load

        gains = {point: self._gains(point) for point in SUFFIXES}
        return self._with_the_judge(plot_gains(gains, self.effects, called(self._baseline)))

    def plot_curves(self) -> "Picture":
        """Each contender's gain against the budget."""
        from fuzzyload.plots.gains import plot_curves

        effects = effects_by_budget(self.curves, self._baseline)
        return self._with_the_judge(plot_curves(effects, called(self._baseline)))

    def __repr__(self) -> str:
        return f"{self.table.to_string()}\n\n{wrapped(self.verdict)}"

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_find_curves": None}  # a reader's functions may not pickle

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(self.table)
        if not self.gains.empty:
            display(self.plot())
        print(wrapped(self.verdict))

    def _with_the_judge(self, figure: "Picture") -> "Picture":
        if judge := self._evidence.judge:
            from fuzzyload.plots.style import own_look

            with own_look():
                figure.suptitle(f"Judged under {judge}", parse_math=False)
        return figure

    def _gains(self, point: str) -> pd.DataFrame:
        gains = gains_over(self._baseline, volumes_by_trial(self._runs, point))
        return gains.drop(columns=self._baseline)


def decimals_of(column: str) -> int:
    """How many a column of `table` has."""
    return 3 if column == "hypervolume" else 1


def wrapped(verdict: str) -> str:
    lines = verdict.splitlines()
    return "\n".join(textwrap.fill(line, LINE, break_on_hyphens=False) for line in lines)
