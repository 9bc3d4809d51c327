"""Sorts the rows of a dataset into isotherms and systems."""

import json
import math
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import numpy as np

from binmix_core.data import Block, Component, Dataset, Source
from binmix_core.notation import kelvin
from binmix_core.quantities.isotherms import Column, Isotherm, Origin, PureValue, System

SAME_TEMPERATURE = 0.051  # K: 298.15 is also written 298.1 and 298.2
_SAME_PRESSURE = 0.005
_ATMOSPHERIC = (95.0, 105.0)  # kPa


class _Row(NamedTuple):
    fractions: dict[str, float]  # by component key, the absent ones left out
    value: float
    uncertainty: float
    included: bool
    origin: Origin


@dataclass
class _Rows:
    """What one isotherm collects."""

    mixtures: dict[str, list[_Row]] = field(default_factory=lambda: defaultdict(list))
    ends: dict[tuple[str, str], list[_Row]] = field(default_factory=lambda: defaultdict(list))
    units: dict[str, str] = field(default_factory=dict)
    temperatures: set[float] = field(default_factory=set)


def group_systems(dataset: Dataset, swapped: Collection[str] = ()) -> tuple[System, ...]:
    """The binary and ternary systems. Those whose key is in `swapped` get their components reversed."""
    by_source: dict[str, list[tuple[int, Block]]] = defaultdict(list)
    for index, block in enumerate(dataset.blocks):
        by_source[block.source].append((index, block))
    sources = {source.name: source for source in dataset.sources}
    systems: list[System] = []
    for name, blocks in by_source.items():
        pressures = _settle([_pressure(block) for _, block in blocks], lambda p: _SAME_PRESSURE * p)
        by_pressure: dict[float, list[tuple[int, Block]]] = defaultdict(list)
        for entry in blocks:
            by_pressure[pressures[_pressure(entry[1])]].append(entry)
        for pressure, entries in by_pressure.items():
            systems += _systems(sources.get(name, Source(name)), pressure or None, entries, swapped)
    return tuple(systems)


def _pressure(block: Block) -> float:
    if block.pressure is None or _ATMOSPHERIC[0] <= block.pressure <= _ATMOSPHERIC[1]:
        return 0.0
    return block.pressure


def _settle(readings: list[float], tolerance: Callable[[float], float]) -> dict[float, float]:
    """Map readings that differ by no more than the tolerance to the commonest of them."""
    counts = Counter(readings)
    ordered = sorted(counts)
    position = {reading: index for index, reading in enumerate(ordered)}
    settled: dict[float, float] = {}
    for centre, _ in counts.most_common():
        if centre in settled:
            continue
        settled[centre] = centre
        for step in (-1, 1):
            index = position[centre] + step
            while 0 <= index < len(ordered) and abs(ordered[index] - centre) <= tolerance(centre):
                settled.setdefault(ordered[index], centre)
                index += step
    return settled


def _rows(index: int, block: Block, stated: dict[str, float]) -> Iterator[_Row]:
    keys = [component.key for component in block.components]
    default = stated.get(block.property, math.nan)
    for row, (fractions, value) in enumerate(zip(block.fractions, block.values, strict=True)):
        shares: dict[str, float] = {}
        total = sum(fractions)
        for key, fraction in zip(keys, fractions, strict=True):
            if fraction > 1e-12:
                shares[key] = shares.get(key, 0.0) + fraction / total
        own = block.uncertainties[row] if block.uncertainties else None
        yield _Row(shares, value, default if own is None else own, row not in block.excluded, (index, row))


def _systems(
    source: Source, pressure: float | None, blocks: list[tuple[int, Block]], swapped: Collection[str]
) -> Iterator[System]:
    stated = dict(source.uncertainties)
    temperatures = _settle([b.temperature for _, b in blocks for _ in b.values], lambda _: SAME_TEMPERATURE)
    collected: dict[frozenset[str], dict[float, _Rows]] = defaultdict(lambda: defaultdict(_Rows))
    pure_rows: dict[tuple[str, str], dict[float, list[_Row]]] = defaultdict(lambda: defaultdict(list))
    orders: dict[frozenset[str], tuple[Component, ...]] = {}

    # Binary tables go first, so that their order of components wins over a ternary table's edges.
    for index, block in sorted(blocks, key=lambda entry: len(entry[1].components)):
        members = {component.key: component for component in block.components}
        for row in _rows(index, block, stated):
            temperature = temperatures[block.temperature]
            if len(row.fractions) == 1:
                (key,) = row.fractions
                pure_rows[key, block.property][temperature].append(row)
                for mixture in {*map(frozenset, combinations(members, 2)), frozenset(members)}:
                    if key in mixture:
                        collected[mixture][temperature].ends[key, block.property].append(row)
                continue
            mixture = frozenset(row.fractions)
            if mixture not in orders:
                orders[mixture] = tuple(members[key] for key in row.fractions)
            rows = collected[mixture][temperature]
            rows.mixtures[block.property].append(row)
            rows.units[block.property] = block.unit
            rows.temperatures.add(block.temperature)

    source_pure = {
        key: {temperature: _pure(rows) for temperature, rows in sorted(by_temperature.items())}
        for key, by_temperature in pure_rows.items()
    }
    for mixture, components in orders.items():
        key = json.dumps([source.name, sorted(mixture), pressure], ensure_ascii=False)
        order = components[::-1] if key in swapped else components
        isotherms = tuple(
            Isotherm(
                source.name,
                order,
                temperature,
                pressure,
                {name: _column(points, order, rows.units[name]) for name, points in rows.mixtures.items()},
                {end: _pure(points) for end, points in rows.ends.items()},
                source_pure,
                stated.get("x", math.nan),
                _pooling_note(rows.temperatures, temperature),
            )
            for temperature, rows in sorted(collected[mixture].items())
            if rows.mixtures
        )
        yield System(key, isotherms)


def _pure(rows: list[_Row]) -> PureValue:
    # Replicates are often one reading printed twice, so averaging is not credited with a smaller error.
    known = [row.uncertainty for row in rows if not math.isnan(row.uncertainty)]
    return PureValue(tuple(row.value for row in rows), sum(known) / len(known) if known else math.nan)


def _column(rows: list[_Row], order: tuple[Component, ...], unit: str) -> Column:
    keys = [component.key for component in order]
    return Column(
        unit,
        np.array([[row.fractions[key] for key in keys] for row in rows]),
        np.array([row.value for row in rows], dtype=float),
        np.array([row.uncertainty for row in rows], dtype=float),
        np.array([row.included for row in rows]),
        tuple(row.origin for row in rows),
    )


def _pooling_note(readings: set[float], temperature: float) -> tuple[str, ...]:
    others = sorted(readings - {temperature})
    if not others:
        return ()
    return (f"Rows at {', '.join(map(kelvin, others))} are counted as {kelvin(temperature)}.",)
