"""A book of annuities or of term insurances, and the value of its benefits."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from annuitybook.core import Floats, Mortality, annuity, insurance

FOR_LIFE = 1000  # years

Product = Literal["annuity", "term"]


@dataclass(frozen=True)
class Book:
    """Policies of one product, as groups of (mortality, ages, amounts, terms).

    An annuity is paid yearly in advance, and a death benefit in the middle of the year.
    """

    product: Product
    groups: list[tuple[Mortality, Floats, Floats, Floats]]

    @classmethod
    def single(
        cls, product: Product, mortality: Mortality, age: int, amount: float, term: int = FOR_LIFE
    ) -> "Book":
        return cls(product, [(mortality, age, amount, term)])

    def value(self, rate: float, stress: float = 0.0, years: int = FOR_LIFE) -> float:
        """The benefits of the next `years`, when every death rate changes by `stress`."""
        total = 0.0
        for mortality, age, amount, term in self.groups:
            cover = {"frailty": 1 + stress, "term": np.minimum(term, years)}
            if self.product == "annuity":
                each = annuity(mortality, age, rate, **cover)
            else:
                each = insurance(mortality, age, rate, **cover) * np.sqrt(1 + rate)
            total += np.sum(amount * each)
        return total


def book_of(product: Product, points: pd.DataFrame, tables: Mapping[str, Mortality]) -> Book:
    """The book of one product in a portfolio of model points, with a table for each sex."""
    rows = points[points["product"] == product].astype({"term": float}).fillna({"term": FOR_LIFE})
    # Alike lives are valued once, so a million rows cost no more than a few thousand.
    totals = (
        (rows["amount"] * rows["count"]).groupby([rows["sex"], rows["age"], rows["term"]]).sum()
    )
    groups = []
    for sex, amounts in totals.groupby(level="sex"):
        ages, terms = (amounts.index.get_level_values(name).to_numpy() for name in ("age", "term"))
        groups.append((tables[sex], ages, amounts.to_numpy(), terms))
    return Book(product, groups)
