"""A ternary mixture predicted from its binaries."""

import streamlit as st

from binmix_ui import shell, state
from binmix_ui.views import ternary as views
from binmix_ui.views import ternary_setup, triangles
from binmix_ui.widgets import choices
from binmix_ui.widgets.findings import findings_notice

shell.ensure_frame()
analysis = state.analysis()

ternary = ternary_setup.pick_ternary(analysis)
findings_notice(analysis.ternary_findings(ternary))
bar = st.container(horizontal=True, vertical_alignment="center")
with bar:
    view = choices.segments(
        "View",
        "ternary/view",
        ["Triangles", "3-D surface", "Section", "Parity"],
        label_visibility="collapsed",
    )
ternary_setup.edge_editor(ternary, bar)
predictions = views.predictions_for(analysis, ternary)

if view == "Triangles":
    triangles.triangles(predictions, bar)
else:
    {"3-D surface": views.surface, "Section": views.section, "Parity": views.parity}[view](predictions)
views.rankings(predictions)
