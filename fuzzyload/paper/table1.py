"""Table 1 as Lu and Wang printed it, and the same table from our results."""

from collections.abc import Mapping

import pandas as pd

from fuzzyload.paper.instances import INSTANCES
from fuzzyload.problem import OBJECTIVES, SENSE
from fuzzyload.result import Result

# The plans with the best profit, shelf life and similarity: the paper's Fp, Fs and Fm.
EXTREMES = ("fp", "fs", "fm")
POINT_COLUMNS = [f"{extreme}_{objective}" for extreme in EXTREMES for objective in OBJECTIVES]
HEADLINES = {"fp_profit": "best Ip", "fs_shelf_life": "best Is", "fm_similarity": "best Im"}

# Lu and Wang (2017), Table 1: pop_size, Fp, Fs, Fm, and CPU seconds on their machine.
_PRINTED = (
    (13, 34280, 1633, 251, 17603, 749, 162, 28672, 1981, 325, 371),
    (20, 34948, 1624, 247, 17631, 723, 166, 28724, 1985, 327, 751),
    (12, 36299, 1580, 270, 16710, 612, 161, 32745, 1833, 313, 352),
    (21, 36643, 1679, 277, 19998, 784, 177, 30273, 1976, 350, 898),
    (14, 65094, 3748, 548, 38683, 2015, 414, 57442, 3532, 585, 349),
    (19, 65135, 3731, 550, 41953, 2102, 429, 59424, 3482, 591, 872),
    (13, 70623, 3787, 581, 45301, 2103, 442, 63620, 3424, 617, 357),
    (21, 68428, 3402, 566, 46542, 2143, 451, 62301, 3808, 658, 817),
    (11, 86899, 5390, 868, 63859, 3880, 718, 82905, 5715, 957, 265),
    (13, 87303, 5417, 877, 60019, 3578, 699, 83331, 5684, 963, 518),
    (11, 100071, 5750, 940, 62956, 3346, 717, 92044, 5624, 1004, 443),
    (18, 99830, 5517, 905, 62372, 3236, 708, 90599, 5519, 1004, 928),
    (11, 129924, 8007, 1299, 87899, 5147, 1025, 121931, 8059, 1484, 382),
    (18, 130041, 7978, 1302, 86264, 5031, 1040, 121112, 8061, 1508, 974),
)
COLUMNS = ["products", "trucks", "grid", "pop_size", *POINT_COLUMNS, "seconds"]


def published() -> pd.DataFrame:
    """The paper's own numbers, indexed by instance."""
    rows = [(*instance, *row) for instance, row in zip(INSTANCES.values(), _PRINTED, strict=True)]
    return pd.DataFrame(rows, index=pd.Index(INSTANCES, name="instance"), columns=COLUMNS)


def published_plans(instance: int) -> pd.DataFrame:
    """The objectives of the paper's Fp, Fs and Fm for one instance."""
    points = published().loc[[instance], POINT_COLUMNS].to_numpy().reshape(3, 3)
    return pd.DataFrame(points, [name.capitalize() for name in EXTREMES], list(OBJECTIVES))


def row_of(result: Result) -> dict[str, float]:
    """One run in the columns of Table 1, and its children, which are its cost on any machine."""
    front = result.scores
    problem = result.problem
    extremes = (front * SENSE).idxmax()
    points = front.loc[extremes].to_numpy().ravel()
    values = [problem.n, problem.m, result.parameters.grid, len(front), *points, result.seconds]
    return dict(zip(COLUMNS, values, strict=True), evaluations=result.evaluations)


def table_of(results: Mapping[int, Result]) -> pd.DataFrame:
    """Our Table 1, from a result for each instance."""
    rows = {number: row_of(result) for number, result in results.items()}
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("instance")


def differences(ours: pd.DataFrame) -> pd.DataFrame:
    """How far each of our nine values lies above the paper's, in percent. Indexed by instance."""
    paper = published().loc[ours.index, POINT_COLUMNS].to_numpy()
    return 100 * (ours[POINT_COLUMNS] / paper - 1)


def side_by_side(ours: pd.DataFrame, columns: Mapping[str, str] = HEADLINES) -> pd.DataFrame:
    """The paper's value, ours and the difference, rounded for reading."""
    paper = published().loc[ours.index]
    percent = differences(ours)
    table = {
        ("", "n"): paper["products"],
        ("", "m"): paper["trucks"],
        ("", "g"): ours["grid"],
        ("pop_size", "paper"): paper["pop_size"],
        ("pop_size", "ours"): ours["pop_size"],
    }
    for column, title in columns.items():
        table[title, "paper"] = paper[column]
        table[title, "ours"] = ours[column].round().astype(int)
        table[title, "%"] = percent[column].round(1) + 0.0  # no "-0.0"
    return pd.DataFrame(table)
