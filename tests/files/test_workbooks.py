"""xlsx, xls and ods give the same cargo, and show the same things."""

import io
import subprocess
import sys
import zipfile
from datetime import date
from typing import NamedTuple

import openpyxl
import pytest
import xlwt

from fuzzyload import InputError, load
from fuzzyload.analysis.summary import describe_input
from fuzzyload.cli import main
from tests.files.any_truck import read_problem


class Shown(NamedTuple):
    """A number, with its format as Excel stores it and its text as LibreOffice does."""

    number: float
    code: str
    text: str


HEADER = ["name", "profit", "weight (kg)", "volume", "shelf_life", "temp_min", "temp_max"]
FIGS, OKRA = ["Pêches", 9.5, 4, 10, 7, -1, 1], ["okra", 7, 6, 20, 10, 7, 10]
FLEET = ["name", "max_weight", "max_volume", "temperature"]
VANS = [["van", 90, 500, 1], ["lorry", 400, 900, 8]]


def xlsx(sheets, hidden):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for r, row in enumerate(rows, 1):
            sheet.row_dimensions[r].hidden = (name, r) in hidden
            for c, value in enumerate(row, 1):
                if isinstance(value, Shown):
                    sheet.cell(r, c, value.number).number_format = value.code
                else:
                    sheet.cell(r, c, value)
    book.save(file := io.BytesIO())
    return file.getvalue()


def xls(sheets, hidden):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in hidden)
        for r, row in enumerate(rows):
            sheet.row(r).hidden = (name, r + 1) in hidden
            for c, value in enumerate(row):
                if isinstance(value, Shown):
                    sheet.write(r, c, value.number, xlwt.easyxf(num_format_str=value.code))
                elif isinstance(value, date):
                    sheet.write(r, c, value, xlwt.easyxf(num_format_str="yyyy-mm-dd"))
                else:
                    sheet.write(r, c, xlwt.Formula(value[1:]) if str(value)[0] == "=" else value)
    book.save(file := io.BytesIO())
    return file.getvalue()


def ods_cell(value):
    if isinstance(value, Shown):
        kind = "percentage" if "%" in value.code else "float"
        stored, text = f'office:value-type="{kind}" office:value="{value.number}"', value.text
    elif isinstance(value, date):
        stored, text = f'office:value-type="date" office:date-value="{value}"', "8 Feb"
    elif not isinstance(value, str):
        stored, text = f'office:value-type="float" office:value="{value}"', round(value)
    elif value.startswith("="):
        return f'<table:table-cell table:formula="of:{value}"/>'
    else:
        stored, text = 'office:value-type="string"', value
    comment = "<office:annotation><text:p>per kg</text:p></office:annotation>"
    return f"<table:table-cell {stored}>{comment}<text:p>{text}</text:p></table:table-cell>"


def ods(sheets, hidden, edit=str):
    """As LibreOffice writes it, with the empty rest of each row and sheet."""
    rest = '<table:table-cell table:number-columns-repeated="16000"/>'
    tables = ""
    for name, rows in sheets.items():
        style = ' table:style-name="hidden"' if name in hidden else ""
        tables += f'<table:table table:name="{name}"{style}>'
        for r, row in enumerate(rows, 1):
            shown = "filter" if (name, r) in hidden else "visible"
            cells = "".join(map(ods_cell, row))
            tables += f'<table:table-row table:visibility="{shown}">{cells}{rest}</table:table-row>'
        tables += f'<table:table-row table:number-rows-repeated="1048000">{rest}</table:table-row>'
        tables += "</table:table>"
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    content = f"""<office:document-content {spaces}><office:automatic-styles>
        <style:style style:name="hidden" style:family="table">
        <style:table-properties table:display="false"/></style:style></office:automatic-styles>
        <office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>
        </office:document-content>"""
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", edit(content))
        archive.writestr("styles.xml", f"<office:document-styles {spaces}/>")
    return file.getvalue()


def read(write, figs=FIGS, vans=VANS, hidden=(), **options):
    data = write({"Goods": [["Monday"], [], HEADER, figs, OKRA], "Fleet": [FLEET, *vans]}, hidden)
    return read_problem(io.BytesIO(data), io.BytesIO(data), **options)


def figs_with(column, value):
    return [value if title == column else own for title, own in zip(HEADER, FIGS, strict=True)]


each_format = pytest.mark.parametrize("write", [xlsx, xls, ods])


@each_format
def test_the_stored_numbers_are_read(write):
    problem = read(write)
    assert problem.products.to_numpy()[:, :7].tolist() == [FIGS, OKRA]
    assert problem.trucks.to_numpy().tolist() == VANS


