"""The settings under which the notebooks were saved, so that a rerun prints the same."""

from typing import Any

import numpy as np
import pandas as pd
from IPython.core.getipython import get_ipython
from traitlets import HasTraits

PLAIN_TEXT = ("float_precision", "max_seq_length", "max_width", "pprint")
NUMPY_DEFAULTS: dict[str, Any] = {
    "edgeitems": 3,
    "floatmode": "maxprec",
    "formatter": None,
    "legacy": False,
    "linewidth": 75,
    "precision": 8,
    "sign": "-",
    "suppress": False,
    "threshold": 1000,
}


def print_as_saved() -> None:
    """Set aside, in this kernel alone, the user's own settings for printing.

    IPython's profile and startup files may round numbers, say, or show a cell's every line.
    The lesson's text would then not fit its outputs, and nbval would report them as changed.
    """
    shell: Any = get_ipython()
    if shell:
        _reset(shell, "ast_node_interactivity")
        _reset(shell.display_formatter.formatters["text/plain"], *PLAIN_TEXT)
    np.set_printoptions(**NUMPY_DEFAULTS)
    pd.reset_option(r"^display\.")


def _reset(part: HasTraits, *names: str) -> None:
    for name in names:
        setattr(part, name, part.trait_defaults(name))
