"""A mortality swap between two insurers, priced by the capital that it frees under LAGIC."""

from annuitybook.models.swaps.books import Book, book_of
from annuitybook.models.swaps.capital import Capital, combined
from annuitybook.models.swaps.deal import Deal
from annuitybook.models.swaps.sides import Insurer, Side, sides

__all__ = ["Book", "Capital", "Deal", "Insurer", "Side", "book_of", "combined", "sides"]
