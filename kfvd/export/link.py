"""A graph, and a place in its run, as text for an address: `VERSION.base64(zlib(JSON))`."""

import base64
import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.policies import POLICIES
from kfvd.core.schema import Schema, list_of, number, one_of, optional, record, row, text, whole
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.limits import MAX_BYTES, MAX_VERTICES
from kfvd.geometry.drawing import Drawing
from kfvd.geometry.placement import point_of
from kfvd.rules.settings import RunSettings
from kfvd.tracing.beats import Level
from kfvd.view.bookmark import Bookmark
from kfvd.view.visible_part import MAX_WHOLE_VERTICES

VERSION = 1
MAX_QUERY = 7_500  # characters; proxies often stop at 8 kB for the whole request line
MAX_UNPACKED = 1_000_000

LEVEL = whole(max(Level))
CHOICE = whole(999_999)
_PATH = list_of(CHOICE, 2_000)
_SEED = whole(2**1024, least=-(2**1024))  # whatever a browser's number field can hold
_BOOKMARK = row(
    one_of(*POLICIES), _SEED, list_of(row(_PATH, CHOICE), 500), LEVEL, _PATH, text(40), CHOICE
)
_VERTICES = list_of(whole(MAX_VERTICES - 1), MAX_VERTICES)
_GRAPH = record(
    title=text(MAX_BYTES),
    names=list_of(text(MAX_BYTES), MAX_VERTICES),
    heads=list_of(_VERTICES, MAX_VERTICES),
    places=list_of(optional(row(number(), number())), MAX_VERTICES),
    semi=_VERTICES,
)


def encode_graph(title: str, graph: Graph) -> str:
    index = {v: i for i, v in enumerate(graph)}
    points = (point_of(graph.nodes[v].get("pos")) for v in graph)
    places = [None if point is None else (point.real, point.imag) for point in points]
    # Where the app lays a small graph out, the link holds that too, since layouts may change.
    if len(graph) <= MAX_WHOLE_VERTICES and not all(places):
        places = list(map(Drawing.of(graph).placement.as_given, range(len(graph))))
    return _pack(
        {
            "title": title,
            "names": [str(v) for v in graph],
            "heads": [[index[w] for w in graph.succ[v]] for v in graph],
            "places": [place and [_short(c) for c in place] for place in places],
            "semi": [index[v] for v in graph if graph.nodes[v].get("phi") == 0.25],
        }
    )


def decode_graph(code: str, most_bytes: int = MAX_UNPACKED) -> tuple[str, Graph]:
    with _as_input_error():
        data, out = _unpack(code, most_bytes, _GRAPH), GraphBuilder()
        semi_decided = set(data["semi"])
        for v, (name, place) in enumerate(zip(data["names"], data["places"], strict=True)):
            attributes = out.vertex(v, name, *(place or ()))
            attributes.update({"phi": 0.25} if v in semi_decided else {})
        for v, heads in zip(range(out.vertex_count), data["heads"], strict=True):
            for w in heads:
                out.arc(v, range(out.vertex_count)[w])
        return data["title"][:200].encode(errors="replace").decode(), out.build()


def encode_bookmark(bookmark: Bookmark) -> str:
    settings = bookmark.settings
    run = [settings.policy, settings.seed, settings.choices]
    return _pack([*run, bookmark.level, bookmark.path, bookmark.beat, bookmark.reductions_done])


def decode_bookmark(code: str) -> Bookmark:
    with _as_input_error():
        policy, seed, choices, level, path, beat, done = _unpack(code, MAX_UNPACKED, _BOOKMARK)
    settings = RunSettings(policy, seed, tuple((tuple(at), choice) for at, choice in choices))
    return Bookmark(settings, Level(level), tuple(path), beat, done)


def _short(coordinate: float) -> float:
    return int(coordinate) if coordinate == int(coordinate) else float(f"{coordinate:.6g}")


def _pack(value: object) -> str:
    packed = zlib.compress(json.dumps(value, separators=(",", ":")).encode())
    return f"{VERSION}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"


def _unpack(code: str, most_bytes: int, fits: Schema) -> Any:
    version, _, packed = code.partition(".")
    if int(version) > VERSION:
        raise InputError("The link was made by a newer release of kfvd.")
    unpacker = zlib.decompressobj()
    data = unpacker.decompress(base64.urlsafe_b64decode(packed + "=="), most_bytes)
    if len(data) >= most_bytes:
        raise InputError("The link holds too large a graph. Ask for it as a file.")
    # Reaching the end also checks the checksum.
    if not unpacker.eof or not fits(value := json.loads(data)):
        raise ValueError
    return value


@contextmanager
def _as_input_error() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (ValueError, TypeError, LookupError, OverflowError, RecursionError, zlib.error):
        raise InputError("The link is damaged or cut off. Copy all of it again.") from None
