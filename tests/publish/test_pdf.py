from contextlib import nullcontext
from shutil import copytree

import pytest
from pypdf import PdfReader

from annuitybook.catalogue import CHAPTERS
from annuitybook.publish import pdf
from annuitybook.publish.config import page_names


@pytest.mark.slow
def test_the_pdf_has_every_chapter_and_figure(site, tmp_path, browser, monkeypatch):
    monkeypatch.setattr(pdf, "chromium", lambda: nullcontext(browser))
    copy = copytree(site, tmp_path / "site", ignore=lambda *_: ["_static", ".cache"])
    book = PdfReader(pdf.print_book(copy))
    titles = [entry.title for entry in book.outline if not isinstance(entry, list)]
    assert len(titles) == len(page_names())
    assert [title[0] for title in titles if title[0].isdigit()] == [str(c.number) for c in CHAPTERS]
    figures = sum(len(pdf._article(copy, page).select("img")) for page in page_names())
    assert sum(len(page["/Resources"].get("/XObject", {})) for page in book.pages) >= figures > 30
    assert b"file:" not in (copy / pdf.PDF_NAME).read_bytes()
