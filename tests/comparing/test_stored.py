"""The stored claims are those of the programs that the course and the manual show."""

import pandas as pd
import pytest

from benchmarks.claims import CLAIMS, ROWS, Claim, weigh
from fuzzyload import compare, course_data, load
from fuzzyload.comparing.stored import stored


def test_the_benchmark_makes_every_stored_claim_and_no_other():
    assert {folder.name for folder in course_data("claims").iterdir()} == set(CLAIMS)


@pytest.mark.parametrize("name", CLAIMS)
def test_a_stored_claim_has_the_terms_of_the_benchmark(name):
    claim, found = CLAIMS[name], load(course_data(f"claims/{name}"))
    assert name.endswith(f"-{claim.children}")
    assert found.runs["contender"].unique().tolist() == ["paper", *claim.contenders]
    assert list(found.scales) == [(row, seed) for row in ROWS for seed in range(claim.seeds)]
    assert len(found.fronts) == found.runs["plans"].sum()
    assert "no verdict" not in found.verdict


def test_the_benchmark_writes_the_files_of_a_stored_claim(tmp_path):
    small = Claim({"no grid": {"thinning": "random"}}, seeds=1, children=30, with_curves=True)
    for _ in range(2):  # the second replaces the first
        weigh(small, tmp_path)
    files = {path.name for path in course_data("claims/ablation-full").iterdir()}
    assert {path.name for path in tmp_path.iterdir()} == files
    assert load(tmp_path).curves["children"].max() == 30


@pytest.mark.slow
@pytest.mark.parametrize(("claim", "name"), [("moead", "MOEA/D"), ("nsga2", "NSGA-II")])
def test_the_program_that_is_shown_finds_the_stored_front(claim, name):
    """If this fails after an edit of the lesson or the manual, make the claims again."""
    method = CLAIMS[f"{claim}-100000"].contenders[name]
    again = compare({name: method}, [1], [0], 100_000, progress=False).fronts
    kept = stored(claim, 100_000).fronts.query("instance == 1 and seed == 0")
    kept = kept[kept["contender"].isin(["paper", name])].reset_index(drop=True)
    pd.testing.assert_frame_equal(again, kept)
