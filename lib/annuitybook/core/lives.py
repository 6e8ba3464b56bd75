"""Survival of one life or two, a year at a time."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import zip_longest
from typing import Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from annuitybook.core.arrays import Floats, in_blocks, non_negative
from annuitybook.errors import InputError

# The chance of being alive when a fraction (0 to 1) of one future year has passed.
Year: TypeAlias = Callable[[Floats], Floats]


class Mortality(Protocol):
    """Anything that can be valued: a table, a law or a pair of lives."""

    def years(self, age: np.ndarray, frailty: np.ndarray) -> Iterator[Year]:
        """Each future year in turn, until nobody is left."""


def future_years(mortality: Mortality, age: np.ndarray, frailty: np.ndarray) -> Iterator[Year]:
    """The years of `mortality`, or a clear error for an id or a name passed in its place."""
    if not hasattr(mortality, "years"):
        raise InputError(f"expected a table such as LifeTable.from_soa(887), not {mortality!r}")
    return mortality.years(age, frailty)


def survival(
    mortality: Mortality, age: ArrayLike, years: ArrayLike, *, frailty: ArrayLike = 1.0
) -> Floats:
    """The chance that a life aged `age` is alive after `years`, which need not be whole."""

    def block(age: np.ndarray, years: np.ndarray, frailty: np.ndarray) -> Floats:
        chance, longest = 0.0, years.max()
        for year, alive in enumerate(future_years(mortality, age, frailty)):
            if year > longest:
                break
            chance = chance + (np.floor(years) == year) * alive(years % 1)
        return chance

    arguments = {"age": age, "years": years, "frailty": frailty}
    return in_blocks(block, *(non_negative(name, value) for name, value in arguments.items()))


@dataclass(frozen=True)
class _TwoLives:
    first: Mortality
    second: Mortality
    age_gap: float = 0

    def _both(self, age: np.ndarray, frailty: np.ndarray) -> Iterator[tuple[Year, Year]]:
        return zip_longest(
            future_years(self.first, age, frailty),
            future_years(self.second, age + self.age_gap, frailty),
            fillvalue=np.zeros_like,
        )


class JointLife(_TwoLives):
    """Two independent lives, until the first death.

    `age` is the first life's; the second is `age_gap` years older. `frailty` applies to both.
    """

    def years(self, age: np.ndarray, frailty: np.ndarray) -> Iterator[Year]:
        def both(one: Year, other: Year) -> Year:
            return lambda fraction: one(fraction) * other(fraction)

        return (both(*pair) for pair in self._both(age, frailty))


class LastSurvivor(_TwoLives):
    """Two independent lives, until the second death. Ages are as for `JointLife`."""

    def years(self, age: np.ndarray, frailty: np.ndarray) -> Iterator[Year]:
        def either(one: Year, other: Year) -> Year:
            return lambda fraction: 1 - (1 - one(fraction)) * (1 - other(fraction))

        return (either(*pair) for pair in self._both(age, frailty))
