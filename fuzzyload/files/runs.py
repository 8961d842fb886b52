"""Saving a result to a folder, and loading it again.

run.json and run.npz hold the run. The other files are made from it, for people and other programs.
"""

import dataclasses
import hashlib
import json
import re
import warnings
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np
import pandas as pd

from fuzzyload._version import __version__
from fuzzyload.deciding.listing import Loading, lines_of
from fuzzyload.errors import CargoWarning, InputError, require_number, warn
from fuzzyload.files.arrays import arrays_of, as_json, read_arrays, table_of
from fuzzyload.files.pictures import write_picture
from fuzzyload.fixedness import require_unedited
from fuzzyload.parameters import FIRST
from fuzzyload.problem import Problem, keep_own_columns
from fuzzyload.result import Result
from fuzzyload.rules import Rule
from fuzzyload.support import schemas
from fuzzyload.support.outputs import Output, new_folder_in
from fuzzyload.support.staging import held
from fuzzyload.support.swapping import FileInUse, digest

FORMAT = 1
FORMAT_WITH_RULES = 2  # so that a reader of format 1 cannot score the plans by the paper's model
FILES = ("front.csv", "plans.csv", "run.json", "run.npz", "plan.png", "loading_list.xlsx")
RUN = Output("run", FILES, record="run.json", record_keys=("format", "version", "npz_sha256"))
FACTS = ("method", "seed", "evaluations", "seconds", "interrupted", "details")
# A name that only looks guarded is guarded too, so that one apostrophe can always be taken off.
FORMULA_START = re.compile(r"^(?='*\s*[-=+@])")


def check_destination(folder: Path, problem: Problem) -> None:
    """Refuse a folder that cannot be written, or where the run would replace any other file."""
    for target in (folder / name for name in FILES if (folder / name).exists()):
        if any(source.exists() and target.samefile(source) for source in problem.sources):
            raise InputError(f"{target} is an input and would be overwritten: use another folder")
    RUN.check(folder)


def save_loading(result: Result, chosen: Loading, folder: Path) -> Path:
    """`save`, for a plan that is already listed. Returns the folder that got the files."""
    require_unedited(result.problem)
    check_destination(folder, result.problem)
    with held(folder):
        if result.interrupted and _holds_a_finished_run(folder):
            aside = _folder_for_an_interrupted_run(folder)
            _write_files(result, chosen, aside)
            warn(f"{folder} holds a finished run, so this interrupted one is saved in {aside}")
            return aside
        try:
            _write_files(result, chosen, folder)
        except FileInUse as error:
            return save_aside(result, chosen, folder, error.obstacle)
    return folder


def save_aside(result: Result, chosen: Loading, folder: Path, obstacle: str) -> Path:
    """Save in a new folder inside `folder`, whose own files cannot be replaced."""
    aside = new_folder_in(folder, "run")
    _write_files(result, chosen, aside)
    warn(f"{obstacle}, so it is kept and this run is saved in {aside}")
    return aside


def _holds_a_finished_run(folder: Path) -> bool:
    record = RUN.earlier(folder)
    return record is not None and not record.get("interrupted")


def _folder_for_an_interrupted_run(folder: Path) -> Path:
    usual = folder / "interrupted"
    try:
        RUN.check(usual)
    except InputError:
        return new_folder_in(folder, usual.name)
    return new_folder_in(folder, usual.name) if _holds_a_finished_run(usual) else usual


def _write_files(result: Result, chosen: Loading, folder: Path) -> None:
    from fuzzyload.files.workbook import write_workbook

    with RUN.writing(folder) as scratch:
        result.scores.to_csv(scratch / "front.csv", float_format="%.13g", lineterminator="\n")
        _write_plans(scratch / "plans.csv", result)
        _write_checked_run(scratch, result, chosen.plan)
        write_workbook(scratch / "loading_list.xlsx", result, chosen)
        failure = write_picture(scratch / "plan.png", lambda: _picture(result, chosen))
    if failure:
        warn(failure)


def _picture(result: Result, chosen: Loading) -> Any:
    from fuzzyload.plots.loads import plot_decision  # a faulty matplotlibrc can fail this import

    return plot_decision(result, chosen)


def _write_plans(path: Path, result: Result) -> None:
    problem = result.problem
    names = {
        "product": pd.Index(problem.products["name"]),
        "truck": pd.Index(problem.trucks["name"]),
    }
    guarded = {noun: names[noun].str.replace(FORMULA_START, "'", regex=True) for noun in names}
    with path.open("w", encoding="utf-8", newline="") as file:
        for number, plan in enumerate(result.plans):
            lines = lines_of(problem, plan)
            lines = lines.loc[lines["truck"] != "", ["product", "truck", "quantity"]]
            for noun in names:
                rows = names[noun].get_indexer(pd.Index(lines[noun]))
                lines[noun] = guarded[noun][rows]
                lines[f"{noun}_row"] = rows
            lines.insert(0, "plan", number)
            lines.to_csv(file, header=number == 0, index=False, lineterminator="\n")


