import io
import unicodedata
import zipfile
from decimal import Decimal
from fractions import Fraction

import pandas as pd
import pytest
from openpyxl import Workbook

from fuzzyload import InputError
from fuzzyload.analysis.summary import describe_input
from tests.files.any_truck import read_problem

HEADER = "name,profit,weight,volume,shelf_life,temp_min,temp_max,quantity"
PRODUCTS = (
    f"{HEADER}\nPêches,1234.5,12.5,30,14,-0.5,5,3\nNA,20,8,25,7,5,10,2\n007,30,10,20,21,0,0,1\n"
)
TRUCKS = "name,max_weight,max_volume,temperature\nvan,3500,8000,5\n"
EXPECTED = [
    ["Pêches", 1234.5, 12.5, 30, 14, -0.5, 5, 3],
    ["NA", 20, 8, 25, 7, 5, 10, 2],
    ["007", 30, 10, 20, 21, 0, 0, 1],
]
EUROPEAN = PRODUCTS.replace(",", ";").replace(".", ",")


@pytest.fixture
def read(tmp_path):
    def read(products=PRODUCTS, trucks=TRUCKS, **options):
        paths = [tmp_path / "products.csv", tmp_path / "trucks.csv"]
        for path, content in zip(paths, (products, trucks), strict=True):
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_problem(*paths, **options)

    return read


def rows_of(problem):
    return problem.products[HEADER.split(",")].to_numpy().tolist()


def workbook(edit=lambda book: None):
    book = Workbook()
    for row in [["Monday's cargo"], [], HEADER.split(","), *EXPECTED]:
        book.active.append(row)
    trucks = book.create_sheet("fleet")
    for row in [TRUCKS.split()[0].split(","), ["van", 3500, 8000, 5]]:
        trucks.append(row)
    edit(book)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


SAME_CARGO = {
    **{
        name: PRODUCTS.encode(name)
        for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "decomposed accents": unicodedata.normalize("NFD", PRODUCTS),
    "windows lines": PRODUCTS.replace("\n", "\r\n"),
    "old mac lines": PRODUCTS.replace("\n", "\r"),
    "dos end of file": PRODUCTS + "\x1a",
    "tabs": PRODUCTS.replace(",", "\t"),
    "semicolons": EUROPEAN,
    "sep line": "sep=;\n" + EUROPEAN,
    "thousands": PRODUCTS.replace("1234.5", '"1,234.50"'),
    "european thousands": EUROPEAN.replace("1234,5", "1.234,50 €"),
    "spaced thousands": EUROPEAN.replace("1234,5", "1\u202f234,5"),
    "swiss thousands": PRODUCTS.replace("1234.5", "CHF 1'234.50"),
    "currency": PRODUCTS.replace("1234.5", "$1234.5"),
    "exponent": PRODUCTS.replace("1234.5", "1.2345E+03"),
    "typographic minus": PRODUCTS.replace("-0.5", "−0.5"),
    "headers": PRODUCTS.replace(
        HEADER, "Product, PROFIT ,Weight,volume,Shelf-Life,Min. Temp,tempMax,Qty"
    ),
    "units": PRODUCTS.replace("weight,volume", "Weight (kg),volume_m3").replace("min", "min [°C]"),
    "full width": PRODUCTS.replace("12.5", "１２．５").replace("weight", "weight（kg）"),
    "title": 'Cargo, "week 12"\n\n' + PRODUCTS,
    "empty rows": PRODUCTS.replace("\n", "\n,,,,,,,\n\n"),
    "extra columns": PRODUCTS.replace("\n", ",note\n").replace("\nNA", "\n NA "),
    "trailing commas": PRODUCTS.replace("\n", ",\n"),
    "padded quotes": PRODUCTS.replace("Pêches,", ' "Pêches" ,'),
    "reversed columns": "\n".join(",".join(row.split(",")[::-1]) for row in PRODUCTS.split()),
    "xlsx": workbook(),
}


@pytest.mark.parametrize("form", SAME_CARGO)
def test_a_file_as_people_save_it(read, form):
    assert rows_of(read(SAME_CARGO[form])) == EXPECTED


def test_dataframes_and_one_workbook_for_both(read):
    frame = pd.DataFrame(EXPECTED, columns=HEADER.upper().split(",")).set_index("NAME")
    assert rows_of(read_problem(frame, io.BytesIO(TRUCKS.encode()))) == EXPECTED
    assert read(workbook(), workbook()).max_weight.tolist() == [3500]


def test_other_scripts(read):
    text = PRODUCTS.replace("Pêches", "Персики")
    assert read(text.replace("NA", "白菜")).products["name"].tolist()[:2] == ["Персики", "白菜"]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Pêches", "cp1252"), ("Персики", "cp1251"), ("Ροδάκινα", "cp1253"), ("りんご", "cp932")],
)
def test_a_code_page_is_detected_and_named(read, name, encoding):
    problem = read(PRODUCTS.replace("Pêches", name).encode(encoding))
    assert problem.names[0] == name
    assert f"read as {encoding}, as in '{name}'" in describe_input(problem)
    assert "read as" not in describe_input(read(PRODUCTS.replace("Pêches", name)))


