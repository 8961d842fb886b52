"""How large a workbook may be. The libraries hold all of it in memory, so we look first."""

import re
from zipfile import ZipFile

from fuzzyload.errors import InputError

MAX_CELLS = 400_000
MAX_UNPACKED_BYTES = 100_000_000
SMALLER = "copy the table into a new workbook, or save it as CSV"
# Any XML element costs about what a cell does, apart from those that hold its value.
ELEMENT = re.compile(rb"<(?![/?]|(?:\w+:)?(?:[vtp]|is|si)[ />])")
ELEMENTS_IN_A_CELL = 4  # as a rule, no more: itself, a formula, a value or a text
NEVER_OPENED = ("xl/calcChain.xml",)


def require_few_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise InputError(
            f"is over the limit of {MAX_CELLS:,} cells in a workbook, to which other sheets, "
            f"formulas and formatted empty cells add: {SMALLER}"
        )


def require_small_archive(archive: ZipFile) -> None:
    """An xlsx or ods file is a zip archive of XML files."""
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        megabytes = MAX_UNPACKED_BYTES // 10**6
        raise InputError(f"unpacks to over the limit of {megabytes} MB: {SMALLER}")
    cells = 0
    for name in archive.namelist():
        if name.casefold().endswith(".xml") and name not in NEVER_OPENED:
            xml = archive.read(name)
            require_few_cells((xml.count(b"<") - xml.count(b"</")) // ELEMENTS_IN_A_CELL)
            cells += len(ELEMENT.findall(xml))
            require_few_cells(cells)
