"""The geometric rules, which build a ternary excess from the three binary ones."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations
from types import MappingProxyType

import numpy as np

from binmix_core.numeric import Value

# The excess of the binary i + j at a mole fraction of i.
Binaries = Callable[[int, int, Value], Value]
Fractions = Sequence[Value]

PAIRS = tuple(combinations(range(3), 2))
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(64)


@dataclass(frozen=True)
class Rule:
    id: str
    name: str
    latex: str
    formula: Callable[[Binaries, Fractions], Value]
    asymmetric: bool = False  # run with each component as number 1
    defect: str = ""
    same_surface_as: str = ""


def _ratio(top: Value, bottom: Value) -> Value:
    """Zero where the bottom is: there the top, and the term it scales, vanish too."""
    return top / np.where(bottom > 0, bottom, np.inf)


def _projected(q: Binaries, x: Fractions, i: int, j: int, a: Value) -> Value:
    return q(i, j, a) * _ratio(x[i] * x[j], a * (1 - a))


def _at_ratio(q: Binaries, x: Fractions, i: int, j: int) -> Value:
    return q(i, j, _ratio(x[i], x[i] + x[j]))


def _from_first(q: Binaries, x: Fractions) -> Value:
    return _ratio(x[1] * q(0, 1, x[0]) + x[2] * q(0, 2, x[0]), x[1] + x[2])


def muggianu(q: Binaries, x: Fractions) -> Value:
    return sum(_projected(q, x, i, j, (1 + x[i] - x[j]) / 2) for i, j in PAIRS)


def _colinet(q: Binaries, x: Fractions) -> Value:
    return sum(_projected(q, x, i, j, x[i]) + _projected(q, x, j, i, x[j]) for i, j in PAIRS) / 2


def _chou(q: Binaries, x: Fractions) -> Value:
    a = (_NODES + 1) / 2
    unlikeness = [float(_WEIGHTS @ (q(i, (i + 1) % 3, a) - q(i, (i + 2) % 3, a)) ** 2) for i in range(3)]
    # Edges that differ only by rounding are alike.
    rounding = 1e-24 * sum(float(_WEIGHTS @ q(i, j, a) ** 2) for i, j in PAIRS)

    def similarity(i: int, j: int) -> float:
        both = unlikeness[i] + unlikeness[j]
        return unlikeness[i] / both if both > rounding else 0.5

    return sum(_projected(q, x, i, j, x[i] + similarity(i, j) * x[3 - i - j]) for i, j in PAIRS)


_SUM = r"Y^\mathrm{E} = \sum_{i<j}"
_ASYMMETRIC = r"Y^\mathrm{E} = \frac{x_2 Q_{12}(x_1) + x_3 Q_{13}(x_1)}{1 - x_1} + "
_AT_RATIO = r"Q_{ij}\left(\frac{x_i}{x_i + x_j}\right)"
_AT_RATIO_23 = r"Q_{23}\left(\frac{x_2}{x_2 + x_3}\right)"
NOTATION = "Qᵢⱼ(a) is the excess of the binary i + j at xᵢ = a, and Pᵢⱼ(a) = xᵢxⱼ Qᵢⱼ(a)/[a(1 − a)]."

_ALL = (
    Rule(
        "chou",
        "Chou",
        _SUM + r" P_{ij}\left(x_i + \frac{d_i}{d_i + d_j} x_k\right),"
        r" \quad d_i = \int_0^1 (Q_{ij} - Q_{ik})^2\, \mathrm{d}x_i",
        _chou,
    ),
    Rule("radojkovic", "Radojković", _SUM + r" x_i x_j \sum_k A_{k,ij} (x_i - x_j)^k", muggianu),
    Rule(
        "jacob-fitzner",
        "Jacob–Fitzner",
        _SUM + r" P_{ij}\left(\frac{1 + x_i - x_j}{2}\right)",
        muggianu,
        same_surface_as="radojkovic",
    ),
    Rule(
        "kohler",
        "Kohler",
        _SUM + r" (x_i + x_j)^2\, " + _AT_RATIO,
        lambda q, x: sum((x[i] + x[j]) ** 2 * _at_ratio(q, x, i, j) for i, j in PAIRS),
    ),
    Rule("colinet", "Colinet", _SUM + r" \frac{1}{2} [P_{ij}(x_i) + P_{ij}(1 - x_j)]", _colinet),
    Rule(
        "rastogi",
        "Rastogi",
        _SUM + r" \frac{x_i + x_j}{2}\, " + _AT_RATIO,
        lambda q, x: sum((x[i] + x[j]) * _at_ratio(q, x, i, j) for i, j in PAIRS) / 2,
        defect="Gives half the binary value on an edge, as published.",
    ),
    Rule(
        "tsao-smith",
        "Tsao–Smith",
        _ASYMMETRIC + r"(1 - x_1)\, " + _AT_RATIO_23,
        lambda q, x: _from_first(q, x) + (x[1] + x[2]) * _at_ratio(q, x, 1, 2),
        asymmetric=True,
    ),
    Rule(
        "toop",
        "Toop",
        _ASYMMETRIC + r"(1 - x_1)^2\, " + _AT_RATIO_23,
        lambda q, x: _from_first(q, x) + (x[1] + x[2]) ** 2 * _at_ratio(q, x, 1, 2),
        asymmetric=True,
    ),
    Rule(
        "scatchard",
        "Scatchard",
        _ASYMMETRIC + r"P_{23}\left(\frac{1 + x_2 - x_3}{2}\right)",
        lambda q, x: _from_first(q, x) + _projected(q, x, 1, 2, (1 + x[1] - x[2]) / 2),
        asymmetric=True,
    ),
    Rule(
        "radojkovic-literal",
        "Radojković, read literally",
        _SUM + r" x_i x_j \sum_k A_{k,ij} (2 x_i - 1)^k",
        lambda q, x: sum(_projected(q, x, i, j, x[i]) for i, j in PAIRS),
        defect="Depends on the order of the components.",
    ),
)

RULES = MappingProxyType({rule.id: rule for rule in _ALL})
DEFAULT_RULE = "chou"
