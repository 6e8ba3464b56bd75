"""The ledger: each number that a paper prints, beside the one that the book computes."""

from annuitybook.claims.ledger import Claim, Status, read_ledger
from annuitybook.claims.verdicts import FAILED, NOT_COMPARED, Verdict, judge

__all__ = ["FAILED", "NOT_COMPARED", "Claim", "Status", "Verdict", "judge", "read_ledger"]
