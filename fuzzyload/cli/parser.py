"""The commands and their flags. Values are checked where they are used."""

from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path
from typing import Any

from fuzzyload._version import __version__
from fuzzyload.errors import InputError
from fuzzyload.parameters import METHODS, Parameters
from fuzzyload.support.flags import USUAL_TOLERANCE
from fuzzyload.support.ranges import whole_numbers

DEFAULTS = Parameters()


def _list_of_numbers(text: str) -> list[int]:
    try:
        return whole_numbers(text)
    except InputError as error:  # argparse would drop its message
        raise ArgumentTypeError(str(error)) from None


def _tolerance(text: str) -> str | None:
    return None if text.lower() == "off" else text


def _flag(
    parser: ArgumentParser, name: str, metavar: str, kind: Any, text: str, **more: Any
) -> None:
    shown = "" if more.get("default") is None else " (default: %(default)s)"
    parser.add_argument(name, metavar=metavar, type=kind, help=text + shown, **more)


def _parameter(parser: ArgumentParser, name: str, metavar: str, text: str) -> None:
    """A flag of `solve`. It is None unless it is given, since giving one may pick the method."""
    default = getattr(DEFAULTS, name)
    flag = "--" + name.replace("_", "-")
    _flag(parser, flag, metavar, type(default), f"{text} (default: {default:g})")


def _seed(parser: ArgumentParser) -> None:
    _flag(parser, "--seed", "S", int, "fixes every random choice", default=0)


def _reading(parser: ArgumentParser, text: str, default: str | None) -> None:
    _flag(parser, "--reading", "NAME", str, text, choices=("printed", "first"), default=default)


def _batch_flags(parser: ArgumentParser) -> None:
    _flag(parser, "--instances", "LIST", _list_of_numbers, "rows of Table 1", default="1-14")
    _flag(parser, "--iterations", "N", int, "iterations of each run", default=DEFAULTS.iterations)
    _flag(parser, "--jobs", "J", int, "runs at once, with the same results (default: your cores)")


def _solve_flags(parser: ArgumentParser) -> None:
    for table in ("products", "trucks"):
        parser.add_argument(
            table, metavar=table.upper(), type=Path, help="CSV, TSV, xlsx, xls or ods"
        )
    text = "(default: hybrid, or pdfa if a flag that is marked pdfa is given)"
    parser.add_argument("--method", choices=METHODS, help=text)
    _seed(parser)
    _reading(parser, "pdfa: how to read the paper's loop, printed (the default) or first", None)
    _parameter(parser, "iterations", "N", "pdfa: iterations")
    _parameter(parser, "grid", "G", "pdfa: cubes along each objective")
    for size in ("weight", "volume"):
        text = f"pdfa: how much {size} counts in a crate's rating (default: from the capacities)"
        _flag(parser, f"--theta-{size}", "X", float, text)
    _parameter(parser, "max_plans", "N", "hybrid: the most plans to return")
    _parameter(parser, "time_limit", "SECONDS", "exact: time for all three objectives")
    _parameter(parser, "spare_weight", "X", "a truck with at most this spare weight is full")
    _parameter(parser, "spare_volume", "X", "a truck with at most this spare volume is full")
    text = "how far outside its range a crate may ride: degrees in your unit, or off"
    _flag(parser, "--temperature-tolerance", "X", _tolerance, text, default=USUAL_TOLERANCE)
    choices = "everything, balanced, profit, shelf_life, similarity, weights (2,1,1) or a number"
    usual = "every crate if all fit, or else balanced"
    _flag(parser, "--choose", "PLAN", str, f"the plan to list: {choices} (default: {usual})")
    parser.add_argument("--gaps", action="store_true", help="compare the front with its bounds")
    text = (
        "say what a header means: a column (Kisten=quantity), a unit (Weight=lb), both "
        '("Poids=weight (kg)") or ignore; may be repeated'
    )
    _flag(parser, "--column", "HEADER=COLUMN", str, text, action="append")
    _flag(parser, "--decimal", "MARK", str, "decimal mark, if unclear: . or ,", choices=(".", ","))
    _flag(parser, "--encoding", "NAME", str, "text encoding, if the one detected is wrong")
    text = "what to do with a workbook's hidden or filtered rows: skip or include"
    _flag(parser, "--hidden-rows", "WHAT", str, text, choices=("skip", "include"))


def build_parser() -> ArgumentParser:
    """The parser for every command."""
    parser = ArgumentParser(
        prog="fuzzyload",
        description="Load refrigerated trucks, and rerun Lu and Wang (2017).",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"fuzzyload {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, text: str, out: bool = True) -> ArgumentParser:
        # No abbreviations: a flag added later would break a script that relied on one.
        sub = commands.add_parser(name, help=text, description=text, allow_abbrev=False)
        if out:
            _flag(sub, "--out", "DIR", Path, "the folder to write to", required=True)
        return sub

    reproduce = command("reproduce", "rerun the paper: Table 1 and Figures 1 and 2")
    _reading(reproduce, "printed or first: how to read the paper's loop and data", "printed")
    _batch_flags(reproduce)
    _seed(reproduce)
    text = "change a parameter in every row, such as gamma=0.01; may be repeated"
    _flag(reproduce, "--set", "NAME=VALUE", str, text, action="append")

    generate = command("generate", "write a random problem like the paper's")
    _flag(generate, "--products", "N", int, "how many products", required=True)
    _flag(generate, "--trucks", "M", int, "how many trucks", required=True)
    _seed(generate)
    _reading(
        generate, "printed draws whole numbers, as the course does; first, real ones", "printed"
    )

    _solve_flags(command("solve", "plan a cargo and write its loading list"))

    study = command("study", "rerun Table 1 on many draws; run it again to resume")
    _reading(study, "printed or first (default: the folder's own, or printed if it is new)", None)
    _batch_flags(study)
    _flag(study, "--seeds", "N", int, "run seeds 0 to N - 1", default=20)
    _flag(study, "--variants", "LIST", str, "names with commas, or all", default="baseline")

    course = command("course", "copy the notebooks and example data to a folder", out=False)
    course.add_argument("folder", metavar="DIR", type=Path, help="files already there are kept")
    text = "leave out the solutions, the predictions' answers and the teaching guide"
    course.add_argument("--without-solutions", action="store_true", help=text)
    return parser
