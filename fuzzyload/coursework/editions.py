"""The course's two editions: with its solutions, answers and lecturer's notes, and without."""

import json
import re
from pathlib import Path
from typing import Any

from fuzzyload.errors import InputError

LECTURERS_NOTES = Path("docs/teaching.md")
# Only the first is a sign of the complete edition, since a class's folder may hold the second.
FOR_LECTURERS = LECTURERS_NOTES, Path("docs/assignments.md")
SPOILER_TAGS = {"solution", "answer"}
EDITION = "fuzzyload_edition"  # a key of a notebook's metadata
WITHOUT_SOLUTIONS = "without solutions"
# The command, up to the end of its line or its backquotes, unless it has the flag already.
COURSE_COMMAND = re.compile(
    rb"fuzzyload course(?![^`\n]*--without-solutions)[^`\r\n#]*?(?= *[`\r\n#])"
)
# Advice on marking, which may say what a question lets through. It ends at the next such heading.
SECTION_ON_ASSIGNMENTS = re.compile(rb"(?ims)^## [^\n]*\bassignment.*?(?=^## |\Z)")


def without_solutions(path: Path) -> bytes:
    """A file of the course, as the class gets it."""
    if path.suffix == ".ipynb":
        return _without_spoilers(path)
    content = path.read_bytes()
    if path.name == "upgrading.md":
        content = SECTION_ON_ASSIGNMENTS.sub(b"", content)
    if path.suffix == ".md":  # so that following the manual does not fetch the solutions
        content = COURSE_COMMAND.sub(rb"\g<0> --without-solutions", content)
    return content


def _without_spoilers(notebook: Path) -> bytes:
    """Solutions and answers are Markdown, so the notebook still runs."""
    content = json.loads(notebook.read_bytes())
    content["cells"] = [cell for cell in content["cells"] if not _is_spoiler(cell)]
    content["metadata"][EDITION] = WITHOUT_SOLUTIONS
    return (json.dumps(content, indent=1, ensure_ascii=False, sort_keys=True) + "\n").encode()


def refuse_solutions(folder: Path) -> None:
    """Files already there are kept, as they may hold work. So none may hold a solution."""
    found = [path for path, cells, _ in _notebooks(folder) if any(map(_is_spoiler, cells))]
    # The pattern also finds the copy that JupyterLab keeps in .ipynb_checkpoints.
    found += sorted((folder / LECTURERS_NOTES.parent).rglob(f"{LECTURERS_NOTES.stem}*.md"))
    if found:
        more = f" and {len(found) - 1} more" if len(found) > 1 else ""
        raise InputError(
            f"{folder} already holds solutions or lecturer's notes, in "
            f"{found[0].relative_to(folder)}{more}. Nothing was changed: choose a new folder."
        )


def refuse_edition_without_solutions(folder: Path) -> None:
    """Restoring one notebook must not slip its solutions into a folder that has none."""
    editions = [metadata.get(EDITION) for _, _, metadata in _notebooks(folder)]
    if WITHOUT_SOLUTIONS in editions:
        raise InputError(
            f"{folder} holds the edition without solutions. Nothing was changed: add "
            "--without-solutions to restore its missing files, or choose a new folder."
        )


def _is_spoiler(cell: dict[str, Any]) -> bool:
    return not SPOILER_TAGS.isdisjoint(cell.get("metadata", {}).get("tags", []))


def _notebooks(folder: Path) -> list[tuple[Path, list[dict[str, Any]], dict[str, Any]]]:
    """The path, cells and metadata of each notebook, JupyterLab's checkpoints included."""
    notebooks = []
    for path in sorted(folder.glob("notebooks/**/*.ipynb"), key=lambda p: (len(p.parts), p)):
        try:
            content = json.loads(path.read_bytes())
            notebooks.append((path, content["cells"], content["metadata"]))
        except (OSError, ValueError, KeyError, TypeError):
            continue  # a damaged file belongs to neither edition, and is kept like any other
    return notebooks
