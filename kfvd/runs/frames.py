"""Everything that the player shows at one step, ready to paint."""

from collections.abc import Hashable, Iterable, Mapping
from itertools import chain, islice, repeat

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.core.instance import Instance, kept_with_graph, knots_within
from kfvd.core.phrases import amount, weight
from kfvd.core.ranking import BY_PSI, Ranking
from kfvd.core.rule import Statement
from kfvd.core.search import Node
from kfvd.core.wording import figure
from kfvd.protocol.frames import (
    IN_SEARCH,
    SURVIVING,
    Best,
    Frame,
    Moment,
    Motion,
    Phase,
    Row,
    State,
    Table,
)
from kfvd.runs import motion, narration
from kfvd.runs.beats import Beat, Level, instance_after, instance_at, lit_lines, reductions_at
from kfvd.runs.sinks import faded_sinks
from kfvd.runs.subtree_counts import Tally
from kfvd.runs.timeline import Place, Timeline
from kfvd.solvers.minimality import sinks_of

# A larger instance sends only its first rows; the player asks for others when pointed at.
_ALL_ROWS_UP_TO = 64
_FIRST_ROWS = 12
_MOST_FOLLOWED = 40


def frame(timeline: Timeline, place: Place, level: Level, deadline: Deadline) -> Frame:
    node, beat = place.node, place.beat
    progress = timeline.progress(place, deadline)
    if place.is_end:
        shown, rows = _answer(timeline), Table(rows=[], omitted=0)
    else:
        said = narration.narrate(node, beat, timeline.counter.before(node, deadline))
        shown, rows = _moment(node, beat, said)
    return {
        "key": place.key,
        "kind": beat.kind,
        "path": node.path,
        "lines": lit_lines(node, beat),
        "step": finite(progress.steps[level]) if progress else None,
        "stepText": figure(progress.steps[level] + 1) if progress else "?",
        "best": _best(progress),
        "table": rows,
        **shown,
    }


def finite(number: int) -> int:
    """JavaScript reads a larger number as infinity."""
    return min(number, 10**300)


def row(instance: Instance, v: int, ranking: Ranking = BY_PSI) -> Row:
    undecided, r, own = bool(instance.undecided >> v & 1), instance.r(v), ranking.sets(instance, v)
    sets = {"rMinus": r & ~instance.n_plus(v), "r": r, "rPlus": instance.r_plus(v), **own}
    made: Row = {
        "vertex": v,
        "undecided": undecided,
        "weight": "1" if undecided else weight(instance.weights.semi_decided),
        "figure": ranking.figure(instance, v),
        "leading": bool(ranking.divider) and ranking.leads(instance, v),
        "sum": ranking.sum(instance, v),
        "nPlus": list(members(instance.n_plus(v))),
        "rMinus": list(members(sets["rMinus"])),
        "r": list(members(r)),
        "rPlus": list(members(sets["rPlus"])),
        "briefly": {name: said for name in sets if (said := _briefly(instance, sets[name]))},
        "rPlusOutside": list(members(instance.r_plus_outside(v))),
    }
    if "claimants" in own:
        made["claimants"] = list(members(own["claimants"]))
    return made


def _briefly(instance: Instance, chosen: VertexSet) -> tuple[str, list[int]] | None:
    """As a few words and the exceptions to them, if that is much shorter."""
    whole, words = instance.alive, "all"
    if not chosen & ~instance.undecided and (whole & ~instance.undecided).bit_count() > 1:
        whole, words = instance.undecided, "all undecided"
    rest = whole & ~chosen
    if rest.bit_count() + 1 >= chosen.bit_count():
        return None
    return words + " but" * bool(rest), list(members(rest))


@kept_with_graph
def table(instance: Instance, ranking: Ranking) -> Table:
    shown = list(members(instance.alive))
    if len(shown) > _ALL_ROWS_UP_TO:
        shown = list(members(ranking.ranked(instance) or instance.alive))
    # The leading first, so that the divider is one line across the table.
    shown.sort(key=lambda v: ranking.key(instance, v))
    if instance.alive.bit_count() > _ALL_ROWS_UP_TO:
        del shown[_FIRST_ROWS:]
    return {
        "rows": [row(instance, v, ranking) for v in shown],
        "omitted": instance.alive.bit_count() - len(shown),
    }


