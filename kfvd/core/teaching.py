"""What explains a rule to a student. All of it is optional, and the search asks for none of it."""

from functools import singledispatch
from typing import NamedTuple

from kfvd.core.bitset import VertexSet
from kfvd.core.branching_number import Vector
from kfvd.core.instance import Instance
from kfvd.core.phrases import as_text
from kfvd.core.rule import Branching, Rule, Statement, Test


class Threshold(NamedTuple):
    """What the table of vertices says at the line that parts the heavy from the light."""

    met: str
    unmet: str


class AnalysisCase(NamedTuple):
    """A kind of branching that the paper's proof treats. It is no `Case` of the search."""

    shape: str
    promise: Vector
    heading: str = ""  # in the paper

    def holds_for(self, drops: Vector) -> bool:
        return all(d >= least for d, least in zip(sorted(drops), sorted(self.promise), strict=True))


class Teaching:
    """A rule's file may subclass this, under `@about.register(TheRule)`."""

    cue = ""  # when it applies, in a few words for a button
    source = ""  # where the paper states or proves it
    terms: tuple[tuple[str, str], ...] = ()  # for the glossary
    threshold: Threshold | None = None
    colour = ""  # in overviews of the tree; an algorithm chooses one if there is none
    explains_vertex = False  # whether predict mode may ask where it branches

    def __init__(self, rule: Rule) -> None:
        self.rule = rule

    def tests(self) -> tuple[Test, ...]:
        """Those that decide whether it applies."""

        def result(instance: Instance, _: int, outcome: Branching) -> Statement:
            applies = outcome.rule is self.rule
            return Statement(self.why(instance, 0) if applies else self.why_not(instance))

        return (Test(f"test-{self.rule.tag}", self.rule.tag, result),)

    def analysis_case(self, instance: Instance, branching: Branching) -> AnalysisCase | None:
        """The paper's case whose conditions a branching with two or more children meets."""
        worst = branching.rule.worst_vectors
        shape = f"any branching by {self.rule.title}"
        return AnalysisCase(shape, worst[0]) if len(worst) == 1 else None

    def details(self, instance: Instance, branching: Branching) -> dict[str, list[str]]:
        """Titled paragraphs for the inspector."""
        return {}

    # Predict mode's reasons. `where` holds the vertices that the rule may act on.

    def why(self, instance: Instance, where: VertexSet) -> str:
        return as_text(f"The rule {self.rule.title} applies.")

    def why_not(self, instance: Instance) -> str:
        return as_text(f"The rule {self.rule.title} does not apply.")

    def why_before(self, later: Rule) -> str | None:
        """None if the later rule does not merely wait, but cannot apply together with this one."""
        return f"{self.rule.title} comes before {later.title}."

    def why_at(self, instance: Instance, x: int) -> str:
        """What `why` must leave unsaid if predict mode asks for x next. ψ(x) is asked after it."""
        return ""

    def why_not_at(self, instance: Instance, v: int) -> str:
        """For an undecided vertex that the rule's `pick`, if it has one, allows."""
        return f"{self.rule.title} does not apply at @{v}."


@singledispatch
def about(rule: Rule) -> Teaching:
    return Teaching(rule)
