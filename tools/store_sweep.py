"""Rerun the sweep of the paper's parameters, and draw it for docs/reproduction.md.

python tools/store_sweep.py
"""

from pathlib import Path

from fuzzyload.paper.sweep import sweep
from fuzzyload.plots.sweep import plot_sweep
from fuzzyload.support.staging import staged

ROOT = Path(__file__).parents[1]

if __name__ == "__main__":
    table = sweep(progress=True)
    with staged(ROOT / "data" / "sweep") as scratch:
        table.to_csv(scratch / "ratios.csv", index=False, lineterminator="\n")
    with staged(ROOT / "docs") as scratch:
        (scratch / "sweep.png").write_bytes(plot_sweep(table).png())
