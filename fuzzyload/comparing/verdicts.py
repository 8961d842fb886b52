"""A comparison's effects, put into words."""

from collections.abc import Iterator

import pandas as pd

from fuzzyload.analysis.significance import LEVEL
from fuzzyload.support.wording import counted

# With fewer, the t-test would rest wholly on gains that follow a bell curve, and none could check.
FEWEST_SEEDS = 5


def paragraphs(
    runs: pd.DataFrame, gains: pd.DataFrame, effects: pd.DataFrame, children: int
) -> Iterator[str]:
    """One for each contender, and one on the test."""
    if gains.empty:
        yield "Only the paper's algorithm ran, so there is nothing to compare."
        return
    if unscored := int(gains.isna().any(axis="columns").sum()):
        yield (
            f"Beware: {unscored} of the paper's {len(gains)} fronts lie wholly outside the scale "
            "and score 0. Those trials are left out: give more children."
        )
    if unscored == len(gains):
        return
    seeds, instances = runs["seed"].nunique(), runs["instance"].nunique()
    for name, effect in effects.iterrows():
        own = runs[runs["contender"] == name]
        found = finding(f"{name!r}", effect, gains[name])
        yield " ".join([found, *_by_instance(gains[name]), *doubts(own, children)])
    if seeds >= FEWEST_SEEDS:
        trial = f", each with its mean gain over {instances} instances" if instances > 1 else ""
        corrected = f" It is corrected for {len(effects)} contenders (Bonferroni)."
        yield (
            f"The test is a paired t-test on {seeds} seeds{trial}. It calls a difference real if "
            f"p < {LEVEL}.{corrected * (len(effects) > 1)} It says nothing about runs that are "
            f"longer or shorter than {children:,} children."
        )


def finding(who: str, effect: pd.Series, gains: pd.Series) -> str:
    """Whether one contender is better than the paper's algorithm, and by how much."""
    if not gains.any():
        return f"{who} scored exactly as the paper's algorithm did, in every run."
    amount = f"{abs(effect['gain']):.1f} % {'more' if effect['gain'] > 0 else 'less'} hypervolume"
    if pd.isna(effect["p"]):
        seeds = counted(gains.dropna().index.get_level_values("seed").nunique(), "seed")
        return (
            f"{who} has {amount} than the paper's algorithm, but with {seeds} we cannot tell "
            f"whether that is luck. Use at least {FEWEST_SEEDS}."
        )
    p = "p < 0.001" if effect["p"] < 0.001 else f"p = {effect['p']:.3f}"
    interval = f"{100 * (1 - LEVEL):.0f} % interval {effect['low']:+.1f} to {effect['high']:+.1f} %"
    if effect["p"] < LEVEL:
        judged = f"is {'better' if effect['gain'] > 0 else 'worse'} than the paper's algorithm"
        return f"{who} {judged}: it has {amount} ({interval}, {p})."
    return (
        f"{who} shows no clear difference from the paper's algorithm: it has {amount}, "
        f"which luck could explain ({interval}, {p})."
    )


def doubts(runs: pd.DataFrame, children: int) -> Iterator[str]:
    """Whatever made one contender's runs less than fair."""
    if not_full := int(runs["not_full"].sum()):
        yield (
            f"Beware: {not_full:,} of its {runs['plans'].sum():,} plans "
            f"{'is' if not_full == 1 else 'are'} not full. Leaving room "
            "lowers the shelf life Is for free, which flatters the hypervolume."
        )
    if (runs["children"] != children).any():
        fewest, most = runs["children"].min(), runs["children"].max()
        made = f"{fewest:,}" if fewest == most else f"{fewest:,} to {most:,}"
        yield f"Beware: its runs made {made} children, and the budget was {children:,}."


def _by_instance(gains: pd.Series) -> Iterator[str]:
    """A mean over instances can hide a lead on some and a loss on others."""
    means = gains.groupby("instance", sort=False).mean().round(1)
    ahead, behind = (", ".join(map(str, means.index[side])) for side in (means > 0, means < 0))
    if ahead and behind:
        yield f"By instance, it was ahead on {ahead} and behind on {behind}."
