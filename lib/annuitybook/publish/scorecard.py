"""The scorecard and the errata, from the ledger and the executed chapters."""

from collections import Counter
from collections.abc import Mapping
from html import escape
from itertools import groupby
from pathlib import Path
from typing import TypeAlias

from nbformat import NotebookNode

from annuitybook.catalogue import CHAPTERS, Chapter
from annuitybook.claims import Status, Verdict, read_ledger
from annuitybook.display.tables import html_table, text_table
from annuitybook.display.text import NO_MATH, literal
from annuitybook.display.verdicts import HEADER, anchor, tally, verdict_row
from annuitybook.publish.notebooks import report

Scores: TypeAlias = Mapping[Chapter, list[Verdict]]


def scores(executed: Mapping[Path, NotebookNode]) -> Scores:
    """The verdicts of each executed chapter."""
    found = {}
    for chapter in (chapter for chapter in CHAPTERS if chapter.notebook in executed):
        claims, records = read_ledger(chapter.name), report(executed[chapter.notebook])["claims"]
        found[chapter] = [Verdict(claims[r["id"]], r["computed"], r["status"]) for r in records]
    return found


def totals_text(found: Scores) -> str:
    return text_table(*_totals(found))


def totals_html(found: Scores) -> str:
    return _block(html_table(*_totals(found)))


def scorecard_markdown(found: Scores) -> str:
    """Every claim, by its place in the paper, linked to its place in the chapter."""
    parts = []
    for chapter, verdicts in found.items():
        parts.append(f"## Chapter {chapter.number}: {chapter.paper}")
        for where, group in groupby(verdicts, lambda verdict: verdict.claim.where):
            rows = list(group)
            links = [_address(chapter, verdict) for verdict in rows]
            table = html_table(HEADER, [verdict_row(verdict) for verdict in rows], links=links)
            summary = f"<summary>{escape(where)}: {tally(rows)}</summary>"
            parts.append(_block(f'<details class="ab-claims">{summary}\n{table}</details>'))
    return "\n\n".join(parts)


def errata_markdown(found: Scores, status: Status) -> str:
    """The claims with this status, under the note that explains each group of them."""
    parts = []
    for chapter, verdicts in found.items():
        by_note: dict[str, list[Verdict]] = {}
        for verdict in (verdict for verdict in verdicts if verdict.status == status):
            by_note.setdefault(verdict.claim.note, []).append(verdict)
        if by_note:
            parts.append(f"### Chapter {chapter.number}: {chapter.paper}")
        for note, group in by_note.items():
            rows = [verdict_row(verdict)[:3] for verdict in group]
            table = html_table(HEADER[:3], rows, links=[_address(chapter, v) for v in group])
            parts += [f"**{literal(group[0].claim.where)}.** {literal(note)}", _block(table)]
    return "\n\n".join(parts)


def _totals(found: Scores) -> tuple[list[str], list[list[str]]]:
    counts = [Counter(verdict.status for verdict in verdicts) for verdicts in found.values()]
    by_status = {str(status): [count[status] for count in counts] for status in Status}
    by_status["all claims"] = [count.total() for count in counts]
    header = ["Status", *(f"Ch. {chapter.number}" for chapter in found), "Book"]
    return header, [[name, *map(str, [*row, sum(row)])] for name, row in by_status.items()]


def _address(chapter: Chapter, verdict: Verdict) -> str:
    return f"../chapters/{chapter.stem}.html#{anchor(verdict.claim.id)}"


def _block(html: str) -> str:
    return f'<div class="ab {NO_MATH}">\n{html}\n</div>'
