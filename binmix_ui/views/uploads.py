"""Files and pasted tables on their way into the project, kept so that their reading can be corrected."""

from dataclasses import dataclass, replace

import streamlit as st

from binmix_core import editing
from binmix_core.data import Block
from binmix_core.errors import BinmixError
from binmix_core.notation import counted
from binmix_core.opening import open_any
from binmix_core.project import Project
from binmix_core.reading import Hints, Reading
from binmix_ui import arrivals, state
from binmix_ui.widgets.examples import show_source

_KEPT_BYTES = 60_000_000


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes
    hints: Hints
    reading: Reading
    added: tuple[Block, ...] = ()


def uploads() -> dict[str, Upload]:
    kept: dict[str, Upload] = st.session_state.setdefault("uploads", {})
    return kept


def load(name: str, content: bytes, hints: Hints | None = None, *, replacing: Upload | None = None) -> bool:
    """Whatever fails, the data already loaded stay as they were."""
    hints = hints or Hints()
    try:
        with st.spinner("Reading…", show_time=True):
            opened = open_any(name, content, hints)
        if isinstance(opened, Project):
            arrivals.receive(opened)
            return True
        upload = Upload(name, content, hints, opened, replacing.added if replacing else ())
        if not opened.questions:
            upload = _add(upload)
    except BinmixError as error:
        state.tell("error", str(error))
        return False
    kept = uploads()
    kept.pop(name, None)
    kept[name] = upload
    while len(kept) > 1 and sum(len(each.content) for each in kept.values()) > _KEPT_BYTES:
        del kept[next(iter(kept))]
    return True


def _add(upload: Upload) -> Upload:
    before = editing.remove_blocks(state.project(), upload.added) if upload.added else state.project()
    after = editing.add_upload(before, upload.reading.dataset, upload.name)
    added = after.dataset.blocks[len(before.dataset.blocks) :]
    if not added:
        state.tell("info", f"{upload.name}: these data are loaded already.")
        return replace(upload, added=uploads()[upload.name].added if upload.name in uploads() else ())
    state.change(lambda _: after)
    show_source(added[0].source)
    values = counted(sum(len(block.values) for block in added), "value")
    left_out = f" Left out: {len(upload.reading.left_out):,}; see “How it was read”." * bool(
        upload.reading.left_out
    )
    state.tell("success", f"{upload.name}: read {values}.{left_out}")
    return replace(upload, added=added)
