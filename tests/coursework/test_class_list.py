"""Class lists as Excel and the platforms save them."""

import csv
import re

import openpyxl
import pytest

from fuzzyload import CargoWarning, InputError
from fuzzyload.coursework.class_list import Student, read_class_list
from fuzzyload.coursework.statuses import Status, statuses
from tests.coursework.downloads import ANONYMOUS, DEFAULT, GERMAN, MOODLE, rows_of

ROWS = [["Student ID", "Name"], ["0012345", "Zoë Brontë"], ["rené7", "René Lee"]]
STUDENTS = [Student(*row) for row in ROWS[1:]]


@pytest.fixture
def read(tmp_path):
    def saved_and_read(content, **options):
        path = tmp_path / "class.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_class_list(path, **options).students

    return saved_and_read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(("mark", "newline"), [(",", "\r\n"), (";", "\r"), ("\t", "\n")])
def test_zeros_and_accents_survive_every_kind_of_csv(read, encoding, mark, newline):
    text = newline.join(mark.join(row) for row in [["Spring class"], [], *ROWS, ["", ""]])
    assert read(text.encode(encoding)) == STUDENTS


@pytest.mark.parametrize(
    ("name", "encoding"), [("Zoë Lee", "cp1252"), ("Иван Петров", "cp1251"), ("王小明", "gb18030")]
)
def test_a_code_page_is_named_with_an_example(tmp_path, name, encoding):
    (tmp_path / "class.csv").write_text(f"ID,Name\n1,Al\n2,{name}", encoding)
    listed = read_class_list(tmp_path / "class.csv")
    assert listed.students[1] == Student("2", name)
    assert f"read as {encoding}, as in '2 ({name})'" in listed.summary


def test_a_workbook_gives_ids_as_it_shows_them(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["Notes"])
    sheet = workbook.create_sheet()
    for row in ROWS[0], [12345, "Zoë Brontë"], ROWS[2], [7, "A"], [123456789012.0, "B"]:
        sheet.append(row)
    sheet["A2"].number_format = "0000000"
    sheet["A4"].number_format = r"0\-00"
    sheet["A5"].number_format = "0.00"
    workbook.save(tmp_path / "class.xlsx")
    more = [Student("007", "A"), Student("123456789012", "B")]
    assert read_class_list(tmp_path / "class.xlsx").students == STUDENTS + more


def test_the_platforms_own_exports_give_their_numbers(read):
    canvas = 'Student,ID,SIS User ID,SIS Login ID\n    Points Possible,,,\n"Lee, Ann",12,007,al'
    assert read(canvas) == [Student("007", "Lee, Ann", "Canvas 12")]
    moodle = 'Identifier,"Full name","ID number"\n"Participant 4711","Ann Lee",007'
    assert read(moodle) == [Student("007", "Ann Lee", "Moodle 4711")]


def test_a_worksheet_is_known_by_its_values(read):
    assert read(GERMAN, id_column="Matrikelnummer")[0] == Student("007", "Ann Lee", "Moodle 31")
    assert read(MOODLE + "Printed on Monday")[0].account == "Moodle 31"
    for text in ANONYMOUS, "Spring class\n" + ANONYMOUS.replace("Identifier", "Identifiant"):
        assert read(text)[0] == Student("participant-31", "", "Moodle 31")


def test_a_worksheet_with_no_ids_or_an_empty_column_of_them_gives_its_numbers(read):
    for text in DEFAULT, re.sub(r",(007|s2|s3),", ",,", MOODLE):
        assert read(text)[0] == Student("participant-31", "Ann Lee", "Moodle 31")


@pytest.mark.parametrize(("order", "header"), [(-1, "Last modified"), (1, "Zuletzt geändert")])
def test_a_hand_ins_date_is_known_by_its_header_or_its_place(tmp_path, order, header):
    rows = [row[::order] for row in rows_of(DEFAULT.replace("Last modified", header))]
    with (tmp_path / "class.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    ann, *_ = statuses(read_class_list(tmp_path / "class.csv")).values()
    assert ann == Status("Submitted for grading -  -", "Monday, 4 May 2026, 9:15 AM")


@pytest.mark.parametrize("header", ["ID", "Student ID"])
def test_ids_that_look_like_participants_stay_ids(read, header):
    assert read(f"{header},Name\nstud31,Al") == [Student("stud31", "Al")]


def test_other_headers_can_be_named(read):
    text = 'sep=;\nNachname;Vorname;Matrikel\nLee;Ann;="007"'
    found = read(text, id_column="matrikel", name_columns=["Vorname", "Nachname"])
    assert found == [Student("007", "Ann Lee")]


def test_a_student_without_an_id_is_named(read):
    with pytest.warns(CargoWarning, match="row 3: 'Bo' has no ID"):
        assert read("ID,Name\n1,Al\n,Bo\n1,Al") == [Student("1", "Al")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no header"),
        ("s1,Ann\ns2,Bo", "no header"),
        ("ID,Name\n", "has no IDs"),
        ("Student ID,ID number\n1,2", "'Student ID' or 'ID number'"),
        ("ID,Name\n1.23457E+11,Ann", "row 2: a spreadsheet has turned"),
        ("ID,Name\ns1,Ann\nS1,Bo", r"S1 \(Bo\) has the ID of s1 \(Ann\)"),
        ("ID,Name\n2026/17,Ann", "cannot be the name of a folder"),
        ('ID,Name\n1,"Ann\n2,Bo', "row 2: check the quotation marks"),
        (b"\xd0\xcf\x11\xe0\0\0", "has a password"),
        (b"PK\x03\x04 cut short", "is damaged"),
        (bytes(range(256)), "nor plain text. Save it as .xlsx"),
    ],
)
def test_a_list_that_cannot_be_trusted_is_refused(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)
