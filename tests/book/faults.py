"""Each function lists one kind of fault in an open tab. test_faults.py shows that each can fire."""

import re
from functools import cache
from urllib.error import HTTPError
from urllib.parse import unquote, urldefrag, urlsplit
from urllib.request import ProxyHandler, build_opener

from tests.book.visiting import PHONE
from tests.turning import camera_of, wait_for_a_free_camera

PROSE = """main => {
    const copy = main.cloneNode(true);
    copy.querySelectorAll('pre, code, script, style, mjx-container').forEach(e => e.remove());
    return copy.textContent;
}"""
TEX = re.compile(r"\\[(\[]|\\[a-z]{2,}|\$\$|\$[^\s$](?:[^$\n]*[^\s$])?\$(?!\d)")


def _each(tab, selector, describe):
    return tab.page.locator(selector).evaluate_all(f"found => found.map({describe})")


def complaints(tab):
    return tab.complaints


def broken_maths(tab):
    errors = _each(tab, "[data-mjx-error]", "e => e.dataset.mjxError")
    unrendered = _each(tab, ".math:not(:has(mjx-math))", "e => e.textContent")
    return errors + unrendered + TEX.findall(tab.page.locator("main").evaluate(PROSE))


@cache
def _anchors_at(url):
    """None if there is no such file."""
    try:
        with build_opener(ProxyHandler({})).open(url) as response:
            return set(re.findall(r'\bid="([^"]*)"', response.read().decode(errors="ignore")))
    except HTTPError:
        return None


def dead_links(tab):
    """Links to other sites are not followed."""
    dead = []
    for link in set(_each(tab, "a[href]", "a => a.href")):
        url, anchor = urldefrag(link)
        if urlsplit(url).netloc == urlsplit(tab.address).netloc:
            anchors = _anchors_at(url)
            if anchors is None or (anchor and unquote(anchor) not in anchors):
                dead.append(link)
    return dead


def open_solutions(tab):
    return _each(tab, "main details[open]", "e => e.textContent")


def bad_pictures(tab):
    """Pictures that did not load, or whose alt text is missing or only Sphinx's file name."""
    pictures = _each(tab, "main img", "img => [img.src, img.alt, img.naturalWidth]")
    return [src for src, alt, width in pictures if not (alt and width) or alt.endswith(".png")]


def missing_stills(tab):
    return _each(tab, ".tag_widget:not(:has(img, .fuzzyload-scores))", "e => e.textContent")


def too_wide_for_a_phone(tab):
    """Boxes around the whole text that scroll sideways, and things that start off the screen."""
    tab.page.set_viewport_size(PHONE)
    _each(tab, "main details", "e => e.open = true")
    tab.page.evaluate("document.getAnimations().forEach(animation => animation.cancel())")
    widened = "e => e.scrollWidth > e.clientWidth + 1 && `${e.tagName} is ${e.scrollWidth} px wide`"
    cut = "e => e.getBoundingClientRect().left < -1 && `${e.tagName} is cut off on the left`"
    found = _each(tab, ":has(h1)", widened) + _each(tab, "main :is(mjx-math, table, pre, img)", cut)
    return list(filter(None, found))


# In this order: the last but one opens the solutions, and complaints may come at any time.
ON_ANY_PAGE = [
    broken_maths,
    dead_links,
    open_solutions,
    bad_pictures,
    missing_stills,
    too_wide_for_a_phone,
    complaints,
]


def all_on(tab):
    return [f"{check.__name__}: {fault}" for check in ON_ANY_PAGE for fault in check(tab)]


def search_results(tab, words):
    tab.open("search.html").page.locator("main input[name=q]").fill(words)
    tab.page.keyboard.press("Enter")
    summary = tab.page.locator(".search-summary")
    summary.filter(has_text=re.compile("finished|did not match")).wait_for()
    return tab.page.locator("ul.search li > a").all_inner_texts()


def drawn(plot):
    """Bring a front into sight, and return its middle once it is drawn and can turn."""
    plot.evaluate("plot => plot.scrollIntoView({block: 'center', behavior: 'instant'})")
    plot.page.wait_for_function(
        "plot => plot._fullLayout?.scene._scene?.glplot", arg=plot.element_handle()
    )
    wait_for_a_free_camera(plot)
    box = plot.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def turns(plot, gesture):
    x, y = drawn(plot)
    before = camera_of(plot)
    gesture(plot.page, x, y)
    plot.page.wait_for_timeout(300)
    after = camera_of(plot)
    return max(abs(after[axis] - before[axis]) for axis in "xyz") > 0.2


def scrolls_the_page(plot, gesture):
    x, y = drawn(plot)
    before = plot.page.evaluate("scrollY")
    gesture(plot.page, x, y)
    plot.page.wait_for_timeout(1000)
    return plot.page.evaluate("scrollY") > before + 30
