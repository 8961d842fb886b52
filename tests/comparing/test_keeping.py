"""A saved comparison is the live one, as plain data."""

import csv
import shutil
import subprocess
from pathlib import Path

import pandas as pd
import pytest

from fuzzyload import InputError, hypervolumes, load, save, solve
from fuzzyload.comparing.typesetting import as_latex, as_markdown
from fuzzyload.examples import three_crates
from tests.comparing.small import SMALL, another_stream, compare
from tests.model.test_rules import fair

STORED = Path(__file__).with_name("format-1")
ODD_NAMES = ["NA", "1", "", "=1+1", "a|b\r\n<i>*c*", r"\input{x} 5 % & $_#^~`--", "ε=3, Éč 茶 ą"]


@pytest.fixture(scope="module")
def found():
    ideas = {
        "fair": {"similarity": fair},
        "roomy": {"refill": False},
        "many": {"max_pop": 200},
        "spendthrift": lambda p, s, c, parameters: another_stream(p, s, 10 * c, parameters),
    }
    return compare(ideas, SMALL, range(5), 300)


@pytest.fixture(scope="module")
def odd():
    return compare({name: {"epsilon": 1} for name in ODD_NAMES}, [*SMALL, 1], [0], 20, baseline="1")


def assert_same(opened, live):
    assert repr(opened) == repr(live)
    for table in "runs", "fronts":
        pd.testing.assert_frame_equal(
            getattr(opened, table), getattr(live, table), check_exact=True
        )
    assert opened.scales.keys() == live.scales.keys()
    for where, scale in live.scales.items():
        pd.testing.assert_frame_equal(opened.scales[where], scale, check_exact=True)


def test_it_opens_as_it_was_and_has_curves_only_if_they_were_used(found, tmp_path):
    save(found, tmp_path)
    assert_same(load(tmp_path), found)
    assert (tmp_path / "verdict.txt").read_text("utf-8").split() == found.verdict.split()
    assert (tmp_path / "gains.pdf").read_bytes().startswith(b"%PDF")
    with pytest.raises(InputError, match="only if they were used"):
        load(tmp_path).plot_curves()

    small = compare({"calm": {"epsilon": 1}}, SMALL, [0], 81)
    curves = small.curves
    small.runs["hypervolume"] = 9  # the reader's own copy
    save(small, tmp_path)
    save(load(tmp_path), tmp_path)
    assert load(tmp_path).curves.equals(curves)
    assert repr(load(tmp_path)) == repr(small)
    assert (tmp_path / "curves.pdf").exists()

    save(found, tmp_path)
    assert not list(tmp_path.glob("curves*"))


def test_any_name_comes_back_and_is_no_formula(odd, tmp_path):
    save(odd, tmp_path)
    assert_same(load(tmp_path), odd)
    with (tmp_path / "runs.csv").open(encoding="utf-8", newline="") as file:
        assert "'=1+1" in [row["contender"] for row in csv.DictReader(file)]


def test_the_markdown_has_the_tables_numbers_and_the_names_as_text(odd):
    _, _, header, _, *lines = as_markdown(odd).splitlines()
    rows = [line.removeprefix("| ").removesuffix(" |").split(" | ") for line in lines]
    assert header.startswith("| instance | contender | hypervolume | gain % |")
    assert [list(map(float, row[2:])) for row in rows] == odd.table.to_numpy().tolist()
    assert rows[5][1] == r"a\|b\\r\\n\<i\>\*c\*"


def test_the_latex_has_the_names_as_text(odd):
    latex = as_latex(odd)
    assert r"\textbackslash{}input\{x\} 5 \% \& \$\_\#" in latex
    assert "gain \\% &" in latex


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles_with_no_package(odd, tmp_path):
    (tmp_path / "table.tex").write_text(as_latex(odd), "utf-8")
    report = r"\documentclass{article}\begin{document}\input{table}\end{document}"
    (tmp_path / "report.tex").write_text(report)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "report"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)


def test_format_1_opens():
    opened = load(STORED)
    assert opened.runs.groupby("contender", sort=False).size().to_dict() == {"paper": 5, "=fair": 5}
    assert "judged under the paper's model" in opened.verdict
    assert "It searched under similarity=fair" in opened.verdict
    assert len(opened.curves) == 50
    for labels, front in opened.fronts.groupby(["contender", "instance", "seed"]):
        stored = opened.runs.set_index(["contender", "instance", "seed"]).loc[labels, "hypervolume"]
        assert hypervolumes(front, scale=opened.scales[labels[1:]]) == pytest.approx([stored])


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("runs.csv", b"True", b"False", "runs.csv has been changed"),
        ("comparison.json", b'"format": 1', b'"format": 2', "a newer fuzzyload"),
        ("comparison.json", b'"baseline"', b'"base"', "lacks 'baseline'"),
        ("comparison.json", b"{", b"", "cannot load the comparison"),
    ],
)
def test_a_damaged_folder_is_refused(tmp_path, name, old, new, cause):
    path = shutil.copytree(STORED, tmp_path / "copy") / name
    path.write_bytes(path.read_bytes().replace(old, new))
    with pytest.raises(InputError, match=cause):
        load(path.parent)


def test_it_replaces_nothing_of_another_kind(found, tmp_path):
    run = solve(three_crates(), method="hybrid")
    (tmp_path / "table.tex").write_text("mine")
    with pytest.raises(InputError, match=r"table\.tex is in the way"):
        save(found, tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    save(run, tmp_path / "run")
    with pytest.raises(InputError, match="holds a run"):
        save(found, tmp_path / "run")
    with pytest.raises(InputError, match="holds a comparison"):
        save(run, shutil.copytree(STORED, tmp_path / "copy"))
