"""The scripts that run in the visitor's browser, as Streamlit components."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import streamlit as st

from binmix_ui.site_folder import ASSETS


@cache
def asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


def storage(**mount: Any) -> None:
    # Registered at each use, since a registration lasts only as long as its runtime and tests start many.
    st.components.v2.component("binmix_storage", js=asset("storage.js"))(**mount)


def buttons(
    key: str, own: Sequence[Mapping[str, object]], shared: Mapping[str, object] | None = None
) -> None:
    component = st.components.v2.component(
        "binmix_buttons",
        html='<div class="buttons">\n</div>',
        css=asset("buttons.css"),
        js=asset("buttons.js"),
    )
    component(key=key, data={"buttons": own, "shared": shared or {}})
