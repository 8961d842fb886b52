"""What lesson 8 says, beyond what its cells print."""

import moocore
import pytest

from fuzzyload import PRINTED, Result, compare, hypervolumes, instance, solve
from fuzzyload.comparing.scoring import scale_of
from fuzzyload.widgets import lesson08
from tests.course.lessons import functions_of


def area_of(names):
    plans = lesson08.two_objectives().loc[list(names)]
    return moocore.hypervolume(plans * [1, -1], ref=[46, -180])


@pytest.mark.parametrize(("kept", "share"), [("ABCDEF", "98.8%"), ("C", "73.6%")])
def test_the_panel_shows_the_share_that_the_answer_gives(kept, share):
    assert f"{area_of(kept) / area_of('ABCDEFG'):.1%}" == share
    for ends in (kept[0], kept[-1]), (kept[-1], kept[0]):
        assert lesson08.kept_view(*ends).picture.axes[0].get_title().startswith(share)


def test_c_alone_keeps_the_most():
    assert max("ABCDEFG", key=area_of) == "C"
    assert area_of("D") == 1560


def test_a_pair_by_hand_has_the_gain_that_compare_finds():
    run = instance(1, seed=3)
    pair = (
        solve(run.problem, run.parameters, seed=3, children=2000, start=start)
        for start in (run.parameters.start, "random")
    )
    old, new = hypervolumes(*pair, scale=scale_of(run))
    found = compare({"random": {"start": "random"}}, [1], [3], 2000, progress=False)
    assert found.gains["random"].item() == pytest.approx(100 * (new / old - 1))


def test_a_far_reference_point_turns_the_verdict_on_attraction_round():
    run = instance(1)
    pair = [solve(run.problem, run.parameters, children=100_000, beta0=b) for b in (1, 0)]
    scale = scale_of(run)
    usual, apart = hypervolumes(*pair, scale=scale)
    assert apart < usual
    scale.loc["worst"] += 2 * (scale.loc["worst"] - scale.loc["best"])
    usual, apart = hypervolumes(*pair, scale=scale)
    assert apart > usual


def test_two_votes_keep_the_best_values_and_lose_hypervolume():
    problem, plans_for = instance(1).problem, functions_of("08").relaxed_plans
    few, many = (
        Result(problem, plans_for(problem, votes), method="ours", parameters=PRINTED)
        for votes in (2, 4)
    )
    assert few.best.tolist() == pytest.approx(many.best.tolist(), rel=0.005)
    less, more = hypervolumes(few, many)
    assert less < 0.9 * more
