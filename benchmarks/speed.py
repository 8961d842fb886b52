"""Children per second: the engine against its rivals, and at ten times the size."""

import os
import time
from unittest import mock

import pandas as pd

from benchmarks.processes import in_fresh_process
from fuzzyload import PAPER, Result, generate, instance, solve
from fuzzyload.pdfa import Swarm
from fuzzyload.search import Search

SEEDS = range(3)
RIVALS = ("readable loop", "NSGA-II two-point", "NSGA-II uniform")
WITHOUT_AVX512 = {"NUMBA_CPU_NAME": "x86-64-v3", "NUMBA_CPU_FEATURES": ""}


def engines() -> dict[str, dict[str, str]]:
    """Each path that this processor can take, and the environment that makes numba take it."""
    from llvmlite import binding  # here, or it would count in every contender's memory

    features = binding.get_host_cpu_features()
    usual = "engine with AVX-512" if features.get("avx512f") else "engine without AVX-512"
    environments: dict[str, dict[str, str]] = {usual: {}}
    if features.get("avx2"):
        environments["engine for any AVX2 processor"] = WITHOUT_AVX512
    return environments


def run_one(contender: str, row: int, seed: int, seconds: float) -> Result:
    run = instance(row, seed)
    problem, parameters = run.problem, run.parameters
    if contender.startswith("engine"):
        return solve(problem, parameters, seed=seed)
    if contender.startswith("NSGA-II"):
        from benchmarks.nsga2 import Evolution

        rival = Evolution(problem, parameters, seed, crossover=contender.split()[1])
        while rival.seconds < seconds:
            rival.next_generation()
        return rival.result()
    swarm = Swarm(Search(problem, parameters, seed=seed))
    swarm.start()
    began = time.perf_counter()
    while (took := time.perf_counter() - began) < seconds:
        swarm.sweep()
    plans = [member.plan for member in swarm.archive]
    return Result(
        problem,
        plans,
        method="pdfa",
        parameters=parameters,
        evaluations=swarm.evaluations,
        seconds=took,
    )


def speed() -> dict[str, pd.DataFrame]:
    """Each rival gets as long as the processor's own engine took for 10,000 iterations."""
    from fuzzyload.analysis.scales import scale_of, volumes_of  # as above

    paths = engines()

    def measure(name: str, row: int, seed: int, seconds: float = 0) -> tuple[Result, float]:
        with mock.patch.dict(os.environ, paths.get(name, {})):
            return in_fresh_process(run_one, name, row, seed, seconds)

    for name in *paths, RIVALS[1]:
        measure(name, 1, 0)  # compile now, so that no one's memory includes the compiler's
    rows = []
    for row in (2, 14):
        for seed in SEEDS:
            runs = {name: measure(name, row, seed) for name in paths}
            engine, _ = next(iter(runs.values()))
            runs |= {name: measure(name, row, seed, engine.seconds) for name in RIVALS}
            scale = scale_of(instance(row, seed))
            for name, (result, peak) in runs.items():
                rate = result.evaluations / result.seconds
                volumes = volumes_of(result, scale).values()
                rows.append((row, seed, name, result.seconds, rate, *volumes, peak))
    measured = ["seconds", "children_per_second", "hypervolume", "hypervolume_far", "peak_mb"]
    return {"speed": pd.DataFrame(rows, columns=["instance", "seed", "contender", *measured])}


def microseconds_per_child(products: int, trucks: int) -> float:
    result = solve(generate(products, trucks), PAPER, iterations=2000)
    return 1e6 * result.seconds / result.evaluations


def scale() -> dict[str, pd.DataFrame]:
    """The paper's largest instance, ten times that, and the size limit."""
    rows = []
    for products, trucks in (3000, 4), (30_000, 40), (200_000, 100):
        solve(generate(products, 1), iterations=0)  # the largest needs its own compiled version
        cost, peak = in_fresh_process(microseconds_per_child, products, trucks)
        rows.append({"products": products, "trucks": trucks, "microseconds": cost, "peak_mb": peak})
    return {"scale": pd.DataFrame(rows)}
