"""The planner: uploads, advice and saving."""

import base64
import io
import re
from pathlib import Path

import pytest
from openpyxl import load_workbook

from fuzzyload.analysis.market import CARGO as MARKET
from fuzzyload.errors import InputError
from fuzzyload.support.flags import flags_for
from fuzzyload.support.staging import held
from fuzzyload.widgets import your_own_cargo
from fuzzyload.widgets.advice import columns_typed, for_the_planner
from fuzzyload.widgets.controls import NONE
from fuzzyload.widgets.saving import unused_folder
from tests.files.test_workbooks import FIGS, FLEET, HEADER, OKRA, VANS, xlsx
from tests.widgets.panels import CARGO

pytestmark = pytest.mark.usefixtures("short_walks")
IN_TONNES = "name,profit,weight (t),volume,shelf_life,temp_min,temp_max"


def upload(panel, content, table="products", name="mine.csv"):
    data = content.encode() if isinstance(content, str) else content
    panel.settings[table].receive(name, [memoryview(data)])
    panel.button.click()


def test_the_planner_takes_an_upload_and_saves_its_list(market_files, tmp_path):
    panel = your_own_cargo.planner(market_files[0], CARGO[1], folder=tmp_path)
    save = panel.save_button
    header = "name;profit;weight;volume;shelf_life;temp_min;temp_max\n"
    upload(panel, header + "figs;1,5;;2;3;0;1")
    assert "mine.csv, row 2" in panel.status.value
    save.click()
    assert not list(tmp_path.iterdir())

    panel.settings["tolerance"].value = NONE
    upload(panel, header + "<b>figs</b>;1,5;4;2;3;30;31")
    assert "&lt;b&gt;figs" in panel.details.value
    assert "<b>figs" not in panel.caption.value + panel.details.value
    assert "Too warm or cold: 1 crate. Worst: &lt;b&gt;figs" in panel.caption.value
    assert "--" not in panel.caption.value + panel.details.value

    panel.settings["tolerance"].value = "2 °C"
    save.click()
    assert "Not saved" in panel.status.value
    assert not list(tmp_path.iterdir())

    panel.settings["tolerance"].value = NONE
    save.click()
    book = load_workbook(io.BytesIO((tmp_path / "loading_list.xlsx").read_bytes()))
    assert book["Loading list"]["B2"].value == "<b>figs</b>"
    linked = base64.b64decode(re.search('base64,(.*?)"', panel.status.value)[1])
    assert linked == (tmp_path / "loading_list.xlsx").read_bytes()
    panel.settings["tolerance"].value = "2 °C"
    assert panel.status.value == ""

    upload(panel, "Ware;Gewinn;Gewicht;volume;shelf_life;temp_min;temp_max\nFeigen;1;4;2;3;0;1")
    assert "in the box “your column names”" in panel.status.value
    assert "[HEADER=quantity]" in panel.status.value
    assert "--" not in panel.status.value


def test_the_planner_says_whose_files_it_planned(tmp_path):
    (tmp_path / "few.csv").write_text(f"{IN_TONNES}\nokra,1,1,2,3,0,1")
    panel = your_own_cargo.planner(tmp_path / "few.csv", CARGO[1])
    products = panel.settings["products"]
    assert "Planned from few.csv and the example’s trucks.csv." in panel.caption.value
    upload(panel, f"{IN_TONNES}\nfigs,1,0.004,2,3,0,1")
    assert "mine.csv" in products.shown_name.value
    products.clear_button.click()
    assert "few.csv" in products.shown_name.value
    assert panel.stale
    assert "Planned from mine.csv and" in panel.caption.value


def test_an_upload_that_is_too_large_is_refused_and_nothing_is_planned_for_it(market_files):
    panel = your_own_cargo.planner(*market_files)
    upload(panel, f"{IN_TONNES}\nfigs,1,1,2,3,2,3")
    panel.settings["products"].receive("mine.csv", [])
    assert "mine.csv is over the 10 MB" in panel.status.value
    panel.button.click()
    assert panel.prepared is None and "mine.csv is over the 10 MB" in panel.status.value
    upload(panel, f"{IN_TONNES}\nokra,1,1,2,3,2,3")
    assert panel.prepared.result.problem.names.tolist() == ["okra"]


@pytest.mark.parametrize("table", ["products", "trucks"])
def test_a_workbook_gives_both_its_tables(market_files, table):
    panel = your_own_cargo.planner(*market_files)
    book = xlsx({"Goods": [HEADER, FIGS, OKRA], "Fleet": [FLEET, *VANS]}, [("Fleet", 3)])
    upload(panel, book, table, "both.xlsx")
    assert "“leave out” in the menu “hidden rows” to leave such rows out" in panel.status.value
    panel.settings["hidden_rows"].label = "leave out"
    panel.button.click()
    assert "Planned from both.xlsx." in panel.caption.value
    assert panel.prepared.result.problem.max_weight.tolist() == [90]
    panel.settings[table].clear_button.click()
    assert [panel.settings[t].source for t in ("products", "trucks")] == list(market_files)


