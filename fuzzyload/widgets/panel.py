"""The one way in which the course ties controls to a picture."""

import html
import threading
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import ipywidgets as widgets
import pandas as pd
from IPython.display import display

from fuzzyload.errors import InputError
from fuzzyload.plots.style import Picture, own_look, side_by_side
from fuzzyload.support.messages import message_of
from fuzzyload.widgets.controls import button, labelled, menu, slider, values_of
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.layout import STILL_STYLE, STYLE, marked, row, stacked, tabbed
from fuzzyload.widgets.naming import with_labels
from fuzzyload.widgets.turnable import Scene, TurnableFront

__all__ = ["Panel", "View", "menu", "row", "slider", "stepper", "table_html"]
LIVE_WIDGET = "application/vnd.jupyter.widget-view+json"
STILL_NOTE = "For its controls, choose Run ▸ Run All Cells."


class View(NamedTuple):
    """A picture, with an HTML caption above it and HTML details below.

    A `scene` is a front that turns. It stands to the left of the picture, or in its place.
    A `table` is HTML that stands in the picture's place.
    """

    picture: Picture | None
    caption: str = ""
    details: str = ""
    scene: Scene | None = None
    table: str = ""

    def still(self) -> Picture | None:
        """All that the view draws, as one picture."""
        if self.scene and self.picture:
            return side_by_side(self.scene.still(), self.picture)
        return self.scene.still() if self.scene else self.picture


def table_html(table: pd.DataFrame) -> str:
    """A table in which a user's names can be neither markup nor mathematics."""
    body = table.to_html(index=False, border=0, float_format="{:,.1f}".format, escape=True)
    return f'<div class="jp-RenderedHTMLCommon tex2jax_ignore mathjax_ignore">{body}</div>'


