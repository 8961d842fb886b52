"""Mirrors `fuzzyload.greedy`."""

from numpy import uint64

from fuzzyload.engine.child import assign, spare
from fuzzyload.engine.compiling import compiled
from fuzzyload.engine.randomness import below, uniform
from fuzzyload.engine.state import VOLUME, WEIGHT, Cargo, Child, Settings, Work


@compiled
def fits(product: int, truck: int, room: tuple[int, int], cargo: Cargo) -> bool:
    """Mirrors `can_load`, for a product that is known to be waiting."""
    row = uint64(product)
    light_enough = cargo.amounts[row, WEIGHT] <= room[WEIGHT]
    small_enough = cargo.amounts[row, VOLUME] <= room[VOLUME]
    return light_enough & small_enough and cargo.allowed[row, uint64(truck)]


@compiled
def greedy_plan(child: Child, cargo: Cargo, settings: Settings, work: Work) -> None:
    for truck in range(1, cargo.m + 1):
        for product in range(cargo.n):
            if (
                child.plan[product] == 0
                and fits(product, truck, spare(child, truck, cargo), cargo)
                and uniform(work.rng) < settings.load_probability
            ):
                assign(child, product, truck, cargo)


@compiled
def drawn_trucks_plan(child: Child, cargo: Cargo, settings: Settings, work: Work) -> None:
    for product in range(cargo.n):
        truck = 1 + below(work.rng, cargo.m)
        if (
            fits(product, truck, spare(child, truck, cargo), cargo)
            and uniform(work.rng) < settings.load_probability
        ):
            assign(child, product, truck, cargo)


@compiled
def random_plan(child: Child, cargo: Cargo, work: Work) -> None:
    for product in range(cargo.n):
        truck = below(work.rng, cargo.m + 1)
        if cargo.allowed[product, truck]:
            assign(child, product, truck, cargo)
