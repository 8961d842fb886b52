"""A progress bar that a notebook can bear, however long the work takes."""

from tqdm.auto import tqdm

# nbval reads a cell's messages only once it has ended, and loses them if there are thousands.
MOST_REDRAWS = 200


def progress_bar(title: str, wanted: bool, total: float = 1.0) -> tqdm:
    return tqdm(
        total=total,
        desc=title,
        bar_format="{l_bar}{bar}| [{elapsed}<{remaining}]",
        miniters=total / MOST_REDRAWS,
        disable=not wanted,
        leave=False,
    )
