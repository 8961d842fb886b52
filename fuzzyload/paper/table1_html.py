"""Table 1 in the paper's own layout, with two sets of numbers in each row."""

from collections.abc import Iterable

import pandas as pd

from fuzzyload.paper import table1

STYLE = """<style>
table.fuzzyload-table1 { border-collapse: collapse; table-layout: auto; margin: 0 !important; }
table.fuzzyload-table1 caption { caption-side: bottom; text-align: left; padding: 3px 0; }
table.fuzzyload-table1 tr { background: none !important; border-bottom: 1px solid #8886; }
table.fuzzyload-table1 tr > * { padding: 1px .45em; text-align: right; white-space: nowrap; }
table.fuzzyload-table1 tr > [colspan] { text-align: center; }
table.fuzzyload-table1 tr > .apart { border-left: 1px solid #8886; }
</style>"""
HEAD = (
    '<tr><th colspan="5"></th><th>pop_</th>'
    + "".join(f'<th colspan="3" class="apart">F<sub>{k}</sub> best</th>' for k in "psm")
    + '<th class="apart">time</th></tr>'
    + "<tr><th>No.</th><th>n</th><th>m</th><th>g</th><th></th><th>size</th>"
    + '<th class="apart">Ip</th><th>Is</th><th>Im</th>' * 3
    + '<th class="apart">(s)</th></tr>'
)
HIGHER, LOWER = "86,180,233", "230,159,0"  # Okabe and Ito's sky blue and orange
SHADES = {20: 0.75, 10: 0.5, 5: 0.3, 2: 0.12}  # the opacity from this many percent


class Table1:
    """Our rows over the paper's, or over those of the run `before`. A notebook shows it as HTML.

    `rows` may name instances that `ours` lacks so far.
    """

    def __init__(
        self,
        ours: pd.DataFrame,
        before: pd.DataFrame | None = None,
        rows: Iterable[int] | None = None,
    ) -> None:
        self.ours = ours
        self.rows = list(ours.index if rows is None else rows)
        self.theirs = table1.published() if before is None else before
        self.their_name = "paper" if before is None else "before"

    def __repr__(self) -> str:
        return f"<Table 1: {len(self.ours)} of our rows>"

    def _repr_html_(self) -> str:
        return self.html()

    def html(self) -> str:
        sizes = table1.published()
        body = []
        for number in self.rows:
            mine = _row(self.ours, number)
            theirs = _row(self.theirs, number)
            settings = mine or _row(sizes, number)
            n, m, g = (int(settings[name]) for name in ("products", "trucks", "grid"))
            labels = f"<th>{number}</th><td>{n}</td><td>{m}</td><td>{g}</td>"
            names = f"<td><b>ours</b><br>{self.their_name}</td>"
            cells = "".join(_cell(name, mine, theirs) for name in table1.COLUMNS[3:])
            body.append(f"<tr>{labels}{names}{cells}</tr>")
        steps = ", ".join(map(str, sorted(SHADES)))
        papers = ", the paper's by CPU" if self.their_name == "paper" else ""
        key = (
            f"Ours is <span{_shade(10)}>higher</span> or <span{_shade(-10)}>lower</span>. The "
            f"shade darkens at {steps} %. Low Is is good. Our time is by the clock{papers}."
        )
        table = f"<caption>{key}</caption><thead>{HEAD}</thead><tbody>{''.join(body)}</tbody>"
        return f'{STYLE}<table class="fuzzyload-table1">{table}</table>'


def _row(table: pd.DataFrame, number: int) -> dict:
    return table.loc[number].to_dict() if number in table.index else {}


def _cell(column: str, mine: dict, theirs: dict) -> str:
    def shown(row: dict) -> str:
        if not row:
            return "–"
        is_a_short_time = column == "seconds" and row[column] < 100
        return f"{row[column]:.1f}" if is_a_short_time else f"{row[column]:.0f}"

    marks = ' class="apart"' if column.endswith("profit") else ""
    if column == "seconds":
        marks = ' class="apart seconds"'
    elif mine and theirs.get(column):
        percent = 100 * (mine[column] / theirs[column] - 1)
        marks += f' title="{percent:+z.1f} %"{_shade(percent)}'
    return f"<td{marks}><b>{shown(mine)}</b><br>{shown(theirs)}</td>"


def _shade(percent: float) -> str:
    """Written on the cell, because a notebook that is not trusted loses its style sheets."""
    opacity = next((SHADES[least] for least in SHADES if abs(percent) >= least), 0)
    colour = HIGHER if percent > 0 else LOWER
    return f' style="background-color:rgba({colour},{opacity})"' if opacity else ""
