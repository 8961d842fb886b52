"""The planner of 09_your_own_cargo."""

import html
import io
import warnings
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import ipywidgets as widgets

from fuzzyload.deciding import Preference, loading
from fuzzyload.errors import CargoWarning, InputError
from fuzzyload.files.reading import read_problem
from fuzzyload.files.runs import save
from fuzzyload.plots.loads import plot_decision
from fuzzyload.problem import OBJECTIVES
from fuzzyload.result import Result
from fuzzyload.solving import solve
from fuzzyload.summary import describe_plan
from fuzzyload.widgets.panel import Panel, View, menu, slider, table_html

TOLERANCES = [
    ("any (the paper)", None),
    *((f"{degrees}° at most", degrees) for degrees in (0, 1, 2, 3, 5)),
]


class Planned(NamedTuple):
    result: Result
    notes: list[str]


def _source(uploads: tuple[Any, ...], default: str | Path) -> Any:
    """The uploaded file if there is one. It stays in memory."""
    if not uploads:
        return default
    file = io.BytesIO(bytes(uploads[0]["content"]))
    file.name = uploads[0]["name"]
    return file


def plan_cargo(
    defaults: tuple[str | Path, str | Path],
    products: tuple[Any, ...],
    trucks: tuple[Any, ...],
    tolerance: float | None,
    decimal: str | None,
) -> Planned:
    sources = [_source(*pair) for pair in zip((products, trucks), defaults, strict=True)]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", CargoWarning)
        problem = read_problem(*sources, temperature_tolerance=tolerance, decimal=decimal)
    names = " and ".join(getattr(source, "name", str(source)) for source in sources)
    notes = [f"Planned from {names}.", *(f"Warning: {warning.message}" for warning in caught)]
    return Planned(solve(problem, method="hybrid"), notes)


def _preference(weights: dict[str, float]) -> Preference:
    return weights if any(weights.values()) else "balanced"


def plan_view(planned: Planned, **weights: float) -> View:
    chosen = loading(planned.result, _preference(weights))
    text = html.escape("\n".join([*planned.notes, describe_plan(planned.result, chosen)]))
    crates = chosen.crates[["truck", "product", "quantity", "weight", "degrees_outside"]]
    return View(
        plot_decision(planned.result, chosen),
        f'<pre style="white-space:pre-wrap;line-height:1.4">{text}</pre>',
        f"<details><summary>The loading list</summary>{table_html(crates.head(500))}</details>",
    )


def planner(products: str | Path, trucks: str | Path, folder: str | Path = "my-plan") -> Panel:
    """Plan these files, or uploaded ones, and save the chosen plan to `folder`."""
    upload = partial(widgets.FileUpload, accept=".csv,.tsv,.txt,.xlsx")
    settings = {
        "products": upload(description="Products"),
        "trucks": upload(description="Trucks"),
        "tolerance": menu("outside range", TOLERANCES),
        "decimal": menu("decimal mark", [("detect", None), ("point", "."), ("comma", ",")]),
    }
    weights = {name: slider(name.replace("_", " "), 5, 0, 10) for name in OBJECTIVES}
    save_button = widgets.Button(description="Save the list")
    prepare = partial(plan_cargo, (products, trucks))
    panel = Panel(
        plan_view, weights, prepare=prepare, settings=settings, button="Solve", extras=[save_button]
    )

    def save_chosen(_: Any) -> None:
        with panel.reporting():
            if panel.prepared is None:
                raise InputError("there is no plan to save yet: press Solve")
            chosen = _preference({name: weight.value for name, weight in weights.items()})
            save(panel.prepared.result, folder, chosen)
            panel.status.value = html.escape(f"Saved {Path(folder, 'loading_list.xlsx')}")

    save_button.on_click(save_chosen)
    return panel
