"""Self-checks for electives/which_program."""

from collections.abc import Iterable
from typing import Any

from fuzzyload.exercises.checking import about, require, require_close, self_check
from fuzzyload.exercises.reruns import as_changes, results, row_1
from fuzzyload.files.materials import course_data
from fuzzyload.paper import fit, table1
from fuzzyload.paper.experiment import SYMBOLS, Experiment
from fuzzyload.paper.study import load_study
from fuzzyload.support.ranges import as_ranges

ROWS = (1, 13)
FRESH_SEEDS = 5


@self_check
def cost_of_row_14(answer: float) -> str:
    few, many = table1.published().loc[[13, 14], "pop_size"]
    right = many * (many - 1) / (few * (few - 1))
    slips = {
        many / few: "That is the ratio of the members. Each moves towards every other.",
        (many / few) ** 2: "Nearly. A member does not move towards itself.",
        1 / right: "That is row 13 over row 14.",
    }
    require_close(answer, right, "Count each row's pairs of a leader and a follower.", slips)
    return "Right."


def _choices(answer: Any) -> dict[str, Any]:
    changes = as_changes(answer)
    require(
        set(changes).isdisjoint(SYMBOLS),
        "The paper prints its parameters, so they are no reading. Change what it leaves open.",
    )
    require(
        set(changes).isdisjoint({"refill", "thinning"}),
        "That takes a step of the paper away, so it is no reading. Keep to its algorithm.",
    )
    return changes


@self_check
def unprinted_choice(answer: Any) -> str:
    changes = _choices(answer)
    require(len(changes) == 1, "Change one choice, so that you know which one did it.")
    require("integers" not in changes, "That draws other products. Keep the same ones.")
    mine = row_1(**changes).best["shelf_life"]
    usual = row_1().best["shelf_life"]
    said = f"Best Is goes from {usual:.0f} to {mine:.0f}, by {100 * (mine / usual - 1):+z.0f} %."
    require(mine >= 1.2 * usual, f"{said} Which step decides who stays beside an extreme?")
    return f"{said} Nothing in the paper's text rules your choice out."


def _rms(seed: int, **changes: Any) -> float:
    return fit.scores(table1.table_of(results(ROWS, seed, **changes)))["RMS %"]


def _stored_rms(seeds: Iterable[int]) -> list[float]:
    stored = load_study(course_data("study-printed")).runs
    runs = stored.query("variant == 'baseline'").set_index("instance").loc[list(ROWS)]
    return fit.scores_by("seed", runs).loc[list(seeds), "RMS %"].tolist()


@self_check
def better_reading(answer: Any, seed: Any) -> str:
    with about("changes"):
        changes = _choices(answer)
    with about("seed"):
        seed = Experiment(seed=seed).seed
    mine, usual = _rms(seed, **changes), _rms(seed)
    said = f"On seed {seed} your RMS is {mine:.2f} %, and the printed reading's {usual:.2f} %."
    require(mine < usual, f"{said} Try another choice, or another seed.")
    fresh = [other for other in range(10, 20) if other != seed][:FRESH_SEEDS]
    gains = []
    for other, stored in zip(fresh, _stored_rms(fresh), strict=True):
        gains.append(round(stored - _rms(other, **changes), 2))  # the stored ones are rounded
    wins = sum(gain > 0 for gain in gains)
    verdict = "It survives" if wins == FRESH_SEEDS else "That could well be luck"
    return (
        f"{said}\nOn the fresh seeds {as_ranges(fresh)} it gains "
        f"{', '.join(f'{gain:+z.2f}' for gain in gains)} points: {wins} wins of {FRESH_SEEDS}. "
        f"{verdict}: a coin wins all {FRESH_SEEDS} once in {2**FRESH_SEEDS} tries."
    )
