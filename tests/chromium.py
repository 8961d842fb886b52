"""Headless Chromium, for the widgets and the book. Set CHROMIUM if it has another name."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
SOFTWARE_3D = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
# With no graphics card, only the 3-D plots need an imitation of one. Pages are quicker without.
PLAIN_PAGES = ["--disable-gpu-compositing"]
# The shell is the same engine without the browser's own windows, which each tab would start anew.
COMMANDS = ["chromium-headless-shell", "chromium"]
PATIENCE = 120_000  # ms; Playwright's own 5 and 30 s are too short for a busy machine


def installed():
    commands = [os.environ["CHROMIUM"]] if "CHROMIUM" in os.environ else COMMANDS
    paths = [path for path in map(shutil.which, commands) if path]
    assert paths, "install Chromium, or set CHROMIUM to its command"
    return paths[0]


@contextmanager
def launched():
    flags = QUIET + SOFTWARE_3D + PLAIN_PAGES
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=installed(), args=flags)
        expect.set_options(timeout=PATIENCE)
        yield browser
        browser.close()


def new_page(browser, **options):
    page = browser.new_page(**options)
    page.set_default_timeout(PATIENCE)
    return page
