"""People check these numbers with nbval, so no later release may change them."""

import json
from pathlib import Path

import pytest

from tests.release.seeded_calls import CALLS

PINNED = json.loads(Path(__file__).with_name("seeded.json").read_text("utf-8"))


@pytest.mark.parametrize("reading", ["first", "printed"])
@pytest.mark.parametrize("name", CALLS)
def test_a_released_call_returns_the_same_plans(name, reading):
    assert CALLS[name](reading) == PINNED[reading][name]
