"""What a comparison does and does not show, in a paragraph for each contender."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import pandas as pd

from fuzzyload.analysis.effects import FEWEST_SEEDS, effects_of, volumes_by_trial
from fuzzyload.analysis.scales import SUFFIXES
from fuzzyload.analysis.significance import LEVEL
from fuzzyload.comparing.contenders import PAPER_NAME, called
from fuzzyload.comparing.findings import ALONE, FINDINGS, amounts, leads
from fuzzyload.comparing.rescoring import Scales, at_equal_numbers, with_full_plans_alone
from fuzzyload.comparing.terms import Advantage, advantages
from fuzzyload.support.wording import counted, span

FULL = "full"
MANY_MORE_PLANS = 2  # times as many as the other side has


@dataclass(frozen=True)
class Evidence:
    """All that a verdict rests on. `Comparison` describes the tables."""

    runs: pd.DataFrame
    fronts: pd.DataFrame
    scales: Scales
    children: int | str
    baseline: str = PAPER_NAME
    notes: Mapping[str, list[str]] = field(default_factory=dict)  # sentences, by contender
    judge: str | None = None  # the trials' rules, if any but the paper's were in play


def paragraphs(evidence: Evidence) -> Iterator[str]:
    """One for each contender, and one on the test."""
    runs = evidence.runs
    baseline = evidence.baseline
    names = [name for name in runs["contender"].unique() if name != baseline]
    if not names:
        yield "Only the paper's algorithm ran, so there is nothing to compare."
        return
    for name in names:
        yield Pairing(name, evidence).paragraph()
    if on_the_baseline := evidence.notes.get(baseline):
        yield " ".join([f"The baseline is {called(baseline)}.", *on_the_baseline])
    if outside := int((runs["hypervolume"] == 0).sum()):
        yield (
            f"{outside} of the {len(runs)} fronts got no farther than the near reference "
            "point, and score 0 from it. More children may help."
        )
    if runs["seed"].nunique() >= FEWEST_SEEDS:
        yield _on_the_test(runs, len(names))


class Pairing:
    """One contender against the baseline."""

    def __init__(self, name: str, evidence: Evidence) -> None:
        self.evidence = evidence
        self.name = name
        self.baseline = evidence.baseline
        self.sides = {1: name, -1: evidence.baseline}  # by the sign of a lead
        self.effects = self._effects_in(evidence.runs)
        self.finding = leads(self.effects)  # who is ahead from each point: 1, -1 or 0

    def paragraph(self) -> str:
        opening = _opening(self.evidence)
        notes = self.evidence.notes.get(self.name, [])
        if refusal := self._won_with_an_advantage() or self._won_by_leaving_room():
            return " ".join([opening, refusal, *notes])
        remarks = [
            *self._on_advantages(),
            *self._on_plans_that_leave_room(),
            *self._on_numbers_of_plans(),
            *self._on_instances(),
        ]
        return " ".join([opening, self._finding_in_full(), *notes, *remarks])

    def _finding_in_full(self) -> str:
        who, other = called(self.name), called(self.baseline)
        if not self._differences().to_numpy().any():
            return f"{who} scored exactly as {other} did, in every run."
        seeds = self.evidence.runs["seed"].nunique()
        if seeds < FEWEST_SEEDS:
            return (
                f"{who} differs from {other}, but with {counted(seeds, 'seed')} we cannot tell "
                f"whether that is luck. Use at least {FEWEST_SEEDS}. {amounts(self.effects)}"
            )
        return f"{self._in_words(self.finding)} {amounts(self.effects)}"

    def _won_with_an_advantage(self) -> str | None:
        for sign, side in self.sides.items():
            unfair = self._advantages_of(sign)
            if self._is_ahead_somewhere(sign) and unfair:
                reason, remedy = unfair[0]
                refusal = f"there is no verdict in favour of {called(side)}, because {reason}."
                on_the_gravest = f"{refusal} {remedy}".strip()
                return " ".join([on_the_gravest, *map(_noted, unfair[1:])])
        return None

    def _won_by_leaving_room(self) -> str | None:
        suspects = [
            sign for sign in self.sides if self._is_ahead_somewhere(sign) and self._not_full(sign)
        ]
        if not suspects:
            return None
        effects = self._effects_in(with_full_plans_alone(self._fronts(), self.evidence.scales))
        fair_leads = leads(effects)
        for lead, fair_lead in zip(self.finding, fair_leads, strict=True):
            if lead in suspects and fair_lead != lead:
                return (
                    f"{called(self.sides[lead])} owes a lead to plans that are not full "
                    f"({self._not_full(lead)}), so that lead does not count. With full plans "
                    f"alone, {self._in_words(fair_leads)} {amounts(effects)}"
                )
        return None

    def _on_advantages(self) -> Iterator[str]:
        for sign in self.sides:
            yield from map(_noted, self._advantages_of(sign))

    def _on_plans_that_leave_room(self) -> Iterator[str]:
        for sign, side in self.sides.items():
            if share := self._not_full(sign):
                fact = f"Some plans of {called(side)} are not full ({share})"
                if self._is_ahead_somewhere(sign):
                    yield f"{fact}, but its lead holds with full plans alone."
                else:
                    yield f"{fact}, which flatters its score."

    def _on_numbers_of_plans(self) -> Iterator[str]:
        """More plans cover more volume, even if none of them is better."""
        plans = self.evidence.runs.groupby("contender")["plans"].mean()
        mine, theirs = plans[self.name], plans[self.baseline]
        if max(mine, theirs) <= MANY_MORE_PLANS * min(mine, theirs):
            return
        effects = self._effects_in(at_equal_numbers(self._fronts(), self.evidence.scales))
        near, far = effects["gain"], effects["gain_far"]
        yield f"Its mean front has {counted(round(mine), 'plan')}, against {theirs:,.0f}."
        if pd.notna(near):
            yield (
                f"At equal numbers of plans, its gain is {near:+z.1f} % from the near point "
                f"and {far:+z.1f} % from the far one."
            )
        fair_leads = leads(effects)
        if fair_leads != self.finding:
            yield f"With the fronts cut to one size, {self._in_words(fair_leads)}"

    def _on_instances(self) -> Iterator[str]:
        """A mean over instances can hide a lead on some and a loss on others."""
        means = self._differences().groupby("instance", sort=False).mean()
        points_by_split: dict[tuple[str, str], list[str]] = {}
        for point in SUFFIXES:
            ahead = " and ".join(map(str, means.index[means[point] > 0]))
            behind = " and ".join(map(str, means.index[means[point] < 0]))
            if ahead and behind:
                points_by_split.setdefault((ahead, behind), []).append(point)
        for (ahead, behind), points in points_by_split.items():
            seen = "both points" if len(points) > 1 else f"the {points[0]} point"
            yield f"From {seen} it was ahead on instance {ahead}, and behind on instance {behind}."

    def _is_ahead_somewhere(self, sign: int) -> bool:
        return sign in self.finding

    def _in_words(self, found: tuple[int, int]) -> str:
        return FINDINGS[found].format(who=called(self.name), other=called(self.baseline))

    def _effects_in(self, runs: pd.DataFrame) -> pd.Series:
        """Corrected for all the contenders, even if `runs` has only these two."""
        contenders = self.evidence.runs["contender"].nunique() - 1
        return effects_of(runs, self.baseline, contenders).T[self.name]

    def _differences(self) -> pd.DataFrame:
        """A column for each reference point, and a row for each trial."""
        differences = {}
        for point in SUFFIXES:
            volumes = volumes_by_trial(self.evidence.runs, point)
            differences[point] = volumes[self.name] - volumes[self.baseline]
        return pd.DataFrame(differences)

    def _advantages_of(self, sign: int) -> list[Advantage]:
        return list(advantages(self.sides[sign], self.sides[-sign], self.evidence.runs))

    def _not_full(self, sign: int) -> str:
        """Such as "12 of 40", or empty if all of that side's plans are full."""
        runs = self.evidence.runs
        own = runs[runs["contender"] == self.sides[sign]]
        count = own["not_full"].sum()
        return f"{count:,} of {own['plans'].sum():,}" if count else ""

    def _fronts(self) -> pd.DataFrame:
        fronts = self.evidence.fronts
        return fronts[fronts["contender"].isin([self.name, self.baseline])]


