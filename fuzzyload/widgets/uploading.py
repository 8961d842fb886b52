"""An upload that shows which file has reached the kernel.

A Jupyter server drops a message of over 10 MB without a word, and ipywidgets' `FileUpload` then
never sends another. So our button looks at the size in the browser, before it sends anything.
"""

import html
import io
from pathlib import Path
from typing import Any, NamedTuple

import anywidget
import ipywidgets as widgets
import traitlets

from fuzzyload.errors import InputError
from fuzzyload.files.materials import course_data
from fuzzyload.support.wording import printable
from fuzzyload.widgets.controls import button
from fuzzyload.widgets.labels import Label

MAX_UPLOAD_BYTES = 10_000_000
PICKER = """
function render({ model, el }) {
  const button = el.appendChild(document.createElement("button"));
  button.className = "jupyter-widgets jupyter-button widget-button";
  button.style.width = "86px";
  button.style.padding = "0";
  button.textContent = model.get("text");
  button.title = model.get("hint");

  const input = el.appendChild(document.createElement("input"));
  input.type = "file";
  input.accept = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods";
  input.style.display = "none";
  button.onclick = () => input.click();
  input.onchange = async () => {
    const [file] = input.files;
    if (!file) return;
    const buffers = file.size > model.get("limit") ? [] : [await file.arrayBuffer()];
    model.send({ name: file.name }, undefined, buffers);
    input.value = ""; // so that the same file can be chosen again, once it is mended
  };
}
export default { render };
"""


class Picker(anywidget.AnyWidget):
    """A button that sends a file's `name`, and its bytes unless they are too many."""

    _esm = PICKER
    text = traitlets.Unicode().tag(sync=True)
    hint = traitlets.Unicode().tag(sync=True)
    limit = traitlets.Int(MAX_UPLOAD_BYTES).tag(sync=True)


class Uploaded(NamedTuple):
    name: str
    content: bytes | None  # None if it was too large to send

    def opened(self) -> io.BytesIO:
        if self.content is None:
            raise InputError(
                f"{self.name} is over the {MAX_UPLOAD_BYTES // 10**6} MB that an upload may have. "
                "Upload the table alone, in a new workbook or as CSV. Or put the file beside this "
                "notebook, and give its name to planner()."
            )
        file = io.BytesIO(self.content)
        file.name = self.name
        return file


class Upload(widgets.HBox):
    """A button, the name of the file in use, and Clear."""

    value = traitlets.Any(None)  # what was uploaded here
    shared = traitlets.Any(None)  # a workbook that was uploaded elsewhere, and holds this table too
    tooltip = traitlets.Unicode()  # kept from the browser, which cannot draw a box that has one

    def __init__(self, label: Label, default: str | Path) -> None:
        super().__init__(layout={"align_items": "center"})
        self.default = default
        self.description = label.text
        self.tooltip = label.tooltip
        self.picker = Picker(text=f"{label.text}…", hint=label.tooltip)
        self.picker.on_msg(lambda _, file, buffers: self.receive(file["name"], buffers))
        self.shown_name = widgets.HTML(layout={"width": "182px"})
        undo = Label("Clear", "Forget the upload, and its column names.", "", label.lesson)
        self.clear_button = button(undo, 50, lambda: setattr(self, "value", None))
        self.children = self.picker, self.shown_name, self.clear_button
        self.observe(lambda _: self._show_name(), ["value", "shared"])
        self._show_name()

    def receive(self, name: str, buffers: list[Any]) -> None:
        self.value = Uploaded(printable(name), bytes(buffers[0]) if buffers else None)

    @property
    def source(self) -> Any:
        """What `read_problem` is to read."""
        file = self.value or self.shared
        return file.opened() if file else self.default

    @property
    def name(self) -> str:
        if file := self.value or self.shared:
            return f"too large: {file.name}" if file.content is None else file.name
        if not isinstance(self.default, str | Path):
            return "the table that was given"
        path = Path(self.default)
        whose = "the example’s " if path.resolve().parent == course_data("cargo") else ""
        return whose + printable(path.name)

    def _show_name(self) -> None:
        name = html.escape(self.name)
        look = "overflow:hidden;text-overflow:ellipsis;white-space:nowrap"
        self.shown_name.value = (
            f'<div class="mathjax_ignore" title="{name}" style="{look}">{name}</div>'
        )
