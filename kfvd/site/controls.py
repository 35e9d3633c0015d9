"""Controls as HTML. Each holds its request, to which a form adds its fields."""

import html
import json
from collections.abc import Mapping
from typing import Any

from kfvd.markup import preview
from kfvd.session.reading import Preview


def _json(value: object) -> str:
    return html.escape(json.dumps(value))


def button(label: str, request: Mapping[str, object], marks: str = "") -> str:
    return f'<button type="button" data-request="{_json(request)}" {marks}>{label}</button>'


def choice(label: str, pressed: bool, **choices: object) -> str:
    return button(label, {"op": "show", "choices": choices}, f'aria-pressed="{_json(pressed)}"')


def option(title: str, value: object, selected: bool) -> str:
    return f'<option value="{_json(value)}"{" selected" * selected}>{html.escape(title)}</option>'


def _menu(name: str, label: str, titles: Mapping[Any, str], current: object) -> str:
    options = "".join(option(title, value, value == current) for value, title in titles.items())
    return f'<label>{label}<select name="{name}">{options}</select></label>'


def _box(name: str, label: str, on: object) -> str:
    return f'<label><input type="checkbox" name="{name}"{" checked" * bool(on)}>{label}</label>'


def previewed(tried: Preview) -> str:
    reading, fields = tried.reading, []
    if tried.glimpse:
        columns = {None: "Choose"} | dict(enumerate(preview.column_labels(tried.glimpse)))
        for (end, label), column in zip(
            preview.ENDS.items(), tried.ends or (None,) * 2, strict=True
        ):
            fields.append(_menu(end, label, columns, column))
    for name, titles in preview.MENUS.items():
        offered = {None: preview.DETECT} | dict(titles)
        fields.append(_menu(name, name.capitalize(), offered, getattr(reading, name)))
    if reading.graphs > 1:
        number = (
            f'type="number" min="1" max="{reading.graphs}" value="{reading.index + 1}" required'
        )
        fields.append(f'<label>{preview.which_graph(tried)}<input name="number" {number}></label>')
    fields.append(_box("reverse", preview.REVERSE, reading.reverse))
    if tried.possible_headings and tried.ends:
        fields.append(_box("header", preview.HEADER, reading.headings))
    state = "disabled" if tried.graph is None else 'class="primary"'
    return f"""<div id="preview"><header>{preview.heading(tried)}
        {button("Cancel", {"op": "end-preview", "open": False})}
        {button("Open", {"op": "end-preview", "open": True}, state)}</header>
        {preview.reasons(tried)}<div>{preview.top_of_file(tried)}</div>
        <form data-request="{_json({"op": "read-again"})}"><h3>How to read it</h3>{"".join(fields)}
        </form><div>{preview.first_arcs(tried.graph, tried.guesses)}</div></div>"""
