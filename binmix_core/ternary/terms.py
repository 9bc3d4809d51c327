"""Ternary terms x₁x₂x₃Δ, fitted to what the Radojković sum leaves over."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from types import MappingProxyType

import numpy as np

from binmix_core.errors import NotApplicableError
from binmix_core.fitting import statistics
from binmix_core.numeric import Array, Value
from binmix_core.ternary.rules import Fractions


@dataclass(frozen=True)
class Term:
    id: str
    name: str
    latex: str
    parameters: tuple[str, ...]
    factors: Callable[[Value, Value, Value], Sequence[Value]]  # what multiplies each parameter in Δ
    asymmetric: bool = False

    def columns(self, x: Fractions) -> Array:
        return np.stack([x[0] * x[1] * x[2] * factor for factor in self.factors(*x)], axis=-1)


@dataclass(frozen=True, eq=False)
class TermFit:
    term: Term
    values: Array
    errors: tuple[float | None, ...]
    loo_rmse: float | None

    def contribution(self, x: Fractions) -> Array:
        return self.term.columns(x) @ self.values


_BASE = r"Y^\mathrm{E} = Y^\mathrm{E}_\text{Radojković} + x_1 x_2 x_3 "
_ALL = (
    Term(
        "cibulka",
        "Cibulka",
        _BASE + "(B_0 + B_1 x_1 + B_2 x_2)",
        ("B0", "B1", "B2"),
        lambda a, b, _: (1, a, b),
    ),
    Term(
        "singh",
        "Singh",
        _BASE + "[A + B x_1 (x_2 - x_3) + C x_1^2 (x_2 - x_3)^2]",
        ("A", "B", "C"),
        lambda a, b, c: (1, a * (b - c), (a * (b - c)) ** 2),
        asymmetric=True,
    ),
    Term(
        "nagata-tamura",
        "Nagata–Tamura",
        _BASE + "(B_0 - B_1 x_1 - B_2 x_2 - B_3 x_1^2 - B_4 x_2^2 - B_5 x_1 x_2)",
        tuple(f"B{k}" for k in range(6)),
        lambda a, b, _: (1, -a, -b, -(a**2), -(b**2), -a * b),
    ),
)
TERMS = MappingProxyType({term.id: term for term in _ALL})


def fit_term(term: Term, x: Fractions, remainder: Array) -> TermFit:
    count = len(term.parameters)
    if len(remainder) <= count:
        raise NotApplicableError(f"needs more than {count} ternary points")
    design = term.columns(x)
    linear = statistics.linearise(design)
    if linear.unit_covariance is None:
        raise NotApplicableError("needs ternary points spread over more of the triangle")
    values = np.linalg.lstsq(design, remainder)[0].astype(float)
    residuals = remainder - design @ values
    variance = residuals @ residuals / (len(remainder) - count)
    exact = residuals @ residuals <= 1e-24 * (remainder @ remainder)
    errors = tuple(
        None if exact else float(each) for each in np.sqrt(np.diag(linear.unit_covariance) * variance)
    )
    loo_rmse = statistics.root_mean_square(statistics.left_out_residuals(residuals, linear.leverage))
    return TermFit(term, values, errors, loo_rmse)
