"""The planner of electives/your_own_cargo."""

import html
import warnings
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import ipywidgets as widgets
import pandas as pd

from fuzzyload.analysis.summary import (
    describe_input,
    describe_left_for_temperature,
    describe_plan,
    describe_worst_miss,
)
from fuzzyload.deciding import Loading, choose, loading
from fuzzyload.deciding.choosing import plan_taking_everything
from fuzzyload.errors import CargoWarning, InputError, Message
from fuzzyload.files.reading import read_problem
from fuzzyload.files.reading.opening import flags_that_fit, workbook_holds
from fuzzyload.files.runs import FILES, save_loading
from fuzzyload.files.workbook import heading
from fuzzyload.plots.loads import plot_loads
from fuzzyload.problem import OBJECTIVES, Problem
from fuzzyload.result import Result
from fuzzyload.solving import solve
from fuzzyload.support.flags import USUAL_TOLERANCE
from fuzzyload.support.messages import joined, message_of
from fuzzyload.support.wording import counted, number
from fuzzyload.widgets.advice import (
    COLUMNS,
    DECIMAL,
    DECIMAL_MARKS,
    ELECTIVE,
    HIDDEN,
    HIDDEN_ROWS,
    TOLERANCE,
    as_typed,
    columns_typed,
    for_the_planner,
    with_quantity,
)
from fuzzyload.widgets.controls import button, growing_text_box, labelled, narrowed
from fuzzyload.widgets.labels import Label
from fuzzyload.widgets.panel import Panel, View, alert, menu, slider, table_html
from fuzzyload.widgets.saving import saved_note, unused_folder
from fuzzyload.widgets.turnable import Scene
from fuzzyload.widgets.uploading import Upload

TOLERANCES = [
    *((f"{degrees} °C at most", f"{degrees} °C") for degrees in (0, 1, 2, 3, 5)),
    ("any (the paper)", None),
]
OTHER = {"products": "trucks", "trucks": "products"}
MOST_ROWS = 500
MOST_WARNINGS = 2
PLAN = Label(
    "plan", "The number of the plan on show. A click on the front sets it too.", "by", ELECTIVE
)
SOLVE = Label(
    "Solve", "Read the files, and find the front.", 'solve(problem, method="hybrid")', ELECTIVE
)
SAVE = Label("Save the list", "Write this plan's loading list to a new folder.", "save", ELECTIVE)


class Planned(NamedTuple):
    result: Result
    notes: list[str]
    files: str  # whose products and trucks these are


