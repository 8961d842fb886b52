"""Where a panel's parts go, so that all of it fits a 1280 × 720 JupyterLab window."""

from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets as widgets

# A panel has a greatest height. To keep within it a picture shrinks, and then the details scroll.
# Only a reader who unfolds a list makes it grow.
STYLE = """<style>
.fuzzyload-panel { max-height: 520px; }
.fuzzyload-panel .widget-box, .fuzzyload-panel .widget-html { flex: 0 0 auto; }
.fuzzyload-panel .widget-html { margin: 0 2px; }
.fuzzyload-panel .widget-html-content { line-height: 1.4; min-width: 0; }
.fuzzyload-panel .widget-inline-hbox .widget-label { white-space: normal; line-height: 14px;
  height: auto; align-self: center; cursor: help; }
.fuzzyload-panel .widget-readout { min-width: 48px; flex-shrink: 0; }
.fuzzyload-panel .widget-tab-contents { padding: 4px !important; }
.fuzzyload-panel .fuzzyload-shrinks { flex: 0 1 auto; min-height: 0; min-width: 0; }
.fuzzyload-panel .fuzzyload-image .widget-html-content { display: flex; flex-direction: column; }
.fuzzyload-image img { min-height: 0; max-width: 100%; object-fit: contain; object-position: 0 0; }
.fuzzyload-panel .fuzzyload-shrinks-first { flex: 0 1000 auto; min-height: 0; }
.fuzzyload-details .widget-html-content { max-height: 240px; overflow: auto; }
.fuzzyload-panel:has(details[open]) { max-height: none; }
.fuzzyload-details:has(details[open]) .widget-html-content { max-height: 500px; }
.fuzzyload-stale .fuzzyload-result { opacity: 0.35; }
/* A panel with tabs has little room for its result. */
.fuzzyload-tabbed { max-height: 560px; }
.fuzzyload-tabbed .lm-TabBar .lm-TabBar-tab { flex: 1 1 auto !important; padding: 0 4px !important;
  min-width: 0 !important; }
.fuzzyload-tabbed .widget-tab-contents { min-height: 170px; }
.fuzzyload-tabbed .fuzzyload-result .widget-html-content { font-size: 12px; line-height: 1.25; }
.fuzzyload-tabbed .fuzzyload-image .widget-html-content { overflow: auto; }
.fuzzyload-tabbed .fuzzyload-image table { font-size: 10.5px; line-height: 12px; width: 100%; }
.fuzzyload-tabbed .fuzzyload-image table tr > * { padding: 1px 2px; }
.fuzzyload-tabbed code { font-size: 11px; user-select: all; }
.fuzzyload-scores { border-collapse: collapse; margin: 2px 0; font-size: 11px; }
.fuzzyload-scores tr > * { padding: 0 6px 0 0; text-align: right; white-space: nowrap; }
/* This style sheet dies with the kernel. A reopened notebook then shows the still. */
:is(.jp-OutputArea-child, .output_area):has(.fuzzyload-panel) + :has(.fuzzyload-still),
:is(.jp-OutputArea-child, .output_area):has(.fuzzyload-panel) + :has(.fuzzyload-still) + :has(img) {
  display: none; }
</style>"""


def row(children: Sequence[Any]) -> Any:
    return widgets.HBox(list(children), layout={"flex_flow": "row wrap"})


def marked(widget: Any, *roles: str) -> Any:
    """The widget, with a class of `STYLE` for each role."""
    for role in roles:
        widget.add_class(f"fuzzyload-{role}")
    return widget


def stacked(
    inputs: Sequence[Sequence[Any]], notices: Sequence[Any], result: Any
) -> tuple[Any, ...]:
    """Rows of inputs above the result."""
    return (*(marked(row(group), "inputs") for group in inputs if group), *notices, result)


def beside(
    tabs: Mapping[str, Sequence[Any]],
    inputs: Sequence[Sequence[Any]],
    notices: Sequence[Any],
    result: Any,
) -> tuple[Any, ...]:
    """Tabs to the left of the result. Inputs that are in no tab stand below them."""
    pages = widgets.Tab([widgets.VBox(list(page)) for page in tabs.values()])
    for number, title in enumerate(tabs):
        pages.set_title(number, title)
    placed = [widget for page in tabs.values() for widget in page]
    rest = [[widget for widget in group if widget not in placed] for group in inputs]
    rows = [marked(row(group), "inputs") for group in rest if group]
    left = widgets.VBox([pages, *rows, *notices], layout={"width": "294px"})
    return (marked(widgets.HBox([left, result]), "shrinks"),)
