"""The whole paper: a bare `reproduce()`, and what notebook 10's panel and the command add."""

import subprocess
import sys
import tempfile
import time

import pandas as pd

from benchmarks.waiting import timed
from fuzzyload import reproduce
from fuzzyload.widgets.whole_paper import WholePaper, whole_paper

ROUNDS = 3


def press_run(panel: WholePaper) -> tuple[float, float]:
    """Seconds until the first row is sent to the browser, and until the run has ended."""
    rows_shown_at = []

    def note(_: object) -> None:
        if panel.prepared.rows:
            rows_shown_at.append(time.perf_counter())

    panel.image.observe(note, "value")
    began = time.perf_counter()
    panel.button.click()
    panel.wait()
    panel.image.unobserve(note, "value")
    return rows_shown_at[0] - began, time.perf_counter() - began


def table() -> dict[str, pd.DataFrame]:
    """The bare call runs between the other two, so that a drifting machine treats them alike."""
    panel = whole_paper(reproduce([1], iterations=100))
    panel.restore_button.click()
    panel.settings["rows"].value = "1-14"
    rows = []
    for _ in range(ROUNDS):
        first_row, in_panel = press_run(panel)
        bare = timed(reproduce)
        with tempfile.TemporaryDirectory() as out:
            command = [sys.executable, "-m", "fuzzyload", "reproduce", "--out", out]
            whole = timed(subprocess.run, command, check=True, capture_output=True)
        rows.append((bare, in_panel, whole, first_row))
    columns = ["bare_seconds", "panel_seconds", "command_seconds", "first_row_seconds"]
    return {"table": pd.DataFrame(rows, columns=columns)}
