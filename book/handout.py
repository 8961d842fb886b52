"""A Sphinx extension: a lesson to take away, as its notebook or on paper. See static/print.css."""

import json
import re
from collections import Counter
from itertools import takewhile
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

from book import ROOT

OFFER = """<p class="take-away"><a href="{notebook}" download>Download this notebook</a> to run it
in Jupyter, with <a href="{installing}">fuzzyload installed</a>: here you cannot run or edit a cell.
Or print this page as a handout, with its answers at the end.</p>"""
# Markdown keeps the two ends of a <details> as raw HTML, with ordinary nodes between them.
OPENING = re.compile(r"\s*<details>\s*<summary>(.*?)</summary>\s*")
CLOSING = re.compile(r"\s*</details>\s*")


def make_handout(app: Sphinx, doctree: nodes.document, name: str) -> None:
    if app.env.doc2path(name).suffix == ".ipynb":
        lesson = next(doctree.findall(nodes.section))
        _offer_the_notebook(app, lesson, name)
        _repeat_the_answers_at_the_end(lesson)


def _offer_the_notebook(app: Sphinx, lesson: nodes.section, name: str) -> None:
    """The repository's own file, since the one that Sphinx read was changed for reading."""
    notebook = (Path(app.config.repository) / f"{name}.ipynb").read_bytes()
    copy = app.outdir / f"{name}.ipynb"
    copy.parent.mkdir(parents=True, exist_ok=True)
    copy.write_bytes(notebook)
    call = f"saveNotebook({json.dumps(copy.name)}, {json.dumps(notebook.decode())});\n"
    copy.with_suffix(".ipynb.js").write_text(call, "utf-8")  # for static/downloading.js
    installing = app.builder.get_relative_uri(name, "docs/installing")
    offer = OFFER.format(notebook=copy.name, installing=installing)
    lesson.insert(1, nodes.raw(text=offer, format="html"))  # under the title


def _repeat_the_answers_at_the_end(lesson: nodes.section) -> None:
    """A style sheet cannot move them, and a script may be switched off."""
    answers: list[nodes.Node] = []
    seen: Counter[str] = Counter()
    for raw in list(lesson.findall(nodes.raw)):
        if opening := OPENING.fullmatch(raw.astext()):
            kind = opening[1]
            seen[kind] += 1
            label = f"{kind} {seen[kind]}"
            place = raw.parent.index(raw)
            inside = takewhile(_is_not_closing, raw.parent.children[place + 1 :])
            heading = nodes.rubric(text=f"{label} ({raw.parent[0].astext()})")
            copies = (node.deepcopy() for node in inside)
            answers.append(nodes.container("", heading, *copies, classes=["printed-answer"]))
            pointer = nodes.paragraph(text=f"{label} is at the end.", classes=["see-the-end"])
            raw.parent.insert(place, pointer)
    if answers:
        title = nodes.raw(text="<h2>Answers</h2>", format="html")  # so not in the contents
        lesson += nodes.container("", title, *answers, classes=["printed-answers"])


def _is_not_closing(node: nodes.Node) -> bool:
    return not (isinstance(node, nodes.raw) and CLOSING.fullmatch(node.astext()))


def setup(app: Sphinx) -> None:
    app.add_config_value("repository", str(ROOT), "html")
    app.connect("doctree-resolved", make_handout)
