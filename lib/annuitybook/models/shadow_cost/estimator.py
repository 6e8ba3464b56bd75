"""Estimating the shadow cost of capital from a panel of prices: equations 25 to 28."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.special import expit, ndtri

from annuitybook.models.shadow_cost.least_squares import Sandwich, minimize

PRICE_COLUMNS = ("company", "date", "policy", "price", "actuarial_value", "reserve_value")
LARGEST_COST = 1000  # beyond this, prices follow reserves alone and the fit cannot tell how far
NOT_IDENTIFIED = "not identified"


@dataclass(frozen=True)
class Estimate:
    """`status` is `estimated`, `at zero`, `not identified` or `did not converge`.

    With either of the last two there is no number.
    """

    status: str
    value: float | None = None
    standard_error: float | None = None

    @property
    def interval(self) -> tuple[float, float] | None:
        """95%, symmetric in the logarithm as the paper's is."""
        if not self.value or self.standard_error is None:
            return None
        factor = np.exp(min(ndtri(0.975) * self.standard_error / self.value, 100))
        return self.value / factor, self.value * factor


class PricingModel:
    """Equation 25 on one panel, with a dummy for each month in equations 26 and 27.

    Parameters run: the elasticity's months and covariates, then the shadow cost's. A month's
    shadow cost enters as a level, not a logarithm, so that it can be zero.
    """

    def __init__(self, panel: pd.DataFrame) -> None:
        self.month, self.months = pd.factorize(panel["date"].dt.to_period("M"), sort=True)
        self.company = pd.factorize(panel["company"])[0]
        self.markup, self.burden = _markup_and_burden(panel)
        covariates = pd.get_dummies(
            panel.drop(columns=list(PRICE_COLUMNS)), drop_first=True, dtype=float
        )
        # What varies by month alone is absorbed by the dummies.
        self.demand = _standardized(covariates.loc[:, _varies(covariates, [self.month])])
        self.supply = self.demand.loc[:, ~_varies(self.demand, [self.month, self.company])]
        dummies = sparse.csr_array((np.ones(len(panel)), (np.arange(len(panel)), self.month)))
        self._dummies, self._z = dummies, self.supply.to_numpy()
        self._y = sparse.hstack([dummies, sparse.csr_array(self.demand.to_numpy())], format="csr")
        self.levels = slice(self._y.shape[1], self._y.shape[1] + len(self.months))
        self.effects = slice(self.levels.stop, self.levels.stop + self._z.shape[1])

    def __call__(self, point: np.ndarray) -> tuple[np.ndarray, Callable[[], sparse.csr_array]]:
        index = self._y @ point[: self.levels.start]
        tilt = np.exp(np.minimum(self._z @ point[self.effects], 50))
        cost = point[self.levels][self.month] * tilt
        fitted = np.logaddexp(0, index) + np.log1p(cost * self.burden) - np.log1p(cost)

        def jacobian() -> sparse.csr_array:
            by_cost = self.burden / (1 + cost * self.burden) - 1 / (1 + cost)
            blocks = [
                sparse.diags_array(expit(index)) @ self._y,
                sparse.diags_array(by_cost * tilt) @ self._dummies,
                sparse.csr_array((by_cost * cost)[:, None] * self._z),
            ]
            return sparse.hstack(blocks, format="csr")

        return self.markup - fitted, jacobian


@dataclass(frozen=True)
class Fit:
    model: PricingModel
    point: np.ndarray
    converged: bool
    errors: Sandwich
    r_squared: float

    def shadow_cost(self, month: str | pd.Period) -> Estimate:
        """For a company with the mean characteristics of those that quote in `month`."""
        model, position = self.model, self.model.months.get_loc(month)
        rows = model.month == position
        once_each = np.unique(model.company[rows], return_index=True)[1]
        average = model.supply.to_numpy()[rows][once_each].mean(axis=0)
        tilt = np.exp(average @ self.point[model.effects])
        cost = self.point[model.levels][position] * tilt
        gradient = np.zeros(self.point.size)
        gradient[model.levels.start + position], gradient[model.effects] = tilt, cost * average
        # Identification comes from policies with different reserves; without any, only from form.
        if np.ptp(model.burden[rows]) < 1e-9 or cost > LARGEST_COST:
            return Estimate(NOT_IDENTIFIED)
        estimate = self._estimate(cost, gradient)
        return Estimate("at zero", 0.0) if estimate.value == 0 else estimate

    def effects(self) -> dict[str, Estimate]:
        """The change in the log shadow cost for a standard deviation of each characteristic."""
        unit = np.eye(self.point.size)[self.model.effects]
        pairs = zip(self.model.supply.columns, unit, strict=True)
        return {name: self._estimate(row @ self.point, row) for name, row in pairs}

    def _estimate(self, value: float, gradient: np.ndarray) -> Estimate:
        if not self.converged:
            return Estimate("did not converge")
        error = self.errors.standard_error(gradient)
        return (
            Estimate("estimated", value, error) if np.isfinite(error) else Estimate(NOT_IDENTIFIED)
        )


def fit_panel(panel: pd.DataFrame) -> Fit:
    """Fit equation 25, with errors clustered by company and policy.

    Every column beyond `PRICE_COLUMNS` is a covariate of the elasticity. Those that describe a
    company, such as `leverage`, enter the shadow cost too.
    """
    model = PricingModel(panel)
    start, floor = np.zeros(model.effects.stop), np.full(model.effects.stop, -np.inf)
    # An index of -20 is a markup of nothing; without a floor it would drift down for ever.
    start[: len(model.months)], floor[: len(model.months)] = -2.5, -20
    start[model.levels], floor[model.levels] = 0.2, 0
    point, converged = minimize(model, start, floor)
    residuals, jacobian = model(point)
    cluster = panel.groupby(["company", "policy"], sort=False).ngroup().to_numpy()
    spread = model.markup.var()
    r_squared = 1 - np.mean(residuals**2) / spread if spread else np.nan
    return Fit(model, point, converged, Sandwich(jacobian(), residuals, cluster), r_squared)


def linear_estimate(quotes: pd.DataFrame) -> Estimate:
    """Equation 28 on one month's quotes: one slope, and an intercept for each company."""
    markup, burden = _markup_and_burden(quotes)
    both = pd.DataFrame({"markup": markup, "burden": burden})
    within = both - both.groupby(quotes["company"].to_numpy()).transform("mean")
    spread = within["burden"] @ within["burden"]
    if spread < 1e-12 or (slope := within["burden"] @ within["markup"] / spread) >= 1:
        return Estimate(NOT_IDENTIFIED)
    return Estimate("estimated", slope / (1 - slope)) if slope > 0 else Estimate("at zero", 0.0)


def _markup_and_burden(panel: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """The log markup, and the capital that a policy ties up per 1 of its actuarial value."""
    value = panel["actuarial_value"]
    burden = panel["reserve_value"] / value / panel["leverage"]
    return np.log(panel["price"] / value).to_numpy(), burden.to_numpy()


def _varies(frame: pd.DataFrame, groups: list[np.ndarray]) -> pd.Series:
    grouped = frame.groupby(groups)
    return (grouped.max() > grouped.min()).any()


def _standardized(frame: pd.DataFrame) -> pd.DataFrame:
    return (frame - frame.mean()) / frame.std()
