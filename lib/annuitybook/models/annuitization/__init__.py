"""Kling, Richter and Ruß: who should annuitize when tax favours it. Sums are per 1 saved."""

from annuitybook.models.annuitization.choice import Choice
from annuitybook.models.annuitization.pool import (
    FRAILTY,
    Pool,
    break_even_pool,
    heterogeneity,
    standard_pool,
)
from annuitybook.models.annuitization.underwriting import EnhancedMarket, simulate_lives

__all__ = [
    "FRAILTY",
    "Choice",
    "EnhancedMarket",
    "Pool",
    "break_even_pool",
    "heterogeneity",
    "simulate_lives",
    "standard_pool",
]
