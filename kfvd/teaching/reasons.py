"""Why an answer is right or wrong, in this graph's names."""

from kfvd.core.algorithm import Algorithm
from kfvd.core.bitset import VertexSet
from kfvd.core.instance import Instance
from kfvd.core.paths import Reason, about_reaching
from kfvd.core.rule import Branching, ReductionRule, Rule
from kfvd.core.teaching import about


def against_rule(algorithm: Algorithm, instance: Instance, given: Rule, right: Rule) -> Reason:
    idle = isinstance(given, ReductionRule) and not given.candidates(instance, instance.alive)
    waits = not idle and algorithm.is_before(right, given)
    if waits and (text := about(right).why_before(given)):
        return Reason(text, name="comes-later")
    return Reason(about(given).why_not(instance), name="does-not-apply")


def against_vertex(instance: Instance, taken: Branching, v: int) -> Reason:
    if not (about(taken.rule).takes_any_vertex or instance.undecided >> v & 1):
        text = f"@{v} is not undecided, so it cannot be chosen as a sink."
        return Reason(text, name="not-undecided")
    if (pick := taken.rule.pick) and v not in pick.candidates(instance):
        return Reason(pick.why_not(instance, v, taken.x), name="not-picked")
    return Reason(about(taken.rule).why_not_at(instance, v), name="does-not-apply")


def about_turning(instance: Instance, s: int, v: int, tried: VertexSet) -> Reason:
    if not instance.undecided >> v & 1:
        return Reason(f"@{v} is not undecided now.", name="not-undecided")
    if instance.r(s) >> v & 1:
        return Reason(f"@{v} is in R(@{s}), so it leaves the graph.", name="leaves")
    if tried >> v & 1:
        return Reason(f"@{v} was tried as the sink in an earlier case.", name="tried")
    text, path, name = about_reaching(instance, s, v)
    verdict, fate = "is not", "stays undecided"
    if instance.r_plus(s) >> v & 1:
        verdict, fate = "is", "turns semi-decided"
    text = f"@{v} {verdict} in R⁺(@{s}), so it {fate}: with @{v} as a sink, {text}"
    return Reason(text, path, name)
