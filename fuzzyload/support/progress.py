"""A progress bar that a notebook can bear, however long the work takes."""

from collections.abc import Iterator
from contextlib import contextmanager

from tqdm.auto import tqdm

# nbval reads a cell's messages only once it has ended, and loses them if there are thousands.
MOST_REDRAWS = 200
SHARE_ONLY = "{l_bar}{bar}| [{elapsed}<{remaining}]"


@contextmanager
def progress_bar(
    title: str, wanted: bool, steps: int | None = None, unit: str = "it"
) -> Iterator[tqdm]:
    """It counts `steps`, or else a share from 0 to 1, and goes away when the work ends."""
    total = 1.0 if steps is None else steps
    with tqdm(
        total=total,
        desc=title,
        unit=unit,
        bar_format=SHARE_ONLY if steps is None else None,
        miniters=total / MOST_REDRAWS,
        disable=None if wanted else True,  # None: only in a terminal or a notebook, not in a log
        leave=False,
    ) as bar:
        try:
            yield bar
        finally:
            # In a notebook, hide it: a closed widget shows as an error once the page is reloaded.
            if hasattr(bar, "container"):
                bar.leave = True
                bar.container.layout.display = "none"
