"""The two triangles, and the readout at a chosen composition."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from binmix_core.errors import BinmixError, NotApplicableError
from binmix_core.numeric import Array
from binmix_core.quantities.pure_liquids import missing_pure_values
from binmix_core.tables import ternary as tables
from binmix_core.ternary import fields
from binmix_core.ternary.fields import Field
from binmix_core.ternary.geometry import complete
from binmix_core.ternary.isolines import checked_levels, contours
from binmix_core.ternary.predictions import Prediction, Predictions
from binmix_core.typed_numbers import parse_numbers
from binmix_ui import state
from binmix_ui.figures.triangle import Scale, scale_for, triangle_figure, with_cursor
from binmix_ui.widgets import choices, output, text
from binmix_ui.widgets.missing import ask_for_missing

VIEWS = {
    "excess": "Excess",
    "property": "The property itself",
    "residual": "Residual, measured − predicted",
    "contribution": "Ternary contribution",
    "difference": "Difference between two rules",
    "spread": "Spread between the rules",
}
_REMARKS = {
    "residual": "The isolines are interpolated between the measured residuals, which colour the points. "
    "Grey is farther than 0.1 from any point.",
    "spread": "Highest − lowest prediction of all rules but Rastogi's and the literal Radojković. A measurement at "
    "a star would tell them apart best.",
}


@dataclass(frozen=True)
class Panel:
    view: str
    field: Field


def pick_rule(
    label: str, name: str, among: Sequence[Prediction], default: Prediction, **more: Any
) -> Prediction:
    by_key = {each.key: each for each in among}
    labels = {key: each.name + " (fitted)" * bool(each.term_fit) for key, each in by_key.items()}
    return by_key[choices.select(label, name, labels, default.key, **more)]


def pick_field(predictions: Predictions, side: str, default_view: str, rule: Prediction) -> Panel:
    """The controls of one triangle; `rule` is the page's own unless this side overrides it."""
    everything = list(predictions.by_key.values())
    view_column, rule_column = st.columns(2)
    with view_column:
        view = choices.select("Show", f"ternary/{side}", VIEWS, default_view)
    build: Callable[[], Field]
    with rule_column:
        if view == "spread":
            inputs, build = (), partial(fields.spread_field, predictions)
        elif view == "contribution":
            if not predictions.fits:
                raise NotApplicableError(next(iter(predictions.skipped.values())))
            term = pick_rule(
                "Term",
                f"ternary/{side} term",
                predictions.fits,
                rule if rule.term_fit else predictions.fits[0],
            )
            inputs, build = (term,), partial(fields.contribution_field, term)
        elif view == "difference":
            rivals = [each for each in everything if each is not rule]
            default = next(each for each in predictions.sound if each is not rule and each.key != rule.twin)
            other = pick_rule(
                text.literal(f"{rule.short_name} minus"), f"ternary/{side} other", rivals, default
            )
            inputs, build = (rule, other), partial(fields.difference_field, rule, other)
        else:
            labels = {"": "As chosen above"} | {each.key: each.name for each in everything}
            own = predictions.by_key.get(choices.select("Rule", f"ternary/{side} rule", labels), rule)
            builder = {
                "excess": fields.excess_field,
                "property": fields.property_field,
                "residual": fields.residual_field,
            }
            inputs, build = (own,), partial(builder[view], own)
    return Panel(view, state.latest(f"field {side}", (predictions, view, *inputs), build))


def _levels(side: str) -> list[float]:
    typed = choices.text(
        f"Levels, {side}", f"ternary/{side} levels", placeholder="round values, or type your own"
    )
    try:
        return checked_levels(parse_numbers(typed, "Levels"))
    except BinmixError as error:
        text.say("error", str(error))
        return []


def _set_cursor(fractions: list[Any]) -> None:
    x1 = round(float(fractions[0]), 4)
    state.choose("ternary/x1", x1)
    state.choose("ternary/x2", min(round(float(fractions[1]), 4), round(1 - x1, 4)))


def triangles(predictions: Predictions, rule: Prediction, options: DeltaGenerator) -> None:
    with options, st.popover("Style and levels", icon=":material/tune:"):
        filled = choices.segments("Style", "ternary/style", ["Filled bands", "Black lines"]) == "Filled bands"
        shared = choices.toggle("One scale for both triangles", "ternary/one scale")
        levels = {side: _levels(side) for side in ("left", "right")[: 1 if shared else 2]}
    defaults = {"left": "excess", "right": "residual" if rule.n else "spread"}
    columns = dict(zip(defaults, st.container(key="figures-triangles").columns(2), strict=True))
    panels: dict[str, Panel] = {}
    for side, column in columns.items():
        with column, text.explained("This view"):
            panels[side] = pick_field(predictions, side, defaults[side], rule)
    ternary = predictions.ternary
    if "property" in [
        state.project().choices.get(f"ternary/{s}") for s in columns if s not in panels
    ] and missing_pure_values(ternary.isotherm, ternary.quantity):
        ask_for_missing(
            {ternary.isotherm: "becomes the property itself with the pure values"},
            ternary.quantity,
            expanded=True,
        )
    both = [panel.field for panel in panels.values()]
    if shared and len({each.unit for each in both}) > 1:
        text.say("info", "The two triangles differ in unit, so each keeps its own scale.")
        shared = False
    cursor = _readout(predictions)
    for side, panel in panels.items():
        with columns[side]:
            scale = scale_for(
                both if shared else [panel.field], levels["left"] if shared else levels.get(side, [])
            )
            _triangle(side, panel, scale, cursor, filled=filled)


def _triangle(side: str, panel: Panel, scale: Scale, cursor: Array | None, *, filled: bool) -> None:
    field = panel.field
    figure = state.latest(
        f"triangle {side}", (field, scale, filled), lambda: triangle_figure(field, scale, filled=filled)
    )
    title = f"{field.title} {field.ternary.title}"
    output.chart(
        figure if cursor is None else with_cursor(figure, cursor), f"triangle-{side}", title, _set_cursor
    )
    with st.container(horizontal=True):
        output.download_csv(
            "Grid", f"grid {title}", lambda: tables.grid_table(field), key=f"grid-{side}", type="tertiary"
        )
        isolines = lambda: tables.isolines_table(field, contours(field, scale.levels).lines)  # noqa: E731
        output.download_csv(
            "Isolines", f"isolines {title}", isolines, key=f"isolines-{side}", type="tertiary"
        )
    text.captions([_REMARKS.get(panel.view, "")])


def _readout(predictions: Predictions) -> Array | None:
    """Every rule at the composition that was clicked or typed."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        x1, x2 = (
            choices.number(f"x{n}", f"ternary/x{k}", None, (0.0, 1.0), 0.05, width=150)
            for k, n in ((1, "₁"), (2, "₂"))
        )
        st.caption("Click a triangle, or type a composition, for every rule's value there.")
    cursor = None
    with st.container(), text.explained():
        if x1 is not None and x2 is not None:
            cursor = complete(x1, x2)
            output.table(tables.point_table(predictions, cursor), "point", titled=True)
    return cursor
