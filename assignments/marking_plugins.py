"""Two steps of `nbgrader autograde`, which nbgrader_config.py puts in the place of its own."""

from pathlib import Path
from typing import Any

import nbformat
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbgrader.api import Gradebook, Notebook, SourceCell
from nbgrader.preprocessors import Execute, NbGraderPreprocessor
from nbgrader.utils import setenv

from fuzzyload.coursework import given_cells, history, receipts
from fuzzyload.coursework.marking import SUBMITTER_FOLDER
from fuzzyload.coursework.shelter import sheltered

Processed = tuple[NotebookNode, dict[str, Any]]
NO_ANSWER_YET = {"NameError", "NotImplementedError"}


class MendCells(NbGraderPreprocessor):
    """Undo what splitting, copying, pasting or deleting cells does to nbgrader's bookkeeping.

    Its own DeduplicateIds leaves metadata that stops the whole batch, and
    OverwriteCells.add_missing_cells fails unless the cell before is an answer or a test.
    """

    def preprocess(self, nb: NotebookNode, resources: dict[str, Any]) -> Processed:
        job = resources["nbgrader"]
        with Gradebook(job["db_url"]) as gradebook:
            released = gradebook.find_notebook(job["notebook"], job["assignment"])
            given = [_as_cell(stored, released) for stored in released.source_cells]
        nb.cells = [nbformat.from_dict(cell) for cell in given_cells.mended(nb.cells, given)]
        return nbformat.v4.upgrade(nb), resources  # older formats forbid the new cells' ids


class ExecuteWhileAlive(Execute):
    """Run the notebook, with each test sheltered from the student's names.

    A test that finds no answer runs again at the end, in case the answer stands below it. If the
    kernel stops, keep the marks earned until then, and say why the rest failed. At the end, note
    which notebook this was, so that its mark cannot go back for another.
    """

    def preprocess(self, nb: NotebookNode, resources: dict[str, Any]) -> Processed:
        job = resources["nbgrader"]
        self.student, self.death = job["student"], ""
        course = self.parent.parent.coursedir
        folder = Path(course.format_path(course.submitted_directory, self.student, "."))
        filed = (folder / job["assignment"] / f"{job['notebook']}.ipynb").read_bytes()
        with setenv(**{SUBMITTER_FOLDER: str(folder)}):  # the notebook may change its own folder
            processed = super().preprocess(nb, resources)
        marked = course.format_path(course.autograded_directory, self.student, job["assignment"])
        digest = receipts.digest(filed)
        Path(marked, receipts.MARKED).write_text(digest, "utf-8")
        history.note_marked(Path(course.root), job["assignment"], self.student, [digest])
        return processed

    def preprocess_cell(
        self, cell: NotebookNode, resources: dict[str, Any], index: int
    ) -> Processed:
        self._run(cell, resources, index)
        if index == len(self.nb.cells) - 1:
            for place, test in enumerate(self.nb.cells):
                errors = {output.get("ename") for output in test.get("outputs", [])}
                if given_cells.is_test(test) and errors & NO_ANSWER_YET and not self.death:
                    self._run(test, resources, place)
        return cell, resources

    def _run(self, cell: NotebookNode, resources: dict[str, Any], index: int) -> None:
        source = cell.source
        if not self.death:
            try:
                cell.source = sheltered(source) if given_cells.is_test(cell) else source
                super().preprocess_cell(cell, resources, index)
            except (DeadKernelError, CellTimeoutError):
                first_line = source.strip().partition("\n")[0]
                self.death = f"The kernel stopped in cell {index + 1}, which begins {first_line!r}."
                self.log.warning("%s: %s", self.student, self.death)
            finally:
                cell.source = source
        if self.death and cell.cell_type == "code":  # to nbgrader, a test with no output has passed
            error = {"ename": "DeadKernelError", "evalue": self.death, "traceback": [self.death]}
            cell.outputs.append(nbformat.v4.new_output("error", **error))

    def on_cell_executed(self, **kwargs: Any) -> None:
        super().on_cell_executed(**kwargs)
        # After exit() the kernel lingers, and chance would decide how many more cells it ran.
        for request in kwargs["execute_reply"]["content"].get("payload", []):
            if request.get("source") == "ask_exit" and not request.get("keepkernel"):
                raise DeadKernelError("exit() was called")


def _as_cell(stored: SourceCell, released: Notebook) -> NotebookNode:
    points = {cell.name: cell.max_score for cell in (*released.grade_cells, *released.task_cells)}
    marks = {"points": points[stored.name]} if stored.name in points else {}
    metadata = marks | {
        "grade_id": stored.name,
        "grade": any(cell.name == stored.name for cell in released.grade_cells),
        "solution": any(cell.name == stored.name for cell in released.solution_cells),
        "task": any(cell.name == stored.name for cell in released.task_cells),
        "locked": stored.locked,
        "schema_version": 3,
    }
    new = nbformat.v4.new_code_cell if stored.cell_type == "code" else nbformat.v4.new_markdown_cell
    return new(stored.source, metadata={"nbgrader": metadata})
