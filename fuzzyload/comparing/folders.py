"""A comparison as a folder of plain data, and of things for a report.

comparison.json and the CSV files hold the comparison. The other files are made from it.
"""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from fuzzyload._version import __version__
from fuzzyload.analysis.scales import VOLUMES
from fuzzyload.comparing.comparison import GAPS, Comparison, wrapped
from fuzzyload.comparing.typesetting import as_latex, as_markdown
from fuzzyload.errors import InputError, warn
from fuzzyload.files.pictures import write_picture
from fuzzyload.files.runs import FORMULA_START
from fuzzyload.problem import OBJECTIVES
from fuzzyload.support.outputs import CHECKSUMS, Output
from fuzzyload.support.swapping import digest
from fuzzyload.support.wording import printable

FORMAT = 1
RECORD = "comparison.json"
DATA = (RECORD, "runs.csv", "fronts.csv", "scales.csv", "curves.csv")
FOR_A_REPORT = ("verdict.txt", "table.md", "table.tex", "gains.pdf", "curves.pdf")
FLOATS = (*OBJECTIVES, *VOLUMES, *GAPS, "seconds")
COMPARISON = Output(
    "comparison", (*DATA, *FOR_A_REPORT), RECORD, record_keys=("format", "version", "contenders")
)


def save_comparison(found: Comparison, folder: Path) -> None:
    """If anything but a picture fails, the folder keeps what it had."""
    pictures = {"gains.pdf": found.plot}
    if found._curves is not None:
        pictures["curves.pdf"] = found.plot_curves
    with COMPARISON.writing(folder) as scratch:
        _write_data(found, scratch)
        _write_text(scratch / "verdict.txt", wrapped(found.verdict))
        _write_text(scratch / "table.md", as_markdown(found))
        _write_text(scratch / "table.tex", as_latex(found))
        failures = [write_picture(scratch / name, draw) for name, draw in pictures.items()]
    for failure in filter(None, failures):
        warn(failure)


def _write_data(found: Comparison, folder: Path) -> None:
    evidence = found._evidence  # and not the public tables, which the reader may have edited
    labels = {name: _label(name) for name in evidence.runs["contender"].unique()}
    if len(set(labels.values())) < len(labels):
        raise InputError("cannot save this comparison: two contenders' names look the same")
    scales = pd.concat(dict(evidence.scales), names=["instance", "seed", "end"])
    tables = {"runs": evidence.runs, "fronts": evidence.fronts, "scales": scales.reset_index()}
    if found._curves is not None:
        tables["curves"] = found._curves
    for title, table in tables.items():
        if "contender" in table:
            table = table.assign(contender=table["contender"].map(labels))
        table.to_csv(folder / f"{title}.csv", index=False, na_rep="nan", lineterminator="\n")
    record = {
        "format": FORMAT,
        "version": __version__,
        "children": evidence.children,
        "baseline": evidence.baseline,
        "contenders": {label: name for name, label in labels.items()},
        "judge": evidence.judge,
        "notes": dict(evidence.notes),
        "tables": list(tables),
    }
    _write_text(folder / RECORD, json.dumps(record, indent=2))


def _label(name: str) -> str:
    """A contender's name on one line, and in a form that no spreadsheet takes for a formula."""
    return FORMULA_START.sub("'", printable(name))


def _write_text(path: Path, text: str) -> None:
    path.write_text(text + "\n", "utf-8", newline="\n")


def load_comparison(folder: Path) -> Comparison:
    """The verdict is worked out again from the tables, so those must be as they were saved."""
    try:
        return _read(folder)
    except KeyError as error:
        raise InputError(f"cannot load the comparison in {folder}: it lacks {error}") from error
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"cannot load the comparison in {folder}: {error}") from error


def _read(folder: Path) -> Comparison:
    record = json.loads((folder / RECORD).read_bytes())
    if record["format"] != FORMAT:
        raise InputError(
            f"it has format {record['format']!r}, and fuzzyload {__version__} reads format "
            f"{FORMAT}; a newer fuzzyload may read it"
        )
    scales: dict[Any, pd.DataFrame] = {}
    for where, ends in _table("scales", folder, record).groupby(["instance", "seed"], sort=False):
        scales[where] = ends.set_index("end").rename_axis(None)[list(OBJECTIVES)]
    return Comparison(
        _table("runs", folder, record),
        scales,
        record["children"],
        baseline=record["baseline"],
        fronts=_table("fronts", folder, record),
        notes=record["notes"],
        judge=record["judge"],
        curves=_table("curves", folder, record) if "curves" in record["tables"] else None,
    )


def _table(title: str, folder: Path, record: dict[str, Any]) -> pd.DataFrame:
    path = folder / f"{title}.csv"
    if not path.is_file():
        raise InputError(f"{path.name} is missing")
    if digest(path) != record[CHECKSUMS][path.name]:
        raise InputError(f"{path.name} has been changed since it was saved")
    # Left to itself, pandas would take the name "NA" for a gap, and may lose a float's last digit.
    converters: dict[str, Any] = dict.fromkeys(FLOATS, float)
    converters["contender"] = lambda label: record["contenders"][label]
    converters["instance"] = _instance
    return pd.read_csv(path, converters=converters, na_filter=False)


def _instance(text: str) -> int | str:
    """A row of Table 1 goes by its number."""
    return int(text) if text.isdecimal() else text
