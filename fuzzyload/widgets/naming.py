"""An error names a setting as Python does. In a panel, it names the setting's control instead."""

from collections.abc import Mapping
from typing import Any

from fuzzyload.errors import Setting
from fuzzyload.support.messages import reworded
from fuzzyload.widgets.controls import label_of


def with_labels(message: str, controls: Mapping[str, Any]) -> str:
    """The message, with its settings and their values as the controls show them.

    >>> from fuzzyload.errors import Message, setting
    >>> from fuzzyload.widgets.controls import menu
    >>> border = menu("a sweep's end", [("stays put", "fixed")])
    >>> needs = Message("the border needs ", setting("border", "fixed"))
    >>> print(with_labels(needs, {"border": border}))
    the border needs “a sweep's end” set to “stays put”
    """

    def as_control(named: Setting) -> str:
        if named.name not in controls:
            return named.words
        control = controls[named.name]
        options = getattr(control, "options", ())
        pairs = [option for option in options if isinstance(option, tuple)]
        shown = {value: text for text, value in pairs}
        values = " or ".join(f"“{shown.get(value, value)}”" for value in named.values)
        label = f"“{label_of(control)}”"
        return f"{label} set to {values}" if values else label

    return reworded(message, as_control)
