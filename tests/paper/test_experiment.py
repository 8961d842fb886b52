import re
import shlex
from types import SimpleNamespace

import pandas as pd
import pytest

from fuzzyload import PAPER, InputError, generate, reproduce, solve
from fuzzyload.cli.parser import build_parser
from fuzzyload.cli.reproduce import _changes
from fuzzyload.paper import fit, sweep, table1
from fuzzyload.paper.experiment import Experiment, usual_settings
from fuzzyload.paper.table1_html import HIGHER, LOWER, Table1

OTHER_VALUES = {
    **{"iterations": 7, "max_pop": 9, "grid": 2, "alpha": 0.5, "beta0": 0.1 + 0.2, "gamma": 1e-7},
    **{"epsilon": 3, "theta_weight": 1, "theta_volume": 3, "spare_weight": 50, "spare_volume": 1},
    **{"border": "fixed", "thin_when": "at_once", "cube_keeps": "random", "archive_order": "age"},
    **{"grid_box": "tight", "start": "random", "load_probability": 0.5, "start_size": 3},
    **{"inclusive_loops": False, "distance_power": 2, "accept_equal": True, "mutate_alone": False},
    **{"top_up": False, "refill": False, "thinning": "random"},
}


def test_every_field_reaches_the_search():
    assert {*OTHER_VALUES, "integers"} == set(usual_settings("printed"))
    rerun = reproduce([5], reading="printed", seed=2, **OTHER_VALUES)
    expected = solve(generate(2000, 2, seed=2), PAPER, seed=2, **OTHER_VALUES)
    assert rerun.results[5].parameters == expected.parameters
    assert rerun.results[5].plans.tolist() == expected.plans.tolist()
    assert rerun.long_run.parameters == expected.parameters.replace(iterations=14)


@pytest.mark.parametrize("wrong", [{"gama": 1}, {"gamma": -1}, {"time_limit": 1}, {"integers": 2}])
def test_a_wrong_change_is_refused_before_any_run(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        reproduce(executor="would fail if it were used", **wrong)


@pytest.mark.parametrize(
    "asked",
    [
        Experiment(),
        Experiment([1, 2, 9], 5, "printed", OTHER_VALUES),
        Experiment([14], 0, "first", {"theta_weight": None, "theta_volume": None, "integers": 1}),
    ],
)
def test_the_call_and_the_command_ask_for_the_same_again(asked):
    def from_call(instances=range(1, 15), *, reading, seed, **changes):
        return Experiment(instances, seed, reading, changes)

    flags = build_parser().parse_args(shlex.split(asked.command("out"))[1:])
    changes = _changes(flags.set or [], flags.iterations)
    assert vars(Experiment(flags.instances, flags.seed, flags.reading, changes)) == vars(asked)
    package = SimpleNamespace(reproduce=from_call)
    assert vars(eval(asked.call(), {"fuzzyload": package})) == vars(asked)


def test_one_grid_for_every_row_has_no_cost_of_g_4():
    ours = table1.published().assign(grid=4, evaluations=100)
    assert pd.isna(fit.scores(ours)["cost of g = 4"])


def test_the_table_has_the_papers_order_and_shades_by_the_difference():
    ours = table1.published().loc[[1]].astype(float).assign(fp_profit=37708 + 1, fs_profit=17000)
    first, second = re.findall(r"<tr><th>\d.*?</tr>", Table1(ours, rows=[1, 2]).html())
    pairs = re.findall(r"<b>(\d+)</b><br>(\d+)", first)
    printed = "13 34280 1633 251 17603 749 162 28672 1981 325 371"
    assert [paper for _, paper in pairs] == printed.split()
    assert [mine for mine, paper in pairs if mine != paper] == ["37709", "17000"]
    assert re.findall(r"rgba\((.*?)\)", first) == [f"{HIGHER},0.5", f"{LOWER},0.12"]
    assert "<b>–</b><br>34948" in second


@pytest.fixture(scope="module")
def ratios(root):
    return pd.read_csv(root / "data" / "sweep" / "ratios.csv")


def test_the_stored_sweep_is_whole_and_can_be_recomputed(ratios):
    values = sum(map(len, sweep.VALUES.values()))
    assert len(ratios) == values * len(sweep.ROWS) * len(sweep.SEEDS)
    stored = ratios.query("parameter == 'epsilon' and value == 3 and instance == 1 and seed == 4")
    again = sweep.sweep({"epsilon": [3]}, [1], [4])
    assert again.to_numpy().tolist() == stored.to_numpy().tolist()


def test_what_the_report_says_of_the_sweep_holds_on_each_row(ratios):
    runs = ratios.set_index(["parameter", "value"]).sort_index()
    medians = ratios.groupby(["parameter", "value", "instance"]).median()
    for no_attraction in ("beta0", 0), ("gamma", 0.03):
        changed = runs.loc[no_attraction]
        assert (changed[["profit", "similarity"]] > 1).all(axis=None)
        assert (changed[["shelf_life", "hypervolume"]] < 1).all(axis=None)
        assert (changed["hypervolume_far"] > 1).all()
    assert (runs.loc["epsilon"].loc[[30, 100]].filter(like="hypervolume") < 1).all(axis=None)
    assert (medians.loc["theta_weight", 0]["profit"] < 0.99).all()
    assert (medians.loc["spare_weight"].loc[[30, 100], "shelf_life"] > 1.05).all()
    best = medians.loc[["alpha", "spare_volume"], "profit":"similarity"]
    assert (abs(best - 1) < 0.09).all(axis=None)
    assert (runs.loc["iterations", 20_000].query("instance == 13")["hypervolume"] < 1).sum() == 3
    gains = (medians.loc[:, "profit":"hypervolume_far"] - 1) * [1, -1, 1, 1, 1] > 0
    everywhere = gains.all(axis=1).groupby(["parameter", "value"]).all()
    assert everywhere[everywhere].index.tolist() == [("max_pop", 100)]
