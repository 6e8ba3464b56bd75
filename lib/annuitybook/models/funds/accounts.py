"""One year's taxation and revenue accounts of an annuity fund."""

from dataclasses import dataclass

Ledger = tuple[dict[str, float], dict[str, float]]


@dataclass(frozen=True)
class Accounts:
    """A year's items, all before tax. `loss_fund` is the notional loss brought forward."""

    opening: float
    premiums: float
    interest: float
    annuities: float
    expenses: float
    closing: float
    tax_rate: float
    surrenders: float = 0.0
    realized: float = 0.0
    loss_fund: float = 0.0

    @property
    def taxable_profit(self) -> float:
        income = self.opening + self.premiums + self.interest + self.realized
        return income - self.annuities - self.surrenders - self.closing

    @property
    def surplus(self) -> float:
        """The valuation surplus, before tax."""
        income = self.opening + self.premiums + self.interest
        return income - self.annuities - self.surrenders - self.expenses - self.closing

    @property
    def excess_interest(self) -> float:
        """Interest taxed at source, whose tax no annuity is there to recover."""
        return max(self.interest - self.annuities, 0)

    @property
    def type(self) -> str:
        if not self.excess_interest:
            return "A"
        return "B" if self.excess_interest < self.taxable_profit else "C"

    @property
    def tax_on_profit(self) -> float:
        return self.tax_rate * max(self._assessable, 0)

    @property
    def loss_fund_carried(self) -> float:
        """The notional loss carried forward. It earns no interest."""
        return max(-self._assessable, 0)

    @property
    def tax(self) -> float:
        """All the tax that the fund bears, less its relief on expenses."""
        return self.tax_rate * (self.excess_interest - self.expenses) + self.tax_on_profit

    @property
    def net_surplus(self) -> float:
        return self.surplus - self.tax

    def taxation_account(self) -> Ledger:
        """The income side and the outgo side."""
        income, outgo = self._shared_items()
        income["Profit on investments realized"] = self.realized
        outgo["Taxable profit"] = self.taxable_profit
        return income, outgo | {"Liability at the end": self.closing}

    def revenue_account(self) -> Ledger:
        income, outgo = self._shared_items()
        income["Tax relief on expenses"] = self.tax_rate * self.expenses
        return income, outgo | {
            "Expenses": self.expenses,
            "Tax on interest, not recovered": self.tax_rate * self.excess_interest,
            "Tax on profit": self.tax_on_profit,
            "Net surplus": self.net_surplus,
            "Liability at the end": self.closing,
        }

    @property
    def _assessable(self) -> float:
        return self.taxable_profit - self.excess_interest - self.loss_fund

    def _shared_items(self) -> Ledger:
        income = {"Liability at the start": self.opening, "Premiums": self.premiums}
        outgo = {"Annuities": self.annuities, "Surrenders": self.surrenders}
        return income | {"Interest": self.interest}, outgo
