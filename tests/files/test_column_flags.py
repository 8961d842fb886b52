"""`--column` and `columns=`."""

import io
import re
import shlex
import zipfile

import pytest

from fuzzyload import InputError, load
from fuzzyload.cli import main
from fuzzyload.widgets.your_own_cargo import columns_typed
from tests.files.any_truck import read_problem

PRODUCTS = "Vare;Kasser;Gevinst;Vægt (kg);Rum;Dage;Grader;Zone\nFigner;3;9;4;10;7;0-2;C\n"
TRUCKS = "Bil;Vægt;Rum;Grader\nVaren;1,5;500;1\n"
SAID = [
    *("Vare=name", "kasser=quantity", "Gevinst=profit", "Vægt=weight", "Rum=volume"),
    *("Dage=shelf_life", "Grader=temp_range", "Zone=ignore"),
    *("Bil=name", "Vægt=max_weight (t)", "Rum=max_volume", "Grader=temperature"),
]
HEADER = "name;profit;weight;volume;shelf_life;temp_min;temp_max"
FLEET = "name;max_weight;max_volume;temperature\nvan;90;500;5\n"


def read(products, trucks=FLEET, columns=None):
    return read_problem(io.BytesIO(products.encode()), io.BytesIO(trucks.encode()), columns=columns)


def test_the_command_reads_another_language_and_records_what_was_given(tmp_path):
    paths = tmp_path / "p.csv", tmp_path / "t.csv"
    for path, text in zip(paths, (PRODUCTS, TRUCKS), strict=True):
        path.write_text(text, "utf-8")
    flags = [word for pair in SAID for word in ("--column", pair)]
    command = ["solve", *map(str, paths), "--method", "exact", "--out", str(tmp_path / "out")]
    assert main([*command, *flags]) == 0
    problem = load(tmp_path / "out").problem
    assert (problem.n, problem.max_weight[0], problem.temp_max[0]) == (3, 1500, 2)
    notes = [note for origin in problem.origins.values() for note in origin.notes]
    assert [shlex.split(note)[-1] for note in notes if note.startswith("given")] == SAID


def test_a_unit_a_position_and_one_table():
    said = {"weight": "g", "#8": "quantity", "trucks:max_weight": "kg", "products:#9": "ignore"}
    problem = read(f"{HEADER};;Qty\nfigs;9;400;10;7;0;1;3;50\n", columns=said)
    assert (problem.n, problem.max_weight[0]) == (3, 90_000)


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        (["weight"], "not HEADER=COLUMN"),
        ({"weight": "wieght"}, "The columns are name, profit"),
        ({"Kisten": "quantity"}, "fits no column.*'shelf_life'"),
        (["weight=lb", "weight=kg"], "name one column"),
        (["weight=weight", "weight=volume"], "name one column"),
        (["weight=ignore", "weight=lb"], "name one column"),
        (["products:weight=lb", "weight=ignore"], "name one column"),
        ({"weight": "l"}, "not a unit of weight"),
        ({"weight": "ignore"}, "no column 'weight'"),
    ],
)
def test_what_cannot_be_meant_is_refused(columns, message):
    with pytest.raises(InputError, match=message):
        read(f"{HEADER}\nfigs;9;4;10;7;0;1\n", columns=columns)


@pytest.mark.parametrize(
    "products",
    [
        f"{HEADER};Cartons;Pallets\nfigs;9;4;10;7;0;1;3;1",
        f"{HEADER};pcs\nfigs;9;4;10;7;0;1;3",
        f"{HEADER};Weight\nfigs;9;4;10;7;0;1;3",
        f"{HEADER};quantitiy\nfigs;9;4;10;7;0;1;3",
        f"{HEADER};\nfigs;9;4;10;7;0;1;3",
        f"{HEADER};Ann's count!\nfigs;9;4;10;7;0;1;3",
        f"{HEADER};Unit\nfigs;9;4;10;7;0;1;weeks\nokra;9;4;10;8;0;1;days",
        "name;profit;Weight;;volume;shelf_life;temp\n;;net;gross;;;\nfigs;9;4;5;10;7;1",
    ],
)
def test_each_flag_that_a_message_shows_settles_it(products):
    with pytest.raises(InputError) as caught:
        read(products)
    flags = re.findall(
        r"""--column (?:"[^"]*"|'(?:[^']|'"'"')*'(?!")|[^\s)]+)""", str(caught.value)
    )
    assert flags
    for flag in flags:
        assert read(products, columns=columns_typed(flag)).m == 1


@pytest.mark.parametrize(
    ("part", "named"), [("xl/workbook.bin", "xlsb"), ("Index/Document.iwa", "Apple Numbers")]
)
def test_another_spreadsheets_format_is_named(part, named):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr(part, "")
    with pytest.raises(InputError, match=named):
        read_problem(io.BytesIO(file.getvalue()), io.BytesIO(FLEET.encode()))


@pytest.mark.parametrize(
    ("count", "weight"), [("Cases", "kg/pallet"), ("Pallets", "kg/case"), ("Qty", "kg/truck")]
)
def test_the_flag_shown_for_clashing_packages_settles_them(count, weight):
    products = HEADER.replace("weight", f"weight ({weight})") + f";{count}\nfigs;1;2;3;4;0;1;5\n"
    with pytest.raises(InputError, match="--column") as refusal:
        read(products)
    flag = shlex.split(str(refusal.value).partition("--column")[2])
    assert read(products, FLEET.replace("90", "90 kg"), flag).weight.tolist() == [2] * 5
