"""Rule 2: a source is in no knot, so it is removed."""

from collections.abc import Sequence

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.instance import Instance
from kfvd.core.phrases import faded, vertices
from kfvd.core.rule import Line, Reduction, ReductionRule, Rule, Statement, Test
from kfvd.core.teaching import Teaching, about


class Rule2(ReductionRule):
    name, title = "R2", "Rule 2"
    lines = (Line("R2", 0, "Rule 2", "if D has a source: remove it, start over"),)
    beat, makes_sink = "source", False

    def candidates(self, instance: Instance, among: VertexSet) -> VertexSet:
        arcs_in, alive = instance.graph.predecessors, instance.alive
        return set_of([v for v in members(among) if not arcs_in[v] & alive])

    def removes(self, instance: Instance, v: int) -> VertexSet:
        return 1 << v

    def narrate(self, reductions: Sequence[Reduction], alone: bool) -> str:
        sources = vertices(set_of(reduction.vertex for reduction in reductions))
        if alone:
            return (
                f"Rule 2: no arc enters {sources}, so it can never be in a knot, "
                "and leaves the search."
            )
        return (
            f"Rule 2 removes {sources}: with no arc left coming in, a vertex cannot be in a knot."
        )

    def in_a_trace(self, vertex: str, removed: str) -> str:
        return f"Rule 2: remove the source {vertex}"


@about.register(Rule2)
class AboutRule2(Teaching):
    cue = "a source"
    source = "Reduction Rule 2"

    def tests(self) -> tuple[Test, ...]:
        passed = Statement("No vertex that is left is a source, so Rule 2 does not apply.")
        return (Test("no-source", "R2", lambda *_: passed),)

    def why(self, instance: Instance, where: VertexSet) -> str:
        return f"Rule 2 applies: no arc enters {vertices(where)}.{faded(instance, entering=where)}"

    def why_not(self, instance: Instance) -> str:
        return "Every vertex that is left has an arc coming in."

    def why_before(self, later: Rule) -> str:
        return "Sources, which no arc enters, are removed first."
