"""What a control is called, and what its tooltip says. PDFA's settings are here, once."""

from typing import NamedTuple

DETECTIVE = "Which program did the authors run?"


class Label(NamedTuple):
    """`lesson` is a lesson's number or an elective's title. A button has no Python `name`.

    >>> print(Label("g, divisions", "How fine the grid is.", "grid", 7).tooltip)
    How fine the grid is.
    In Python: grid
    Explained in lesson 7.
    """

    text: str
    meaning: str
    name: str
    lesson: int | str

    @property
    def tooltip(self) -> str:
        numbered = isinstance(self.lesson, int)
        where = f"lesson {self.lesson}" if numbered else f"the elective “{self.lesson}”"
        python = [f"In Python: {self.name}"] if self.name else []
        return "\n".join([self.meaning, *python, f"Explained in {where}."])


_SETTINGS: dict[str, tuple[str, str, int | str]] = {
    "seed": ("random seed", "Fixes every random draw. Another seed is another try.", 4),
    # The start
    "theta_weight": ("θ1, cost of weight", "How much weight counts against a product's rank.", 4),
    "theta_volume": ("θ2, cost of volume", "How much volume counts against a product's rank.", 4),
    "load_probability": (
        "probability of loading",
        "The chance that a first plan loads a product that fits, and does not pass it over.",
        4,
    ),
    "start_size": ("first plans", "How many plans the search starts from.", 4),
    # The move
    "beta0": (
        "β0, attraction",
        "The share of a very near leader's choices that a follower copies. At 0, almost none.",
        5,
    ),
    "gamma": (
        "γ, fading with distance",
        "How fast attraction fades with distance. The larger, the less a far leader is copied.",
        5,
    ),
    "epsilon": (
        "ε, random changes",
        "The size of the random step: about the most products that a move changes by chance.",
        5,
    ),
    "alpha": (
        "α, how long chance lasts",
        "Each iteration multiplies the random step by this. At 1, it never shrinks.",
        5,
    ),
    "distance_power": (
        "attraction fades with",
        "The paper's attraction fades with the distance r, and the usual firefly's with r².",
        5,
    ),
    # The repair
    "spare_weight": (
        "τ1, spare weight",
        "A truck with no more weight than this to spare counts as full, and its refill stops.",
        6,
    ),
    "spare_volume": (
        "τ2, spare volume",
        "A truck with no more volume than this to spare counts as full, and its refill stops.",
        6,
    ),
    "refill": ("refill the trucks", "Whether the repair fills the room that a child leaves.", 6),
    "top_up": (
        "top up at the end",
        "Whether the repair ends by offering the products that it removed to earlier trucks.",
        6,
    ),
    # The archive and the loop
    "iterations": ("iterations", "Max_it: how often the search sweeps over its archive.", 7),
    "max_pop": ("archive limit", "Max_pop: an archive with more plans than this is thinned.", 7),
    "grid": (
        "g, grid divisions",
        "Into how many parts the grid cuts each objective. A finer grid keeps more plans.",
        7,
    ),
    "cube_keeps": ("a cube keeps", "Which member of a crowded cube survives a thinning.", 7),
    "thinning": ("thin the archive", "How an archive that has grown too large loses plans.", 7),
    "accept_equal": ("admit ties", "Whether a child that scores the same as a member joins.", 7),
    "mutate_alone": (
        "a lone plan mutates",
        "Whether an archive of one plan, which has no leader to follow, still takes random steps.",
        7,
    ),
    # What the paper's text leaves open
    "reading": (
        "reading of the paper",
        "The text can be read in two ways. The course teaches the printed reading. "
        "A choice here sets the other menus of this tab.",
        DETECTIVE,
    ),
    "border": (
        "a sweep's end",
        "Whether the last place that a sweep visits moves, as plans join and leave the archive.",
        DETECTIVE,
    ),
    "thin_when": ("the grid thins", "When an archive over its limit is thinned.", DETECTIVE),
    "inclusive_loops": (
        "a move's steps",
        "Whether the two loops of a move count both their ends, and so run once more.",
        DETECTIVE,
    ),
    "archive_order": (
        "archive's order",
        "How the plans are lined up after a thinning, which decides who is first in a cube.",
        DETECTIVE,
    ),
    "grid_box": ("the grid's edge", "Whether the grid has a margin round the archive.", DETECTIVE),
    "start": ("first plans load", "How a first plan finds a truck for each product.", DETECTIVE),
    "integers": (
        "products' data",
        "Whether the random products are drawn as whole numbers or with decimals.",
        DETECTIVE,
    ),
}
LABELS = {
    name: Label(text, meaning, name, lesson) for name, (text, meaning, lesson) in _SETTINGS.items()
}
