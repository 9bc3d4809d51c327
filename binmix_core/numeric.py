"""Array types, constants and exact derivatives, shared by every stage."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
# What formulas take and give: a number or an array, real or complex, that broadcasts.
Value = Any

GAS_CONSTANT = 8.314462618  # J/(mol·K)
PLANCK_AVOGADRO = 3.990312713e-10  # J·s/mol

_STEP = 1e-40


def gradient(function: Callable[..., Value], arguments: Sequence[float]) -> Array:
    """Derivatives of an array-valued function, one row an argument.

    A complex step needs no scale and loses no digits, so formulas must be analytic: no abs, min or max.
    """
    stepped = np.asarray(arguments, dtype=float)[:, None] + 1j * _STEP * np.eye(len(arguments))
    return np.asarray(np.imag(function(*stepped[:, :, None])) / _STEP)


def derivative(function: Callable[[Value], Value], at: Value) -> Array:
    """The slope of an elementwise analytic function."""
    return np.asarray(np.imag(function(at + 1j * _STEP)) / _STEP)


def finite_or_none(number: float) -> float | None:
    return float(number) if np.isfinite(number) else None
