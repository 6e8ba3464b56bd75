from itertools import groupby, pairwise

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from annuitybook import LifeTable, Makeham
from annuitybook.models import funds
from annuitybook.models.funds import Accounts, Basis

STAND_IN = Makeham.from_mode(0.006385, 84.745, 8.380).table(0, 120)
PAPER = Basis(STAND_IN)
MODERN = Basis(LifeTable.from_soa(829), tax_rate=0.25, interest_rate=0.05)
PENCE = 1 / 240


def pounds(whole, shillings, pence):
    return whole + shillings / 20 + pence / 240


def test_accounts_balance_and_equations_1_to_6_agree_with_them():
    random, seen = np.random.default_rng(4), set()
    for items in random.uniform(0, 100, (200, 8)):
        v0, c, i, a, e, v1, w, r = items
        t = random.uniform(0.1, 0.5)
        year = Accounts(v0, c, i, a, e, v1, t, surrenders=w, realized=r)
        for income, outgo in (year.taxation_account(), year.revenue_account()):
            assert sum(income.values()) == approx(sum(outgo.values()))
        p = v0 + c + i + r - a - w - v1
        assert (year.taxable_profit, year.surplus) == approx((p, p - r - e))
        case = ("A" if p > 0 else "A, loss") if a > i else ("B" if i - a < p else "C")
        expected = {
            "A": [(1 - t) * (p - e) - r, year.surplus - t * (year.surplus + r), 0],
            "A, loss": [p - r - (1 - t) * e, p - r - (1 - t) * e, -p],
            "B": [(1 - t) * (p - e) - r, year.surplus - t * (year.surplus + r), 0],
            "C": [
                p - r - (1 - t) * e - t * (i - a),
                (1 - t) * (p - e) - r - t * (i - a - p),
                i - a - p,
            ],
        }[case]
        assert [year.net_surplus, year.net_surplus, year.loss_fund_carried] == approx(expected)
        assert year.type == case[0]
        seen.add(case)
    assert len(seen) == 4


def test_the_loss_fund_shelters_profit_and_earns_no_interest():
    def year(loss_fund):  # its taxable profit is 30
        return Accounts(1000, 0, 50, 80, 0, 940, 0.5, loss_fund=loss_fund)

    assert (year(100).tax_on_profit, year(100).loss_fund_carried) == (0, 70)
    assert (year(10).tax_on_profit, year(10).loss_fund_carried) == (10, 0)


def test_values_from_an_independent_calculation():
    assert MODERN.annuity_rate(65, 7) == approx(7.846660, abs=1e-6)
    assert MODERN.deferred_premium(45, 7) == approx(6.844405, abs=1e-6)


def test_the_stand_in_is_fitted_to_the_type_a_cells():
    rates = [pounds(5, 5, 2), pounds(6, 10, 10), pounds(9, 3, 6), pounds(15, 6, 3)]
    assert funds.fit_makeham([50, 60, 70, 80], rates) == approx((0.006385, 84.745, 8.380), rel=5e-3)


def test_tables_1_and_2():
    assert PAPER.but(misread=True).annuity_rate(70, 20) == approx(pounds(11, 15, 11), abs=3 * PENCE)
    printed = [pounds(13, 5, 11), pounds(13, 17, 3), pounds(12, 5, 3)]
    assert PAPER.deferred_premium(50, np.array([0, 10, 20])) == approx(printed, abs=3 * PENCE)


def test_the_surrender_table():
    plain = PAPER.but(premium_expense=0, annuity_expense=0)
    premium = plain.deferred_premium(50, 10)
    value = plain.surrender_value(premium, 5)
    assert value == approx(70.6, abs=0.12)
    assert value / plain.reserve(55, premium, np.array([0, 10, 20])) == approx(
        [1.08, 1.13, 1.46], abs=0.006
    )


@pytest.mark.parametrize("n", [0, 7, 25])
def test_the_projection_gives_the_formulas_terms(n):
    terms = funds.terms_in_fund(MODERN, np.arange(160) < n, 65, 45)
    assert terms == approx((MODERN.annuity_rate(65, n), MODERN.deferred_premium(45, n)))


def savers(ages, pension):
    ages = np.array(ages)
    return funds.deferred_flows(STAND_IN, ages, pension, 60 - ages, np.multiply(pension, 0.25))


def test_a_policy_on_the_chapters_terms_leaves_no_strain():
    fund = savers([40], [1e6])
    before = funds.project(fund, PAPER)
    n = funds.taxed_period(before)
    assert n == 20
    bought = funds.immediate_flows(STAND_IN, 70, PAPER.annuity_rate(70, n))
    received = 100 * (1 - 0.04 * 2 / 3)
    assert funds.project(fund.plus(bought), PAPER)[0].opening - before[0].opening == approx(
        received
    )
    deferred = funds.deferred_flows(STAND_IN, 30, 10, 30, PAPER.deferred_premium(30, n))
    assert funds.project(fund.plus(deferred, 3), PAPER)[0].opening == approx(
        before[0].opening, abs=1e-5
    )


def test_the_three_histories_and_their_accounts():
    pensioners = funds.immediate_flows(STAND_IN, [70, 80], [3000, 2000])
    young = savers([25, 30], [30_000, 15_000])
    for flows, expected in [
        (pensioners, "A"),
        (savers([40], [1000]), "CA"),
        (pensioners.plus(young), "ACA"),
    ]:
        history = funds.project(flows, PAPER)
        assert (
            "".join(kind for kind, _ in groupby(y.type for y in history if y.type != "B"))
            == expected
        )
        assert history[-1].closing == 0
        assert history[-1].annuities > 0
        assert (funds.taxed_period(history) == 0) == (expected == "A")
        for year, following in pairwise(history):
            assert following.loss_fund == year.loss_fund_carried
            # The reserve takes no credit for the loss fund, so that is the only surplus.
            sheltered = max(year.loss_fund - year.loss_fund_carried, 0) / 3
            assert year.type == "B" or year.net_surplus == approx(sheltered, abs=1e-7)


def test_a_portfolio_is_the_sum_of_its_policies():
    rows = [("annuity", "female", 70, 50, None, 2, None), ("deferred", "male", 40, 10, 15, 3, 4)]
    points = pd.DataFrame(
        rows, columns=["product", "sex", "age", "amount", "term", "count", "premium"]
    )
    flows = funds.fund_flows(points, {"female": STAND_IN, "male": MODERN.mortality})
    parts = (
        funds.immediate_flows(STAND_IN, 70, 100),
        funds.deferred_flows(MODERN.mortality, 40, 30, 15, 12),
    )
    assert flows.annuities == approx(parts[0].annuities + parts[1].annuities)
    assert flows.premiums.tolist() == [12] * 15 + [0] * 145


def test_the_varying_rate_of_the_appendix():
    rates = funds.marginal_tax_rate(np.array([2, -1, -5, 1]), np.array([6, 3, -1, 1]), 0.4)
    assert rates == approx([0.4, 0.4 * 3 / 4, 0, np.nan], nan_ok=True)


@pytest.mark.parametrize("n", [0, 4, 15])
def test_the_equivalent_yield_against_a_list_of_payments(n):
    times = np.arange(1, 21) / 2
    discount = 1.03 ** -np.minimum(times, n) * 1.04 ** -np.maximum(times - n, 0)
    price = np.where(times <= n, 0.75, 1) * 3 @ discount + 100 * discount[-1]
    assert funds.equivalent_yield(price, 6, 10, n, 0.25) == approx(0.04)
