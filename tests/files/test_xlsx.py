"""What only an xlsx workbook can get wrong."""

import io
import zipfile

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font

from fuzzyload import InputError
from fuzzyload.analysis.summary import describe_input
from fuzzyload.files.reading import workbooks
from tests.files.any_truck import read_problem

SHEETS = {
    "Products": [
        ["name", "profit", "weight", "volume", "shelf_life", "temp_min", "temp_max"],
        ["figs", 9, 4, 10, 7, 0, 1],
        ["okra", 7, 6, 20, 10, 7, 10],
    ],
    "Trucks": [["name", "max_weight", "max_volume", "temperature"], ["van", 90, 500, 5]],
}


@pytest.fixture
def book():
    book = Workbook()
    for title, rows in SHEETS.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def saved(book, swaps=(), more=None):
    """The file, with `swaps` made in its XML and `more` parts added."""
    plain, edited = io.BytesIO(), io.BytesIO()
    book.save(plain)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(edited, "w") as target:
        parts = {name: source.read(name).decode() for name in source.namelist()}
        for name, text in (parts | (more or {})).items():
            for old, new in swaps:
                text = text.replace(old, new)
            target.writestr(name, text)
    return edited.getvalue()


def read(*arguments):
    data = saved(*arguments)
    return read_problem(io.BytesIO(data), io.BytesIO(data))


def test_a_formulas_zero_counts_only_once_it_was_calculated(book):
    book["Products"]["F3"] = "=7-7"
    zero = [("<v />", "<v>0</v>"), ("<v></v>", "<v>0</v>")]
    with pytest.raises(InputError, match=r"row 3.*'=7-7' is a formula with no saved result"):
        read(book, zero)
    assert read(book, [*zero, ('fullCalcOnLoad="1"', "")]).temp_min[1] == 0


def test_a_calculated_weight_of_zero_is_refused_until_it_is_typed(book):
    book["Products"]["C2"] = "=Z2"
    swaps = [("<v />", "<v>0</v>"), ("<v></v>", "<v>0</v>"), ('fullCalcOnLoad="1"', "")]
    with pytest.raises(InputError, match=r"row 2, column 'weight': '0' comes from a formula.*type"):
        read(book, swaps)
    book["Products"]["C2"] = 0
    assert read(book, swaps).weight.tolist() == [0, 6]


def test_a_real_result_vouches_for_a_zero(book):
    book["Products"]["F2"], book["Products"]["F3"] = "=7-7", "=3+4"
    results = [("7-7", 0), ("3+4", 7)]
    swaps = [
        (f"{f}</f>{v}", f"{f}</f><v>{x}</v>") for f, x in results for v in ("<v />", "<v></v>")
    ]
    assert read(book, swaps).temp_min.tolist() == [0, 7]


def test_zeros_all_down_a_temperature_need_a_real_result_beside_them(book):
    book["Products"]["F2"] = book["Products"]["F3"] = "=7-7"
    swaps = [("<v />", "<v>0</v>"), ("<v></v>", "<v>0</v>"), ('fullCalcOnLoad="1"', "")]
    with pytest.raises(InputError, match="'temp_min': '0' comes from a formula"):
        read(book, swaps)
    book["Products"]["C2"] = "=2+2"
    assert read(book, [*swaps, ("2+2</f><v>0", "2+2</f><v>4")]).temp_min.tolist() == [0, 0]


@pytest.mark.parametrize("shown", ['0.0," t"', '[>=1000]0.0," t";0" kg"', '[<1]0" g";0" lb"'])
def test_a_format_that_scales_leaves_the_headers_unit_standing(book, shown):
    book["Products"]["C1"], book["Trucks"]["B1"] = "weight (kg)", "max_weight (kg)"
    book["Trucks"]["B2"].number_format = shown
    assert read(book).max_weight[0] == 90


@pytest.mark.parametrize(
    ("title", "shown"), [("max_weight", '0," t"'), ("max_weight (kg)", '0"t"')]
)
def test_a_format_that_leaves_the_unit_in_doubt(book, title, shown):
    book["Trucks"]["B1"], book["Trucks"]["B2"].number_format = title, shown
    with pytest.raises(InputError, match=r"shown in.*--column"):
        read(book)


