"""Answers to the exercises of lesson 6."""

from decimal import Decimal

from fuzzyload.repair import repair, unload


def unload_only(plan, search):
    for van in search.trucks:
        unload(plan, van, search)
    return plan


def in_place(plan, search):
    plan[:] = repair(plan, search)


def best_crates_first(plan, search):
    for crate in search.order:
        if plan[crate] != 0 and search.problem.spare(plan, plan[crate]).min() < 0:
            plan[crate] = 0
    return repair(plan, search)


RIGHT = {
    "added_to_the_cool_van": [(("Tomato", "spinach"),), (["melons", "tomatoes", "spinach"],)],
    "tau_for_the_cold_van": [(15,), (Decimal(15),)],
    "repair": [(repair,), (lambda plan, search: list(repair(unload_only(plan, search), search)),)],
}
WRONG = {
    "added_to_the_cool_van": [
        ((["green beans", "tomatoes"],), "starts with the cold van"),
        ((["spinach", "tomatoes"],), "another order"),
        ((["tomatoes", "peppers"],), "comes before the peppers"),
        ((["tomatoes", "spinach", "peppers"],), "both limits"),
    ],
    "tau_for_the_cold_van": [((6,), "the beans are on"), ((16,), "not <"), ((9,), "every crate")],
    "repair": [
        ((lambda plan, search: plan,), "overloads"),
        ((unload_only,), "not full"),
        ((best_crates_first,), "highest PRT first"),
        ((in_place,), "returned None"),
        ((lambda plan, search: repair(plan * 0, search),), "Mend only what is broken"),
    ],
}
SOLUTION_PRINTS = {"repair": ["front, yours scores 8.7 % more. That is more than", "ahead in one"]}
