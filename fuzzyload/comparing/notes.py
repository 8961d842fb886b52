"""What a verdict must say of a contender, and its table of runs does not show."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict

from fuzzyload.comparing.entries import Entry, Outcome
from fuzzyload.parameters import Parameters


def notes_on(outcomes: Mapping[Entry, Outcome]) -> dict[str, list[str]]:
    """Sentences, by contender."""
    by_contender: dict[str, dict[Entry, Outcome]] = {}
    for entry, outcome in outcomes.items():
        by_contender.setdefault(entry.name, {})[entry] = outcome
    return {name: list(_on_parameters(own)) for name, own in by_contender.items()}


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