class Panel(widgets.VBox):
    """Calls `view(**controls)` whenever a control changes. `shown` is the latest view.

    With `prepare`, it calls `view(prepare(**settings), **controls)`. Preparing is repeated only
    when a setting changes or, if there is a `button`, when that is pressed. Until then the result
    is `stale`, and looks it. An error in the first view is raised, so that nbval sees it.

    The inputs stand above the result, and `extras` after the controls. For many inputs, give
    `tabs`: each title with its widgets. The caption and details then stand beside the picture,
    which is left about 670 pixels of width.
    """

    steered: tuple[str, ...] = ()  # the controls that other inputs move

    def __init__(
        self,
        view: Callable[..., View],
        controls: Mapping[str, Any],
        *,
        prepare: Callable[..., Any] | None = None,
        settings: Mapping[str, Any] | None = None,
        button: Label | str | None = None,
        beside_button: Sequence[Any] = (),
        extras: Sequence[Any] = (),
        tabs: Mapping[str, Sequence[Any]] | None = None,
    ) -> None:
        self.view = view
        self.controls = controls
        self.prepare = prepare
        self.settings = settings or {}
        self.prepared: Any = None
        self.prepared_from: dict[str, Any] = {}
        self.shown = View(None)
        self.opened = False
        self.busy = False
        self.drawing = threading.RLock()
        self.turnable: TurnableFront | None = None
        self.button = widgets.Button(button_style="primary", layout={"width": "90px"})
        labelled(self.button, button or "")
        self.status = widgets.HTML()
        self.stale_notice = widgets.HTML()
        self.caption = widgets.HTML()
        self.image = marked(widgets.HTML(), "image", "shrinks")
        self.details = marked(widgets.HTML(), "details", "shrinks")
        self.pictures = marked(widgets.HBox([self.image]), "shrinks-first")

        buttons = [self.button, *beside_button] if button else beside_button
        inputs = [[*self.settings.values(), *buttons], [*controls.values(), *extras]]
        notices = [self.stale_notice, self.status]
        result = [self.caption, self.pictures, self.details]
        style_sheet = widgets.HTML(STYLE)
        if tabs:
            super().__init__([style_sheet, *tabbed(tabs, inputs, notices, result)])
            marked(self, "panel", "tabbed")
        else:
            super().__init__([style_sheet, *stacked(inputs, notices, result)])
            marked(self, "panel")

        self.button.on_click(lambda _: self.rerun())
        for setting in self.settings.values():
            setting.observe(lambda _: self._outdate() if button else self.rerun(), "value")
        for control in controls.values():
            control.observe(lambda _: self.redraw(), "value")
        self.show_first()
        self.opened = True
        self._mark_stale()

    @property
    def stale(self) -> bool:
        """Whether the result on show was prepared from other settings than those on show."""
        return self.prepared is not None and values_of(self.settings) != self.prepared_from

    @property
    def inputs(self) -> dict[str, Any]:
        """Everything that decides what is shown, by name, with each cause before its effects."""
        return {**self.settings, **self.controls}

    def show_first(self) -> None:
        self.rerun()

    def forget_runs(self) -> None:
        """Make the next result as if it were the first. Here, every result is."""

    def wait(self) -> None:
        """Return when the work has ended. Here, none goes on in the background."""

    def require_fresh(self) -> None:
        """No panel saves a result that its settings no longer describe."""
        if self.stale:
            raise InputError("Not saved: this result was made with the earlier settings.")

    def rerun(self) -> None:
        """Prepare afresh and draw. If preparing fails, the old picture goes too."""
        if self.prepare:
            self.prepared = None
            self.prepared_from = values_of(self.settings)
            self._mark_busy(True)
            with self.reporting("Working…"):
                self.prepared = self.prepare(**self.prepared_from)
            self._mark_busy(False)
        self.redraw()

    @own_look()
    def current_view(self) -> View:
        prepared = [self.prepared] if self.prepare else []
        return self.view(*prepared, **values_of(self.controls))

    def redraw(self) -> None:
        with self.drawing:  # one thread at a time, so that the last view stays
            self.shown = View(None)
            image = ""
            if not self.prepare or self.prepared is not None:
                with self.reporting():
                    view = self.current_view()
                    self.shown = view
                    image = view.picture.html() if view.picture else view.table
            self.caption.value = self.shown.caption
            self.details.value = self.shown.details
            self.image.value = image
            self._show_scene(self.shown.scene)

    def _show_scene(self, scene: Scene | None) -> None:
        if scene and self.turnable:
            self.turnable.show(scene)
        elif scene:
            self.turnable = TurnableFront(scene)
            self.pictures.children = (self.turnable.widget, self.image)
            self.pictures.remove_class("fuzzyload-shrinks-first")  # a scene has a fixed size
            self.image.layout.max_height = f"{scene.size[1]}px"
        if self.turnable:  # hidden and not removed, so that it keeps its camera
            self.turnable.widget.layout.display = None if scene else "none"

    def _outdate(self) -> None:
        # A note of a save was about the earlier settings. An error stays, to be read while mending.
        if not self.busy and 'role="alert"' not in self.status.value:
            self.status.value = ""
        self._mark_stale()

    def _mark_busy(self, busy: bool) -> None:
        self.busy = busy
        self.button.disabled = busy
        self._mark_stale()

    def _mark_stale(self) -> None:
        notice = f"Stale: the settings have changed. Press {self.button.description}."
        if self.stale and not self.busy:
            self.stale_notice.value = alert(notice)
            self.add_class("fuzzyload-stale")
        else:
            self.stale_notice.value = ""
            self.remove_class("fuzzyload-stale")

    @contextmanager
    def reporting(self, meanwhile: str = "") -> Iterator[None]:
        """Show errors in the panel. Raised from a callback, they would vanish into a log."""
        self.status.value = meanwhile
        try:
            yield
        except (Exception, KeyboardInterrupt) as error:
            if not self.opened:
                raise
            self.status.value = alert(_explained(error, self.inputs))
        else:
            if meanwhile and self.status.value == meanwhile:
                self.status.value = ""

    def _ipython_display_(self) -> None:
        """The widget, then a still of it, which `STYLE` hides for as long as the widget lives."""
        view = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        display({LIVE_WIDGET: view, "text/plain": "<Panel>"}, raw=True)
        still = self.shown.still()
        what = html.escape(still.description if still else "the panel's first view")
        note = f'<p class="fuzzyload-still"><i>A still of {what}. {STILL_NOTE}</i></p>'
        display({"text/html": STILL_STYLE + note + self.shown.caption}, raw=True)
        if still:
            display(still)


def _explained(error: BaseException, inputs: Mapping[str, Any]) -> str:
    if isinstance(error, KeyboardInterrupt):
        return "Interrupted."
    if isinstance(error, InputError):
        return with_labels(message_of(error), inputs)
    return str(error) if isinstance(error, OSError) else traceback.format_exc()


def alert(text: str) -> str:
    """Plain text as a warning that catches the eye."""
    look = "white-space:pre-wrap;line-height:1.4;border-left:4px solid #D55E00;padding-left:8px"
    look += ";margin:4px 0;word-break:normal;overflow-wrap:anywhere;font-family:inherit"
    return f'<pre role="alert" style="{look}">{html.escape(text)}</pre>'


def stepper(
    view: Callable[[Any, int], View],
    record: Callable[..., Sequence[Any]],
    settings: Mapping[str, Any],
    lesson: int,
) -> Panel:
    """Walk through the frames that `record(**settings)` returns, with a slider or two buttons."""
    step = slider(Label("step", "How many steps have been taken.", "step", lesson), 0, 0, 1)

    def button_for(text: str, meaning: str, change: int) -> Any:
        label = Label(text, meaning, "", lesson)
        return button(label, 148, lambda: setattr(step, "value", step.value + change))

    buttons = [button_for("Back", "Undo a step.", -1), button_for("Next", "Take a step.", 1)]

    def prepare(**values: Any) -> Sequence[Any]:
        frames = record(**values)
        was_at_the_end = step.value == step.max
        step.max = len(frames) - 1
        if was_at_the_end:  # to compare outcomes, one steps to the end and changes a setting
            step.value = step.max
        return frames

    return Panel(view, {"step": step}, prepare=prepare, settings=settings, extras=buttons)
