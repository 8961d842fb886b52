"""Many runs, kept in tidy files as they finish, so that an interrupted study can go on."""

import itertools
import json
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from fuzzyload._version import __version__
from fuzzyload.errors import InputError, require_choice, require_number, require_whole
from fuzzyload.paper import table1
from fuzzyload.paper.instances import INSTANCES, checked_instances
from fuzzyload.paper.readings import reading_named
from fuzzyload.paper.variants import BASELINE, VARIANTS, run_for
from fuzzyload.parameters import PAPER
from fuzzyload.problem import OBJECTIVES
from fuzzyload.result import Result
from fuzzyload.solving import solve_many
from fuzzyload.support.outputs import Output
from fuzzyload.support.pool import checked_jobs
from fuzzyload.support.progress import progress_bar
from fuzzyload.support.randomness import checked_seed
from fuzzyload.support.staging import held, read_whole, settle

FORMAT = 2  # format 1 names no reading, and always holds the first
FILES = ("study.json", "runs.csv", "fronts.csv")
STUDY = Output(
    "study",
    FILES,
    record="study.json",
    record_keys=("format", "version", "iterations"),
    keeps_edits=True,
)
KEY = ["variant", "instance", "seed"]
TABLES = {"runs": [*KEY, *table1.COLUMNS, "evaluations"], "fronts": [*KEY, *OBJECTIVES]}
MAX_INSTANCE = 10**9  # numbers beyond Table 1's are for problems of one's own
BATCH = 200  # runs whose problems are in memory at once


@dataclass
class Study:
    """`runs` has a row for each run, and `fronts` a row for each plan of each run."""

    iterations: int
    runs: pd.DataFrame
    fronts: pd.DataFrame
    reading: str = "printed"

    def add(self, key: tuple[str, int, int], result: Result) -> None:
        """Keep a run under its (variant, instance, seed). The variant's name may be your own."""
        variant, instance, seed = key
        if not (isinstance(variant, str) and variant.strip() and variant.isprintable()):
            raise InputError(f"a variant's name must be one line of text, not {variant!r}")
        instance = require_whole("instance", instance, 0, MAX_INSTANCE)
        key = variant, instance, checked_seed(seed)
        if key in self.runs[KEY].itertuples(index=False, name=None):
            raise InputError(f"the study already holds a run of {key}: give this one another name")
        if result.interrupted:
            raise InputError("this run was interrupted, and a study holds only whole runs")
        require_number("a run's seconds", result.seconds, 0)
        labels: dict[str, Any] = dict(zip(KEY, key, strict=True))
        run = pd.DataFrame([labels | table1.row_of(result)])
        self.runs = _appended(self.runs, run)
        self.fronts = _appended(self.fronts, result.scores.assign(**labels)[TABLES["fronts"]])

    def save(self, folder: str | Path) -> None:
        """Write the study in place of an earlier one. Any other file in the way stops it."""
        reading_named(self.reading)  # or `load_study` would refuse the folder
        record = {
            "format": FORMAT,
            "version": __version__,
            "iterations": self.iterations,
            "reading": self.reading,
        }
        with STUDY.writing(Path(folder)) as scratch:
            (scratch / "study.json").write_text(json.dumps(record, indent=2) + "\n", "utf-8")
            self.runs.to_csv(scratch / "runs.csv", index=False, lineterminator="\n")
            self.fronts.to_csv(scratch / "fronts.csv", index=False, lineterminator="\n")


def _appended(table: pd.DataFrame, rows: pd.DataFrame) -> pd.DataFrame:
    parts = [rows.round(4)] if table.empty else [table, rows.round(4)]
    return pd.concat(parts).sort_values(KEY, kind="stable", ignore_index=True)


def load_study(folder: str | Path) -> Study:
    """Read what `run_study` wrote."""
    return read_whole(Path(folder), _read_study)


def _read_study(folder: Path) -> Study:
    try:
        iterations, reading = _read_settings(folder / "study.json")
        runs = _read_table(folder / "runs.csv", TABLES["runs"])
        fronts = _read_table(folder / "fronts.csv", TABLES["fronts"])
        in_one_file = set(runs["variant"]) ^ set(fronts["variant"])
        if strays := in_one_file - set(VARIANTS):
            raise InputError(f"only one of runs.csv and fronts.csv names {min(strays)!r}")
        # If the power failed between the two files, only runs that are in both count.
        fronts = fronts.merge(runs[KEY], on=KEY, validate="many_to_one")
        runs = runs.merge(fronts[KEY].drop_duplicates(), on=KEY)
        return Study(iterations, runs, fronts, reading)
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(f"{folder} does not hold a readable study: {error}") from error


