"""A stored file opens with the settings that it was made with, whatever the defaults are today."""

import json
from pathlib import Path

import pandas as pd
import pytest

from fuzzyload import FIRST, load, reproduce, solve
from fuzzyload.paper import table1

TESTS = Path(__file__).parents[1]
REPRODUCTION = Path(__file__).with_name("reproduction-format-1")


@pytest.mark.parametrize("name", ["format-1", "format-1-pickled"])
def test_a_stored_run_is_found_again_from_its_own_settings(name):
    stored = load(TESTS / "files" / name)
    for choice in "border", "thin_when", "inclusive_loops", "archive_order", "grid_box", "start":
        assert getattr(stored.parameters, choice) == getattr(FIRST, choice)
    again = solve(stored.problem, stored.parameters, seed=stored.seed)
    assert again.plans.tolist() == stored.plans.tolist()
    assert again.evaluations == stored.evaluations


def test_the_earliest_run_records_no_order_of_the_archive():
    record = json.loads((TESTS / "files" / "format-1" / "run.json").read_bytes())
    assert "archive_order" not in record["parameters"]


def test_a_stored_reproduction_is_found_again_from_its_settings():
    record = json.loads((REPRODUCTION / "settings.json").read_bytes())
    asked = {name: record[name] for name in ("instances", "seed", "reading")}
    stored = pd.read_csv(REPRODUCTION / "table1.csv", index_col="instance")
    columns = [*table1.POINT_COLUMNS, "evaluations"]
    for settings in record["settings"], record["changed"]:
        again = reproduce(**asked, **settings).table
        assert again[columns].to_numpy() == pytest.approx(stored[columns].to_numpy())
