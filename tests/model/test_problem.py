import numpy as np
import pandas as pd
import pytest

from fuzzyload import (
    CargoWarning,
    InputError,
    Parameters,
    Problem,
    generate,
    hypervolumes,
    read_problem,
    solve,
)
from fuzzyload.examples import market_day
from tests.problems import random_problem


@pytest.mark.parametrize(
    ("table", "column", "value", "message"),
    [
        ("products", "weight", -3.5, "cherries.*weight -3.5 must not be negative"),
        ("products", "profit_low", -1, "profit_low -1 must not be negative"),
        ("products", "volume", np.inf, "volume inf is infinite"),
        ("products", "temp_min", -np.inf, "temp_min -inf is infinite"),
        ("products", "shelf_life", np.nan, "shelf_life nan is missing"),
        ("products", "weight", "heavy", "weight heavy is missing or not a number"),
        ("products", "temp_min", 9, "temp_min 9 is above temp_max"),
        ("products", "profit_high", 1, "profit_high 1 is below profit"),
        ("products", "quantity", 1.5, "quantity 1.5 must be a whole number"),
        ("products", "quantity", 10**12, "limit of 200,000"),
        ("products", "name", "strawberries", "repeats"),
        ("products", "name", None, "is empty"),
        ("products", "name", "a\x07b", "control character"),
        ("trucks", "max_weight", 0, "max_weight 0 must be above zero"),
        ("trucks", "max_weight", 1e-9, "same units"),
    ],
)
def test_a_bad_value_is_named(table, column, value, message):
    tables = {name: getattr(market_day(), name).astype(object) for name in ("products", "trucks")}
    tables[table].loc[1, column] = value
    with pytest.raises(InputError, match=message):
        Problem(**tables)


def test_missing_columns_and_rows_are_named():
    cargo = market_day()
    with pytest.raises(InputError, match="no column 'weight'"):
        Problem(cargo.products.drop(columns="weight"), cargo.trucks)
    with pytest.raises(InputError, match="trucks has no rows"):
        Problem(cargo.products, cargo.trucks[:0])


@pytest.mark.parametrize("plan", [[1], [3] * 12, [-1] * 12, [0.5] * 12, ["a"] * 12, [np.nan] * 12])
def test_a_senseless_plan_is_refused(plan):
    with pytest.raises(InputError, match="a plan"):
        market_day().objectives(plan)


@pytest.mark.parametrize("size", [(200_001, 1), (10, 1001), (100_000, 201)])
def test_the_size_limits(size):
    with pytest.raises(InputError, match=r"limit|from 1 to"):
        generate(*size)


@pytest.mark.parametrize("method", ["pdfa", "hybrid", "exact"])
def test_a_product_that_fits_no_truck_is_left_with_a_warning(method):
    cargo = market_day()
    products = cargo.products.assign(weight=[1e12, *cargo.weight[1:]])
    with pytest.warns(CargoWarning, match="strawberries"):
        problem = Problem(products, cargo.trucks)
    plans = solve(problem, Parameters(iterations=30), method=method).plans
    assert not plans[:, 0].any()
    assert plans.any(axis=1).all()


def test_the_callers_tables_are_not_changed_or_shared():
    products = market_day().products.drop(columns="quantity")
    before = products.copy()
    problem = Problem(products, market_day().trucks)
    pd.testing.assert_frame_equal(products, before)
    products.loc[0, "weight"] = 99
    assert problem.products.at[0, "weight"] == 8


@pytest.mark.parametrize("unit", [1, 0.1, 1 / 3, 1 / 2.20462, 1e-9, 1e9])
def test_an_exact_fit_fits_in_any_unit_and_a_hair_more_does_not(unit):
    def fits(capacity):
        sizes = {"weight": np.array([1, 2, 4]) * unit, "max_weight": capacity * unit, "volume": 0}
        return random_problem(0, n=3, m=1, **sizes).is_feasible([1, 1, 1])

    assert fits(7)
    assert not fits(7 - 1e-9)


