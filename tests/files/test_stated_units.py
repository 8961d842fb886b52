"""A unit that a file states is never dropped, and the flags that a message advises work."""

import csv
import io
import random
import re
import shlex
from typing import NamedTuple

import pytest

from fuzzyload import InputError
from tests.files.any_truck import read_problem

pytestmark = pytest.mark.filterwarnings("ignore:left behind")  # a crate of 20 t, say

FOREIGN = {  # titles that need a flag
    "products": {
        **{"name": "Vara", "quantity": "Antal", "profit": "Vinst", "weight": "Vikt"},
        **{"volume": "Rymd", "shelf_life": "Hållbarhet", "temp_min": "Från", "temp_max": "Till"},
    },
    "trucks": {"name": "Bil", "max_weight": "Vikt", "max_volume": "Rymd", "temperature": "Kyla"},
}
USUAL = {"profit": "EUR", "weight": "kg", "volume": "l", "shelf": "days", "temp": "°C"}
UNUSUAL = {
    "profit": ["USD", "£"],
    "weight": ["lb", "tonnes", "t", "OZ"],
    "volume": ["m³", "cu ft", "ml"],
    "shelf": ["weeks", "Hours"],
    "temp": ["°F", "fahrenheit"],
}
RATES = {
    "profit": ["per kg", "€/kg", "%", "per 100 g", "/lb", "per pallet"],
    "quantity": ["kg", "pallets", "litres"],
}
FLAG = r"""--column (?:"[^"]*"|'(?:[^']|'"'"')*'(?!")|[^\s);,]+)"""


def usual_unit(column):
    return next((unit for word, unit in USUAL.items() if word in column), "")


class Table:
    """A clean table. Its titles are English, or else flags explain them by name or by position."""

    def __init__(self, kind, draw, style=None):
        self.kind, self.style = kind, style or draw.choice(["english", "names", "positions"])
        self.order = draw.sample(list(FOREIGN[kind]), len(FOREIGN[kind]))
        self.bare = {c: c if self.style == "english" else FOREIGN[kind][c] for c in self.order}
        self.titles, with_units = dict(self.bare), draw.random() < 0.6
        for column in filter(usual_unit, self.order if with_units else []):
            self.titles[column] += f" ({usual_unit(column)})"
        self.cells = {
            c: [draw.randint(1, 40) + 40 * ("max" in c) for _ in "abc"] for c in self.order
        }
        self.cells["name"], self.above, self.below = ["figs", "okra", "kale"], [], []

    def add_column(self, title, cells, place):
        self.order.insert(place, "extra")
        self.titles["extra"], self.cells["extra"] = title, cells

    def row_with(self, text, column):
        return [text * (c == column) for c in self.order]

    def flags(self):
        own = [(k, c) for k, c in enumerate(self.order, 1) if c != "extra"]
        if self.style == "positions":
            return [f"{self.kind}:#{k}={c}" for k, c in own]
        return [f"{self.titles[c]}={c}" for _, c in own if self.style == "names"]

    def file(self):
        header = [self.titles[c] for c in self.order]
        records = zip(*(self.cells[c] for c in self.order), strict=True)
        csv.writer(text := io.StringIO()).writerows([*self.above, header, *self.below, *records])
        return io.BytesIO(text.getvalue().encode())


class Outcome(NamedTuple):
    numbers: list | None  # None if it was refused
    units: dict
    messages: list[str]


def outcome(files, flags):
    try:
        problem = read_problem(*files, columns=flags)
    except InputError as refusal:
        return Outcome(None, {}, str(refusal).splitlines())
    numbers = [table.to_dict("list") for table in (problem.products, problem.trucks)]
    return Outcome(numbers, problem.units, [])


def read(tables, more_flags=()):
    flags = [flag for table in tables for flag in table.flags()]
    return outcome([table.file() for table in tables], [*flags, *more_flags])


def clean_tables(draw, style=None):
    return [Table(kind, draw, style) for kind in FOREIGN]


def state_a_unit(tables, draw):
    """Put a unit or a rate anywhere. Return what would be read if it stood in brackets."""
    table = draw.choice([tables[0], *tables])
    column = draw.choice([c for c in table.order if c != "name"])
    options = [u for word, units in UNUSUAL.items() if word in column for u in units]
    unit, title = draw.choice(options + RATES.get(column, [])), table.titles[column]
    table.titles[column] = f"{table.bare[column]} ({unit})"
    applied, table.titles[column] = read(tables), draw.choice([title, table.bare[column]])

    place, bare = draw.choice(["own", "caption", "above", "below", "column"]), table.bare[column]
    if place == "own":
        forms = ["{}/{}", "{} / {}", "{}_{}", "{1} {0}", "{}, {} netto", "{} in {}"]
        table.titles[column] = draw.choice(
            forms[3:] if unit in RATES["quantity"] else forms
        ).format(bare, unit)
    elif place == "caption":
        forms = ["{} in {}", "Monday: {} ({}), as agreed", "{} in {}, 21/12/2026"]
        table.above.append([draw.choice(forms).format(column, unit)])
    elif place == "column":
        title = (
            "Unit" if len(unit) == 1 and table.kind == "products" else draw.choice(["Basis", ""])
        )
        cells = draw.choice([[unit] * 3, ["", f"in {unit}", "fresh"]][len(unit) == 1 :])
        table.add_column(title, cells, draw.randint(0, len(table.order)))
    else:
        getattr(table, place).append(table.row_with(unit, column))
    return applied


