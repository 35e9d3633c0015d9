"""A graph, and a place in its run, as text for an address: `VERSION.base64(zlib(JSON))`."""

import base64
import json
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Annotated, Any, NotRequired, TypedDict

from msgspec import Meta, convert

from kfvd.core.algorithm import Algorithm
from kfvd.core.costs import Marks, checked_marks, marks_of
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.policies import POLICIES
from kfvd.core.wording import quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.limits import MAX_VERTICES
from kfvd.pictures.drawing import Drawing
from kfvd.pictures.placement import point_of
from kfvd.pictures.visible_part import MAX_WHOLE_VERTICES
from kfvd.protocol.fields import Detail, Index, Number, Vertices, Word
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.paper import PAPER
from kfvd.rules.settings import RunSettings
from kfvd.runs.beats import Level
from kfvd.runs.bookmark import Bookmark

# Version 2 adds the algorithm's name to a place, and 3 its vertices' marks to a graph. Each is
# written only where it is needed, so that older releases open all that they can.
VERSION = 3
MAX_QUERY = 7_500  # characters; proxies often stop at 8 kB for the whole request line
MAX_UNPACKED = 1_000_000

_MOST_SEED_BITS = 1024  # whatever a browser's number field can hold

_Path = Annotated[tuple[Index, ...], Meta(max_length=2_000)]
_Choices = Annotated[tuple[tuple[_Path, Index], ...], Meta(max_length=500)]
# Policy, seed, what-ifs, level, path, beat, reductions done, algorithm.
_Place = tuple[Word, int, _Choices, Detail, _Path, Word, Index, Word]


class _Graph(TypedDict):
    title: str
    names: Annotated[list[str], Meta(max_length=MAX_VERTICES)]
    heads: list[Vertices]
    places: list[tuple[Number, Number] | None]
    semi: Vertices
    marks: NotRequired[list[tuple[Index, Marks]]]


def encode_graph(title: str, graph: Graph) -> str:
    index = {v: i for i, v in enumerate(graph)}
    points = (point_of(graph.nodes[v].get("pos")) for v in graph)
    places = [None if point is None else (point.real, point.imag) for point in points]
    # Where the app lays a small graph out, the link holds that too, since layouts may change.
    if len(graph) <= MAX_WHOLE_VERTICES and not all(places):
        places = list(map(Drawing.of(graph).placement.as_given, range(len(graph))))
    data: _Graph = {
        "title": title,
        "names": [str(v) for v in graph],
        "heads": [[index[w] for w in graph.succ[v]] for v in graph],
        "places": [place and (_short(place[0]), _short(place[1])) for place in places],
        "semi": [index[v] for v in graph if graph.nodes[v].get("phi") == 0.25],
    }
    marks = [(index[v], found) for v in graph if (found := marks_of(graph.nodes[v]))]
    return _pack({**data, "marks": marks}, VERSION) if marks else _pack(data)


def decode_graph(code: str, most_bytes: int = MAX_UNPACKED) -> tuple[str, Graph]:
    with _as_input_error():
        data, out = convert(_unpack(code, most_bytes)[1], _Graph), GraphBuilder()
        semi_decided, marks = set(data["semi"]), dict(data.get("marks", ()))
        for v, (name, place) in enumerate(zip(data["names"], data["places"], strict=True)):
            attributes = out.vertex(v, name, *(place or ()))
            attributes.update({"phi": 0.25} if v in semi_decided else {})
            attributes.update(checked_marks(marks[v], name) if v in marks else {})
        for v, heads in zip(range(out.vertex_count), data["heads"], strict=True):
            for w in heads:
                out.arc(v, range(out.vertex_count)[w])
        return data["title"][:200].encode(errors="replace").decode(), out.build()


def encode_bookmark(bookmark: Bookmark) -> str:
    settings = bookmark.settings
    run = [settings.policy, settings.seed, settings.choices]
    place = [*run, bookmark.level, bookmark.path, bookmark.beat, bookmark.reductions_done]
    algorithm = settings.algorithm
    return _pack(place) if algorithm is PAPER else _pack([*place, algorithm.name], 2)


def decode_bookmark(code: str, algorithms: Mapping[str, Algorithm] = BUILT_IN) -> Bookmark:
    """An algorithm is only ever looked up by its name, never loaded."""
    with _as_input_error():
        version, place = _unpack(code, MAX_UNPACKED)
        named = [*place, PAPER.name] if version < 2 else place
        policy, seed, choices, level, path, beat, done, name = convert(named, _Place)
        if policy not in POLICIES or seed.bit_length() > _MOST_SEED_BITS:
            raise ValueError
    if name not in algorithms:
        raise InputError(
            f"This link needs the algorithm in the file {quoted(name)}, and a link cannot hold "
            "code. Ask for the file, and give it to `kfvd app --algorithm`. Below is the link's "
            "graph, under another algorithm."
        )
    settings = RunSettings(policy, seed, choices, algorithms[name])
    return Bookmark(settings, Level(level), path, beat, done)


def _short(coordinate: float) -> float:
    return int(coordinate) if coordinate == int(coordinate) else float(f"{coordinate:.6g}")


def _pack(value: object, version: int = 1) -> str:
    packed = zlib.compress(json.dumps(value, separators=(",", ":")).encode())
    return f"{version}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"


def _unpack(code: str, most_bytes: int) -> tuple[int, Any]:
    version, _, packed = code.partition(".")
    if int(version) < 1:
        raise ValueError
    if int(version) > VERSION:
        raise InputError("The link was made by a newer release of kfvd.")
    unpacker = zlib.decompressobj()
    data = unpacker.decompress(base64.urlsafe_b64decode(packed + "=="), most_bytes)
    if len(data) >= most_bytes:
        raise InputError("The link holds too large a graph. Ask for it as a file.")
    # Reaching the end also checks the checksum.
    if not unpacker.eof:
        raise ValueError
    return int(version), json.loads(data)


@contextmanager
def _as_input_error() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (ValueError, TypeError, LookupError, OverflowError, RecursionError, zlib.error):
        raise InputError("The link is damaged or cut off. Copy all of it again.") from None