def test_a_workbook_of_products_and_notes_leaves_the_trucks_alone(market_files):
    panel = your_own_cargo.planner(*market_files)
    upload(panel, xlsx({"Goods": [HEADER, FIGS], "Notes": [["call Ann"]]}, []), name="goods.xlsx")
    assert "Planned from goods.xlsx and trucks.csv." in panel.caption.value


def test_clear_forgets_the_column_names_of_its_own_file(market_files):
    panel = your_own_cargo.planner(*market_files)
    box = panel.settings["columns"]
    box.value = "Antal=quantity\nLast=max_weight"
    assert box.rows == 2
    upload(panel, "name,Last,max_volume,temperature\nvan,900,900,2", "trucks")
    upload(panel, f"{IN_TONNES},Antal\nfigs,1,1,2,3,2,3,5")
    assert panel.prepared.result.problem.n == 5
    for table, left in ("products", "Last=max_weight"), ("trucks", ""):
        panel.settings[table].clear_button.click()
        panel.button.click()
        assert (box.value, panel.prepared.result.problem.n) == (left, MARKET.n)


def test_the_list_has_units_and_shows_a_light_crate_in_tonnes(tmp_path):
    files = tmp_path / "products.csv", tmp_path / "trucks.csv"
    files[0].write_text(f"{IN_TONNES}\nfigs,1,0.004,2,3,0,1")
    files[1].write_text("name,max_weight (t),max_volume,temperature\nvan,1,9,0")
    listed = your_own_cargo.planner(*files).details.value
    assert "<th>Weight (t)</th>" in listed
    assert "<td>0.004</td>" in listed


@pytest.mark.parametrize(
    "pairs",
    [
        ["Kisten=quantity"],
        ["Net wt=weight (lb)", 'Bob\'s "big" box=ignore'],
        ["a or b=name"],
        ["[net] Masse [kg]=weight", "Raum=volume [l]"],
    ],
)
def test_advice_can_be_typed_as_the_planner_gives_it(pairs):
    advice = re.search(r"\[.*\]", for_the_planner(flags_for(pairs)))[0]
    assert columns_typed(advice) == columns_typed(advice[1:-1]) == pairs
    for joint in "", " ", "; ":
        assert columns_typed(advice + joint + advice) == pairs * 2


@pytest.mark.parametrize(
    ("row", "ending"),
    [
        ("\0\1\2;1;1;2;3;0;1", "nor plain text. Save the file as UTF-8"),
        ("figs;3,500;1;2;3;0;1", "or “comma” in the menu “decimal mark” for 3.5"),
        ("figs;--decimal;1;2;3;0;1", "'--decimal' is not a number"),
    ],
)
def test_the_planner_names_no_flag_and_leaves_the_users_words_alone(row, ending):
    products = io.BytesIO(f"{IN_TONNES.replace(',', ';')}\n{row}".encode("cp1252"))
    with pytest.raises(InputError, match=f"{ending}$"):
        your_own_cargo.read_cargo(products, CARGO[1], None, None, None, "")


def test_a_save_goes_to_the_first_folder_that_has_none_of_its_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for wanted, expected in ("plan", ["plan", "plan-2", "plan-3"]), (".", [".", "saved-2"]):
        for name in expected:
            folder = unused_folder(Path(wanted), ["a.csv", "b.csv"])
            assert folder == Path(name)
            folder.mkdir(exist_ok=True)
            (folder / "b.csv").touch()
    with held(Path("busy")):
        assert unused_folder(Path("busy"), ["a.csv"]) == Path("busy-2")


def test_the_planner_saves_the_plan_that_was_clicked(market_files, tmp_path):
    panel = your_own_cargo.planner(*market_files, folder=tmp_path / "out")
    panel.weights["profit"].value = panel.weights["similarity"].value = 0
    assert panel.plan.value == panel.prepared.result.front["shelf_life"].idxmin() != 0
    panel.save_button.click()
    first = (tmp_path / "out" / "loading_list.xlsx").read_bytes()
    panel.shown.scene.on_click(0)
    assert "Plan 0: Ip 349 (likely profit 351)" in panel.caption.value
    panel.save_button.click()
    assert (tmp_path / "out" / "loading_list.xlsx").read_bytes() == first
    sheet = load_workbook(tmp_path / "out-2" / "loading_list.xlsx")["Loading list"]
    loaded = MARKET.names[panel.prepared.result.plans[0] > 0]
    assert {cell.value for cell in sheet["B"]} & set(MARKET.names) == set(loaded)
