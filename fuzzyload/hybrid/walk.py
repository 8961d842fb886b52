"""One walk of simulated annealing, compiled by numba.

Good plans for a few large crates lie far apart, with only overloaded or half-empty trucks between
them. So a walk may break both rules, for a fine that grows for as long as it does.

numba's cache notices an edit only here and in `engine/`, so a walk calls nothing else.
"""

import math
from typing import NamedTuple

from numpy.typing import NDArray

from fuzzyload.engine.compiling import compiled, entry_point
from fuzzyload.engine.randomness import below, uniform

COOLING = 0.1  # a walk's last temperature, as a share of its first
FINE_RISE, FINE_FALL = 1.002, 0.998  # at each step, as a rule is broken or kept
LEAST_FINE, FIRST_FINE, MOST_FINE = 0.01, 10.0, 1e6  # for a crate, in first temperatures
HANDFUL = 4  # the most crates in an ordinary move
WHOLE_LOADS = 0.01  # the share of moves in which two trucks trade all that they carry


class Crates(NamedTuple):
    """The problem, with a row for each crate. Place 0 is "left behind"."""

    size: NDArray  # [crate, size]
    allowed: NDArray  # [crate, place]
    brightness: NDArray  # [crate, place, objective]
    tau: NDArray  # [size]
    per_tick: NDArray  # [size]: turns ticks into average crates, so that weight and volume compare


class Walker(NamedTuple):
    """A plan that may be unsound, with its totals."""

    place: NDArray  # [crate]
    spare: NDArray  # [place, size]
    brightness: NDArray  # [objective]
    moving: NDArray  # room to list the crates of one move


class Finds(NamedTuple):
    """The non-dominated full plans met so far, in the first `used[0]` rows."""

    plans: NDArray  # [row, crate]
    brightness: NDArray  # [row, objective]
    used: NDArray


@compiled
def propose(crates: Crates, walker: Walker, rng: NDArray) -> tuple[int, int, int]:
    """Two places, and how many crates, listed in `walker.moving`, are to cross between them."""
    place = walker.place
    places = len(walker.spare)
    first = below(rng, len(place))
    here = place[first]
    there = place[below(rng, len(place))]
    if here == there or below(rng, 4) == 0:  # an empty place must get its turn too
        there = (here + 1 + below(rng, places - 1)) % places
    if here > 0 and there > 0 and uniform(rng) < WHOLE_LOADS:
        count = _list_both_loads(walker, here, there)
    else:
        count = _list_handful(walker, first, there, rng)
    for k in range(count):
        crate = walker.moving[k]
        target = here + there - place[crate]  # the other of the two
        if not crates.allowed[crate, target]:
            return here, there, 0
    return here, there, count


@compiled
def _list_both_loads(walker: Walker, here: int, there: int) -> int:
    count = 0
    for crate in range(len(walker.place)):
        if walker.place[crate] == here or walker.place[crate] == there:
            walker.moving[count] = crate
            count += 1
    return count


@compiled
def _list_handful(walker: Walker, first: int, there: int, rng: NDArray) -> int:
    """`first`, perhaps a crate that comes the other way, and perhaps more that go either way."""
    place = walker.place
    moving = walker.moving
    moving[0] = first
    count = 1
    wanted = 1 + below(rng, HANDFUL)
    for _ in range(2 * len(walker.spare) * (wanted - 1)):  # as a rule, enough draws to find them
        crate = below(rng, len(place))
        suits = place[crate] == there or (count > 1 and place[crate] == place[first])
        for k in range(count):
            suits &= moving[k] != crate
        if suits:
            moving[count] = crate
            count += 1
            if count == wanted:
                break
    return count


@compiled
def cross(crates: Crates, walker: Walker, here: int, there: int, count: int) -> None:
    """Send each moving crate to the other place. Doing it twice undoes it."""
    for k in range(count):
        crate = walker.moving[k]
        source = walker.place[crate]
        target = here + there - source
        walker.place[crate] = target
        for size in range(2):
            walker.spare[source, size] += crates.size[crate, size]
            walker.spare[target, size] -= crates.size[crate, size]
        for objective in range(3):
            walker.brightness[objective] += (
                crates.brightness[crate, target, objective]
                - crates.brightness[crate, source, objective]
            )


