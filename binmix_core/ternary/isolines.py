"""Isolines and bands of a field, as mole fractions."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from binmix_core.errors import BinmixError
from binmix_core.numeric import Array, Mask, Value
from binmix_core.ternary.fields import GRID, Field
from binmix_core.ternary.geometry import from_square, to_plane

MOST_LEVELS = 40
_SHORTEST = 2e-3  # of the triangle's side


@dataclass(frozen=True, eq=False)
class Isoline:
    level: float
    fractions: Array  # (vertices, 3)


@dataclass(frozen=True, eq=False)
class Band:
    index: int  # how many levels lie below it
    rings: tuple[Array, ...]  # outlines and holes alike


@dataclass(frozen=True, eq=False)
class Contours:
    lines: tuple[Isoline, ...]
    bands: tuple[Band, ...]
    blank: tuple[Array, ...]  # rings around what no data support


def is_constant(low: float, high: float) -> bool:
    return high - low <= 1e-10 * max(abs(low), abs(high))


def round_levels(low: float, high: float, about: int = 10) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten, strictly between the limits."""
    if is_constant(low, high):
        return []
    rough = (high - low) / about
    power = math.floor(math.log10(rough))
    step = min((m * 10.0**power for m in (1, 2, 5, 10)), key=lambda each: abs(math.log(each / rough)))
    margin = 1e-6 * (high - low)
    multiples = range(math.ceil((low + margin) / step), math.floor((high - margin) / step) + 1)
    return [round(k * step, 1 - power) + 0.0 for k in multiples]


def checked_levels(levels: Sequence[float]) -> list[float]:
    if len(set(levels)) > MOST_LEVELS:
        raise BinmixError(f"That is {len(set(levels))} levels; a triangle can show {MOST_LEVELS}.")
    return sorted(set(levels))


def contours(field: Field, levels: Sequence[float]) -> Contours:
    from contourpy import contour_generator

    def generator(values: Array) -> Value:
        return contour_generator(GRID, GRID, values, line_type="Separate", fill_type="OuterOffset")

    def rings(source: Value, low: float, high: float) -> tuple[Array, ...]:
        outlines = zip(*source.filled(low, high), strict=True)
        return tuple(from_square(*points[a:b].T) for points, cuts in outlines for a, b in pairwise(cuts))

    low, high = field.limits
    values = np.full_like(field.on_grid, low) if is_constant(low, high) else field.on_grid
    surface = generator(values)
    lines = [
        Isoline(level, piece)
        for level in levels
        for line in surface.lines(level)
        for piece in _visible_pieces(field, from_square(*line.T))
    ]
    margin = 1 + 2 * max(np.abs(values).max(), max(map(abs, levels), default=0.0))
    bands = [Band(k, rings(surface, *pair)) for k, pair in enumerate(pairwise([-margin, *levels, margin]))]
    blank = () if field.support is None else rings(generator(field.support_on_grid), -10.0, 0.0)
    return Contours(tuple(lines), tuple(band for band in bands if band.rings), blank)


def _visible_pieces(field: Field, fractions: Array) -> Iterator[Array]:
    """A level that an edge or a corner holds exactly is traced along the border; that is no isoline."""
    on_border = fractions < 1e-9
    drawn = ~(on_border[:-1] & on_border[1:]).any(axis=1)
    if field.support is not None:
        drawn &= field.support((fractions[:-1] + fractions[1:]) / 2) >= 0
    for start, stop in runs(drawn):
        piece = fractions[start : stop + 1]
        if np.linalg.norm(np.diff(to_plane(piece), axis=0), axis=1).sum() > _SHORTEST:
            yield piece


def runs(flags: Mask) -> list[tuple[int, int]]:
    """The (start, stop) of each stretch of true flags."""
    changes = np.flatnonzero(np.diff(np.concatenate([[False], flags, [False]])))
    return [(int(start), int(stop)) for start, stop in changes.reshape(-1, 2)]