def test_another_code_page_can_be_named(read):
    polish = PRODUCTS.replace("Pêches", "Jabłka").encode("cp1250")
    assert read(polish, encoding="cp1250").names[0] == "Jabłka"
    with pytest.raises(InputError, match=r"row 2: not utf-8 text.*--encoding"):
        read(polish, encoding="utf-8")


def test_units_that_differ_are_converted(read):
    products = PRODUCTS.replace("weight,volume", "weight (kg),volume (l)")
    products = products.replace("min,temp_max", "min (°C),temp_max (°C)")
    trucks = (
        "name,max_weight (t),max_volume (m³),temperature (°F)\nvan,3.5,8,41\nlorry,7000 lb,9,32\n"
    )
    problem = read(products, trucks)
    assert problem.trucks.to_numpy()[:, 1:].tolist() == [[3500, 8000, 5], [3175.14659, 9000, 0]]
    assert problem.units == {"weight": "kg", "volume": "l", "temperature": "°C"}


def test_weeks_become_days_and_an_empty_end_means_no_uncertainty(read):
    products = PRODUCTS.replace("shelf_life", "shelf life (days)").replace(
        "quantity", "Shelf life high (weeks)"
    )
    problem = read(products.replace(",1\n", ",\n"))
    assert "is empty: such cells take the shelf_life" in describe_input(problem)
    assert problem.products["shelf_life_high"].tolist() == [21, 14, 21]


def test_a_spreadsheets_number_formats_count(read):
    def edit(book):
        book.active["C3"], book.active["A6"], book["fleet"]["B2"] = "weight (kg)", 7, 3.5
        book.active["A6"].number_format, book["fleet"]["B2"].number_format = "000", '0.0 "t"'

    problem = read(workbook(edit), workbook(edit))
    assert (rows_of(problem), problem.max_weight[0]) == (EXPECTED, 3500)


def test_an_ambiguous_number_is_settled_by_the_other_file_or_the_user(read):
    trucks = TRUCKS.replace(",", ";").replace("3500", "3.500")
    assert read(EUROPEAN, trucks).max_weight[0] == 3500
    with pytest.raises(InputError, match=r"row 2.*'3.500' has two readings"):
        read(PRODUCTS, trucks)
    assert read(PRODUCTS.replace(".5", ""), trucks, decimal=",").max_weight[0] == 3500


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("NA,", "007,", "row 4, column 'name': '007' repeats"),
        (",8,", ",,", "row 3, column 'weight': the cell is empty"),
        (",10,2", ",10,", "row 3, column 'quantity': the cell is empty"),
        (",8,", ",-8,", "row 3, column 'weight': '-8' must not be negative"),
        (",8,", ",inf,", "'inf' is not a number"),
        (",8,", ",1e999,", "'1e999' is infinite"),
        (",8,", ",8-10,", "'8-10' is not a number"),
        (",7,", ",2 weeks,", "row 2, column 'shelf_life': '14' has no unit"),
        ("weight", "weight (total)", "not a unit of weight for one crate"),
        (",8,", ",8%,", "'8%' is not a number"),
        (",8,", ",10²,", "'10²' is not a number"),
        (",8,", ",8k,", "not a unit of weight"),
        (",8,", ",8 l,", "not a unit of weight"),
        (",8,", ',"8,5",', "'8,5' does not use the decimal mark"),
        (",8,", ",8,5,", "row 3.*too many cells"),
        (",5,10,", ",11,10,", "row 3, column 'temp_min': '11' is above temp_max"),
        ("007,", "Total:,", "row 4.*like a total"),
        (",1\n", ",1\nYhteensä,1284.5,30.5,75,42,4,15,6\n", "row 5.*sums up"),
        ("NA,", '"NA,', "quotation marks"),
        ("weight,", "mass,", "row 1: there is no column 'weight'"),
        ("quantity", "quantitiy", "'quantitiy' looks like 'quantity'"),
        ("quantity", "profit_min", "'profit_min' looks like 'profit_low'"),
        ("quantity", "Weight", "both mean weight"),
        ("quantity", "quantity (kg)", "'kg', which is not a unit of quantity"),
        ("profit", "profit (€/kg)", "not a unit of profit for one crate"),
        (
            "1234.5,12.5,30,14,-0.5,5,3\nNA,20",
            "€9,12.5,30,14,-0.5,5,3\nNA,$20",
            "cannot be converted",
        ),
        ("12.5,30,14,-0.5,5,3\nNA,20,8", "1 lb,30,14,-0.5,5,3\nNA,20,8 kg", "row 4.*has no unit"),
        (",1\n", ",999999\n", "limit of 200,000"),
        (PRODUCTS, "", "is empty"),
        (PRODUCTS, HEADER, "no rows"),
        (HEADER, "", "no header row"),
    ],
)
def test_a_fault_is_located(read, old, new, message):
    with pytest.raises(InputError, match=f"products.csv.*{message}"):
        read(PRODUCTS.replace(old, new))


