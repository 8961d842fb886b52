"""Kept for release 1.0.0: its name for `fuzzyload.support.randomness`."""

import sys

from fuzzyload.support import randomness as _moved
from fuzzyload.support.randomness import *  # noqa: F403 (for editors and type checkers)

sys.modules[__name__] = _moved
