"""A small tree that is no algorithm's run, laid out as those are."""

from dataclasses import dataclass, field

from kfvd.protocol.tree import OutlineNode, TwoTrees

BRANCHING, OPEN = "#7ea6f2", "#d5d9e1"


@dataclass(eq=False)
class Twig:
    text: str = ""
    colour: str | None = None  # None for a leaf
    dead_end: bool = False
    hint: str = ""
    children: list["Twig"] = field(default_factory=list)

    @property
    def leaves(self) -> int:
        return sum(child.leaves for child in self.children) or 1


def laid_out(root: Twig, title: str, figures: str, current: Twig | None = None) -> TwoTrees:
    nodes: list[OutlineNode] = []
    whole = root.leaves

    def add(twig: Twig, parent: int | None, index: int, start: int, depth: int) -> bool:
        """Whether the way to the current node leads through it."""
        node = OutlineNode(
            parent=parent,
            index=index,
            start=start / whole,
            span=twig.leaves / whole,
            depth=depth,
            folded=0,
            text=twig.text,
            colour=twig.colour,
            deadEnd=twig.dead_end,
            onTheWay=twig is current,
            parts=twig is current,
            hint=twig.hint,
        )
        place = len(nodes)
        nodes.append(node)
        for i, child in enumerate(twig.children):
            node["onTheWay"] |= add(child, place, i, start, depth + 1)
            start += child.leaves
        return node["onTheWay"]

    add(root, None, 0, 0, 0)
    return {
        "trees": [{"title": title, "figures": figures, "key": [], "nodes": nodes}],
        "slot": 1 / whole,
        "verdict": "",
    }
