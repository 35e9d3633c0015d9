"""Why an answer is right or wrong, in this graph's names."""

from kfvd.core.algorithm import Algorithm
from kfvd.core.bitset import VertexSet
from kfvd.core.instance import Instance
from kfvd.core.paths import Reason, about_reaching
from kfvd.core.rule import Branching, ReductionRule, Rule
from kfvd.core.teaching import about


def against_rule(algorithm: Algorithm, instance: Instance, given: Rule, right: Rule) -> str:
    idle = isinstance(given, ReductionRule) and not given.candidates(instance, instance.alive)
    waits = not idle and algorithm.is_before(right, given)
    return (waits and about(right).why_before(given)) or about(given).why_not(instance)


def against_vertex(instance: Instance, taken: Branching, v: int) -> str:
    if not (about(taken.rule).takes_any_vertex or instance.undecided >> v & 1):
        return f"@{v} is not undecided, so it cannot be chosen as a sink."
    if (pick := taken.rule.pick) and v not in pick.candidates(instance):
        return pick.why_not(instance, v, taken.x)
    return about(taken.rule).why_not_at(instance, v)


def about_turning(instance: Instance, s: int, v: int, tried: VertexSet) -> Reason:
    if not instance.undecided >> v & 1:
        return Reason(f"@{v} is not undecided now.")
    if instance.r(s) >> v & 1:
        return Reason(f"@{v} is in R(@{s}), so it leaves the graph.")
    if tried >> v & 1:
        return Reason(f"@{v} was tried as the sink in an earlier case.")
    text, path = about_reaching(instance, s, v)
    verdict, fate = "is not", "stays undecided"
    if instance.r_plus(s) >> v & 1:
        verdict, fate = "is", "turns semi-decided"
    return Reason(f"@{v} {verdict} in R⁺(@{s}), so it {fate}: with @{v} as a sink, {text}", path)
