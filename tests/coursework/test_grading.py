"""Real nbgrader, from a platform's download to the filled sheet, as the manual says."""

import copy
import html
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import warnings
from pathlib import Path
from zipfile import ZipFile

import nbformat
import pytest

from fuzzyload import InputError
from fuzzyload.coursework import collecting, returning, zeros
from tests.coursework.downloads import (
    ANONYMOUS,
    DEFAULT,
    canvas_attaches,
    contents,
    in_moodle,
    moodle_attaches,
    rows_of,
)
from tests.coursework.submissions import (
    ASSIGNMENTS,
    ESSAY,
    NUMBERS,
    PICTURE,
    RELEASED,
    changed,
    essay_in_a_new_cell,
    hidden_lines,
    model_answers,
    numpy_star_import,
    rebound_builtins,
    split_essay_with_a_picture,
    typed_numbers,
    used_up_map,
)

pytestmark = pytest.mark.grading
each_assignment = pytest.mark.parametrize("assignment", NUMBERS)

MANUAL = (ASSIGNMENTS.parent / "docs" / "assignments.md").read_text("utf-8")
CLASS = {
    "s1001": "Ann Lee",
    "s1002": "Partly Right",
    "s1003": "No Answers",
    "s1004": "Copied Numbers",
    "s1005": "Copied Whole",
    "0012345": "Split Cells",
    "ab123456": "Deleted Cells",
    "zoë": "Zoë Brontë",
    "s1009": ". Exit",
    "s1010": "Crashes Kernel",
    "s1011": "Blind Repair",
    "s1012": "Never Came",
    "s1013": "Group Member",
}
NUMBER = {student: str(4711 + k) for k, student in enumerate(CLASS)}  # the platform's
# `model` is set on Moodle, whose worksheet Excel has saved again, and `evidence` on Canvas.
WORKSHEET = "Identifier;Full name;ID number;Grade;Maximum Grade;Last modified (grade)\n" + "".join(
    f"Participant {NUMBER[key]};{name};{key};;20.00;-\n" for key, name in CLASS.items()
)
EXPORT = "Student,ID,SIS User ID,SIS Login ID,Section,Evidence (8)\n    Points Possible,,,,,20.00\n"
EXPORT += "".join(f"{name},{NUMBER[key]},{key},{key},A,\n" for key, name in CLASS.items())
CLASS_LISTS = {"model": WORKSHEET.encode("cp1252"), "evidence": EXPORT.encode()}
READERS_MARK = 2.5
SMALLEST_FIRST = """
from fuzzyload.repair import repair

def my_repair(plan, search):
    problem = search.problem
    smallest = (problem.weight / 170 + problem.volume / 350).argsort()
    for truck in search.trucks:
        for product in smallest[::-1]:
            if plan[product] == truck and problem.spare(plan, truck).min() < 0:
                plan[product] = 0
    for truck in search.trucks:
        for product in smallest:
            fits = (problem.ticks.size[product] <= problem.spare(plan, truck)).all()
            if plan[product] == 0 and fits:
                plan[product] = truck
    return repair(plan, search)
"""
MISTAKES = {
    "model": {
        "similarities": "similarities = [cargo.objectives(task.plan).similarity] * 2",
        "repair": "from fuzzyload.repair import repair as my_repair",
    },
    "evidence": {
        "area": "def area_under(front):\n    return 0",
        "sign": "def sign_test(ratios):\n    return 2 / 2 ** len(ratios)",
    },
}