def test_faults_in_both_files_come_at_once(read):
    with pytest.raises(InputError) as caught:
        read(PRODUCTS.replace(",8,25,", ",x,-1,"), TRUCKS.replace("8000", ""))
    assert len(str(caught.value).splitlines()) == 3


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("=1+1", "no saved result"),
        (pd.Timestamp("2020-03-01"), "not a number"),
        (True, "not a number"),
    ],
)
def test_spreadsheet_cells_that_are_not_numbers(read, value, message):
    with pytest.raises(InputError, match=f"sheet 'Sheet', row 4, column 'weight'.*{message}"):
        read(workbook(lambda book: book.active.cell(4, 3, value)))


def test_two_sheets_of_products_are_ambiguous(read):
    with pytest.raises(InputError, match="'Sheet', 'Sheet Copy'"):
        read(workbook(lambda book: book.copy_worksheet(book.active)))


def test_files_that_are_not_tables(read, tmp_path):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as file:
        file.writestr("a.txt", "hello")
    for content in workbook()[:900], archive.getvalue(), b"\xd0\xcf\x11\xe0", bytes(range(256)):
        with pytest.raises(InputError, match=r"products\.csv"):
            read(content)
    with pytest.raises(InputError, match="cannot read"):
        read_problem(tmp_path / "absent.csv", tmp_path)


@pytest.mark.parametrize("limit", ["file.MAX_FILE_BYTES", "limits.MAX_UNPACKED_BYTES"])
def test_size_limits(read, monkeypatch, limit):
    monkeypatch.setattr(f"fuzzyload.files.reading.{limit}", 1000)
    with pytest.raises(InputError, match="limit"):
        read(workbook())


@pytest.mark.parametrize("last_title", ["notes", ""])
def test_an_unquoted_thousands_comma_does_not_spill_into_an_ignored_column(read, last_title):
    products = PRODUCTS.replace("quantity", f"quantity,{last_title}").replace("1234", "1,234")
    with pytest.raises(InputError, match=r"row 2.*(too many cells|1,234.5 is one number)"):
        read(products)


def test_number_formats_without_quotes_or_with_unknown_units(read):
    def fleet(cell, shown):
        return workbook(lambda book: setattr(book["fleet"][cell], "number_format", shown))

    celsius = PRODUCTS.replace("min,temp_max", "min (°C),temp_max (°C)")
    assert read(celsius, fleet("D2", "0°F")).temperature[0] == -15
    with pytest.raises(InputError, match="'stone', which cannot be converted"):
        read(PRODUCTS.replace("weight", "weight (kg)"), fleet("B2", '0 "stone"'))


@pytest.mark.parametrize("weight", [Decimal("1.250"), Fraction(5, 4)])
def test_numbers_from_a_database(weight):
    frame = pd.DataFrame(EXPECTED, columns=HEADER.split(",")).assign(weight=[weight] * 3)
    assert read_problem(frame, io.BytesIO(TRUCKS.encode())).weight[0] == 1.25


def test_a_number_too_large_to_convert(read):
    trucks = TRUCKS.replace("weight", "weight (t)").replace("3500", "-1e308")
    with pytest.raises(InputError, match="too large"):
        read(PRODUCTS.replace("weight", "weight (g)"), trucks)
