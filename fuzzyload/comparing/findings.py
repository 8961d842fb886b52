"""One contender's effects, put into words."""

import numpy as np
import pandas as pd

from fuzzyload.analysis.effects import effect_from
from fuzzyload.analysis.scales import SUFFIXES
from fuzzyload.analysis.significance import LEVEL

ALONE = LEVEL / 2  # two reference points give luck two chances
# By who is clearly ahead from the near and from the far point: 1, -1, or 0 for neither.
FINDINGS = {
    (1, 1): "{who} is better than {other}.",
    (-1, -1): "{who} is worse than {other}.",
    (1, -1): "{who} is a trade-off against {other}: {who} has the middle of the front, and "
    "{other} has the ends.",
    (-1, 1): "{who} is a trade-off against {other}: {other} has the middle of the front, and "
    "{who} has the ends.",
    (1, 0): "{who} is clearly ahead of {other} from the near reference point only.",
    (-1, 0): "{who} is clearly behind {other} from the near reference point only.",
    (0, 1): "{who} is clearly ahead of {other} from the far reference point only.",
    (0, -1): "{who} is clearly behind {other} from the far reference point only.",
    (0, 0): "{who} shows no clear difference from {other}.",
}


def leads(effects: pd.Series) -> tuple[int, int]:
    """A contender's key in `FINDINGS`.

    Both points must pass `LEVEL`, or one must pass half of it. That is Hochberg's rule, under
    which twins get a finding of any kind in at most 5 % of comparisons.
    """
    near, far = (effect_from(point, effects) for point in SUFFIXES)
    both_pass = near["p"] < LEVEL and far["p"] < LEVEL
    level = LEVEL if both_pass else ALONE
    return _lead(near, level), _lead(far, level)


def _lead(effect: pd.Series, level: float) -> int:
    if effect["p"] < level:
        return -1 if effect["gain"] < 0 else 1
    return 0


def amounts(effects: pd.Series) -> str:
    """The gain from each point, with its interval and p-value."""
    near, far = (_amount(effect_from(point, effects)) for point in SUFFIXES)
    return f"From the near point it has {near}. From the far point it has {far}."


def _amount(effect: pd.Series) -> str:
    gain, low, high, p = effect
    if np.isnan(gain):
        return "no percentage, since the baseline scores 0"
    amount = f"{abs(gain):.1f} % {'less' if gain < 0 else 'more'} hypervolume"
    if np.isnan(p):
        return amount
    interval = f"{100 * (1 - LEVEL):.0f} % interval {low:+z.1f} to {high:+z.1f} %"
    return f"{amount} ({interval}, {_p_value(p)})"


def _p_value(p: float) -> str:
    """A p that passes a level is never rounded up to it.

    >>> _p_value(0.0499), _p_value(0.0249), _p_value(0.0004)
    ('p = 0.049', 'p = 0.024', 'p < 0.001')
    """
    if p < 0.001:
        return "p < 0.001"
    for level in ALONE, LEVEL:
        if p < level:
            p = min(p, level - 0.001)
    return f"p = {p:.3f}"
