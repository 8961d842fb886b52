"""What a verdict must say of a contender, and its table of runs does not show."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict

from fuzzyload.comparing.entries import Entry, Outcome
from fuzzyload.parameters import Parameters
from fuzzyload.rules import describe_rules


def notes_on(outcomes: Mapping[Entry, Outcome]) -> dict[str, list[str]]:
    """Sentences, by contender."""
    by_contender: dict[str, dict[Entry, Outcome]] = {}
    for entry, outcome in outcomes.items():
        by_contender.setdefault(entry.name, {})[entry] = outcome
    return {name: [*_on_rules(own), *_on_parameters(own)] for name, own in by_contender.items()}


def judge_of(outcomes: Mapping[Entry, Outcome]) -> str | None:
    """The rules that scored every front, unless the paper's were the only ones in play."""
    trials_rules = [entry.trial.problem.rules for entry in outcomes]
    if not any(trials_rules) and not any(outcome.other_model for outcome in outcomes.values()):
        return None
    return " or ".join(dict.fromkeys(map(describe_rules, trials_rules)))


def _on_rules(outcomes: Mapping[Entry, Outcome]) -> Iterator[str]:
    models = [outcome.other_model for outcome in outcomes.values() if outcome.other_model]
    if models:
        yield (
            f"It searched under {' or '.join(dict.fromkeys(models))}. A judge favours its own "
            "rule, so this shows whether a rule matters, and not which rule is right."
        )


def _on_parameters(outcomes: Mapping[Entry, Outcome]) -> Iterator[str]:
    differences: list[str] = []
    for entry, outcome in outcomes.items():
        differences += _differences(outcome.parameters, entry.trial.parameters)
    if differences:
        named = ", ".join(dict.fromkeys(differences))
        yield (
            f"It ran with other parameters than the row's: {named}. "
            "A function gets the row's through an argument named parameters."
        )


def _differences(used: object, rows: Parameters) -> Iterator[str]:
    if isinstance(used, Parameters):
        for name, value in asdict(used).items():
            if value != getattr(rows, name):
                yield f"{name} = {value} in place of {getattr(rows, name)}"
