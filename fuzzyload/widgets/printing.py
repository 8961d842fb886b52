"""The settings under which the notebooks were saved, so that a rerun prints the same."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from IPython.core.formatters import BaseFormatter
from traitlets import HasTraits

from fuzzyload.support.shell import running_shell

PLAIN_TEXT = ("float_precision", "max_seq_length", "max_width", "pprint", "type_printers")
PLAIN_VALUES = (int, float, tuple, list, set, frozenset, dict)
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
    if shell := running_shell():
        _reset(shell, "ast_node_interactivity")
        formatters = shell.display_formatter.formatters
        _forget_printers(formatters.values())
        _reset(formatters["text/plain"], *PLAIN_TEXT)
    np.set_printoptions(**NUMPY_DEFAULTS)
    pd.reset_option(r"^display\.")


def _forget_printers(formatters: Iterable[BaseFormatter]) -> None:
    """SymPy's `init_printing`, for one, has numbers and lists shown as formulas."""
    for formatter in formatters:
        for kind in PLAIN_VALUES:
            formatter.pop(kind, None)


def _reset(part: HasTraits, *names: str) -> None:
    for name in names:
        setattr(part, name, part.trait_defaults(name))
