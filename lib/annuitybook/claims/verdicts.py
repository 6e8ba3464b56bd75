"""Whether a computed value bears out the status that the ledger gives a claim."""

from collections.abc import Collection
from dataclasses import dataclass
from math import isfinite
from typing import Any

from annuitybook.claims.ledger import DISAGREEING, Claim, Status
from annuitybook.claims.printed import as_number

NOT_COMPARED = "not compared"
FAILED = "failed"


@dataclass(frozen=True)
class Verdict:
    """`status` is the claim's own if it holds, and otherwise `NOT_COMPARED` or `FAILED`."""

    claim: Claim
    computed: float | None
    status: str

    @property
    def computed_text(self) -> str:
        return "–" if self.computed is None else self.claim.printed.like(self.computed)

    @property
    def failure(self) -> str:
        claim = self.claim
        found = "was not computed" if self.computed is None else f"is {self.computed_text}"
        return f"{claim.id} {found}, against {claim.printed.text} printed and '{claim.status}'"

    def record(self) -> dict[str, Any]:
        """The claim's entry in results.json."""
        return {
            "id": self.claim.id,
            "printed": self.claim.printed.value,
            "computed": self.computed,
            "status": str(self.status),
        }


def judge(claim: Claim, value: Any, changed: Collection[str] = ()) -> Verdict:
    """The verdict on `value` (`None` if there is none) when the `changed` parameters differ."""
    computed = None if value is None or not isfinite(as_number(value)) else as_number(value)
    if claim.status == Status.PRIVATE:
        return Verdict(claim, computed, claim.status if computed is None else FAILED)
    if claim.depends.intersection(changed):
        return Verdict(claim, computed, NOT_COMPARED)
    holds = computed is not None and _holds(claim, computed)
    return Verdict(claim, computed, claim.status if holds else FAILED)


def _holds(claim: Claim, computed: float) -> bool:
    if claim.tolerance is None:
        agrees = claim.printed.matches(computed)
    else:
        agrees = abs(computed - claim.printed.value) <= claim.tolerance
    # Mere disagreement proves nothing, so the value must also be the one that the book states.
    as_stated = claim.book is None or claim.book.matches(computed)
    return as_stated and agrees != (claim.status in DISAGREEING)
