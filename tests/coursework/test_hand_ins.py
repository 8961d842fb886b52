"""Mending a hand-in's cells, and explaining its zeros, without nbgrader."""

import copy
import json
import random

import nbformat
import pytest
from nbconvert.filters import markdown_mistune

from fuzzyload.coursework import receipts, shelter, zeros
from fuzzyload.coursework.given_cells import LOOK_NEARBY, is_test, mended, name_of
from tests.coursework.submissions import (
    ESSAY,
    PICTURE,
    changed,
    essay_in_a_new_cell,
    source_cells,
    split_essay_with_a_picture,
)

GIVEN = list(source_cells("model").values())
BLANK = {"cells": GIVEN}
for name, empty in (
    ("explanation", "YOUR ANSWER HERE"),
    ("repair", "def my_repair(plan, search): ..."),
):
    BLANK = changed(BLANK, name, source=empty)


def own_cell(source):
    return nbformat.v4.new_code_cell(source)


def test_an_intact_hand_in_is_left_alone():
    assert mended(GIVEN, GIVEN) == GIVEN


def test_whatever_is_copied_or_deleted_each_test_is_there_once_and_no_code_is_lost():
    for seed in range(30):
        rng = random.Random(seed)
        cells = []
        for cell in GIVEN:
            cells += [copy.deepcopy(cell) for _ in range(rng.choice([0, 1, 1, 1, 2, 3]))]
            cells += [own_cell(f"mine = {len(cells)}") for _ in range(rng.choice([0, 0, 1]))]
        result = mended(cells, GIVEN)
        names = [name_of(cell) for cell in result if "nbgrader" in cell["metadata"]]
        assert names == [name_of(cell) for cell in GIVEN if name_of(cell) in names]
        assert [*map(name_of, filter(is_test, result))] == [*map(name_of, filter(is_test, GIVEN))]
        code = iter(cell["source"] for cell in result)
        assert all(cell.source in code for cell in cells if cell.cell_type == "code")


def test_the_students_own_cells_run_after_a_lost_setup_and_before_a_lost_test():
    title, student_id, _, *rest = GIVEN[:7]
    cells = [title, student_id, own_cell("first"), *rest, own_cell("second"), *GIVEN[8:]]
    order = [name_of(cell) or cell["source"] for cell in mended(cells, GIVEN)]
    assert order[2:4] + order[7:10] == ["setup", "first", "earnings", "second", "earnings-test"]


@pytest.mark.parametrize("metadata", [{}, {"nbgrader": {}}, {"nbgrader": None}])
def test_a_cell_that_lost_its_metadata_is_known_by_its_id(metadata):
    assert mended([cell | {"metadata": {**metadata}} for cell in GIVEN], GIVEN) == GIVEN


def test_the_pieces_of_a_written_answer_are_read_as_one():
    pieces = [GIVEN[-1] | {"source": text} for text in ("An idea.", "A race.", "A race.")]
    assert mended([*GIVEN[:-1], *pieces], GIVEN)[-1]["source"] == "An idea.\n\nA race."


def mend(notebook):
    cells = mended(notebook["cells"], BLANK["cells"])
    nbformat.validate(nbformat.from_dict(nbformat.v4.new_notebook() | {"cells": cells}))
    return cells


def cell_named(name, cells):
    return next(cell for cell in cells if name_of(cell) == name)


@pytest.mark.parametrize(
    "hand_in",
    [
        essay_in_a_new_cell(BLANK),
        changed(BLANK, "race", below=[nbformat.v4.new_raw_cell(ESSAY)]),
        changed(BLANK, "race", below=[own_cell(f"# {ESSAY}")]),
        changed(BLANK, "explanation-question", after=ESSAY),
        changed(BLANK, "repair", after=f"# {ESSAY}"),
        changed(BLANK, "repair-test", after=f"# {ESSAY}"),
    ],
)
def test_an_essay_in_any_other_cell_is_kept_and_waits_for_a_reader(tmp_path, hand_in):
    cells = mend(hand_in)
    assert cell_named("explanation", cells)["source"] == LOOK_NEARBY
    (holder,) = (cell for cell in cells if ESSAY in cell["source"])
    assert name_of(holder) in (None, "repair")  # nbgrader resets the others
    where = f". Text was added in cell {cells.index(holder) + 1}." * (holder["cell_type"] != "code")
    assert sorted_out(tmp_path, cells, {})[zeros.ANSWER_ELSEWHERE] == [f"s1: explanation{where}"]


def test_only_an_untouched_notebook_needs_no_reader():
    assert mend(BLANK) == BLANK["cells"]


def test_code_typed_into_a_given_cell_runs_after_the_setup_and_before_the_test():
    edited = changed(changed(BLANK, "setup", after="import math"), "earnings-test", before="a = 1")
    cells = mend(edited)
    assert cells[cells.index(cell_named("setup", cells)) + 1]["source"].endswith("import math")
    assert cells[cells.index(cell_named("earnings-test", cells)) - 1]["source"].startswith("a = 1")


def test_an_empty_function_does_not_undo_the_one_above_it():
    mine = own_cell("def my_repair(plan, search): return plan")
    assert (
        "def" not in cell_named("repair", mend(changed(BLANK, "numbers", below=[mine])))["source"]
    )


def shown(cell):
    """As the formgrader and the feedback show it. A missing picture raises."""
    renderer = markdown_mistune.IPythonRenderer(escape=False, attachments=cell.get("attachments"))
    return markdown_mistune.MarkdownWithMath(renderer=renderer).render(cell["source"])


