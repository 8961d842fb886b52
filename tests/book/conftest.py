import pytest

from tests import chromium
from tests.book.visiting import LAPTOP, PHONE, Tab, served


@pytest.fixture(scope="session")
def site(root):
    folder = root / "build" / "book"
    assert (folder / "index.html").exists(), "run `make book` first"
    return folder


@pytest.fixture(scope="session")
def address(site):
    with served(site) as address:
        yield address


@pytest.fixture(scope="module")
def browser():
    with chromium.launched() as browser:
        yield browser


@pytest.fixture
def new_tab(browser):
    def new_tab(address, phone=False):
        page = chromium.new_page(browser, viewport=PHONE if phone else LAPTOP, has_touch=phone)
        return Tab(page, address)

    yield new_tab
    for context in browser.contexts:
        context.close()
