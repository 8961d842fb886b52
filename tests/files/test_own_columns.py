"""Whatever columns a user adds, a saved run opens, and never runs code."""

import hashlib
import io
import json
import shutil
from datetime import date, datetime, time
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from fuzzyload import CargoWarning, load, save, solve
from fuzzyload.examples import three_crates
from fuzzyload.files import pickled_columns
from fuzzyload.files.arrays import arrays_of, table_of
from tests.files import odd_cells

PICKLED = Path(__file__).with_name("format-1-pickled")  # release 1.2.0 saved `with_own_columns()`
DAYS = pd.date_range("2026-03-01", periods=3)
KEPT = {
    "picked": DAYS,
    "due": pd.to_datetime(["2026-03-01 08:30", None, "2026-03-02 09:00"]),
    "zoned": DAYS.tz_localize("Europe/Paris"),
    "utc": DAYS.tz_localize("UTC"),
    "day": [date(2026, 3, 1), None, date(2026, 3, 3)],
    "age": pd.to_timedelta([1, 2, 3], unit="D"),
    "note": None,
    "grower": pd.Series(["Ann", None, "白菜"], dtype=object),
    "lot": pd.array([7, None, 9], dtype="Int64"),
    "mixed": pd.Series([np.float64(1.5), "two", None], dtype=object),
    "pairs": [[1, 2], [3, 4], [5, 6]],
    "facts": [{"a": 1}, {}, None],
    "organic": [True, False, True],
    "price/kg (€).x": [0.1, np.nan, 3.0],
}
AS_TEXT = {
    "cost": [Decimal("1.10")] * 3,
    "opens": [time(8, 30)] * 3,
    "band": pd.cut([1, 2, 3], [0, 2, 4]),
}


def with_own_columns():
    result = solve(three_crates(), iterations=2)
    for name, values in (KEPT | AS_TEXT).items():
        result.problem.products[name] = values
    result.problem.trucks["serviced"] = pd.Series([datetime(2026, 1, 2, 3, 4)], dtype=object)
    result.history["when"], result.history["remark"] = DAYS, None
    return result


def cells(table):
    return [
        (name, [None if pd.isna(cell) is True else cell for cell in column])
        for name, column in table.items()
    ]


def tables(result):
    return [cells(t) for t in (result.problem.products, result.problem.trucks, result.history)]


def test_they_come_back_without_a_pickle(tmp_path):
    result = with_own_columns()
    result.problem.products.insert(20, "note", "of the same name", allow_duplicates=True)
    result.problem.products[5] = [{(1, 2): 3}] * 3
    save(result, tmp_path)
    assert dict(np.load(tmp_path / "run.npz", allow_pickle=False))  # as an earlier release opens it
    again = load(tmp_path)
    expected, products = with_own_columns(), again.problem.products
    assert products.pop("note (again)").tolist() == ["of the same name"] * 3
    assert products.pop("5").tolist() == ["{(1, 2): 3}"] * 3
    for name in AS_TEXT:
        expected.problem.products[name] = list(map(str, AS_TEXT[name]))
    assert tables(again) == tables(expected)
    assert again.plans.tolist() == result.plans.tolist()


def test_a_run_that_an_earlier_release_pickled_opens_whole():
    with pytest.raises(ValueError, match="allow_pickle"):
        dict(np.load(PICKLED / "run.npz"))
    result = load(PICKLED)
    assert tables(result) == tables(with_own_columns())
    assert result.plans.tolist() == [[1, 1, 0], [1, 0, 1]]


def test_every_kind_of_value_that_an_earlier_release_stored_comes_back_or_is_named():
    with pytest.warns(CargoWarning) as caught:
        products = load(odd_cells.FOLDER).problem.products
    assert [str(warning.message).split()[3] for warning in caught] == [
        f"products.{name}" for name in odd_cells.LEFT_OUT
    ]
    expected = odd_cells.KEPT | {
        name: pd.to_datetime(odd_cells.KEPT[name]).tolist() for name in ("days", "time or none")
    }
    for name, values in expected.items():
        assert repr(products[name].tolist()) == repr(values)

    # Today's format keeps what JSON lacks as text.
    products["precise"] = pd.Series([np.longdouble(1.5), "two", None], dtype=object)
    again = table_of("products", arrays_of("products", products))
    assert list(again) == list(products)
    assert again.loc[0, ["times", "months", "precise"]].tolist() == [
        "2026-03-01",
        "1 months",
        "1.5",
    ]


def test_a_pickle_that_would_run_code_is_left_out(tmp_path):
    class Touch:
        def __reduce__(self):
            return open, (str(tmp_path / "touched"), "w")

    shutil.copytree(PICKLED.with_name("format-1"), tmp_path, dirs_exist_ok=True)
    arrays = dict(np.load(tmp_path / "run.npz")) | {"products.odd": np.array([Touch()] * 3)}
    np.savez(tmp_path / "run.npz", **arrays)
    record = json.loads((tmp_path / "run.json").read_text())
    record["npz_sha256"] = hashlib.sha256((tmp_path / "run.npz").read_bytes()).hexdigest()
    (tmp_path / "run.json").write_text(json.dumps(record))
    with pytest.warns(CargoWarning, match=r"products\.odd is left out"):
        assert load(tmp_path).best["profit"] == 50
    assert not (tmp_path / "touched").exists()


def pickled(cell):
    column, file = np.empty(1, dtype=object), io.BytesIO()
    column[0] = cell
    np.save(file, column)
    return file.getvalue()


def test_a_class_in_a_cell_is_no_plain_data():
    assert pickled_columns.pickled_column(pickled(set)) is None


def test_a_pickle_is_never_handed_the_class_that_stands_in_for_arrays():
    """Or one file could set an attribute on it, and so change how the next is read."""
    reader = pickled_columns._PlainData(io.BytesIO())
    for name, maker in pickled_columns.MAKERS.items():
        assert reader.find_class(*name.split(".", 1)) is not maker


def test_a_saved_trucks_own_quantity_does_not_multiply_it(tmp_path):
    result = solve(three_crates(), iterations=2)
    result.problem.trucks["quantity"] = 3
    save(result, tmp_path)
    problem = load(tmp_path).problem
    assert (problem.m, problem.trucks["quantity"].tolist()) == (1, [3])
