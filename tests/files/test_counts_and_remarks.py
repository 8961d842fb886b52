"""Rows and columns that the reader judges by their cells, whatever language their words are in."""

import io

import pandas as pd
import pytest

from fuzzyload import InputError
from fuzzyload.analysis.summary import describe_input
from tests.files.any_truck import read_problem

HEADER = ["name", "quantity", "profit", "weight", "volume", "shelf_life", "temp_min", "temp_max"]
FIGS, OKRA = ["figs", 3, 9.1, 4, 10, 7, 0, 1], ["okra", 2, 7.2, 6, 20, 9, 7, 10]
KALE, YAMS = ["kale", 8, 2, 5.5, 31, 4, 0, 2], ["yams", 1, 4, 12, 17, 60, 13, 16]
PRODUCTS = pd.DataFrame([FIGS, OKRA, KALE, YAMS], columns=HEADER)
TRUCKS = pd.DataFrame(
    [["van", 90, 500, 5], ["lorry", 400, 1800, 2]],
    columns=["name", "max_weight", "max_volume", "temperature"],
)


def read(products=PRODUCTS, trucks=TRUCKS, **options):
    files = [io.BytesIO(table.to_csv(index=False).encode()) for table in (products, trucks)]
    return read_problem(*files, **options)


def with_column(table, title, cells, place=None):
    table = table.copy()
    table.insert(len(table.columns) if place is None else place, title, cells)
    return table


def workbook(**sheets):
    with pd.ExcelWriter(file := io.BytesIO()) as writer:
        for name, table in sheets.items():
            table.to_excel(writer, sheet_name=name, index=False)
    return [io.BytesIO(file.getvalue()) for _ in range(2)]


@pytest.mark.parametrize(
    ("title", "cells", "place"),
    [
        ("Anzahl", [4, 2], 0),
        ("How many", [1, 2], 1),
        ("Trucks", [1, 2], 0),
        ("台数", [1, 0], 4),
        ("Owned", [3, None], 4),
        ("Fleet", [12, "-"], 4),
    ],
)
def test_a_column_that_may_count_trucks_is_refused(title, cells, place):
    trucks = with_column(TRUCKS, title, cells, place)
    with pytest.raises(InputError, match=f"row 1, column {title!r} may be a count"):
        read(trucks=trucks)
    assert read(trucks=trucks, columns={title: "ignore"}).max_weight.tolist() == [90, 400]


@pytest.mark.parametrize("title", ["quantity", "Qty", "Number of trucks", "No. of vehicles"])
def test_trucks_take_a_quantity(title):
    problem = read(trucks=with_column(TRUCKS, title, [3, 1]))
    assert problem.trucks["name"].tolist() == ["van #1", "van #2", "van #3", "lorry"]
    assert problem.max_weight.tolist() == [90, 90, 90, 400]


@pytest.mark.parametrize(
    ("counts", "message"),
    [
        ([2, 1.5], "row 3, column 'Qty': '1.5' must be a whole number"),
        ([2, None], "row 3, column 'Qty': the cell is empty"),
        ([0, 0], "every truck's quantity is 0"),
        ([10**9, 1], "^trucks: .* more than the limit of 1,000"),
    ],
)
def test_a_quantity_of_trucks_that_cannot_be(counts, message):
    with pytest.raises(InputError, match=message):
        read(trucks=with_column(TRUCKS, "Qty", counts))


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("No", [1, 2]),
        ("Owned", [1, 1]),
        ("Built", [2019, 2024]),
        ("Length", [5.4, 7]),
        ("Depot code", [7, 31]),
        ("Trailer", ["T4", "T7"]),
        ("Fleet no.", [7, 31]),
        ("Side load", ["no", "yes"]),
        ("Axles", [2, 3]),
        ("Pallet places", [6, 18]),
        ("Tail lift", ["yes", "no"]),
        ("Available", ["yes", "yes"]),
        ("Status", ["own", "hired"]),
        ("Gross weight", [3500, 7500]),
    ],
)
def test_other_columns_about_trucks_change_nothing(title, cells):
    assert read(trucks=with_column(TRUCKS, title, cells, 0)).trucks.equals(read().trucks)


