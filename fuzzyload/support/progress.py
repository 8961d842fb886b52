"""A progress bar that a notebook can bear, however long the work takes."""

from collections.abc import Iterator
from contextlib import contextmanager

from tqdm.auto import tqdm

# nbval reads a cell's messages only once it has ended, and loses them if there are thousands.
MOST_REDRAWS = 200


@contextmanager
def progress_bar(title: str, wanted: bool, total: float = 1.0) -> Iterator[tqdm]:
    """It goes away when the work ends."""
    with tqdm(
        total=total,
        desc=title,
        bar_format="{l_bar}{bar}| [{elapsed}<{remaining}]",
        miniters=total / MOST_REDRAWS,
        disable=not wanted,
        leave=False,
    ) as bar:
        try:
            yield bar
        finally:
            # In a notebook, hide it: a closed widget shows as an error once the page is reloaded.
            if hasattr(bar, "container"):
                bar.leave, bar.container.layout.display = True, "none"
