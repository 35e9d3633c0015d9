"""The questions that the Lab serves: what is known of each, and its tools, the main one first."""

from collections.abc import Callable
from typing import NamedTuple

from kfvd.lab.growth import OPTIMUM_BASE
from kfvd.session.session import Session
from kfvd.ui.lab import (
    compare_tab,
    gadget_tab,
    gallery_tab,
    growth_tab,
    hunt_tab,
    refute_tab,
    vectors_tab,
    weights_tab,
)

_OWN = "this project's own, checked by machine and not peer reviewed"
OWN_RESULTS = f"The bounds g(n) and {OPTIMUM_BASE}ⁿ are {_OWN}."


class Tool(NamedTuple):
    offers: str
    show: Callable[[Session], None]


class LabQuestion(NamedTuple):
    asks: str
    settled: bool
    known: str  # Markdown, for the overview
    brief: str  # above each of its tools
    tools: dict[str, Tool]


QUESTIONS = {
    "1 · Solutions": LabQuestion(
        "How many minimal solutions can there be?",
        settled=True,
        known="At most **g(n)** on n vertices, the Moon–Moser number: 3^(n/3) when 3 divides n, "
        "and a little less otherwise. Separate triangles, with 2-cycles for the rest, have exactly "
        "that many. The lesson “The gap” shows why no digraph has more.\n\n"
        "Counting every digraph on up to 7 vertices agrees.",
        brief=f"At most g(n), as for separate triangles and 2-cycles. The proof is {_OWN}.",
        tools={
            "Gallery": Tool("the digraphs that reach g(n)", gallery_tab.show),
            "Gadget": Tool("draw one, and see how close it gets", gadget_tab.show),
        },
    ),
    "2 · Leaves": LabQuestion(
        "Can the paper's own tree have more than g(n) leaves?",
        settled=False,
        known="A leaf can repeat another, or not be minimal, so the first answer does not bound "
        "the tree. On up to 6 vertices it never has more. Beyond that, hunts have reached g(n) "
        "and not passed it.\n\nOne digraph with more would settle it.",
        brief="g(n) is what separate triangles and 2-cycles give: 12 on 7 vertices, 27 on 9.",
        tools={
            "Hunt": Tool("search for a larger tree", hunt_tab.show),
            "Growth": Tool("families of digraphs beside g(n)", growth_tab.show),
            "Weights": Tool("the tree with another ¼ or 3.75", weights_tab.show),
        },
    ),
    "3 · Your rules": LabQuestion(
        f"Can your rules beat {OPTIMUM_BASE}ⁿ for a smallest solution?",
        settled=False,
        known=f"The method `clashes` finds one in O\\*({OPTIMUM_BASE}ⁿ). Rules that keep every "
        "minimal solution need g(n) leaves on triangles, so better ones must give some up, and "
        "keep only an optimum.\n\n"
        "Write yours in Python, and load them with  \n`kfvd app --algorithm mine.py`",
        brief=f"They need keep only an optimum. That bound is {_OWN}.",
        tools={
            "Refute": Tool("search for where they go wrong", refute_tab.show),
            "Vectors": Tool("their branching numbers", vectors_tab.show),
            "Growth": Tool(f"their trees beside {OPTIMUM_BASE}ⁿ", growth_tab.show),
            "Compare": Tool("their tree beside the paper's", compare_tab.show),
        },
    ),
}