@compiled
def overload(crates: Crates, walker: Walker) -> float:
    """How much must come off for the plan to be feasible, in average crates."""
    total = 0.0
    for truck in range(1, len(walker.spare)):
        for size in range(2):
            total += max(-walker.spare[truck, size], 0) * crates.per_tick[size]
    return total


@compiled
def underload(crates: Crates, walker: Walker) -> float:
    """How much must go on for the plan to be full, in average crates."""
    total = 0.0
    for truck in range(1, len(walker.spare)):
        weight, volume = walker.spare[truck, 0], walker.spare[truck, 1]
        to_tau = _nearer(crates, weight - crates.tau[0], volume - crates.tau[1])
        if to_tau > 0:
            to_shut_out = 0.0  # every waiting crate
            for crate in range(len(walker.place)):
                if walker.place[crate] == 0 and crates.allowed[crate, truck]:
                    # One tick more than the room that it would leave.
                    more_weight = weight - crates.size[crate, 0] + 1
                    more_volume = volume - crates.size[crate, 1] + 1
                    to_shut_out = max(to_shut_out, _nearer(crates, more_weight, more_volume))
            total += min(to_tau, to_shut_out)
    return total


@compiled
def _nearer(crates: Crates, weight: int, volume: int) -> float:
    return min(weight * crates.per_tick[0], volume * crates.per_tick[1])


@compiled
def _covers(first: NDArray, second: NDArray) -> bool:
    return (first[0] >= second[0]) & (first[1] >= second[1]) & (first[2] >= second[2])


@compiled
def _write(finds: Finds, row: int, plan: NDArray, brightness: NDArray) -> None:
    for crate in range(len(plan)):
        finds.plans[row, crate] = plan[crate]
    for objective in range(3):
        finds.brightness[row, objective] = brightness[objective]


@compiled
def record(finds: Finds, walker: Walker, rival: int) -> int:
    """Keep the walker's plan unless a find is as bright. Return the row that is, or its own.

    The `rival` that beat the last plan will probably beat this one, so the search starts there.
    """
    count = finds.used[0]
    for rows in range(rival, count), range(rival):
        for row in rows:
            if _covers(finds.brightness[row], walker.brightness):
                return row
    for row in range(count - 1, -1, -1):
        if _covers(walker.brightness, finds.brightness[row]):
            count -= 1
            _write(finds, row, finds.plans[count], finds.brightness[count])
    _write(finds, count, walker.place, walker.brightness)
    finds.used[0] = count + 1
    return count


@compiled
def _value(walker: Walker, weights: NDArray) -> float:
    light = walker.brightness
    return light[0] * weights[0] + light[1] * weights[1] + light[2] * weights[2]


@entry_point
def walk(
    crates: Crates, walker: Walker, finds: Finds, weights: NDArray, steps: int, rng: NDArray
) -> int:
    """Seek a high weighted sum from a full plan, and record every full plan on the way.

    The first temperature is 1, so smaller weights make a hotter walk. Returns the steps taken,
    which are fewer if `finds` runs out of rows.
    """
    temperature = 1.0
    cooling = COOLING ** (1 / max(steps, 1))
    value = _value(walker, weights)
    over = 0.0
    under = 0.0
    over_fine = under_fine = FIRST_FINE
    rival = 0
    for step in range(steps):
        here, there, count = propose(crates, walker, rng)
        # Metropolis's rule: a move may lose a random amount, which shrinks with the temperature.
        least = value - over_fine * over - under_fine * under
        least += temperature * math.log(1 - uniform(rng))
        cross(crates, walker, here, there, count)
        new_value = _value(walker, weights)
        new_over = overload(crates, walker)
        fined = new_value - over_fine * new_over
        # The underload is the dear part, and most moves fail without it.
        new_under = underload(crates, walker) if count and fined >= least else math.inf
        if new_over == 0 and new_under == 0:
            rival = record(finds, walker, rival)
            if finds.used[0] == len(finds.plans):
                return step + 1
        if fined - under_fine * new_under >= least:
            value, over, under = new_value, new_over, new_under
        else:
            cross(crates, walker, here, there, count)
        over_fine = _adjusted(over_fine, over)
        under_fine = _adjusted(under_fine, under)
        temperature *= cooling
    return steps


@compiled
def _adjusted(fine: float, breach: float) -> float:
    if breach > 0:
        return min(fine * FINE_RISE, MOST_FINE)
    return max(fine * FINE_FALL, LEAST_FINE)
