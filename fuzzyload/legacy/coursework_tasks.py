"""Kept for release 1.2.0: the numbers of `model`, as it and release 1.1.0 drew them."""

from typing import NamedTuple

import pandas as pd

from fuzzyload.coursework.identity import seed_for
from fuzzyload.coursework.tasks import SHORT_RUN, between, small_instance
from fuzzyload.examples import market_day
from fuzzyload.greedy import greedy_plan
from fuzzyload.parameters import Parameters
from fuzzyload.problem import Problem
from fuzzyload.search import Search
from fuzzyload.support.randomness import Random


class ModelTask(NamedTuple):
    cargo: Problem  # nine crates: few enough to try every plan
    plan: list[int]
    h: float
    drift: float
    floor: float
    yard: Problem  # forty products, for the operator
    parameters: Parameters


def model_task(student_id: str) -> ModelTask:
    """A student's data for the assignment on the model and an operator."""
    seed = seed_for(student_id, "model")
    rng = Random(seed)
    cargo = _another_market_day(rng)
    plan = greedy_plan(Search(cargo, Parameters(load_probability=1))).tolist()
    return ModelTask(
        cargo,
        plan,
        h=between(rng, 2, 18) / 20,
        drift=between(rng, 15, 45) / 10,
        # Profits come in sixths, so none equals this, and float rounding cannot decide a mark.
        floor=int(cargo.objectives(plan).profit * between(rng, 70, 90) / 100) + 0.25,
        yard=small_instance(seed),
        parameters=SHORT_RUN,
    )


def _another_market_day(rng: Random) -> Problem:
    usual = market_day()
    crates = rng.sample(usual.products.to_dict("records"), 9)
    for crate in crates:
        crate["profit"] += between(rng, 0, 20)
        crate["profit_low"] = crate["profit"] - between(rng, 2, 15)
        crate["profit_high"] = crate["profit"] + between(rng, 2, 15)
        crate["shelf_life_high"] += between(rng, 0, 5)
        crate["weight"] += between(rng, -2, 2)
    vans = usual.trucks.assign(
        max_weight=[between(rng, 30, 40), between(rng, 35, 45)],
        max_volume=[between(rng, 80, 90), between(rng, 85, 100)],
        temperature=[between(rng, 10, 40) / 10, between(rng, 60, 90) / 10],
    )
    return Problem(pd.DataFrame(crates), vans)
