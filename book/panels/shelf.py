"""Each panel's frames, kept between builds and recorded again only if they could have changed.

That is so when its code, states, modules or data change, or the version of one of `LIBRARIES`.
"""

import hashlib
import importlib.metadata
import json
import multiprocessing
import sys
from concurrent.futures import FIRST_EXCEPTION, ProcessPoolExecutor, wait
from contextlib import chdir, redirect_stderr
from io import StringIO
from pathlib import Path
from shutil import rmtree
from typing import Any

import nbformat
from tqdm import tqdm

from book import ROOT, BookError, contents
from book.panels import cells
from book.panels.states import LISTED
from fuzzyload.support.cores import usable_cores

RECORDING, SOURCES = "recording.json", "sources.json"
LIBRARIES = ("highspy", "matplotlib", "numpy", "pandas", "pillow", "scipy")
BAR = "{l_bar}{bar}| {n}/{total} states, {elapsed}"  # states differ too much to foretell the end
SLOWEST = ("whole_paper", "planner", "step_through_a_move")  # first, so that no core idles


def recorded(root: Path, shelf: Path) -> dict[str, Path]:
    """The folder of each panel in the notebooks at `root`, by its name."""
    codes = panel_codes(root)
    to_do = [name for name in codes if not _is_current(shelf / name, codes[name])]
    if to_do:
        to_do.sort(key=lambda name: (*SLOWEST, name).index(name))
        _record_all({name: codes[name] for name in to_do}, shelf)
    return {name: shelf / name for name in codes}


def panel_codes(root: Path) -> dict[str, str]:
    """By name. The tour shows some of the lessons' panels, and shares their recordings."""
    codes: dict[str, str] = {}
    parts = contents.parts(root)
    for path in *parts["Lessons"], *parts["Electives"]:
        notebook = nbformat.read(root / path, as_version=4)
        for cell in notebook.cells:
            if "widget" in cell.metadata.get("tags", []):
                name = cells.name_of(cell)
                code = cells.code_for(cell, notebook)
                if name not in LISTED or cells.recipe(codes.get(name, code)) != cells.recipe(code):
                    raise BookError(f"{path}: {name} needs states of its own in panels/states.py")
                codes[name] = code
    return codes


def _record_all(codes: dict[str, str], shelf: Path) -> None:
    spawn = multiprocessing.get_context("spawn")
    total = sum(len(LISTED[name].states) + 1 for name in codes)
    with (
        spawn.Manager() as manager,
        # A process for each panel, so that it loads only the modules which that panel needs.
        ProcessPoolExecutor(min(usable_cores(), 4), spawn, max_tasks_per_child=1) as pool,
        tqdm(
            desc=f"Recording {len(codes)} panels", total=total, bar_format=BAR, disable=None
        ) as bar,
    ):
        ticks = manager.list()
        jobs = {pool.submit(_record, shelf / name, code, ticks) for name, code in codes.items()}
        try:
            while jobs:
                done, jobs = wait(jobs, 0.5, FIRST_EXCEPTION)
                for job in done:
                    job.result()
                bar.update(len(ticks) - bar.n)
        finally:
            pool.shutdown(cancel_futures=True)


def _record(folder: Path, code: str, ticks: Any) -> None:
    from book.panels.recording import record

    rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    with chdir(ROOT / "notebooks"), redirect_stderr(StringIO()):
        panel = cells.panel_from(code)  # its own progress bars would break up ours
        recording = record(panel, LISTED[folder.name], folder, lambda: ticks.append(1))
    (folder / RECORDING).write_text(json.dumps(recording), "utf-8")
    files = [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
    ours = [f for f in map(Path, files) if f.is_relative_to(ROOT / "fuzzyload")]
    used = [str(path.relative_to(ROOT)) for path in ours]
    # Written last, so that a recording which was cut short is never taken for a whole one.
    record_of_sources = {"modules": used, "digest": _digest(folder.name, code, used)}
    (folder / SOURCES).write_text(json.dumps(record_of_sources), "utf-8")


def _is_current(folder: Path, code: str) -> bool:
    try:
        kept = json.loads((folder / SOURCES).read_text("utf-8"))
        return kept["digest"] == _digest(folder.name, code, kept["modules"])
    except (OSError, ValueError, KeyError):
        return False


def _digest(name: str, code: str, modules: list[str]) -> str:
    """Of everything that a panel's frames come from."""
    files = [*(ROOT / module for module in modules), Path(__file__).with_name("recording.py")]
    if "course_data" in code:
        files += sorted(ROOT.glob("data/**/*.csv"))
    versions = [importlib.metadata.version(library) for library in LIBRARIES]
    parts = [repr((code, LISTED[name], versions)).encode(), *map(Path.read_bytes, files)]
    return hashlib.sha256(b"".join(parts)).hexdigest()
