"""The loading list as an xlsx file: a summary, a page for each truck, and what stays behind."""

import dataclasses
import errno
import io
import os
import re
import tempfile
from pathlib import Path
from typing import Any

import pandas as pd
from openpyxl import Workbook

from fuzzyload._version import __version__
from fuzzyload.analysis.summary import (
    describe_input,
    describe_left_for_temperature,
    describe_miss,
    describe_range,
    describe_tolerance,
    describe_worst_miss,
)
from fuzzyload.deciding import Loading
from fuzzyload.files.materials import course_data
from fuzzyload.files.printable_sheet import Column, Page, format_for, plain_cell
from fuzzyload.parameters import Parameters
from fuzzyload.problem import Problem
from fuzzyload.result import Result, describe_method
from fuzzyload.support.schemas import measure_of
from fuzzyload.support.staging import naming_if_full
from fuzzyload.support.wording import amount, counted, degrees, percent, printable

TICK_BOX = "☐"
SIZES = ("weight", "volume")
LONGEST_SHEET_NAME = 31
LONGEST_CELL = 32_767
# Settings that are recorded even at their defaults.
MAIN_SETTINGS = {
    "pdfa": ("iterations", "grid"),
    "hybrid": ("max_plans",),
    "exact": ("time_limit",),
}


def heading(column: str, units: dict[str, str]) -> str:
    """
    >>> heading("max_weight", {"weight": "kg"}), heading("weight_percent", {"weight": "kg"})
    ('Max weight (kg)', 'Weight (% full)')
    """
    unit = units.get("temperature" if column == "degrees_outside" else measure_of(column))
    words = column.replace("_percent", " (% full)").replace("_", " ").capitalize()
    return f"{words} ({unit})" if unit else words


def write_workbook(path: Path, result: Result, chosen: Loading) -> None:
    packed = io.BytesIO()
    temporary = tempfile.gettempdir()  # where openpyxl keeps each sheet meanwhile
    try:
        with naming_if_full(temporary):
            _workbook(result, chosen).save(packed)
    except Exception as error:
        # openpyxl writes through lxml if that is installed, and lxml raises no OSError.
        if str(error) == "IO_ENOSPC":
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC), temporary) from error
        raise
    path.write_bytes(packed.getvalue())


def _workbook(result: Result, chosen: Loading) -> Workbook:
    """The pages to print, then the same plan as hidden plain tables, for programs."""
    book = Workbook(write_only=True)
    footer = f"Plan {chosen.plan}"
    _summary_page(book, result, chosen, footer)
    for number, truck in enumerate(chosen.trucks.itertuples(), start=1):
        _truck_page(book, number, truck, chosen, footer)
    _left_behind_page(book, chosen, footer)
    _inputs_page(book, result, footer)
    _plain_table(book, "Loading list", chosen.crates, chosen.units)
    _plain_table(book, "Trucks", chosen.trucks, chosen.units)
    _plain_table(book, "Outside range", chosen.outside_range, chosen.units)
    return book


def _numbers(table: pd.DataFrame, column: str, units: dict[str, str]) -> Column:
    values = table[column].tolist()
    shown = format_for(values)
    longest = len(f"{sum(values):,.0f}") + len(shown.partition(".")[2])
    return Column(heading(column, units), max(11, longest + 3), shown)


def _summary_page(book: Workbook, result: Result, chosen: Loading, footer: str) -> None:
    units = chosen.units
    trucks = chosen.trucks
    scores = result.scores.loc[chosen.plan]
    shown = ["crates", "weight", "weight_percent", "volume", "volume_percent"]
    columns = [Column("Truck", 40), Column("Crates", 16, "#,##0")]
    for size in SIZES:
        columns += [_numbers(trucks, size, units), Column(f"% full by {size}", 11, "0")]
    page = Page(book, "Summary", columns, footer)
    page.text(f"Loading list: plan {chosen.plan}", "title")
    for line in _input_files(result.problem):
        page.text(line)
    if result.interrupted:
        page.text("The search was interrupted, so better plans may exist.")
    rule = result.problem.rules.get("defuzzify")
    defuzzified = f"by {rule.name}" if rule else "graded mean"
    facts = {
        "Crates loaded": trucks["crates"].sum(),
        "Crates left behind": chosen.left_behind["quantity"].sum(),
        "Crates outside their temperature range": chosen.outside_range["quantity"].sum(),
        f"{heading('profit', units)}, {defuzzified}": scores["profit"],
    }
    if chosen.profit.low < chosen.profit.high:
        for corner, profit in dataclasses.asdict(chosen.profit).items():
            facts[f"{heading('profit', units)}, {corner}"] = profit
    facts[f"{heading('shelf_life', units)}, total"] = scores["shelf_life"]
    facts["Temperature match, total"] = scores["similarity"]
    for fact, value in facts.items():
        rounded = "#,##0" if abs(value) >= 1000 else format_for([value], digits=4)  # as in the text
        page.row([fact, value], formats=["@", rounded])
    page.text()
    page.text(f"Worst temperature miss: {describe_worst_miss(chosen) or 'none'}")
    page.text(describe_tolerance(result.problem))
    if left := describe_left_for_temperature(chosen):
        page.text(left)
    page.text()
    page.header(repeat_all=False)
    for row in trucks[["truck", *shown]].itertuples(index=False):
        page.row(row)
    page.close()


