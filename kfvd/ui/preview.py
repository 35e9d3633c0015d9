"""Shows how a file is read, and lets that be changed, before the graph is trusted."""

from functools import partial

import streamlit as st

from kfvd.markup import preview
from kfvd.markup.preview import DETECT, ENDS, MENUS
from kfvd.session.reading import Preview
from kfvd.session.session import Session
from kfvd.ui.host import send


def show(space: Session, tried: Preview) -> None:
    with st.container(key="preview"):
        with st.container(horizontal=True, vertical_alignment="center", key="decision"):
            st.html(preview.heading(tried))
            st.button(
                "Cancel",
                key=_key(space, "cancel"),
                on_click=partial(send, "end-preview", open=False),
            )
            st.button(
                "Open",
                key=_key(space, "open"),
                type="primary",
                disabled=tried.graph is None,
                on_click=_open,
                args=(space,),
            )
        st.html(preview.reasons(tried))
        file, controls, arcs = st.columns([5, 4, 3], gap="medium")
        file.html(preview.top_of_file(tried))
        with controls:
            st.html("<h3>How to read it</h3>")
            with st.container(horizontal=True, vertical_alignment="bottom", key="choices"):
                _column_menus(space, tried)
                _other_controls(space, tried)
                _header_toggle(space, tried)
        arcs.html(preview.first_arcs(tried.graph, tried.guesses))


def _column_menus(space: Session, tried: Preview) -> None:
    if not (glimpse := tried.glimpse):
        return
    labels = preview.column_labels(glimpse)
    for (end, label), column in zip(ENDS.items(), tried.ends or (None, None), strict=True):
        st.selectbox(
            label,
            range(len(labels)),
            column if column in range(len(labels)) else None,
            labels.__getitem__,
            key=_column_key(space, tried, end),
            placeholder="Choose",
            on_change=_read_again,
            args=(space,),
        )


def _header_toggle(space: Session, tried: Preview) -> None:
    if tried.possible_headings:
        st.toggle(
            preview.HEADER,
            bool(tried.reading.headings),
            key=_column_key(space, tried, "header"),
            disabled=not tried.ends,
            on_change=_read_again,
            args=(space,),
            width="stretch",
        )


def _other_controls(space: Session, tried: Preview) -> None:
    reading = tried.reading
    for choice, titles in MENUS.items():
        options = [DETECT, *titles]
        typed = choice == "encoding"  # there are more than a menu can list
        current = getattr(reading, choice) or DETECT
        options += [current] * (current not in options)
        st.selectbox(
            choice.capitalize(),
            options,
            options.index(current),
            lambda option, titles=titles: titles.get(option, option),  # type: ignore[misc]
            key=_key(space, choice),
            accept_new_options=typed,
            on_change=_read_again,
            args=(space,),
        )
    if reading.graphs > 1:
        st.number_input(
            preview.which_graph(tried),
            1,
            reading.graphs,
            reading.index + 1,
            key=_key(space, "number"),
            on_change=_read_again,
            args=(space,),
        )
    st.toggle(
        preview.REVERSE,
        reading.reverse,
        key=_key(space, "reverse"),
        on_change=_read_again,
        args=(space,),
        width="stretch",
    )


def _key(space: Session, control: str) -> str:
    return f"preview-{control}-{space.preview_id}"


def _column_key(space: Session, tried: Preview, control: str) -> str:
    """Other columns get new controls: a menu whose labels have changed would report an old one."""
    names = tuple(tried.glimpse.names if tried.glimpse else ())
    return _key(space, f"{control}-{hash((tried.reading.cutting, names))}")


def _read_again(space: Session) -> None:
    """From all the controls at once: changes that arrive together are reported in any order."""
    if not (tried := space.preview):
        return
    keys = {name: _key(space, name) for name in (*MENUS, "reverse", "number")}
    keys |= {name: _column_key(space, tried, name) for name in (*ENDS, "header")}
    drawn = {name: st.session_state[key] for name, key in keys.items() if key in st.session_state}
    send("read-again", **{name: None if v == DETECT else v for name, v in drawn.items()})


def _open(space: Session) -> None:
    _read_again(space)
    send("end-preview", open=True)
