"""A table with two meanings is refused, and each way that the message offers gives its numbers."""

import io
import re
import shlex

import pytest

from fuzzyload import InputError
from fuzzyload.analysis.summary import describe_input
from tests.files.any_truck import read_problem

PRODUCTS = {
    "name": ["leeks", "plums"],
    "profit": [3, 8],
    "weight (kg)": [12, 5],
    "volume (l)": [35, 15],
    "shelf_life": [20, 9],
    "temp_min": [0, 1],
    "temp_max": [3, 2],
}
TRUCKS = {
    "name": ["van", "lorry"],
    "max_weight (kg)": [800, 2500],
    "max_volume (l)": [4000, 9000],
    "temperature (°C)": [2, 1],
}
FLAG = r"""--(?:column|decimal) (?:"[^"]*"|\S+)"""


def csv(columns, more=None, without=(), above=""):
    columns = {title: cells for title, cells in columns.items() if title not in without}
    columns |= more or {}
    rows = [columns, *zip(*columns.values(), strict=True)]
    return above + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


def goods(*changes, **options):
    return {"products": csv(PRODUCTS, *changes, **options)}


def fleet(*changes, **options):
    return {"trucks": csv(TRUCKS, *changes, **options)}


def read(tables, flags=""):
    words = shlex.split(flags)
    pairs = list(zip(words[::2], words[1::2], strict=True))
    files = (io.BytesIO(text.encode()) for text in (goods() | fleet() | tables).values())
    columns = [value for flag, value in pairs if flag == "--column"]
    return read_problem(*files, columns=columns, decimal=dict(pairs).get("--decimal"))


def refusal(tables):
    with pytest.raises(InputError) as caught:
        read(tables)
    return str(caught.value).splitlines()[0]


def ways_in(message):
    return re.findall(rf"{FLAG}(?: {FLAG})*", message)


WEIGHT, LOAD = "weight (kg)", "max_weight (kg)"
TWO_MEANINGS = {  # the tables, the row and column that are named, a quantity, and its values
    "unknown count": (goods({"Lådor": [4, 3]}), "2, column 'Lådor'", "n", [7, 2]),
    "stock": (goods({"Qty on hand": [4, 3]}), "2, column 'Qty on hand'", "n", [7, 2]),
    **{
        title: (goods({title: [24, 6]}), f"2, column {title!r}", "n", [30, 2])
        for title in ("PCS", "Units", "Count", "Packs", "No. of items", "Qty (pcs)")
    },
    "count of trucks": (fleet({"Antal": [3, 2]}), "2, column 'Antal'", "m", [5, 2]),
    "trucks to hand": (
        fleet({"Qty": [3, 2], "Available": [2, 1]}),
        "2, column 'Available'",
        "m",
        [3, 5],
    ),
    "comma": (
        goods({"profit": ['"1,125"', 8]}),
        "3, column 'profit'",
        "profit",
        [[1125, 8], [1.125, 8]],
    ),
    "gross weight": (
        goods({"Gross wt (kg)": [13.5, 6]}),
        "2, column 'Gross wt (kg)'",
        "weight",
        [[13.5, 6], [12, 5]],
    ),
    "payload": (
        fleet({"Payload (t)": [0.5, 1.5]}),
        "2, column 'Payload (t)'",
        "max_weight",
        [[500, 1500], [800, 2500]],
    ),
    "title in °F": (
        goods({"temp_min": [32, 33], "temp_max": [41, 35]}, above="Temperatures in °F"),
        "1, column 'name'",
        "temperature",
        [[35.6, 33.8], [2, 1]],
    ),
    "title against header": (
        fleet(above="All loads in tonnes"),
        "1, column 'name'",
        "max_weight",
        [[800_000, 2_500_000], [800, 2500]],
    ),
    "letter for tonnes": (
        {"trucks": "name,max_weight,Einheit,max_volume,temperature\nvan,900,t,4000,2"},
        "2, column 'Einheit'",
        "max_weight",
        [[900_000], [900]],
    ),
    "units far from their numbers": (
        goods({"Period": ["days", "weeks"]}),
        "3, column 'Period'",
        "shelf_life",
        [[20, 63], [20, 9]],
    ),
    "no unit, and too small": (
        fleet({"max_weight": [1, 2.5]}, [LOAD]),
        "2, column 'max_weight'",
        "max_weight",
        [[1, 2.5], [0.001, 0.0025], [1000, 2500], [0.45359237, 1.133980925]],
    ),
    "no unit, and too roomy": (
        goods({"volume": [0.035, 0.015]}, ["volume (l)"]),
        "2, column 'volume'",
        "max_volume",
        [[4000, 9000], [4, 9], [141.258667, 317.832]],
    ),
    "net and gross": (
        goods({"Net weight (kg)": [12, 5], "G.W. (kg)": [13, 6]}, [WEIGHT]),
        "2: there is no column 'weight', which must hold the weight of one crate, with its pack",
        "weight",
        [[13, 6]],
    ),
    "gross vehicle": (
        fleet({"Max gross weight (kg)": [3500, 7500], "Max payload (kg)": [900, 2600]}, [LOAD]),
        "2: there is no column 'max_weight', which must hold the payload",
        "max_weight",
        [[900, 2600]],
    ),
    "set point": (
        fleet({"Min temp": [-25, -25], "Set point": [4, 0]}, ["temperature (°C)"]),
        "2: there is no column 'temperature', which must hold the temperature that the truck",
        "temperature",
        [[4, 0]],
    ),
}


