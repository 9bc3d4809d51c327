"""Straight lines and polynomials, with the standard errors of their coefficients."""

from dataclasses import dataclass

import numpy as np

from binmix_core.errors import NotApplicableError
from binmix_core.fitting.statistics import linearise
from binmix_core.numeric import Array, Value


@dataclass(frozen=True)
class Estimate:
    value: float
    error: float | None = None  # standard


@dataclass(frozen=True, eq=False)
class Polynomial:
    coefficients: Array  # the constant first
    covariance: Array | None

    def coefficient(self, power: int) -> Estimate:
        return combination(np.eye(len(self.coefficients))[power], self.coefficients, self.covariance)

    def slope_at(self, x: float) -> Estimate:
        powers = np.arange(len(self.coefficients))
        return combination(powers * x ** np.maximum(powers - 1, 0), self.coefficients, self.covariance)

    def __call__(self, x: Value) -> Array:
        return np.asarray(np.polynomial.polynomial.polyval(x, self.coefficients))


def combination(factors: Array, values: Array, covariance: Array | None) -> Estimate:
    return Estimate(float(factors @ values), propagated(factors, covariance))


def propagated(slopes: Array, covariance: Array | None) -> float | None:
    return None if covariance is None else float(np.sqrt(abs(slopes @ covariance @ slopes))) or None


def fit_polynomial(x: Array, y: Array, degree: int = 1) -> Polynomial:
    design = np.vander(x, degree + 1, increasing=True)
    unit_covariance = linearise(design).unit_covariance if len(x) > degree else None
    if unit_covariance is None:
        raise NotApplicableError(f"needs {degree + 1} points that differ")
    norms = np.linalg.norm(design, axis=0)
    coefficients = np.linalg.lstsq(design / norms, y)[0] / norms
    residuals, spare = y - design @ coefficients, len(x) - degree - 1
    scattered = spare and residuals @ residuals > 1e-24 * (y @ y)
    return Polynomial(coefficients, unit_covariance * (residuals @ residuals) / spare if scattered else None)
