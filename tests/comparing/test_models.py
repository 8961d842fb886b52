"""A contender searches under its own rule, and is judged under the trial's."""

import pytest

from fuzzyload import InputError, Result, Run, instance, solve
from fuzzyload.exercises.racing import RULES, race_cargo
from tests.comparing.small import SMALL, compare
from tests.model.test_rules import cautious, fair

CAVEAT = "whether a rule matters, and not which rule is right"


@pytest.mark.parametrize(
    ("model", "own", "judge", "searched"),
    [
        (None, fair, "the paper's model", "similarity=fair"),
        ({"similarity": fair}, None, "similarity=fair", "the paper's model"),
    ],
)
def test_the_trials_rule_scores_the_plans_and_is_named(model, own, judge, searched):
    found = compare({"mine": {"similarity": own}, "same": {}}, SMALL, [0], 200, model=model)
    plans = solve(race_cargo(0).replace(similarity=own), RULES, children=200).plans
    judged = Result(race_cargo(0).replace(**model or {}), plans, method="", parameters=RULES).front
    front = found.fronts.query("contender == 'mine'")[judged.columns]
    assert front.to_numpy().tolist() == judged.to_numpy().tolist()

    mine, same, *_ = found.verdict.split("\n\n")
    assert mine.startswith(f"At 200 children, and judged under {judge}, 'mine' differs")
    assert f"It searched under {searched}." in mine
    assert CAVEAT in mine
    assert "scored exactly as" in same
    assert CAVEAT not in same
    assert found.plot().get_suptitle() == f"Judged under {judge}"


def test_a_model_reaches_a_row_as_it_would_reach_that_rows_problem():
    row = instance(1, 0)
    by_hand = compare(
        {"calm": {"epsilon": 1}},
        [Run(row.problem.replace(defuzzify=cautious), row.parameters)],
        [0],
        50,
    )
    by_model = compare({"calm": {"epsilon": 1}}, [1], [0], 50, model={"defuzzify": cautious})
    assert by_model.runs["hypervolume_far"].tolist() == by_hand.runs["hypervolume_far"].tolist()
    assert "judged under defuzzify=cautious" in by_hand.verdict


def test_a_method_that_changes_the_rule_itself_is_noticed():
    def mine(problem, seed, children):
        return solve(problem.replace(similarity=fair), RULES, seed=seed, children=children)

    assert CAVEAT in compare({"mine": mine}, SMALL, [0], 50).verdict


@pytest.mark.parametrize(
    ("ideas", "model", "cause"),
    [
        ({}, fair, "model must be a dict"),
        ({}, {"epsilon": 3}, "'defuzzify' or 'similarity', not 'epsilon'"),
        (
            {"mine": {"defuzzify": lambda *_: -1}},
            None,
            "contender 'mine': defuzzify=<lambda> fails",
        ),
    ],
)
def test_a_slip_is_named(ideas, model, cause):
    with pytest.raises(InputError, match=cause):
        compare(ideas, SMALL, [0], 50, model=model)
