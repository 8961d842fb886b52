"""Mirrors `fuzzyload.grid`."""

from numpy.typing import NDArray

from fuzzyload.engine.archive import brightest, close_gaps
from fuzzyload.engine.compiling import compiled
from fuzzyload.engine.randomness import below
from fuzzyload.engine.state import Archive, Settings, Work

EXTREME_RANK = 2**32  # beyond every cube's number and every position


@compiled
def wall(k: int, width: int, settings: Settings) -> int:
    """The least distance from the dimmest member that lies in slice k or a later one."""
    g = settings.grid
    # The wall stands at width * share / whole. That is k * width / g in a tight box,
    # and k * (width + width / g) / g - width / 2g in a padded one.
    whole = 2 * g * g
    share = 2 * (g + 1) * k - g if settings.padded_box else 2 * g * k
    # That is rounded up, and worked out in two parts so that nothing overflows.
    quotient = width // whole
    remainder = width % whole
    return quotient * share + (remainder * share + whole - 1) // whole


@compiled
def find_cubes(archive: Archive, settings: Settings) -> None:
    """Mirrors `cubes` and `padded_cubes`. The cubes are numbered in the order of `cube_by_cube`.

    Counting the walls that each member has passed is quicker than dividing.
    """
    size = archive.size[0]
    g = settings.grid
    cube = archive.cube
    # A cube's number is (g - 1 - minus_is_slice) * g * g + ip_slice * g + im_slice.
    # So this is what passing a wall adds to it, along Ip, -Is and Im.
    strides = g, -g * g, 1
    dimmest_cube = (g - 1) * g * g
    for member in range(size):
        cube[member] = dimmest_cube
    for objective, stride in enumerate(strides):
        values = archive.brightness[objective]
        low = high = values[0]
        for member in range(size):
            low = min(low, values[member])
            high = max(high, values[member])
        width = max(high - low, 1)
        for k in range(1, g):
            limit = low + wall(k, width, settings)
            for member in range(size):
                cube[member] += stride if values[member] >= limit else 0


@compiled
def later_resident(first: int, count: int, archive: Archive) -> int:
    """The resident of a cube that comes `count` places after its first. Extremes are skipped."""
    member = first
    while count > 0:
        member += 1
        if archive.cube[member] == archive.cube[first] and not archive.keep[member]:
            count -= 1
    return member


@compiled
def keep_one_per_cube(archive: Archive, settings: Settings, work: Work) -> None:
    """Mirrors `thin`, once the extremes are marked."""
    size = archive.size[0]
    residents = work.residents  # how many each cube has: all 0 before, and again afterwards
    find_cubes(archive, settings)
    for member in range(size):
        if not archive.keep[member]:
            residents[archive.cube[member]] += 1
    for member in range(size):
        cube = archive.cube[member]
        is_first_resident = residents[cube] > 0 and not archive.keep[member]
        if is_first_resident:
            place = 0 if settings.keep_oldest else below(work.rng, residents[cube])
            keeper = later_resident(member, place, archive)
            archive.keep[keeper] = True
            archive.rank[keeper] = cube
            residents[cube] = 0


@compiled
def keep_at_random(archive: Archive, settings: Settings, work: Work) -> None:
    """Mirrors `thin_at_random`, once the extremes are marked."""
    others = archive.cube  # borrowed as a list of members
    count = 0
    for member in range(archive.size[0]):
        if not archive.keep[member]:
            archive.keep[member] = True
            archive.rank[member] = member
            others[count] = member
            count += 1
    too_many = archive.size[0] - settings.max_pop
    for place in range(min(too_many, count)):  # as in `Random.sample`
        pick = place + below(work.rng, count - place)
        archive.keep[others[pick]] = False
        others[pick] = others[place]


@compiled
def swap(values: NDArray, one: int, other: int) -> None:
    values[one], values[other] = values[other], values[one]


@compiled
def sort_by_rank(archive: Archive) -> None:
    """An insertion sort: each member moves forward past those of a higher rank."""
    for member in range(1, archive.size[0]):
        place = member
        while place > 0 and archive.rank[place] < archive.rank[place - 1]:
            swap(archive.rank, place, place - 1)
            swap(archive.slots, place, place - 1)
            for objective in range(3):
                swap(archive.brightness[objective], place, place - 1)
            place -= 1


@compiled
def line_up(archive: Archive, settings: Settings) -> None:
    """Mirrors `line_up`: drop the others, and sort the survivors by rank."""
    kept = 0
    for member in range(archive.size[0]):
        if archive.keep[member]:
            archive.rank[kept] = archive.rank[member]  # `close_gaps` does not move the ranks
            kept += 1
    close_gaps(archive, 0)
    if not settings.order_by_age:
        sort_by_rank(archive)


@compiled
def choose_survivors(archive: Archive, settings: Settings, work: Work) -> None:
    """Mark and rank the members that stay."""
    for member in range(archive.size[0]):
        archive.keep[member] = False
    first_rank = EXTREME_RANK if settings.extremes_last else -EXTREME_RANK
    for objective in range(2, -1, -1):  # a member that is best twice takes its earlier place
        extreme = brightest(archive, objective)
        archive.keep[extreme] = True
        archive.rank[extreme] = first_rank + objective
    if settings.use_grid:
        keep_one_per_cube(archive, settings, work)
    else:
        keep_at_random(archive, settings, work)