def _read_settings(path: Path) -> tuple[int, str]:
    try:
        record = json.loads(path.read_bytes())
        require_choice("its format", record["format"], (1, FORMAT))
        reading = "first" if record["format"] == 1 else record["reading"]
        reading_named(reading)
        return record["iterations"], reading
    except KeyError as error:
        raise InputError(f"{path.name} lacks {error}") from error
    except json.JSONDecodeError as error:
        raise InputError(f"{path.name} is not JSON: {error}") from error


def _read_table(path: Path, columns: list[str]) -> pd.DataFrame:
    table = pd.read_csv(path, dtype={"variant": str}, keep_default_na=False)  # "NA" is a name too
    if list(table.columns) != columns:
        raise InputError(f"{path.name} must have the columns {','.join(columns)}")
    numbers = table[columns[1:]].apply(pd.to_numeric, errors="coerce")
    damaged = numbers.isna().any(axis=1) | (table["variant"] == "")
    if damaged.any():
        raise InputError(f"{path.name}, row {damaged.argmax() + 2} lacks a name or a number")
    return table


def run_study(
    folder: str | Path,
    seeds: Iterable[int],
    instances: Iterable[int] = INSTANCES,
    variants: Iterable[str] = (BASELINE,),
    *,
    iterations: int = PAPER.iterations,
    reading: str | None = None,
    executor: Executor | None = None,
    jobs: int | None = None,
    progress: bool = False,
) -> Study:
    """Do every combination that `folder` does not hold yet.

    Without a `reading`, a study goes on with its own, and a new one takes the printed one. If
    another study is writing to the folder, this one waits, and then adds what is still missing.
    """
    folder = Path(folder)
    variants = list(dict.fromkeys(variants))
    for variant in variants:
        require_choice("variant", variant, tuple(VARIANTS))
    seeds = sorted(set(map(checked_seed, seeds)))
    instances = checked_instances(instances)
    iterations = PAPER.replace(iterations=iterations).iterations
    if reading is not None:
        reading_named(reading)
    checked_jobs(jobs)  # now, before the folder is made
    with held(folder):
        study = _resumed(folder, iterations, reading)
        STUDY.check(folder)
        done = set(study.runs[KEY].itertuples(index=False, name=None))
        to_do = [
            (variant, instance, seed)
            for seed, variant, instance in itertools.product(seeds, variants, instances)
            if (variant, instance, seed) not in done
        ]
        _extend(study, to_do, folder, executor, jobs, progress)
    return study


def _extend(
    study: Study,
    to_do: list[tuple[str, int, int]],
    folder: Path,
    executor: Executor | None,
    jobs: int | None,
    progress: bool,
) -> None:
    def keep(batch: list[tuple[str, int, int]], position: int, result: Result) -> None:
        study.add(batch[position], result)
        study.save(folder)
        bar.update()

    with progress_bar("", progress, len(to_do), "run") as bar:
        for first in range(0, len(to_do), BATCH):
            batch = to_do[first : first + BATCH]
            runs = (run_for(*key, study.iterations, study.reading) for key in batch)
            solve_many(runs, executor, jobs=jobs, on_result=partial(keep, batch))


def holds_a_study(folder: Path) -> bool:
    settle(folder)
    return (folder / STUDY.record).exists()


def _resumed(folder: Path, iterations: int, reading: str | None) -> Study:
    if not holds_a_study(folder):
        runs = pd.DataFrame(columns=TABLES["runs"])
        fronts = pd.DataFrame(columns=TABLES["fronts"])
        return Study(iterations, runs, fronts, reading or "printed")
    study = load_study(folder)
    if study.iterations != iterations:
        found = f"{study.iterations} iterations, not {iterations}"
    elif reading not in (None, study.reading):
        found = f"the {study.reading} reading, not the {reading}"
    else:
        return study
    raise InputError(f"{folder} holds a study of {found}: use another folder")
