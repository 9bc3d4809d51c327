"""The ways to add data: upload, paste and type."""

import pandas as pd
import streamlit as st

from binmix_core.reading import TEMPLATES
from binmix_ui import state
from binmix_ui.views import uploads

_GRID_COLUMNS = ("T / K", "x1", "x2", "density / g cm-3", "viscosity / mPa s", "surface tension / mN m-1",
                 "refractive index", "speed of sound / m s-1")  # fmt: skip


def _unused_name(stem: str) -> str:
    taken = {*uploads.uploads(), *(block.source for block in state.project().dataset.blocks)}
    return next(name for n in range(1, len(taken) + 2) if (name := f"{stem} {n}") not in taken)


def _upload() -> None:
    key = state.widget_key("files")

    def load() -> None:
        for file in st.session_state[key]:
            uploads.load(file.name, file.getvalue())
        state.reset_widgets()

    label = "CSV or text, Excel or OpenDocument, ThermoML, or a binmix project file"
    st.file_uploader(label, accept_multiple_files=True, key=key, on_change=load)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption("Most layouts are read as they are. Templates:", width="content")
        for name, content in TEMPLATES.items():
            label = {"long.csv": "one value a row"}.get(name, name.removesuffix(".csv"))
            st.download_button(
                label,
                content,
                name,
                "text/csv",
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
            )


def _paste() -> None:
    key = state.widget_key("pasted")

    def load() -> None:
        if not st.session_state[key].strip():
            state.tell("info", "Paste a table into the box first.")
        elif uploads.load(_unused_name("Pasted table"), st.session_state[key].encode(errors="replace")):
            state.reset_widgets()

    with st.form("paste", border=False):
        hint = "ethanol (1) + water (2), T = 298.15 K\nx1    density / g cm-3\n0     0.99705\n…"
        st.text_area(
            "A table from a spreadsheet or a PDF, with its headings; or a binmix link",
            key=key,
            height=160,
            placeholder=hint,
        )
        st.form_submit_button("Read the table", on_click=load, type="primary")


def _type() -> None:
    with st.form("grid", border=False):
        labels = ("Component 1", "Component 2", "Component 3, if any")
        names = [
            c.text_input(label, key=state.widget_key(label))
            for c, label in zip(st.columns(3), labels, strict=True)
        ]
        empty = pd.DataFrame("", index=range(8), columns=list(_GRID_COLUMNS))
        grid = st.data_editor(
            empty, num_rows="dynamic", hide_index=True, key=state.widget_key("grid")
        ).fillna("")
        st.caption(
            "Include the pure liquids. x2 is needed only for three components; leave unused columns empty."
        )
        if not st.form_submit_button("Add these values", type="primary"):
            return
    filled = grid.loc[(grid != "").any(axis=1), (grid != "").any(axis=0)]
    named = filled.assign(**{f"component {n}": name for n, name in enumerate(names, 1) if name.strip()})
    if filled.empty:
        state.tell("info", "Type some values into the grid first.")
    elif uploads.load(
        _unused_name("Typed table"), named.to_csv(index=False, sep="\t").encode(errors="replace")
    ):
        state.reset_widgets()
    st.rerun()


def add_data() -> None:
    for tab, section in zip(st.tabs(["Upload", "Paste", "Type"]), (_upload, _paste, _type), strict=True):
        with tab:
            section()
