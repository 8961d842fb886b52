"""What a user gets who plans a real cargo, and gives no setting."""

import shlex
from io import BytesIO

import pytest
from openpyxl import load_workbook

import fuzzyload
from fuzzyload import CargoWarning, InputError, load, loading, read_problem, solve
from fuzzyload.cli import main
from fuzzyload.exact import relaxation
from fuzzyload.widgets.your_own_cargo import planner

pytestmark = pytest.mark.usefixtures("short_walks")

PRODUCTS = """name,quantity,profit,weight,volume,shelf_life,temp_min{unit},temp_max{unit}
fish,4,9,10,20,90,{},{}
kale,6,4,10,30,10,{},{}
yams,5,5,10,40,10,{},{}
"""
TRUCKS = """name,max_weight,max_volume,temperature{unit}
freezer,500,1500,{}
fridge,400,1200,{}
"""
SCALES = {
    "": lambda celsius: celsius,
    " (°C)": lambda celsius: celsius,
    " (°F)": lambda celsius: round(celsius * 1.8 + 32, 2),
    " (K)": lambda celsius: round(celsius + 273.15, 2),
}


def tables(unit=" (°C)"):
    """The fridge is just 3 °C too warm for the kale, and 3.1 °C too cold for the yams."""
    scale = SCALES[unit]
    products = PRODUCTS.format(*map(scale, (-25, -18, 0, 2, 8.1, 15)), unit=unit)
    trucks = TRUCKS.format(*map(scale, (-20, 5)), unit=unit)
    return BytesIO(products.encode()), BytesIO(trucks.encode())


@pytest.fixture
def files(tmp_path):
    folder = tmp_path / "private-client"
    folder.mkdir()
    paths = folder / "products.csv", folder / "trucks.csv"
    for path, table in zip(paths, tables(), strict=True):
        path.write_bytes(table.getvalue())
    return paths


def run(*arguments):
    return main([str(argument) for argument in arguments])


def texts_of(sheet):
    return [cell for row in sheet.values for cell in row if isinstance(cell, str)]


@pytest.mark.parametrize("unit", SCALES)
@pytest.mark.parametrize("method", ["hybrid", "exact", "pdfa"])
def test_crates_stay_within_three_degrees_celsius_in_any_unit(unit, method):
    with pytest.warns(CargoWarning, match="within the temperature tolerance: 'yams'$"):
        problem = read_problem(*tables(unit))
    chosen = loading(solve(problem, fuzzyload.Parameters(iterations=5), method=method))
    riding = chosen.crates[["truck", "product", "quantity"]].to_numpy().tolist()
    assert riding == [["freezer", "fish", 4], ["fridge", "kale", 6]]


@pytest.mark.parametrize(
    ("given", "in_fahrenheit"), [(None, None), (40, 40), ("40", 40), ("10C", 18), ("10 K", 18)]
)
def test_a_tolerance_is_in_the_tables_unit_unless_it_names_one(given, in_fahrenheit):
    problem = read_problem(*tables(" (°F)"), temperature_tolerance=given)
    assert problem.temperature_tolerance == in_fahrenheit


@pytest.mark.parametrize("given", ["", "warm", "-1 °C", "3 kg", "1,5", -1, float("nan")])
def test_a_senseless_tolerance_is_refused(given):
    with pytest.raises(InputError, match=r"temperature.tolerance must be"):
        read_problem(*tables(), temperature_tolerance=given)


def test_the_summary_and_the_list_say_what_the_tolerance_left_behind(files, tmp_path, capsys):
    assert run("solve", *files, "--out", tmp_path / "out") == 0
    said = capsys.readouterr().out
    summary = texts_of(load_workbook(tmp_path / "out" / "loading_list.xlsx")["Summary"])
    for line in (
        "Temperature tolerance: each crate rides within 3 °C of its range",
        "The tolerance leaves behind 5 crates: yams (5)",
    ):
        assert line in said
        assert line in summary


def test_off_gives_the_papers_rule(files, tmp_path, capsys):
    assert run("solve", *files, "--out", tmp_path, "--temperature-tolerance", "off") == 0
    assert "Left behind: nothing" in capsys.readouterr().out
    assert load(tmp_path).problem.temperature_tolerance is None


def test_the_planner_keeps_to_the_tolerance_too(files):
    panel = planner(*files)
    assert panel.prepared.result.problem.temperature_tolerance == 3
    assert "The tolerance leaves behind 5 crates: yams (5)." in panel.caption.value


