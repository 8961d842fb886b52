"""The pictures in a hand-in's text. One that nbconvert cannot find stops the whole page."""

import hashlib
import re
from collections.abc import Sequence
from typing import Any
from urllib.parse import unquote

# As in ![](<attachment:my plot.png>), and in ![](attachment:plot(1).png) or an img tag.
LINK = re.compile(r"""(?<=<)attachment:([^>\n]+)|attachment:((?:[^\s"<>()]|\([^\s()]*\))+)""")


def relink(cell: dict[str, Any], others: Sequence[dict[str, Any]]) -> None:
    """Attach each picture that the cell shows, from any cell, under a name made from its content.

    Pasted pictures are all called image.png, and nbconvert misses a name with a space or an accent.
    A picture that no cell holds becomes a dead link.
    """
    held: dict[str, Any] = {}
    for holder in *others, cell:  # the cell's own come last, and so prevail
        held |= holder.get("attachments", {})

    def renamed(link: re.Match[str]) -> str:
        written = link[1] or link[2]
        picture = held.get(written) or held.get(unquote(written))
        if not picture:
            return f"missing-picture:{written}"
        name = hashlib.sha256(repr(picture).encode()).hexdigest()[:12]
        cell.setdefault("attachments", {})[name] = picture
        return f"attachment:{name}"

    if cell["cell_type"] == "markdown":
        cell["source"] = LINK.sub(renamed, cell["source"])