def test_a_split_essay_keeps_two_pictures_of_one_name():
    other = {
        "source": "![](attachment:image.gif)",
        "attachments": {"image.gif": {"image/gif": "AA"}},
    }
    cells = mend(changed(split_essay_with_a_picture(BLANK), "second-half", **other))
    page = shown(cell_named("explanation", cells))
    assert ESSAY in page
    assert page.index(f'base64,{PICTURE}"') < page.index('base64,AA"')


@pytest.mark.parametrize("link", ["a.gif", "a(1).gif", "a%20b.gif", "<a b.gif>", "é.gif"])
def test_a_picture_that_another_cell_or_none_holds_stops_no_page(link):
    text = f"![](attachment:{link})".replace("attachment:<", "<attachment:")
    hand_in = changed(BLANK, "explanation", source=text)
    assert "<img" in shown(cell_named("explanation", mend(hand_in)))
    held = {name: {"image/gif": PICTURE} for name in ("a.gif", "a(1).gif", "a b.gif", "é.gif")}
    holder = nbformat.v4.new_markdown_cell("", attachments=held)
    assert PICTURE in shown(
        cell_named("explanation", mend(changed(hand_in, "race", below=[holder])))
    )


def test_the_shelter_leaves_the_students_names_and_keeps_what_the_test_sets():
    notebook = {}
    exec("from numpy import sum\ndef total(): return sum([[1], [2]], axis=0)[0]", notebook)
    exec(shelter.sheltered("gain = sum(k for k in [total()])"), notebook)
    assert (notebook["gain"], notebook["total"]()) == (3, 3)
    assert shelter.sheltered("%time total()") == "%time total()"


def sorted_out(course, cells, errors):
    cells = copy.deepcopy(cells)
    for cell in cells:
        cell["execution_count"] = 1
        if error := errors.get(name_of(cell)):
            cell["outputs"] = [{"output_type": "error", "ename": error[0], "evalue": error[1]}]
    for stage in "submitted", "autograded":
        (course / stage / "s1" / "model").mkdir(parents=True)
        (course / stage / "s1" / "model" / "model.ipynb").write_text(json.dumps({"cells": cells}))
    return {title: lines for title, lines in zeros.sort_out(course, "model").items() if lines}


@pytest.mark.parametrize(
    ("error", "title", "words"),
    [
        (("ModuleNotFoundError", "No module named 'pulp'"), zeros.MECHANICAL, "'pulp'"),
        (("StdinNotImplementedError", ""), zeros.MECHANICAL, "Cell 7 waits for input()"),
        (("NameError", "name 'typo' is not defined"), zeros.WRONG, "Failed earnings-test"),
        (("NameError", "name 'most_urgent' is not defined"), zeros.MECHANICAL, "only a later cell"),
        (("ZeroDivisionError", ""), zeros.WRONG, "Failed earnings-test"),
    ],
)
def test_a_lost_mark_is_put_down_to_its_cause(tmp_path, error, title, words):
    errors = {"earnings": error, "earnings-test": ("NameError", "name 'earnings' is not defined")}
    ((found, [line]),) = sorted_out(tmp_path, GIVEN, errors).items()
    assert found == title
    assert line.startswith("s1: 12 of 14.")
    assert words in line


@pytest.mark.parametrize(
    ("above", "error"), [("earnings-test", "Mistake"), ("numbers", "NotImplementedError")]
)
def test_an_answer_that_its_test_never_saw_is_listed(tmp_path, above, error):
    cells = changed(BLANK, above, below=[own_cell("earnings = [1, 2, 3]")])["cells"]
    (line,) = sorted_out(tmp_path, cells, {"earnings-test": (error, "")})[zeros.MECHANICAL]
    assert "tests earnings, which another cell sets too" in line


def test_a_mishap_that_cost_nothing_is_not_listed(tmp_path):
    errors = {"count-test": ("Mistake", ""), "race": ("CellTimeoutError", "")}
    expected = {zeros.WRONG: ["s1: 13 of 14. Failed count-test."]}
    assert sorted_out(tmp_path, GIVEN, errors) == expected


def test_a_mark_for_an_earlier_notebook_is_not_reported(tmp_path):
    assert zeros.FULL in sorted_out(tmp_path, GIVEN, {})
    (tmp_path / "autograded/s1/model" / receipts.MARKED).write_text(receipts.digest(b"earlier"))
    report = zeros.sort_out(tmp_path, "model")
    assert report[zeros.FULL] == []
    assert "for an earlier notebook. Run: nbgrader autograde" in report[zeros.MECHANICAL][0]


def test_another_notebook_is_a_mechanical_zero(tmp_path):
    cells = mended([own_cell("a lesson")], GIVEN)
    (line,) = sorted_out(tmp_path, cells, {"earnings-test": ("NameError", "")})[zeros.MECHANICAL]
    assert "is it another notebook?" in line


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("model (1).ipynb", '{"cells": []}', "holds model (1).ipynb, but no model.ipynb"),
        ("model.ipynb", '{"cells": [', "damaged"),
        ("model.ipynb", '{"cells": []}', "nbgrader autograde model --student"),
    ],
)
def test_a_hand_in_that_was_never_marked_is_listed(tmp_path, name, content, words):
    (tmp_path / "submitted" / "s1" / "model").mkdir(parents=True)
    (tmp_path / "submitted" / "s1" / "model" / name).write_text(content)
    (line,) = zeros.sort_out(tmp_path, "model")[zeros.MECHANICAL]
    assert words in line
