"""`fuzzyload study`"""

from argparse import Namespace

from fuzzyload.errors import require_whole
from fuzzyload.paper import table1
from fuzzyload.paper.study import run_study
from fuzzyload.paper.variants import VARIANTS


def run(arguments: Namespace) -> None:
    named = [name.strip() for name in arguments.variants.split(",")]
    study = run_study(
        arguments.out,
        range(require_whole("seeds", arguments.seeds, 1, 10_000)),
        arguments.instances,
        VARIANTS if named == ["all"] else named,
        iterations=arguments.iterations,
        jobs=arguments.jobs,
        progress=True,
    )
    print(f"{arguments.out} holds {len(study.runs)} runs. Median difference from Table 1:")
    for variant, runs in study.runs.set_index("instance").groupby("variant"):
        print(f"  {variant:24}{table1.median_difference(runs):6.1f} % over {len(runs)} runs")
