from urllib.parse import parse_qsl

import pytest

from kfvd.core.executor import Executor
from kfvd.session.backup import to_keep, where
from kfvd.session.session import Session


class Visitor:
    """A session, driven with plain dictionaries as a tab would."""

    def __init__(self, address="", executor=None):
        self.session = Session(executor or Executor(), dict(parse_qsl(address)))
        self.at = ":0"
        self.strokes = 0

    def ask(self, op, **fields):
        return self.session.answer({"op": op, "level": 1, "at": self.at, **fields})

    def frame(self, op="open", **fields):
        reply = self.ask(op, **fields)
        frame = reply["frames"][reply["index"]]
        self.at = frame["key"]
        return frame | {"table": reply["tables"][frame["table"]]}

    def paste(self, text, name="pasted text"):
        self.ask("open-file", name=name, data=text.encode())

    def choose(self, title):
        self.ask("show-graph", title=title, sample=title not in self.menu)

    def stroke(self, names, arcs):
        self.strokes += 1
        vertices = [{"name": name, "x": 99 * i, "y": 50 * i * i} for i, name in enumerate(names)]
        drawing = {"vertices": vertices, "arcs": arcs}
        return {
            "drawing": drawing,
            "serial": str(self.strokes),
            "subject": self.session.edit_history,
        }

    @property
    def menu(self):
        return [document.title for document in self.session.own]

    @property
    def address(self):
        return where(self.session)["query"]

    @property
    def positions(self):
        """Relative to the first two vertices, since a picture may be scaled as a whole."""
        first, second, *rest = self.session.document.picture.drawing.placement.points
        return pytest.approx([(point - first) / (second - first) for point in rest], abs=0.02)

    def returning(self, address=None, **more):
        """The same tab at a new session: after a reload or a restart, or by a link."""
        here = where(self.session)
        tab = {"kept": to_keep(self.session), **here, "stroke": None, "ownAddress": address is None}
        again = Visitor(here["query"] if address is None else address)
        assert again.ask("restore", **tab | more) == {}
        return again


@pytest.fixture
def visitor():
    return Visitor
