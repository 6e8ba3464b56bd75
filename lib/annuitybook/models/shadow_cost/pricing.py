"""An insurer that sets prices subject to a limit on its leverage."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from annuitybook.core import Floats

HIGHEST_COST = 1e9


def optimal_price(
    value: Floats, reserve: Floats, elasticity: Floats, shadow_cost: Floats, leverage: Floats
) -> Floats:
    """Equation 21. With no shadow cost it is the Bertrand price of equation 23."""
    marginal_cost = (value + shadow_cost * reserve / leverage) / (1 + shadow_cost)
    return marginal_cost / (1 - 1 / elasticity)


@dataclass(frozen=True)
class Insurer:
    """One period of the model, with demand of constant `elasticity` for each policy.

    `assets` and `reserves` are brought forward with their return, and net of fixed costs.
    `sales` is the number of each policy that would sell at its actuarial `value`.
    """

    assets: float
    reserves: float
    leverage: float
    value: Floats
    reserve: Floats
    sales: Floats
    elasticity: Floats

    def demand(self, prices: Floats) -> Floats:
        return self.sales * (prices / self.value) ** -self.elasticity

    def profit(self, prices: Floats) -> float:
        """Equation 16."""
        return np.sum((prices - self.value) * self.demand(prices))

    def capital(self, prices: Floats) -> float:
        """Equations 9 to 11: statutory capital after the period's sales."""
        sold = self.demand(prices)
        assets = self.assets + np.sum(prices * sold)
        return assets - (self.reserves + np.sum(self.reserve * sold)) / self.leverage

    def prices(self, shadow_cost: float) -> Floats:
        return optimal_price(self.value, self.reserve, self.elasticity, shadow_cost, self.leverage)

    def shadow_cost(self) -> float:
        """The least shadow cost that meets equation 13, or NaN if no prices can meet it."""

        def capital(shadow_cost: float) -> float:
            return self.capital(self.prices(shadow_cost))

        if capital(0) >= 0:
            return 0.0
        return brentq(capital, 0, HIGHEST_COST) if capital(HIGHEST_COST) > 0 else np.nan
