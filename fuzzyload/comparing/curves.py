"""How the scores grow with the budget."""

from collections.abc import Mapping
from dataclasses import replace

import pandas as pd

from fuzzyload.analysis.scales import VOLUMES
from fuzzyload.comparing.entries import Entry, Outcome
from fuzzyload.comparing.playing import play
from fuzzyload.comparing.scoring import LABELS, runs_table
from fuzzyload.errors import InputError

POINTS = 5
RATIO = 3


def shorter_budgets(children: int) -> list[int]:
    """A third, a ninth, and so on. A small budget takes a smaller ratio.

    >>> shorter_budgets(81_000), shorter_budgets(40), shorter_budgets(2)
    ([1000, 3000, 9000, 27000], [1, 3, 6, 16], [1])
    """
    steps = POINTS - 1
    ratio = min(RATIO, max(children, 1) ** (1 / steps))
    budgets = []
    for step in range(steps):
        budget = round(children / ratio ** (steps - step))
        budgets.append(max(budget, step + 1))  # so that no two are the same
    return [budget for budget in budgets if budget < children]


def curves_table(outcomes: Mapping[Entry, Outcome], progress: bool) -> pd.DataFrame:
    """Each point is a run of its own: in mid-run, an archive holds plans that will be dropped.

    They use no executor, since the caller's may have been shut down by now.
    """
    _require_the_same_code(outcomes, progress)
    entries = []
    for entry in outcomes:
        entries += [replace(entry, children=budget) for budget in shorter_budgets(entry.children)]
        entries.append(entry)
    done = dict(outcomes)
    play([entry for entry in entries if entry not in done], done, None, progress, "Curves")
    table = runs_table({entry: done[entry] for entry in entries})
    table["children"] = [entry.children for entry in entries]
    return table[[*LABELS, "children", *VOLUMES]]


def _require_the_same_code(outcomes: Mapping[Entry, Outcome], progress: bool) -> None:
    """Repeat a run on each instance, since a variable that a step reads may have changed."""
    firsts: dict[tuple[str, int | str], Entry] = {}
    for entry in outcomes:
        if entry.has_own_code:
            firsts.setdefault((entry.name, entry.instance), entry)
    now: dict[Entry, Outcome] = {}
    play(list(firsts.values()), now, None, progress, "Repeating")
    for entry, outcome in now.items():
        if not outcome.front.equals(outcomes[entry].front):
            raise InputError(
                f"contender {entry.name!r} no longer gives the front that was compared, so its "
                "curve would mix two versions. If something that it reads has changed, put that "
                "back or call compare again. It must take all chance from search.rng or the seed"
            )
