"""Enhanced annuities, priced on an estimate of each saver's frailty.

True and estimated frailty have the same distribution, and their normal scores are correlated:
a Gaussian copula. The paper does not say how it links them, so this is inferred.
"""

from functools import cache

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtr

from annuitybook.core import Floats
from annuitybook.models.annuitization.choice import Choice
from annuitybook.models.annuitization.pool import FRAILTY

_SCORES = np.linspace(-6, 6, 1201)
_WEIGHTS = np.exp(-(_SCORES**2) / 2) / np.exp(-(_SCORES**2) / 2).sum()


class EnhancedMarket:
    """Savers who are each offered an annuity priced on their estimated frailty."""

    def __init__(self, choice: Choice) -> None:
        self._hurdle = choice.hurdle
        self._values = choice.income_value(_frailty_grid())
        self._prices = choice.price(_frailty_grid())

    def share(self, correlation: float) -> float:
        """The share of savers who annuitize."""
        return self._worth_at_least(self._hurdle, correlation).sum()

    def mean_frailty(self, correlation: float) -> float:
        """The true frailty of those who do, or NaN when there are none."""
        buyers = self._worth_at_least(self._hurdle, correlation)
        return buyers @ _frailty_grid() / buyers.sum() if buyers.sum() > 1e-9 else np.nan

    def heterogeneity(self, correlation: float) -> float:
        """The 95th percentile of the annuity's value over the 5th, among all savers."""
        low, high = self._values[-1] / self._prices[0], self._values[0] / self._prices[-1]

        def exceeded_by(share: float) -> float:
            def excess(worth: float) -> float:
                return self._worth_at_least(worth, correlation).sum() - share

            return brentq(excess, low / 2, 2 * high)

        return exceeded_by(0.05) / exceeded_by(0.95)

    def _worth_at_least(self, worth: float, correlation: float) -> np.ndarray:
        """For each true score, the share of all savers who have it and are offered this much."""
        highest_price = self._values / worth
        lowest_estimate = np.interp(-highest_price, -self._prices, _SCORES, left=-50, right=50)
        lead = correlation * _SCORES - lowest_estimate
        # At a correlation of 1 this is a step; blurring it over one cell keeps the sum accurate.
        cell = np.minimum(np.abs(np.gradient(lead)), _SCORES[1] - _SCORES[0])
        spread = np.maximum(np.sqrt(1 - correlation**2), cell + 1e-12)
        return _WEIGHTS * ndtr(lead / spread)


def simulate_lives(count: int, correlation: float, seed: int) -> tuple[np.ndarray, np.ndarray]:
    """The true and the estimated frailties of `count` simulated savers."""
    true, noise = np.random.default_rng(seed).standard_normal((2, count))
    return _frailty_at(true), _frailty_at(correlation * true + np.sqrt(1 - correlation**2) * noise)


def _frailty_at(score: Floats) -> Floats:
    return FRAILTY.ppf(ndtr(score))


@cache
def _frailty_grid() -> np.ndarray:
    return _frailty_at(_SCORES)
