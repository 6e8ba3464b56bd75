"""Discounting. A flat rate is a curve with one point."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from annuitybook.core.arrays import Floats, non_negative, numbers, require
from annuitybook.errors import InputError


@dataclass(frozen=True, eq=False, init=False)
class Curve:
    """Annual effective zero-coupon `rates` at `maturities` in years.

    Continuously compounded yields are linear between maturities and flat beyond the first and
    the last. The last axis of `rates` runs over maturities. Any axes before it make a stack of
    curves, which broadcasts against `age` as an array of flat rates does.
    """

    maturities: np.ndarray
    forces: np.ndarray

    def __init__(self, maturities: ArrayLike, rates: ArrayLike) -> None:
        maturities, rates = non_negative("maturity", maturities), numbers("rate", rates)
        require("rate", rates, rates > -1, "above -1")
        if maturities.ndim != 1 or not maturities.size or rates.shape[-1:] != maturities.shape:
            raise InputError("a curve needs one rate for each maturity")
        require("each maturity", maturities[1:], np.diff(maturities) > 0, "above the one before")
        object.__setattr__(self, "maturities", maturities.copy())
        object.__setattr__(self, "forces", np.log1p(rates))

    @classmethod
    def from_force(cls, maturities: ArrayLike, forces: ArrayLike) -> "Curve":
        """A curve from continuously compounded zero yields."""
        return cls(maturities, np.expm1(numbers("force", forces)))

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the stack; `()` for a single curve."""
        return self.forces.shape[:-1]

    def take(self, positions: ArrayLike) -> "Curve":
        """The curves at these positions of the flattened stack."""
        stack = self.forces.reshape(-1, self.maturities.size)
        return Curve.from_force(self.maturities, stack[np.asarray(positions)])

    def force(self, time: ArrayLike) -> Floats:
        """The continuously compounded zero yield for `time` years."""
        count = self.maturities.size
        if count == 1:
            return self.forces[..., 0]
        position = np.interp(np.asarray(time, dtype=float), self.maturities, np.arange(count))
        left = np.minimum(position.astype(int), count - 2)
        cell = left + count * np.arange(self.forces.size // count).reshape(self.shape)
        below, above = self.forces.take(cell), self.forces.take(cell + 1)
        return below + (position - left) * (above - below)

    def discount(self, time: ArrayLike) -> Floats:
        """The present value of 1 due in `time` years."""
        return np.exp(-np.asarray(time) * self.force(time))


def as_curve(rate: ArrayLike | Curve) -> Curve:
    """A curve as it is, or annual effective rates as flat curves."""
    return rate if isinstance(rate, Curve) else Curve([0], numbers("rate", rate)[..., None])
