"""Changing a plan while keeping its totals up to date, in place of `Problem.spare` and friends."""

from numpy import uint64

from fuzzyload.engine.compiling import compiled
from fuzzyload.engine.simd import shift_row
from fuzzyload.engine.state import VOLUME, WEIGHT, Archive, Cargo, Child


@compiled
def free_slot(archive: Archive) -> Child:
    """The place just past the last member."""
    size = archive.size[0]
    slot = archive.slots[size]
    similarity = archive.brightness[2][size : size + 1]
    return Child(archive.plans[slot], archive.totals[slot], similarity)


@compiled
def empty_child(archive: Archive) -> Child:
    child = free_slot(archive)
    for product in range(len(child.plan)):
        child.plan[product] = 0
    for truck in range(len(child.totals)):
        for column in range(4):
            child.totals[truck, column] = 0
    child.similarity[0] = 0
    return child


@compiled
def copy_of(member: int, archive: Archive) -> Child:
    child = free_slot(archive)
    slot = archive.slots[member]
    plan = archive.plans[slot]
    totals = archive.totals[slot]
    for product in range(len(plan)):
        child.plan[product] = plan[product]
    for truck in range(len(totals)):
        for column in range(4):
            child.totals[truck, column] = totals[truck, column]
    child.similarity[0] = archive.brightness[2, member]
    return child


@compiled
def assign(child: Child, product: int, truck: int, cargo: Cargo) -> None:
    """child.plan[product] = truck"""
    row = uint64(product)  # unsigned, to spare a test for negative indices
    new = uint64(truck)
    old = child.plan[row]
    child.plan[row] = new
    shift_row(child.totals, old, new, cargo.amounts, row)
    child.similarity[0] += cargo.similarity[row, new] - cargo.similarity[row, old]


@compiled
def spare(child: Child, truck: int, cargo: Cargo) -> tuple[int, int]:
    """Mirrors `Problem.spare`."""
    return (
        cargo.capacity[truck, WEIGHT] - child.totals[truck, WEIGHT],
        cargo.capacity[truck, VOLUME] - child.totals[truck, VOLUME],
    )
