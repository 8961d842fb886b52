"""Figure 1's fronts as plotly figures, in the HTML that static/fronts.js brings to life."""

import html

import pandas as pd
from plotly.io.json import to_json_plotly

from book import ROOT
from fuzzyload.paper import table1
from fuzzyload.paper.reproduction import FIGURE_1
from fuzzyload.paper.study import load_study
from fuzzyload.paper.variants import BASELINE
from fuzzyload.plots.paper import describe
from fuzzyload.problem import OBJECTIVES
from fuzzyload.widgets.turnable import Scene

SHAPE = (310, 340)  # of the narrowest plot, in pixels, which sets how far back the camera stands
INTRODUCTION = """<p class="turnable">Here are the same six fronts to turn. Drag one with the mouse,
or swipe it sideways, and point at a plan for its values. <span class="our-plan">●</span> is a plan
of our final archive. <span class="papers-plan">◆</span> is one of the paper's three best plans,
from its Table 1.</p>"""


def stored_fronts() -> dict[int, pd.DataFrame]:
    """The stored study holds the notebook's run as its seed 0, so nothing is searched again."""
    plans = load_study(ROOT / "data" / "study-printed").fronts
    plans = plans[(plans["variant"] == BASELINE) & (plans["seed"] == 0)]
    return {
        instance: plans.loc[plans["instance"] == instance, list(OBJECTIVES)].reset_index(drop=True)
        for instance in FIGURE_1
    }


def as_html() -> str:
    figures = "".join(_figure(instance, front) for instance, front in stored_fronts().items())
    return f'{INTRODUCTION}<div class="turnable turnable-fronts">{figures}</div>'


def _figure(instance: int, front: pd.DataFrame) -> str:
    marks = table1.published_plans(instance)
    scene = Scene(front, "our final archive", marks, "the paper's best plans", size=SHAPE)
    figure = scene.for_plotly()
    layout = figure["layout"]
    papers = figure["data"][-1]
    del layout["width"], layout["height"]  # the page sets the size
    layout["showlegend"] = False
    papers.update(mode="markers", hovertemplate=f"the paper's {papers['hovertemplate']}")
    layout["scene"]["annotations"] = [  # unlike a marker's own text, these stay in front
        {"x": x, "y": y, "z": z, "text": name, "showarrow": False, "yshift": 16}
        for name, x, y, z in marks.itertuples()
    ]
    return f"""<figure>
<figcaption>{html.escape(describe(instance))}</figcaption>
<div class="turnable-front" role="img" aria-label="{html.escape(scene.description)}"></div>
<script type="application/json">{to_json_plotly(figure)}</script>
</figure>"""
