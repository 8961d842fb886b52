"""Mirrors `fuzzyload.grid`."""

from fuzzyload.engine.archive import brightest, close_gaps
from fuzzyload.engine.compiling import compiled
from fuzzyload.engine.randomness import below
from fuzzyload.engine.state import Archive, Settings, Work

EXTREME_RANK = 2**32  # beyond every cube's number and every position


@compiled
def wall(k: int, width: int, settings: Settings) -> int:
    """The least distance from the dimmest member that lies in slice k or a later one."""
    g, pad = settings.grid, int(settings.padded_box)
    share, whole = 2 * (g + pad) * k - pad * g, 2 * g * g
    # width * share / whole, rounded up, in two parts so that nothing overflows.
    return width // whole * share + (width % whole * share + whole - 1) // whole


@compiled
def find_cubes(archive: Archive, settings: Settings) -> None:
    """Mirrors `cubes` and `padded_cubes`. The cubes are numbered in the order of `cube_by_cube`.

    Counting the walls that each member has passed is quicker than dividing.
    """
    size, g, cube = archive.size[0], settings.grid, archive.cube
    for member in range(size):
        cube[member] = (g - 1) * g * g
    for objective, stride in enumerate((g, -g * g, 1)):
        values = archive.brightness[objective]
        low = high = values[0]
        for member in range(size):
            low, high = min(low, values[member]), max(high, values[member])
        for k in range(1, g):
            limit = low + wall(k, max(high - low, 1), settings)
            for member in range(size):
                cube[member] += stride * (values[member] >= limit)


@compiled
def keep_one_per_cube(archive: Archive, settings: Settings, work: Work) -> None:
    """Mirrors `thin`, once the extremes are marked."""
    size, residents = archive.size[0], work.residents
    find_cubes(archive, settings)
    for member in range(size):
        residents[archive.cube[member]] += not archive.keep[member]
    # A cube's count turns into a countdown, through negative numbers, to its chosen member.
    for member in range(size):
        cube = archive.cube[member]
        if not archive.keep[member]:
            if residents[cube] > 0:
                residents[cube] = -1 - (
                    0 if settings.keep_oldest else below(work.rng, residents[cube])
                )
            if residents[cube] < 0:
                residents[cube] += 1
                archive.keep[member], archive.rank[member] = residents[cube] == 0, cube


@compiled
def keep_at_random(archive: Archive, settings: Settings, work: Work) -> None:
    """Mirrors `thin_at_random`, once the extremes are marked."""
    others, count = archive.cube, 0  # borrowed as a list of members
    for member in range(archive.size[0]):
        if not archive.keep[member]:
            archive.keep[member], archive.rank[member], others[count] = True, member, member
            count += 1
    for place in range(min(archive.size[0] - settings.max_pop, count)):
        pick = place + below(work.rng, count - place)
        archive.keep[others[pick]] = False
        others[pick] = others[place]


@compiled
def line_up(archive: Archive, settings: Settings) -> None:
    """Mirrors `line_up`: drop the others, and sort the survivors by rank."""
    rank, slots, light, kept = archive.rank, archive.slots, archive.brightness, 0
    for member in range(archive.size[0]):
        rank[kept] = rank[member]
        kept += archive.keep[member]
    close_gaps(archive, 0)
    if settings.order_by_age:
        return
    for member in range(1, kept):
        k = member
        while k > 0 and rank[k] < rank[k - 1]:
            rank[k], rank[k - 1] = rank[k - 1], rank[k]
            slots[k], slots[k - 1] = slots[k - 1], slots[k]
            for row in range(3):
                light[row, k], light[row, k - 1] = light[row, k - 1], light[row, k]
            k -= 1


@compiled
def choose_survivors(archive: Archive, settings: Settings, work: Work) -> None:
    """Mark and rank the members that stay."""
    for member in range(archive.size[0]):
        archive.keep[member] = False
    first_rank = EXTREME_RANK if settings.extremes_last else -EXTREME_RANK
    for objective in range(2, -1, -1):  # a member that is best twice takes its earlier place
        extreme = brightest(archive, objective)
        archive.keep[extreme], archive.rank[extreme] = True, first_rank + objective
    if settings.use_grid:
        keep_one_per_cube(archive, settings, work)
    else:
        keep_at_random(archive, settings, work)
