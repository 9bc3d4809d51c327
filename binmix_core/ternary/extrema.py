"""The maxima and minima of a field."""

from dataclasses import dataclass

import numpy as np

from binmix_core.numeric import Array
from binmix_core.ternary.fields import GRID, Field
from binmix_core.ternary.geometry import from_square, spread_out
from binmix_core.ternary.isolines import is_constant

_MOST = 2  # of each kind
_NEGLIGIBLE = 0.02  # of the field's range


@dataclass(frozen=True, eq=False)
class Extremum:
    kind: str  # "maximum" or "minimum"
    fractions: Array
    value: float


def extrema(field: Field) -> list[Extremum]:
    """The highest and lowest place, and local ones inside the triangle. Pure liquids are left out."""
    low, high = field.limits
    if is_constant(low, high) or field.support is not None:
        return []
    found = []
    for kind, sign in (("maximum", 1.0), ("minimum", -1.0)):
        values = sign * field.on_grid
        size = len(GRID)
        around = [
            values[i : size - 2 + i, j : size - 2 + j] for i in range(3) for j in range(3) if (i, j) != (1, 1)
        ]
        peaks = np.pad(values[1:-1, 1:-1] > np.max(around, axis=0), 1)
        peaks.flat[values.argmax()] = True
        rows, columns = np.nonzero(peaks)
        places = from_square(GRID[columns], GRID[rows])
        heights = values[rows, columns]
        trivial = (places.max(axis=1) > 0.995) | (np.abs(heights) < _NEGLIGIBLE * (high - low))
        for index in spread_out(places, np.where(trivial, -np.inf, heights), _MOST, 0.15):
            found.append(_refined(field, kind, sign, GRID[columns[index]], GRID[rows[index]]))
    return found


def _refined(field: Field, kind: str, sign: float, u: float, v: float) -> Extremum:
    for reach in (0.03, 0.005, 0.0008):
        steps = np.linspace(-reach, reach, 13)
        us, vs = (each.ravel() for each in np.meshgrid(np.clip(u + steps, 0, 1), np.clip(v + steps, 0, 1)))
        values = field.surface(from_square(us, vs))
        best = int((sign * values).argmax())
        u, v = us[best], vs[best]
    return Extremum(kind, from_square(u, v), float(values[best]))
