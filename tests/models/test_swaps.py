from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from annuitybook import LifeTable
from annuitybook.models.swaps import Book, Capital, Deal, Insurer, book_of, sides

S1 = LifeTable.from_soa(2385)
ANNUITY = Insurer(Book.single("annuity", S1, 65, 10_000), -0.2, 0.10, 0.04)
TERM = Insurer(Book.single("term", S1, 65, 250_000, 10), 0.2, 0.05, 0.04)


def deal(reading="equations", annuity=ANNUITY, term=TERM):
    return Deal(*sides(annuity, term, 0.03, reading, 10))


def test_the_six_components():
    capital = Capital(30, 40, concentration=1, operational=2, stress_adjustment=4, supervisory=8)
    root = np.sqrt(900 + 1600 + 480)
    assert capital.aggregation_benefit == approx(70 - root)
    assert (capital.prescribed, capital.required) == approx((root + 7, root + 15))


@pytest.mark.parametrize("asset", [0, 40])
def test_k_agrees_with_a_numerical_derivative(asset):
    slope = (Capital(30.001, asset).prescribed - Capital(29.999, asset).prescribed) / 0.002
    assert 2 * Capital(30, asset).k == approx(slope)


def test_books_by_hand():
    table = LifeTable([0.1, 0.2, 1], 60)
    assert Book.single("annuity", table, 60, 5).value(0.1, stress=1, years=2) == approx(5 + 4 / 1.1)
    assert Book.single("term", table, 60, 5, 2).value(0.21) == approx(0.5 / 1.1 + 0.9 / 1.1**3)


@pytest.mark.parametrize(
    ("reading", "ratio", "expected"),
    [
        ("example", 36.45, [98.13, 3.31, 0.71, 69.47, -3.42, 7.57]),
        ("equations", 35.82, [86.98, 1.59, 5.94, 62.84, -1.61, 9.27]),
    ],
)
def test_values_from_an_independent_calculation(reading, ratio, expected):
    swap = deal(reading)
    found = [
        [o.capital_ratio, o.cash / o.exposure, o.saving / o.exposure] for o in swap.outcomes(0.35)
    ]
    assert 100 * swap.ratio == approx(ratio, abs=0.005)
    assert 100 * np.ravel(found) == approx(expected, abs=0.005)


@pytest.mark.parametrize("correlation", [None, -0.25])
def test_equation_c_solves_equation_a(correlation):
    pair = sides(ANNUITY, replace(TERM, cost_of_capital=0.09), 0.03, "equations", 10)
    swap = Deal(*(replace(side, correlation=correlation) for side in pair))
    annuity, term = swap.outcomes(1e-6)  # small, so that capital recomputed in full is linear
    assert annuity.cash + 0.04 * annuity.released == approx(
        term.cash + 0.09 * term.released, rel=1e-5
    )
    assert swap.joint_saving(1e-6) == approx(annuity.saving + term.saving, rel=1e-5)


def test_with_no_capital_charge_the_price_is_cox_and_lins():
    swap = deal(annuity=replace(ANNUITY, stress=0), term=replace(TERM, stress=0))
    first_year = 25 * S1.q[65 - S1.first_age] / np.sqrt(1.07)
    assert (swap.ratio, swap.cox_lin_ratio) == approx((first_year, first_year))


def test_no_price_when_no_positive_ratio_makes_profits_equal():
    swap = deal(
        term=replace(TERM, cost_of_capital=0.0),
        annuity=replace(ANNUITY, cost_of_capital=0.3, stress=-0.9, asset_charge=0),
    )
    swap = Deal(swap.annuity, replace(swap.term, benefits=1))
    assert np.isnan([swap.ratio, swap.best_share()]).all()


@pytest.mark.parametrize(("name", "which"), [("annuity", 0), ("term", 1)])
def test_capital_is_least_near_the_tipping_point_and_rises_after_it(name, which):
    swap, shares = deal(), np.linspace(0, 1, 2001)
    capital = swap.outcomes(shares)[which].capital_ratio
    at = swap.limits()[f"{name} insurer's tipping point"]
    assert np.interp(at, shares, capital) == approx(capital.min(), abs=1e-3)
    assert capital[-1] > capital.min() + 0.1
    side = getattr(swap, name)
    ceded, taken = (at * swap.ratio, at) if name == "annuity" else (at, at * swap.ratio)
    assert side.usual.after(ceded, taken) == approx(side.opposite.after(ceded, taken))


def test_the_concentration_limit_binds_on_large_books():
    def scaled(insurer, times):
        table, age, amount, term = insurer.book.groups[0]
        return replace(
            insurer, book=Book(insurer.book.product, [(table, age, times * amount, term)])
        )

    assert deal().term.concentration_limit == 20e6
    swap = deal(annuity=scaled(ANNUITY, 1e4), term=scaled(TERM, 1e4))
    shares = [0.25 * (1 + s.capital().prescribed / s.liability) for s in (swap.annuity, swap.term)]
    assert swap.limits()["annuity insurer's concentration limit"] == approx(shares[0] / swap.ratio)
    assert swap.best_share() == approx(shares[1])


def test_no_more_than_all_the_annuities_can_be_ceded():
    swap = deal(term=replace(TERM, book=Book.single("term", S1, 65, 2_500_000, 10)))
    assert swap.limits()["all of one book"] * swap.ratio == approx(1)


def test_a_portfolio_is_the_sum_of_its_policies():
    women = LifeTable.from_soa(2381)
    rows = [
        ("annuity", "male", 65, 100, None, 2),
        ("annuity", "male", 65, 50, None, 1),
        ("annuity", "female", 70, 10, 5, 3),
        ("term", "male", 50, 999, 5, 1),
    ]
    points = pd.DataFrame(rows, columns=["product", "sex", "age", "amount", "term", "count"])
    parts = [Book.single("annuity", S1, 65, 250), Book.single("annuity", women, 70, 30, 5)]
    book = book_of("annuity", points, {"male": S1, "female": women})
    assert book.value(0.05, 0.1) == approx(sum(part.value(0.05, 0.1) for part in parts))
