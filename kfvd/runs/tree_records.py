"""The branch tree as it is drawn: one record an instance, however often it repeats."""

import hashlib
import marshal
from collections import deque
from collections.abc import Hashable, Iterable

from kfvd.core.analysis import exceeds_bound, exceeds_paper
from kfvd.core.bitset import VertexSet, members
from kfvd.core.deadline import Deadline
from kfvd.core.phrases import amount
from kfvd.core.rule import NO_VERTEX, Case
from kfvd.core.search import Node, format_path
from kfvd.protocol.tree import Child, Size, TreeRecord
from kfvd.runs.frames import finite
from kfvd.runs.subtree_counts import SubtreeCounter, Summary

_MAX_RECORDS = 2000


def record_id(key: Hashable) -> str:
    return hashlib.blake2b(marshal.dumps(key, 2), digest_size=8).hexdigest()  # type: ignore[arg-type]


def size(counter: SubtreeCounter, summary: Summary | None) -> Size | None:
    if not summary:
        return None
    price = (graph := counter.tree.graph).price(summary.best)
    return {
        "leaves": finite(summary.leaves),
        "nodes": finite(summary.nodes),
        "depth": summary.depth,
        "lines": finite(summary.lines),
        "nesting": summary.nesting,
        "best": str(price) if graph.costs else price,
        "firstSeen": format_path(summary.first_seen),
    }


def records_along(counter: SubtreeCounter, nodes: Iterable[Node]) -> dict[str, TreeRecord]:
    """Of these nodes and their ancestors."""
    seen: dict[Node, None] = {}  # in order, so that a page comes out the same each time
    for node in nodes:
        ancestor: Node | None = node
        while ancestor and ancestor not in seen:
            seen[ancestor] = None
            ancestor = ancestor.parent
    by_key = {counter.tree.key(node): node for node in seen}
    return {record_id(key): record(counter, node) for key, node in by_key.items()}


def records_below(
    counter: SubtreeCounter, tops: Iterable[Node], deadline: Deadline, most: int = _MAX_RECORDS
) -> dict[str, TreeRecord]:
    """Of these nodes, then of their descendants, breadth first while there is time and room."""
    tree = counter.tree
    found = {tree.key(node): node for node in tops}
    queue = deque(found.values())
    for top in queue if counter.total else ():  # count again what was forgotten to save memory
        for index in range(len(top.cases)):
            counter.summary(top, index, Deadline(0.05))
    while queue and len(found) < most and not deadline.passed:
        node = queue.popleft()
        for index in range(len(node.cases)):
            if (key := tree.key(node, index)) not in found:
                found[key] = tree.child(node, index)
                queue.append(found[key])
    return {record_id(key): record(counter, node) for key, node in found.items()}


def leaf_record(left: VertexSet = 0) -> TreeRecord:
    return TreeRecord(
        rule=None, colour="", vertex=NO_VERTEX, flag=0, left=list(members(left)), cases=[]
    )


def child(case: Case, goes_on: bool, name: str, below: Size | None) -> Child:
    return {
        "id": name,
        "vertex": case.vertex,
        "sinks": case.sinks,
        "role": case.role,
        "drop": amount(case.drop),
        "deleted": list(members(case.deleted)),
        "goesOn": goes_on,
        "size": below,
    }


def record(counter: SubtreeCounter, node: Node) -> TreeRecord:
    branching, measure = node.decision.outcome, node.algorithm.measure
    if not branching.cases:
        return leaf_record(node.decision.reduced.alive)
    return {
        "rule": branching.rule.tag,
        "colour": node.algorithm.colours[branching.rule],
        "left": [],
        "vertex": branching.x,
        "flag": 2 if exceeds_bound(branching, measure) else int(exceeds_paper(branching, measure)),
        "cases": [
            child(
                case,
                branching.goes_on and index == len(branching.cases) - 1,
                record_id(counter.tree.key(node, index)),
                size(counter, counter.known(node, index)),
            )
            for index, case in enumerate(branching.cases)
        ],
    }
