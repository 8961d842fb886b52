import pandas as pd
import pytest

from fuzzyload import InputError, solve_many
from fuzzyload.paper import study, table1
from fuzzyload.paper.comparison import baseline
from fuzzyload.paper.study import KEY, Study, load_study, run_study
from fuzzyload.paper.variants import VARIANTS, run_for

SMALL = {
    "seeds": range(3),
    "instances": [1, 5],
    "variants": ["baseline", "no_refill"],
    "iterations": 5,
}


@pytest.fixture(scope="module")
def stored(root):
    return load_study(root / "data" / "study")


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
    (tmp_path / "runs.csv").write_text("my,own\n1,2\n")
    with pytest.raises(InputError, match="must have the columns"):
        run_study(tmp_path, [0], [1], iterations=1)
    assert (tmp_path / "runs.csv").read_text() == "my,own\n1,2\n"


def test_a_sample_of_the_stored_study_recomputes(stored):
    keys = [
        ("baseline", 1, 7),
        ("baseline", 14, 19),
        ("fixed_border_late_grid", 8, 2),
        ("integer_data", 13, 0),
    ]
    results = solve_many(run_for(*key, stored.iterations) for key in keys)
    for key, result in zip(keys, results, strict=True):
        row = stored.runs.set_index(KEY).loc[key]
        assert row["evaluations"] == result.evaluations
        assert row["fs_shelf_life"] == pytest.approx(result.best["shelf_life"], abs=1e-4)
        front = stored.fronts.groupby(KEY).get_group(key)[list(result.front)]
        assert front.to_numpy() == pytest.approx(result.front.to_numpy(), abs=1e-4)


def test_every_stored_draw_is_near_table_1(stored):
    runs = baseline(stored)
    assert runs.groupby("seed").size().tolist() == [14] * 20
    assert set(stored.runs["variant"]) == set(VARIANTS)
    for _, draw in runs.groupby("seed"):
        assert table1.median_difference(draw) < 7
        assert (draw["pop_size"] - table1.published()["pop_size"]).abs().median() <= 4


def test_the_difference_is_relative_to_the_paper():
    assert table1.differences(table1.published() * 1.1).to_numpy() == pytest.approx(10)
