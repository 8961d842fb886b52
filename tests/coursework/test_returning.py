"""From the marks to what a platform takes back. test_grading.py has a real gradebook."""

import csv
import io
from zipfile import ZipFile

import openpyxl
import pytest

from fuzzyload import CargoWarning, InputError
from fuzzyload.coursework import gradebook, returning
from fuzzyload.coursework.collecting import collect
from fuzzyload.coursework.gradebook import Mark
from tests.coursework.downloads import (
    ANONYMOUS,
    CANVAS,
    GERMAN,
    MOODLE,
    canvas_attaches,
    contents,
    in_moodle,
    moodle_attaches,
    notebook,
    rows_of,
    write,
    zipped,
)

FROM_MOODLE = {in_moodle("Ann Lee", 31): "007", in_moodle("Zoë Ng", 32): "s2"}
FROM_CANVAS = {"leeann_31_901_model.ipynb": "007", "ngzoë_LATE_32_902_my_7_link.ipynb": "s2"}


class Marked:
    """Of two who handed in, the first has 17.5 of 20. The second has 9, less 2 for lateness."""

    def __init__(self, folder):
        self.folder, self.marks = folder, {}

    def collect(self, class_list, typed, **options):
        download = zipped({name: notebook(typed[name]) for name in typed})
        inputs = {"all.zip": download, "class.csv": class_list}
        write(self.folder, inputs | {"release/model/model.ipynb": notebook("")})
        self.arguments = self.folder, "model", *(self.folder / name for name in inputs)
        collect(*self.arguments, **options)
        filed = sorted(path.name for path in self.folder.glob("submitted/*"))
        for name, mark in zip(filed, [Mark(17.5, 0, 20, []), Mark(9, 2, 20, [])], strict=True):
            self.marks[name] = mark
            write(self.folder, {f"feedback/{name}/model/model.html": f"(Score: {mark.score} / 20)"})
        return self

    def give_back(self, **options):
        before = contents(self.folder)
        self.report = returning.give_back(*self.arguments, **options)
        assert before.items() <= contents(self.folder).items()
        with ZipFile(self.folder / "returned/model/feedback.zip") as archive:
            self.pages = {name: archive.read(name) for name in archive.namelist()}
        return rows_of((self.folder / "returned/model/marks.csv").read_text("utf-8-sig"))


@pytest.fixture
def marked(tmp_path, monkeypatch):
    course = Marked(tmp_path)
    monkeypatch.setattr(gradebook, "read_marks", lambda *_: course.marks)
    return course


def with_column(text, header, cells):
    rows = rows_of(text)
    for row, cell in zip(rows[-len(cells) :], cells, strict=True):
        row[rows[0].index(header)] = cell
    return rows


@pytest.mark.parametrize(
    ("sheet", "typed", "options", "header", "cells"),
    [
        (MOODLE, FROM_MOODLE, {}, "Grade", ["17.5", "7", ""]),
        (GERMAN, FROM_MOODLE, {"id_column": "Matrikelnummer"}, "Bewertung", ["87.5", "35", ""]),
        (
            ANONYMOUS,
            {in_moodle("Participant", k): f"x{k}" for k in (31, 32)},
            {},
            "Grade",
            ["17.5", "7", ""],
        ),
    ],
)
def test_moodle_gets_its_worksheet_with_nothing_changed_but_the_marks(
    marked, sheet, typed, options, header, cells
):
    rows = marked.collect(sheet, typed, **options).give_back(**options)
    assert rows == with_column(sheet, header, cells)
    pages = {moodle_attaches(name): page for name, page in marked.pages.items()}
    assert pages == {"31": b"(Score: 17.5 / 20)", "32": b"(Score: 9 / 20)"}
    assert len(marked.report[returning.ABSENT]) == 1


def test_anonymous_work_goes_back_after_the_names_are_revealed(marked):
    marked.collect(
        ANONYMOUS, {in_moodle("Participant", 31): "007", in_moodle("Participant", 32): "s2"}
    )
    write(marked.folder, {"class.csv": MOODLE})
    assert marked.give_back() == with_column(MOODLE, "Grade", ["17.5", "7", ""])