def _noted(advantage: Advantage) -> str:
    return f"Note that {advantage.reason}. {advantage.remedy}".strip()


def describe_terms(evidence: Evidence) -> str:
    """A caption for the comparison's table."""
    seeds = counted(evidence.runs["seed"].nunique(), "seed")
    judge = f", judged under {evidence.judge}" if evidence.judge else ""
    return (
        f"Means over {seeds} at {_budget(evidence)}{judge}. Gains in hypervolume are over "
        f"{called(evidence.baseline)}, and gaps are to the bounds."
    )


def _opening(evidence: Evidence) -> str:
    if evidence.judge:
        return f"At {_budget(evidence)}, and judged under {evidence.judge},"
    return f"At {_budget(evidence)},"


def _budget(evidence: Evidence) -> str:
    if evidence.children == FULL:
        papers = evidence.runs[evidence.runs["contender"] == PAPER_NAME]
        return f"full length ({span(papers['children'])} children)"
    if evidence.children == 1:
        return "1 child"
    return f"{evidence.children:,} children"


def _on_the_test(runs: pd.DataFrame, contenders: int) -> str:
    seeds, instances = runs["seed"].nunique(), runs["instance"].nunique()
    test = f"The test is a paired t-test on {seeds} seeds"
    if instances > 1:
        test += f", each with its mean over {instances} instances"
    if contenders > 1:
        test += f", corrected for {contenders} contenders (Bonferroni)"
    return (
        "The near point rewards the middle of a front, and the far one also rewards its ends. "
        f"{test}. A difference is clear if p < {LEVEL} from both points, or p < {ALONE} from one. "
        "Another budget can give another verdict."
    )
