"""Every printed solution passes its check, as do other right answers. Wrong ones get a hint.

Each lesson has a module in `answers/`, with three tables by the name of the check:

RIGHT            tuples of arguments that must pass
WRONG            pairs of such a tuple, which must fail, and some words of its hint
SOLUTION_PRINTS  words in the printed solution's verdict, on which the solution's prose rests
"""

import ast
import re
from importlib import import_module
from pathlib import Path

import nbformat
import pytest

LESSONS = {
    path.stem[:2]: path
    for path in sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))
    if path.stem != "00_the_paper"  # the tour has no exercises
}
LESSONS |= {path.stem: path for path in sorted(LESSONS["01"].parent.glob("electives/*.ipynb"))}
MODULES = {lesson: f"lesson{lesson}" if lesson.isdigit() else lesson for lesson in LESSONS}
ANSWERS = {lesson: import_module(f"tests.course.answers.{MODULES[lesson]}") for lesson in LESSONS}


def marks_of(lesson):
    return [pytest.mark.slow] * (lesson == "which_program")  # its checks rerun rows of Table 1


def cases(table):
    return [
        pytest.param(lesson, name, case, id=f"{lesson}.{name}.{k}", marks=marks_of(lesson))
        for lesson, answers in ANSWERS.items()
        for name, listed in getattr(answers, table).items()
        for k, case in enumerate(listed)
    ]


def check_of(lesson, name):
    return getattr(import_module(f"fuzzyload.exercises.{MODULES[lesson]}"), name)


def tagged(cells, tag):
    return [cell for cell in cells if tag in cell.metadata.get("tags", [])]


def name_of_check(exercise):
    return re.search(r"^check\.(\w+)", exercise.source, re.M)[1]


def run_cell(code, names):
    """The value of the cell's last statement, which is a call of `check`."""
    body, _, last = code.rpartition("\ncheck.")
    exec(body, names)
    return eval("check." + last, names)


@pytest.mark.parametrize("lesson", [pytest.param(name, marks=marks_of(name)) for name in LESSONS])
def test_solutions_pass_and_unsolved_exercises_wait(lesson, monkeypatch):
    monkeypatch.chdir(LESSONS[lesson].parent)
    cells, names = nbformat.read(LESSONS[lesson], 4).cells, {}
    plain = [cell for cell in cells if cell.cell_type == "code" and not cell.metadata.get("tags")]
    first_exercise = cells.index(tagged(cells, "exercise")[0])
    before = [cell for cell in plain if cells.index(cell) < first_exercise]
    for cell in before if lesson < "03" else before[:1]:  # later solutions need only the set-up
        exec(cell.source, names)
    for cell in plain:  # and the functions that the lesson builds
        for statement in ast.parse(cell.source).body:
            if isinstance(statement, ast.FunctionDef):
                exec(ast.unparse(statement), names)
    exercises, solutions = tagged(cells, "exercise"), tagged(cells, "solution")
    assert len(exercises) >= 3
    assert set(ANSWERS[lesson].SOLUTION_PRINTS) <= set(map(name_of_check, exercises))
    for exercise, solution in zip(exercises, solutions, strict=True):
        assert run_cell(exercise.source, names).passed is not True
        verdict = run_cell(re.search(r"```python\n(.*?)\n```", solution.source, re.S)[1], names)
        assert verdict.passed, verdict
        for words in ANSWERS[lesson].SOLUTION_PRINTS.get(name_of_check(exercise), []):
            assert words in verdict.message


@pytest.mark.parametrize("lesson", LESSONS)
def test_each_check_is_tried_on_several_right_and_wrong_answers(lesson):
    for exercise in tagged(nbformat.read(LESSONS[lesson], 4).cells, "exercise"):
        name = name_of_check(exercise)
        assert len(ANSWERS[lesson].RIGHT.get(name, [])) >= 2, name
        assert len(ANSWERS[lesson].WRONG.get(name, [])) >= 2, name


@pytest.mark.parametrize(("lesson", "name", "answers"), cases("RIGHT"))
def test_a_right_answer_passes(lesson, name, answers):
    verdict = check_of(lesson, name)(*answers)
    assert verdict.passed, verdict


@pytest.mark.parametrize(("lesson", "name", "case"), cases("WRONG"))
def test_a_wrong_answer_fails_with_a_hint(lesson, name, case):
    check, (answers, hint) = check_of(lesson, name), case
    verdict = check(*answers)
    assert verdict.passed is False
    assert hint in verdict.message
    assert check(*["nonsense"] * len(answers)).passed is False
    assert check(*[...] * len(answers)).passed is None
