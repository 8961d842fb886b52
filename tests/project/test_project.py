"""The packaging, the public names and the manual."""

import re
import shlex
import shutil
import tomllib
from pathlib import Path

import nbformat
import pytest
import yaml
from packaging.requirements import Requirement

import fuzzyload
from fuzzyload.cli import main
from fuzzyload.cli.parser import build_parser

ROOT = Path(__file__).parents[2]
PAGES = [*sorted(ROOT.glob("*.md")), ROOT / "data" / "README.md", *sorted(ROOT.glob("docs/*.md"))]
NOTEBOOKS = [
    *sorted(ROOT.glob("notebooks/*.ipynb")),
    *sorted(ROOT.glob("notebooks/electives/*.ipynb")),
]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def text_of(path):
    if path.suffix == ".ipynb":
        return "\n".join(
            c.source for c in nbformat.read(path, 4).cells if c.cell_type == "markdown"
        )
    return path.read_text("utf-8")


def blocks(language):
    fence = re.compile(f"```{language}\n(.*?)```", re.S)
    return [
        pytest.param(code, id=page.name) for page in PAGES for code in fence.findall(text_of(page))
    ]


def test_environment_yml_is_in_step_with_pyproject():
    environment = yaml.safe_load(text_of(ROOT / "environment.yml"))
    assert environment["channels"] == ["conda-forge", "nodefaults"]
    *conda, pip = environment["dependencies"]
    expected = {
        *(name for name in PROJECT["dependencies"] if ";" not in name),  # conda has no markers
        "python" + PROJECT["requires-python"],
        "pip",
        ".",
    }
    # On conda-forge, "matplotlib" is "matplotlib-base" with Qt.
    assert {
        name.replace("matplotlib-base", "matplotlib") for name in conda + pip["pip"]
    } == expected


@pytest.mark.parametrize(("python", "newest_fits"), [("3.13", False), ("3.14", True)])
def test_an_intel_mac_is_held_to_an_old_numba_only_if_that_has_a_wheel(python, newest_fits):
    mac = {"sys_platform": "darwin", "platform_machine": "x86_64", "python_version": python}
    numba = [need for need in map(Requirement, PROJECT["dependencies"]) if need.name == "numba"]
    applied = [need for need in numba if not need.marker or need.marker.evaluate(mac)]
    assert all("0.68" in need.specifier for need in applied) == newest_fits


def test_the_citation_has_this_version_and_the_paper():
    citation = yaml.safe_load(text_of(ROOT / "CITATION.cff"))
    assert citation["version"] == fuzzyload.__version__
    assert citation["references"][0]["doi"] == "10.3303/CET1757072"


def test_the_public_names_are_those_in_the_manual():
    section = text_of(ROOT / "docs" / "names.md").split("| From `fuzzyload` | |")[1]
    first_cells = re.findall(r"^\|([^|]*)\|", section.split("\n\n")[0], re.M)
    listed = re.findall(r"`(\w+)`", "".join(first_cells))
    assert sorted(listed) == sorted(fuzzyload.__all__)
    assert all(getattr(fuzzyload, name).__doc__ for name in listed)


def test_the_manual_lists_whatever_a_notebook_imports():
    rows = [
        re.findall(r"`([\w.]+)`", row) for row in text_of(ROOT / "docs" / "names.md").split("\n")
    ]
    cells = (c for p in NOTEBOOKS for c in nbformat.read(p, 4).cells)
    code = "\n".join(cell.source for cell in cells)
    imports = re.findall(r"^from fuzzyload\.([\w.]+) import (\([^)]*\)|.*)", code, re.M)
    assert len(imports) > 50
    for module, names in imports:
        if not module.startswith(("exercises", "widgets", "search")):
            wanted = {module, *re.findall(r"\w+", re.sub(r" as \w+", "", names))}
            assert any(wanted <= set(row) for row in rows), wanted


@pytest.mark.parametrize("code", blocks("python"))
def test_python_examples_run(code, tmp_path, monkeypatch, capsys):
    """The comparisons and the rerun are made shorter."""
    compare, reproduce = fuzzyload.compare, fuzzyload.reproduce
    monkeypatch.setattr(fuzzyload, "compare", lambda ideas, **_: compare(ideas, [1], [0], 60))
    monkeypatch.setattr(fuzzyload, "reproduce", lambda: reproduce([1], iterations=10))
    shutil.copytree(ROOT / "data" / "cargo", tmp_path / "data" / "cargo")
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    shown = capsys.readouterr().out
    assert shown
    assert "Note that" not in shown


@pytest.mark.parametrize("code", blocks("sh"))
def test_shell_examples_are_real_commands(code, tmp_path, monkeypatch):
    """`solve` and `course` are run. The long commands are only parsed."""
    shutil.copytree(ROOT / "data" / "cargo", tmp_path / "data" / "cargo")
    monkeypatch.chdir(tmp_path)
    for line in code.replace("\\\n", "").splitlines():
        program, *arguments = shlex.split(line, comments=True)
        if program == "make":
            assert f"\n{arguments[0]}:" in text_of(ROOT / "Makefile")
        elif Path(program).name == "fuzzyload":
            assert build_parser().parse_args(arguments).command in (
                "reproduce",
                "study",
            ) or not main(arguments)


@pytest.mark.parametrize("page", [*PAGES, *NOTEBOOKS], ids=lambda p: p.name)
def test_no_dead_links(page):
    for link in re.findall(r"\]\((?!http)([^)\s]+)\)", text_of(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
