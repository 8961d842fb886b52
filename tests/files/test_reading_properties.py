"""What must hold for any clean table, whatever is added to it or done to it."""

import csv
import io
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuzzyload import InputError
from tests.files.any_truck import read_problem

pytestmark = pytest.mark.filterwarnings("ignore:left behind")

UNITS = {"weight": "kg", "volume": "l", "shelf": "days", "temp": "°C"}
COLUMNS = (
    ["name", "profit", "weight", "volume", "shelf_life", "temp_min", "temp_max"],
    ["name", "max_weight", "max_volume", "temperature"],
)
HEADS = ["Dock", "Zone", "Grade", "County", "Crate", "Temp zone", "Boxes", "No.", ""]
CELLS = [list("ABCD"), ["T"], ["F"], ["T1", "C3", "9K"], ["wood", "ripe"]]
TITLES = ["Pallets", "Cases", "Weight", "Week", "Day", "Mo", "T", "21/12/2026", "Sent in week 9"]
UNIT_WORDS = ["lb", "tonnes", "°F", "weeks", "m3", "Weight (lb)", "Temperature (°F)", "€/kg"]


@st.composite
def clean_tables(draw):
    """Products and trucks as rows, each with or without units in its header."""
    tables = []
    for columns in COLUMNS:
        order, with_units = draw(st.permutations(columns)), draw(st.booleans())
        units = [next((f" ({u})" for w, u in UNITS.items() if w in c), "") for c in order]
        header = [c + unit * with_units for c, unit in zip(order, units, strict=True)]
        values = [{c: 3 + k + len(c) + 9 * ("max" in c) for c in order} for k in range(3)]
        rows = [[f"item {k}" if c == "name" else v[c] for c in order] for k, v in enumerate(values)]
        tables.append([header, *rows])
    return tables


def saved(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def outcome(*files):
    """The numbers, and the notes other than that one table takes the other's unit."""
    problem = read_problem(*map(io.BytesIO, files))
    notes = [note for origin in problem.origins.values() for note in origin.notes]
    numbers = problem.products.to_numpy().tolist(), problem.trucks.to_numpy().tolist()
    return numbers, [note for note in notes if "state no unit" not in note]


def with_additions(tables, data, cells, titles):
    """One of the tables gets a column anywhere, and perhaps a title row."""
    rows, pick = data.draw(st.sampled_from(tables)), lambda x: data.draw(st.sampled_from(x))
    place, pool = data.draw(st.integers(0, len(rows[0]))), pick(cells)
    for row, text in zip(rows, [pick(HEADS), *(pick(pool) for _ in rows[1:])], strict=True):
        row.insert(place, text)
    if data.draw(st.booleans()):
        rows.insert(0, [""] * pick([0, place, *range(len(rows[0]))]) + [pick(titles)])
    return map(saved, tables)


@given(clean_tables(), st.data())
def test_ordinary_additions_change_nothing_and_are_not_refused(tables, data):
    before, _ = outcome(*map(saved, tables))
    after, _ = outcome(*with_additions(tables, data, CELLS, TITLES))
    assert after == before


@given(clean_tables(), st.data())
def test_no_addition_changes_a_number_without_a_note(tables, data):
    before, _ = outcome(*map(saved, tables))
    with suppress(InputError):
        after, notes = outcome(*with_additions(tables, data, [[w] for w in UNIT_WORDS], UNIT_WORDS))
        assert after == before or any("converted" in note for note in notes)


@given(clean_tables(), st.sampled_from(TITLES))
def test_a_title_does_not_make_row_numbers_a_quantity(tables, title):
    before, _ = outcome(*map(saved, tables))
    numbered = [[title], *([k or "No.", *row] for k, row in enumerate(tables[0]))]
    assert outcome(saved(numbered), saved(tables[1])) == (before, [])


@given(
    clean_tables(), st.integers(0, 200), st.integers(0, 9), st.text(',;"\n-(%/1e9 kg°F', max_size=6)
)
def test_a_damaged_file_is_read_or_refused(tables, place, cut, junk):
    products, trucks = map(saved, tables)
    with suppress(InputError):
        (_, fleet), _ = outcome(products[:place] + junk.encode() + products[place + cut :], trucks)
        assert len(fleet) == 3