@pytest.mark.filterwarnings("ignore:left behind")
@pytest.mark.parametrize("case", TWO_MEANINGS)
def test_each_flag_gives_its_meaning(case):
    tables, place, attribute, values = TWO_MEANINGS[case]
    message = refusal(tables)
    assert message.startswith(f"{next(iter(tables))}, row {place}")
    found = [getattr(read(tables, flags), attribute) for flags in ways_in(message)]
    assert found == [pytest.approx(value) for value in values]


MENDED = {  # the tables, what the message says first, the tables after that, and their numbers
    "counted in kg": (
        goods({"Qty": [120, 40], "UoM": ["kg", "kg"]}),
        "row 3, column 'UoM'.*give the number of crates",
        goods({"Qty": [10, 8]}),
        {"n": 18},
    ),
    "priced by the kg": (
        goods({"Basis": ["per crate", "per kg"]}),
        "row 4, column 'Basis'.*the profit, weight and volume of one crate",
        goods({"profit": [3, 40]}),
        {"profit": [3, 40]},
    ),
    "priced by the kg, in a title": (
        goods(above="All prices in kg"),
        "row 1.*'profit' must hold the profit on one crate",
        goods({"profit": [36, 40]}, above="All prices"),
        {"profit": [36, 40]},
    ),
    "counted in kg, in a title": (
        goods({"Qty": [120, 40], "weight": [12, 5]}, [WEIGHT], above="Quantities in kg"),
        "row 1.*'Qty' must hold the number of crates",
        goods({"Qty": [10, 8], "weight": [12, 5]}, [WEIGHT], above="Quantities"),
        {"n": 18},
    ),
    "weighed by the pallet": (
        goods({WEIGHT: [480, 200]}, above="Weights per pallet"),
        r"row 1.*'weight \(kg\)' must hold the weight of one crate",
        goods(above="Weights"),
        {"weight": [12, 5]},
    ),
    "in thousands": (
        fleet({LOAD: [0.8, 2.5]}, above="Loads in 1000 kg"),
        "row 1.*Write the numbers out in kg",
        fleet(above="Loads"),
        {"max_weight": [800, 2500]},
    ),
    "pieces and crates": (
        goods({"Crates": [2, 1], "weight per piece (kg)": [0.5, 0.1]}, [WEIGHT]),
        "row 3, column 'weight per piece.*by the same package",
        goods({"Crates": [2, 1]}),
        {"weight": [12, 12, 5]},
    ),
    "letters for times": (
        {"products": csv({"shelf_life": [2, 3], "Unit": ["W", "M"]} | PRODUCTS)},
        "row 3, column 'Unit'.*type each unit in full after its number",
        goods({"shelf_life": ["20 weeks", "7 months"]}),
        {"shelf_life": [20, 30]},
    ),
    "tare": (
        goods({"Tare": [1.5, 1]}),
        r"row 2, column 'Tare'.*add it to 'weight \(kg\)'",
        goods({WEIGHT: [13.5, 6]}),
        {"weight": [13.5, 6]},
    ),
    "profit by weight": (
        goods({"Profit per kg": [2, 3]}, ["profit"]),
        r"profit on one crate.*'Profit per kg' seems to hold something else. Add the column",
        goods({"Profit per kg": [2, 3], "profit": [24, 15]}),
        {"profit": [24, 15]},
    ),
    "line total": (
        goods({"Qty": [2, 1], "Total weight (kg)": [24, 5]}, [WEIGHT]),
        r"weight of one crate.*'Total weight \(kg\)' seems to hold something else. Add the column",
        goods({"Qty": [2, 1], "Total weight (kg)": [24, 5]}),
        {"weight": [12, 12, 5]},
    ),
    **{
        f"{title}: {cells[1]}": (
            fleet({title: cells}),
            f"row 4, column '{re.escape(title)}'.*delete such rows",
            {"trucks": csv({title: cells[:1] for title, cells in TRUCKS.items()})},
            {"max_weight": [800]},
        )
        for title, cells in [
            ("Available", ["yes", "no"]),
            ("In service", ["x", ""]),
            ("Operational?", ["Y", "N"]),
            ("Exclude", ["FALSE", "TRUE"]),
            ("Status", ["fine", "in the workshop"]),
        ]
    },
    "a remark below": (
        {"products": csv(PRODUCTS) + "Printed on Monday"},
        "row 5, column 'name': 'Printed on Monday' is alone in its row.*delete it",
        goods(),
        {"n": 2},
    ),
    "above the header": (
        goods(above="kale,4,6,20,8,0,2"),
        "row 1, column 'name': 'kale'.*move the row below the header",
        {"products": csv(PRODUCTS) + "kale,4,6,20,8,0,2"},
        {"weight": [12, 5, 6]},
    ),
    "a split number": (
        {"products": csv(PRODUCTS, {"price": [2, 3]}) + "kale,1,250,6,20,1,2,4\nyams,4,6,20,8,0,2"},
        "row 5, column 'name'.*If 1,250 is one number, take its comma out",
        {"products": csv(PRODUCTS, {"price": [2, 3]}) + "kale,1250,6,20,1,2,4\nyams,4,6,20,8,0,2"},
        {"profit": [3, 8, 1250, 4]},
    ),
    "a short row": (
        {"products": csv(PRODUCTS, {"price": [2, 3]}) + "kale,1,250,6,20,1,2,4\nyams,4,6,20,8,0,2"},
        "more than row 6.*fill up each short row",
        {
            "products": csv(PRODUCTS, {"price": [2, 3]})
            + "kale,1,250,6,20,1,2,4\nyams,4,6,20,8,0,2,"
        },
        {"profit": [3, 8, 1, 4]},
    ),
}


