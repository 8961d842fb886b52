"""Where the course's notebooks, data and manual lie, in a checkout or in an installed package."""

from pathlib import Path

from fuzzyload.errors import InputError

PACKAGE = Path(__file__).parents[1]
# A wheel carries the course inside the package. In a checkout it lies beside it.
COURSE = PACKAGE / "_course" if (PACKAGE / "_course").is_dir() else PACKAGE.parent
# From the course's top folder, where an editor may start the kernel; a lesson; and an elective.
NEAR_THE_KERNEL = Path("data"), Path("../data"), Path("../../data")


def course_data(name: str) -> Path:
    """The path of a file or folder of the course's data.

    A course folder's own copy comes first, since its owner may have edited it. A notebook that
    is opened alone gets the copy that came with the package.

    Parameters
    ----------
    name : str
        A path within the data folder, such as "cargo/trucks.csv" or "study-printed".

    Returns
    -------
    Path

    Examples
    --------
    >>> sorted(path.name for path in course_data("cargo").glob("*.csv"))
    ['products.csv', 'trucks.csv']
    """
    packaged = COURSE / "data"
    for folder in *NEAR_THE_KERNEL, packaged:
        if _is_the_courses(folder) and (folder / name).exists():
            return (folder / name).resolve()
    known = ", ".join(sorted(path.name for path in packaged.glob("*") if path.is_dir()))
    raise InputError(f"the course's data has no {str(name)!r}. Its folders are {known}.")


def _is_the_courses(folder: Path) -> bool:
    """Many a folder is called data. The course's holds the stored study."""
    return (folder / "study" / "study.json").exists()