@pytest.mark.parametrize("place", [1, 3], ids=["above its rows", "below its rows"])
@pytest.mark.parametrize(
    "numbers",
    [[5, 16.3, 10, 30, 16, 7, 11], [5, 16.3, 10, 30, 7, 0, 10], [5, 41.7, 24, 70, 7, 0, 10]],
    ids=["all summed", "amounts summed", "every crate summed"],
)
def test_a_subtotal_in_any_language_is_refused(numbers, place):
    rows = [KALE, FIGS, OKRA, YAMS]
    rows.insert(place, ["Välisumma", *numbers])
    with pytest.raises(InputError, match=f"^products, row {place + 2}, column 'name'.* sums up"):
        read(pd.DataFrame(rows, columns=HEADER))


def test_each_subtotal_is_named_without_a_quantity_too():
    rows = [FIGS, OKRA, ["A", 5, 16.3, 10, 30, 7, 0, 9], KALE, YAMS, ["B", 9, 6, 17.5, 48, 4, 0, 9]]
    with pytest.raises(InputError, match=r"'A' sums up.*\n.*'B' sums up"):
        read(pd.DataFrame(rows, columns=HEADER).drop(columns="quantity"))


@pytest.mark.parametrize(
    "last",
    [
        ["Roots total", *YAMS[1:]],
        ["Total roots", *YAMS[1:]],
        ["Roots subtotal", 1, 2, 3, 4, 5, 6, 7],
        ["Veg total", 9, 6, 1, 1, 1, 1, 1],
        ["Veg total", 9, *[None] * 6],
        ["Veg average", 4.5, 3, 8.75, 24, 32, 6.5, 9],
        ["Keskiarvo", *PRODUCTS.iloc[:, 1:].mean()],
    ],
)
def test_a_total_or_an_average_is_refused(last):
    with pytest.raises(InputError, match=f"^products, row 6, column 'name': '{last[0]}'.*delete"):
        read(pd.DataFrame([FIGS, OKRA, KALE, YAMS, last], columns=HEADER))


@pytest.mark.parametrize("name", ["Dim sum", "Total yoghurt", "Mean bean", "Summer squash"])
def test_a_product_may_have_such_a_word_in_its_name(name):
    rows = [FIGS, OKRA, [name, 5, 3, 2, 1, 7, 0, 1]]
    assert read(pd.DataFrame(rows, columns=HEADER)).n == 10


def test_a_mixed_crate_that_equals_its_neighbours_is_read_once_it_is_moved():
    mixed = ["mixed", 5, 16.3, 10, 30, 7, 0, 10]
    with pytest.raises(InputError, match="If it is a product, move it"):
        read(pd.DataFrame([FIGS, OKRA, mixed], columns=HEADER))
    assert read(pd.DataFrame([FIGS, mixed, OKRA], columns=HEADER)).n == 10


def test_a_total_of_the_trucks_is_refused():
    trucks = TRUCKS.copy()
    trucks.loc[2] = ["Fleet", 490, 2300, 7]
    with pytest.raises(InputError, match="'Fleet' sums up"):
        read(trucks=trucks)


def test_sizes_of_one_product_and_of_one_truck_are_no_subtotals():
    sizes = [[f"figs {k}", 4, 3 * k, 2 * k, 5 * k, 7, 0, 1] for k in (1, 2, 3)]
    products = pd.DataFrame([*sizes, ["more figs", *sizes[-1][1:]]], columns=HEADER)
    trucks = pd.DataFrame([["a", 50, 90, 0], ["b", 50, 90, 0], ["c", 100, 180, 0]])
    problem = read(products, trucks.set_axis(TRUCKS.columns, axis=1))
    assert (problem.n, problem.m) == (16, 3)