@pytest.mark.filterwarnings("ignore:left behind")
@pytest.mark.parametrize("case", MENDED)
def test_the_mending_comes_before_any_flag_and_gives_the_numbers(case):
    tables, advice, mended, numbers = MENDED[case]
    message = refusal(tables)
    assert re.search(advice, message.partition("--column")[0])
    for attribute, values in numbers.items():
        assert getattr(read(mended), attribute) == pytest.approx(values)
    for flags in ways_in(message):  # for a sheet that was right after all
        if "HEADER" not in flags:
            assert read(tables, flags).m == 2


@pytest.mark.parametrize(
    ("column", "title"), [("name", ""), ("name", "Fruit/Veg"), ("profit", "Profit per Kiste")]
)
def test_a_title_that_only_looks_like_a_rate_or_is_blank_gets_its_flag(column, title):
    rival = {"Sorte": ["early", "late"]}  # one column of text alone would be taken for the names
    tables = goods({title: PRODUCTS[column]} | rival, [column])
    flags = ways_in(refusal(tables))[0]
    assert read(tables, flags).products[column].tolist() == PRODUCTS[column]
    assert "HEADER" not in flags


ASSUMED = {
    "the other table's unit": (goods(), "no unit of temperature, so °C is taken"),
    "F for frozen": (goods({"Store": ["F", "F"]}), "'F' in column 'Store' is not taken"),
    "T for a tail lift": (
        {"trucks": csv({"max_weight": [800, 2500], "Lift": ["T", "T"]} | TRUCKS, None, [LOAD])},
        "'T' in column 'Lift' is not taken",
    ),
    "a remark": (goods({"Notes": ["", "the shop sells per kg"]}), "'Notes' is not taken"),
    "a rule": (goods({"Must ship": ["no", "yes"]}), "no account of column 'Must ship'"),
    "a firm": (goods(above="Euro Fruit GmbH & Co. KG"), "row 1 above the header"),
    "a title that agrees": (goods(above="Weights kg; temperatures in °C"), "row 1 above"),
    "a total above": (goods(above="Total,11,17,50,29,1,5"), "row 1 above the header"),
    "a pallet's weight": (goods({"Gross weight per pallet": [600, 400]}), "Ignored: column 'Gross"),
    "a crate's contents": (goods({"Pieces per crate": [24, 6]}), "Ignored: column 'Pieces"),
    "net and tare": (goods({"Net": [11.5, 4.5], "Tare": [0.5, 0.5]}), "column 'Tare'"),
}


@pytest.mark.parametrize("case", ASSUMED)
def test_what_changes_no_number_is_read_and_stated(case):
    tables, statement = ASSUMED[case]
    problem, clean = read(tables), read({})
    assert problem.products.equals(clean.products) and problem.trucks.equals(clean.trucks)
    assert statement in describe_input(problem)


def test_a_short_row_is_read_if_no_two_cells_could_be_one_number():
    ends = {"shelf_life_low": [20, 5], "shelf_life": [100, 9], "shelf_life_high": [120, 9]}
    columns = {"name": PRODUCTS["name"]} | ends | PRODUCTS | ends | {"price": [2.5, ""]}
    problem = read({"products": csv(columns).removesuffix(",\n")})
    assert problem.products["shelf_life_high"].tolist() == [120, 9]


def test_a_title_gives_its_unit_if_no_column_has_one():
    tables = goods(above="Temperatures in °F") | fleet({"temp": [2, 1]}, ["temperature (°C)"])
    assert read(tables).units["temperature"] == "°F"
    tables |= fleet({"temp": [2, 1]}, ["temperature (°C)"], above="Set in °C")
    assert "says °C, but °F is stated too" in refusal(tables)
