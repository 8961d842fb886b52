"""Whatever a user has set in matplotlib or IPython, our figures are the same."""

import ast
import io
from types import SimpleNamespace

import matplotlib
import pytest
from IPython.core.formatters import DisplayFormatter
from IPython.core.pylabtools import select_figure_formats

from fuzzyload import loading, plot_front, plot_loads
from fuzzyload.analysis.market import best_plans
from fuzzyload.cli import main
from fuzzyload.plots.algorithm import algorithm
from fuzzyload.widgets import lesson01, lesson02

UNUSUAL = {
    "text.usetex": True,
    "font.size": 22,
    "font.family": "No Such Font",
    "figure.facecolor": "black",
    "axes.facecolor": "black",
    "text.color": "white",
    "xtick.labelcolor": "white",
    "axes.grid": True,
    "lines.linewidth": 6,
    "savefig.facecolor": "black",
    "savefig.transparent": True,
    "savefig.bbox": "tight",
}


def saved(figure):
    file = io.BytesIO()
    figure.savefig(file, format="png")
    return file.getvalue()


@pytest.mark.parametrize(
    "draw",
    [
        lambda: saved(plot_front(best_plans(), by="profit")),
        lambda: plot_loads(loading(best_plans())).png(),
        lambda: algorithm().png(),
        lambda: lesson01.every_plan().png(),
        lambda: lesson02.drag_the_triangle().image.value,
    ],
)
def test_a_figure_ignores_the_users_style_and_leaves_it_in_place(draw):
    usual = draw()
    with matplotlib.rc_context(UNUSUAL):
        assert draw() == usual
        assert matplotlib.rcParams["font.size"] == 22


@pytest.mark.parametrize("command", ["solve", "reproduce"])
def test_a_command_writes_the_same_pictures(command, market_files, tmp_path):
    given = map(str, market_files) if command == "solve" else ["--instances", "1"]
    arguments = [command, *given, "--iterations", "2", "--out", str(tmp_path)]

    def pictures():
        assert main(arguments) == 0
        return {path.name: path.read_bytes() for path in tmp_path.glob("*.png")}

    usual = pictures()
    assert usual
    with matplotlib.rc_context(UNUSUAL | {"savefig.dpi": 300}):
        assert pictures() == usual


@pytest.mark.parametrize("formats", [{"svg"}, {"retina"}, {"pdf", "jpeg"}])
def test_ipython_shows_our_own_png_and_nothing_else(formats, monkeypatch):
    shell = SimpleNamespace(display_formatter=DisplayFormatter())
    monkeypatch.setattr("fuzzyload.plots.style.running_shell", lambda: shell)
    select_figure_formats(shell, formats)
    figure = plot_loads(loading(best_plans()))
    shown, _ = shell.display_formatter.format(figure)
    assert shown == {"text/plain": repr(figure), "image/png": figure.png()}


def test_whatever_makes_a_picture_has_our_look(root):
    undecorated = []
    for path in [*root.glob("fuzzyload/plots/*.py"), *root.glob("fuzzyload/widgets/*.py")]:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.FunctionDef) and path.name != "style.py":
                code = ast.unparse(node)
                if ") -> Picture:" in code and "own_look()" not in code:
                    undecorated.append(f"{path.name}: {node.name}")
    assert undecorated == []
