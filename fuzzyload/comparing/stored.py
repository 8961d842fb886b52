"""The comparisons that take too long for a notebook. data/README.md says how they were made."""

from fuzzyload.comparing.comparison import Comparison
from fuzzyload.comparing.folders import load_comparison
from fuzzyload.comparing.verdicts import FULL
from fuzzyload.files.materials import course_data


def stored(claim: str, children: int | str = FULL) -> Comparison:
    """What `compare` returned."""
    return load_comparison(course_data(f"claims/{claim}-{children}"))