def read_cargo(
    products: Any,
    trucks: Any,
    tolerance: str | None,
    decimal: str | None,
    hidden_rows: str | None,
    columns: str,
) -> tuple[Problem, list[str]]:
    """The problem, and the warnings that reading it gave."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", CargoWarning)
        try:
            problem = read_problem(
                products,
                trucks,
                temperature_tolerance=tolerance,
                decimal=decimal,
                hidden_rows=hidden_rows,
                columns=columns_typed(columns),
            )
        except InputError as error:
            raise InputError(for_the_planner(with_quantity(message_of(error), columns))) from None
    for table, origin in problem.origins.items():  # the saved list must not advise flags either
        notes = [for_the_planner(note) for note in origin.notes]
        problem.origins[table] = origin._replace(notes=notes)
    return problem, [Message("Warning: ", message_of(each.message)) for each in caught]


def _block(*lines: str) -> str:
    look = "white-space:pre-wrap;font-size:12px;line-height:1.25;margin:0"
    text = html.escape(for_the_planner(joined("\n", lines)))
    return f'<pre style="{look}">{text}</pre>'


def _headline(result: Result, chosen: Loading) -> str:
    """Ip, which the front and the bounds speak of, beside the likely profit."""
    profit, shelf_life, similarity = map(number, result.scores.to_numpy()[chosen.plan])
    return (
        f"Plan {chosen.plan}: Ip {profit} (likely profit {number(chosen.profit.likely)}), "
        f"Is {shelf_life}, Im {similarity}"
    )


def _warnings(planned: Planned, chosen: Loading) -> str:
    """What a planner must see without unfolding anything."""
    lines = planned.notes[:MOST_WARNINGS]
    if more := len(planned.notes) - len(lines):
        lines.append(f"{counted(more, 'more warning')} under “What was read”.")
    on_temperature = []
    if worst := describe_worst_miss(chosen):
        crates = counted(chosen.outside_range["quantity"].sum(), "crate")
        if planned.result.problem.temperature_tolerance is None:
            advice = f"The menu “{TOLERANCE.text}” limits this."
        else:
            advice = "That is within the tolerance."
        on_temperature.append(f"Too warm or cold: {crates}. Worst: {worst}. {advice}")
    if left := describe_left_for_temperature(chosen):
        on_temperature.append(f"{left}.")
    if on_temperature:
        lines.append(" ".join(on_temperature))
    return alert(for_the_planner(joined("\n", lines))) if lines else ""


def _list_html(crates: pd.DataFrame, units: dict[str, str]) -> str:
    """With units, and with enough digits for a crate that is weighed in tonnes."""
    shown = crates.assign(
        weight=crates["weight"].map(number), degrees_outside=crates["degrees_outside"].map(number)
    )
    return table_html(shown.rename(columns=lambda column: heading(column, units)))


def _details(planned: Planned, chosen: Loading) -> str:
    problem = planned.result.problem
    crates = chosen.crates[["truck", "product", "quantity", "weight", "degrees_outside"]]
    cut = f", its first {MOST_ROWS} rows" if len(crates) > MOST_ROWS else ""
    left = counted(chosen.left_behind["quantity"].sum(), "crate")
    notes = sum(len(origin.notes) for origin in problem.origins.values())
    noted = f", with {counted(notes, 'note')}" if notes else ""
    folds = {
        f"The loading list{cut}": _list_html(crates.head(MOST_ROWS), chosen.units),
        f"The plan in words: {left} left behind": _block(describe_plan(planned.result, chosen)),
        f"What was read{noted}": _block(*planned.notes, describe_input(problem)),
    }
    return "".join(
        f"<details><summary>{title}</summary>{body}</details>" for title, body in folds.items()
    )


def _upload(table: str, default: str | Path) -> Upload:
    meaning = f"Upload your {table}, as CSV or a workbook. The name beside it is the file in use."
    return Upload(Label(table.capitalize(), meaning, table, ELECTIVE), default)


def _weight(objective: str) -> Any:
    name = objective.replace("_", " ")
    meaning = f"How much {name} counts when a plan is picked from the front."
    label = Label(f"weight of {name}", meaning, f'by={{"{objective}": …}}', ELECTIVE)
    return narrowed(slider(label, 5, 0, 10), 200, 64)


class Planner(Panel):
    """The weights, a click on the front, or a typed number picks the plan that is shown."""

    steered = ("plan",)

    def __init__(self, products: str | Path, trucks: str | Path, folder: str | Path) -> None:
        self.folder = folder
        settings = {
            "products": _upload("products", products),
            "trucks": _upload("trucks", trucks),
            "hidden_rows": narrowed(menu(HIDDEN, HIDDEN_ROWS), 150, 48),
            "tolerance": narrowed(menu(TOLERANCE, TOLERANCES, value=USUAL_TOLERANCE), 232, 104),
            "decimal": narrowed(menu(DECIMAL, DECIMAL_MARKS), 138, 54),
            "columns": narrowed(growing_text_box(COLUMNS, "Kisten=quantity; …"), 350, 88),
        }
        self.plan = narrowed(labelled(widgets.BoundedIntText(), PLAN), 100, 30)
        self.weights = {name: _weight(name) for name in OBJECTIVES}
        self.save_button = button(SAVE, 100, self._save)
        super().__init__(
            self._view,
            {"plan": self.plan},
            prepare=self._solve,
            settings=settings,
            button=SOLVE,
            extras=[*self.weights.values(), self.save_button],
        )
        for weight in self.weights.values():
            weight.observe(lambda _: self._pick_by_weights(self.prepared), "value")
        for table in OTHER:
            self.settings[table].observe(partial(self._take_upload, table), "value")

    @property
    def inputs(self) -> dict[str, Any]:
        return {**self.settings, **self.weights, **self.controls}

    def _take_upload(self, table: str, _: Any) -> None:
        file = self.settings[table].value
        with self.reporting():
            if not file:
                self._forget_column_names(but_those_of=OTHER[table])
            self._share_workbooks()
        if file and file.content is None:
            self.rerun()  # which refuses it, and takes the earlier file's plan away

    def _forget_column_names(self, but_those_of: str) -> None:
        box = self.settings["columns"]
        file = self.settings[but_those_of].value
        if not file:
            box.value = ""
        elif file.content is not None:
            kept = flags_that_fit(file.opened(), but_those_of, columns_typed(box.value))
            box.value = as_typed(kept)

    def _share_workbooks(self) -> None:
        """A workbook with both tables need be uploaded only once."""
        for table, other in OTHER.items():
            upload = self.settings[table]
            file = self.settings[other].value
            if upload.value or not file or file.content is None:
                upload.shared = None
            elif upload.shared is not file:
                columns = columns_typed(self.settings["columns"].value)
                upload.shared = file if workbook_holds(file.opened(), table, columns) else None

    def _solve(self, **settings: Any) -> Planned:
        self._share_workbooks()  # the column names may have made its other sheet known
        products, trucks = self.settings["products"], self.settings["trucks"]
        sources = {"products": products.source, "trucks": trucks.source}
        problem, notes = read_cargo(**settings | sources)
        names = dict.fromkeys([products.name, trucks.name])
        files = f"Planned from {' and '.join(names)}."
        self.status.value = _block("Working on this cargo…", describe_input(problem), *notes)
        planned = Planned(solve(problem, method="hybrid"), notes, files)
        self.status.value = ""
        self.plan.max = len(planned.result.plans) - 1
        self._pick_by_weights(planned)
        return planned

    def _pick_by_weights(self, planned: Planned | None) -> None:
        if planned is None:
            return
        weights = {name: weight.value for name, weight in self.weights.items()}
        whole = plan_taking_everything(planned.result)
        has_no_preference = len(set(weights.values())) == 1
        if has_no_preference and whole is not None:
            self.plan.value = whole
        elif any(weights.values()):
            self.plan.value = choose(planned.result, weights)
        else:
            self.plan.value = choose(planned.result, "balanced")

    def _view(self, planned: Planned, plan: int) -> View:
        result = planned.result
        chosen = loading(result, plan)
        scene = Scene(
            result.scores,
            marks=result.scores.loc[[plan]],
            marks_label="the chosen plan",
            on_click=partial(setattr, self.plan, "value"),
            size=(380, 275),
        )
        loads = plot_loads(chosen)
        loads.set_figwidth(5.4)
        files = f'<div class="mathjax_ignore">{html.escape(planned.files)}</div>'
        caption = f"{files}<b>{_headline(result, chosen)}</b>{_warnings(planned, chosen)}"
        return View(loads, caption, _details(planned, chosen), scene)

    def _save(self) -> None:
        with self.reporting():
            if self.prepared is None:
                raise InputError("Not saved: there is no plan yet. Press Solve.")
            self.require_fresh()
            result = self.prepared.result
            folder = unused_folder(Path(self.folder), FILES)
            folder = save_loading(result, loading(result, self.plan.value), folder)
            self.status.value = saved_note(folder, ["loading_list.xlsx"])


def planner(products: str | Path, trucks: str | Path, folder: str | Path = "my-plan") -> Planner:
    """Plan these files, or uploaded ones, and save to `folder`, then `folder-2`, and so on."""
    return Planner(products, trucks, folder)
