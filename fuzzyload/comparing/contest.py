"""Every contender on every trial, on equal terms."""

from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from fuzzyload.analysis.scales import scale_of
from fuzzyload.comparing.comparison import Comparison
from fuzzyload.comparing.contenders import PAPER_NAME, varied, with_the_papers
from fuzzyload.comparing.curves import curves_table
from fuzzyload.comparing.entries import Entry, Outcome
from fuzzyload.comparing.notes import judge_of, notes_on
from fuzzyload.comparing.playing import play
from fuzzyload.comparing.scoring import fronts_table, runs_table
from fuzzyload.comparing.trials import Trials
from fuzzyload.comparing.verdicts import FULL
from fuzzyload.errors import require_choice, require_whole
from fuzzyload.operators import MOST_CHILDREN
from fuzzyload.support.wording import counted


def contest(
    contenders: Mapping[str, Any],
    trials: Trials,
    children: int | str,
    executor: Executor | None = None,
    progress: bool = False,
    baseline: str = PAPER_NAME,
) -> Comparison:
    """`compare`, on trials that are already made."""
    children = _checked_children(children)
    ideas = with_the_papers(contenders)
    require_choice("baseline", baseline, tuple(ideas))
    entries = _entries(ideas, trials, budget=None if children == FULL else children)

    done: dict[Entry, Outcome] = {}
    play_all = partial(play, outcomes=done, executor=executor, progress=progress)
    try:
        if children == FULL:
            entries = _with_full_budgets(entries, done, play_all)
        play_all([entry for entry in entries if entry not in done])
        # A copy of an entry is a new key in `done`, and so is run again.
        second_goes = {first: replace(first) for first in _first_with_own_code(entries)}
        play_all(list(second_goes.values()), title="Repeating")
    except BaseException as error:
        _hand_over({entry: done[entry] for entry in entries if entry in done}, error)
        raise

    outcomes = {entry: done[entry] for entry in entries}
    unrepeatable = [
        first.name
        for first, second in second_goes.items()
        if not done[first].front.equals(done[second].front)
    ]
    runs = runs_table(outcomes)
    runs["repeats"] = ~runs["contender"].isin(unrepeatable)
    return Comparison(
        runs,
        {where: scale_of(trial) for where, trial in trials.items()},
        children,
        baseline=baseline,
        fronts=fronts_table(outcomes),
        notes=notes_on(outcomes),
        judge=judge_of(outcomes),
        find_curves=partial(curves_table, outcomes, progress),
    )


def _checked_children(children: int | str) -> int | str:
    if isinstance(children, str):
        require_choice("children, if it is no number,", children, (FULL,))
        return children
    return require_whole("children", children, 1, MOST_CHILDREN)


def _entries(ideas: Mapping[str, Any], trials: Trials, budget: object) -> list[Entry]:
    entries = []
    for name, idea in ideas.items():
        for (instance, _), trial in trials.items():
            way = idea if callable(idea) else varied(name, idea, trial)
            entries.append(Entry(name, way, instance, trial, budget))
    return entries


def _with_full_budgets(
    entries: list[Entry], done: dict[Entry, Outcome], play_all: Callable[..., None]
) -> list[Entry]:
    """Run the paper's algorithm to Max_it. The children that it makes are that trial's budget."""
    papers = [entry for entry in entries if entry.name == PAPER_NAME]
    play_all(papers, title="Counting children")
    papers_outcome = {entry.where: done[entry] for entry in papers}

    budgeted = [replace(entry, children=papers_outcome[entry.where].children) for entry in entries]
    for entry in budgeted:
        if entry.name == PAPER_NAME:  # it has been run already
            done[entry] = papers_outcome[entry.where]
    return budgeted


def _first_with_own_code(entries: list[Entry]) -> list[Entry]:
    """The first entry of each contender that runs a reader's code."""
    firsts: dict[str, Entry] = {}
    for entry in entries:
        if entry.has_own_code:
            firsts.setdefault(entry.name, entry)
    return list(firsts.values())


def _hand_over(finished: dict[Entry, Outcome], error: Any) -> None:
    with suppress(AttributeError):  # an error may be frozen
        error.runs = runs_table(finished)
        error.fronts = fronts_table(finished)
        if finished:
            error.add_note(
                f"{counted(len(finished), 'run')} had finished. They are in this error's `runs` "
                "and `fronts`: in a notebook, `import sys` and look at `sys.last_value.runs`."
            )
