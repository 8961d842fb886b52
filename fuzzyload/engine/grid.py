"""Mirrors `fuzzyload.grid`."""

from fuzzyload.engine.archive import brightest, drop_unkept
from fuzzyload.engine.compiling import compiled
from fuzzyload.engine.randomness import below
from fuzzyload.engine.state import Archive, Settings, Work


@compiled
def find_cubes(archive: Archive, g: int) -> None:
    """Mirrors `cubes`, with a cube's three coordinates as the digits of one number in base g."""
    size = archive.size[0]
    archive.cube[:size] = 0
    for values in archive.brightness:
        low = high = values[0]
        for member in range(size):
            low, high = min(low, values[member]), max(high, values[member])
        for member in range(size):
            cell = min((values[member] - low) * g // max(high - low, 1), g - 1)
            archive.cube[member] = archive.cube[member] * g + cell


@compiled
def keep_one_per_cube(archive: Archive, settings: Settings, work: Work) -> None:
    """Mirrors `thin`, once the extremes are marked."""
    size, residents = archive.size[0], work.residents
    find_cubes(archive, settings.grid)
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
                archive.keep[member] = residents[cube] == 0


@compiled
def keep_at_random(archive: Archive, settings: Settings, work: Work) -> None:
    """Mirrors `thin_at_random`, once the extremes are marked."""
    others, count = archive.cube, 0  # borrowed as a list of members
    for member in range(archive.size[0]):
        if not archive.keep[member]:
            archive.keep[member], others[count] = True, member
            count += 1
    for place in range(min(archive.size[0] - settings.max_pop, count)):
        pick = place + below(work.rng, count - place)
        archive.keep[others[pick]] = False
        others[pick] = others[place]


@compiled
def thin_if_crowded(archive: Archive, settings: Settings, work: Work) -> None:
    if archive.size[0] <= settings.max_pop:
        return
    archive.keep[: archive.size[0]] = False
    for objective in range(3):
        archive.keep[brightest(archive, objective)] = True
    if settings.use_grid:
        keep_one_per_cube(archive, settings, work)
    else:
        keep_at_random(archive, settings, work)
    drop_unkept(archive)
