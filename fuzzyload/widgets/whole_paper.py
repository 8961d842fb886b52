"""The panel that reruns the whole paper: its controls and its buttons."""

from pathlib import Path
from typing import Any

from fuzzyload.errors import InputError
from fuzzyload.files.reproduction import FILES, save_reproduction
from fuzzyload.paper.comparison import gap_table
from fuzzyload.paper.experiment import Experiment, usual_settings
from fuzzyload.paper.instances import checked_instances
from fuzzyload.paper.readings import READINGS
from fuzzyload.paper.reproduction import Reproduction, run_experiment
from fuzzyload.result import Result
from fuzzyload.support.ranges import as_ranges, whole_numbers
from fuzzyload.support.staging import check_writable
from fuzzyload.support.wording import quoted
from fuzzyload.widgets.controls import button, menu, narrowed, set_values, slider, text_box
from fuzzyload.widgets.labels import LABELS, Label
from fuzzyload.widgets.pdfa_controls import REPAIR, control_for
from fuzzyload.widgets.running import RunningPanel, Watch
from fuzzyload.widgets.saving import saved_note, unused_folder
from fuzzyload.widgets.whole_paper_view import PAGES, Reruns, paper_view

# What sets the two readings apart.
READING = (
    *("border", "thin_when", "inclusive_loops", "archive_order"),
    *("grid_box", "start", "integers"),
)
TABS = {
    "Main": ("beta0", "gamma", "epsilon"),  # the three that move Table 1 most
    "Runs": ("seed", "iterations", "grid", "max_pop", "alpha"),
    "Repair": REPAIR,
    "Reading": ("reading", *READING),
    "More": (
        *("cube_keeps", "load_probability", "start_size", "distance_power", "accept_equal"),
        *("mutate_alone", "top_up", "refill", "thinning"),
    ),
}
ROWS = Label(
    "rows of Table 1", "Which to run, such as 1,13 or 1-14. Row 1 is quick.", "instances", 10
)
SHOW = Label("show", "The table, or one of the figures.", "Table1, figure1, figure2", 10)
RESTORE = Label("Paper's values", "Reset the parameters, but not the rows or the seed.", "", 10)
SAVE = Label("Save", "Write the table and both figures to a new folder.", "", 10)


class WholePaper(RunningPanel):
    """`prepared` holds the latest run and the one before it."""

    def __init__(self, opening: Reproduction, folder: str | Path) -> None:
        self.opening = opening
        self.folder = Path(folder)
        self.saved = ""
        reading = opening.experiment.reading
        settings = {
            "reading": menu(LABELS["reading"], list(READINGS), value=reading),
            "rows": narrowed(text_box(ROWS, "1,13 or 1-14"), 200, 104),
            "seed": slider(LABELS["seed"], 0, 0, max(99, opening.experiment.seed)),
        } | {name: control_for(name, reading) for name in usual_settings(reading)}
        self.restore_button = button(RESTORE, 104, self._restore)
        self.save_button = button(SAVE, 54, lambda: self.in_background(self._save))
        super().__init__(
            paper_view,
            {"page": narrowed(menu(SHOW, PAGES), 210, 36)},
            prepare=self._reproduce,
            settings=settings,
            tabs={title: [settings[name] for name in names] for title, names in TABS.items()},
            lesson=10,
            buttons=[self.restore_button, self.save_button],
        )
        settings["reading"].observe(lambda _: self._take_the_readings_choices(), "value")

    def show_first(self) -> None:
        """On the run that the notebook has already made."""
        asked = self.opening.experiment
        self.prepared = Reruns(asked, self.opening.results, self.opening, None)
        rows = as_ranges(asked.instances)
        self.prepared_from = {"reading": asked.reading, "rows": rows, "seed": asked.seed}
        self.prepared_from |= asked.settings
        set_values(self.settings, self.prepared_from)
        self.redraw()

    def forget_runs(self) -> None:
        self.show_first()

    def redraw(self) -> None:
        """The note of a save, with its links, stays while the reader looks at another page."""
        with self.drawing:
            note = self.status.value
            super().redraw()
            if note == self.saved and not self.status.value:
                self.status.value = note

    def _take_the_readings_choices(self) -> None:
        usual = usual_settings(self.settings["reading"].value)
        set_values(self.settings, {name: usual[name] for name in READING})

    def _restore(self) -> None:
        set_values(self.settings, usual_settings(self.settings["reading"].value))

    def _reproduce(self, watch: Watch, reading: str, rows: str, seed: int, **changes: Any) -> None:
        try:
            instances = checked_instances(whole_numbers(rows))
        except InputError as error:
            raise InputError(f"“{ROWS.text}” has {quoted(rows)}: {error}") from None
        experiment = Experiment(
            instances, seed, reading, changes, self.opening.experiment.operators
        )
        before = self._baseline_for(experiment)
        watch.show(Reruns(experiment, {}, None, before))

        def show_row(number: int, result: Result) -> None:
            rows_done = dict(sorted((self.prepared.rows | {number: result}).items()))
            watch.show(Reruns(experiment, rows_done, None, before))

        finished = run_experiment(
            experiment, show_row, stop=watch.stop, on_progress=watch.on_progress
        )
        watch.show(Reruns(experiment, finished.results, finished, before))

    def _baseline_for(self, experiment: Experiment) -> Reproduction | None:
        """The latest finished run with other settings, so that pressing Run twice loses nothing."""
        last = self.prepared
        has_a_result = last.finished and last.rows
        has_other_settings = last.experiment.described() != experiment.described()
        return last.finished if has_a_result and has_other_settings else last.before

    def _save(self) -> None:
        if not (self.prepared.finished and self.prepared.rows):
            raise InputError("Not saved: this run has no result. Press Run.")
        self.require_fresh()
        check_writable(unused_folder(self.folder, FILES))
        self.status.value = "Saving: the bounds take a few seconds…"
        gaps = gap_table(self.prepared.rows)
        with self.drawing:
            folder = unused_folder(self.folder, FILES)
            save_reproduction(self.prepared.finished, gaps, folder)
            self.saved = saved_note(folder, FILES)
            self.status.value = self.saved


def whole_paper(rerun: Reproduction, folder: str | Path = "my-reproduction") -> WholePaper:
    """Table 1 and both figures behind a Run button. It opens on `rerun`.

    It saves to `folder` or, if that holds an earlier save, to `folder-2`, and so on.
    """
    if not isinstance(rerun, Reproduction):
        raise InputError(f"give what reproduce() returned, not a {type(rerun).__name__}")
    return WholePaper(rerun, folder)
