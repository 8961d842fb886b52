"""Sliders, menus and buttons, sized so that three stand in a row."""

import html
import re
import textwrap
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import ipywidgets as widgets
from traitlets import TraitError

from fuzzyload.widgets.labels import Label

TextBox = widgets.Text | widgets.Textarea
LETTERS_IN_A_ROW = 28
NONE = object()  # stands for None in a menu, where None itself would mean a blank


def _look() -> dict[str, Any]:
    return {"style": {"description_width": "92px"}, "layout": {"width": "272px"}}


def explained(control: Any, tooltip: str) -> Any:
    """The control, with a tooltip. Most controls of ipywidgets 7 have another name for it."""
    setattr(control, "tooltip" if control.has_trait("tooltip") else "description_tooltip", tooltip)
    return control


def labelled(control: Any, label: Label | str) -> Any:
    """Bare text is its own tooltip, since a browser would otherwise show "null"."""
    if isinstance(label, str):
        text = tooltip = label
    else:
        text, tooltip = label.text, label.tooltip
    control.description = text
    # ipywidgets 8 drops the tooltip of a menu or a text box that has a label.
    if isinstance(control, widgets.Dropdown | TextBox) and control.has_trait("tooltip"):
        control.description_allow_html = True
        control.description = f'<span title="{html.escape(tooltip)}">{html.escape(text)}</span>'
    return explained(control, tooltip)


def label_of(control: Any) -> str:
    """The words that stand beside a control."""
    return html.unescape(re.sub("</?span[^>]*>", "", control.description))


def slider(label: Label | str, value: Any, low: float, high: float, step: float = 1) -> Any:
    """A slider that reports on release, so that redraws do not queue. A pair makes it a range."""
    options = {"value": value, "min": low, "max": high, "step": step, **_look()}
    is_range = isinstance(value, tuple)
    if is_range:
        options["layout"] = {"width": "380px"}  # for two handles and two numbers
    if isinstance(step, int):
        kind = widgets.IntRangeSlider if is_range else widgets.IntSlider
    else:
        kind = widgets.FloatRangeSlider if is_range else widgets.FloatSlider
        options["readout_format"] = f".{len(str(step)) - 2}f"  # as many decimals as the step has
    return labelled(kind(continuous_update=False, **options), label)


def menu(label: Label | str, options: Any, **more: Any) -> Any:
    """A menu of values, or of (label, value) pairs. It starts at `value`, or at the first."""
    options = [_without_none(option) for option in options]
    return labelled(widgets.Dropdown(options=options, **(_look() | more)), label)


def _without_none(option: Any) -> Any:
    if isinstance(option, tuple) and option[1] is None:
        return option[0], NONE
    return option


def text_box(label: Label | str, hint: str) -> Any:
    return labelled(widgets.Text(placeholder=hint, **_look()), label)


def growing_text_box(label: Label | str, hint: str) -> Any:
    """It gains rows as they are filled, so that all that was typed stays in view."""
    box = widgets.Textarea(placeholder=hint, rows=1, **_look())

    def fit(_: Any) -> None:
        lines = box.value.split("\n")
        box.rows = sum(len(textwrap.wrap(line, LETTERS_IN_A_ROW)) or 1 for line in lines)

    box.observe(fit, "value")
    return labelled(box, label)


def button(label: Label | str, width: int, act: Callable[[], object]) -> Any:
    made = labelled(widgets.Button(layout={"width": f"{width}px", "padding": "0"}), label)
    made.on_click(lambda _: act())
    return made


def values_of(controls: Mapping[str, Any]) -> dict[str, Any]:
    """What each control is set to."""

    def plain(value: Any) -> Any:
        if isinstance(value, float):  # a browser's slider can send 0.30000000000000004
            return round(value, 12)
        return None if value is NONE else value

    return {name: plain(control.value) for name, control in controls.items()}


def set_values(controls: Mapping[str, Any], values: Mapping[str, Any]) -> None:
    """Set some controls. One that cannot hold its value comes as near as it can, or stays."""
    for name, value in values.items():
        control = controls[name]
        is_none_in_a_menu = value is None and isinstance(control, widgets.Dropdown)
        with suppress(TraitError):
            control.value = NONE if is_none_in_a_menu else value


def narrowed(control: Any, width: int, label_width: int) -> Any:
    """The control at another width in pixels, so that more fit in a row."""
    control.layout.width = f"{width}px"
    control.style.description_width = f"{label_width}px"
    return control
