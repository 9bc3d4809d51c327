"""Mole fractions from the ways in which ThermoML states a composition."""

from typing import NamedTuple

from binmix_core.reading.composition import UnusableRowError, complete_fractions, normalised

_MOLE_FRACTION = "Mole fraction"


class _Measure(NamedTuple):
    """A ratio of one component's amount or mass to that of a group of components."""

    part_by_mass: bool
    whole_by_mass: bool
    whole: str  # "mixture", "solvent", or "other solvent"
    scale: float = 1


_MEASURES = {
    _MOLE_FRACTION: _Measure(False, False, "mixture"),
    "Mass fraction": _Measure(True, True, "mixture"),
    "Molality, mol/kg": _Measure(False, True, "solvent", 1e-3),
    "Ratio of amount of solute to mass of solution, mol/kg": _Measure(False, True, "mixture", 1e-3),
    "Amount ratio of solute to solvent": _Measure(False, False, "solvent"),
    "Mass ratio of solute to solvent": _Measure(True, True, "solvent"),
    "Solvent: Mole fraction": _Measure(False, False, "solvent"),
    "Solvent: Mass fraction": _Measure(True, True, "solvent"),
    "Solvent: Molality, mol/kg": _Measure(False, True, "other solvent", 1e-3),
    "Solvent: Amount ratio of component to other component of binary solvent": _Measure(
        False, False, "other solvent"
    ),
    "Solvent: Mass ratio of component to other component of binary solvent": _Measure(
        True, True, "other solvent"
    ),
}


class Share(NamedTuple):
    kind: str
    slot: int  # of the component that it is stated for
    solvent: frozenset[int]  # empty if the file does not list it


def check_shares(shares: list[Share], masses: list[float | None]) -> None:
    for share in shares:
        if share.kind not in _MEASURES:
            raise UnusableRowError(f"“{share.kind[:80]}” cannot be converted to a mole fraction")
        if _MEASURES[share.kind].whole_by_mass and not all(masses):
            raise UnusableRowError("its composition is by mass, and a molar mass is not known")
    if len(shares) < len(masses) - 1:
        raise UnusableRowError("its composition is not stated in full")


def mole_fractions(shares: list[Share], values: list[float], masses: list[float | None]) -> tuple[float, ...]:
    count = len(masses)
    if count == 1:
        return (1.0,)
    if all(share.kind == _MOLE_FRACTION for share in shares):
        given = {share.slot: value for share, value in zip(shares, values, strict=True)}
        return complete_fractions([given.get(slot) for slot in range(count)])
    solutes = {share.slot for share in shares if not share.kind.startswith("Solvent")}
    rest = frozenset(range(count)) - solutes
    rows = [
        _equation(share, value, [mass or 1 for mass in masses], share.solvent or rest)
        for share, value in zip(shares, values, strict=True)
    ]
    # Each statement is linear in the amounts, so the amounts are perpendicular to all of them.
    if count == 2:
        return normalised([rows[0][1], -rows[0][0]])
    (a, b, c), (d, e, f) = rows[:2]
    return normalised([b * f - c * e, c * d - a * f, a * e - b * d])


def _equation(share: Share, value: float, masses: list[float], solvent: frozenset[int]) -> list[float]:
    """The coefficients of the amounts in: part − value × whole = 0."""
    measure = _MEASURES[share.kind]
    groups = {"mixture": range(len(masses)), "solvent": solvent, "other solvent": solvent - {share.slot}}
    row = [0.0] * len(masses)
    for slot in groups[measure.whole]:
        row[slot] -= value * measure.scale * (masses[slot] if measure.whole_by_mass else 1)
    row[share.slot] += masses[share.slot] if measure.part_by_mass else 1
    return row
