"""When, within one year, an annuity pays and an insurance settles."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from annuitybook.core.arrays import Floats, require
from annuitybook.core.lives import Year
from annuitybook.errors import InputError

TIMINGS = ("due", "immediate", "continuous")

# Times within the year, the amount at each, and the chance that it is paid.
CashFlows = tuple[Floats, Floats, Floats]


@dataclass(frozen=True)
class Periodic:
    """`frequency` periods a year. `start` and `end` bound the cover, from the year's start."""

    frequency: int
    in_advance: bool

    def check(self, name: str, years: np.ndarray) -> None:
        periods = years * self.frequency
        allowed = f"a whole number of payment periods ({self.frequency} a year)"
        require(name, years, np.isclose(periods, periods.round(), rtol=0), allowed)

    def payments(self, alive: Year, start: Floats, end: Floats) -> CashFlows:
        """An annuity's payments."""
        times = self._edges[:-1] if self.in_advance else self._edges[1:]
        return times, self._covered(start, end) / self.frequency, alive(times)

    def claims(self, alive: Year, start: Floats, end: Floats) -> CashFlows:
        """An insurance's claims, each at the end of the period of death."""
        return self._edges[1:], self._covered(start, end), -np.diff(alive(self._edges), axis=0)

    def _covered(self, start: Floats, end: Floats) -> Floats:
        # A period's middle is safe from rounding in a bound such as 1/12.
        return (start < self._middles) & (self._middles < end)

    @cached_property
    def _edges(self) -> np.ndarray:
        return np.linspace(0, 1, self.frequency + 1)[:, None]

    @cached_property
    def _middles(self) -> np.ndarray:
        return (self._edges[:-1] + self._edges[1:]) / 2


class Continuous:
    """Payment at every moment, integrated by Gauss-Legendre quadrature within each year."""

    def check(self, name: str, years: np.ndarray) -> None:
        """Any length of time will do."""

    def payments(self, alive: Year, start: Floats, end: Floats) -> CashFlows:
        nodes, weights, _ = _quadrature()
        start, end = np.clip(start, 0, 1), np.clip(end, 0, 1)
        times = start + (end - start) * nodes
        return times, (end - start) * weights, alive(times)

    def claims(self, alive: Year, start: Floats, end: Floats) -> CashFlows:
        nodes, _, share_out = _quadrature()
        start, end = np.clip(start, 0, 1), np.clip(end, 0, 1)
        times = start + (end - start) * np.vstack([0, nodes, 1])
        survivors = alive(times)
        return times[1:-1], 1, share_out @ (survivors[0] - survivors[1:])


def schedule(timing: str, frequency: int) -> Periodic | Continuous:
    """The schedule that the keyword options `timing` and `frequency` ask for."""
    if timing not in TIMINGS:
        raise InputError(f"timing must be one of {', '.join(TIMINGS)}, not {timing!r}")
    if not isinstance(frequency, int | float | np.number) or frequency < 1 or frequency % 1:
        raise InputError(f"frequency must be a whole number of payments a year, not {frequency!r}")
    return Continuous() if timing == "continuous" else Periodic(int(frequency), timing == "due")


@cache
def _quadrature() -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Nodes and weights on [0, 1], and a matrix that shares a year's deaths among the nodes.

    The matrix takes deaths so far, at each node and at 1. Row j integrates node j's Lagrange
    polynomial against deaths, by parts, so no density is needed and no death is lost.
    """
    roots, weights = np.polynomial.legendre.leggauss(8)
    nodes, weights = (roots + 1) / 2, weights / 2
    rows = []
    for node in nodes:
        shape = np.polynomial.Legendre.fromroots(nodes[nodes != node], domain=[0, 1])
        lagrange = shape / shape(node)
        rows.append([*(-weights * lagrange.deriv()(nodes)), lagrange(1)])
    return nodes[:, None], weights[:, None], np.array(rows)
