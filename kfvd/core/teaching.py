"""What explains a rule to a student. All of it is optional, and the search asks for none of it."""

from collections.abc import Callable
from functools import singledispatch
from typing import NamedTuple

from kfvd.core.bitset import VertexSet
from kfvd.core.branching_number import Vector
from kfvd.core.instance import Instance
from kfvd.core.paths import Reason
from kfvd.core.phrases import as_text
from kfvd.core.ranking import Ranking
from kfvd.core.rule import Branching, Rule, Statement, Test


class SetToPick(NamedTuple):
    """A question of predict mode."""

    prompt: str
    answer: VertexSet
    why: Callable[[int], Reason]  # a vertex is in it, or is not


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
    spellings: tuple[tuple[str, str], ...] = ()  # plain words that explain themselves, by a term
    ranking: Ranking | None = None  # for the table of vertices
    standing = ""  # of a rule that is not the paper's: what is proved of it, and by whom
    colour = ""  # in overviews of the tree; an algorithm chooses one if there is none
    explains_vertex = False  # whether predict mode may ask where it branches
    takes_any_vertex = False  # whether its x may be semi-decided, and is not tried first
    vertex_prompt = ""  # if "may branch on" does not say what to pick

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

    def may_take(self, instance: Instance) -> VertexSet | None:
        """Every x that it allows, if that is known without making all its branchings."""
        return None

    def set_to_pick(self, instance: Instance, x: int) -> SetToPick | None:
        """To be asked once x is known."""
        return None

    def why_at(self, instance: Instance, x: int) -> str:
        """What `why` must leave unsaid if predict mode asks for x next. ψ(x) is asked after it."""
        return ""

    def why_not_at(self, instance: Instance, v: int) -> str:
        """For an undecided vertex that the rule's `pick`, if it has one, allows."""
        return f"{self.rule.title} does not apply at @{v}."


@singledispatch
def about(rule: Rule) -> Teaching:
    return Teaching(rule)
