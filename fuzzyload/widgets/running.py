"""A panel whose work is slow: it runs in the background, under a progress bar, and can stop."""

import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from typing import Any, ClassVar

import ipywidgets as widgets

from fuzzyload.engine.driver import Engine
from fuzzyload.result import Result
from fuzzyload.solving import Run
from fuzzyload.support.pool import usable_cores
from fuzzyload.widgets.controls import button, values_of
from fuzzyload.widgets.panel import Panel, View

SECONDS_BETWEEN_REPORTS = 0.25
Progress = Iterator[tuple[float, Any]]  # the share that is done, and something new to show or None


def watched(
    runs: Iterable[Run], stop: threading.Event
) -> Iterator[tuple[float, dict[int, Result]]]:
    """Do PDFA runs on every core. Yield the share done and the results so far, by position.

    After `stop`, each run that is left returns the front that it has.
    """
    iterations_done: dict[int, int] = {}

    def work(position: int, run: Run) -> Result:
        engine = Engine(run.problem, run.parameters, run.seed)
        while True:
            engine.run_slice()
            iterations_done[position] = engine.iterations_done + 1
            if engine.finished or stop.is_set():
                return engine.result()

    with ThreadPoolExecutor(usable_cores()) as pool:
        try:
            pending, results, total = {}, {}, 0
            for position, run in enumerate(runs):
                iterations_done[position], total = 0, total + run.parameters.iterations + 1
                pending[pool.submit(work, position, run)] = position
            while pending:
                for future in wait(pending, SECONDS_BETWEEN_REPORTS, FIRST_COMPLETED).done:
                    results[pending.pop(future)] = future.result()
                yield sum(iterations_done.values()) / total, results
        finally:
            stop.set()  # after an error, do not wait for the other runs to end


class RunningPanel(Panel):
    """A `Panel` whose `prepare(stop, **settings)` is a generator of `Progress`.

    The kernel stays free meanwhile, which is how it hears the Stop button.
    """

    # Running a cell again replaces its panel, and the Stop button of a run that may be going on.
    newest: ClassVar[dict[Callable[..., View], "RunningPanel"]] = {}

    def __init__(
        self,
        view: Callable[..., View],
        controls: Mapping[str, Any],
        *,
        prepare: Callable[..., Progress],
        settings: Mapping[str, Any],
        tabs: Mapping[str, Sequence[Any]],
        buttons: Sequence[Any] = (),
    ) -> None:
        if view in self.newest:
            self.newest[view].stop.set()
        self.stop: threading.Event = threading.Event()
        self.worker = threading.Thread()
        self.newest[view] = self
        self.stop_button = button("Stop", 60, lambda: self.stop.set())
        self.stop_button.disabled, self.buttons = True, buttons
        self.bar = widgets.FloatProgress(max=1, layout={"width": "280px", "display": "none"})
        super().__init__(
            view,
            controls,
            prepare=prepare,
            settings=settings,
            button="Run",
            beside_button=[self.stop_button, *buttons],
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

        if not self.busy:
            self.stop = threading.Event()
            self._mark_busy(True)
            self.worker = threading.Thread(target=work, daemon=True)
            self.worker.start()

    def wait(self) -> None:
        """Return when the job in the background has ended."""
        if self.worker.is_alive():
            self.worker.join()

    def _run(self) -> None:
        assert self.prepare
        settings = values_of(self.settings)
        self.bar.value, self.bar.layout.display, self.stop_button.disabled = 0, None, False
        try:
            for share, news in self.prepare(self.stop, **settings):
                self.bar.value = share
                if news is not None:
                    self.prepared, self.prepared_from = news, settings
                    self.redraw()
        finally:
            self.bar.layout.display, self.stop_button.disabled = "none", True

    def _mark_busy(self, busy: bool) -> None:
        for other in self.buttons:
            other.disabled = busy
        super()._mark_busy(busy)
