import math
import shutil
from pathlib import Path

import pandas as pd
import pytest

from fuzzyload import InputError, solve_many
from fuzzyload.cli import main
from fuzzyload.paper import fit, study, table1
from fuzzyload.paper.comparison import baseline
from fuzzyload.paper.study import KEY, Study, load_study, run_study
from fuzzyload.paper.variants import run_for, variants_of

SMALL = {
    "seeds": range(3),
    "instances": [1, 5],
    "variants": ["baseline", "no_refill"],
    "iterations": 5,
}


@pytest.fixture(scope="module")
def stored(root):
    folders = {"first": "study", "printed": "study-printed"}
    return {reading: load_study(root / "data" / name) for reading, name in folders.items()}


def test_an_interrupted_study_resumes_to_the_same_results(tmp_path, monkeypatch):
    whole, real = run_study(tmp_path / "whole", **SMALL), Study.save

    def save_then_stop(self, folder):
        real(self, folder)
        if len(self.runs) == 5:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Study, "save", save_then_stop)
        run_study(tmp_path / "parts", **SMALL)
    started = []
    monkeypatch.setattr(study, "run_for", lambda *key: started.append(key) or run_for(*key))
    monkeypatch.setattr(study, "BATCH", 3)
    resumed = run_study(tmp_path / "parts", **SMALL, jobs=1)
    assert len(started) == 12 - 5
    pd.testing.assert_frame_equal(*(s.runs.drop(columns="seconds") for s in (whole, resumed)))
    assert len({(tmp_path / name / "fronts.csv").read_text() for name in ("whole", "parts")}) == 1


def test_a_study_is_not_mixed_with_other_settings_or_files(tmp_path):
    run_study(tmp_path, [0], [1], iterations=1)
    with pytest.raises(InputError, match="1 iterations, not 2"):
        run_study(tmp_path, [0], [1], iterations=2)
    with pytest.raises(InputError, match="the printed reading, not the first"):
        run_study(tmp_path, [0], [1], iterations=1, reading="first")
    (tmp_path / "runs.csv").write_text("my,own\n1,2\n")
    with pytest.raises(InputError, match="must have the columns"):
        run_study(tmp_path, [0], [1], iterations=1)
    assert (tmp_path / "runs.csv").read_text() == "my,own\n1,2\n"


def test_a_study_in_format_1_goes_on_with_its_own_reading(tmp_path):
    folder = shutil.copytree(Path(__file__).with_name("format-1"), tmp_path / "old")
    before = load_study(folder)
    flags = ["--seeds", "2", "--instances", "1", "--iterations", "5"]
    assert main(["study", "--out", str(folder), *flags]) == 0
    assert main(["study", "--out", str(tmp_path / "new"), "--reading", "first", *flags]) == 0
    after, fresh = load_study(folder), load_study(tmp_path / "new")
    assert before.reading == after.reading == "first"
    assert after.runs.query("seed == 0").reset_index(drop=True).equals(before.runs)
    assert after.fronts.query("seed == 0").reset_index(drop=True).equals(before.fronts)
    assert after.fronts.query("variant == 'baseline'").equals(fresh.fronts)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "study.json is not JSON"),
        ('{"format": 2, "iterations": 5}', "study.json lacks 'reading'"),
        ('{"format": 2, "iterations": 5, "reading": "third"}', "not 'third'"),
        ('{"format": 3}', "format must be 1 or 2"),
    ],
)
def test_damaged_settings_are_named(tmp_path, text, cause):
    (tmp_path / "study.json").write_text(text)
    with pytest.raises(InputError, match=cause):
        load_study(tmp_path)


@pytest.fixture
def small(tmp_path):
    """A study of one run, and another run to add to it."""
    another = run_for("baseline", 1, 1, 1, "printed")
    return run_study(tmp_path, [0], [1], iterations=1), *solve_many([another])


