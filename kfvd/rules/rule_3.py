"""Rule 3: a sink costs nothing, so it is removed with all that reach it."""

from collections.abc import Sequence

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.instance import Instance
from kfvd.core.phrases import faded, verb, vertices
from kfvd.core.rule import Line, Reduction, ReductionRule, Rule, Statement, Test
from kfvd.core.teaching import Teaching, about


class Rule3(ReductionRule):
    name, title = "R3", "Rule 3"
    lines = (Line("R3", 0, "Rule 3", "if D has a sink x: remove R(x), start over"),)
    beat, makes_sink = "sink", True

    def candidates(self, instance: Instance, among: VertexSet) -> VertexSet:
        arcs_out, alive = instance.graph.successors, instance.alive
        return set_of([v for v in members(among) if not arcs_out[v] & alive])

    def removes(self, instance: Instance, v: int) -> VertexSet:
        return instance.r_minus(v)

    def narrate(self, reductions: Sequence[Reduction], alone: bool) -> str:
        sinks = set_of(reduction.vertex for reduction in reductions)
        reaching = sum(reduction.removed for reduction in reductions) & ~sinks
        safe = f"{verb(reaching, 'is', 'are')} safe"
        if alone:
            text = f"Rule 3: no arc leaves {vertices(sinks)}, so it is a sink at no cost."
            return f"{text} Then {safe}, with a path to it." if reaching else text
        text = f"Rule 3: {verb(sinks, 'is a sink', 'are sinks')} at no cost"
        return f"{text}, so {safe}." if reaching else f"{text}."

    def in_a_trace(self, vertex: str, removed: str) -> str:
        return f"Rule 3: {vertex} is a sink; remove {removed}"


@about.register(Rule3)
class AboutRule3(Teaching):
    cue = "a sink"
    source = "Reduction Rule 3"

    def tests(self) -> tuple[Test, ...]:
        passed = Statement("No vertex that is left is a sink, so Rule 3 does not apply.")
        return (Test("no-sink", "R3", lambda *_: passed),)

    def why(self, instance: Instance, where: VertexSet) -> str:
        return f"Rule 3 applies: no arc leaves {vertices(where)}.{faded(instance, leaving=where)}"

    def why_not(self, instance: Instance) -> str:
        return "Every vertex that is left has an arc going out."

    def why_before(self, later: Rule) -> str:
        return "Sinks, which no arc leaves, are removed first."
