"""A panel whose work is slow: it runs in the background, under a progress bar, and can stop."""

import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

import ipywidgets as widgets

from fuzzyload.widgets.controls import button, values_of
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.panel import Panel, View


class Watch(NamedTuple):
    """What slow work is given: the Stop button, the progress bar, and a way to show a result."""

    stop: threading.Event
    on_progress: Callable[[float], None]
    show: Callable[[Any], None]


class RunningPanel(Panel):
    """A `Panel` whose `prepare(watch, **settings)` is slow, and reports to a `Watch`.

    The kernel stays free meanwhile, which is how it hears the Stop button. Colab's page gets no
    updates from a thread, so there the work is done in the click's handler, and there is no Stop.
    """

    # Running a cell again replaces its panel, and the Stop button of a run that may be going on.
    newest: ClassVar[dict[Callable[..., View], "RunningPanel"]] = {}

    def __init__(
        self,
        view: Callable[..., View],
        controls: Mapping[str, Any],
        *,
        prepare: Callable[..., None],
        settings: Mapping[str, Any],
        tabs: Mapping[str, Sequence[Any]],
        lesson: int,
        buttons: Sequence[Any] = (),
    ) -> None:
        if view in self.newest:
            self.newest[view].stop.set()
        self.stop: threading.Event = threading.Event()
        self.worker = threading.Thread()
        self.newest[view] = self
        self.on_colab = "google.colab" in sys.modules
        stop = Label("Stop", "End the run now, and keep what it has found.", "", lesson)
        self.stop_button = button(stop, 56, lambda: self.stop.set())
        self.stop_button.disabled = True
        self.buttons = buttons
        self.bar = widgets.FloatProgress(max=1, layout={"width": "100px", "display": "none"})
        super().__init__(
            view,
            controls,
            prepare=prepare,
            settings=settings,
            button=Label("Run", "Run with the settings on all tabs.", "", lesson),
            beside_button=buttons if self.on_colab else [self.stop_button, *buttons],
            extras=[self.bar],
            tabs=tabs,
        )
        self.button.layout.width = "56px"

    def show_first(self) -> None:
        self._run()

    def rerun(self) -> None:
        self.in_background(self._run)

    def in_background(self, job: Callable[[], None]) -> None:
        """Do one job at a time, and show its errors."""

        def work() -> None:
            with self.reporting():
                job()
            self._mark_busy(False)

        if self.busy:
            return
        self.stop = threading.Event()
        self._mark_busy(True)
        if self.on_colab:
            work()
        else:
            self.worker = threading.Thread(target=work, daemon=True)
            self.worker.start()

    def wait(self) -> None:
        if self.worker.is_alive():
            self.worker.join()

    def _run(self) -> None:
        assert self.prepare
        settings = values_of(self.settings)

        def show(prepared: Any) -> None:
            self.prepared = prepared
            self.prepared_from = settings
            self.redraw()

        def on_progress(share: float) -> None:
            self.bar.value = share

        self.bar.value = 0
        self.bar.layout.display = None
        self.stop_button.disabled = False
        try:
            self.prepare(Watch(self.stop, on_progress, show), **settings)
        finally:
            self.bar.layout.display = "none"
            self.stop_button.disabled = True

    def _mark_busy(self, busy: bool) -> None:
        for other in self.buttons:
            other.disabled = busy
        super()._mark_busy(busy)
