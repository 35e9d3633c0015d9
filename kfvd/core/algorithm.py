"""An algorithm is a list of rules, of which the first that applies is used."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, count, cycle
from typing import Any

from kfvd.core.bitset import VertexSet, first, members
from kfvd.core.errors import InputError, RuleError
from kfvd.core.instance import Instance, Weights
from kfvd.core.lazy import lazy
from kfvd.core.measure import PAPER_MEASURE, Measure, weights_of, with_weights
from kfvd.core.ranking import BY_PSI, Ranking
from kfvd.core.rule import (
    NO_VERTEX,
    Branching,
    BranchingRule,
    Decision,
    Line,
    Policy,
    Reduction,
    ReductionRule,
    Rule,
    Test,
)
from kfvd.core.teaching import about
from kfvd.core.wording import count as counted
from kfvd.core.wording import quoted

_QUICK_REDUCTIONS = 200
_SPARE_COLOURS = ("#e6c84f", "#6cc5d9", "#ee9dbd", "#b3c46a", "#c9a98c")
UPDATE = Line("update", 0, "s sink", "delete N⁺(s), remove R(s), semi-decide R⁺(s)")
_ANSWER = Line("answer", 0, "", "the answer is the smallest leaf")


class Algorithm:
    """A branching algorithm: an ordered list of rules.

    At each node the first rule that applies is used. After Rule 2 or 3 the list starts over.

    Parameters
    ----------
    rules : iterable of rules
        From `PAPER.rules`, or made with `rule`. A rule that is listed again is left out.
    name : str, optional
        What the player and the charts call it.
    measure : Measure, optional
        What its potential, drops and bound follow from. By default the paper's.

    Attributes
    ----------
    rules : list
        All of them, in order.
    reductions : list
        Those of the paper's Rules 2, 3 and 1 that it has.
    measure : Measure

    Examples
    --------
    >>> import kfvd
    >>> kfvd.Algorithm([*kfvd.PAPER.reductions, kfvd.PAPER.rules[3]]).rules
    [<rule R2>, <rule R3>, <rule R1>, <rule S1>]

    References
    ----------
    Ajaykrishnan, Maity, Sahu and Saurabh, arXiv:2303.10866, Section 3.
    """

    def __init__(
        self,
        rules: Iterable[Rule],
        name: str = "your algorithm",
        *,
        measure: Measure = PAPER_MEASURE,
    ) -> None:
        if not isinstance(measure, Measure):
            raise InputError("give a measure as in measure=kfvd.Measure(semi_decided=0)")
        self.name, self.measure, self.weights = name, measure, weights_of(measure)
        # How another process gets its own copy, when that is better than pickling the rules.
        self.recipe: tuple[Callable[..., Algorithm], tuple[Any, ...]] | None = None
        self._rules = _told_apart(rules)
        self._reducers = [rule for rule in self._rules if isinstance(rule, ReductionRule)]
        self.branching_rules = [rule for rule in self._rules if isinstance(rule, BranchingRule)]
        self.subroutines = [rule for rule in self.branching_rules if not rule.is_reduction]
        self._ahead_of = {
            reducer: [r for r in self.branching_rules if self.is_before(r, reducer)]
            for reducer in self._reducers
        }
        self._tests: dict[tuple[Rule, bool, bool], tuple[Test, ...]] = {}

    @property
    def rules(self) -> list[Rule]:
        return list(self._rules)

    @property
    def reductions(self) -> list[Rule]:
        return [rule for rule in self._rules if rule.is_reduction]

    def weighed(self, instance: Instance) -> Instance:
        """Under this algorithm's measure, whatever weights it came with."""
        if instance.weights == self.weights:
            return instance
        return instance._replace(weights=self.weights)

    def under(self, weights: Weights) -> "Algorithm":
        """The same rules and bound with other weights, for the lab."""
        other = Algorithm(self._rules, self.name, measure=with_weights(self.measure, weights))
        other.recipe = Algorithm.under, (self, weights)
        return other

    def decide(self, instance: Instance, policy: Policy = next) -> Decision:
        """One node of the search. It depends on the instance and the policy alone."""
        reductions, reduced = self.reduce(self.weighed(instance))
        allowed = self.branchings(reduced)
        if not (outcome := next(allowed, None)):
            raise self._no_rule(reduced)
        if outcome.cases and policy is not next:
            outcome = policy(chain([outcome], allowed))
        return Decision(reductions, reduced, outcome)

    def reduce(self, instance: Instance) -> tuple[tuple[Reduction, ...], Instance]:
        """Apply reductions, each to its first vertex, until another rule's turn comes."""
        reductions: list[Reduction] = []
        found = {rule: rule.candidates(instance, instance.alive) for rule in self._reducers}
        while rule := next(filter(found.get, found), None):
            if self._ahead_of[rule] and any(_allowed(self._ahead_of[rule], instance)):
                break
            if len(reductions) > _QUICK_REDUCTIONS:
                instance.graph.deadline.check()
            v = first(found[rule])
            reductions.append(Reduction(rule, v, removed := rule.removes(instance, v)))
            instance = instance.without(removed)
            touched = _neighbours(instance, removed)
            for rule, old in found.items():
                found[rule] = old & instance.alive & ~touched | rule.candidates(instance, touched)
        return tuple(reductions), instance

    def branchings(self, reduced: Instance) -> Iterator[Branching]:
        """Every branching that the rules allow, the default first.

        There can be factorially many, so each after the first may raise `OutOfTime`.
        """
        for i, branching in enumerate(_allowed(self.branching_rules, reduced)):
            if branching.cases or not i:
                yield branching
            reduced.graph.deadline.check()

    def is_before(self, one: Rule, other: Rule) -> bool:
        return self._rules.index(one) < self._rules.index(other)

    @property
    def reduces_first(self) -> bool:
        """Whether nothing can branch while a source or a sink is left."""
        removing = {rule.makes_sink for rule in self._reducers if not self._ahead_of[rule]}
        return removing == {False, True}

    def tests(self, outcome: Branching) -> tuple[Test, ...]:
        """Those made on the way to this outcome, once the reductions are done."""
        picked = bool(outcome.rule.pick) or outcome.passed_x != NO_VERTEX
        key = outcome.rule, picked, bool(outcome.cases)
        if key not in self._tests:
            made: list[Test] = []
            for rule in self._rules[: self._rules.index(outcome.rule) + bool(outcome.cases)]:
                pick = rule.pick if isinstance(rule, BranchingRule) else None
                if pick and picked and pick.test not in made:
                    made.append(pick.test)
                if picked or not pick:
                    made += about(rule).tests()
            self._tests[key] = tuple(made)
        return self._tests[key]

    @property
    def pseudocode(self) -> list[Line]:
        lines: list[Line] = []
        for rule in self._rules:
            pick = rule.pick if isinstance(rule, BranchingRule) else None
            lines += [*([pick.line] if pick else []), *rule.lines_under(self.weights)]
        return [*dict.fromkeys(lines), UPDATE, _ANSWER]

    @lazy
    def ranking(self) -> Ranking:
        return next(filter(None, (about(rule).ranking for rule in self.subroutines)), BY_PSI)

    @property
    def colours(self) -> dict[Rule, str]:
        spare = cycle(_SPARE_COLOURS)
        return {rule: about(rule).colour or next(spare) for rule in self.subroutines}

    def _no_rule(self, instance: Instance) -> RuleError:
        declined = [
            f"{quoted(rule.name)} returned None ({where})"
            for rule in self.branching_rules
            if (where := rule.location(instance))
        ]
        left = counted(instance.alive.bit_count(), "vertex")
        cause = f"{left} left, {instance.undecided.bit_count():,} undecided"
        advice = "End the list with a rule that always applies, such as those of kfvd.PAPER.rules"
        return RuleError("No rule applies", f"{'; '.join([cause, *declined])}. {advice}")

    def __reduce__(self) -> tuple[Any, ...]:
        return self.recipe or (partial(Algorithm, measure=self.measure), (self._rules, self.name))

    def __repr__(self) -> str:
        return f"Algorithm({self.rules}, {self.name!r})"


