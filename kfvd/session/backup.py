"""Keeps the visitor's own graphs in their browser tab, which outlasts the server's session."""

from contextlib import suppress
from urllib.parse import parse_qsl

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.export import link
from kfvd.formats.limits import MAX_BYTES
from kfvd.protocol.backup import Kept, KeptDocument, Restore
from kfvd.protocol.envelope import Address, Nothing
from kfvd.runs.bookmark import Bookmark
from kfvd.samples import samples
from kfvd.session import address, algorithms, board
from kfvd.session.document import Document
from kfvd.session.workspace import Workspace, as_arranged

_MAX_STORED = 4_000_000  # characters; browsers allow about five million
_MAX_DOCUMENTS = 50


def where(space: Workspace, in_lesson: bool = False) -> Address:
    """For the browser to put in its address bar, and in the tab's storage."""
    document = space.document
    parts = [f"lesson={space.lesson}" if in_lesson else None, address.query_for(document)]
    return {
        "query": "&".join(filter(None, parts)),
        "bookmark": link.encode_bookmark(document.current_bookmark),
        "workspace": space.id,
    }


def to_keep(space: Workspace) -> Kept:
    stored: list[KeptDocument] = []
    unkept, room = [], _MAX_STORED
    for document in sorted(
        space.worth_keeping, key=lambda d: (d is not space.document, not d.drawn)
    ):
        if 0 < len(document.code) < room and len(stored) < _MAX_DOCUMENTS:
            room -= len(document.code)
            stored.append(
                {
                    "title": document.title,
                    "code": document.code,
                    "drawn": document.drawn,
                    "current": document is space.document,
                    "exercise": document.exercise,
                    "sample": document.sample.name if document.sample else None,
                    "rearranged": document.is_rearranged,
                }
            )
        elif not space.given or document.graph is not space.given[1]:
            unkept.append(document.title)
    return {
        "documents": stored,
        "unkept": unkept,
        "editing": space.editing,
        "lesson": space.lesson,
        "history": space.edit_history,
        "absorbed": space.absorbed,
    }


def wake(space: Workspace, request: Nothing) -> Nothing:
    """The request only makes a new server notice the tab."""
    return {}


def restore(space: Workspace, request: Restore) -> Nothing:
    if not space.restored:
        space.restored = True
        _take_all_back(space, request, request["kept"] or Kept(documents=[], editing=False))
    return {}


def _take_all_back(space: Workspace, request: Restore, kept: Kept) -> None:
    arrived, error, own_address = space.document, space.error, request["ownAddress"]
    documents, current = _documents(arrived, request, kept)
    if own_address and current and space.addressed and arrived not in documents:
        space.own.clear()  # the address was behind the tab
    elif (arranged := as_arranged(arrived, documents)) is not arrived:
        space.own = [document for document in space.own if document is not arrived]
        space.open(arrived := arranged)
        space.error = error
    if current:
        space.open(current)
        space.edit_history = kept.get("history", space.edit_history)
        space.absorbed = kept.get("absorbed")
        if stroke := request["stroke"]:  # drawn while the server was away
            with suppress(InputError):
                board.absorb(space, stroke)
    for document in documents:
        if document is not current:
            space.keep(document)
    if space.addressed and not own_address and current is not arrived:
        space.open(arrived)
        space.error = error
    elif current:
        space.editing = kept["editing"]
    if own_address:
        space.turn_to(kept.get("lesson"))
    here = {document.title for document in space.worth_keeping}
    if lost := [quoted(title) for title in kept.get("unkept", []) if title not in here]:
        space.error = f"This tab had no room to keep {', '.join(lost)}. Use Open to bring it back."


def _documents(
    arrived: Document, request: Restore, kept: Kept
) -> tuple[list[Document], Document | None]:
    """The tab's graphs, and the one that was on screen. `arrived` stands in for its own copy."""
    documents, current, bookmark = [], None, arrived.bookmark
    with suppress(InputError):
        bookmark = link.decode_bookmark(request["bookmark"] or "", algorithms.offered())
    for entry in kept["documents"][:_MAX_DOCUMENTS]:
        with suppress(InputError):
            behind = entry["current"] and request["ownAddress"] and bookmark != arrived.bookmark
            document = arrived
            if entry["code"] != arrived.code or behind or entry.get("sample"):
                start = bookmark if entry["current"] else address.top_for(entry.get("exercise"))
                document = _document(entry, start)
            document.placed = entry.get("rearranged", False)
            documents.append(document)
            current = document if entry["current"] else current
    if not current and request["ownAddress"]:  # a sample, or a graph that only the address holds
        query = dict(parse_qsl(request["query"] or "", keep_blank_values=True))
        with suppress(InputError):
            if current := address.document_from(query):
                current.bookmark = bookmark
                if (current.code, bookmark) == (arrived.code, arrived.bookmark):
                    documents.append(current := arrived)
    return documents, current


def _document(entry: KeptDocument, start: Bookmark) -> Document:
    title, graph = link.decode_graph(entry["code"], MAX_BYTES)
    sample = samples().get(entry.get("sample") or "")
    if sample and sample.load().edges != graph.edges:
        sample = None  # it has changed since, so the tab's copy is now the visitor's own
    seed = entry.get("exercise")
    return Document(title, graph, sample, bookmark=start, exercise=seed, drawn=entry["drawn"])
