"""A plotly figure as a widget that outlives a reload of the page, and a busy machine.

plotly's own widget sends each change as a message, which a page that is loading never gets. And an
anywidget whose script takes over two seconds to load never hears of a change again. So the whole
figure is the state of an ordinary widget, and plotly.js loads only when the plot comes into sight.
"""

import gzip
import json
from typing import Any

import anywidget
import ipywidgets as widgets
from plotly.offline import get_plotlyjs
from traitlets import Bytes

VIEW = """
// plotly.js hands itself to a `module`, if it finds one.
async function loaded(packed) {
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const library = await new Response(unpacked).blob();
  const parts = ["const module = { exports: {} };", library, ";export default module.exports;"];
  return (await import(URL.createObjectURL(new Blob(parts, { type: "text/javascript" })))).default;
}

async function render({ model, el, host }) {
  const figure = await host.getModel(model.get("figure"));
  const plot = el.appendChild(document.createElement("div"));
  const stop = new AbortController();
  const listening = { capture: true, signal: stop.signal };
  let Plotly = null, inSight = false, drawn = null, pointedAt = null, pressed = null;

  // A notebook keeps a cell that is out of sight out of the page, where nothing can be measured.
  async function draw() {
    if (!inSight) return;
    Plotly = await (globalThis.fuzzyloadPlotly ??= loaded(model.get("library")));
    if (figure.get("value") === drawn) return;
    const first = !drawn;
    drawn = figure.get("value");
    await Plotly.react(plot, JSON.parse(drawn));
    plot.classList.toggle("fuzzyload-drawn", !plot.querySelector(".no-webgl"));
    if (!first) return;
    const point = ({ points: [{ curveNumber, pointNumber }] }) =>
      (pointedAt = { trace: curveNumber, point: pointNumber });
    plot.on("plotly_hover", point);
    plot.on("plotly_click", point); // a finger does not hover
    plot.on("plotly_unhover", () => (pointedAt = null));
  }
  const sight = new IntersectionObserver((seen) => {
    inSight = seen.at(-1).isIntersecting;
    draw();
  });
  sight.observe(el);
  figure.on("change:value", draw);

  // plotly's own click is lost unless a frame is drawn while the button is down, within five
  // pixels of a point's centre. It also fires when a drag begins on a point.
  document.addEventListener("pointerdown", (down) => {
    pressed = down.button === 0 && plot.contains(down.target) ? down : null;
  }, listening);
  document.addEventListener("pointerup", (up) => {
    const still = pressed && Math.hypot(up.x - pressed.x, up.y - pressed.y) < 4;
    if (still && pointedAt) model.send(pointedAt);
  }, listening);

  return () => {
    stop.abort();
    sight.disconnect();
    figure.off("change:value", draw);
    Plotly?.purge(plot);
  };
}
export default { render };
"""


class Plot3D(anywidget.AnyWidget):
    """A click on a point, but no drag, sends its `trace` and `point` numbers."""

    _esm = VIEW
    # Packed, since a reloaded page fetches every widget's state before it shows any.
    library = Bytes(gzip.compress(get_plotlyjs().encode(), 1)).tag(sync=True)
    figure = anywidget.WidgetTrait().tag(sync=True)

    def __init__(self) -> None:
        super().__init__(figure=widgets.Text())  # never displayed

    def draw(self, data: list[dict[str, Any]], layout: dict[str, Any]) -> None:
        # The toolbar offers to upload the chart, which a user's cargo should be spared.
        config = {"displayModeBar": False}
        self.figure.value = json.dumps({"data": data, "layout": layout, "config": config})