def test_a_unit_anywhere_is_applied_or_refused_unless_it_changes_no_number():
    for seed in range(100):
        tables = clean_tables(draw := random.Random(seed))
        applied, found = state_a_unit(tables, draw), read(tables)
        assert found.messages or found.numbers == applied.numbers, seed


def advice_in(message):
    """Each choice of flags that the message offers."""
    for together in re.findall(rf"{FLAG}(?: {FLAG})*", message):
        flags = shlex.split(together)[1::2]
        if not any(flag.startswith("HEADER=") for flag in flags):
            yield flags


def test_advised_flags_are_accepted_and_settle_their_message():
    pasted = 0
    for seed in range(40):
        tables = clean_tables(draw := random.Random(seed))
        state_a_unit(tables, draw)
        for message in read(tables).messages:
            for flags in advice_in(message):
                after = read(tables, [with_a_unit(flag, tables) for flag in flags]).messages
                assert message not in after, (seed, flags)
                assert not any(
                    re.search("name one column|fits no|is not HEADER", m) for m in after
                ), (seed, flags)
                pasted += 1
    assert pasted > 20


def with_a_unit(flag, tables):
    """The flag, with its placeholder filled in."""
    header = flag.removesuffix("=UNIT")
    for table in tables:
        for k, column in enumerate(table.order, 1):
            title = table.titles[column]
            if header in (title, f"{table.kind}:{title}", f"{table.kind}:#{k}"):
                return f"{header}={usual_unit(column)}"
    return flag


ORDINARY = [
    ("Supplier", ["Miller & Co. KG", "Pound Farm", "Euro Fresh"]),
    ("Notes", ["sell within 2 days", "5 kg bags, 10% off", "ripe in a few days"]),
    ("Notes", ["keep at 4 °C", "as per order", "top of the load"]),
    ("Packaging", ["crate", "box", "tray"]),
    ("Pack size", ["500 g", "6 x 1 l", "2kg"]),
    ("Size", ["S", "M", "S/M/L"]),
    ("Dock", ["A", "B", "C"]),
    ("Zone", ["C", "F", "C"]),
    ("Delivery", ["Mo", "Tu", "week 51"]),
    ("SKU", ["T1", "KG-204", "12G"]),
    ("Retail price (€/kg)", [2.5, 3.1, 0.9]),
    ("VAT %", ["7%", "19%", "7%"]),
]
CAPTIONS = [
    "Loading list",
    "Pound Farm Ltd",
    "Orders per week",
    "Week 51, dock C",
    "5 kg boxes",
    "Hall: K",
    "Depot (F)",
    "Prices per unit",
]


def test_ordinary_columns_and_titles_stay_quiet_and_every_number_is_read_as_typed():
    for seed in range(60):
        tables = clean_tables(draw := random.Random(seed))
        table = draw.choice(tables)
        table.add_column(*draw.choice(ORDINARY), draw.randint(0, len(table.order)))
        table.above += [[caption] for caption in draw.sample(CAPTIONS, draw.randint(0, 2))]
        found = read(tables)
        assert found.messages == [], seed
        for table, numbers in zip(tables, found.numbers, strict=True):
            assert all(numbers[c] == table.cells[c] for c in FOREIGN[table.kind]), seed


def test_flags_by_position_never_make_a_header_of_a_record():
    for seed in range(20):
        tables = clean_tables(draw := random.Random(seed), "positions")
        table = draw.choice(tables)
        table.titles = {c: f"{cells[0]} {usual_unit(c)}" for c, cells in table.cells.items()}
        assert "has no header row" in read(tables).messages[0], seed


HEADER = "name;quantity;profit;weight (kg);volume (l);shelf_life;temp_min;temp_max"
FIGS, OKRA = "figs;3;9;4;10;7;0;1", "okra;2;7;6;20;9;7;10"
FLEET = "name;max_weight (kg);max_volume (l);temperature\nvan;90;500;5"


def read_text(products=f"{HEADER}\n{FIGS}", trucks=FLEET, flags=()):
    return outcome([io.BytesIO(text.encode()) for text in (products, trucks)], flags)


