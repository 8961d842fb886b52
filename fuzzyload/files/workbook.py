"""The loading list as an xlsx file."""

from pathlib import Path
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from fuzzyload.deciding import Loading
from fuzzyload.files.units import dimension_of
from fuzzyload.result import Result

WIDEST_COLUMN = 45


def heading(column: str, units: dict[str, str]) -> str:
    """
    >>> heading("max_weight", {"weight": "kg"}), heading("weight_percent", {"weight": "kg"})
    ('Max weight (kg)', 'Weight (% full)')
    """
    unit = units.get("temperature" if column == "degrees_outside" else dimension_of(column))
    words = column.replace("_percent", " (% full)").replace("_", " ").capitalize()
    return f"{words} ({unit})" if unit else words


def write_workbook(path: Path, result: Result, chosen: Loading) -> None:
    """A summary, then a sheet for each table of the chosen plan."""
    units, scores = result.problem.units, result.front.loc[chosen.plan]
    facts = {
        "Method": result.method + (" (interrupted)" if result.interrupted else ""),
        "Plan number in front.csv": chosen.plan,
        "Crates loaded": int(chosen.trucks["crates"].sum()),
        "Crates left behind": int(chosen.left_behind["quantity"].sum()),
        "Crates outside their temperature range": int(chosen.outside_range["quantity"].sum()),
        heading("profit_low", units): chosen.profit.low,
        f"{heading('profit', units)}, likely": chosen.profit.likely,
        heading("profit_high", units): chosen.profit.high,
        f"{heading('shelf_life', units)}, summed": scores["shelf_life"],
        "Similarity, summed": scores["similarity"],
    }
    sheets = {
        "Summary": pd.DataFrame({"item": list(facts), "value": list(facts.values())}),
        "Loading list": chosen.crates,
        "Trucks": chosen.trucks,
        "Left behind": chosen.left_behind,
        "Outside range": chosen.outside_range,
    }
    book = Workbook(write_only=True)
    for title, table in sheets.items():
        _add_sheet(book, title, table.rename(columns=lambda column: heading(column, units)))
    book.save(path)


def _add_sheet(book: Workbook, title: str, table: pd.DataFrame) -> None:
    sheet = book.create_sheet(title)
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    for number, column in enumerate(table.columns, start=1):
        longest = max(len(text) for text in [column, *table[column]] if isinstance(text, str))
        sheet.column_dimensions[get_column_letter(number)].width = min(longest + 5, WIDEST_COLUMN)

    def cell(value: Any, bold: bool = False) -> Any:
        if not isinstance(value, str):
            return float(f"{value:.10g}")
        text = WriteOnlyCell(sheet, value)
        text.data_type = "s"  # or a name that starts with "=" would become a formula
        text.number_format = "@"
        if bold:
            text.font = Font(bold=True)
        return text

    sheet.append([cell(column, bold=True) for column in table.columns])
    for row in table.itertuples(index=False):
        sheet.append([cell(value) for value in row])
