"""Who is in the class."""

import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from fuzzyload.coursework import exports
from fuzzyload.coursework.download import HandIn
from fuzzyload.coursework.identity import PARTICIPANT, exact_key, loose_key
from fuzzyload.coursework.opening import SAVE_AGAIN, Table, tables_in
from fuzzyload.errors import InputError, warn
from fuzzyload.files.reading.file import how_it_was_decoded

# Headers, as `loose_key` spells them. A plain "ID" counts only if there is none of these.
ID_HEADERS = {"studentid", "studentnumber", "studentno", "idnumber", "sisuserid"}
WHOLE_NAME = {"fullname", "studentname", "student"}
NAME_PARTS = {"name", "firstname", "givenname", "forename", "lastname", "familyname", "surname"}
SPOILED_NUMBER = re.compile(r"[\d.,]+E\+\d+|\d+[.,]0+|\d{1,3}(,\d{3})+|#.*", re.I)
NO_FOLDER_NAME = re.compile(r'[\\/:*?"<>|\[\]\x00-\x1f]|^\.|\.$')
TITLE_ROWS = 5  # how many may stand above a header that is known only by the values below it


class Student(NamedTuple):
    id: str
    name: str = ""
    account: str = ""  # such as "Canvas 12345", if the list is that platform's own export

    def __str__(self) -> str:
        return f"{self.id} ({self.name})" if self.name else self.id


class ClassList(NamedTuple):
    students: list[Student]
    table: Table  # from its header down
    owners: dict[int, Student]  # by position in the table's rows
    who_columns: list[int]  # those of the ID and the name
    platform: str  # whose export it is, if any
    anonymous_name: str  # what its platform calls a student whose name is hidden
    summary: str


class _Layout(NamedTuple):
    """Which columns say who a row's student is."""

    id_at: int
    names_at: list[int]
    platform: str
    number_at: int  # of the platform's own numbers

    @property
    def is_by_participant(self) -> bool:
        """Whether Moodle's participant numbers stand in for the IDs."""
        return self.platform == "Moodle" and self.id_at == self.number_at


def read_class_list(
    path: Path, id_column: str = "", name_columns: Sequence[str] = (), files: Sequence[HandIn] = ()
) -> ClassList:
    """The students below the list's header. The download's `files` settle what is in doubt."""
    table, id_at = _find_header(tables_in(path), id_column, files, path)
    platform, number_at = _platform(table, files)
    if platform == "Moodle" and not (id_column or any(table.column(id_at))):
        id_at = number_at  # a site may show the column, and fill it for nobody
    names_at = _name_columns(table, name_columns, path)
    if platform == "Moodle" and not names_at:
        names_at = [at for at in exports.moodle_names(table, number_at) if at != id_at]
    layout = _Layout(id_at, names_at, platform, number_at)

    owners = _owners(table, layout, path)
    if not owners:
        id_header = table.header[id_at]
        raise InputError(f"{path} has no IDs under {id_header!r}. Is --id-column another?")
    ids_are_numbers_of = platform if id_at == number_at else ""
    _check_column(table, id_at, ids_are_numbers_of, files, path)

    students = list(dict.fromkeys(owners.values()))
    anonymous_name = ""
    if platform:
        first_row = table.rows[min(owners)]
        anonymous_name = re.sub(r"\d", "", first_row[number_at])  # of "Participant 17", say
    summary = _summary(students, table, layout)
    return ClassList(students, table, owners, [id_at, *names_at], platform, anonymous_name, summary)


def _owners(table: Table, layout: _Layout, path: Path) -> dict[int, Student]:
    """The student of each row that has an ID. One student may have several rows."""
    id_header = table.header[layout.id_at]
    by_id: dict[str, Student] = {}
    owners = {}
    for position, cells in enumerate(table.rows[1:], start=1):
        row = [_plain(cell) for cell in cells]
        if loose_key(row[layout.id_at]) == loose_key(id_header):
            continue  # lists pasted together repeat their header
        student = _student_in(row, layout)
        where = f"{path}, row {table.numbers[position]}"
        if student.id:
            _check_id(student.id, where)
            first = by_id.setdefault(exact_key(student.id), student)
            if first.name != student.name:
                raise InputError(f"{where}: {student} has the ID of {first}")
            owners[position] = first
        elif student.name and student.name != exports.CANVAS_MAXIMA:
            warn(f"{where}: {student.name!r} has no ID, and is left out")
    return owners


def _student_in(row: list[str], layout: _Layout) -> Student:
    name = " ".join(word for at in layout.names_at for word in row[at].split())
    number = re.sub(r"\D", "", row[layout.number_at]) if layout.platform else ""
    if not number:
        return Student(row[layout.id_at], name)
    student_id = PARTICIPANT + number if layout.is_by_participant else row[layout.id_at]
    return Student(student_id, name, f"{layout.platform} {number}")


