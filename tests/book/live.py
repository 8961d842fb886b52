"""What a notebook's own panel shows, in a real kernel, with its controls set as on the page."""

import json
import os

import ipywidgets as widgets
import nbformat
from nbclient import NotebookClient

from book.panels.cells import name_of


def views(path, root, wanted):
    """`wanted` has, for each panel's name, a list of {control's name: its text on the page}."""
    notebook = nbformat.read(path, 4)
    cells = [cell for cell in notebook.cells if "widget" in cell.metadata.get("tags", [])]
    names = list(map(name_of, cells))
    for name, cell in zip(names, cells, strict=True):
        *before, last = cell.source.splitlines()
        shown = f"report(lambda: {last}, {wanted[name]!r})"
        cell.source = "\n".join([*before, "from tests.book.live import report", shown])
    del notebook.cells[notebook.cells.index(cells[-1]) + 1 :]
    client = NotebookClient(notebook, timeout=900, resources={"metadata": {"path": path.parent}})
    client.execute(env=os.environ | {"PYTHONPATH": str(root)})
    printed = ("".join(o.text for o in c.outputs if o.get("name") == "stdout") for c in cells)
    return dict(zip(names, map(json.loads, printed), strict=True))


def report(make, states):
    """Runs in the kernel. Each state gets a new panel, as a reader who has just run the cell."""
    print(json.dumps([_shown(make(), state) for state in states]))


def _shown(panel, state):
    after_running = {k: v for k, v in panel.inputs.items() if k not in panel.settings}
    for group in panel.settings, after_running:
        for name, widget in group.items():
            if f"{name} from" in state:
                widget.value = float(state[f"{name} from"]), float(state[f"{name} to"])
            elif name in state and isinstance(widget, widgets.Dropdown):
                widget.label = state[name]
            elif name in state:
                widget.value = type(widget.value)(state[name])
        if panel.stale:
            panel.button.click()
            panel.wait()
    # A turnable front is no picture, so its still is asked for. A figure's layout shifts each time
    # that it is drawn, which is why that comes from a new view.
    image = panel.current_view().still().html() if panel.shown.scene else panel.image.value
    is_picture = image.startswith("<img")
    return {
        "caption": panel.caption.value,
        "table": "" if is_picture else image,
        "details": panel.details.value,
        "picture": image if is_picture else None,
    }
