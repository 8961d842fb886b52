"""Tables that could be taken for something else: each is read rightly or refused."""

import io

import pytest

from fuzzyload import InputError
from fuzzyload.analysis.summary import describe_input
from tests.files.any_truck import read_problem

COLUMNS = {
    "name": ["figs", "okra"],
    "profit": [9, 7],
    "weight": [4, 6],
    "volume": [10, 20],
    "shelf_life": [7, 10],
    "temp_min": [0, 7],
    "temp_max": [1, 10],
}
TRUCKS = "name;max_weight (kg);max_volume;temperature\nvan;90;500;5\n"
TEMPERATURES = ("temp_min", "temp_max")
LIFE = ["shelf_life_low", "shelf_life", "shelf_life_high"]


def table(more=None, without=()):
    columns = {title: cells for title, cells in COLUMNS.items() if title not in without}
    columns |= more or {}
    rows = [columns, *zip(*columns.values(), strict=True)]
    return "".join(";".join(map(str, row)) + "\n" for row in rows)


def read(products, trucks=TRUCKS):
    files = (data if isinstance(data, bytes) else data.encode() for data in (products, trucks))
    return read_problem(*map(io.BytesIO, files))


@pytest.mark.parametrize(
    "title",
    ["Cartons", "No. of pallets", "# boxes", "Qty (trays)", "Qty cases", "Order qty"],
)
def test_words_for_a_quantity(title):
    assert read(table({title: [3, 5]})).n == 8


@pytest.mark.parametrize("title", ["Weight (kg/carton)", "weight per case", "kg/carton"])
def test_a_weight_for_one_package(title):
    problem = read(table({"Qty (cases)": [1, 1], title: [2, 3]}, without=["weight"]))
    assert problem.weight.tolist() == [2, 3]


def test_all_that_is_ignored_is_stated():
    more = {"Boxes": ["wood", "card"], "Grade": ["A", "C"], "No": [1, 2], "": ["x1", ""]}
    assert describe_input(read("Monday\nfor Ann\n" + table(more))).splitlines() == [
        "Products: products",
        "  2 kinds, 2 crates: weight 10 kg, volume 30",
        "  Note: its columns state no unit of weight, so kg is taken",
        "  Ignored: column 'Boxes'; column 'Grade'; column 'No'; column 11 (no header); "
        "rows 1-2 above the header",
        "Trucks: trucks",
        "  1 truck: room for weight 90 kg, volume 500",
        "  Ignored: nothing",
        "Units: weight in kg; none stated for volume, profit, shelf life, temperature",
        "Temperature tolerance: none, so any crate may ride on any truck",
    ]


@pytest.mark.parametrize(
    ("cell", "ends"),
    [
        ("2-8", [2, 8]),
        ("-1-4", [-1, 4]),
        ("-25--18", [-25, -18]),
        ("−18 to −25", [-25, -18]),
        ("-20 to 10", [-20, 10]),
        ("+0,5 … +1,5", [0.5, 1.5]),
        ("32–50 °F", [0, 10]),
        ("4", [4, 4]),
    ],
)
def test_a_temperature_range_in_one_cell(cell, ends):
    products = table({"Storage temperature (°C)": ["0-1", cell]}, without=TEMPERATURES)
    problem = read(products, TRUCKS.replace("temperature", "temperature (°C)"))
    assert [problem.temp_min[1], problem.temp_max[1]] == ends


@pytest.mark.parametrize(
    ("more", "triangle"),
    [
        ({"shelf_life": ["7 days", "1-2 weeks"]}, [7, 10.5, 14]),
        ({"shelf_life": ["7 days", "10 days to 2 weeks"]}, [10, 12, 14]),
        ({"shelf_life": ["1-3 days", "2 years"]}, [730] * 3),
        ({"Min shelf life": [1, 4], "Max shelf life": [1, 9]}, [4, 6.5, 9]),
        ({"shelf life (min)": [1, 4], "shelf life (max)": [1, 9]}, [4, 6.5, 9]),
        ({"shelf life (max)": [1, 9]}, [9] * 3),
        ({"shelf_life": [1, 5], "shelf_life_min": [1, 4], "shelf_life_max": [1, 9]}, [4, 5, 9]),
    ],
)
def test_a_range_of_shelf_life_is_a_triangle(more, triangle):
    assert read(table(more, without=["shelf_life"])).products.loc[1, LIFE].tolist() == triangle


def test_a_column_of_units_is_used_whatever_its_title():
    more = {"shelf_life": [36, 2], "Einheit": ["Hours", "Days"]}
    problem = read(table(more, without=["shelf_life"]))
    assert problem.shelf_life.tolist() == [36, 48]
    assert "'Einheit' is read as the units of shelf_life" in describe_input(problem)


@pytest.mark.parametrize("place", [0, 1])
def test_a_row_of_units_above_or_below_the_header(place):
    lines = table().splitlines()
    lines.insert(place, ";-;(grams);-;weeks;-;-")
    problem = read("\n".join(lines))
    assert (problem.n, problem.max_weight[0], problem.units["shelf_life"]) == (2, 90_000, "weeks")


