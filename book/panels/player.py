"""A recorded panel's controls in its page, and its frames in the site."""

import json
import shutil
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_output

from book.panels.cells import name_of
from book.panels.shelf import RECORDING

FRAMES = "_frames"


def add_players(notebook: NotebookNode, recordings: Mapping[str, Path], to_the_top: str) -> None:
    """Put a player after each panel's still. It stays hidden unless its script runs."""
    for cell in notebook.cells:
        if "widget" in cell.metadata.get("tags", []):
            name = name_of(cell)
            markup = _player(name, _read(recordings[name]), f"{to_the_top}{FRAMES}/{name}/")
            cell.outputs.append(new_output("display_data", {"text/html": markup}))


def publish(name: str, folder: Path, site: Path) -> None:
    """The frames are a script, because a page that is opened from disk may not fetch JSON."""
    target = site / FRAMES / name
    shutil.copytree(folder, target, ignore=shutil.ignore_patterns("*.json"))
    recording = json.dumps(_read(folder), separators=(",", ":"))
    (target / "frames.js").write_text(f"document.currentScript.recording={recording};\n", "utf-8")


def _read(folder: Path) -> dict[str, Any]:
    return json.loads((folder / RECORDING).read_text("utf-8"))


def _player(name: str, recording: dict[str, Any], folder: str) -> str:
    controls = [_control(control) for control in recording["controls"]]
    words: list[str] = []
    stepped = [c for c in recording["controls"] if c["name"] == recording["through"]]
    if stepped and stepped[0]["kind"] == "slider":
        words = ["Back", "Next", *["Play"] * recording["plays"]]
        buttons = (f'<button type="button" name="{word}">{word}</button>' for word in words)
        controls.append(f"<span>{''.join(buttons)}</span>")
    return f"""<div class="player mathjax_ignore" data-panel="{name}" data-frames="{folder}" hidden>
<p class="player-note">{escape(_note(recording, words))}</p>
<div class="player-controls">{"".join(controls)}</div>
<p class="player-notice" role="status"></p>
<div class="player-view">
<div class="player-caption" aria-live="polite"></div><a class="player-picture image-reference"></a>
<div class="player-table"></div><div class="player-details"></div>
</div>
</div>"""


def _note(recording: dict[str, Any], own_buttons: list[str]) -> str:
    """The text above a panel tells of the notebook's controls, so this says which are not here."""
    said = ["Recorded from the notebook's panel, at these values only."]
    if recording["unrecorded"]:
        said.append("The notebook has more controls.")
    if absent := [f"“{word}”" for word in recording["buttons"] if word not in own_buttons]:
        said.append(f"A change shows at once here, and there is no {' or '.join(absent)}.")
    return " ".join([*said, recording["note"]])


def _control(control: dict[str, Any]) -> str:
    """Its value is a place among the recorded values, which the script shows by their names."""
    name = escape(control["name"])
    label = escape(control["label"])
    values = control["values"]
    about = f'name="{name}" aria-label="{label}" autocomplete="off"'
    if control["kind"] == "menu":
        options = (f'<option value="{k}">{escape(text)}</option>' for k, text in enumerate(values))
        field = f"<select {about}>{''.join(options)}</select>"
    else:
        field = f'<input type="range" {about} max="{len(values) - 1}"><b aria-hidden="true"></b>'
    return f'<label title="{escape(control["tooltip"])}"><span>{label}</span>{field}</label>'
