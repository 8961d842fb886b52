"""A picture among an output's files. It is never worth the search that it shows."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

DPI = 130


def write_picture(path: Path, draw: Callable[[], Any]) -> str | None:
    """Write the `Picture` that `draw` makes. If it cannot be drawn, return a warning's text."""
    try:
        picture = draw()
        picture.set_dpi(DPI)
        content = picture.pdf() if path.suffix == ".pdf" else picture.png()
    except Exception as error:  # whatever matplotlib or a font may raise
        return f"{path.name} could not be drawn, and is left out ({type(error).__name__}: {error})"
    path.write_bytes(content)
    return None
