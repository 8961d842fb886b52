"""A front in three dimensions that turns under the mouse. It needs no network."""

import html
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import ipywidgets as widgets
import pandas as pd

from fuzzyload.plots import style
from fuzzyload.plots.fronts import AZIMUTH, ELEVATION, draw_front_3d, draw_stars
from fuzzyload.plots.paper import GHOST
from fuzzyload.plots.style import Picture
from fuzzyload.problem import OBJECTIVES

CAMERA_DISTANCE = 2.35  # far enough for the axes' titles to stay in sight
FRONT = 1  # its place among the traces
# The plot lies unseen over the still, and they change places once it says that it is drawn. It
# never does if the server lacks anywidget, whose error is then unseen too, or the browser WebGL.
STILL = """<style>
.fuzzyload-front {{ position: relative; }}
.fuzzyload-front img {{ display: block; max-width: 100%; }}
.fuzzyload-front small {{ position: absolute; top: 0; left: 4px; color: #555; }}
.fuzzyload-front > :nth-child(2) {{ position: absolute; inset: 0; visibility: hidden; }}
.fuzzyload-front:has(.fuzzyload-drawn) > :nth-child(1) {{ visibility: hidden; }}
.fuzzyload-front:has(.fuzzyload-drawn) > :nth-child(2) {{ visibility: visible; }}
</style>{image}<small>A still. To turn, it needs WebGL, and anywidget on the server.</small>"""


@dataclass(frozen=True, eq=False)
class Scene:
    """What to show. Give it to a panel as `View(None, caption, scene=...)`.

    front     a table with the columns profit, shelf_life and similarity, like `Result.front`
    marks     more points in such a table, each named on the plot by its index
    ghost     another front, drawn pale, to compare with
    ranges    (low, high) by objective, for axes that hold still when the data change
    on_click  is called with the index of the front's plan that was clicked
    size      width and height in pixels
    """

    front: pd.DataFrame
    label: str = "the front"
    marks: pd.DataFrame | None = None
    marks_label: str = "marked plans"
    ghost: pd.DataFrame | None = None
    ghost_label: str = "before"
    ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    on_click: Callable[[int], None] | None = None
    size: tuple[int, int] = (440, 400)

    @property
    def description(self) -> str:
        others = (self.marks, self.marks_label), (self.ghost, self.ghost_label)
        beside = "".join(f", with {label}" for table, label in others if table is not None)
        return f"{self.label} in three dimensions{beside}"

    @style.own_look()
    def still(self) -> Picture:
        """The same scene in matplotlib, for a reader without a kernel."""
        figure = style.picture(self.description, *(pixels / style.DPI for pixels in self.size))
        axes = figure.add_subplot(projection="3d", computed_zorder=False)
        for axis, objective in zip("xyz", OBJECTIVES, strict=True):
            if objective in self.ranges:
                axes.set(**{f"{axis}lim": self.ranges[objective]})
        if self.ghost is not None:
            axes.scatter(*_columns(self.ghost), **GHOST, label=self.ghost_label)
        if self.marks is not None:
            draw_stars(axes, self.marks, self.marks_label)
        draw_front_3d(axes, self.front, self.label)
        style.legend_below(figure, axes, columns=2)
        return figure

    def for_plotly(self) -> dict[str, Any]:
        return {"data": _traces(self), "layout": _layout(self)}


def _columns(table: pd.DataFrame) -> list[list[float]]:
    return [table[objective].tolist() for objective in OBJECTIVES]


class TurnableFront:
    """A `widget` that shows scene after scene, and keeps the reader's point of view."""

    def __init__(self, scene: Scene) -> None:
        from fuzzyload.widgets.plot3d import Plot3D  # large, and most lessons do without it

        self.still = widgets.HTML(layout={"margin": "0"})
        self.plot = Plot3D()
        self.widget = widgets.Box([self.still, self.plot]).add_class("fuzzyload-front")
        self.plot.on_msg(lambda _, clicked, buffers: self._pick(**clicked))
        self.show(scene)

    def show(self, scene: Scene) -> None:
        self.scene = scene
        self.plot.draw(**scene.for_plotly())
        self.still.value = STILL.format(image=scene.still().html())
        width, height = scene.size
        self.widget.layout.width = f"{width}px"
        self.widget.layout.height = f"{height}px"

    def _pick(self, trace: int, point: int) -> None:
        plans = self.scene.front.index
        if self.scene.on_click and trace == FRONT and point < len(plans):
            self.scene.on_click(int(plans[point]))


def _traces(scene: Scene) -> list[dict[str, Any]]:
    values = "<br>Ip %{x:,.6~r}<br>Is %{y:,.6~r}<br>Im %{z:,.4~r}<extra></extra>"
    ghost = {"color": style.GREY, "opacity": 0.4, "size": 3, "symbol": "square"}
    front = {"color": style.BLUE, "size": 4}
    marks = {"color": style.ORANGE, "size": 7, "symbol": "diamond"}
    return [
        _trace(scene.ghost, scene.ghost_label, marker=ghost, hoverinfo="skip"),
        _trace(scene.front, scene.label, marker=front, hovertemplate="plan %{text}" + values),
        _trace(scene.marks, scene.marks_label, marker=marks, hovertemplate="%{text}" + values)
        | {"mode": "markers+text"},
    ]


def _trace(table: pd.DataFrame | None, label: str, **look: Any) -> dict[str, Any]:
    trace = {"type": "scatter3d", "mode": "markers", "name": label, "visible": table is not None}
    if table is None:
        return trace
    names = [html.escape(str(name)) for name in table.index]
    return trace | dict(zip("xyz", _columns(table), strict=True)) | {"text": names} | look


def _axis(scene: Scene, objective: str) -> dict[str, Any]:
    axis: dict[str, Any] = {"title": {"text": style.LABELS[objective]}, "nticks": 5}
    if objective in scene.ranges:
        axis["range"] = [float(end) for end in scene.ranges[objective]]
    return axis


def _layout(scene: Scene) -> dict[str, Any]:
    width, height = scene.size
    tilt, turn = math.radians(ELEVATION), math.radians(AZIMUTH)
    direction = (math.cos(tilt) * math.cos(turn), math.cos(tilt) * math.sin(turn), math.sin(tilt))
    distance = CAMERA_DISTANCE * max(1, 1.15 * height / width)  # a narrow plot cuts the sides
    eye = {axis: distance * part for axis, part in zip("xyz", direction, strict=True)}
    axes = {
        f"{axis}axis": _axis(scene, objective)
        for axis, objective in zip("xyz", OBJECTIVES, strict=True)
    }
    camera = {"eye": eye, "center": {"x": 0, "y": 0, "z": -0.15}}
    return {
        "width": width,
        "height": height,
        "font": {"size": 11},
        "margin": dict.fromkeys("lrtb", 0),
        "showlegend": True,
        "legend": {"orientation": "h", "x": 0, "y": 0, "yanchor": "top"},
        "scene": {**axes, "aspectmode": "cube", "camera": camera},
        "uirevision": "the reader's",  # while this stays the same, so does the camera
    }
