import os

import pytest

from annuitybook.publish.browser import NoBrowserError, chromium


@pytest.fixture(scope="module")
def browser():
    try:
        with chromium() as found:
            yield found
    except NoBrowserError as error:
        (pytest.fail if os.environ.get("ANNUITYBOOK_FULL_TESTS") else pytest.skip)(str(error))


@pytest.fixture
def visit(browser):
    """Open a file with the network off. Any remote request or console error fails the test."""
    problems = []
    context = browser.new_context(offline=True)

    def note_request(request):
        if not request.url.startswith(("file:", "data:")):
            problems.append(f"requested {request.url}")

    def visit(path, width=1280, scheme="light"):
        tab = context.new_page()
        tab.set_viewport_size({"width": width, "height": 800})
        tab.emulate_media(color_scheme=scheme)
        tab.on("request", note_request)
        tab.on("pageerror", lambda error: problems.append(str(error)))
        tab.on("console", lambda line: line.type == "error" and problems.append(line.text))
        tab.goto(path.resolve().as_uri())
        tab.evaluate("window.MathJax?.startup?.promise")
        return tab

    yield visit
    context.close()
    assert problems == []
