"""The workbook, the picture and the summary of one plan that is worked by hand."""

import pandas as pd
import pytest
from matplotlib.text import Text
from openpyxl import load_workbook

from fuzzyload import Parameters, Problem, Result, loading
from fuzzyload.analysis.summary import describe_plan
from fuzzyload.files.workbook import write_workbook
from fuzzyload.plots.loads import plot_decision
from tests.files.any_truck import read_problem

WORST = "mango, 28 °C too cold on Ice: 1/2 (at -18 °C, should be 10 to 13 °C)"


def planned(names=("sorbet", "mango", "kale"), trucks=("Ice: 1/2", "Van", "Spare")):
    products = {
        "name": names,
        "qty": [2, 1, 2],
        "weight (kg)": [10 / 3, 5, 30],
        "volume (l)": 10,
        "profit low (€)": [4, 10, 10],
        "profit (€)": 10,
        "shelf life (days)": 3,
        "temp min (°C)": [-20, 10, 0],
        "temp max (°C)": [-18, 13, 2],
        "grower": "Ann",
    }
    fleet = {"name": trucks, "max weight (kg)": [20, 40, 9], "max volume (l)": 40}
    problem = read_problem(pd.DataFrame(products), pd.DataFrame(fleet | {"temp (°C)": [-18, 1, 1]}))
    result = Result(problem, [[1, 1, 1, 2, 0]], method="pdfa", parameters=Parameters(alpha=0.5))
    return result, loading(result)


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    path = tmp_path_factory.mktemp("list") / "list.xlsx"
    write_workbook(path, *planned())
    return load_workbook(path)


def rows(sheet):
    return [[value for value in row if value] for row in sheet.values if any(row)]


def test_each_truck_has_a_page_with_boxes_to_tick(book):
    printed = [sheet.title for sheet in book if sheet.sheet_state == "visible"]
    assert printed == [
        "Summary",
        "1 Ice 1 2",
        "2 Van",
        "3 Spare",
        "Left behind",
        "Inputs and settings",
    ]
    assert rows(book["1 Ice 1 2"]) == [
        ["Ice: 1/2 (truck 1 of 3)"],
        ["Set to -18 °C. Load 3 crates."],
        ["Weight: 11.67 kg of 20 kg, 58 % full"],
        ["Volume: 30 l of 40 l, 75 % full"],
        ["Done", "Product", "Crates", "Weight (kg)", "Volume (l)", "Keep at", "Warning"],
        ["☐", "sorbet", 2, pytest.approx(20 / 3), 20, "-20 to -18 °C"],
        ["☐", "mango", 1, 5, 10, "10 to 13 °C", "28 °C too cold"],
        ["Total", 3, pytest.approx(35 / 3), 30],
        ["Date:"],
        ["Driver:"],
        ["Signature:"],
    ]
    assert rows(book["2 Van"])[1] == ["Set to 1 °C. Load 1 crate."]


def test_numbers_are_rounded_and_stand_under_their_headers(book):
    header, line = book["1 Ice 1 2"][6], book["1 Ice 1 2"][7]
    assert [cell.number_format for cell in line[2:5]] == ["#,##0", "#,##0.0", "#,##0"]
    for row in header, line:
        assert [cell.alignment.horizontal for cell in row[1:5]] == ["left", *["right"] * 3]


def test_what_stays_behind_is_no_load(book):
    title, _, _, kale, _ = rows(book["Left behind"])
    assert title == ["LEFT BEHIND: DO NOT LOAD"]
    assert kale == ["kale", 1, 30, 10, "no truck has enough weight to spare", "1 on Van"]


def test_the_inputs_and_settings_are_recorded(book):
    recorded = rows(book["Inputs and settings"])
    for row in ["  Ignored: column 'grower'"], ["Method", "pdfa"], ["Seed", "0"], ["Alpha", "0.5"]:
        assert row in recorded


def test_summary_picture_and_workbook_agree(book):
    result, chosen = planned()
    summary = describe_plan(result, chosen)
    picture = " ".join(text.get_text() for text in plot_decision(result, chosen).findobj(Text))
    for shown in summary, picture:
        assert "graded mean profit 38 EUR" in shown  # (28 + 4 × 40 + 40) / 6
        assert WORST in shown
        assert "1 crates" not in shown
    assert "--temperature-tolerance" in summary
    assert ["Profit (EUR), graded mean", 38] in rows(book["Summary"])
    assert [f"Worst temperature miss: {WORST}"] in rows(book["Summary"])


def test_a_tolerance_that_was_given_is_not_advised():
    result, _ = planned()
    problem = Problem(result.problem.products, result.problem.trucks, temperature_tolerance=30)
    result = Result(problem, result.plans, method="pdfa", parameters=Parameters())
    summary = describe_plan(result, loading(result))
    assert "each crate rides within 30° of its range" in summary
    assert "--temperature-tolerance" not in summary


def test_names_cannot_steer_a_terminal_or_a_spreadsheet(tmp_path):
    result, chosen = planned(("lot_x0041_", "a\x9b2J", "b\nPlan 9"), ("'x'", "y" * 40, "\u202ez"))
    summary = describe_plan(result, chosen)
    assert all(line.isprintable() for line in summary.split("\n"))
    assert r"b\nPlan 9" in summary
    write_workbook(tmp_path / "list.xlsx", result, chosen)
    book = load_workbook(tmp_path / "list.xlsx")
    assert book["1 x"]["B7"].value == "lot_x005F_x0041_"
    assert max(map(len, book.sheetnames)) == 31
