"""One rule in place of Subroutines 1 to 4: some claimant of the least claimed vertex is a sink.

This is the project's own result, checked by machine and not peer reviewed. In short: the sinks of
a minimal solution claim every vertex, so nothing is lost. If x has d claimants, then so has each
of them at least, and a sink leaves none of its own claimants undecided. So d cases each lose d
undecided vertices or more, and d^(1/d) is largest at d = 3.
"""

from collections.abc import Iterator
from types import MappingProxyType

from kfvd.core.algorithm import Algorithm
from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.instance import Instance, kept_with_graph
from kfvd.core.measure import Measure
from kfvd.core.paths import Reason, about_r
from kfvd.core.phrases import braces, by_number, verb, vertices
from kfvd.core.ranking import Captions, Ranking
from kfvd.core.rule import Branching, BranchingRule, Case, Line, Pick, Statement, Test
from kfvd.core.teaching import SetToPick, Teaching, about
from kfvd.core.wording import count
from kfvd.rules.paper import PAPER

_OWN = "This project's own result, checked by machine and not peer reviewed."


@kept_with_graph
def least_claimed(instance: Instance) -> list[int]:
    counts = {v: instance.claimants(v).bit_count() for v in members(instance.alive)}
    fewest = min(counts.values(), default=0)
    return [v for v in counts if counts[v] == fewest]


def _claimed_by(instance: Instance, v: int) -> str:
    claimants = instance.claimants(v).bit_count()
    return f"@{v} has {count(claimants, 'claimant') if claimants else 'no claimant'}"


def _about_x(text: str, instance: Instance, x: int) -> Statement:
    return Statement(text, {"x": 1 << x}, {"claimants": instance.claimants(x)}, (instance, x))


def _picked(instance: Instance, x: int, _: Branching) -> Statement:
    ties = set_of(least_claimed(instance)) & ~(1 << x)
    rivals = f"{verb(ties, 'has', 'have')} as few" if ties else "every other vertex has more"
    text = f"Take x = @{x}, whose claimants are {braces(instance.claimants(x))}: {rivals}."
    return _about_x(text, instance, x)


def _not_picked(instance: Instance, v: int, _: int) -> str:
    if not instance.alive >> v & 1:
        return f"@{v} has left the graph already."
    return f"{_claimed_by(instance, v)}, and another vertex has fewer."


class FewestClaims(BranchingRule):
    name, dead_end_line = "FC", "unclaimed"
    pick = Pick(
        least_claimed,
        Line("fewest", 0, "", "else take the x in D with fewest claimants"),
        Test("fewest", "fewest", _picked),
        _not_picked,
    )
    lines = (
        Line("unclaimed", 1, "", "if it has none: delete the rest; a dead end"),
        Line("FC", 1, "FC", "else try each as a sink s, with the earlier ones semi-decided"),
    )

    def branchings(self, instance: Instance, x: int) -> Iterator[Branching]:
        claimants = instance.claimants(x)
        cases = (
            Case.of(instance, s, non_sinks=claimants & (1 << s) - 1) for s in members(claimants)
        )
        yield Branching(self, x, tuple(cases))

    def narrate(self, instance: Instance, branching: Branching) -> Statement:
        x, claimants = branching.x, instance.claimants(branching.x)
        text = f"FC: {_claimed_by(instance, x)}"
        if not claimants:
            text += (
                ": no undecided vertex, made a sink, would delete it or be reached by it. "
                f"So this is a dead end: {verb(instance.alive, 'is', 'are')} left, and deleted."
            )
            return _about_x(text, instance, x)
        fate = "is a sink, reaches one, or" if claimants >> x & 1 else "reaches a sink or"
        text += (
            f", and no vertex has fewer. In a minimal solution, @{x} {fate} is deleted for one. "
        )
        if len(branching.cases) == 1:
            text += f"Only {vertices(claimants)} can be that sink, so there is one case."
        else:
            text += (
                f"That sink is in {braces(claimants)}, which makes {len(branching.cases):,} cases."
            )
        return _about_x(text, instance, x)


