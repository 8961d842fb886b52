"""python -m benchmarks [--out DIR] [PART ...]"""

import argparse
from pathlib import Path

from benchmarks import methods, operators, quality, speed, table, waiting
from fuzzyload.support.staging import staged

PARTS = (
    speed.speed,
    operators.operators,
    operators.solutions,
    methods.methods,
    speed.scale,
    quality.quality,
    table.table,
    waiting.startup,
    waiting.ctrl_c,
    waiting.widgets,
    waiting.lessons,
)


def main() -> None:
    parts = {part.__name__: part for part in PARTS}
    parser = argparse.ArgumentParser(description="Measure fuzzyload. Run nothing else meanwhile.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(parts)}")
    parser.add_argument("--out", type=Path, default=Path("results", "benchmark"))
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"there is no part called {', '.join(unknown)}")
    for name in arguments.parts or parts:
        for title, rows in parts[name]().items():
            with staged(arguments.out) as scratch:
                rows.round(3).to_csv(scratch / f"{title}.csv", index=False, lineterminator="\n")
            print(f"\n{title}\n{rows.round(2).to_string(index=False)}", flush=True)


if __name__ == "__main__":
    main()