def test_canvas_gets_its_export_and_pages_with_its_upload_numbers(marked):
    rows = marked.collect(CANVAS, FROM_CANVAS).give_back()
    assert rows == with_column(CANVAS, "Task 1: Model (6)", ["17.5", "7", "EX"])
    pages = {canvas_attaches(name): page for name, page in marked.pages.items()}
    assert pages == {("31", "901"): b"(Score: 17.5 / 20)", ("32", "902"): b"(Score: 9 / 20)"}
    assert marked.report[returning.REPLACED] == ["s2 (Ng, Zoë): 3.00 becomes 7"]


def test_a_canvas_column_with_another_title_must_be_named(marked):
    marked.collect(CANVAS.replace("Model", "Remodelling"), FROM_CANVAS)
    with pytest.raises(InputError, match=r"Quiz \(5\).*--mark-column"):
        marked.give_back()
    assert [row[5] for row in marked.give_back(mark_column="quiz")[3:]] == ["8.75", "3.5", ""]


def test_a_worksheet_that_excel_has_saved_goes_back_as_plain_csv(marked):
    workbook, saved = openpyxl.Workbook(), io.BytesIO()
    for row in [["Spring class"], *rows_of(MOODLE)]:
        workbook.active.append(row)
    workbook.save(saved)
    rows = marked.collect(saved.getvalue(), FROM_MOODLE).give_back()
    assert rows == with_column(MOODLE, "Grade", ["17.5", "7", ""])


def test_a_list_of_ones_own_gains_a_column(marked):
    typed = {in_moodle("Ann Lee", 31): "007", "model.ipynb": "s2"}
    rows = marked.collect("ID;Name\n007;Ann Lee\ns2;Zoë Ng\ns3;Wati", typed).give_back()
    assert [row[2] for row in rows] == ["model", "17.5", "7", ""]
    assert [*map(moodle_attaches, marked.pages)] == ["31"]
    assert marked.report[returning.NOT_PACKED] == [
        str(marked.folder / "feedback/s2/model/model.html")
    ]


@pytest.mark.parametrize("text", ["=1+1", "+cmd|x", "-2+3", "@SUM(A1)", '="a"&B1&"c"'])
def test_a_students_text_stays_text(marked, text):
    rows, sheet = with_column(MOODLE, "Status", [text]), io.StringIO()
    csv.writer(sheet).writerows(rows)
    with pytest.warns(CargoWarning, match="row 4"):
        assert marked.collect(sheet.getvalue(), FROM_MOODLE).give_back()[3][3] == f"'{text}"


@pytest.mark.parametrize(
    ("marks", "files", "cause"),
    [
        ({"s2": Mark(9, 0, 20, ["explanation"])}, {}, r"wait for a reader: s2 \(explanation\)"),
        ({"s2": Mark(15, 0, 20, [])}, {}, "shows another mark: s2"),
        ({}, {"submitted/s3/model/model.ipynb": "late"}, "not marked: s3"),
        ({"s3": Mark(1, 0, 20, [])}, {"submitted/s3/model/a": ""}, "feedback is missing"),
        ({}, {"class.csv": MOODLE.replace("pant 3", "pant 7")}, "own worksheet"),
        ({}, {"class.csv": MOODLE.replace("20.00", "Pass")}, "grade type to Point"),
        ({}, {"class.csv": ANONYMOUS}, "Collect first"),
    ],
)
def test_it_stops_and_writes_nothing(marked, marks, files, cause):
    marked.collect(MOODLE, FROM_MOODLE).marks.update(marks)
    write(marked.folder, files)
    with pytest.raises(InputError, match=cause):
        marked.give_back()
    assert not (marked.folder / "returned").exists()


def test_its_own_output_is_no_class_list(marked):
    marked.collect(MOODLE, FROM_MOODLE).give_back()
    with pytest.raises(InputError, match="could be replaced"):
        returning.give_back(*marked.arguments[:3], marked.folder / "returned/model/marks.csv")
