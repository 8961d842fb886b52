"""The one way in which the course ties controls to a picture."""

import html
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import ipywidgets as widgets
import pandas as pd

from fuzzyload.errors import InputError
from fuzzyload.plots.style import Picture


class View(NamedTuple):
    """A picture, with an HTML caption above it and HTML details below."""

    picture: Picture | None
    caption: str = ""
    details: str = ""


def _look() -> dict[str, Any]:
    return {"style": {"description_width": "110px"}, "layout": {"width": "330px"}}


def slider(label: str, value: Any, low: float, high: float, step: float = 1) -> Any:
    """A slider that reports on release, so that redraws do not queue. A pair makes it a range."""
    options = {"value": value, "min": low, "max": high, "step": step, **_look()}
    if isinstance(step, int):
        kind = widgets.IntRangeSlider if isinstance(value, tuple) else widgets.IntSlider
    else:
        kind = widgets.FloatRangeSlider if isinstance(value, tuple) else widgets.FloatSlider
        options["readout_format"] = f".{len(str(step)) - 2}f"  # as many decimals as the step has
    return kind(description=label, continuous_update=False, **options)


def menu(label: str, options: Any, **more: Any) -> Any:
    return widgets.Dropdown(description=label, options=options, **(_look() | more))


def table_html(table: pd.DataFrame) -> str:
    """A table in which a user's names can be neither markup nor mathematics."""
    body = table.to_html(index=False, border=0, float_format="{:,.1f}".format, escape=True)
    return f'<div class="jp-RenderedHTMLCommon tex2jax_ignore mathjax_ignore">{body}</div>'


def row(children: Sequence[Any]) -> Any:
    return widgets.HBox(list(children), layout={"flex_flow": "row wrap"})


class Panel(widgets.VBox):
    """Calls `view(**controls)` whenever a control changes.

    With `prepare`, it calls `view(prepare(**settings), **controls)`. Preparing is repeated only
    when a setting changes or, if there is a `button`, when that is pressed.
    """

    def __init__(
        self,
        view: Callable[..., View],
        controls: Mapping[str, Any],
        *,
        prepare: Callable[..., Any] | None = None,
        settings: Mapping[str, Any] | None = None,
        button: str | None = None,
        extras: Sequence[Any] = (),
    ) -> None:
        self.view, self.controls = view, controls
        self.prepare, self.settings = prepare, settings or {}
        self.prepared: Any = None
        self.status, self.caption, self.details = widgets.HTML(), widgets.HTML(), widgets.HTML()
        self.image = widgets.Image(format="png", layout={"max_width": "100%"})
        self.button = widgets.Button(description=button or "", button_style="primary")
        top = [*self.settings.values(), *([self.button] if button else [])]
        shown = [self.status, self.caption, widgets.Box([self.image]), self.details]
        super().__init__([row(top), row([*controls.values(), *extras]), *shown])
        self.add_class("fuzzyload-panel")

        self.button.on_click(lambda _: self.rerun())
        for setting in () if button else self.settings.values():
            setting.observe(lambda _: self.rerun(), "value")
        for control in controls.values():
            control.observe(lambda _: self.redraw(), "value")
        self.rerun()

    def rerun(self) -> None:
        """Prepare afresh and draw. If preparing fails, the old picture goes too."""
        if self.prepare:
            self.prepared, self.button.disabled = None, True
            with self.reporting("Working…"):
                self.prepared = self.prepare(**_values(self.settings))
            self.button.disabled = False
        self.redraw()

    def redraw(self) -> None:
        view = View(None)
        if not self.prepare or self.prepared is not None:
            with self.reporting():
                view = self.view(
                    *([self.prepared] if self.prepare else []), **_values(self.controls)
                )
        self.caption.value, self.details.value = view.caption, view.details
        self.image.layout.display = None if view.picture else "none"
        if view.picture:
            self.image.value = view.picture.png()

    @contextmanager
    def reporting(self, meanwhile: str = "") -> Iterator[None]:
        """Show errors in the panel. Raised from a callback, they would vanish into a log."""
        self.status.value = meanwhile
        try:
            yield
        except (InputError, OSError) as error:
            self.status.value = _alert(str(error))
        except KeyboardInterrupt:
            self.status.value = _alert("Interrupted.")
        except Exception:
            self.status.value = _alert(traceback.format_exc())
        else:
            if meanwhile and self.status.value == meanwhile:
                self.status.value = ""


def _values(controls: Mapping[str, Any]) -> dict[str, Any]:
    return {name: control.value for name, control in controls.items()}


def _alert(text: str) -> str:
    look = "white-space:pre-wrap;line-height:1.4;border-left:4px solid #D55E00;padding-left:8px"
    return f'<pre style="{look}">{html.escape(text)}</pre>'


def stepper(
    view: Callable[[Any, int], View],
    record: Callable[..., Sequence[Any]],
    settings: Mapping[str, Any],
) -> Panel:
    """Walk through the frames that `record(**settings)` returns, with a slider or two buttons."""
    step = slider("step", 0, 0, 1)
    buttons = [widgets.Button(description=text) for text in ("Back", "Next")]
    for button, change in zip(buttons, (-1, 1), strict=True):
        button.on_click(lambda _, change=change: setattr(step, "value", step.value + change))

    def prepare(**values: Any) -> Sequence[Any]:
        frames = record(**values)
        step.max = len(frames) - 1
        return frames

    return Panel(view, {"step": step}, prepare=prepare, settings=settings, extras=buttons)