def _summary(students: list[Student], table: Table, layout: _Layout) -> str:
    ids = "participant numbers" if layout.is_by_participant else "IDs"
    id_header = table.header[layout.id_at]
    names = " and ".join(repr(table.header[at]) for at in layout.names_at) or "no column"
    summary = f"{len(students)} on it, with {ids} from {id_header!r}, names from {names}"
    if table.encoding:
        decoded = how_it_was_decoded(table.encoding, map(str, students))
        summary += f"; {decoded}. Is that garbled? {SAVE_AGAIN}"
    return summary


def _platform(table: Table, files: Sequence[HandIn]) -> tuple[str, int]:
    """Whose export it is, if any, and which column has the numbers that its downloads use."""
    if (at := exports.canvas_column(table)) is not None:
        return "Canvas", at
    at = exports.moodle_column(table, files)
    if at is None or loose_key(table.header[at]) in ID_HEADERS:
        return "", -1
    return "Moodle", at


def _plain(cell: str) -> str:
    """Exports protect leading zeros from Excel in these two ways.

    >>> _plain('="007"'), _plain("'007")
    ('007', '007')
    """
    return re.sub(r"""^="(.*)"$|^'(\d+)$""", r"\1\2", unicodedata.normalize("NFC", cell))


def _find_header(
    tables: list[Table], id_column: str, files: Sequence[HandIn], path: Path
) -> tuple[Table, int]:
    """The first row that has a header for the IDs, or else one above participant numbers."""
    best_headers_first = [{loose_key(id_column)}] if id_column else [ID_HEADERS, {"id"}]
    for keys in best_headers_first:
        found = []
        for table in tables:
            for top, row in enumerate(table.rows):
                if columns := [at for at, cell in enumerate(row) if loose_key(cell) in keys]:
                    found.append((table.from_row(top), columns))
                    break
        if len(found) > 1:
            raise InputError(
                f"{path} holds several lists. Save the class's own in a file by itself."
            )
        if found:
            table, columns = found[0]
            if len(columns) > 1:
                both = " or ".join(repr(table.header[at]) for at in columns)
                raise InputError(f"{path}: do students type {both}? Say which, with --id-column.")
            return table, columns[0]
    tops = [table.from_row(top) for table in tables for top in range(len(table.rows))[:TITLE_ROWS]]
    for table in tops:
        if not id_column and (at := exports.moodle_column(table, files)) is not None:
            return table, at
    headers = [[cell for cell in table.header if cell] for table in tops]
    widest = max(headers, key=len, default=[])
    raise InputError(
        f"{path} has no header for the students' IDs, among {widest}. "
        "Call their column 'Student ID', or give its header with --id-column."
    )


def _name_columns(table: Table, given: Sequence[str], path: Path) -> list[int]:
    keys = [loose_key(cell) for cell in table.header]
    for header in given:
        if loose_key(header) not in keys:
            raise InputError(f"{path} has no column {header!r}, which --name-column asks for")
    if given:
        return [keys.index(loose_key(header)) for header in given]
    parts = [at for at, key in enumerate(keys) if key in NAME_PARTS]
    whole = [at for at, key in enumerate(keys) if key in WHOLE_NAME]
    return whole[:1] or parts


def _check_id(student_id: str, where: str) -> None:
    if SPOILED_NUMBER.fullmatch(student_id):
        raise InputError(
            f"{where}: a spreadsheet has turned an ID into {student_id!r}. "
            "Format the column as text, and enter the IDs again."
        )
    if NO_FOLDER_NAME.search(student_id):
        raise InputError(f"{where}: the ID {student_id!r} cannot be the name of a folder")


def _check_column(
    table: Table, id_at: int, numbers_of: str, files: Sequence[HandIn], path: Path
) -> None:
    """Under IDs that the class did not type, every notebook would be marked as someone else's."""
    typed = {loose_key(file.typed_id): file.typed_id for file in files if file.typed_id}
    columns = [{*map(loose_key, table.column(at))} for at in range(len(table.header))]
    fitting = [len(column & typed.keys()) for column in columns]
    if not typed or fitting[id_at]:
        return
    misfit = (
        f"{path}: no notebook's STUDENT_ID, such as {min(typed.values())!r}, "
        f"is under {table.header[id_at]!r}."
    )
    if max(fitting) > len(typed) / 2:
        better = table.header[fitting.index(max(fitting))]
        raise InputError(f'{misfit} Give --id-column "{better}".')
    # One ID alone may be a slip, and Moodle's numbers can stand in for IDs.
    if numbers_of == "Canvas" or (len(typed) > 1 and not numbers_of):
        raise InputError(f"{misfit} Give a list with a column of the IDs that students type.")
