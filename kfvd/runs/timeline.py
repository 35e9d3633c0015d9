"""Places in a run, and the ways from one to another."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.core.lazy import lazy
from kfvd.core.search import Node, SearchTree, format_path, parse_path
from kfvd.core.wording import count
from kfvd.runs.beats import Beat, Level, beats, step_counts
from kfvd.runs.census import Census, census
from kfvd.runs.subtree_counts import SubtreeCounter, Tally

# Growing, so that an early step of a huge tree does not wait for the whole count.
_COUNT_SECONDS = 0.2, 2, 18


class Place(NamedTuple):
    node: Node
    position: int  # among the node's beats
    beat: Beat

    @property
    def key(self) -> str:
        return "end" if self.is_end else f"{format_path(self.node.path)}:{self.position}"

    @property
    def is_end(self) -> bool:
        return self.beat.kind == "answer"


class Timeline:
    def __init__(self, tree: SearchTree) -> None:
        self.tree = tree
        self.counter = SubtreeCounter(tree)
        self.start = Place(tree.root, 0, Beat("start"))
        self.end = Place(tree.root, 0, Beat("answer"))

    @lazy
    def census(self) -> Census | None:
        """Only to be asked once the whole tree is counted."""
        assert self.counter.total
        return census(self.tree, self.counter.total)

    def at(self, key: str, level: Level) -> Place:
        """The step with this key or, if the level hides it, the last one before it."""
        if key == "end":
            return self.end
        path, _, position = key.partition(":")
        node = self.tree.node_at(parse_path(path))
        keyed = {str(place.position): place for place in places(node)}
        if position not in keyed:
            raise InputError("the run has no such step")
        place = keyed[position]
        return place if place.beat.shown_at(level) else next(self.backward(place, level))

    def decision_at(self, node: Node) -> Place:
        """The node's branching, or its leaf."""
        return places(node)[-1]

    def forward(self, place: Place, level: Level) -> Iterator[Place]:
        if place.is_end:
            return
        node: Node | None = place.node
        skip = place.position + 1
        while node:
            yield from (c for c in places(node)[skip:] if c.beat.shown_at(level))
            node, skip = self.tree.next(node), 0
        yield self.end

    def backward(self, place: Place, level: Level) -> Iterator[Place]:
        node: Node | None = self.tree.last_leaf(self.tree.root) if place.is_end else place.node
        stop = None if place.is_end else place.position
        while node:
            yield from (c for c in reversed(places(node)[:stop]) if c.beat.shown_at(level))
            node, stop = self.tree.previous(node), None

    def progress(self, place: Place, deadline: Deadline) -> Tally | None:
        """The steps before this one at each level, and the best leaf up to and including it."""
        if place.is_end:
            total = self.counter.advance(deadline)
            return total and Tally(total.steps).with_leaf(
                self.tree.graph, total.best, total.best_path
            )
        tally = self.counter.before(place.node, deadline)
        if not tally:
            return None
        if place.beat.kind == "leaf":
            tally = tally.with_leaf(self.tree.graph, place.node.leaf_solution, place.node.path)
        earlier = beats(place.node)[: place.position]
        steps = (tally.steps[lv] + sum(beat.shown_at(lv) for beat in earlier) for lv in Level)
        return tally._replace(steps=tuple(steps))

    def seek(self, step: int, level: Level, deadline: Deadline) -> Place:
        """The step with this number, counted from 0, in time that depends on its depth."""
        total = self.counter.total
        if total and step >= total.steps[level]:
            return self.end
        node, uncounted = self.tree.root, self.counter.frontier.path
        while step >= step_counts(node)[level] and node.cases:
            step -= step_counts(node)[level]
            index = 0
            while index + 1 < len(node.cases):
                if (*node.path, index) == uncounted[: len(node.path) + 1]:
                    summary = self.counter.known(node, index)
                else:
                    summary = self.counter.summary(node, index, deadline)
                if not summary or step < summary.steps[level]:
                    break
                step -= summary.steps[level]
                index += 1
            node = self.tree.child(node, index)
        shown = [place for place in places(node) if place.beat.shown_at(level)]
        return shown[step] if step < len(shown) else self.at(self.decision_at(node).key, level)

    def numbered(self, number: int | Literal["answer"]) -> Place:
        """From 1, among the decisions, which the player steps through unless told otherwise."""
        level = Level.DECISIONS
        for seconds in _COUNT_SECONDS:
            total = self.counter.advance(Deadline(seconds))
            if number == "answer":
                if total:
                    return self.end
                continue
            if total and number > (steps := total.steps[level] + 1):
                raise InputError(f"there is no step {number:,}: the run has {count(steps, 'step')}")
            place = self.seek(number - 1, level, Deadline(0.2))
            progress = self.progress(place, Deadline(0.2))
            if progress and progress.steps[level] == number - 1:
                return place
        raise InputError(
            "the tree is too large to count as far as that step; choose a node with --at"
        )


def places(node: Node) -> list[Place]:
    return [Place(node, position, beat) for position, beat in enumerate(beats(node))]
