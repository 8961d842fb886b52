"""`fuzzyload course`"""

import shutil
from argparse import Namespace
from pathlib import Path

from fuzzyload.staging import check_writable, staged

PACKAGE = Path(__file__).parents[1]
MATERIALS = ("notebooks/*.ipynb", "data/**/*.*", "docs/**/*.*")


def run(arguments: Namespace) -> None:
    # A wheel carries the course inside the package. In a checkout it lies beside it.
    source = PACKAGE / "_course" if (PACKAGE / "_course").is_dir() else PACKAGE.parent
    found = [path.relative_to(source) for pattern in MATERIALS for path in source.glob(pattern)]
    files = [path for path in found if not any(part.startswith(".") for part in path.parts)]
    folder = arguments.folder
    check_writable(folder)
    missing = [p for p in files if not ((folder / p).exists() or (folder / p).is_symlink())]
    for path in missing:
        with staged(folder / path.parent) as scratch:
            shutil.copyfile(source / path, scratch / path.name)  # not a read-only install's mode
    print(
        f"Copied {len(missing)} files to {folder}; kept {len(files) - len(missing)} already there."
    )
    print(f'Start with: jupyter lab "{folder}", then open notebooks/01_problem.ipynb')
