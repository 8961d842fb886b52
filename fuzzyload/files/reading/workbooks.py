"""Stage 2 for a workbook: which library opens it. Each is loaded only when it is needed."""

import io
import warnings
from zipfile import ZipFile

from fuzzyload.errors import InputError
from fuzzyload.files.reading.cells import Sheet, sheet_of
from fuzzyload.files.reading.file import SAVE_AGAIN, XLS_START
from fuzzyload.files.reading.limits import require_small_archive
from fuzzyload.support.wording import printable

OTHER_ZIPS = {  # by a part that gives them away
    "xl/workbook.bin": "a binary Excel workbook (xlsb)",
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a PowerPoint presentation",
    "index/document.iwa": "an Apple Numbers or Pages file",
}


def workbook_sheets(label: str, data: bytes) -> list[Sheet]:
    """The sheets that hold anything, or else one empty sheet."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # they tell of what would be lost in saving it
            sheets = _sheets_in(data)
    except InputError as error:
        raise InputError(f"{label} {error}") from None
    except Exception as why:  # a damaged file fails in many ways, in each library
        cause = printable(str(why))[:200]
        raise InputError(
            f"{label} is damaged, has a password, or is no workbook ({cause}): {SAVE_AGAIN}"
        ) from why
    filled = [
        sheet._replace(label=f"{label}, sheet {sheet.name!r}", book=hash(data))
        for sheet in sheets
        if sheet.top
    ]
    return filled or [sheet_of([], label=label)]


def _sheets_in(data: bytes) -> list[Sheet]:
    if data.startswith(XLS_START):
        from fuzzyload.files.reading.xls import xls_sheets

        return xls_sheets(data)

    archive = ZipFile(io.BytesIO(data))
    parts = {name.casefold() for name in archive.namelist()}
    for part, kind in OTHER_ZIPS.items():
        if part in parts:
            raise InputError(f"is {kind}: {SAVE_AGAIN}")
    if parts.isdisjoint({"content.xml", "[content_types].xml"}):
        raise InputError(f"is a zip archive: {SAVE_AGAIN}")
    require_small_archive(archive)
    if "content.xml" in parts:
        from fuzzyload.files.reading.ods import ods_sheets

        return ods_sheets(data)

    from fuzzyload.files.reading.xlsx import xlsx_sheets

    return xlsx_sheets(data)
