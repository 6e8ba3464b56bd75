"""Could the risk of default explain the discounts? Equation 30, forwards and backwards."""

import numpy as np
from scipy.optimize import brentq

from annuitybook.core import Curve, Floats

RECOVERY = 0.84
STEP = 5  # years between the quoted maturities


def default_markups(curve: Curve, defaults: Floats, recovery: float = RECOVERY) -> np.ndarray:
    """The markups at 5, 10, ... years, given a yearly chance of default in each five years."""
    solvent = np.cumprod(1 - np.repeat(defaults, STEP))
    discount = curve.discount(np.arange(1, solvent.size + 1))
    risky = np.cumsum((recovery + (1 - recovery) * solvent) * discount)
    return (risky / np.cumsum(discount) - 1)[STEP - 1 :: STEP]


def implied_defaults(curve: Curve, markups: Floats, recovery: float = RECOVERY) -> list[float]:
    """The chances that give `markups`, shortest first: 0 or 1 where none between them does."""
    found: list[float] = []

    def miss(chance: float, markup: float) -> float:
        return default_markups(curve, [*found, chance], recovery)[-1] - markup

    for markup in markups:
        if miss(1, markup) >= 0 or 1 in found:
            found.append(1.0)
        else:
            found.append(0.0 if miss(0, markup) <= 0 else brentq(miss, 0, 1, args=(markup,)))
    return found
