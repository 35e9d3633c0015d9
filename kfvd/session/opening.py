"""Answers the requests that open a file or a text, by way of a preview if there is doubt."""

from dataclasses import replace

from kfvd.core.errors import InputError
from kfvd.core.wording import printable
from kfvd.protocol.envelope import EndPreview, Nothing, OpenFile, ReadAgain, TryText
from kfvd.session.reading import Preview, Reading, attempt
from kfvd.session.workspace import Workspace


def try_text(space: Workspace, request: TryText) -> Nothing:
    """Opens nothing, and leaves the graph and any preview as they are."""
    reading = Reading("pasted text", (request["text"] or "").encode(errors="replace"))
    if request["text"] is None:
        space.typed = Preview(
            reading, error=InputError("a text this long is read when you open it")
        )
    else:
        space.typed = attempt(reading, space.executor) if reading.data.strip() else None
    return {}


def open_file(space: Workspace, request: OpenFile) -> Nothing:
    """One that leaves no doubt opens at once. Any other is previewed, if it can be."""
    tried = attempt(Reading(request["name"], request["data"]), space.executor)
    if tried.graph is not None and not tried.guesses:
        space.open_file(tried.reading, tried.graph)
    elif tried.graph is not None or tried.glimpse or tried.lines:
        space.start_preview(tried)
    else:
        cause = f"Could not open {printable(request['name'])}: {tried.error}".rstrip(".")
        space.preview, space.error = None, f"{cause} — your graph is unchanged."
    return {}


def reread(space: Workspace, request: Nothing) -> Nothing:
    if reading := space.document.reading:
        space.start_preview(attempt(reading, space.executor))
    return {}


def read_again(space: Workspace, request: ReadAgain) -> Nothing:
    if not (tried := space.preview):
        return {}
    old = tried.reading
    new = replace(
        old,
        format=request.get("format", old.format),
        separator=request.get("separator", old.separator),
        encoding=request.get("encoding", old.encoding),
        reverse=request.get("reverse", old.reverse),
        index=request.get("number", old.index + 1) - 1,
    )
    tail, head = request.get("tail"), request.get("head")
    if new.cutting != old.cutting or ("tail" in request and (tail is None or head is None)):
        new = replace(new, columns=None, headings=())
    elif tried.glimpse and tail is not None and head is not None:
        headings = tried.possible_headings if request.get("header") else ()
        if old.columns or headings or (tail, head) != tried.glimpse.ends:
            new = replace(new, columns=(tail, head), headings=headings)
    if new != old:
        space.preview = attempt(new, space.executor)
    return {}


def end_preview(space: Workspace, request: EndPreview) -> Nothing:
    if not request["open"]:
        space.preview = None
    elif (tried := space.preview) and tried.graph is not None:
        space.open_file(tried.reading, tried.graph)
    return {}
