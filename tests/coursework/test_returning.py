"""From the marks to what a platform takes back. test_grading.py has a real gradebook."""

import csv
import io
import os
from zipfile import ZipFile

import openpyxl
import pytest

from fuzzyload import CargoWarning, InputError
from fuzzyload.coursework import gradebook, receipts, returning
from fuzzyload.coursework.collecting import AGAIN, LATE, MISSING, collect
from fuzzyload.coursework.gradebook import Mark
from tests.coursework.downloads import (
    ANONYMOUS,
    CANVAS,
    DEFAULT,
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
AS_COLLECTED = {name: notebook(typed) for name, typed in FROM_MOODLE.items()}
ZOES = in_moodle("Zoë Ng", 32)
BETTER = notebook("s2", answer="x = 1")
RAN = '{"cells": [{"cell_type": "code", "source": "", "metadata": {}, "execution_count": 1}]}'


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
            self.mark(name, mark)
        return self

    def mark(self, name, mark):
        self.marks[name] = mark
        filed = (self.folder / "submitted" / name / "model/model.ipynb").read_bytes()
        files = {
            f"autograded/{name}/model/model.ipynb": RAN,
            f"autograded/{name}/model/{receipts.MARKED}": receipts.digest(filed),
            f"feedback/{name}/model/model.html": f"(Score: {mark.score} / 20)",
        }
        write(self.folder, files)

    def download_afresh(self, files):
        write(self.folder, {"all.zip": zipped(files, day=2)})

    def refuses(self, cause):
        with pytest.raises(InputError, match=cause):
            self.give_back()
        assert not (self.folder / "returned").exists()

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
    rows = [[cell.strip() for cell in row] for row in rows_of(text)]
    for row, cell in zip(rows[-len(cells) :], cells, strict=True):
        row[rows[0].index(header)] = cell
    return rows


@pytest.mark.parametrize(
    ("sheet", "typed", "options", "header", "cells"),
    [
        (MOODLE, FROM_MOODLE, {}, "Grade", ["17.5", "7", ""]),
        (DEFAULT, FROM_MOODLE, {}, "Grade", ["87.5", "35", ""]),
        (
            DEFAULT,
            dict(zip(FROM_MOODLE, ["Ann@example.org", "zoe@example.org"], strict=True)),
            {"id_column": "Email address"},
            "Grade",
            ["87.5", "35", ""],
        ),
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
    first, second = marked.report[returning.UPLOAD]
    assert first.startswith("Upload marks.csv")
    assert "Allow updating records" in first
    assert second.startswith("Upload feedback.zip")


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
    assert marked.report[returning.UPLOAD] == []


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
        ({"s2": Mark(15, 0, 20, [])}, {}, "another mark: s2"),
        ({}, {"submitted/s3/model/model.ipynb": "late"}, "not marked: s3"),
        ({"s3": Mark(1, 0, 20, [])}, {"submitted/s3/model/a": ""}, "filed now: s3"),
        ({}, {"submitted/s2/model/model.ipynb": BETTER}, "filed now: s2"),
        ({}, {"collected/model.json": "[]"}, "model.json is damaged"),
        ({}, {"class.csv": MOODLE.replace("pant 3", "pant 7")}, "own worksheet"),
        ({}, {"class.csv": MOODLE.replace("20.00", "Pass")}, "grade type to Point"),
        ({}, {"class.csv": ANONYMOUS}, "Collect first"),
    ],
)
def test_it_stops_and_writes_nothing(marked, marks, files, cause):
    marked.collect(MOODLE, FROM_MOODLE).marks.update(marks)
    write(marked.folder, files)
    marked.refuses(cause)


@pytest.mark.parametrize("spoil", [os.remove, lambda page: os.utime(page, (0, 0))])
def test_feedback_that_is_missing_or_older_than_the_marking_stays(marked, spoil):
    spoil(marked.collect(MOODLE, FROM_MOODLE).folder / "feedback/s2/model/model.html")
    marked.refuses(r"feedback is missing or old.*: s2\.")


@pytest.mark.parametrize(
    "hers",
    [
        pytest.param({ZOES: BETTER}, id="in the old one's place"),
        pytest.param({ZOES: notebook("s22")}, id="with a mistyped ID"),
        pytest.param({ZOES: b"damaged"}, id="no notebook"),
        pytest.param(
            {ZOES: notebook("s2"), in_moodle("Zoë Ng", 32, "a.ipynb"): notebook("s2", "mended")},
            id="beside the old one, which still ranks first",
        ),
    ],
)
def test_a_new_hand_in_stops_it_until_the_lecturer_decides(marked, hers):
    marked.collect(MOODLE, FROM_MOODLE).download_afresh(AS_COLLECTED | hers)
    marked.refuses(r"older work: s2 \(Zoë Ng\)\. ")
    (line,) = collect(*marked.arguments)[AGAIN]
    assert line.endswith('--keep "s2".')
    marked.refuses("older work")
    collect(*marked.arguments, keep=["S2"])
    assert marked.give_back()[2][4] == "7"

    marked.download_afresh(AS_COLLECTED | {ZOES: notebook("s2", "a third")})
    with pytest.raises(InputError, match="older work"):
        marked.give_back()


@pytest.mark.parametrize("by_hand", [False, True])
def test_a_new_hand_in_goes_back_once_it_is_filed_and_marked(marked, by_hand):
    marked.collect(MOODLE, FROM_MOODLE).download_afresh(AS_COLLECTED | {ZOES: BETTER})
    place = marked.folder / "submitted/s2/model/model.ipynb"
    if by_hand:
        place.write_bytes(BETTER)
        os.utime(place, (0, 0))  # a copy keeps its date
    else:
        place.unlink()
        collect(*marked.arguments)
    marked.refuses(r"filed now: s2\. .* --force")
    marked.mark("s2", Mark(12, 0, 20, []))
    assert marked.give_back()[2][4] == "12"


@pytest.mark.parametrize("route", ["collect", "by hand", "by hand, and collect after marking"])
@pytest.mark.parametrize(
    ("remark", "named"),
    [
        ({"comments": (("essay", "Too short"),)}, "s2, essay: the comment 'Too short'"),
        ({"extra_credit": (("area", 1),)}, "s2, area: extra credit of 1"),
    ],
)
def test_no_remark_goes_back_unseen_with_a_second_hand_in(marked, route, remark, named):
    marked.collect(MOODLE, FROM_MOODLE).mark("007", Mark(17.5, 0, 20, [], **remark))
    marked.download_afresh(AS_COLLECTED | {ZOES: BETTER})
    place = marked.folder / "submitted/s2/model/model.ipynb"
    if route == "collect":
        place.unlink()
        collect(*marked.arguments)
    else:
        place.write_bytes(BETTER)
    marked.mark("s2", Mark(12, 0, 20, [], **remark))
    if route != "by hand":
        collect(*marked.arguments)
    marked.refuses(rf"new one: {named}\. .* --seen ID")
    assert marked.give_back(seen=["S2"])[2][4] == "12"


def test_remarks_need_no_second_look_if_only_one_notebook_was_marked(marked):
    marked.collect(MOODLE, FROM_MOODLE).mark("s2", Mark(9, 0, 20, [], (("essay", "Good"),)))
    marked.download_afresh(AS_COLLECTED | {ZOES: BETTER})
    collect(*marked.arguments, keep=["s2"])
    assert marked.give_back()[2][4] == "9"


def test_a_penalty_that_was_typed_into_the_sheet_is_not_replaced(marked):
    marked.collect(MOODLE, FROM_MOODLE).give_back()
    returning.give_back(*marked.arguments)
    sheet = marked.folder / "returned/model/marks.csv"
    sheet.write_bytes(sheet.read_bytes().replace(b"17.5", b"15.5"))
    with pytest.raises(InputError, match=r"marks\.csv is in the way"):
        returning.give_back(*marked.arguments)
    assert b"15.5" in sheet.read_bytes()


def test_moodle_gets_its_maximum_in_place_of_a_mark_that_it_would_skip(marked):
    marked.collect(MOODLE, FROM_MOODLE).mark("s2", Mark(21, 0, 20, []))
    with pytest.warns(CargoWarning, match="has 21, but gets 20"):
        assert marked.give_back()[2][4] == "20"


def test_canvas_takes_back_anonymous_work(marked):
    typed = {"anon_48213_901_model.ipynb": "007", "LATE_anon_xY7kQ_902_my_7_work.ipynb": "s2"}
    marked.collect(CANVAS, typed)
    report = collect(*marked.arguments)
    assert report[LATE] == ["s2 (Ng, Zoë): LATE_anon_xY7kQ_902_my_7_work.ipynb"]
    assert report[MISSING] == ["s3 (Wati)"]
    assert marked.give_back() == with_column(CANVAS, "Task 1: Model (6)", ["17.5", "7", "EX"])
    assert [*marked.pages] == ["anon_48213_901_feedback.html", "anon_xY7kQ_902_feedback.html"]


def test_a_slip_that_the_lecturer_corrected_is_no_new_hand_in(marked):
    write(marked.collect(MOODLE, FROM_MOODLE).folder, {"submitted/s2/model/model.ipynb": BETTER})
    marked.mark("s2", Mark(12, 0, 20, []))
    marked.download_afresh({in_moodle("Ann Lee", 31): notebook("007")})
    collect(*marked.arguments)
    marked.download_afresh(AS_COLLECTED)
    assert marked.give_back()[2][4] == "12"


def test_a_fresh_worksheet_shows_that_the_download_is_old(marked):
    marked.collect(DEFAULT, FROM_MOODLE)
    write(marked.folder, {"class.csv": DEFAULT.replace("2:40 PM", "4:05 PM")})
    marked.refuses(r"older work: participant-32 \(Zoë Ng\)\. ")
    assert receipts.OLD_DOWNLOAD in collect(*marked.arguments)[AGAIN][0]
    marked.refuses("older work")
    marked.download_afresh(AS_COLLECTED)  # she only pressed Submit
    assert marked.give_back()[2][4] == "35"


def test_a_new_date_for_the_mark_is_no_new_hand_in(marked):
    marked.collect(DEFAULT, FROM_MOODLE)
    write(marked.folder, {"class.csv": DEFAULT.replace('M",-,', 'M","Friday, 8 May 2026, 9:00",')})
    assert marked.give_back()[2][4] == "35"


def test_work_that_an_earlier_release_collected_and_marked_is_checked_too(marked):
    folder = marked.collect(MOODLE, FROM_MOODLE).folder
    for path in folder / "collected/model.json", *folder.rglob(receipts.MARKED):
        path.unlink()
    marked.download_afresh(AS_COLLECTED | {ZOES: BETTER})
    marked.refuses("older work: s2")
    marked.download_afresh(AS_COLLECTED)
    hers = folder / "autograded/s2/model/model.ipynb"
    hers.write_bytes(notebook("s2"))  # as a killed run leaves it
    marked.refuses("filed now: s2")
    hers.write_text(RAN)
    os.utime(hers, (0, 0))
    marked.refuses("filed now: s2")
    os.utime(folder / "submitted/s2/model/model.ipynb", (0, 0))
    assert marked.give_back()[2][4] == "7"


def test_only_a_filed_notebook_can_be_kept(marked):
    with pytest.raises(InputError, match="--keep s3: no student"):
        collect(*marked.collect(MOODLE, FROM_MOODLE).arguments, keep=["s3"])


def test_its_own_output_is_no_class_list(marked):
    marked.collect(MOODLE, FROM_MOODLE).give_back()
    with pytest.raises(InputError, match="could be replaced"):
        returning.give_back(*marked.arguments[:3], marked.folder / "returned/model/marks.csv")