class Course:
    """A lecturer's folder, with their environment activated."""

    def __init__(self, folder):
        self.folder = folder
        self.printed, self.waiting, self.refusals, self.altered = {}, {}, {}, []

    def take_todays_files(self):
        shutil.copytree(ASSIGNMENTS / "source", self.folder / "source", dirs_exist_ok=True)
        for path in ASSIGNMENTS.glob("*.py"):
            shutil.copy(path, self.folder)

    def run(self, line):
        program, *arguments = shlex.split(line, comments=True)
        tools = Path(sys.executable).parent
        env = os.environ | {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}", "PYTHONUTF8": "1"}
        command = [tools / program, *arguments]
        done = subprocess.run(
            command, cwd=self.folder, env=env, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    def follow(self, heading, assignment):
        """The commands under a heading of the manual."""
        block = re.search(rf"## {heading}\n.*?```sh\n(.*?)```", MANUAL, re.S)[1]
        for line in re.findall(r"^(?:nbgrader|python) .*", block, re.M):
            said = self.run(line.replace("model", assignment))
            for title, lines in re.findall(r"^(\S.*):\n((?:  .*\n)+)", said, re.M):
                self.printed[assignment, title] = [item.strip() for item in lines.splitlines()]

    def notebook(self, assignment, answers):
        path = self.folder / "release" / assignment / f"{assignment}.ipynb"
        notebook = json.loads(path.read_bytes())
        for cell in notebook["cells"]:
            cell["source"] = answers.get(cell["id"], "".join(cell["source"]))
        return notebook

    def download(self, notebooks, class_list):
        (self.folder / "class.csv").write_bytes(class_list)
        with ZipFile(self.folder / "download.zip", "w") as archive:
            for name, notebook in notebooks.items():
                archive.writestr(name, json.dumps(notebook))

    def file_by_hand(self, student, assignment, notebook):
        tray = self.folder / "submitted" / student / assignment
        tray.mkdir(parents=True)
        (tray / f"{assignment}.ipynb").write_text(json.dumps(notebook))

    def gradebook(self):
        from nbgrader.api import Gradebook

        return Gradebook(f"sqlite:///{self.folder / 'gradebook.db'}")

    def marks(self, assignment):
        """From the tests alone."""
        with self.gradebook() as gradebook:
            submissions = gradebook.assignment_submissions(assignment)
            assert {work.max_score for work in submissions} == {20}
            return {work.student_id: work.code_score for work in submissions}

    def read_the_essays(self, assignment):
        """What the formgrader does when a reader enters a mark."""
        with self.gradebook() as gradebook:
            for work in gradebook.assignment_submissions(assignment):
                waiting = [grade for grade in work.notebooks[0].grades if grade.needs_manual_grade]
                self.waiting[assignment, work.student_id] = [grade.name for grade in waiting]
                for grade in waiting:
                    grade.manual_score, grade.needs_manual_grade = READERS_MARK, False
            gradebook.db.commit()

    def remark(self, assignment, student, comment, extra_credit):
        with self.gradebook() as gradebook:
            (notebook,) = gradebook.find_submission(assignment, student).notebooks
            min(notebook.comments, key=lambda cell: cell.name).manual_comment = comment
            min(notebook.grades, key=lambda cell: cell.name).extra_credit = extra_credit
            gradebook.db.commit()

    def give_back(self, assignment):
        inputs = self.folder / "download.zip", self.folder / "class.csv"
        with warnings.catch_warnings(action="ignore"):
            return returning.give_back(self.folder, assignment, *inputs)

    def feedback(self, student, assignment):
        page = self.folder / "feedback" / student / assignment / f"{assignment}.html"
        return html.unescape(re.sub(r"<[^>]*>", "", page.read_text("utf-8")))


def place_of(name, notebook):
    return [cell["id"] for cell in notebook["cells"]].index(name)


def duplicated(notebook, *names):
    for name in names:
        place = place_of(name, notebook)
        twin = copy.deepcopy(notebook["cells"][place]) | {"id": f"copy-of-{name}"}
        notebook["cells"].insert(place + 1, twin)
    return notebook


def split(notebook, name, at):
    place = place_of(name, duplicated(notebook, name))
    first, second = notebook["cells"][place : place + 2]
    cut = first["source"].index(at)
    first["source"], second["source"] = first["source"][:cut], first["source"][cut:]
    return notebook


def without(notebook, *names):
    return notebook | {"cells": [cell for cell in notebook["cells"] if cell["id"] not in names]}


def from_moodle(student, file="model.ipynb"):
    return in_moodle(CLASS[student], NUMBER[student], file)


def from_canvas(student):
    name = "".join(reversed(CLASS[student].lower().split()))
    return f"{name}_{NUMBER[student]}_9{NUMBER[student]}_evidence.ipynb"


def honest_and_copied(course, assignment):
    copied = typed_numbers(assignment, "s1002")
    answers = {
        "s1001": model_answers(assignment, "s1001"),
        "s1002": model_answers(assignment, "s1002") | copied | MISTAKES[assignment],
        "s1003": {},
        "s1004": model_answers(assignment, "s1004") | copied,
        "s1005": model_answers(assignment, "s1002") | copied,
    }
    below_its_test = nbformat.v4.new_code_cell(answers["s1001"].pop("sign", ""))
    notebooks = {key: course.notebook(assignment, theirs) for key, theirs in answers.items()}
    if assignment == "model":
        notebooks["s1001"] = essay_in_a_new_cell(rebound_builtins(notebooks["s1001"]))
    else:
        notebooks["s1001"] = changed(notebooks["s1001"], "sign-test", below=[below_its_test])
    return notebooks


def mishaps(course):
    def right(typed_id, **added):
        answers = model_answers("model", typed_id) | typed_numbers("model", typed_id)
        answers |= {name: f"{answers.get(name, '')}\n{code}" for name, code in added.items()}
        return course.notebook("model", answers)

    cut_up = split(right("12345", explanation="An idea. A race."), "urgent", "def most_urgent")
    cut_up = duplicated(split(cut_up, "explanation", "A race"), "repair", "earnings-test")
    cut_up["cells"].append(course.notebook("evidence", {})["cells"][-1])
    moved = right("ab 123 456", earnings="import os; os.chdir('..')")
    noisy = "import sys, numpy\nsound = my_repair\ndef my_repair(plan, search):\n"
    noisy += "    numpy.ones(1) / 0\n    print(file=sys.stderr)\n    return sound(plan, search)"
    blind = course.notebook("model", model_answers("model", "s1011") | {"repair": SMALLEST_FIRST})
    blind["cells"][place_of("repair-test", blind)]["metadata"]["tags"] = ["skip-execution"]
    unusual = split_essay_with_a_picture(used_up_map(numpy_star_import(right("zoë", repair=noisy))))
    return {
        from_moodle("0012345"): cut_up,
        "model (1).ipynb": without(moved, "setup", "similarities-test", "explanation"),
        "zoe\u0308/model.ipynb": unusual,
        from_moodle("s1009"): right("s1009", urgent="exit()"),
        from_moodle("s1010"): right("s1010", repair="import os; os._exit(1)"),
        from_moodle("s1011", "model_final.ipynb"): blind,
        from_moodle("s1011", "model_v1.ipynb"): course.notebook(
            "model", {"student-id": "STUDENT_ID = 's1011'"}
        ),
        in_moodle("Group A", NUMBER["s1013"]): right("s1013"),
        in_moodle("Never Came", 4799): right("s9999"),
        in_moodle("Not Enrolled", 4798): right("s1012"),
    }


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    course = Course(tmp_path_factory.mktemp("grading") / "cours de l'été")
    course.take_todays_files()
    for assignment in NUMBERS:
        course.follow("Set one", assignment)
    for assignment, named, more in (
        ("model", from_moodle, mishaps(course)),
        ("evidence", from_canvas, {}),
    ):
        notebooks = honest_and_copied(course, assignment)
        files = {named(student): notebook for student, notebook in notebooks.items()}
        course.download(files | more, CLASS_LISTS[assignment])
        course.follow("Collect it", assignment)
        course.printed[assignment, "in doubt"] = course.printed.pop(
            (assignment, collecting.UNMATCHED)
        )
        course.file_by_hand("s1005", assignment, notebooks["s1005"])
        course.follow("Mark it", assignment)
        before = contents(course.folder)
        with pytest.raises(InputError) as refusal:
            course.give_back(assignment)
        course.refusals[assignment] = str(refusal.value)
        course.altered += [path for path, _ in contents(course.folder).items() ^ before.items()]
        course.read_the_essays(assignment)
        course.follow("Return it", assignment)
    return course


@pytest.mark.parametrize(
    ("assignment", "expected"), [("model", [14, 6, 0, 10, 0]), ("evidence", [14, 7, 0, 10, 0])]
)
def test_the_marks_for_right_partly_right_empty_and_copied_work(course, assignment, expected):
    """The written answers are worth 6 more, which wait for a reader."""
    assert [course.marks(assignment)[f"s100{k}"] for k in range(1, 6)] == expected


@pytest.mark.parametrize(
    ("student", "expected"),
    [
        pytest.param("0012345", 14, id="split, copied and pasted cells; no leading zeros"),
        pytest.param("ab123456", 14, id="deleted cells, another folder, spaces in the ID"),
        pytest.param("zoë", 14, id="a warning, a Mac's accent, numpy's names, a map"),
        pytest.param("s1009", 4, id="exit() in question 3, one name"),
        pytest.param("s1010", 8, id="a crash in question 4"),
        pytest.param("s1011", 8, id="a blind repair, a test tagged to be skipped, a draft"),
    ],
)
def test_the_marks_after_a_mishap(course, student, expected):
    assert course.marks("model")[student] == expected


def test_collecting_says_what_needs_the_lecturer(course):
    def listed(title):
        return [line.split(":")[0] for line in course.printed["model", title]]

    assert listed(collecting.MISSING) == [
        "s1005 (Copied Whole)",
        "s1012 (Never Came)",
        "s1013 (Group Member)",
    ]
    assert listed(collecting.TWICE) == ["s1011 (Blind Repair)"]
    senders = ["Copied Whole", "Group A", "Never Came", "Not Enrolled"]
    assert [path.split("_")[0] for path in listed("in doubt")] == senders
    assert [path.split("_")[0] for path in listed(collecting.UNMATCHED)] == senders[1:]


@each_assignment
def test_nothing_goes_back_while_an_essay_is_unread(course, assignment):
    assert "wait for a reader" in course.refusals[assignment]
    assert "s1001 (" in course.refusals[assignment]
    assert course.altered == []


@pytest.mark.parametrize(
    ("assignment", "given", "delimiter", "id_at", "mark_at"),
    [("model", WORKSHEET, ";", 2, 3), ("evidence", EXPORT, ",", 2, 5)],
    ids=NUMBERS,
)
def test_the_sheet_goes_back_with_only_the_marks_filled_in(
    course, assignment, given, delimiter, id_at, mark_at
):
    expected, marks = rows_of(given.replace(delimiter, ",")), course.marks(assignment)
    for row in expected:
        if row[id_at] in marks:
            essays = len(course.waiting[assignment, row[id_at]])
            row[mark_at] = f"{marks[row[id_at]] + READERS_MARK * essays:g}"
    sheet = course.folder / "returned" / assignment / "marks.csv"
    assert rows_of(sheet.read_text("utf-8-sig")) == expected
    assert expected[-2][mark_at] == ""  # who never came


@each_assignment
def test_each_page_goes_back_to_its_own_student(course, assignment):
    attaches = moodle_attaches if assignment == "model" else canvas_attaches
    with ZipFile(course.folder / "returned" / assignment / "feedback.zip") as archive:
        packed = {attaches(name): archive.read(name) for name in archive.namelist()}
    expected = {}
    for student in course.marks(assignment):
        number = NUMBER[student]
        page = course.folder / "feedback" / student / assignment / f"{assignment}.html"
        expected[number if assignment == "model" else (number, f"9{number}")] = page.read_bytes()
    assert packed == expected


def test_a_page_that_shows_an_earlier_mark_does_not_go_back(course, tmp_path):
    later = Course(shutil.copytree(course.folder, tmp_path / "later"))
    with later.gradebook() as gradebook:
        gradebook.find_submission("evidence", "s1001").notebooks[0].grades[0].extra_credit = 1
        gradebook.db.commit()
    with pytest.raises(InputError, match=r"another mark: s1001\. "):
        later.give_back("evidence")


def test_mechanical_zeros_are_told_from_wrong_answers(course):
    def listed(title):
        return dict(line.split(": ", 1) for line in course.printed["model", title])

    mechanical = listed(zeros.MECHANICAL)
    assert [*mechanical] == ["s1005", "s1009", "s1010"]
    assert "its STUDENT_ID is 's1002'" in mechanical["s1005"]
    assert "The kernel stopped in cell 13" in mechanical["s1009"]
    assert [*listed(zeros.WRONG)] == ["s1002", "s1003", "s1004", "s1011"]
    assert {"ab123456", "s1001"} <= {*listed(zeros.ANSWER_ELSEWHERE)}
    assert {"0012345", "zoë", "s1003"}.isdisjoint(listed(zeros.ANSWER_ELSEWHERE))
    everyone = mechanical | listed(zeros.WRONG) | listed(zeros.FULL)
    assert {key: float(line.split()[0]) for key, line in everyone.items()} == course.marks("model")


def test_a_split_deleted_or_misplaced_written_answer_waits_for_a_reader(course):
    students = "0012345", "ab123456", "s1001", "zoë", "s1003"
    assert [course.waiting["model", key] for key in students] == [["explanation"]] * 4 + [[]]
    assert ESSAY in course.feedback("s1001", "model")
    assert PICTURE in (course.folder / "feedback/zoë/model/model.html").read_text("utf-8")


@each_assignment
def test_the_release_holds_no_solution_and_no_hidden_test(course, assignment):
    assert len([*(course.folder / "release" / assignment).iterdir()]) == 1
    text = "\n".join(cell["source"] for cell in course.notebook(assignment, {})["cells"])
    assert "YOUR CODE HERE" in text
    assert "import nbgrader" not in text
    assert hidden_lines(assignment)
    assert [line for line in hidden_lines(assignment) if line in text] == []


@each_assignment
def test_feedback_gives_the_reason_but_not_the_hidden_test(course, assignment):
    assert "Not right." in course.feedback("s1002", assignment)
    reason = "handed in by 's1005', but its STUDENT_ID is 's1002'"
    assert reason in course.feedback("s1005", assignment)
    for student in "s1002", "s1003":
        page = course.feedback(student, assignment)
        handed_in = course.folder / "submitted" / student / assignment / f"{assignment}.ipynb"
        own = "\n".join(cell["source"] for cell in json.loads(handed_in.read_bytes())["cells"])
        assert "hidden_test" not in page
        assert [line for line in hidden_lines(assignment) if line in page and line not in own] == []


def test_a_test_that_was_put_back_stays_hidden(course):
    page = course.feedback("ab123456", "model")
    assert "require_form(similarities, 2)" in page
    assert "hidden_test" not in page


def test_an_endless_loop_is_reported_in_anonymous_marking(tmp_path):
    course = Course(tmp_path)
    course.take_todays_files()
    course.follow("Set one", "model")
    answers = model_answers("model", "s1013") | {"similarities": "while True: pass"}
    course.download(
        {in_moodle("Participant", 31): course.notebook("model", answers)}, ANONYMOUS.encode()
    )
    course.follow("Collect it", "model")
    course.run("nbgrader autograde model --Execute.timeout=45")
    assert "Cell 10 ran out of time" in course.run("python -m fuzzyload.coursework zeros model")
    assert course.marks("model") == {"participant-31": 12}


@pytest.mark.parametrize("began_with", [None, RELEASED], ids=["today", "1.4.0"])
def test_a_second_hand_in_gets_its_own_mark_on_moodles_default_worksheet(tmp_path, began_with):
    """The class that began with 1.4.0 keeps that release's assignment, settings and plugins."""

    def hand_in(**changed):
        answers = model_answers("evidence", typed_id, began_with) | changed
        notebook = course.notebook("evidence", answers)
        course.download({in_moodle("Ann Lee", 31): notebook}, DEFAULT.encode())

    typed_id = "s1001" if began_with else "ann@example.org"
    flags = {} if began_with else {"id_column": "Email address"}
    folder = "participant-31" if began_with else typed_id
    inputs = tmp_path, "evidence", tmp_path / "download.zip", tmp_path / "class.csv"
    course = Course(tmp_path)
    course.take_todays_files()
    if began_with:
        shutil.copy(began_with / "evidence.ipynb", tmp_path / "source" / "evidence")
        for path in began_with.glob("*.txt"):
            shutil.copy(path, tmp_path / f"{path.stem}.py")
    course.follow("Set one", "evidence")
    hand_in(**MISTAKES["evidence"])
    collecting.collect(*inputs, **flags)
    course.run("nbgrader autograde evidence")
    assert course.marks("evidence") == {folder: 7}
    course.remark("evidence", folder, "Too **short**, & see [this](a.html)", extra_credit=1)

    hand_in()
    with pytest.raises(InputError, match="handed in again"):
        returning.give_back(*inputs, **flags)
    (tmp_path / "submitted" / folder / "evidence" / "evidence.ipynb").unlink()
    collecting.collect(*inputs, **flags)
    with pytest.raises(InputError, match="filed now") as refusal:
        returning.give_back(*inputs, **flags)
    assert "for an earlier notebook" in zeros.sort_out(tmp_path, "evidence")[zeros.MECHANICAL][0]
    course.run(str(refusal.value).partition("run: ")[2].replace("ID", folder))
    course.read_the_essays("evidence")
    course.run("nbgrader generate_feedback evidence --force")
    with pytest.raises(InputError, match=r"the comment 'Too .*extra credit of 1"):
        returning.give_back(*inputs, **flags)
    returning.give_back(*inputs, **flags, seen=[folder])

    course.remark("evidence", folder, None, extra_credit=1)
    with pytest.raises(InputError, match="shows another comment"):
        returning.give_back(*inputs, **flags, seen=[folder])
    course.remark("evidence", folder, None, extra_credit=None)
    course.run("nbgrader generate_feedback evidence --force")
    returning.give_back(*inputs, **flags)
    sheet = rows_of((tmp_path / "returned/evidence/marks.csv").read_text("utf-8-sig"))
    assert [row[4] for row in sheet] == ["Grade", f"{5 * (14 + 2 * READERS_MARK):g}", "", ""]
