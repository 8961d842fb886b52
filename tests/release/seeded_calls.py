"""Seeded calls under both readings. `seeded.json` holds what the releases returned."""

import hashlib
import json
from functools import partial

import numpy as np

from fuzzyload import generate, grid, pdfa, reproduce, solve
from fuzzyload.examples import market_day
from fuzzyload.greedy import greedy_plan, random_plan
from fuzzyload.movement import attract, move, mutate
from fuzzyload.paper.readings import READINGS
from fuzzyload.repair import repair
from fuzzyload.search import Search

OPTIONS = [
    {},
    {"border": "fixed"},
    {"border": "fixed", "thin_when": "after_sweep"},
    {"cube_keeps": "random"},
    {"inclusive_loops": True},
    {"distance_power": 2},
    {"accept_equal": True},
    {"top_up": False},
    {"start": "random"},
    {"refill": False},
    {"thinning": "random"},
]
ANY_UNITS = {"theta_weight": None, "theta_volume": None, "spare_weight": 0, "spare_volume": 0}


def settings(reading, **changes):
    return READINGS[reading].parameters.replace(**changes)


def cargo(reading, products, trucks, seed=0):
    return generate(products, trucks, seed=seed, integers=READINGS[reading].integers)


def digest(values):
    return hashlib.sha256(json.dumps(np.asarray(values).tolist()).encode()).hexdigest()[:16]


def of_result(result):
    return [result.evaluations, digest(result.plans)]


def of_steps(reading, options):
    search = Search(cargo(reading, 900, 2), settings(reading, **options), seed=5)
    first, second = greedy_plan(search), repair(random_plan(search), search)
    children = [attract(first, second, search), mutate(first, search), move(first, second, search)]
    children.append(mutate(first, search, at_least=12))
    cloud = [tuple(point) for point in np.random.default_rng(0).integers(0, 99, (70, 3)).tolist()]
    kept = [grid.thin(cloud, search), grid.thin_at_random(cloud, search)]
    parts = [[first, second, *children], grid.cubes(cloud, 3), sorted(grid.extremes(cloud)), *kept]
    return [digest(part) for part in parts]


def of_engine(reading, options):
    parameters = settings(reading, iterations=40, **options)
    return of_result(solve(cargo(reading, 1500, 2, seed=3), parameters, seed=3))


def of_loop(reading, options, **operators):
    crowded = settings(reading, iterations=6, max_pop=6, grid=2, **ANY_UNITS, **options)
    return of_result(pdfa.run(market_day(), crowded, seed=1, **operators))


def of_market_day(reading):
    return of_result(solve(market_day(), settings(reading, **ANY_UNITS)))


def of_reproduce(reading):
    rerun = reproduce([1, 14], iterations=60, seed=2, reading=reading)
    return [of_result(result) for result in (*rerun.results.values(), rerun.long_run)]


def of_generate(reading):
    return digest(cargo(reading, 50, 2, seed=4).products.drop(columns="name"))


def of_lone_firefly(reading):
    lonely = settings(reading, iterations=4, start_size=1, **ANY_UNITS)
    return of_result(pdfa.run(market_day(), lonely, seed=2))


def backwards(brightness, search):
    return grid.thin(brightness, search)[::-1]


# Each is given the name of a reading.
CALLS = {
    "generate": of_generate,
    "a full run on the small cargo": of_market_day,
    "a lone firefly in the loop": of_lone_firefly,
    "reproduce": of_reproduce,
    "a thin that answers out of order": partial(of_loop, options={}, thin=backwards),
    **{
        f"{call.__name__.removeprefix('of_')} {options}": partial(call, options=options)
        for call in (of_steps, of_engine, of_loop)
        for options in OPTIONS
    },
}