def _input_files(problem: Problem) -> list[str]:
    """So that nobody takes a list that was made with the example's trucks for their own."""
    example = course_data("cargo")
    examples_files = [path.name for path in problem.sources if path.parent == example]
    lines = []
    for table, origin in problem.origins.items():
        whose = "the example’s " if origin.label in examples_files else ""
        lines.append(f"{table.capitalize()}: {whose}{origin.label}")
    return lines


def _truck_page(book: Workbook, number: int, truck: Any, chosen: Loading, footer: str) -> None:
    units = chosen.units
    lines = chosen.crates[chosen.crates["truck"] == truck.truck]
    unit = units.get("temperature")
    columns = [
        Column("Done", 8),
        Column("Product", 28),
        _numbers(lines, "quantity", units)._replace(title="Crates"),
        *(_numbers(lines, size, units) for size in SIZES),
        Column("Keep at", 18),
        Column("Warning", 20),
    ]
    page = Page(book, _sheet_name(number, truck.truck), columns, footer)
    page.text(f"{truck.truck} (truck {number} of {len(chosen.trucks)})", "title")
    page.text(f"Set to {degrees(truck.temperature, unit)}. Load {counted(truck.crates, 'crate')}.")
    for size in SIZES:
        load = amount(getattr(truck, size), units.get(size))
        limit = amount(getattr(truck, f"max_{size}"), units.get(size))
        full = percent(getattr(truck, f"{size}_percent"))
        page.text(f"{size.capitalize()}: {load} of {limit}, {full} full")
    page.text()
    page.header()
    for line in lines.itertuples():
        care = describe_range(line, unit), describe_miss(line, truck.temperature, unit)
        page.row([TICK_BOX, line.product, line.quantity, line.weight, line.volume, *care])
    page.row(["", "Total", truck.crates, truck.weight, truck.volume, "", ""], "total")
    for blank in ("Date", "Driver", "Signature"):
        page.text()
        page.text(f"{blank}:", "line")  # ruled, to be written on
    page.close()


def _sheet_name(number: int, truck: str) -> str:
    """The number keeps it unique, and some characters are not allowed.

    >>> _sheet_name(2, "Van: north/east")
    '2 Van north east'
    """
    words = re.sub(r"[\\/?*:\[\]'_]|[^\x00-\uffff]", " ", printable(truck)).split()
    return " ".join([str(number), *words])[:LONGEST_SHEET_NAME].strip()


def _left_behind_page(book: Workbook, chosen: Loading, footer: str) -> None:
    left = chosen.left_behind
    counts = ["quantity", *SIZES]
    numbers = [_numbers(left, column, chosen.units) for column in counts]
    numbers[0] = numbers[0]._replace(title="Crates left")
    columns = [
        Column("Not loaded", 26),
        *numbers,
        Column("Why", 30),
        Column("Others that do ride", 26),
    ]
    page = Page(book, "Left behind", columns, footer)
    riding: dict[str, list[str]] = {}
    for line in chosen.crates.itertuples():
        riding.setdefault(str(line.product), []).append(f"{line.quantity:,} on {line.truck!s}")
    page.text("LEFT BEHIND: DO NOT LOAD", "alarm")
    if left.empty:
        page.text("Nothing stays behind: every crate is on a truck.")
    else:
        page.text(f"No truck takes the {counted(left['quantity'].sum(), 'crate')} listed here.")
        page.text()
        page.header()
        for product, *rest in left[["product", *counts, "reason"]].itertuples(index=False):
            others = ", ".join(riding.get(product, ["none"]))
            page.row([product, *rest, others[:LONGEST_CELL]])
        page.row(["Total left behind", *left[counts].sum(), "", ""], "total")
    page.close()


def _inputs_page(book: Workbook, result: Result, footer: str) -> None:
    page = Page(book, "Inputs and settings", [Column("Setting", 30), Column("Value", 70)], footer)
    page.text("Inputs and settings", "title")
    for line in describe_input(result.problem).splitlines():
        page.text(line)
    page.text()
    page.header(repeat_all=False)
    usual = dataclasses.asdict(Parameters())
    main = (*MAIN_SETTINGS.get(result.method, ()), "spare_weight", "spare_volume")
    stopped = " (interrupted)" if result.interrupted else ""
    settings = {
        "version": f"fuzzyload {__version__}",
        "method": describe_method(result) + stopped,
        "seed": result.seed,
        "plans found": len(result.plans),
    }
    if "children" in result.details:  # the budget, at which the search stopped
        settings["children"] = result.details["children"]
    for name, value in dataclasses.asdict(result.parameters).items():
        if name in main or value != usual[name]:
            settings[name] = value
    for name, value in settings.items():
        page.row([heading(name, {}), f"{value:g}" if isinstance(value, float) else str(value)])
    page.close()


def _plain_table(book: Workbook, name: str, table: pd.DataFrame, units: dict[str, str]) -> None:
    sheet: Any = book.create_sheet(name)
    sheet.sheet_state = "hidden"  # and so not printed
    for row in [[heading(c, units) for c in table.columns], *table.itertuples(index=False)]:
        sheet.append([plain_cell(sheet, value) for value in row])
    sheet.close()
