"""Printed numbers beside computed ones. Those that agree are folded to one line."""

from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape

from annuitybook.claims import FAILED, Verdict
from annuitybook.claims.ledger import DISAGREEING
from annuitybook.display.tables import html_table, text_table
from annuitybook.display.text import show_html

HEADER = ("Quantity", "Printed", "Computed", "Status")
PLURALS = {"erratum": "errata", "needs private data": "need private data"}


def anchor(claim_id: str) -> str:
    """Where the scorecard links to a claim in its chapter."""
    return f"claim-{claim_id}"


def tally(verdicts: Iterable[Verdict]) -> str:
    counts = Counter(verdict.status for verdict in verdicts)
    return ", ".join(
        f"{count} {PLURALS.get(status, status) if count > 1 else status}"
        for status, count in counts.most_common()
    )


def show_verdicts(title: str, verdicts: Sequence[Verdict]) -> None:
    flagged = [v for v in verdicts if v.status in (*DISAGREEING, FAILED)]
    quiet = [v for v in verdicts if v not in flagged]
    summary = f"{title}, against the paper: {tally(verdicts)}"
    reasons = dict.fromkeys(f"{v.claim.status.capitalize()}: {v.claim.reason}." for v in verdicts)
    folded = [_table(quiet), *(f"<p>{escape(reason)}</p>" for reason in reasons)]
    html = [
        f"<details><summary>{escape(summary)}</summary>",
        *folded,
        "</details>",
        _table(flagged),
    ]
    plain = f"{summary}\n{text_table(HEADER, [verdict_row(v) for v in verdicts])}"
    show_html("\n".join(['<div class="ab-claims">', *filter(None, html), "</div>"]), plain)


def _table(verdicts: Sequence[Verdict]) -> str:
    ids = [anchor(verdict.claim.id) for verdict in verdicts]
    return (
        html_table(HEADER, [verdict_row(verdict) for verdict in verdicts], ids) if verdicts else ""
    )


def verdict_row(verdict: Verdict) -> list[str]:
    return [verdict.claim.what, verdict.claim.printed.text, verdict.computed_text, verdict.status]
