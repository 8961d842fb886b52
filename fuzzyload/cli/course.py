"""`fuzzyload course`"""

import os
from argparse import Namespace
from pathlib import Path

from fuzzyload.coursework import editions
from fuzzyload.files.materials import COURSE
from fuzzyload.support.flags import as_argument
from fuzzyload.support.staging import check_writable, staged

MATERIALS = ("notebooks/*.ipynb", "notebooks/electives/*.ipynb", "data/**/*.*", "docs/**/*.*")


def run(arguments: Namespace) -> None:
    found = [path.relative_to(COURSE) for pattern in MATERIALS for path in COURSE.glob(pattern)]
    files = [path for path in found if not any(part.startswith(".") for part in path.parts)]
    folder = arguments.folder
    check_writable(folder)
    if arguments.without_solutions:
        editions.refuse_solutions(folder)
        files = [path for path in files if path not in editions.FOR_LECTURERS]
    else:
        editions.refuse_edition_without_solutions(folder)
    missing = [path for path in files if not os.path.lexists(folder / path)]
    read = editions.without_solutions if arguments.without_solutions else Path.read_bytes
    for path in missing:
        with staged(folder / path.parent) as scratch:
            (scratch / path.name).write_bytes(read(COURSE / path))  # not a read-only install's mode
    kept = len(files) - len(missing)
    print(f"Copied {len(missing)} files to {folder}; kept {kept} already there.")
    if arguments.without_solutions:
        print("This edition has no solutions, and none of the lecturer's pages.")
    else:
        print(
            "This edition has the solutions. For a class, copy to a new folder with "
            "--without-solutions."
        )
    command = f"jupyter lab {as_argument(str(folder))}"
    print(f"Start with: {command}, then open notebooks/00_the_paper.ipynb")