class ByClaimants(Ranking):
    title, subject, has_psi = "count", "claimants", False
    listed = ("claimants", "r")
    symbols = MappingProxyType({"claimants": "claimants"})

    def ranked(self, instance: Instance) -> VertexSet:
        return instance.alive

    def key(self, instance: Instance, v: int) -> int:
        return instance.claimants(v).bit_count()

    def figure(self, instance: Instance, v: int) -> str:
        return str(self.key(instance, v))

    def leads(self, instance: Instance, v: int) -> bool:
        return v in least_claimed(instance)

    def sum(self, instance: Instance, v: int) -> str:
        return ""

    def sets(self, instance: Instance, v: int) -> dict[str, VertexSet]:
        return {"claimants": instance.claimants(v)}


@about.register(FewestClaims)
class AboutFewestClaims(Teaching):
    cue, colour = "fewest claimants", "#ee9dbd"
    standing = f"At most 1.4423ⁿ leaves. {_OWN}"
    terms = (
        (
            "claimants",
            "Of v: the undecided s with v in R(s). As a sink, each would delete v or be reached by "
            "it. They are R⁺(v) and v's undecided in-neighbours, so an undecided v is one of them.",
        ),
        ("FC", f"Fewest claims: one rule in place of the paper's subroutines. {_OWN}"),
    )
    spellings = (("claimant", "claimants"), ("claimants", "claimants"), ("FC", "FC"))
    ranking = ByClaimants(Captions("↑ fewest claimants", ""))
    explains_vertex = takes_any_vertex = True
    vertex_prompt = "Pick a vertex with the fewest claimants."

    def tests(self) -> tuple[Test, ...]:
        return ()  # it always applies

    def details(self, instance: Instance, branching: Branching) -> dict[str, list[str]]:
        x, d = branching.x, len(branching.cases)
        deleting, reached = instance.n_minus(x) & instance.undecided, instance.r_plus(x) & ~(1 << x)
        kinds = [f"@{x} is undecided, so it claims itself."] * (instance.undecided >> x & 1)
        if deleting_only := deleting & ~reached:
            kinds.append(f"As a sink, {_any_of(deleting_only)} would delete @{x}.")
        if reached:
            kinds.append(f"As a sink, {_any_of(reached)} would be reached by @{x}.")
        analysis = [
            f"Every vertex here has at least {count(d, 'claimant')}, and a sink leaves none of its "
            f"own undecided. So each case lowers the number of undecided vertices by {d:,} or "
            "more. The worst such node has three cases that lose three each: its branching number "
            "is 3^(1/3), about 1.4422.",
            _OWN,
        ]
        return {"The claimants of x": kinds, "Why the bound holds": analysis}

    def why(self, instance: Instance, where: VertexSet) -> str:
        return "FC applies: there is no source and no sink, and some vertex is undecided."

    def may_take(self, instance: Instance) -> VertexSet:
        return set_of(least_claimed(instance))

    def set_to_pick(self, instance: Instance, x: int) -> SetToPick:
        def why(s: int) -> Reason:
            if not instance.undecided >> s & 1:
                return Reason(f"@{s} is not undecided, so it claims nothing.", name="not-undecided")
            if s == x:
                return Reason(f"@{x} is undecided, so it claims itself.", name="itself")
            text, path, name = about_r(instance, s, x)
            verdict = "claims" if instance.claimants(x) >> s & 1 else "does not claim"
            return Reason(f"@{s} {verdict} @{x}: with @{s} as a sink, {text}", path, name)

        return SetToPick(f"Pick the claimants of @{x}. Perhaps none.", instance.claimants(x), why)


def _any_of(chosen: VertexSet) -> str:
    return by_number(chosen, "", "any of ") + vertices(chosen)


FEWEST_CLAIMS = Algorithm(
    [*PAPER.reductions, FewestClaims()],
    "fewest-claims",
    measure=Measure(semi_decided=0, bound=3 ** (1 / 3)),
)
