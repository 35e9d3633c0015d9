"""What site/worker.js calls: the site, in JSON, with the parts that are fetched on first use."""

import json
import sys
from collections.abc import Callable
from importlib.abc import MetaPathFinder
from typing import Any

from kfvd.core.strict_json import strict_json
from kfvd.pictures import engine
from kfvd.site.host import Site
from kfvd.site.own_rule import stop_endless_loops

_site: Site
_sent: dict[str, object] = {}
lay_out: Callable[[str], str] | None = None  # from DOT to Graphviz's JSON


class Lacking(BaseException):
    """Unwinds a request, to be made again once the part that this names has been fetched."""


class _LateParts(MetaPathFinder):
    def find_spec(self, name: str, *_: object, **__: object) -> None:
        if name in ("chardet", "openpyxl", "pyvis"):
            raise Lacking(name)


def _neato(graphs: list[str]) -> list[list[str]]:
    if not lay_out:
        raise Lacking("viz")
    return [[v["pos"] for v in json.loads(lay_out(graph))["objects"]] for graph in graphs]


def answer(message: str) -> str:
    """A reply, or the name of a part."""
    global _site
    request: dict[str, Any] = json.loads(message)
    try:
        if request["op"] == "start":
            _site = Site(request["start"])
            reply: object = {}
        elif request["op"] == "screen":
            reply = {key: now for key, now in _site.screen().items() if _sent.get(key) != now}
            _sent.update(reply)
        else:
            reply = _site.answer(request)
    except Lacking as part:
        return str(part)
    return strict_json(reply, separators=(",", ":"))


engine.neato = _neato
sys.meta_path.append(_LateParts())
stop_endless_loops()
sys.setrecursionlimit(300)  # a deeper call through C overflows the browser's own stack
