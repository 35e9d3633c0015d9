"""Who may be deleted, and at what cost: the table."""

import streamlit as st

from kfvd.core.costs import is_protected
from kfvd.core.errors import InputError
from kfvd.core.wording import printable
from kfvd.formats import source_of
from kfvd.formats.tables import cost_rows
from kfvd.session.document import Document
from kfvd.session.session import Session
from kfvd.ui.host import send
from kfvd.ui.text import message

_MOST_ROWS = 20_000


def table(space: Session) -> None:
    document = space.document
    popover = st.popover("Costs", key=f"costs-{document.id}", on_change="rerun")
    if not popover.open:  # the table's library is slow to load
        return
    with popover, st.container(width=430):
        st.caption("Deleting a vertex costs 1, unless you say otherwise. A protected one stays.")
        if len(document.graph) <= _MOST_ROWS:
            _editor(document)
        else:
            message(f"The table takes up to {_MOST_ROWS:,} vertices. Give this graph a file.")
        key = f"costs file-{document.id}"
        st.file_uploader(
            "Or a file with a vertex and its cost in each row",
            key=key,
            on_change=_upload,
            args=(space, key),
        )


def _editor(document: Document) -> None:
    key, names = f"costs table-{document.id}", list(document.graph)
    rows = [
        {
            "vertex": str(v),
            "cost": float(min(attributes.get("cost", 1), 1e308)),
            "protected": is_protected(attributes),
            "resource": bool(attributes.get("resource")),
        }
        for v, attributes in document.graph.nodes(data=True)
    ]

    def apply() -> None:
        edited = st.session_state.get(key, {}).get("edited_rows", {})
        # An emptied cell is the default again.
        marks = {
            names[int(row)]: {name: 1 if value is None else value for name, value in cells.items()}
            for row, cells in edited.items()
        }
        if marks:
            send("mark-vertices", marks=marks)

    with st.form(f"form of {key}", border=False):
        st.data_editor(
            rows,
            key=key,
            disabled=["vertex"],
            height=min(35 * len(rows) + 38, 318),
            column_config={"cost": st.column_config.NumberColumn(format="plain", step=None)},
        )
        st.form_submit_button("Apply", type="primary", on_click=apply)


def _upload(space: Session, key: str) -> None:
    if file := st.session_state.get(key):
        try:
            costs = cost_rows.read(source_of(file.getvalue(), file.name), space.document.graph)
        except InputError as error:
            space.error = f"No cost was changed. {printable(file.name)}: {error}."
        else:
            send("mark-vertices", marks={v: {"cost": cost} for v, cost in costs.items()})
