"""Kept for release 1.0.0: its name for `fuzzyload.support.ticks`."""

import sys

from fuzzyload.support import ticks as _moved
from fuzzyload.support.ticks import *  # noqa: F403 (for editors and type checkers)

sys.modules[__name__] = _moved