def test_a_long_sheet_is_refused_by_counting_its_filled_rows(book, monkeypatch):
    book["Products"]["A9"].font = Font(b=True)
    monkeypatch.setattr("fuzzyload.files.reading.table.MAX_PRODUCTS", 2)
    assert read(book).n == 2
    book["Products"].append(["kale", 7, 6, 20, 10, 7, 10])
    with pytest.raises(InputError, match="more rows than the limit"):
        read(book)


def test_a_name_that_was_never_calculated(book):
    book["Products"]["A2"] = "=Z1"
    with pytest.raises(InputError, match="no saved result"):
        read(book)


def test_the_named_sheet_wins_even_if_it_is_faulty(book):
    book.copy_worksheet(book["Trucks"]).title = "Sold"
    assert "Ignored: sheet 'Sold'" in describe_input(read(book))
    book["Trucks"]["C1"] = "room"
    with pytest.raises(InputError, match=r"(?s)sheet 'Trucks'.*no column 'max_volume'.*'room'"):
        read(book)


def test_a_hidden_sheet(book):
    book["Trucks"].sheet_state = "hidden"
    with pytest.raises(InputError, match=r"'Trucks'.* hidden sheet: unhide it"):
        read(book)
    book.copy_worksheet(book["Trucks"]).title = "Today"
    assert "hidden sheet 'Trucks'" in describe_input(read(book))


@pytest.mark.parametrize("shown", ['0.00 "€/kg"', "$0.00\\/\\l\\b", "0 €/kg", "0%", '0" per kg"'])
def test_a_rate_in_a_number_format(book, shown):
    book["Products"]["B2"].number_format = shown
    with pytest.raises(InputError, match="not a unit of profit"):
        read(book)


@pytest.mark.parametrize(
    "shown", ["# ?/?", '0"/-"', '_("$"* #,##0.00_)', '0 "€/box"', "0.0_%", "[$S/-280A] 0"]
)
def test_a_number_format_that_is_no_rate(book, shown):
    book["Products"]["B2"].number_format = shown
    assert read(book).profit[0] == 9


@pytest.mark.parametrize("number", [27, 31, 36, 50, 58, 71, 81])
def test_a_date_in_a_locales_own_format(book, number):
    book["Products"]["G2"], book["Products"]["G2"].number_format = 46061, "mm-dd-yy"
    with pytest.raises(InputError, match=r"'2026-02-08.*but a date"):
        read(book, [('numFmtId="14"', f'numFmtId="{number}"')])


def test_a_format_that_the_file_defines_outranks_a_locales(book):
    book["Products"]["B2"].number_format = "0.000"
    assert read(book, [('numFmtId="164"', 'numFmtId="50"')]).profit[0] == 9


def test_a_code_keeps_the_zeros_that_it_is_shown_with(book):
    book["Products"]["A2"], book["Products"]["A2"].number_format = 12345, r"000\-0000"
    assert read(book).names[0] == "0012345"


def test_escapes_in_a_text(book):
    book["Products"]["A2"] = "two_x000D_\nlines_x0021_"
    assert read(book).names[0] == "two\nlines!"


def test_far_cells_are_not_padded_to(book):
    book["Products"]["XFD2"].font, book["Products"]["XFD3"] = Font(b=True), "note"
    products, _ = workbooks.workbook_sheets("", saved(book))
    assert [len(row.cells) for row in products.read_rows()] == [7, 7, 8]
    assert "column 16384 (no header)" in describe_input(read(book))


def test_rows_that_reach_far_to_the_right_are_limited(book, monkeypatch):
    book["Products"]["XFD2"] = book["Products"]["XFD3"] = "note"
    monkeypatch.setattr("fuzzyload.files.reading.xlsx.MAX_PADDING", 20_000)
    with pytest.raises(InputError, match="a cell far to the right"):
        read(book)


def test_a_row_that_no_sheet_has(book, monkeypatch):
    monkeypatch.setattr("fuzzyload.files.reading.xlsx.LAST_ROW", 2)
    with pytest.raises(InputError, match="a row past the last"):
        read(book)


def test_a_vast_merged_cell_is_refused_before_it_is_filled(book):
    book["Products"].merge_cells("J1:K1")
    assert read(book).n == 2
    with pytest.raises(InputError, match="limit of 400,000 cells"):
        read(book, [("J1:K1", "J1:XFD1048576")])


def test_other_zipped_formats_are_named(book):
    strict = "schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml"
    with pytest.raises(InputError, match="Strict Open XML spreadsheet: save"):
        read(book, [strict])