def _moment(node: Node, beat: Beat, said: Statement) -> tuple[Moment, Table]:
    instance, ranking = instance_at(node, beat), node.algorithm.ranking
    owner = node.parent if beat.kind == "case" and node.parent else node
    deleted = owner.deleted
    if beat.kind == "leaf":
        deleted, instance = node.leaf_solution, instance.without(instance.alive)
    knots = knots_of(instance)
    sinks = faded_sinks(instance, deleted)
    # With nothing to point at, the view stays by the last decision, or else on a knot.
    resting = 1 << node.arrival.vertex if node.arrival else set_of(knots[0] if knots else ())
    return {
        "text": said.text,
        "states": states(instance, deleted, sinks),
        "present": IN_SEARCH,
        "potential": amount(instance.potential),
        "deleted": list(members(deleted)),
        "knots": knots,
        "focus": row(*said.focus, ranking) if said.focus else None,
        "focusIsEarlier": bool(said.focus and said.focus[0] != instance),
        "tags": listed(said.tags),
        "marks": listed(said.marks),
        "about": _followed([*said.tags.values(), *said.marks.values()])
        or _followed([resting, deleted if beat.kind == "leaf" else 0]),
        "motion": _motion(node, beat, sinks),
    }, table(instance, ranking)


def _answer(timeline: Timeline) -> Moment:
    total, root = timeline.counter.total, timeline.tree.root.instance
    if not total:
        raise InputError("the answer needs the whole tree, which is not counted yet")
    if timeline.counter.best_path is None:
        text = narration.no_answer(timeline.tree.algorithm, root, total)
        return _moment(timeline.tree.root, timeline.start.beat, Statement(text))[0]
    sinks = sinks_of(root.graph, root.alive & ~total.best)
    return {
        "text": narration.answer(timeline.tree.algorithm, root, total, sinks, timeline.census),
        "states": states(root.without(root.alive), total.best, sinks),
        "present": SURVIVING,
        "potential": "0",
        "deleted": list(members(total.best)),
        "knots": [],
        "focus": None,
        "focusIsEarlier": False,
        "tags": {},
        "marks": {},
        "about": _followed([total.best, sinks]),
        "motion": None,
    }


def states(instance: Instance, deleted: VertexSet = 0, sinks: VertexSet = 0) -> str:
    sets = deleted, sinks, instance.undecided, instance.alive & ~instance.undecided
    return states_from(range(len(instance.graph.names)), *map(members, sets))


def states_from(
    vertices: Iterable[Hashable],
    deleted: Iterable[Hashable],
    sinks: Iterable[Hashable],
    undecided: Iterable[Hashable] = (),
    semi_decided: Iterable[Hashable] = (),
) -> str:
    """All others are safe. A deleted vertex or a sink is that, whatever else lists it."""
    known = dict.fromkeys(undecided, State.UNDECIDED)
    known |= dict.fromkeys(semi_decided, State.SEMI_DECIDED)
    known |= dict.fromkeys(sinks, State.SINK) | dict.fromkeys(deleted, State.DELETED)
    return "".join(map(known.get, vertices, repeat(State.SAFE)))


def _motion(node: Node, beat: Beat, sinks: VertexSet) -> Motion | None:
    """The picture before the step, and the phases that lead from there."""
    owner, before = node, node.decision.reduced
    if beat.kind == "enter" and node.parent and node.arrival:
        owner, before = node.parent, node.parent.decision.reduced
        phases = list(motion.of_case(before, node.arrival))
    elif done := reductions_at(node, beat):
        before = instance_after(node, beat.reductions_done - len(done))
        phases = list(motion.of_reductions(before, done))
    elif beat.kind != "leaf" or not (phases := motion.of_leaf(before.alive)):
        return None
    earlier = faded_sinks(before, owner.deleted)
    return {
        "states": states(before, owner.deleted, earlier),
        "knots": knots_of(before),
        "phases": _with_unchosen(phases, sinks & ~earlier),
    }


def _with_unchosen(phases: list[Phase], new_sinks: VertexSet) -> list[Phase]:
    """A source that is left with no arc out ends the motion, as a sink."""
    chosen = set_of(v for phase in phases if phase["cause"] == "sink" for v in phase["vertices"])
    if not (unchosen := new_sinks & ~chosen):
        return phases
    for phase in phases:
        phase["vertices"] = [v for v in phase["vertices"] if not unchosen >> v & 1]
    last = Phase(cause="sink", vertices=list(members(unchosen)), arcs=[])
    return [*(phase for phase in phases if phase["vertices"]), last]


@kept_with_graph
def knots_of(instance: Instance) -> list[list[int]]:
    return [list(members(knot)) for knot in knots_within(instance.graph, instance.alive)]


def _followed(sets: Iterable[VertexSet]) -> list[int]:
    """The vertices to keep in view, the most important first."""
    listed = chain.from_iterable(islice(members(s), _MOST_FOLLOWED) for s in sets)
    return list(dict.fromkeys(listed))[:_MOST_FOLLOWED]


def listed(sets: Mapping[str, VertexSet]) -> dict[str, list[int]]:
    return {name: list(members(vertices)) for name, vertices in sets.items() if vertices}


def _best(progress: Tally | None) -> Best | None:
    if not progress or progress.best is None:
        return None
    return {"deleted": list(members(progress.best)), "path": progress.best_path}
