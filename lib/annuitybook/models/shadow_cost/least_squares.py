"""Least squares with a sparse Jacobian, and errors that are robust to clusters.

SciPy's solver factorises or iterates on the whole Jacobian at every step. With a few hundred
dummies the normal equations are far smaller, which is what brings the fit down to a second.
"""

from collections.abc import Callable

import numpy as np
from scipy import sparse

MOST_STEPS = 300
SINGULAR = 1e-10

Model = Callable[[np.ndarray], tuple[np.ndarray, Callable[[], sparse.csr_array]]]


def minimize(
    model: Model, start: np.ndarray, floor: np.ndarray, ceiling: np.ndarray
) -> tuple[np.ndarray, bool]:
    """Levenberg and Marquardt's method within bounds: the estimate, and whether it converged.

    `model` gives the residuals, and a function for the Jacobian of the fitted values.
    """
    point, damping = start, 1e-3
    residuals, jacobian = model(point)
    scale = np.full(start.size, 1e-12)
    for _ in range(MOST_STEPS):
        slopes = jacobian()
        pull, curvature = slopes.T @ residuals, (slopes.T @ slopes).toarray()
        scale = np.maximum(scale, curvature.diagonal())
        free = np.where(pull > 0, point < ceiling, point > floor)
        loss = residuals @ residuals
        while True:
            trial = point.copy()
            system = (curvature + damping * np.diag(scale))[np.ix_(free, free)]
            trial[free] += np.linalg.solve(system, pull[free])
            trial = np.clip(trial, floor, ceiling)
            new_residuals, new_jacobian = model(trial)
            if (gain := loss - new_residuals @ new_residuals) >= 0:
                break
            if damping > 1e12:  # no step, however short, does better
                return point, True
            damping *= 10
        point, residuals, jacobian = trial, new_residuals, new_jacobian
        if gain <= 1e-9 * loss + 1e-24 and damping < 1:
            return point, True
        damping = max(damping / 10, 1e-12)
    return point, False


class Sandwich:
    """The clustered covariance of a least-squares estimate."""

    def __init__(
        self, jacobian: sparse.csr_array, residuals: np.ndarray, cluster: np.ndarray
    ) -> None:
        curvature = (jacobian.T @ jacobian).toarray()
        self._scale = np.sqrt(np.maximum(curvature.diagonal(), 1e-24))
        sizes, directions = np.linalg.eigh(curvature / np.outer(self._scale, self._scale))
        seen = sizes > SINGULAR
        self._unseen = directions[:, ~seen]
        self._bread = directions[:, seen] / sizes[seen] @ directions[:, seen].T
        rows, clusters = residuals.size, cluster.max() + 1
        by_cluster = sparse.csr_array((residuals, (cluster, np.arange(rows))))
        self._scores = by_cluster @ jacobian
        spare = (clusters - 1) * (rows - seen.sum())
        self._correction = clusters * (rows - 1) / spare if spare > 0 else np.nan

    def sees(self, gradient: np.ndarray) -> bool:
        """Whether the data can fix a function of the parameters that has this gradient."""
        scaled = gradient / self._scale
        return bool(np.linalg.norm(scaled @ self._unseen) <= 1e-4 * np.linalg.norm(scaled))

    def standard_error(self, gradient: np.ndarray) -> float:
        """The delta method for such a function; NaN if the data cannot fix it."""
        if not self.sees(gradient):
            return np.nan
        influence = self._scores @ (self._bread @ (gradient / self._scale) / self._scale)
        return np.sqrt(self._correction * influence @ influence)
