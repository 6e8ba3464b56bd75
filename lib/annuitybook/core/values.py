"""Expected present values. `age`, `rate`, `frailty` and lengths of time all broadcast."""

from collections.abc import Callable, Iterator
from itertools import repeat
from math import prod

import numpy as np
from numpy.typing import ArrayLike

from annuitybook.core.arrays import Floats, in_blocks, non_negative
from annuitybook.core.curves import Curve, as_curve
from annuitybook.core.lives import Mortality, Year, future_years, survival
from annuitybook.core.schedules import CashFlows, Continuous, Periodic, schedule

NEGLIGIBLE = 1e-17
OLDEST_TABLE = 130  # years; only a law without an end runs longer


def annuity(
    mortality: Mortality,
    age: ArrayLike,
    rate: ArrayLike | Curve,
    *,
    frailty: ArrayLike = 1.0,
    timing: str = "due",
    frequency: int = 1,
    term: ArrayLike | None = None,
    deferred: ArrayLike = 0,
    guarantee: ArrayLike = 0,
) -> Floats:
    """The value of 1 a year while a life aged `age` survives.

    `rate` is annual effective, or a `Curve`. `frailty` multiplies every q, capped at 1.
    Payments come in `frequency` equal parts: in advance (`timing="due"`), in arrears
    (`"immediate"`) or at every moment (`"continuous"`). They start after `deferred` years and
    last at most `term` years from then. Once they start, the first `guarantee` years of them
    are paid whether or not the life survives.
    """
    when = schedule(timing, frequency)
    start, end = _cover(when, deferred, term)
    guaranteed = np.minimum(_years(when, "guarantee", guarantee), end - start)
    value = _present_value(when.payments, mortality, age, rate, frailty, start + guaranteed, end)
    if not guaranteed.any():
        return value
    certain = _present_value(when.payments, _Immortal(), 0, rate, 1, start, start + guaranteed)
    return value + survival(mortality, age, start, frailty=frailty) * certain


def insurance(
    mortality: Mortality,
    age: ArrayLike,
    rate: ArrayLike | Curve,
    *,
    frailty: ArrayLike = 1.0,
    timing: str = "immediate",
    frequency: int = 1,
    term: ArrayLike | None = None,
    deferred: ArrayLike = 0,
) -> Floats:
    """The value of 1 paid on the death of a life aged `age`.

    It is paid at the end of the year of death, or of the period of death when there are
    `frequency` periods a year; `timing="continuous"` pays at the moment of death. No claim is
    paid in advance, so `"due"` is the same as the default. Cover starts after `deferred` years
    and lasts `term` years from then.
    """
    when = schedule(timing, frequency)
    return _present_value(when.claims, mortality, age, rate, frailty, *_cover(when, deferred, term))


def annuity_certain(
    rate: ArrayLike | Curve,
    term: ArrayLike,
    *,
    timing: str = "due",
    frequency: int = 1,
    deferred: ArrayLike = 0,
) -> Floats:
    """The value of 1 a year for `term` years, whoever lives. Options are those of `annuity`."""
    when = schedule(timing, frequency)
    cover = _cover(when, deferred, non_negative("term", term))
    return _present_value(when.payments, _Immortal(), 0, rate, 1, *cover)


def pure_endowment(
    mortality: Mortality,
    age: ArrayLike,
    rate: ArrayLike | Curve,
    term: ArrayLike,
    *,
    frailty: ArrayLike = 1.0,
) -> Floats:
    """The value of 1 paid after `term` years if the life is then alive."""
    return survival(mortality, age, term, frailty=frailty) * as_curve(rate).discount(term)


def life_expectancy(mortality: Mortality, age: ArrayLike, *, frailty: ArrayLike = 1.0) -> Floats:
    """The complete expectation of life: the mean of the years still to be lived."""
    return annuity(mortality, age, 0, frailty=frailty, timing="continuous")


class _Immortal:
    def years(self, age: np.ndarray, frailty: np.ndarray) -> Iterator[Year]:
        return repeat(np.ones_like)


def _years(when: Periodic | Continuous, name: str, value: ArrayLike) -> np.ndarray:
    years = non_negative(name, value)
    when.check(name, years)
    return years


def _cover(
    when: Periodic | Continuous, deferred: ArrayLike, term: ArrayLike | None
) -> tuple[Floats, Floats]:
    start = _years(when, "deferred", deferred)
    return start, start + (np.inf if term is None else _years(when, "term", term))


def _present_value(
    cash_flows: Callable[[Year, Floats, Floats], CashFlows],
    mortality: Mortality,
    age: ArrayLike,
    rate: ArrayLike | Curve,
    frailty: ArrayLike,
    start: Floats,
    end: Floats,
) -> Floats:
    """Discount and add up, year by year, the cash flows between `start` and `end`."""
    curves = as_curve(rate)

    def block(age: Floats, which: Floats, frailty: Floats, start: Floats, end: Floats) -> Floats:
        curve, horizon, total = curves.take(which), end.max(), np.zeros(1)
        for year, alive in enumerate(future_years(mortality, age, frailty)):
            if year >= horizon:
                break
            if year > OLDEST_TABLE and np.all(alive(0) * curve.discount(year) < NEGLIGIBLE):
                break
            times, amounts, chances = cash_flows(alive, start - year, end - year)
            values = amounts * curve.discount(year + times) * chances
            total = total + (values[0] if len(values) == 1 else values.sum(axis=0))
        return total

    return in_blocks(
        block,
        non_negative("age", age),
        np.arange(prod(curves.shape)).reshape(curves.shape),
        non_negative("frailty", frailty),
        np.asarray(start),
        np.asarray(end),
    )
