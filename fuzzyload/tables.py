"""Kept for release 1.0.0: its name for `fuzzyload.support.schemas`."""

import sys

from fuzzyload.support import schemas as _moved
from fuzzyload.support.schemas import *  # noqa: F403 (for editors and type checkers)

sys.modules[__name__] = _moved
