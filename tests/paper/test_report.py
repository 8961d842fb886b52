"""docs/reproduction.md quotes the stored results, and what it says of them is true."""

import re

import pandas as pd
import pytest

from fuzzyload import compare, course_data, hypervolumes, load
from fuzzyload.analysis.effects import effect_from, effects_by_budget, effects_of
from fuzzyload.comparing.rescoring import at_equal_numbers
from fuzzyload.comparing.scoring import LABELS
from fuzzyload.comparing.stored import stored
from fuzzyload.comparing.verdicts import leads
from fuzzyload.paper import fit
from fuzzyload.paper.comparison import baseline, variant_changes
from fuzzyload.paper.study import load_study
from fuzzyload.paper.variants import ABLATIONS

WORDS = {
    (1, 1): "Better",
    (-1, -1): "Worse",
    (1, -1): "Trade-off: it has the middle",
    (-1, 1): "Trade-off: it has the ends",
    (1, 0): "Ahead from the near point only",
    (-1, 0): "Behind from the near point only",
    (0, 1): "Ahead from the far point only",
    (0, -1): "Behind from the far point only",
    (0, 0): "No clear difference",
}


@pytest.fixture(scope="module")
def lines(root):
    report = (root / "docs" / "reproduction.md").read_text("utf-8").replace("−", "-")
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in report.splitlines()]


def numbers_in(*cells):
    return [float(number) for number in re.findall(r"[-+]?[\d.]+", " ".join(cells))]


def test_the_fit_to_table_1(lines):
    rows = {cells[0]: cells for cells in lines}
    for column, name in (-2, "study-printed"), (-1, "study"):
        for measure, draws in fit.scores_by(
            "seed", baseline(load_study(course_data(name)))
        ).items():
            right = draws.agg(["median", "min", "max"]).round(1).tolist()
            assert numbers_in(rows[measure][column]) == right


def test_one_choice_at_a_time(lines):
    study = load_study(course_data("study-printed"))
    changes = variant_changes(study)
    paired = study.runs.query("instance in (1, 8, 13) and seed < 5").set_index("instance")
    rms, medians = fit.scores_by("variant", paired)["RMS %"], changes.groupby("variant").median()
    quoted = {
        cells[0].strip("`"): cells[2:] for cells in lines if cells[0].strip("`") in medians.index
    }
    assert set(medians.index) - set(quoted) == set(ABLATIONS)
    for variant, cells in quoted.items():
        right = medians.round(dict.fromkeys(medians, 1) | {"evaluations": 0}).loc[variant].dropna()
        assert numbers_in(*cells) == [*right, round(rms[variant], 1)]

    by_instance = changes.groupby(["variant", "instance"]).median()
    for variant in "extremes_last", "random_member", "extremes_last_random_member":
        assert (changes.loc[variant, "fs_shelf_life"] > 10).all()
        worse = by_instance.loc[variant, "fs_shelf_life"]
        assert worse.tolist() == pytest.approx([39, 25, 16], abs=2)
    assert by_instance.loc["growing_border", "fm_similarity"].round().tolist() == [18, 7, 5]
    assert (changes.loc["no_attraction"].iloc[:, :3] * [1, -1, 1] > 0).all(axis=None)
    assert (changes.loc["no_grid", "fs_shelf_life"] > 0).all()


def test_every_stored_verdict_is_in_the_table(lines):
    verdicts = [cells for cells in lines if len(cells) == 8 and cells[6] in WORDS.values()]
    quoted = {(cells[0].lower(), cells[7].strip("`")): cells for cells in verdicts}
    for folder in course_data("claims").iterdir():
        found = load(folder)
        budget = folder.name.split("-")[1]
        for name, effects in found.effects.iterrows():
            cells = quoted.pop((name.lower(), folder.name))
            assert cells[3].replace(",", "").lower() == budget
            assert int(cells[2]) == found.runs["seed"].nunique()
            for cell, point in zip(cells[4:6], ("near", "far"), strict=True):
                assert numbers_in(cell) == effect_from(point, effects)[:3].round(1).tolist()
            assert cells[6] == WORDS[leads(effects)]
    assert quoted == {}


@pytest.mark.parametrize(
    ("row", "reference", "equal_numbers"),
    [
        ("From 1.1, the near point", 1.1, False),
        ("From 1.1, at equal numbers of plans", 1.1, True),
        ("From 1.2", 1.2, False),
        ("From 1.3", 1.3, False),
    ],
)
def test_the_grid_by_other_measures(lines, row, reference, equal_numbers):
    found = stored("ablation")
    fronts = found.fronts.query("contender in ('paper', 'no grid')")
    if equal_numbers:
        runs = at_equal_numbers(fronts, found.scales)
    else:
        runs = found.runs.query("contender in ('paper', 'no grid')").set_index(LABELS)
        runs = runs.sort_index()
        for labels, front in fronts.groupby(LABELS):
            (volume,) = hypervolumes(front, scale=found.scales[labels[1:]], reference=reference)
            runs.loc[labels, "hypervolume"] = volume
        runs = runs.reset_index()
    effect = effects_of(runs, "paper", 4).loc["no grid", ["gain", "low", "high"]]
    (cells,) = (cells for cells in lines if cells[0] == row)
    assert numbers_in(cells[1]) == effect.round(1).tolist()


@pytest.mark.parametrize(("claim", "finding"), [("moead", (1, 1)), ("nsga2", (-1, 1))])
def test_the_rivals_at_equal_numbers_of_plans(root, claim, finding):
    report = (root / "docs" / "reproduction.md").read_text("utf-8")
    found = stored(claim)
    effects = effects_of(at_equal_numbers(found.fronts, found.scales), "paper").iloc[0]
    papers, rivals = found.runs.groupby("contender", sort=False)["plans"].mean()
    assert leads(effects) == finding
    assert f"{rivals:.0f} plans for PDFA's {papers:.0f}" in report
    for gain in effects[["gain", "gain_far"]]:
        assert f" {abs(gain):.1f} %" in report.partition("### The rivals")[2]


def leads_by_budget(claim, contender):
    effects = effects_by_budget(stored(claim).curves, "paper").xs(contender)
    return [leads(point) for _, point in effects.iterrows()]


def test_what_is_said_of_shorter_budgets():
    assert leads_by_budget("ablation", "no greedy start") == [(-1, -1)] * 4 + [(0, 0)]
    assert leads_by_budget("settings", "larger archive")[::4] == [(-1, -1), (1, 0)]


def test_a_stored_run_can_be_made_again():
    curves = stored("ablation").curves.query("instance == 1 and seed == 4")
    points = curves.groupby("contender", sort=False).first().loc[["paper", "no refill"]]
    again = compare(
        {"no refill": {"refill": False}}, [1], [4], points["children"].iloc[0], progress=False
    )
    volumes = again.runs.set_index("contender").filter(like="hypervolume")
    pd.testing.assert_frame_equal(volumes, points.filter(like="hypervolume"))