@pytest.mark.parametrize(
    ("title", "kilograms"),
    [
        ("Last/lb", 40.8233133),
        ("荷重／t", 90_000),
        ("荷重lb", 40.8233133),
        ("tonnes par camion", 90_000),
        ("LoadLbs", 40.8233133),
        ("G.W.", 90),
    ],
)
def test_a_flagged_title_takes_its_one_unit(title, kilograms):
    found = read_text(trucks=FLEET.replace("max_weight (kg)", title), flags=[f"{title}=max_weight"])
    assert found.numbers[1]["max_weight"] == [pytest.approx(kilograms)]


@pytest.mark.parametrize(
    ("title", "verdict"),
    [
        ("Pris/kg", "not a unit of profit"),
        ("Pris (€) per litre", "not a unit of profit"),
        ("Marge%", "not a unit of profit"),
        ("Pris per 10 kg låda", "must hold the profit on one crate"),
        ("P/L", None),
        ("Pris per box", None),
        ("Vinst/låda", None),
    ],
)
def test_a_flag_does_not_make_money_of_a_rate(title, verdict):
    found = read_text(f"{HEADER.replace('profit', title)}\n{FIGS}", flags=[f"{title}=profit"])
    if verdict:
        assert verdict in found.messages[-1]
    else:
        assert found.numbers[0]["profit"] == [9]


def test_flags_by_position_choose_neither_a_title_nor_a_delimiter():
    flags = [f"products:#{k}={c}" for k, c in enumerate(FOREIGN["products"], 1)]
    products = f"Lastlista\n{';'.join(FOREIGN['products'].values())}\n{FIGS}\n{OKRA}"
    found = read_text(products, flags=[*flags, "products:Antal=ignore"])
    assert (found.numbers[0]["name"], found.numbers[0]["quantity"]) == (["figs", "okra"], [1, 1])


def test_a_word_of_one_letter_is_not_taken_for_a_unit():
    title = "Trwałość w dniach"  # "shelf life in days", and not in weeks
    found = read_text(
        f"{HEADER.replace('shelf_life', title)}\n{FIGS}", flags=[f"{title}=shelf_life"]
    )
    assert "shelf_life" not in found.units


@pytest.mark.parametrize(
    ("title", "cells"),
    [("Unit", "D M"), ("Enhet", "d w"), ("UOM", "box kg"), ("Unit", "Per_dozen box")],
)
def test_a_column_that_is_partly_units(title, cells):
    first, second = (cell.replace("_", " ") for cell in cells.split())
    rows = (
        HEADER.replace("life", f"life;{title}"),
        f"figs;3;9;4;10;7;{first};0;1",
        f"okra;2;7;6;20;9;{second};7;10",
    )
    [message] = read_text("\n".join(rows)).messages
    assert f"column {title!r}" in message and "Mend the sheet" in message


def test_a_rate_in_a_products_name():
    products = (
        f"{HEADER}\n{FIGS.replace('figs', 'figs (per kg)')}\n{OKRA.replace('okra', 'okra 5 kg')}"
    )
    [message] = read_text(products).messages
    assert "row 2, column 'name': 'figs (per kg)' suggests" in message
    assert read_text(products, flags=next(advice_in(message))).messages == []


def test_an_unknown_word_for_crates_is_settled_without_losing_the_count():
    products = f"{HEADER}\n;st;€;kg;l;days;°C;°C\n{FIGS}"
    [flags] = advice_in(*read_text(products).messages)
    assert read_text(products, flags=flags).numbers[0]["quantity"] == [3]


@pytest.mark.parametrize("unknown_in", ["products", "trucks"])
def test_the_unit_that_cannot_be_converted_is_the_one_blamed(unknown_in):
    texts = {"products": f"{HEADER}\n{FIGS}", "trucks": FLEET}
    texts[unknown_in] = texts[unknown_in].replace("(l)", "(liter-ish)")
    [message] = read_text(**texts).messages
    assert re.match(f"{unknown_in}, .* is in 'liter-ish', which cannot be converted", message)


def test_the_advice_to_share_an_unknown_unit_is_accepted():
    texts = (
        f"{HEADER}\n{FIGS}".replace("(kg)", "(stone)"),
        FLEET.replace(" (kg)", "").replace("90", "3"),
    )
    flags = next(advice_in(*read_text(*texts).messages))
    assert read_text(*texts, flags).messages == []


def test_advice_for_the_products_leaves_a_trucks_column_of_the_same_title_alone():
    products = f"{HEADER}\n{FIGS}".replace("weight (kg)", "Vikt")
    trucks = "name;Vikt;max_volume (l);temperature\n;t;l;-\nvan;2;500;5"
    said = ["Vikt=weight", "Vikt=max_weight"]
    _, in_kilograms, *_ = advice_in(*read_text(products, trucks, said).messages)
    assert read_text(products, trucks, said + in_kilograms).numbers[1]["max_weight"] == [2000]