@each_format
def test_a_number_format_gives_a_unit_or_leading_zeros(write):
    van = [Shown(7, "000", "007"), Shown(500, '0" lb"', "500 lb"), 500, 1]
    problem = read(write, vans=[van])
    assert problem.trucks.to_numpy().tolist() == [["007", 226.796185, 500, 1]]


@each_format
def test_a_format_in_thousands_is_not_taken_for_the_stored_unit(write):
    vans = [["van", Shown(3500, '0.0," t"', "3,5 t"), 500, 1]]
    with pytest.raises(InputError, match="shown in another unit"):
        read(write, vans=vans)
    assert read(write, vans=vans, columns=["max_weight=kg"]).max_weight.tolist() == [3500]


@each_format
@pytest.mark.parametrize(
    ("column", "value", "why"),
    [
        ("profit", Shown(0.25, "0%", "25%"), "not a unit of profit"),
        ("profit", Shown(2, '0" €/kg"', "2 €/kg"), "not a unit of profit"),
        ("temp_max", date(2026, 2, 8), "'2026-02-08.* but a date"),
        ("volume", "=2*5", "(no saved result|is empty)"),
    ],
)
def test_a_cell_that_is_no_amount(write, column, value, why):
    with pytest.raises(InputError, match=f"sheet 'Goods', row 4, column '{column}'.*{why}"):
        read(write, figs_with(column, value))


@each_format
def test_a_hidden_sheet_is_seen(write):
    with pytest.raises(InputError, match="hidden sheet: unhide it"):
        read(write, hidden=["Fleet"])


@each_format
def test_hidden_rows_are_left_out_or_taken_in(write):
    hidden = [("Goods", 5), ("Fleet", 2)]
    with pytest.raises(InputError) as refusal:
        read(write, hidden=hidden)
    goods, fleet = str(refusal.value).splitlines()
    assert "sheet 'Goods', row 5, column 'name': 'okra' is hidden" in goods
    assert "--hidden-rows skip" in fleet and "--hidden-rows include" in fleet

    without = read(write, hidden=hidden, hidden_rows="skip")
    assert (without.names.tolist(), without.max_weight.tolist()) == (["Pêches"], [400])
    assert "hidden, and left out: row 5" in describe_input(without)
    whole = read(write, hidden=hidden, hidden_rows="include")
    assert (whole.names.tolist(), whole.max_weight.tolist()) == (["Pêches", "okra"], [90, 400])


def test_the_command_skips_a_hidden_row_whatever_is_in_it(tmp_path):
    sheets = {"products": [HEADER, FIGS, ["Total", "n/a"]], "trucks": [FLEET, *VANS]}
    book = tmp_path / "cargo.ods"
    book.write_bytes(ods(sheets, hidden=[("products", 3)]))
    command = ["solve", str(book), str(book), "--method", "exact", "--out", str(tmp_path / "out")]
    assert main([*command, "--hidden-rows", "skip"]) == 0
    assert load(tmp_path / "out").problem.names.tolist() == ["Pêches"]


@each_format
def test_the_limit_on_cells(write, monkeypatch):
    monkeypatch.setattr("fuzzyload.files.reading.limits.MAX_CELLS", 1000)
    assert read(write).m == 2
    with pytest.raises(InputError, match="limit of 1,000 cells"):
        read(write, vans=[[f"van {k}", 90, 500, 1] for k in range(260)])


def test_repeated_cells_of_an_ods_are_read_and_counted():
    def repeating(attribute):
        stored = 'office:value-type="float" office:value="77"'
        return lambda *book: ods(*book, lambda xml: xml.replace(stored, f"{stored} {attribute}"))

    problem = read(repeating('table:number-columns-repeated="2"'), vans=[["van", 77, 1]])
    assert problem.trucks.to_numpy().tolist() == [["van", 77, 77, 1]]
    with pytest.raises(InputError, match="limit of 400,000 cells"):
        read(repeating('table:number-columns-repeated="999999999"'), vans=[["van", 77, 1]])


@each_format
def test_a_file_that_was_cut_short(write):
    with pytest.raises(InputError, match="products is damaged"):
        read(lambda *book: write(*book)[:700])


def test_the_help_and_the_lessons_load_none_of_the_libraries():
    program = """
import contextlib, importlib, pkgutil, sys
import fuzzyload.cli, fuzzyload.exercises, fuzzyload.widgets
with contextlib.suppress(SystemExit):
    fuzzyload.cli.main(["solve", "--help"])
for package in fuzzyload.exercises, fuzzyload.widgets:
    for module in pkgutil.iter_modules(package.__path__, package.__name__ + "."):
        if ".lesson" in module.name:
            importlib.import_module(module.name)
sys.exit(" ".join(sys.modules.keys() & {"chardet", "odfdo", "openpyxl", "xlrd"}) or None)
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
