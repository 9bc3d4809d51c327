"""The components and the sources of the loaded data, both editable."""

from functools import partial

import pandas as pd
import streamlit as st

from binmix_core import editing
from binmix_core.data import Component
from binmix_core.project import Project
from binmix_core.tables.data import property_label
from binmix_core.typed_numbers import parse_number
from binmix_ui import state
from binmix_ui.widgets.text import captions, literal

_EDITABLE = {
    "name": "Name",
    "cas": "CAS",
    "molar_mass": "M / g·mol⁻¹",
    "critical_temperature": "Tc / K",
    "critical_volume": "Vc / cm³·mol⁻¹",
}
_SHOWN = {"matched_name": "Taken to be", "molar_mass_origin": "M from", "critical_origin": "Tc and Vc from"}


def component_editor() -> None:
    components, key = state.project().dataset.components, state.widget_key("components")
    labels = _EDITABLE | _SHOWN
    numeric = list(_EDITABLE)[2:]
    frame = pd.DataFrame(
        [[getattr(each, field) for field in labels] for each in components], columns=list(labels)
    )
    frame = frame.astype(dict.fromkeys(numeric, float)).fillna({"cas": ""})

    def apply(project: Project) -> Project:
        for row, typed in st.session_state[key]["edited_rows"].items():
            old: Component = components[int(row)]
            project = editing.change_component(project, old, editing.retyped(old, typed))
        return project

    def save() -> None:
        state.change(apply)
        state.reset_widgets()

    columns = {
        f: st.column_config.NumberColumn(label, format="%g") if f in numeric else label
        for f, label in labels.items()
    }
    st.data_editor(
        frame,
        hide_index=True,
        disabled=list(_SHOWN),
        column_config=columns,
        key=key,
        on_change=save,
        placeholder="–",
    )
    st.caption(
        "Double-click a cell to change it. A new CAS number looks the compound up again, as does a new name "
        "for one that was not recognised. Components with the same CAS number are one compound."
    )


def source_editor() -> None:
    dataset = state.project().dataset
    names = list(dict.fromkeys(block.source for block in dataset.blocks))
    name = st.selectbox("Source", names)
    source = dataset.source(name)
    captions([source.citation])
    units = {block.property: block.unit for block in dataset.blocks if block.source == name}
    labels = {"x": "x"} | {each: property_label(each, unit) for each, unit in units.items()}
    keys = {each: state.widget_key(f"uncertainty {name} {each}") for each in labels}

    def state_uncertainties(project: Project) -> Project:
        for each, key in keys.items():
            typed = st.session_state[key].strip()
            project = editing.state_uncertainty(
                project, name, each, parse_number(typed, labels[each]) if typed else None
            )
        return project

    with st.form("uncertainties"):
        st.markdown(
            "**Standard uncertainties**, for points that have none of their own. They give error bars."
        )
        stated, columns = dict(source.uncertainties), st.columns(4)
        for index, (each, label) in enumerate(labels.items()):
            columns[index % 4].text_input(
                literal(label), f"{stated[each]:g}" if each in stated else "", key=keys[each]
            )
        st.form_submit_button("Save uncertainties", on_click=state.change, args=(state_uncertainties,))

    with st.container(horizontal=True, vertical_alignment="bottom"):
        others = st.multiselect(
            "Treat as one source with",
            [each for each in names if each != name],
            help=(
                "Sources are analysed apart. Pool them to use, say, "
                "densities and viscosities from two files together."
            ),
        )
        pool = partial(
            editing.pool_sources, names=[name, *others], pooled_name=" + ".join([name, *others])[:120]
        )
        st.button("Pool", on_click=state.change, args=(pool,), disabled=not others)
        with st.popover("Remove this source"):
            st.button(
                "Remove its data",
                on_click=state.change,
                args=(partial(editing.remove_sources, names=[name]),),
                type="primary",
            )
