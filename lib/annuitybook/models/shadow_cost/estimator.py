"""Estimating the shadow cost of capital from a panel of prices: equations 25 to 27."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.special import expit

from annuitybook.models.shadow_cost.estimates import (
    AT_ZERO,
    LARGEST_WEIGHT,
    NOT_IDENTIFIED,
    Estimate,
    markup_and_burden,
)
from annuitybook.models.shadow_cost.least_squares import Sandwich, minimize

PRICE_COLUMNS = ("company", "date", "policy", "price", "actuarial_value", "reserve_value")
NO_MARKUP = 1e-4


class PricingModel:
    """Equation 25 on one panel, with a dummy for each month in equations 26 and 27.

    Parameters run: the elasticity's months and covariates, then the shadow cost's. A month's
    shadow cost enters as the weight λ / (1 + λ), so that it can reach zero, or grow without
    limit, and still leave the other months to converge.
    """

    def __init__(self, panel: pd.DataFrame) -> None:
        self.month, self.months = pd.factorize(panel["date"].dt.to_period("M"), sort=True)
        self.company = pd.factorize(panel["company"])[0]
        self.markup, self.burden = markup_and_burden(panel)
        self._ratio = (panel["reserve_value"] / panel["actuarial_value"]).to_numpy()
        covariates = panel.drop(columns=list(PRICE_COLUMNS))
        covariates = pd.get_dummies(covariates, drop_first=True, dtype=float)
        # What varies by month alone is absorbed by the dummies.
        demand = _standardized(covariates.loc[:, _varies(covariates, [self.month])])
        self.supply = demand.loc[:, ~_varies(demand, [self.month, self.company])]
        self._dummies = sparse.csr_array((np.ones(len(panel)), (np.arange(len(panel)), self.month)))
        self._y = sparse.hstack([self._dummies, sparse.csr_array(demand.to_numpy())], format="csr")
        self._z = self.supply.to_numpy()
        self.weights = slice(self._y.shape[1], self._y.shape[1] + len(self.months))
        self.effects = slice(self.weights.stop, self.weights.stop + self._z.shape[1])

    def __call__(self, point: np.ndarray) -> tuple[np.ndarray, Callable[[], sparse.csr_array]]:
        index, weight = self.demand_index(point), point[self.weights][self.month]
        tilt = np.exp(np.minimum(self._z @ point[self.effects], 50))
        cost = weight / (1 - weight) * tilt
        fitted = np.logaddexp(0, index) + np.log1p(cost * self.burden) - np.log1p(cost)

        def jacobian() -> sparse.csr_array:
            by_cost = self.burden / (1 + cost * self.burden) - 1 / (1 + cost)
            blocks = [
                sparse.diags_array(expit(index)) @ self._y,
                sparse.diags_array(by_cost * tilt / (1 - weight) ** 2) @ self._dummies,
                sparse.csr_array((by_cost * cost)[:, None] * self._z),
            ]
            return sparse.hstack(blocks, format="csr")

        return self.markup - fitted, jacobian

    def demand_index(self, point: np.ndarray) -> np.ndarray:
        """The exponent of equation 26 for each row, with its sign changed."""
        return self._y @ point[: self.weights.start]

    def reserves_identify(self, position: int) -> bool:
        """Whether a month's reserve ratios differ within a company, beyond what covariates say.

        Without that, only the curvature of equation 25 would tell supply from demand.
        """
        rows = self.month == position
        varies = _varies(pd.DataFrame(self._ratio[rows].round(9)), [self.company[rows]]).item()
        slope = np.arange(self.weights.stop) == self.weights.start + position
        return varies and self._straight_line.sees(slope)

    @cached_property
    def _straight_line(self) -> Sandwich:
        slopes = sparse.diags_array(self._ratio) @ self._dummies
        return Sandwich(sparse.hstack([self._y, slopes], format="csr"), self.markup, self.company)


@dataclass(frozen=True)
class Fit:
    """A fitted panel. Ask it for `shadow_cost` and `effects`."""

    model: PricingModel
    point: np.ndarray
    converged: bool
    errors: Sandwich

    def shadow_cost(self, month: str | pd.Period) -> Estimate:
        """For a company with the mean characteristics of those that quote in `month`."""
        model, position = self.model, self.model.months.get_loc(month)
        weight, rows = self.point[model.weights][position], model.month == position
        if weight >= LARGEST_WEIGHT or not model.reserves_identify(position):
            return Estimate(NOT_IDENTIFIED)
        once_each = np.unique(model.company[rows], return_index=True)[1]
        average = model.supply.to_numpy()[rows][once_each].mean(axis=0)
        tilt = np.exp(average @ self.point[model.effects])
        cost = weight / (1 - weight) * tilt
        gradient = np.zeros(self.point.size)
        gradient[model.weights.start + position] = tilt / (1 - weight) ** 2
        gradient[model.effects] = cost * average
        estimate = self._estimate(cost, gradient)
        if estimate.value is None:
            return estimate
        if cost < 1e-8:
            return AT_ZERO
        if np.exp(model.demand_index(self.point)[rows]).mean() < NO_MARKUP:
            return Estimate("rests on the price level", cost)
        return estimate

    def effects(self) -> dict[str, Estimate]:
        """The change in the log shadow cost for a standard deviation of each characteristic."""
        unit = np.eye(self.point.size)[self.model.effects]
        pairs = zip(self.model.supply.columns, unit, strict=True)
        if not any(map(self.model.reserves_identify, range(len(self.model.months)))):
            return dict.fromkeys(self.model.supply.columns, Estimate(NOT_IDENTIFIED))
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
    start, floor, ceiling = (np.full(model.effects.stop, fill) for fill in (0.0, -np.inf, np.inf))
    # An index of -20 is a markup of nothing; without a floor it would drift down for ever.
    start[: len(model.months)], floor[: len(model.months)] = -2.5, -20
    start[model.weights], floor[model.weights], ceiling[model.weights] = 0.2, 0, LARGEST_WEIGHT
    point, converged = minimize(model, start, floor, ceiling)
    residuals, jacobian = model(point)
    cluster = panel.groupby(["company", "policy"], sort=False).ngroup().to_numpy()
    return Fit(model, point, converged, Sandwich(jacobian(), residuals, cluster))


def _varies(frame: pd.DataFrame, groups: list[np.ndarray]) -> pd.Series:
    grouped = frame.groupby(groups)
    return (grouped.max() > grouped.min()).any()


def _standardized(frame: pd.DataFrame) -> pd.DataFrame:
    return (frame - frame.mean()) / frame.std()
