"""The built book, page by page, in Chromium."""

import re
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

import fuzzyload
from tests.book import faults

pytestmark = pytest.mark.book
ROOT = Path(__file__).parents[2]
SITE = ROOT / "build" / "book"
THEME_TEMPLATES = set(SITE.glob("_static/*.html"))
PAGES = sorted(p.relative_to(SITE).as_posix() for p in set(SITE.rglob("*.html")) - THEME_TEMPLATES)
NOTEBOOKS = sorted([*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("notebooks/electives/*.ipynb")])
CLEAR = "rgba(0, 0, 0, 0)"


def page_of(path):
    return path.relative_to(ROOT).with_suffix(".html").as_posix()


@pytest.mark.parametrize("name", PAGES)
def test_a_page_has_no_faults(new_tab, address, name):
    tab = new_tab(address).open(name)
    found = faults.all_on(tab)
    assert not found, "\n".join(found)
    has_fronts = tab.page.locator(".turnable-front").count() > 0
    assert any("plotly" in url for url in tab.requests) == has_fronts


def test_the_sidebar_has_every_chapter(new_tab, address):
    sidebar = new_tab(address).open("index.html").page.locator(".bd-docs-nav")
    for path in [*NOTEBOOKS, *ROOT.glob("docs/*.md"), ROOT / "data" / "README.md"]:
        expect(sidebar.locator(f"a[href='{page_of(path)}']")).to_have_count(1)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_keeps_its_pictures_formulas_and_solutions(new_tab, address, path):
    cells = nbformat.read(path, 4).cells
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    article = new_tab(address).open(page_of(path)).page.locator("article")

    alt_texts = [
        o.metadata["image/png"]["alt"] for o in outputs if "image/png" in o.get("data", {})
    ]
    pictures = article.locator(".cell_output img:not(.player img)").all()
    assert [picture.get_attribute("alt") for picture in pictures] == alt_texts

    numbers = article.locator("mjx-assistive-mml mlabeledtr > mtd:first-child").all_text_contents()
    assert numbers == [f"({number})" for number in re.findall(r"\\tag\{(.*?)\}", prose)]

    solutions = re.findall(r"</summary>(.*?)</details>", prose, re.S)
    for markdown, details in zip(
        solutions, article.locator("details:not(.player *)").all(), strict=True
    ):
        expect(details.locator("summary + *")).to_be_hidden()
        details.locator("summary").click()
        expect(details.locator("summary + *")).to_be_visible()
        assert details.locator("pre").count() == markdown.count("```") // 2

    expect(article).not_to_contain_text(re.compile("Run All Cells|Not solved yet"))
    expect(article.locator(".tag_setup")).to_have_count(0)


def test_the_reference_has_every_public_name(new_tab, address):
    page = new_tab(address).open("reference/public-names.html").page
    names = [f"parameters.{name}" if name.isupper() else name for name in fuzzyload.__all__]
    names += ["pdfa.run", "search.Search", "exact.enumeration.all_plans"]
    for name in [*names, "support.randomness.Random.below"]:
        expect(page.locator(f"[id='fuzzyload.{name}'] + dd")).not_to_be_empty()
    attributes = page.locator("[id='fuzzyload.Result'] + dd li strong")
    assert {"front", "plans", "history"} <= set(attributes.all_inner_texts())
    expect(page.locator("[id='fuzzyload-search']")).to_contain_text("search.rng")


def test_a_docstrings_bars_are_not_taken_for_markup(new_tab, address):
    page = new_tab(address).open("reference/steps.html").page
    expect(page.locator("[id='fuzzyload.similarity.similarity'] + dd")).to_contain_text("|x - T|")


@pytest.mark.parametrize(
    ("words", "title"),
    [("thermostat", "3. Similarity"), ("Holm", "Elective: luck"), ("solve_many", "solve_many")],
)
def test_search(new_tab, address, words, title):
    tab = new_tab(address, phone=True)
    assert any(title in result for result in faults.search_results(tab, words))
    assert faults.complaints(tab) + faults.dead_links(tab) + faults.too_wide_for_a_phone(tab) == []


def test_search_quotes_no_tex_and_highlights_the_words(new_tab, address):
    tab = new_tab(address)
    faults.search_results(tab, "closeness")
    found = tab.page.locator("ul.search li", has_text="3. Similarity").first
    expect(found.locator(".context .highlighted").first).to_be_visible()
    expect(found.locator(".highlighted").first).not_to_have_css("background-color", CLEAR)
    assert faults.TEX.findall(tab.page.locator("ul.search").inner_text()) == []
    found.locator("a").click()
    expect(tab.page.locator("article .highlighted").first).to_be_visible()


def test_a_search_hit_leaves_table_1_as_it_was(new_tab, address):
    tab = new_tab(address).open("notebooks/10_reproduction.html?highlight=table")
    expect(tab.page.locator("article .highlighted").first).to_be_visible()
    assert tab.page.locator("style .highlighted").count() == 0
    expect(tab.page.locator(".fuzzyload-table1 td.apart").first).to_have_css(
        "border-left-width", "1px"
    )


def test_on_a_phone_the_tours_conclusions_need_no_scrolling(new_tab, address):
    page = new_tab(address, phone=True).open("notebooks/00_the_paper.html").page
    findings = page.locator("#what-holds-and-what-does-not li")
    assert findings.count() == 8
    for finding in findings.all():
        box = finding.bounding_box()
        assert box["x"] + box["width"] <= page.viewport_size["width"]


def test_on_a_phone_the_contents_close_behind_a_link_and_sentences_wrap(new_tab, address):
    page = new_tab(address, phone=True).open("notebooks/00_the_paper.html").page
    page.locator(".secondary-toggle:visible").tap()
    page.locator("dialog[open]").get_by_role("link", name="The repair").tap()
    expect(page.locator("dialog[open]")).to_have_count(0)
    expect(page.locator("#the-repair h2")).to_be_in_viewport()
    sentence = page.locator(".cell_output pre", has_text="plans are full")
    assert sentence.evaluate("pre => pre.scrollWidth <= pre.clientWidth")


def test_a_panel_says_which_of_the_notebooks_controls_it_lacks(new_tab, address):
    page = new_tab(address).open("notebooks/00_the_paper.html").page
    expect(page.locator("[data-panel=whole_paper] .player-note")).to_contain_text("no “Run” or")
    expect(page.locator("[data-panel=change_the_grid] .player-note")).not_to_contain_text("“")


def test_the_menu_opens_on_a_phone(new_tab, address):
    page = new_tab(address, phone=True).open("index.html").page
    page.locator(".primary-toggle:visible").tap()
    page.locator("dialog[open]").get_by_role("link", name="6. Repair").tap()
    expect(page.locator("h1")).to_contain_text("6. Repair")


def test_maths_fronts_and_search_work_without_a_server(new_tab, site):
    tab = new_tab(f"{site.as_uri()}/").open("notebooks/10_reproduction.html")
    faults.drawn(tab.page.locator(".turnable-front").first)
    assert faults.complaints(tab) + faults.broken_maths(tab) == []
    assert "3. Similarity" in faults.search_results(tab, "thermostat")


def test_nothing_of_the_assignments_is_published(site):
    published = "".join(path.read_text("utf-8") for path in site.rglob("*.html"))
    assignments = list(ROOT.glob("assignments/source/*/*.ipynb"))
    assert assignments
    for path in assignments:
        assert "BEGIN SOLUTION" in path.read_text("utf-8")
        assert not list(site.rglob(f"{path.stem}.*"))
    assert "BEGIN SOLUTION" not in published
