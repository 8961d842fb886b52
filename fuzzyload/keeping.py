"""`save` and `load`, for a run and for a comparison. A folder holds one or the other."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from fuzzyload.deciding.choosing import Preference
from fuzzyload.deciding.listing import loading
from fuzzyload.errors import InputError
from fuzzyload.files.runs import RUN, load_run, save_loading
from fuzzyload.result import Result
from fuzzyload.support.staging import read_whole

if TYPE_CHECKING:  # the functions import `comparing` when they need it, since it is slow to load
    from fuzzyload.comparing.comparison import Comparison

COMPARISON_RECORD = "comparison.json"


def save(result: "Result | Comparison", folder: str | Path, by: Preference = "everything") -> None:
    """Write a run or a comparison to a folder, from which `load` gives it back.

    A run's folder has the front, every plan, and a picture and loading list of one plan. A
    comparison's has its runs, fronts and verdict, its curves if you have used them, its table as
    Markdown and LaTeX, and its plots as PDFs.

    It replaces only an earlier save of the same kind, and refuses if any other file is in the way.
    A run goes to a folder inside `folder`, which a warning names, if an earlier file is open in
    another program, or if it was interrupted and would replace a finished run. A picture that
    cannot be drawn is left out, with a warning. If anything else fails, the folder keeps what it
    had.

    Parameters
    ----------
    result : Result or Comparison
        What `solve` or `compare` returned. Columns that you added to a run's problem are kept.
    folder : str or Path
        It is made if need be.
    by : str, int or weights
        Chooses a run's plan, as in `choose`. By default, every crate goes if all fit, and
        otherwise the balanced plan.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from fuzzyload.examples import three_crates
    >>> from fuzzyload.exact.enumeration import true_front
    >>> with TemporaryDirectory() as folder:
    ...     save(true_front(three_crates()), folder)
    ...     sorted(path.name for path in Path(folder).iterdir())
    ['front.csv', 'loading_list.xlsx', 'plan.png', 'plans.csv', 'run.json', 'run.npz']
    """
    if isinstance(result, Result):
        folder = _as_path(folder)
        if (folder / COMPARISON_RECORD).exists():
            raise InputError(f"{folder} holds a comparison: give this run a folder of its own")
        save_loading(result, loading(result, by), folder)
        return

    from fuzzyload.comparing.comparison import Comparison
    from fuzzyload.comparing.folders import save_comparison

    if not isinstance(result, Comparison):
        raise InputError(
            f"result must be a Result or a Comparison, not {type(result).__name__}: "
            "give what solve(), compare() or load() returned"
        )
    folder = _as_path(folder)
    if (folder / RUN.record).exists():
        raise InputError(f"{folder} holds a run: give this comparison a folder of its own")
    save_comparison(result, folder)


def load(folder: str | Path) -> Any:
    """What `save` or `fuzzyload solve` wrote. It needs no input file, and runs no code of yours.

    Parameters
    ----------
    folder : str or Path
        The folder of a run or of a comparison, from this or any earlier release.

    Returns
    -------
    Result or Comparison
        A run under rules of your own has their numbers, and their names.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from fuzzyload.examples import three_crates
    >>> from fuzzyload.exact.enumeration import true_front
    >>> with TemporaryDirectory() as folder:
    ...     save(true_front(three_crates()), folder)
    ...     load(folder).plans.tolist()
    [[1, 1, 0], [1, 0, 1]]
    """
    return read_whole(_as_path(folder), _load)


def _load(folder: Path) -> "Result | Comparison":
    if (folder / RUN.record).exists() or not (folder / COMPARISON_RECORD).exists():
        return load_run(folder)
    from fuzzyload.comparing.folders import load_comparison

    return load_comparison(folder)


def _as_path(folder: str | Path) -> Path:
    try:
        return Path(folder)
    except TypeError:
        raise InputError(f"folder must be a path, not {type(folder).__name__}") from None
