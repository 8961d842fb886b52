"""`python -m fuzzyload.coursework`: the steps before and after `nbgrader autograde`."""

import argparse
import io
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path

from fuzzyload.coursework.collecting import collect
from fuzzyload.coursework.returning import give_back
from fuzzyload.coursework.zeros import sort_out
from fuzzyload.errors import CargoWarning, InputError
from fuzzyload.support.wording import printable


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "python -m fuzzyload.coursework", description="Run it beside nbgrader_config.py."
    )
    steps = parser.add_subparsers(dest="step", required=True)
    filing = steps.add_parser("collect", help="file a download's notebooks in submitted/")
    zeros = steps.add_parser("zeros", help="list who lost marks for a mechanical reason")
    returning = steps.add_parser("return", help="write the marks and feedback for the platform")
    for step, job in (filing, collect), (zeros, sort_out), (returning, give_back):
        step.add_argument("assignment", help="such as model")
        step.set_defaults(job=job)
    for step in filing, returning:
        step.add_argument("download", type=Path, help="a zip or a folder, from Moodle or Canvas")
        step.add_argument("class_list", type=Path, help="CSV or .xlsx, with IDs and names")
        step.add_argument("--id-column", default="", metavar="HEADER", help="the IDs students type")
        step.add_argument(
            "--name-column",
            dest="name_columns",
            action="append",
            default=[],
            metavar="HEADER",
            help="once for each part",
        )
    filing.add_argument(
        "--keep",
        action="append",
        default=[],
        metavar="ID",
        help="let this student's filed notebook count, though they have handed in again",
    )
    returning.add_argument("--mark-column", default="", metavar="HEADER", help="where marks go")
    returning.add_argument(
        "--seen",
        action="append",
        default=[],
        metavar="ID",
        help="you have checked that this student's comments and extra credit fit their new work",
    )
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one step, print its report, and return the exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a console may lack the letters of a name
        sys.stdout.reconfigure(errors="backslashreplace")
    options = vars(build_parser().parse_args(argv))
    del options["step"]
    job = options.pop("job")
    try:
        with warnings.catch_warnings(record=True, action="always", category=CargoWarning) as caught:
            report = job(Path(), **options)
    except (InputError, OSError) as error:
        print(f"error: {printable(str(error))}", file=sys.stderr)
        return 2
    report["Warnings"] = [str(warning.message) for warning in caught]
    for heading, lines in report.items():
        if lines:
            print(f"{heading}:", *map(printable, lines), sep="\n  ")
    return 0


if __name__ == "__main__":
    sys.exit(main())
