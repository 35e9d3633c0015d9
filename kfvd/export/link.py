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
from kfvd.debugging.debugger import Settings
from kfvd.formats.builder import GraphBuilder
from kfvd.geometry.drawing import Drawing
from kfvd.tracing.beats import Level
from kfvd.view.place import Place
from kfvd.view.shown import MAX_WHOLE_VERTICES

VERSION = 1
MAX_QUERY = 7_500  # characters; proxies often stop at 8 kB for the whole request line
MAX_UNPACKED = 1_000_000
_MAX_DEPTH = 2_000


def encode_graph(title: str, graph: Graph) -> str:
    index = {v: i for i, v in enumerate(graph)}
    places = [graph.nodes[v].get("pos") for v in graph]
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
        data, out = _unpack(code, most_bytes), GraphBuilder()
        semi_decided = set(data["semi"])
        for v, (name, place) in enumerate(zip(data["names"], data["places"], strict=True)):
            attributes = out.vertex(v, str(name), *(place or ()))
            attributes.update({"phi": 0.25} if v in semi_decided else {})
        for v, heads in zip(range(out.vertex_count), data["heads"], strict=True):
            for w in heads:
                out.arc(v, range(out.vertex_count)[w])
        return str(data["title"])[:200].encode(errors="replace").decode(), out.build()


def encode_place(place: Place) -> str:
    settings = place.settings
    run = [settings.policy, settings.seed, settings.choices]
    return _pack([*run, place.level, place.path, place.beat, place.reductions_done])


def decode_place(code: str) -> Place:
    with _as_input_error():
        policy, seed, choices, level, path, beat, done = _unpack(code, MAX_UNPACKED)
        if policy not in POLICIES or len(choices) > 500:
            raise ValueError
        chosen = tuple((_naturals(at), _naturals([choice])[0]) for at, choice in choices)
        return Place(
            Settings(policy, int(seed), chosen), Level(level), _naturals(path), str(beat), int(done)
        )


def _naturals(values: list[int]) -> tuple[int, ...]:
    if len(values) > _MAX_DEPTH or not all(type(v) is int and 0 <= v < 10**6 for v in values):
        raise ValueError
    return tuple(values)


def _short(coordinate: float) -> float:
    return int(coordinate) if coordinate == int(coordinate) else float(f"{coordinate:.6g}")


def _pack(value: object) -> str:
    packed = zlib.compress(json.dumps(value, separators=(",", ":")).encode())
    return f"{VERSION}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"


def _unpack(code: str, most_bytes: int) -> Any:
    version, _, text = code.partition(".")
    if int(version) > VERSION:
        raise InputError("The link was made by a newer release of kfvd.")
    unpacker = zlib.decompressobj()
    data = unpacker.decompress(base64.urlsafe_b64decode(text + "=="), most_bytes)
    if len(data) >= most_bytes:
        raise InputError("The link holds too large a graph. Ask for it as a file.")
    if not unpacker.eof:  # reaching the end also checks the checksum
        raise ValueError
    return json.loads(data)


@contextmanager
def _as_input_error() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (ValueError, TypeError, LookupError, OverflowError, RecursionError, zlib.error):
        raise InputError("The link is damaged or cut off. Copy all of it again.") from None