@pytest.mark.filterwarnings("ignore:left behind")
def test_a_crate_that_no_truck_may_take_does_not_keep_others_back(tmp_path):
    """Figs and yams both go only with the figs on the warm van. The ice can never go."""
    files = tmp_path / "products.csv", tmp_path / "trucks.csv"
    header = "name,profit,weight,volume,shelf_life,temp_min,temp_max\n"
    files[0].write_text(header + "figs,9,4,1,2,0,0\nyams,1,8,1,90,3,3\nice,1,99,1,1,0,0")
    files[1].write_text("name,max_weight,max_volume,temperature\ncold,9,9,0\nwarm,5,9,3")
    panel = planner(*files)
    result = panel.prepared.result
    assert loading(result, "balanced").left_behind["product"].tolist() == ["yams", "ice"]
    assert loading(result).left_behind["product"].tolist() == ["ice"]
    assert panel.plan.value == loading(result).plan
    fuzzyload.save(result, tmp_path / "out")
    left = texts_of(load_workbook(tmp_path / "out" / "loading_list.xlsx")["Left behind"])
    assert "yams" not in left


def test_outputs_name_the_input_files_but_not_their_folder(files, tmp_path):
    assert run("solve", *files, "--out", tmp_path / "out") == 0
    book = load_workbook(tmp_path / "out" / "loading_list.xlsx")
    listed = " ".join(text for sheet in book for text in texts_of(sheet))
    for output in listed, (tmp_path / "out" / "run.json").read_text("utf-8"):
        assert "products.csv" in output
        assert "private-client" not in output


@pytest.mark.filterwarnings("ignore:left behind")
def test_an_open_file_is_named_without_its_folder_too(files):
    with files[0].open("rb") as products:
        problem = read_problem(products, files[1])
    assert [origin.label for origin in problem.origins.values()] == ["products.csv", "trucks.csv"]


@pytest.mark.parametrize(
    ("flags", "method"),
    [
        ("", "hybrid"),
        ("--seed 1 --spare-weight 1 --max-plans 5", "hybrid"),
        ("--iterations 10000", "pdfa"),
        ("--grid 4", "pdfa"),
        ("--reading printed", "pdfa"),
        ("--theta-weight 2 --theta-volume 1", "pdfa"),
        ("--method exact", "exact"),
    ],
)
def test_the_hybrid_plans_unless_a_flag_of_pdfas_is_given(flags, method, files, tmp_path):
    assert run("solve", *files, "--out", tmp_path, *flags.split()) == 0
    assert load(tmp_path).method == method


def test_past_the_hybrids_limit_the_command_says_what_to_type(files, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(relaxation, "MAX_VARIABLES", 3)
    assert run("solve", *files, "--out", tmp_path / "out") == 2
    assert "--method pdfa" in capsys.readouterr().err
    assert run("solve", *files, "--out", tmp_path / "out", "--method", "pdfa") == 0


@pytest.mark.parametrize("reading", ["printed", "first"])
def test_generate_prints_the_command_that_solves_as_the_paper_would(reading, tmp_path, capsys):
    folder = tmp_path / "my $draw"
    flags = "--products", 600, "--trucks", 1, "--reading", reading
    assert run("generate", "--out", folder, *flags) == 0
    command = shlex.split(capsys.readouterr().out.splitlines()[-1])
    assert run(*command[1:], "--iterations", 30) == 0
    problem = fuzzyload.generate(600, 1, integers=reading == "printed")
    paper = fuzzyload.PAPER if reading == "printed" else fuzzyload.FIRST
    expected = solve(problem, paper, iterations=30)
    assert load(folder / "plan").plans.tolist() == expected.plans.tolist()


def test_the_planners_list_names_its_files_first_and_advises_no_flag(market_files, tmp_path):
    trucks = fuzzyload.course_data("cargo/trucks.csv")
    panel = planner(market_files[0], trucks, folder=tmp_path)
    panel.settings["columns"].value = "weight=kg"
    panel.button.click()
    panel.save_button.click()
    book = load_workbook(tmp_path / "loading_list.xlsx")
    files = ["Products: products.csv", "Trucks: the example’s trucks.csv"]
    assert texts_of(book["Summary"])[1:3] == files
    inputs = " ".join(texts_of(book["Inputs and settings"]))
    assert "in the box “your column names”" in inputs
    assert "--" not in inputs
