"""The two ways in which we read the paper. docs/reproduction.md gives the evidence."""

from typing import NamedTuple

from fuzzyload.errors import require_choice
from fuzzyload.parameters import FIRST, PRINTED, Parameters


class Reading(NamedTuple):
    """A loop, and the kind of data that goes with it."""

    parameters: Parameters
    integers: bool


READINGS = {"printed": Reading(PRINTED, integers=True), "first": Reading(FIRST, integers=False)}


def reading_named(name: str) -> Reading:
    require_choice("reading", name, tuple(READINGS))
    return READINGS[name]
