"""The package is laid out as docs/architecture.md says."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "fuzzyload"
TABLE = (ROOT / "docs" / "architecture.md").read_text("utf-8").split("| Layer |")[1]
ROWS = TABLE.split("\n\n")[0].splitlines()[2:]
LAYER = {
    name: depth
    for depth, row in enumerate(ROWS)
    for name in re.findall(r"`(\w+)/?`", row.split("|")[2])
}
SOURCES = [path.relative_to(PACKAGE) for path in PACKAGE.rglob("*.py")]
MODULES = [path for path in SOURCES if not path.parts[0].startswith("_")]


def home_of(path):
    return Path(path.parts[0]).stem


def homes_imported_by(path):
    for node in ast.walk(ast.parse((PACKAGE / path).read_text("utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for alias in node.names:
                package, home, *_ = f"{prefix}{alias.name}.".split(".")
                if package == "fuzzyload" and home in LAYER:
                    yield home


def test_every_module_and_folder_has_a_layer():
    assert set(map(home_of, MODULES)) == set(LAYER)


def test_no_module_imports_from_a_later_layer():
    upward = [
        (str(path), home)
        for path in MODULES
        for home in homes_imported_by(path)
        if LAYER[home] > LAYER[home_of(path)]
    ]
    assert upward == []


def test_no_modules_or_folders_behind_the_front_ends_import_each_other():
    imports = TopologicalSorter()
    for path in MODULES:
        home = home_of(path)
        if LAYER[home] < len(ROWS) - 1:
            imports.add(home, *set(homes_imported_by(path)) - {home})
    imports.prepare()  # raises CycleError, which names the cycle


def test_no_self_check_imports_the_widgets():
    checks = [path for path in MODULES if home_of(path) == "exercises"]
    assert checks
    assert [str(path) for path in checks if "widgets" in homes_imported_by(path)] == []


def test_no_widget_imports_the_command():
    panels = [path for path in MODULES if home_of(path) == "widgets"]
    assert panels
    assert [str(path) for path in panels if "cli" in homes_imported_by(path)] == []