def _write_checked_run(folder: Path, result: Result, chosen: int) -> None:
    """Open what was written, so that a run which `load` would refuse never replaces a sound one."""
    try:
        _write_run(folder, result, chosen)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", CargoWarning)  # already given when the run was made
            _read_run(folder)
    except (ValueError, TypeError) as error:
        raise InputError(f"cannot save this run: {error}") from error


def _write_run(folder: Path, result: Result, chosen: int) -> None:
    problem = result.problem
    arrays: dict[str, Any] = {"plans": result.plans}
    frames = {"products": problem.products, "trucks": problem.trucks, "history": result.history}
    for title, frame in frames.items():
        if frame is not None:
            arrays |= arrays_of(title, pd.DataFrame(frame))
    for kind, rule in problem.rules.items():
        arrays[f"rules.{kind}"] = rule.as_table()
    np.savez_compressed(folder / "run.npz", **arrays)
    record = {
        "format": FORMAT_WITH_RULES if problem.rules else FORMAT,
        "version": __version__,
        **{fact: getattr(result, fact) for fact in FACTS},
        "chosen_plan": chosen,
        "parameters": dataclasses.asdict(result.parameters),
        "temperature_tolerance": problem.temperature_tolerance,
        "units": problem.units,
        "inputs": {title: origin._asdict() for title, origin in problem.origins.items()},
        "npz_sha256": digest(folder / "run.npz"),
    }
    if problem.rules:
        record["rules"] = {kind: rule.name for kind, rule in problem.rules.items()}
    (folder / "run.json").write_text(json.dumps(record, indent=2, default=as_json) + "\n", "utf-8")


def load_run(folder: Path) -> Result:
    try:
        return _read_run(folder)
    except KeyError as error:
        raise InputError(f"cannot load the run in {folder}: run.json lacks {error}") from error
    except (OSError, ValueError, TypeError, BadZipFile) as error:
        raise InputError(f"cannot load the run in {folder}: {error}") from error


def _read_run(folder: Path) -> Result:
    record = json.loads((folder / "run.json").read_bytes())
    if record["format"] not in (FORMAT, FORMAT_WITH_RULES):
        raise InputError(
            f"it has format {record['format']!r}, and fuzzyload {__version__} reads formats "
            f"{FORMAT} and {FORMAT_WITH_RULES}; a newer fuzzyload may read it"
        )
    packed = (folder / "run.npz").read_bytes()
    if hashlib.sha256(packed).hexdigest() != record["npz_sha256"]:
        raise InputError("run.npz is damaged, or belongs to another run than run.json")
    return _rebuilt(record, read_arrays(packed))


def _rules(record: dict[str, Any], arrays: dict[str, np.ndarray]) -> dict[str, Rule]:
    names = dict(record["rules"]) if record["format"] == FORMAT_WITH_RULES else {}
    return {
        kind: Rule.from_table(kind, name, arrays[f"rules.{kind}"]) for kind, name in names.items()
    }


def _rebuilt(record: dict[str, Any], arrays: dict[str, np.ndarray]) -> Result:
    products = table_of("products", arrays)
    trucks = table_of("trucks", arrays)
    history = table_of("history", arrays)
    # Any other column is the user's own. That includes a `quantity` of trucks: each row is one.
    cargo = products.filter(items=schemas.PRODUCTS.columns)
    fleet = trucks.filter(items=schemas.TRUCKS.required)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", CargoWarning)  # already given when the run was made
        tolerance = record["temperature_tolerance"]
        problem = Problem(cargo, fleet, temperature_tolerance=tolerance, **_rules(record, arrays))
    keep_own_columns(problem, products, trucks)
    problem.units = dict(record["units"])
    inputs = dict(record.get("inputs", {}))  # optional in format 1
    problem.origins = {title: schemas.Origin(**origin) for title, origin in inputs.items()}
    require_number("seconds", record["seconds"], 0)
    if not (record["method"] and isinstance(record["method"], str)):
        raise InputError(f"the method must be a name, not {record['method']!r}")
    return Result(
        problem,
        arrays["plans"],
        # A setting that a run does not record is the first reading's.
        parameters=FIRST.replace(**record["parameters"]),
        history=history.rename_axis("iteration") if len(history.columns) else None,
        **{fact: record[fact] for fact in FACTS},
        _stored=True,
    )
