"""The cargoes and seeds that every contender meets."""

import copy
import dataclasses
from collections.abc import Iterable, Mapping
from typing import Any

from fuzzyload.errors import InputError, require_choice
from fuzzyload.paper.entry_points import instance
from fuzzyload.problem import Problem
from fuzzyload.rules import ARGUMENTS
from fuzzyload.solving import Run
from fuzzyload.support.randomness import checked_seed

Trials = dict[tuple[int | str, int], Run]  # the paper's run, by instance and seed


def trials_of(
    instances: Iterable[int | Problem | Run],
    seeds: Iterable[int],
    model: Mapping[str, Any] | None = None,
) -> Trials:
    """A row of Table 1 goes by its number, and the others are "problem 1", "problem 2"..."""
    seeds = [checked_seed(seed) for seed in _listed("seeds", seeds, "range(5)")]
    if len(set(seeds)) < len(seeds):
        raise InputError("a seed is given twice, and would count as two independent trials")
    rules = _checked_model(model)
    trials: Trials = {}
    problems = 0
    for given in _listed("instances", instances, "[1, 8, 13]"):
        if isinstance(given, Problem | Run):
            problems += 1
            # A copy, since the curves may be asked for after the caller has edited the problem.
            run = _under(rules, copy.deepcopy(_papers_run(given)))
            for seed in seeds:
                trials[f"problem {problems}", seed] = dataclasses.replace(run, seed=seed)
        else:
            for seed in seeds:
                run = _under(rules, instance(given, seed))
                trials[int(given), seed] = run
    return trials


def _checked_model(model: Mapping[str, Any] | None) -> Mapping[str, Any]:
    if model is None:
        return {}
    if not isinstance(model, Mapping):
        raise InputError('model must be a dict of rules, such as {"similarity": my_similarity}')
    for key in model:
        require_choice("a key of model", key, tuple(ARGUMENTS))
    return model


def _under(rules: Mapping[str, Any], run: Run) -> Run:
    return dataclasses.replace(run, problem=run.problem.replace(**rules)) if rules else run


def _papers_run(given: Problem | Run) -> Run:
    if isinstance(given, Problem):
        return Run(given)
    if given != Run(given.problem, given.parameters, given.seed):
        raise InputError(
            "an instance gives only a problem and the paper's parameters: "
            "a method or an operator belongs to a contender, and children to compare"
        )
    return given


def _listed(name: str, given: Any, example: str) -> list[Any]:
    items = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else []
    if not items:
        raise InputError(f"{name} must be a list of one or more, such as {example}")
    return items
