"""`fuzzyload study`"""

from argparse import Namespace

from fuzzyload.errors import require_whole
from fuzzyload.paper import fit
from fuzzyload.paper.study import holds_a_study, load_study, run_study
from fuzzyload.paper.variants import variants_of


def run(arguments: Namespace) -> None:
    folder = arguments.out
    named = [name.strip() for name in arguments.variants.split(",")]
    usual = load_study(folder).reading if holds_a_study(folder) else "printed"
    reading = arguments.reading or usual
    study = run_study(
        folder,
        range(require_whole("seeds", arguments.seeds, 1, 10_000)),
        arguments.instances,
        variants_of(reading) if named == ["all"] else named,
        iterations=arguments.iterations,
        reading=reading,
        jobs=arguments.jobs,
        progress=True,
    )
    print(f"{folder} holds {len(study.runs)} runs of the {reading} reading. Against Table 1:")
    table = fit.scores_by("variant", study.runs.set_index("instance")).dropna(axis=1, how="all")
    table.insert(0, "runs", study.runs.groupby("variant").size())
    print(table.rename_axis(None).to_string(float_format="{:.1f}".format, na_rep=""))
