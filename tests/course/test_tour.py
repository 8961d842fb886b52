"""The tour's form, and each number of its prose that no cell of it shows."""

import base64
import itertools
import re

import nbformat
import numpy as np
import pandas as pd
import pytest

from fuzzyload import PAPER
from fuzzyload.analysis.market import CARGO
from fuzzyload.comparing.stored import stored
from fuzzyload.comparing.verdicts import leads
from fuzzyload.fuzzy import gmir
from fuzzyload.greedy import drawn_trucks_plan
from fuzzyload.movement import delta1
from fuzzyload.paper import fit, table1
from fuzzyload.paper.variants import BASELINE
from fuzzyload.plots import algorithm
from fuzzyload.repair import repair
from fuzzyload.search import Search
from fuzzyload.widgets import lesson03, lesson05, lesson06, lesson07
from tests.course.lessons import NOTEBOOKS

ROOT = NOTEBOOKS.parent
CELLS = nbformat.read(NOTEBOOKS / "00_the_paper.ipynb", 4).cells
TEXT = "\n".join(cell.source for cell in CELLS)
SMALL = PAPER.replace(spare_weight=0, spare_volume=0)
BEST = list(table1.HEADLINES)


def pictures(cells):
    shown = (out.get("data", {}) for cell in cells for out in cell.get("outputs", []))
    return [data for data in shown if "image/png" in data]


def printed_by(start):
    (cell,) = (cell for cell in CELLS if cell.cell_type == "code" and start in cell.source)
    return "".join(out.get("text") or out.data["text/plain"] for out in cell.outputs)


@pytest.fixture(scope="module")
def runs():
    table = pd.read_csv(ROOT / "data" / "study-printed" / "runs.csv")
    return table.set_index(["variant", "instance", "seed"]).sort_index()


def test_it_has_at_most_3500_words_with_its_code():
    words = re.sub(r"\]\([^)]*\)", "", TEXT).split()
    assert sum(bool(re.search(r"\w", word)) for word in words) <= 3500


def test_it_has_three_or_four_votes_and_no_exercise():
    tags = [tag for cell in CELLS for tag in cell.metadata.get("tags", [])]
    assert tags.count("widget") == TEXT.count("Vote") in (3, 4)
    assert "exercise" not in tags


def test_each_part_has_the_papers_formula_or_lines_a_picture_and_its_lesson():
    starts = [k for k, cell in enumerate(CELLS) if re.search("^## ", cell.source, re.M)]
    for lesson, (start, end) in enumerate(itertools.pairwise(starts[:8]), start=1):
        prose = "\n".join(cell.source for cell in CELLS[start:end])
        assert f"[Lesson {lesson}](0{lesson}_" in prose
        assert re.search(r"\\tag\{|Algorithm \d, lines", prose)
        assert pictures(CELLS[start:end])


def test_it_opens_with_the_readmes_diagram_which_maps_every_lesson():
    (first,) = pictures(CELLS[:3])
    assert base64.b64decode(first["image/png"]) == (ROOT / "docs" / "algorithm.png").read_bytes()
    parts = *algorithm.MODEL, *algorithm.SEARCH, *algorithm.EVIDENCE
    assert {part.lesson for part in parts} == set(range(1, 11))


def test_the_hosts_timings_fill_90_minutes():
    guide = (ROOT / "docs" / "teaching.md").read_text("utf-8")
    slots = re.findall(r"^\| (\d+)-(\d+) \| \*(.+?)\*", guide, re.M)
    assert [start for start, _, _ in slots] + ["90"] == ["0"] + [end for _, end, _ in slots]
    assert all(f"# {heading}\n" in TEXT for _, _, heading in slots)


def test_the_small_cargo_and_the_answers():
    assert (CARGO.weight.sum(), CARGO.span) == (157, 10)
    assert [*CARGO.max_weight, *CARGO.max_volume] == [45, 55, 100, 110]
    assert CARGO.temperature.tolist() == [3, 8]
    assert gmir(42, 60, 66) == (42 + 4 * 60 + 66) / 6
    assert gmir(30, 60, 90) == gmir(60, 60, 60) == 60
    assert "0.925" in lesson03.closeness_view(6.5, (5, 8)).caption
    assert "0.825" in lesson03.closeness_view(6.5, (3, 10)).caption
    assert "11 of 14" in lesson07.layers_view(4).caption
    assert max(delta1(r, PAPER) for r in range(3001)) + 1 == 123


