"""Where the compiled loop leaves plans for an operator in Python, and picks up its answer.

The engine numbers the products in PRT order, and an operator in the problem's order.
"""

from numpy.typing import NDArray

from fuzzyload.engine.child import assign
from fuzzyload.engine.compiling import compiled
from fuzzyload.engine.repair import overloaded
from fuzzyload.engine.state import Cargo, Child, Handover

NOBODY, MOVE, REPAIR, THIN = range(4)  # whom the loop waits for
REFUSED = -1  # the answer cannot be used


@compiled
def lay_out(plan: NDArray, place: NDArray, handover: Handover) -> None:
    for product in range(len(place)):
        place[product] = plan[handover.position[product]]


@compiled
def pick_up(child: Child, cargo: Cargo, handover: Handover) -> bool:
    """Turn the child into the answer, unless that names a truck which does not exist."""
    for product in range(cargo.n):
        truck = handover.answer[handover.order[product]]
        if truck != child.plan[product]:
            if truck < 0 or truck > cargo.m:
                return False
            # The paper's repair would begin by unloading a product that may not ride there.
            stays = handover.own_repair or cargo.allowed[product, truck]
            assign(child, product, truck if stays else 0, cargo)
    return True


@compiled
def is_feasible(child: Child, cargo: Cargo) -> bool:
    """Mirrors `Problem.is_feasible`."""
    sound = True
    for truck in range(1, cargo.m + 1):
        sound &= not overloaded(child, truck, cargo)
    for product in range(cargo.n):
        sound &= cargo.allowed[product, child.plan[product]]
    return sound
