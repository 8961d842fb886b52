"""Mirrors `fuzzyload.archive`."""

from numpy import uint64

from fuzzyload.engine.compiling import compiled
from fuzzyload.engine.simd import BLOCK, at_least, at_most, count_bits, lowest_bit
from fuzzyload.engine.state import PROFIT, SHELF_LIFE, Archive, Child, Settings

Light = tuple[int, int, int]  # a brightness: (Ip, -Is, Im)


@compiled
def close_gaps(archive: Archive, first: int) -> None:
    """Drop the members from `first` on whose `keep` is false. Only slot numbers move, not plans."""
    slots = archive.slots
    light = archive.brightness
    kept = uint64(first)
    for member in range(kept, uint64(archive.size[0])):
        if archive.keep[member]:
            slots[kept], slots[member] = slots[member], slots[kept]
            for objective in range(3):
                light[objective, kept] = light[objective, member]
            kept += uint64(1)
    archive.size[0] = kept


@compiled
def bits_before(end: int, start: int) -> uint64:
    """A bit for each position before `end`, in the block that begins at `start`."""
    count = max(end - start, 0)
    return ~uint64(0) if count >= BLOCK else (uint64(1) << uint64(count)) - uint64(1)


@compiled
def as_bright(archive: Archive, child: Light, start: int) -> uint64:
    """A bit for each member of one block that is nowhere dimmer than the child."""
    word = bits_before(archive.size[0], start)
    for objective in range(3):
        word &= at_least(archive.brightness[objective], child[objective], start)
    return word


@compiled
def as_dim(archive: Archive, child: Light, start: int) -> uint64:
    """The same for those that are nowhere brighter."""
    word = bits_before(archive.size[0], start)
    for objective in range(3):
        word &= at_most(archive.brightness[objective], child[objective], start)
    return word


@compiled
def discard_dominated(archive: Archive, child: Light, settings: Settings) -> None:
    """Mirrors line 26, for a child that equals no member and stands just past the last one."""
    size = archive.size[0]
    border = archive.border[0]
    first = size + 1  # the first member that is beaten: none so far
    for start in range(0, size, BLOCK):
        beaten = as_dim(archive, child, start)
        if beaten != 0 and first > size:
            first = start + lowest_bit(beaten)
            for member in range(uint64(first), uint64(size + 1)):
                archive.keep[member] = True
        if settings.shrinking_border:
            archive.border[0] -= count_bits(beaten & bits_before(border, start))
        while beaten:
            archive.keep[start + lowest_bit(beaten)] = False
            beaten &= beaten - uint64(1)  # clears the lowest bit
    archive.size[0] += 1
    close_gaps(archive, first)


@compiled
def offer(archive: Archive, child: Child, settings: Settings) -> bool:
    """Mirrors `offer`, for a child that sits in the free slot."""
    size = archive.size[0]
    has_twin = False
    # Row 0 of the totals is minus the sum over the trucks.
    light = (-child.totals[0, PROFIT], child.totals[0, SHELF_LIFE], child.similarity[0])
    for start in range(0, size, BLOCK):
        rivals = as_bright(archive, light, start)
        if rivals != 0:
            has_twin = settings.accept_equal and (rivals & as_dim(archive, light, start)) != 0
            if not has_twin:
                return False
    # Im is in place already, since `child.similarity` is a view of it.
    archive.brightness[0, size] = light[0]
    archive.brightness[1, size] = light[1]
    if has_twin:  # a child that equals a member can neither dominate one nor be dominated
        archive.size[0] += 1
    else:
        discard_dominated(archive, light, settings)
    return True


@compiled
def brightest(archive: Archive, objective: int) -> int:
    """The first member with the best value of one objective."""
    values = archive.brightness[objective]
    best = 0
    for member in range(archive.size[0]):
        if values[member] > values[best]:
            best = member
    return best
