"""Whether IPython runs this code, found out without the wait of importing it."""

import sys
from typing import Any


def running_shell() -> Any:
    """IPython's shell, in a terminal or a notebook, or else None."""
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def in_a_notebook() -> bool:
    return hasattr(running_shell(), "kernel")
