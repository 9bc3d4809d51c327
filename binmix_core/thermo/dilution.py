"""Limiting excess partial molar values, Q(0) and Q(1), by four methods."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from binmix_core.errors import NotApplicableError
from binmix_core.fitting.result import Fit
from binmix_core.models.registry import DEFAULT_MODEL
from binmix_core.numeric import Value, derivative, gradient
from binmix_core.quantities.series import Series
from binmix_core.thermo.regression import Estimate, combination, fit_polynomial, propagated

_LOCAL_POINTS = 4
_LOCAL_REACH = 0.5
_HIGHEST_DEGREE = 5

Fitter = Callable[[Series, str], Fit]
_Found = tuple[Estimate | None, Estimate | None, str]


@dataclass(frozen=True)
class Limits:
    method: str
    first: Estimate | None  # component 1 at infinite dilution
    second: Estimate | None
    detail: str  # how they were had, or what the method needs


def limiting_values(series: Series, fit: Fitter, redlich_kister: str = DEFAULT_MODEL) -> list[Limits]:
    methods: dict[str, Callable[[], _Found]] = {
        "Local extrapolation": lambda: _local(series),
        "Redlich–Kister sums": lambda: _sums(fit(series, redlich_kister)),
        "Slopes of a polynomial": lambda: _end_slopes(series),
        "Belda": lambda: _belda(series, fit),
    }
    found = []
    for name, method in methods.items():
        try:
            found.append(Limits(name, *method()))
        except NotApplicableError as lacking:
            found.append(Limits(name, None, None, str(lacking)))
    return found


def _local(series: Series) -> _Found:
    reduced = series.reduced[series.included]

    def at_dilution(fraction: Value) -> Estimate | None:
        nearest = [i for i in np.argsort(fraction, kind="stable") if fraction[i] <= _LOCAL_REACH]
        nearest = [i for i in nearest if fraction[i] in np.unique(fraction[nearest])[:_LOCAL_POINTS]]
        if len(np.unique(fraction[nearest])) < 2:
            return None
        return fit_polynomial(fraction[nearest], reduced[nearest]).coefficient(0)

    first, second = map(at_dilution, series.fractions[series.included].T)
    lacking = "" if first and second else "; an end needs two points within 0.5 of it"
    return first, second, f"a line through Yᴱ/(x₁x₂) at up to {_LOCAL_POINTS} compositions an end{lacking}"


def _sums(fit: Fit) -> _Found:
    signs = np.array([(-1.0) ** k for k in range(len(fit.values))])
    first, second = (combination(each, fit.values, fit.covariance) for each in (signs, np.abs(signs)))
    return first, second, fit.model.name


def _end_slopes(series: Series) -> _Found:
    x1 = np.array([0, 1, *series.x1[series.included]])
    degree = min(_HIGHEST_DEGREE, len(np.unique(x1)) - 2)
    if degree < 2:
        raise NotApplicableError("needs two mixture points")
    curve = fit_polynomial(x1, np.array([0, 0, *series.excess[series.included]]), degree)
    last = curve.slope_at(1.0)
    return (
        curve.slope_at(0.0),
        replace(last, value=-last.value),
        f"degree {degree}, not tied to the pure values",
    )


def _belda(series: Series, fit_one: Fitter) -> _Found:
    fits = [fit_one(series, "belda")]
    if fits[0].n > 5:
        fits.append(fit_one(series, "belda-extended"))
    fit = min(fits, key=lambda each: (not each.is_sound, each.aicc or 0.0))
    span = series.pure[0] - series.pure[1]
    # Zero for the mole-fraction average; another ideal rule has its own slopes at the ends.
    bend = derivative(lambda x: series.ideal_at((x, 1 - x)), np.array([0.0, 1.0])) - span

    def limits(m1: Value, m2: Value, m3: Value = 0.0) -> Value:
        return np.concatenate(
            [span * (m1 - m2 + m3) / (1 + m2) - bend[0], span * (m1 - m2) + bend[1]], axis=-1
        )

    values, slopes = limits(*fit.values[:, None]), gradient(limits, list(fit.values))
    first, second = (Estimate(float(values[k]), propagated(slopes[:, k], fit.covariance)) for k in range(2))
    return first, second, fit.model.name + ("" if fit.is_sound else ", a fit with a serious warning")
