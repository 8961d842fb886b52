"""Whether some crates all fit on the trucks, and how.

A tight fit leaves each truck few possible loads, so the tighter it is, the shorter the search.
"""

from collections.abc import Generator, Iterator

import numpy as np

from fuzzyload.exact.kinds import VOLUME, WEIGHT, Kinds

Load = tuple[int, ...]  # the kind of each crate
# Like a stage, a search yields after each step. It returns {truck: load}, or None if it fails.
Packing = Generator[int, None, dict[int, Load] | None]
NODES_PER_STEP = 1000


class Packer:
    """A depth-first search that completes one truck at a time, the smallest first."""

    def __init__(self, kinds: Kinds) -> None:
        self.size = kinds.size.tolist()
        self.allowed = kinds.allowed.tolist()
        self.capacity = kinds.capacity.tolist()
        # Large crates go first, by the measure in which the fleet is the tighter.
        fleet = kinds.capacity.sum(axis=0, dtype=float)
        self.tighter = int(np.argmax(kinds.total_size / np.maximum(fleet, 1)))
        self.trucks = sorted(range(1, kinds.m + 1), key=lambda t: self.capacity[t][self.tighter])
        self.dead_ends: set[tuple[Load, int]] = set()
        self.nodes = 0
        self.limit = 0  # the count of nodes at which the current search gives up

    def pack(self, crates: Load, nodes: int) -> Packing:
        """A load for each truck that together take all the crates, if found within `nodes`."""
        self.limit = self.nodes + nodes
        ordered = sorted(crates, key=lambda kind: (-self.size[kind][self.tighter], kind))
        return self._share_out(tuple(ordered), self.trucks)

    def spend(self, nodes: int) -> bool:
        """Count some work, and say whether it completes a step."""
        self.nodes += nodes
        return self.nodes % NODES_PER_STEP < nodes

    def _share_out(self, crates: Load, trucks: list[int]) -> Packing:
        if not crates:
            return {}
        if not trucks or (crates, len(trucks)) in self.dead_ends:
            return None
        for split in self._splits(crates, trucks[0], trucks[1:]):
            if split is None:
                yield 1
                continue
            load, rest = split
            others = yield from self._share_out(rest, trucks[1:])
            if others is not None:
                return {trucks[0]: load} | others
        if self.nodes < self.limit:
            self.dead_ends.add((crates, len(trucks)))
        return None

    def _splits(
        self, crates: Load, truck: int, later: list[int]
    ) -> Iterator[tuple[Load, Load] | None]:
        """Each load that fits the truck, with a rest that may fit later ones. None ends a step."""
        may_wait = {kind: any(self.allowed[kind][t] for t in later) for kind in set(crates)}
        later_room = [sum(self.capacity[t][size] for t in later) for size in (WEIGHT, VOLUME)]
        stack: list[tuple[Load, Load, list[int], list[int]]]
        stack = [((), (), self.capacity[truck], later_room)]
        while stack and self.nodes < self.limit:
            if self.spend(1):
                yield None
            load, rest, room, later_room = stack.pop()
            decided = len(load) + len(rest)
            if decided == len(crates):
                # It never hurts to take one more crate, so only loads with no room for one count.
                if not any(self.allowed[k][truck] and self._after(k, room) for k in rest):
                    yield load, rest
                continue
            kind = crates[decided]
            if may_wait[kind] and (left := self._after(kind, later_room)):
                stack.append((load, (*rest, kind), room, left))
            twin_waits = rest[-1:] == (kind,)  # taking this one instead would repeat a load
            if self.allowed[kind][truck] and not twin_waits and (left := self._after(kind, room)):
                stack.append(((*load, kind), rest, left, later_room))

    def _after(self, kind: int, room: list[int]) -> list[int] | None:
        """The room that a crate leaves, or None if it does not fit."""
        weight = room[WEIGHT] - self.size[kind][WEIGHT]
        volume = room[VOLUME] - self.size[kind][VOLUME]
        return [weight, volume] if weight >= 0 and volume >= 0 else None
