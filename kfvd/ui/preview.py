"""Shows how a file is read, and lets that be changed, before the graph is trusted."""

from dataclasses import replace

import streamlit as st

from kfvd.core.wording import clipped
from kfvd.formats.registry import FORMATS
from kfvd.formats.tables import SEPARATORS
from kfvd.session.reading import Preview, Reading, attempt
from kfvd.session.session import Session
from kfvd.ui import preview_html
from kfvd.ui.text import names_html

_ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "windows-1252": "Western European (Windows-1252)",
    "windows-1250": "Central European (Windows-1250)",
    "windows-1251": "Cyrillic (Windows-1251)",
    "koi8-r": "Cyrillic (KOI8-R)",
    "windows-1253": "Greek (Windows-1253)",
    "windows-1254": "Turkish (Windows-1254)",
    "windows-1255": "Hebrew (Windows-1255)",
    "windows-1256": "Arabic (Windows-1256)",
    "windows-1257": "Baltic (Windows-1257)",
    "gb18030": "Simplified Chinese (GBK)",
    "cp950": "Traditional Chinese (Big5)",
    "cp932": "Japanese (Shift JIS)",
    "euc-jp": "Japanese (EUC-JP)",
    "cp949": "Korean (EUC-KR)",
}
_TITLES = {name: FORMATS[name].title for name in FORMATS}
_MENUS = {
    "format": dict(sorted(_TITLES.items(), key=lambda item: item[1].lower())),
    "separator": SEPARATORS,
    "encoding": _ENCODINGS,
}
_DETECT = "Automatic"
_ENDS = {"tail": "Tail column (waits)", "head": "Head column (is waited for)"}


def show(space: Session, tried: Preview) -> None:
    with st.container(key="preview"):
        with st.container(horizontal=True, vertical_alignment="center", key="decision"):
            st.html(f"<h2>Check how {names_html([clipped(tried.reading.name)])} is read</h2>")
            st.button("Cancel", key=_key(space, "cancel"), on_click=_cancel, args=(space,))
            st.button(
                "Open",
                key=_key(space, "open"),
                type="primary",
                disabled=tried.graph is None,
                on_click=_open,
                args=(space,),
            )
        st.html(preview_html.reasons(tried))
        file, controls, arcs = st.columns([5, 4, 3], gap="medium")
        file.html(preview_html.top_of_file(tried))
        with controls:
            st.html("<h3>How to read it</h3>")
            with st.container(horizontal=True, vertical_alignment="bottom", key="choices"):
                _column_menus(space, tried)
                _other_controls(space, tried.reading)
                _header_toggle(space, tried)
        arcs.html(preview_html.first_arcs(tried.graph, tried.guesses))


def _column_menus(space: Session, tried: Preview) -> None:
    if not (glimpse := tried.glimpse):
        return
    labels = [
        f"{c}: {clipped(name)}" if name else str(c) for c, name in enumerate(glimpse.names, 1)
    ]
    ends = tried.reading.columns or glimpse.ends or (None, None)
    for (end, label), column in zip(_ENDS.items(), ends, strict=True):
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
    if _possible_headings(tried):
        st.toggle(
            "The first row is a header",
            bool(tried.reading.headings),
            key=_column_key(space, tried, "header"),
            disabled=not (tried.reading.columns or (tried.glimpse and tried.glimpse.ends)),
            on_change=_read_again,
            args=(space,),
            width="stretch",
        )


def _possible_headings(tried: Preview) -> tuple[str, ...]:
    glimpse = tried.glimpse
    if tried.reading.headings or not glimpse or any(glimpse.names) or not glimpse.rows:
        return tried.reading.headings
    first = glimpse.rows[0]
    return () if any(not cell or cell.isdigit() for cell in first) else tuple(first)


def _other_controls(space: Session, reading: Reading) -> None:
    for choice, titles in _MENUS.items():
        options = [_DETECT, *titles]
        typed = choice == "encoding"  # there are more than a menu can list
        current = getattr(reading, choice) or _DETECT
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
            f"Which of the file's {reading.graphs:,} graphs",
            1,
            reading.graphs,
            reading.index + 1,
            key=_key(space, "number"),
            on_change=_read_again,
            args=(space,),
        )
    st.toggle(
        "Swap the direction of every arc",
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
    return _key(space, f"{control}-{hash((_cutting(tried.reading), names))}")


def _cutting(reading: Reading) -> tuple[object, ...]:
    """The choices that decide what a table's columns are."""
    return reading.format, reading.separator, reading.encoding, reading.index


def _read_again(space: Session) -> None:
    """From all the controls at once: changes that arrive together are reported in any order."""
    if not (tried := space.preview):
        return
    old, state = tried.reading, st.session_state

    def chosen(menu: str) -> str | None:
        value = state.get(_key(space, menu), getattr(old, menu))
        return None if value == _DETECT else value

    new = replace(
        old,
        format=chosen("format"),
        separator=chosen("separator"),
        encoding=chosen("encoding"),
        reverse=state.get(_key(space, "reverse"), old.reverse),
        index=state.get(_key(space, "number"), old.index + 1) - 1,
    )
    if _cutting(new) == _cutting(old):
        new = _with_chosen_columns(space, tried, new)
    else:
        new = replace(new, columns=None, headings=())
    if new != old:
        space.preview = attempt(new, space.executor)


def _with_chosen_columns(space: Session, tried: Preview, reading: Reading) -> Reading:
    state, keys = st.session_state, [_column_key(space, tried, end) for end in _ENDS]
    if not tried.glimpse or keys[0] not in state:  # its menus have not been drawn yet
        return reading
    tail, head = (state.get(key) for key in keys)
    if tail is None or head is None:
        return replace(reading, columns=None, headings=())
    headings = _possible_headings(tried) if state.get(_column_key(space, tried, "header")) else ()
    if reading.columns or headings or (tail, head) != tried.glimpse.ends:
        return replace(reading, columns=(tail, head), headings=headings)
    return reading


def _open(space: Session) -> None:
    _read_again(space)
    if (tried := space.preview) and tried.graph is not None:
        space.open_file(tried.reading, tried.graph)


def _cancel(space: Session) -> None:
    space.preview = None
