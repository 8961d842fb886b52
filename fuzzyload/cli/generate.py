"""`fuzzyload generate`"""

from argparse import Namespace
from pathlib import Path

from fuzzyload.errors import InputError
from fuzzyload.paper.generator import generate
from fuzzyload.paper.readings import READINGS
from fuzzyload.support.flags import as_argument
from fuzzyload.support.staging import staged


def run(arguments: Namespace) -> None:
    integers = READINGS[arguments.reading].integers
    problem = generate(arguments.products, arguments.trucks, seed=arguments.seed, integers=integers)
    tables = {"product": problem.products, "truck": problem.trucks}
    for noun in tables:
        _refuse_to_replace_real_data(arguments.out / f"{noun}s.csv", noun)
    with staged(arguments.out) as scratch:
        for noun, table in tables.items():
            table.to_csv(scratch / f"{noun}s.csv", index=False, lineterminator="\n")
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


def _refuse_to_replace_real_data(path: Path, noun: str) -> None:
    """These are also the names that people give their own files."""
    if path.exists():
        rows = enumerate(path.read_bytes().splitlines()[1:], start=1)
        made_here = [row.startswith(f"{noun} {number},".encode()) for number, row in rows]
        if not made_here or not all(made_here):
            raise InputError(f"{path} exists and was not generated: use another folder")
