"""Putting a real panel in each listed state, and writing down what its view returns."""

import hashlib
import io
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from PIL import Image

from book import BookError
from book.panels.states import Listed, State
from fuzzyload.plots.style import Picture
from fuzzyload.widgets.controls import NONE, label_of, set_values, values_of
from fuzzyload.widgets.panel import Panel, View

COLOURS = 64  # a quarter of a PNG's size, and no loss that shows in a plot


def record(panel: Panel, listed: Listed, folder: Path, tick: Callable[[], object]) -> dict:
    """Write the pictures to `folder`, and return the rest. `tick` hears of each listed state.

    The first frame is the panel as it opens. A frame has a place among each control's values, and
    a place in `texts` for each of its caption, picture, alternative text, table and details.
    """
    inputs = panel.inputs
    moved = {name for state in listed.states for name in state} | {listed.through}
    names = [name for name in inputs if name in moved]
    seen: dict[tuple, list[str]] = {}
    for _ in _visit(panel, listed, tick):
        values = values_of(inputs)
        state = tuple(values[name] for name in names)
        if state not in seen:
            seen[state] = _parts(panel.current_view(), folder)

    # A range slider becomes two, one for each end.
    columns = [
        column
        for name, values in zip(names, zip(*seen, strict=True), strict=True)
        for column in _columns(name, inputs[name], values)
    ]
    texts = list(dict.fromkeys(text for parts in seen.values() for text in parts))
    frames = [
        {"at": [places[k] for _, places in columns], "shows": list(map(texts.index, parts))}
        for k, parts in enumerate(seen.values())
    ]
    plays = any(isinstance(widget, widgets.Play) for widget in _descendants(panel))
    about = {"through": listed.through, "plays": plays, "note": listed.note}
    buttons = [w.description for w in _descendants(panel) if isinstance(w, widgets.Button)]
    about |= {"buttons": buttons, "unrecorded": len(inputs) - len(names)}
    return about | {"controls": [c for c, _ in columns], "frames": frames, "texts": texts}


def _visit(panel: Panel, listed: Listed, tick: Callable[[], object]) -> Iterator[None]:
    """Pause with the panel in each state."""
    panel.redraw = lambda: None  # type: ignore[method-assign]  # not for each control that moves
    first = values_of(panel.inputs)
    for state in {}, *listed.states:
        _put(panel, first, state)
        yield
        if listed.through:
            control = panel.controls[listed.through]
            slides = isinstance(control, widgets.IntSlider)
            for value in range(control.max + 1) if slides else control.options:
                control.value = value
                yield
        tick()


def _put(panel: Panel, first: State, state: State) -> None:
    inputs = panel.inputs
    panel.forget_runs()  # so that "the run before" is always the notebook's own
    unchanged = {name: first[name] for name in first.keys() - state.keys() - set(panel.steered)}
    set_values(inputs, unchanged)
    set_values(inputs, state)
    if panel.stale:
        panel.button.click()
        panel.wait()
    values = values_of(inputs)
    if panel.status.value or any(values[name] != state[name] for name in state):
        raise BookError(f"a panel cannot show {state}. {panel.status.value}")


def _parts(view: View, folder: Path) -> list[str]:
    picture = view.still()
    drawn = [_stored(picture, folder), picture.description] if picture else ["", ""]
    return [view.caption, *drawn, view.table, view.details]


def _stored(picture: Picture, folder: Path) -> str:
    """Named after its pixels, so that equal frames share a file."""
    png = picture.png()
    name = f"{hashlib.sha256(png).hexdigest()[:12]}.webp"
    image = Image.open(io.BytesIO(png)).convert("RGB")
    image.quantize(COLOURS, Image.Quantize.MAXCOVERAGE).save(folder / name, lossless=True, method=1)
    return name


def _columns(name: str, widget: Any, values: tuple) -> Iterator[tuple[dict[str, Any], list[int]]]:
    """The control as the book offers it, and each frame's place among its values."""
    label = label_of(widget)
    if isinstance(values[0], tuple):
        for end, ends in zip(("from", "to"), zip(*values, strict=True), strict=True):
            yield _column(f"{name} {end}", f"{label}: {end}", widget, ends)
    else:
        yield _column(name, label, widget, values)


def _column(name: str, label: str, widget: Any, values: tuple) -> tuple[dict[str, Any], list[int]]:
    if isinstance(widget, widgets.Dropdown):
        pairs = (o if isinstance(o, tuple) else (str(o), o) for o in widget.options)
        labels = {None if value is NONE else value: text for text, value in pairs}
    else:
        labels = {v: v if isinstance(v, str) else f"{v:g}" for v in sorted(set(values))}
    offered = [value for value in labels if value in values]
    kind = "menu" if isinstance(widget, widgets.Dropdown | widgets.Text) else "slider"
    control = {"name": name, "label": label, "tooltip": widget.tooltip, "kind": kind}
    control["values"] = [labels[value] for value in offered]
    return control, [offered.index(value) for value in values]


def _descendants(widget: Any) -> Iterator[Any]:
    for child in getattr(widget, "children", ()):
        yield child
        yield from _descendants(child)