def test_the_pictured_move_makes_the_printed_child_and_the_repair_is_as_told():
    search = Search(CARGO, SMALL, seed=0)
    follower, leader = (repair(drawn_trucks_plan(search), search) for _ in range(2))
    *_, copied, mutated = lesson05.record_move(follower, leader, 6)
    assert (follower != leader).sum() == 6
    assert copied.plan.tolist() == leader.tolist()
    assert (CARGO.names[mutated.product], mutated.truck) == ("asparagus", 1)
    assert str(mutated.plan) in printed_by("child = move(")
    assert CARGO.volume[mutated.plan == 1].sum() == 110
    _, removed, refilled, *_, end = (f.step for f in lesson06.record_repair(mutated.plan, 6))
    assert (CARGO.names[removed.product], removed.truck) == ("peppers", 1)
    assert (CARGO.names[refilled.product], refilled.truck) == ("tomatoes", 2)
    assert str(end.plan) in printed_by("repaired = ")


def test_the_gaps_are_those_of_the_cell_and_the_benchmark():
    cells = [row.split()[-3::2] for row in printed_by("tour.gaps(").splitlines()[-6:]]
    gaps = np.array(cells, float).reshape(2, 3, 2)  # [row, objective, the paper's or ours]
    assert (gaps.argmin(axis=1) == 0).all()
    assert (gaps.argmax(axis=1) == 1).all()
    quality = pd.read_csv(ROOT / "data" / "benchmark" / "quality.csv")
    assert len(quality) == 14
    assert quality.filter(like="hybrid_gap").max(axis=None) < 0.4


def test_the_verdicts_on_table_1_and_the_finer_grid(runs):
    ours = runs.loc[BASELINE]
    rms = fit.scores_by("seed", ours.reset_index("seed"))["RMS %"]
    assert (len(rms), round(rms.min()), round(rms.max())) == (20, 6, 7)
    draws = [100 * np.log(d[table1.POINT_COLUMNS].to_numpy()) for _, d in ours.groupby("seed")]
    apart = [np.sqrt(np.mean((a - b) ** 2)) for a, b in itertools.combinations(draws, 2)]
    assert (round(min(apart)), round(max(apart))) == (2, 4)
    coarse, fine = (ours[ours["grid"] == g].reset_index() for g in (3, 4))
    assert (fine["pop_size"] > coarse["pop_size"]).sum() == len(fine) == 140
    assert round((fine["evaluations"] / coarse["evaluations"]).median()) == 2


def test_the_last_vote(runs):
    changed = (runs.loc["no_attraction"] / runs.loc[BASELINE]).dropna()
    assert (np.sign(changed[BEST] - 1) == [1, -1, 1]).all(axis=None)
    for before, after in zip(
        *(runs.loc[(v, 1, 0), BEST] for v in (BASELINE, "no_attraction")), strict=True
    ):
        assert f"from {before:,.0f} to {after:,.0f}" in TEXT


def test_the_ablation_and_the_rival():
    ablation = stored("ablation")
    assert {name: leads(effects) for name, effects in ablation.effects.iterrows()} == {
        "no greedy start": (0, 0),
        "no attraction": (-1, 1),
        "no refill": (-1, -1),
        "no grid": (1, -1),
    }
    refill = ablation.table.xs("no refill", level="contender")[["gain %", "far gain %"]]
    assert (refill.loc[13] < refill.loc[1]).all()
    moead = stored("moead").effects.loc["MOEA/D"]
    assert leads(moead) == (1, 1)
    for text in TEXT, (ROOT / "README.md").read_text("utf-8"):
        assert re.search(rf"{moead['gain']:.0f} % .* and {moead['gain_far']:.0f} % ", text)
