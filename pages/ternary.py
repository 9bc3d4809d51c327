"""A ternary mixture predicted from its binaries."""

import streamlit as st

from binmix_ui import shell, state
from binmix_ui.views import ternary as views
from binmix_ui.views import ternary_setup, triangles
from binmix_ui.widgets import choices, text

shell.ensure_frame()
analysis = state.analysis()

ternary = ternary_setup.pick_ternary(analysis)
ternary_setup.edge_editor(ternary)
predictions = views.predictions_for(analysis, ternary)

bar = st.container(horizontal=True, vertical_alignment="bottom")
with bar:
    rule = triangles.pick_rule(
        "Rule", "ternary/rule", list(predictions.by_key.values()), predictions.best, width=320
    )
    view = choices.segments("View", "ternary/view", ["Triangles", "3-D surface", "Section", "Parity"])
text.warnings({f"{rule.name}: {rule.defect}": True} if rule.defect else {})

if view == "Triangles":
    triangles.triangles(predictions, rule, bar)
else:
    {"3-D surface": views.surface, "Section": views.section, "Parity": views.parity}[view](predictions, rule)
views.rankings(predictions, rule)
