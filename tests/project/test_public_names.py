"""The package as a caller meets it: in an editor, in help(), and after a slip."""

import inspect
import re
import subprocess
import sys

import pytest

import fuzzyload
from fuzzyload import (
    PAPER,
    CargoWarning,
    InputError,
    Problem,
    Run,
    bounds,
    gaps,
    generate,
    pdfa,
    solve,
)
from fuzzyload.exact.enumeration import true_front
from fuzzyload.examples import three_crates

SCRIPT = """\
import fuzzyload
from fuzzyload import *
from fuzzyload.analysis.summary import describe_plan

problem = generate(2000, 1)
result = fuzzyload.solve(problem.replace(temperature_tolerance=3), PAPER, iterations=10)
chosen: fuzzyload.Loading = fuzzyload.loading(result, "everything")
text: str = describe_plan(result, chosen)
volumes: list[float] = fuzzyload.hypervolumes(result, result.front)
fuzzyload.slove(problem)  # attr-defined
fuzzyload.solve(1)  # arg-type
fuzzyload.plot_loads(result)  # arg-type
fuzzyload.Parameters(border="open")  # arg-type
result.fronts  # attr-defined
describe_plan(result)  # call-arg
"""


def test_mypy_sees_a_users_mistakes_and_every_name(root, tmp_path):
    reveals = "".join(f"reveal_type(fuzzyload.{name})\n" for name in fuzzyload.__all__)
    script = tmp_path / "script.py"
    script.write_text(SCRIPT + reveals)
    # From the root, where `make lint` has filled mypy's cache.
    command = [sys.executable, "-m", "mypy", script]
    report = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8").stdout
    errors = re.findall(r"script\.py:(\d+): error: .*\[([\w-]+)\]$", report, re.M)
    lines = enumerate(SCRIPT.splitlines(), start=1)
    assert errors == [(str(n), line.split("# ")[1]) for n, line in lines if "#" in line], report
    types = re.findall(r'Revealed type is "(.*)"', report)
    assert len(types) == len(fuzzyload.__all__)
    assert "Any" not in types


@pytest.mark.parametrize("name", sorted(set(fuzzyload.__all__)))
def test_help_has_every_argument_and_an_example(name):
    thing = getattr(fuzzyload, name)
    text = inspect.getdoc(thing)
    assert "Examples\n--------\n" in text
    if callable(thing) and name not in ("InputError", "CargoWarning", "Result"):
        entries = re.findall(r"^\**(\w+(?:, \w+)*)(?: : .*)?\n    \S", text, re.M)
        assert set(inspect.signature(thing).parameters) <= set(", ".join(entries).split(", "))


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        ("plot_loads(result)", "loading(result)"),
        ("bounds(result)", "gaps(result)"),
        ("bounds(problem, 9)", "must be a Parameters, not int"),
        ("gaps(problem)", "must be a Result, not Problem"),
        ("choose(result.front)", "must be a Result, not DataFrame"),
        ("loading(problem)", "must be a Result"),
        ("plot_front(result.front)", "must be a Result"),
        ("save('out', result)", "must be a Result or a Comparison, not str"),
        ("save(result, None)", "must be a path"),
        ("load(result)", "must be a path"),
        ("solve(result)", "a result's .problem"),
        ("solve(problem, 'hybrid')", "by its keyword"),
        ("solve_many([problem])", "Run(problem"),
        ("solve_many(Run(problem))", "must be a list"),
        ("solve_many([Run(problem)], 2)", "jobs="),
        ("hypervolumes([result, result])", "its own argument"),
        ("hypervolumes(result.front[['profit']])", "no column 'shelf_life'"),
        ("hypervolumes()", "no plan"),
        ("Problem('products.csv', 'trucks.csv')", "read_problem"),
    ],
)
def test_a_slip_is_told_what_was_wanted(call, advice):
    names = {name: getattr(fuzzyload, name) for name in fuzzyload.__all__}
    with pytest.raises(InputError, match=re.escape(advice)):
        eval(call, names | {"problem": three_crates(), "result": true_front(three_crates())})


@pytest.mark.parametrize("size", ["weight", "volume"])
@pytest.mark.parametrize(("unit", "share"), [(1000, "0 %"), (350, "10 %|61 %")])
def test_the_papers_tau_is_refused_on_a_cargo_in_other_units(size, unit, share):
    usual = generate(900, 1)
    products, trucks = usual.products.copy(), usual.trucks.copy()
    products[size] /= unit
    trucks[f"max_{size}"] /= unit
    problem = Problem(products, trucks)
    for use in Run, bounds, solve, pdfa.run:
        with pytest.raises(
            InputError, match=f"spare_{size} = 9, .* at ({share}) .* Leave out PAPER"
        ):
            use(problem, PAPER)
    other = "spare_volume" if size == "weight" else "spare_weight"
    with pytest.raises(InputError, match=f"give spare_{size}=0"):
        solve(problem, PAPER, **{other: 0})
    assert solve(problem, PAPER, iterations=1, **{f"spare_{size}": 0}).plans.any()
    assert gaps(solve(problem, iterations=1))["gap_percent"]["profit"] < 20


def test_the_papers_tau_is_warned_of_where_it_wastes_a_little_room():
    usual = generate(900, 1)
    lighter = usual.replace(
        products=usual.products.assign(weight=1), trucks=usual.trucks.assign(max_weight=90)
    )
    with pytest.warns(CargoWarning, match="counts as full at 90 %"):
        solve(lighter, PAPER, iterations=1)


def test_a_tau_of_ones_own_stands_unless_an_empty_truck_would_be_full():
    assert solve(three_crates(), spare_volume=9, iterations=1).plans.any()
    with pytest.raises(InputError, match=r"at 0 % of that\. Give a smaller spare_volume"):
        solve(three_crates(), spare_volume=10)


def test_the_readable_loop_takes_single_parameters_as_solve_does():
    loop, engine = (form(generate(500, 1), iterations=2, grid=2) for form in (pdfa.run, solve))
    assert loop.parameters == engine.parameters
    assert loop.plans.tolist() == engine.plans.tolist()
