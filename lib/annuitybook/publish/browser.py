"""Headless Chromium, for the PDF and the tests."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from shutil import which
from typing import Any

from annuitybook.errors import BookError

_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "microsoft-edge")
HOW_TO_GET_ONE = (
    "no Chromium was found. Install it with your system's packages (apt-get install chromium) or "
    "with 'python -m playwright install chromium', or set ANNUITYBOOK_BROWSER to Chrome or Edge."
)


class NoBrowserError(BookError):
    """Chromium or its driver is missing."""


@contextmanager
def chromium() -> Iterator[Any]:
    """A Playwright browser: the one the user names, one on the path, or Playwright's own."""
    try:
        from playwright.sync_api import Error, sync_playwright
    except ImportError:
        raise NoBrowserError(
            'this needs Playwright: in the checkout, pip install ".[pdf]"'
        ) from None
    program = os.environ.get("ANNUITYBOOK_BROWSER") or next(filter(None, map(which, _NAMES)), None)
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=program)
        except Error:
            raise NoBrowserError(HOW_TO_GET_ONE) from None
        try:
            yield browser
        finally:
            browser.close()
