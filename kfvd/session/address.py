"""The page's address, which always says what is on screen: to share it, or to reload it."""

from collections.abc import Mapping
from urllib.parse import urlencode

from kfvd.core.errors import InputError
from kfvd.export import link
from kfvd.runs.bookmark import Bookmark
from kfvd.samples import samples
from kfvd.session import algorithms
from kfvd.session.document import Document
from kfvd.teaching.exercises import MAX_SEED

_ROOM_FOR_A_PLACE = 500  # characters


def top_for(exercise: str | None) -> Bookmark:
    return algorithms.top() if exercise is None else Bookmark()


def document_from(query: Mapping[str, str]) -> Document | None:
    """None when the address names no graph."""
    if sum(map(len, query.values())) > 2 * link.MAX_QUERY:
        raise InputError("The link is too long to be one of ours. Ask for the graph as a file.")
    if "g" in query:
        seed = query["exercise"][:MAX_SEED] if "exercise" in query else None
        title, graph = link.decode_graph(query["g"])
        added = seed is None and title in samples() and samples()[title].is_added
        if added and (same := Document.of_sample(title)).code == query["g"]:
            return same
        return Document(title, graph, bookmark=top_for(seed), exercise=seed, drawn=True)
    if "exercise" in query:
        return Document.of_exercise(query["exercise"])
    return Document.of_sample(query["sample"]) if "sample" in query else None


def query_for(document: Document, whole: bool = False) -> str | None:
    """None when it is too large. With `whole`, a sample is spelled out, in case it ever changes."""
    as_shipped = not document.is_rearranged and not document.drawn
    query = {} if document.exercise is None else {"exercise": document.exercise}
    if document.sample and document.sample.is_added:  # only this site would know its name
        whole = 0 < len(document.code) < link.MAX_QUERY - _ROOM_FOR_A_PLACE
    if document.sample and as_shipped and not whole:
        query = {"sample": document.sample.name}
    elif not (query and as_shipped):
        if not document.code:
            return None
        query["g"] = document.code
    # Left out only if that means the same here as on a server started without an algorithm.
    if not (bookmark := document.current_bookmark) == Bookmark() == top_for(document.exercise):
        query["at"] = link.encode_bookmark(bookmark)
    return text if len(text := urlencode(query)) <= link.MAX_QUERY else None
