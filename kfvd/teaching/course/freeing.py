"""Who finishes once some vertices are deleted, and the waves in which they do."""

from typing import NamedTuple

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.instance import Instance, reaching
from kfvd.protocol.frames import Phase
from kfvd.runs.motion import wave
from kfvd.teaching.course.task import Look


class Freed(NamedTuple):
    rest: Instance
    deleted: VertexSet
    sinks: VertexSet
    stuck: VertexSet

    @classmethod
    def by(cls, instance: Instance, deleted: VertexSet) -> "Freed":
        rest = instance.without(deleted)
        sinks = set_of(v for v in members(rest.alive) if not rest.n_plus(v))
        return cls(rest, deleted, sinks, rest.alive & ~reaching(rest.graph, rest.alive, sinks))

    @property
    def still(self) -> Look:
        stuck = self.rest.without(self.rest.alive & ~self.stuck)
        return Look.of(stuck, self.deleted, self.sinks).with_survivors_arcs()

    def after(self, before: Look) -> Look:
        """Acted out from an earlier picture."""
        look = self.still
        phases = [
            Phase(cause="strike", vertices=list(members(self.deleted)), arcs=[]),
            Phase(cause="sink", vertices=list(members(self.sinks)), arcs=[]),
            *wave(self.rest, self.sinks),
        ]
        new = [p for p in phases if any(before.states[v] != look.states[v] for v in p["vertices"])]
        return look.after(before, new)
