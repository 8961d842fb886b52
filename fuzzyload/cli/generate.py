"""`fuzzyload generate`"""

import os
from argparse import Namespace
from pathlib import Path

from fuzzyload.paper.generator import generate
from fuzzyload.paper.readings import READINGS
from fuzzyload.support.flags import as_argument
from fuzzyload.support.outputs import FileInTheWay
from fuzzyload.support.staging import staged


def run(arguments: Namespace) -> None:
    integers = READINGS[arguments.reading].integers
    problem = generate(arguments.products, arguments.trucks, seed=arguments.seed, integers=integers)
    tables = {"products.csv": problem.products, "trucks.csv": problem.trucks}
    with staged(arguments.out) as scratch:
        for name, table in tables.items():
            table.to_csv(scratch / name, index=False, lineterminator="\n")
            _refuse_other_contents(arguments.out / name, scratch / name)
    print(f"Wrote products.csv and trucks.csv to {arguments.out}")
    print("To solve them as the paper would:")
    print(f"  {_papers_command(arguments.out, arguments.reading)}")


def _papers_command(folder: Path, reading: str) -> str:
    """The defaults of `solve` are for a real cargo, so the paper's rules are spelt out."""
    if str(folder).startswith("-"):  # or it would be taken for a flag
        folder = folder.absolute()
    products, trucks, out = (
        as_argument(str(folder / name)) for name in ("products.csv", "trucks.csv", "plan")
    )
    words = [f"fuzzyload solve {products} {trucks} --out {out}"]
    words.append(f"--reading {reading} --temperature-tolerance off")
    for name in ("theta_weight", "theta_volume", "spare_weight", "spare_volume"):
        value = getattr(READINGS[reading].parameters, name)
        words.append(f"--{name.replace('_', '-')} {value:g}")
    return " ".join(words)


def _refuse_other_contents(earlier: Path, new: Path) -> None:
    """People give their own tables these names, and edit the ones that were generated."""
    is_the_same = earlier.is_file() and earlier.read_bytes() == new.read_bytes()
    if os.path.lexists(earlier) and not is_the_same:
        raise FileInTheWay(f"{earlier} is in the way, and has other contents")
