"""Laws of mortality. They hold at any age, and exactly within each year."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from annuitybook.core.arrays import Floats, non_negative, numbers, require
from annuitybook.core.lives import Year
from annuitybook.core.tables import LifeTable
from annuitybook.errors import InputError

LONGEST_LIFE = 20_000  # years; a valuation that has not settled by then has no finite value
LARGEST_EXPONENT = 500  # death is certain long before, and exp() overflows soon after


class Law(ABC):
    """A formula for the force of mortality."""

    @abstractmethod
    def hazard(self, age: Floats, years: Floats) -> Floats:
        """The force of mortality, integrated over `years` from `age`."""

    def table(self, first_age: int = 0, last_age: int = 130) -> LifeTable:
        """The law's one-year rates as a life table."""
        ages = np.arange(first_age, last_age + 1)
        return LifeTable(self._death_chance(ages, np.ones(ages.size)), first_age, repr(self))

    def years(self, age: np.ndarray, frailty: np.ndarray) -> Iterator[Year]:
        alive = np.ones_like(age)
        for year in range(LONGEST_LIFE):
            q = self._death_chance(age + year, 1)
            deaths = alive * np.minimum(frailty * q, 1)
            yield partial(self._alive_within_year, age + year, alive, deaths / q)
            alive = alive - deaths
            if not alive.any():
                return
        raise InputError(f"survival under {self} falls too slowly for a value at this rate")

    def _death_chance(self, age: Floats, years: Floats) -> Floats:
        return -np.expm1(-self.hazard(age, years))

    def _alive_within_year(
        self, age: Floats, alive: Floats, exposed: Floats, fraction: Floats
    ) -> Floats:
        # Frailty scales the year's deaths and keeps their timing within it.
        return np.maximum(alive - exposed * self._death_chance(age, fraction), 0)


@dataclass(frozen=True)
class Exponential(Law):
    """The same `force` of mortality at every age. Life expectancy is `1 / force`."""

    force: float

    def __post_init__(self) -> None:
        require("force", self.force, numbers("force", self.force) > 0, "above 0")

    def hazard(self, age: Floats, years: Floats) -> Floats:
        return self.force * years


@dataclass(frozen=True)
class Gompertz(Law):
    """Force `exp((age - mode) / dispersion) / dispersion`: deaths peak at age `mode`."""

    mode: float
    dispersion: float

    def __post_init__(self) -> None:
        numbers("mode", self.mode)
        require("dispersion", self.dispersion, self.dispersion > 0, "above 0")

    def set_back(self, years: float) -> "Gompertz":
        """The law on which each age has the force of one `years` younger."""
        return replace(self, mode=self.mode + years)

    def hazard(self, age: Floats, years: Floats) -> Floats:
        exponent = np.minimum((age - self.mode) / self.dispersion, LARGEST_EXPONENT)
        return np.exp(exponent) * np.expm1(years / self.dispersion)


@dataclass(frozen=True)
class Makeham(Law):
    """Force `A + B * c**age`: Gompertz's law and a constant for accidents."""

    A: float
    B: float
    c: float

    def __post_init__(self) -> None:
        non_negative("A", self.A)
        require("B", self.B, self.B > 0, "above 0")
        require("c", self.c, self.c > 1, "above 1")

    @classmethod
    def from_mode(cls, constant: float, mode: float, dispersion: float) -> "Makeham":
        """`constant` added to the force of `Gompertz(mode, dispersion)`."""
        return cls(constant, np.exp(-mode / dispersion) / dispersion, np.exp(1 / dispersion))

    def set_back(self, years: float) -> "Makeham":
        """The law on which each age has the force of one `years` younger."""
        return replace(self, B=self.B / self.c**years)

    def hazard(self, age: Floats, years: Floats) -> Floats:
        growth = np.log(self.c)
        ageing = self.B * np.exp(np.minimum(growth * age, LARGEST_EXPONENT))
        return self.A * years + ageing * np.expm1(growth * years) / growth