def test_the_one_column_of_distinct_texts_holds_the_names():
    products = PRODUCTS.rename(columns={"name": "Vara"})
    products = products.assign(Farm=["Ek", "Ek", "Ås", "Ås"], Nr=[81, 17, 40, 5])
    trucks = TRUCKS.rename(columns={"name": "Bil"})
    for problem in read(products, trucks), read_problem(*workbook(Bilar=trucks, Varor=products)):
        assert problem.products.equals(read().products)
        assert problem.trucks["name"].tolist() == ["van", "lorry"]
        assert all(f"{t!r} is read as name" in describe_input(problem) for t in ("Vara", "Bil"))


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"Bil": ["van", "lorry"], "Driver": ["Ann", "Bo"]}, "Bil=name or --column Driver=name"),
        ({"Bil": ["van", "van"]}, "HEADER=name"),
        ({"Bil": ["van", None]}, "HEADER=name"),
        ({"Enhet": ["kg", "lb"]}, "HEADER=name"),
        ({"Serviced": ["2026-01-05", "2026-03-09"]}, "HEADER=name"),
    ],
)
def test_names_are_not_guessed_among_several_columns_or_none(more, message):
    with pytest.raises(InputError, match=f"no column 'name'.*{message}"):
        read(trucks=TRUCKS.drop(columns="name").assign(**more))


@pytest.mark.parametrize("above", ["Loads per week", "Friday: temperature (°F)"])
def test_a_title_above_the_header_is_treated_alike_whatever_heads_the_names(above):
    def outcome(title):
        text = f"{above}\ntemperature,max_weight,{title},max_volume\n5,90,van,500"
        return read_problem(PRODUCTS, io.BytesIO(text.encode())).units

    assert outcome("Bil") == outcome("name")


def test_a_title_for_the_names_may_stand_in_the_upper_row():
    text = b"Truck,,,\n,max_weight,max_volume,temperature\n7,90,500,5"
    assert read_problem(PRODUCTS, io.BytesIO(text)).trucks["name"].tolist() == ["7"]


def test_tables_without_a_name_column_are_not_mixed_up():
    products, trucks = (table.rename(columns={"name": "Namn"}) for table in (PRODUCTS, TRUCKS))
    with pytest.raises(InputError, match="holds trucks, not products"):
        read(trucks, products)
    with pytest.raises(InputError, match="on the sheets 'May', 'June'"):
        read_problem(*workbook(May=products, June=products, Fleet=trucks))
    assert read_problem(*workbook(Draft=products[:1], Final=PRODUCTS, Fleet=trucks)).n == 14


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Unit", ["gross"] * 4),
        ("UOM code", ["LBR"] * 4),
        ("Base unit of measure", ["box", "box", "DZN", "box"]),
        ("Price unit", ["100 g"] * 4),
        ("Basis", ["", "per kg", "", ""]),
        ("Notes", ["ripe", "the weight is per pallet", "", ""]),
        ("Notes", ["ripe", "the price is per pallet", "", ""]),
        ("Notes", ["ripe", "profit of 7.2 is per kg", "", ""]),
    ],
)
def test_a_statement_of_a_unit_is_refused(title, cells):
    with pytest.raises(InputError, match=rf"row \d, column {title!r}.*Mend the sheet.*=ignore"):
        read(with_column(PRODUCTS, title, cells, 2))


@pytest.mark.parametrize("place", [2, 8])
@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Remarks", ["48 per pallet", "stack loosely per pallet", "do not cut in pieces", ""]),
        ("Packing", ["Net", "Jar", "Piece", "Tray"]),
        ("In the shop", ["£3/kg", "2.40 per lb", "90p per 100 g", "£1 each"]),
        ("Unit content", ["250 g", "6 x 1 l", "1 bunch", "2kg"]),
        ("Price per unit", ["£3/kg", "ask", "£2/l", "£1"]),
        ("Sold by", ["piece", "box", "piece", "punnet"]),
        ("Packing", ["Net", "Jar", "Pallet", "Tub"]),
        ("Notes", ["ripe", "sold per kg", "", ""]),
        ("Dock", ["A", "LB", "B", "B"]),
        ("Preis brutto", [5.5, 7, 9, 3]),
        ("Origin", ["GB", "ML", "CC", "GB"]),
        ("Organic", ["yes", "no", "no", "yes"]),
        ("Unit", ["box", "each", "-", "Crate of 12"]),
    ],
)
def test_a_column_of_remarks_is_no_statement_of_a_unit(title, cells, place):
    assert read(with_column(PRODUCTS, title, cells, place)).products.equals(read().products)