@pytest.mark.parametrize("method", ["pdfa", "hybrid", "exact"])
def test_other_units_leave_the_plans_as_good(method):
    cargo, money = market_day(), ["profit_low", "profit", "profit_high"]
    products, trucks = cargo.products.copy(), cargo.trucks.copy()
    products[money] *= 1e6 / 7
    for size, factor in ("weight", 1 / 453.592), ("volume", 1e6):
        products[size] *= factor
        trucks[f"max_{size}"] *= factor
    before, after = (
        solve(p, Parameters(iterations=500), method=method)
        for p in (cargo, Problem(products, trucks))
    )
    rescored = pd.DataFrame([cargo.objectives(plan) for plan in after.plans])
    assert np.divide(*hypervolumes(rescored, before.front)) == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize("method", ["pdfa", "hybrid", "exact"])
def test_the_temperature_tolerance_binds(method):
    cargo = market_day()

    def worst(tolerance):
        problem = Problem(cargo.products, cargo.trucks, temperature_tolerance=tolerance)
        plans = solve(problem, Parameters(iterations=200), method=method).plans
        degrees = np.array([np.nan, 3, 8])[plans]
        return np.nanmax(np.maximum(cargo.temp_min - degrees, degrees - cargo.temp_max))

    assert worst(3) <= 3 < worst(None)


def test_replace_keeps_columns_of_ones_own():
    problem = market_day()
    problem.products["grower"], problem.trucks["driver"] = list("abcdefghijkl"), ["Ada", None]
    one_van = problem.replace(trucks=problem.trucks.tail(1))
    pd.testing.assert_frame_equal(one_van.products, problem.products)
    assert one_van.trucks["driver"].isna().tolist() == [True]
    backwards = problem.replace(products=problem.products[::-1])
    assert "".join(backwards.products["grower"]) == "lkjihgfedcba"
    assert backwards.is_feasible([0] * 12)  # a column of one's own is no edit


@pytest.mark.parametrize(
    ("header", "column"),
    [
        *((header, "quantity") for header in ("Quantity", " QTY ", "Quantity (crates)", "Count")),
        *((header, "quantity") for header in ("crates", "No. of cases", "Boxes ordered", "pcs")),
        ("Profit Low", "profit_low"),
        ("max profit", "profit_high"),
        ("ShelfLifeMin", "shelf_life_low"),
        ("shelf-life high", "shelf_life_high"),
    ],
)
def test_a_column_that_only_read_problem_would_use_is_refused(header, column):
    cargo = market_day()
    value = {"quantity": 5, "low": 0, "high": 999}[column.split("_")[-1]]
    products = cargo.products.drop(columns=column).assign(**{header: value})
    said = {header: column} if header in ("Count", "pcs") else None  # it asks what they count
    read = read_problem(products, cargo.trucks, columns=said, temperature_tolerance=None)
    assert (read.products[column] == value).all()
    with pytest.raises(InputError, match=f"Problem would ignore.*name it '{column}'"):
        Problem(products, cargo.trucks)


def test_a_second_quantity_is_refused_and_ordinary_columns_are_not():
    cargo = market_day()
    with pytest.raises(InputError, match="'Quantity'"):
        cargo.replace(products=cargo.products.assign(Quantity=5))
    ordinary = dict.fromkeys(["country", "discount", "unit price", "profit per kg", "box"], 1)
    assert Problem(cargo.products.drop(columns="quantity").assign(**ordinary), cargo.trucks).n == 12


def test_a_row_of_trucks_becomes_as_many_as_its_quantity():
    cargo = market_day()
    kinds = pd.DataFrame({"name": ["van", "cart", "lorry"], "max_weight": [200, 50, 900]})
    kinds = kinds.assign(max_volume=999, temperature=2)
    problem = cargo.replace(trucks=kinds.assign(quantity=[2, 0, 1], driver=["Al", "Bo", "Cy"]))
    assert problem.max_weight.tolist() == [200, 200, 900]
    assert problem.trucks["name"].tolist() == ["van #1", "van #2", "lorry"]
    assert problem.trucks["driver"].tolist() == ["Al", "Al", "Cy"]
    assert problem.replace().trucks.equals(problem.trucks)
    with pytest.raises(InputError, match="a second truck 'van #2'"):
        cargo.replace(trucks=kinds.assign(name=["van", "van #2", "lorry"], quantity=[2, 1, 1]))
