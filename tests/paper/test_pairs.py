import pytest

from fuzzyload import FIRST, Run, generate, hypervolumes, instance
from fuzzyload.analysis.scales import scale_of
from fuzzyload.paper.comparison import variant_changes
from fuzzyload.paper.pairs import scored_runs
from fuzzyload.paper.study import run_study


def test_a_study_is_scored_on_the_scale_of_compare(tmp_path):
    variants = ["baseline", "no_grid", "real_data"]
    study = run_study(tmp_path, [4], [1], variants, iterations=9, reading="printed")
    scored, scale = scored_runs(study).set_index("variant"), scale_of(instance(1, 4))
    assert scored.index.tolist() == variants[:2]  # real_data has other products
    for column, at in ("hypervolume", 1.1), ("hypervolume_far", 2):
        fronts = (study.fronts[study.fronts["variant"] == name] for name in scored.index)
        old, new = hypervolumes(*fronts, scale=scale, reference=at)
        assert scored[column].tolist() == [old, new]
        assert variant_changes(study)[column].iloc[0] == pytest.approx(100 * (new / old - 1))


def test_a_study_of_the_first_reading_is_scored_on_its_own_products(tmp_path):
    study = run_study(tmp_path, [4], [1], ["baseline", "no_grid"], iterations=1, reading="first")
    scale = scale_of(Run(generate(2000, 1, seed=4, integers=False), FIRST))
    front = study.fronts.query("variant == 'baseline'")
    assert scored_runs(study)["hypervolume"][0] == hypervolumes(front, scale=scale)[0]
