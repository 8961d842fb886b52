"""Where a panel saves, so that it replaces nothing, and how it offers what it has saved."""

import base64
import html
import os
from collections.abc import Collection, Iterable
from itertools import count
from pathlib import Path

from fuzzyload.support.locking import LOCK
from fuzzyload.support.staging import settle


def _is_used(folder: Path, files: Collection[str]) -> bool:
    settle(folder)  # a lock that outlasts this belongs to a save that is going on
    if os.path.lexists(folder) and not folder.is_dir():
        return True
    return any(os.path.lexists(folder / name) for name in (*files, LOCK))


def unused_folder(wanted: Path, files: Collection[str]) -> Path:
    """The first of `wanted`, `wanted-2`, `wanted-3`, … that holds none of `files`."""
    stem = wanted / "saved" if wanted.name in ("", "..") else wanted
    folder = wanted
    numbers = count(2)
    while _is_used(folder, files):
        folder = stem.with_name(f"{stem.name}-{next(numbers)}")
    return folder


def saved_note(folder: Path, offered: Iterable[str]) -> str:
    """HTML that names the folder. Each link holds its file, so it works on any host."""
    links = []
    for name in offered:
        if not (folder / name).exists():  # a picture that could not be drawn
            continue
        content = base64.b64encode((folder / name).read_bytes()).decode()
        address = f"data:application/octet-stream;base64,{content}"
        links.append(f'<a download="{name}" href="{address}">{name}</a>')
    return f"Saved in the folder <b>{html.escape(str(folder))}</b>. Download {', '.join(links)}."