def test_variants_of_ones_own_are_opened_and_the_study_goes_on(small, tmp_path):
    kept, result = small
    names = ["my move", "NA", "None", "007", "1e5", 'a,"b"', " γ "]
    for name in names:
        kept.add((name, 1, 0), result)
    kept.save(str(tmp_path))
    again = load_study(tmp_path)
    pd.testing.assert_frame_equal(again.runs, kept.runs, check_dtype=False)
    pd.testing.assert_frame_equal(again.fronts, kept.fronts, check_dtype=False)
    resumed = run_study(tmp_path, [0, 1], [1], iterations=1)
    assert sorted(resumed.runs["variant"]) == sorted([*names, "baseline", "baseline"])


@pytest.mark.parametrize(
    ("key", "cause"),
    [
        (("", 1, 0), "name"),
        ((None, 1, 0), "name"),
        (("two\rlines", 1, 0), "name"),
        (("mine", "first", 0), "instance"),
        (("mine", 1, None), "seed"),
        (("baseline", 1, 0), "already holds"),
    ],
)
def test_what_could_not_be_opened_again_is_not_added(small, key, cause):
    kept, result = small
    with pytest.raises(InputError, match=cause):
        kept.add(key, result)
    assert (len(kept.runs), len(kept.fronts)) == (1, kept.runs.at[0, "pop_size"])


@pytest.mark.parametrize("file", ["runs.csv", "fronts.csv"])
@pytest.mark.parametrize(("name", "cause"), [("", "row 2 lacks a name"), ("basline", "'basline'")])
def test_a_lost_or_mistyped_variant_drops_no_row_in_silence(small, tmp_path, file, name, cause):
    path = tmp_path / file
    path.write_text(path.read_text().replace("baseline", name, 1))
    with pytest.raises(InputError, match=cause):
        load_study(tmp_path)


@pytest.mark.release
def test_every_released_variant_runs_under_the_printed_reading(tmp_path):
    names = variants_of("first")
    assert len(run_study(tmp_path, [0], [1], names, iterations=1, reading="printed").runs) == 17


@pytest.mark.release  # both studies came with earlier releases
@pytest.mark.parametrize(
    ("reading", "keys"),
    [
        ("first", [("baseline", 1, 7), ("fixed_border_late_grid", 8, 2)]),
        ("printed", [("baseline", 14, 19), ("extremes_last", 1, 2), ("real_data", 13, 0)]),
    ],
)
def test_a_sample_of_the_stored_study_recomputes(stored, reading, keys):
    kept = stored[reading]
    results = solve_many(run_for(*key, kept.iterations, kept.reading) for key in keys)
    for key, result in zip(keys, results, strict=True):
        row = kept.runs.set_index(KEY).loc[key]
        assert row["evaluations"] == result.evaluations
        assert row["fs_shelf_life"] == pytest.approx(result.best["shelf_life"], abs=1e-4)
        front = kept.fronts.groupby(KEY).get_group(key)[list(result.front)]
        assert front.to_numpy() == pytest.approx(result.front.to_numpy(), abs=1e-4)


def fits(scores):
    headlines = scores[["best Ip %", "best Is %", "best Im %"]].abs().max(axis=1)
    near = (scores["RMS %"] <= 7.2) & (headlines <= 4.5) & (scores["pop_size error"] <= 2.1)
    return near & scores["cost of g = 4"].between(1.9, 2.8)


def test_the_stored_draws_fit_as_the_report_says(stored):
    for reading, kept in stored.items():
        assert baseline(kept).groupby("seed").size().tolist() == [14] * 20
        assert set(kept.runs["variant"]) == set(variants_of(reading))
    printed, first = (fit.scores_by("seed", baseline(stored[r])) for r in ("printed", "first"))
    assert printed.index[~fits(printed)].tolist() == [7, 9]  # each misses one limit by a hair
    assert not fits(first).any()


def test_the_scores_of_a_table_worked_by_hand():
    ours = table1.published().loc[[1, 2, 3]].assign(evaluations=[10, 25, 999], pop_size=14)
    ours["fs_shelf_life"] *= math.exp(0.09)  # one column of nine, so the RMS is 9 / 3
    assert fit.scores(ours).tolist() == pytest.approx([3, 0, 9, 0, (1 + 6 + 2) / 3, 2.5])


def test_the_difference_is_relative_to_the_paper():
    assert table1.differences(table1.published() * 1.1).to_numpy() == pytest.approx(10)