def _allowed(
    rules: list[BranchingRule], instance: Instance, x: int = NO_VERTEX
) -> Iterator[Branching]:
    """What the first rule that applies allows. Once x is picked, that is asked for each x."""
    for i, rule in enumerate(rules):
        if rule.pick and x == NO_VERTEX:
            if not (candidates := rule.pick.candidates(instance)):
                continue
            for candidate in candidates:
                yield from _allowed(rules[i:], instance, candidate)
            return
        applies = False
        for branching in rule.branchings(instance, x):
            applies = True
            yield branching if rule.pick or x == NO_VERTEX else branching._replace(passed_x=x)
        if applies:
            return


def _neighbours(instance: Instance, vertices: VertexSet) -> VertexSet:
    graph, found = instance.graph, 0
    for v in members(vertices):
        found |= graph.successors[v] | graph.predecessors[v]
    return found & instance.alive


def _told_apart(given: Iterable[Rule]) -> tuple[Rule, ...]:
    """Each rule once, with a name and a tag of its own. The paper's keep theirs."""
    if isinstance(given, Rule):
        raise InputError("an Algorithm takes a list of rules, not a single one")
    listed = list(given)
    for rule in listed:
        if not isinstance(rule, Rule):
            what = getattr(rule, "__name__", type(rule).__name__)
            advice = 'put @kfvd.rule("what it does") above a function, and * before a list'
            raise InputError(f"{quoted(what)} is not a rule: {advice}")
    if not listed:
        raise InputError("an Algorithm needs at least one rule")
    taken = {word for rule in listed if not rule.renamed(2) for word in (rule.name, rule.tag)}
    rules = []
    for rule in dict.fromkeys(listed):
        if rule.renamed(2):
            versions = chain([rule], filter(None, map(rule.renamed, count(2))))
            rule = next(r for r in versions if taken.isdisjoint((r.name, r.tag)))
            taken |= {rule.name, rule.tag}
        rules.append(rule)
    return tuple(rules)
