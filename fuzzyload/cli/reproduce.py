"""`fuzzyload reproduce`"""

from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from typing import Any

from fuzzyload.errors import InputError, warn
from fuzzyload.exact.bounding import bounds
from fuzzyload.files.reproduction import FILES, REPRODUCTION, save_reproduction
from fuzzyload.paper import fit
from fuzzyload.paper.comparison import gap_table, with_gaps
from fuzzyload.paper.experiment import Experiment
from fuzzyload.paper.instances import INSTANCES
from fuzzyload.paper.reproduction import run_experiment
from fuzzyload.parameters import PAPER
from fuzzyload.support.outputs import FileInTheWay, new_folder_in
from fuzzyload.support.pool import checked_jobs
from fuzzyload.support.staging import check_closed
from fuzzyload.support.swapping import FileInUse

WORDS = {"true": True, "false": False, "none": None}


def run(arguments: Namespace) -> None:
    changes = _changes(arguments.set or [], arguments.iterations)
    experiment = Experiment(arguments.instances, arguments.seed, arguments.reading, changes)
    jobs = checked_jobs(arguments.jobs)
    folder = arguments.out
    REPRODUCTION.check(folder)
    check_closed(folder / name for name in FILES)
    with ExitStack() as cleanup:
        threads = ThreadPoolExecutor(jobs)
        cleanup.callback(threads.shutdown, cancel_futures=True)
        bounding = {}
        for row in reversed(experiment.instances):  # the slowest first
            size = INSTANCES[row][:2]
            if size not in bounding:  # rows of one size have the same cargo
                bounding[size] = threads.submit(_bounds_of, experiment, row)
        rerun = run_experiment(experiment, executor=threads, progress=True)
        gaps = gap_table(rerun.results, {size: task.result() for size, task in bounding.items()})
    try:
        save_reproduction(rerun, gaps, folder)
    except (FileInTheWay, FileInUse) as error:  # it came during the runs, which must not be lost
        folder = new_folder_in(folder, "reproduction")
        save_reproduction(rerun, gaps, folder)
        warn(f"{error.obstacle}, so it is kept and this reproduction is saved in {folder}")

    print(with_gaps(rerun.table, gaps).rename_axis(None).to_string())
    print("\n% is ours against the paper's. gap % is ours against a bound on any full plan.")
    print(f"This is {experiment.described()}.", *rerun.caveats)
    print(f"\nThe {arguments.reading} reading against all of Table 1.")
    print("Here % is 100 ln(ours / the paper's), so that half counts as much as double:")
    print(fit.scores(rerun.table).dropna().to_string(float_format="{:z.1f}".format))
    written = [name for name in FILES if (folder / name).exists()]
    print(f"Wrote {', '.join(written)} to {folder}")


def _bounds_of(experiment: Experiment, row: int) -> Any:
    run = experiment.run(row)
    return bounds(run.problem, run.parameters)


def _changes(assignments: list[str], iterations: int) -> dict[str, Any]:
    """
    >>> _changes(["gamma=1e-2", "refill=false", "border = fixed"], 50)
    {'iterations': 50, 'gamma': 0.01, 'refill': False, 'border': 'fixed'}
    """
    changes = {} if iterations == PAPER.iterations else {"iterations": iterations}
    for assignment in assignments:
        name, _, text = (part.strip() for part in assignment.partition("="))
        if not (name and text):
            raise InputError(f"--set takes NAME=VALUE, such as gamma=0.01, not {assignment!r}")
        name = name.replace("-", "_")
        value = _value(text)
        if name in changes and changes[name] != value:
            raise InputError(f"{name} is given twice, as {changes[name]} and as {text}")
        changes[name] = value
    return changes


def _value(text: str) -> Any:
    for number in int, float:
        with suppress(ValueError):
            return number(text)
    return WORDS.get(text.lower(), text)