def test_room_may_be_counted_in_pallets():
    products, trucks = (text.replace("volume", "volume (pallets)") for text in (table(), TRUCKS))
    assert read(products, trucks).units["volume"] == "pallets"


def test_a_header_of_two_rows():
    header = "Product;Profit;;;Weight;Volume;Shelf life;Temperature (°F);\n"
    problem = read(header + ";low;likely;high;kg;;;min;max\nfigs;1;2;4;5;6;7;31;32\n")
    assert problem.products.iloc[0].tolist() == ["figs", 2, 5, 6, 7, 31, 32, 1, 4, 7, 7, 1]
    assert problem.units == {"weight": "kg", "temperature": "°F"}


@pytest.mark.parametrize(
    ("products", "message"),
    [
        (table({"Qty": ["", ""]}), "'Qty' is empty: fill it in"),
        (table({"Cases": [1, 2], "Pallets": [1, 1]}), "both mean quantity"),
        (table({"Qty": ["6/box", 2]}), "'6/box' is a rate"),
        (table({"Cases": [1, 2], "weight": ["4 kg/pallet", "6 kg"]}), "is for pallets"),
        (table({"weight": ["4 kg per truck", "6 kg"]}), "is a rate"),
        (table({"profit (€/kg)": ["€9", "€7"]}, ["profit"]), "'€/kg', which is not a unit"),
        (table({"profit (EUR a kilo)": [9, 7]}, ["profit"]), "not a unit of profit"),
        (table({"profit (€ kg⁻¹)": [9, 7]}, ["profit"]), "not a unit of profit"),
        (table({"profit/kg": ["€9", "€7"]}, ["profit"]), "not a unit of profit"),
        (table({"Profit %": [9, 7]}, ["profit"]), "looks like a rate"),
        (table({"profit": [9, 7], "in": ["€/kg", "€/kg"]}, ["profit"]), "not a unit of profit"),
        (";€/kg;;;;;\n" + table(), "not a unit of profit"),
        (";;lb;ml;;;\n" + table().replace("weight", "weight (kg)"), "said to be in 'lb'"),
        (table({"Cases": [1, 2], "Count": [88, 113]}), "'Cases' and 'Count' both mean quantity"),
        (
            table({"profit (a\x1b)": [9, 7], "Farm": ["Ek" * 20] * 2}, ["profit"]),
            r"'a\\x1b', which holds a control",
        ),
        (table({"temp": ["-18-22", 1]}, TEMPERATURES), "above or below zero"),
        (table({"temp": ["cold", 1]}, TEMPERATURES), "'cold' is not a number$"),
        (table({"shelf_life": ["2027-03", 1]}), "is not a number"),
        (table({"shelf_life": ["1-3", 1], "shelf_life_low": [1, 1]}), "keep one"),
        (table({"profit min": [5, 1], "profit max": [4, 2]}, ["profit"]), "above 'profit max'$"),
        (
            table({"profit min": [1, 1], "profit max": ["", 2]}, ["profit"]),
            "max': the cell is empty",
        ),
        (table({"name": ["figs", "figs"], "Lot": ["a", "b"]}), "adding their 'Lot' to the name"),
        ("Ware;Gewinn;Gewicht\nFeigen;1;2\n", "(?s)no column 'name'.* are 'Ware', 'Gewinn'"),
        (TRUCKS, "holds trucks, not products"),
        (b"%PDF-1.7\n\xe2\xe3", "is a PDF document"),
        ("<html><table><tr><td>name</td></tr></table></html>", "is a web page"),
        ('[{"name": "figs", "profit": 9}]', "is a JSON file"),
    ],
    ids=lambda value: value[-25:],
)
def test_a_refusal_names_its_cause(products, message):
    with pytest.raises(InputError, match=message):
        read(products)


def test_a_groups_unit_reaches_the_columns_under_it():
    header = "name;profit;weight;volume;shelf life;Storage (°F);\n;;;;;Min temp;Max temp\n"
    problem = read(header + "figs;1;2;3;4;32;41\n", TRUCKS.replace(";5\n", ";5 °C\n"))
    assert (problem.temp_max[0], problem.temperature[0]) == (41, 41)


@pytest.mark.parametrize("cell", ["S/ 9", "S/. 9.00", "B/.9"])
def test_a_currency_with_a_slash_is_no_rate(cell):
    assert read(table({"profit": [cell, 7]})).profit[0] == 9


def test_too_many_rows_are_refused_before_they_are_read(monkeypatch):
    monkeypatch.setattr("fuzzyload.files.reading.table.MAX_PRODUCTS", 2)
    assert read(table()).n == 2
    monkeypatch.delattr("fuzzyload.files.reading.table.Table")
    with pytest.raises(InputError, match="more rows than the limit"):
        read_problem(io.BytesIO((table() + "kale;1;2;3;4;0;1").encode()), "absent.csv")
