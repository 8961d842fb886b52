import re

import pytest

from fuzzyload.files import reading
from fuzzyload.support.messages import reworded


@pytest.fixture(autouse=True)
def every_flag_is_carried_as_data(monkeypatch):
    """Whatever these tests make the reader say, the planner can say in its own words."""
    said = []
    refuse = reading.refuse
    monkeypatch.setattr(reading, "refuse", lambda lines: said.extend(lines) or refuse(lines))
    yield
    without_settings = (reworded(line, lambda _: "") for line in said)
    assert [text for text in without_settings if re.search("--(col|dec|enc|hid)", text)] == []
