"""A run as a Beamer deck: a frame for each branching and leaf."""

from collections.abc import Sequence

from kfvd.core.deadline import Deadline
from kfvd.core.phrases import claim
from kfvd.core.search import Node, Path, format_path
from kfvd.core.wording import count
from kfvd.export.growing_tree import GrowingTree
from kfvd.export.legend import legend
from kfvd.export.shapes import NAME_INK, Shape, bounds
from kfvd.export.step_figure import step_picture, with_names
from kfvd.export.tex_letters import escaped
from kfvd.export.tikz import preamble_for, tikzpicture
from kfvd.pictures.close_up import MOST_VERTICES, close_up
from kfvd.pictures.lettering import legible
from kfvd.pictures.picture import Picture
from kfvd.protocol.frames import Frame
from kfvd.runs.beats import Level
from kfvd.runs.frames import frame
from kfvd.runs.run import Run

MOST_FRAMES = 60
_SECONDS, _COUNT_SECONDS = 25.0, 2.0
# In points, on a slide of 455 by 256.
_GRAPH, _TREE, _LEGEND, _SENTENCE = (258, 172), (168, 172), (430, 12), (430, 38)
_LARGEST, _LARGEST_TREE = 0.7, 0.55  # points a pixel
_SMALLEST = 0.33  # gives names 5 points, which is 21 px on a screen 1,920 wide

_PREAMBLE = rf"""\setbeamertemplate{{navigation symbols}}{{}}
\setbeamersize{{text margin left=12pt,text margin right=12pt}}
\setbeamercolor{{frametitle}}{{fg=black}}
\setbeamerfont{{frametitle}}{{size=\large}}
\definecolor{{kfvdname}}{{HTML}}{{{NAME_INK.upper()}}}
\newcommand\kfvdname[1]{{\textcolor{{kfvdname}}{{\bfseries\boldmath #1}}}}
\newcommand\kfvdtitle[1]{{\resizebox{{\ifdim\width>430pt 430pt\else\width\fi}}{{!}}{{#1}}}}
% A long sentence is set wider and then reduced, until it fits below the pictures.
\newsavebox\kfvdbox \newlength\kfvdwidth
\newcommand\kfvdsentence[1]{{\kfvdwidth={_SENTENCE[0]}pt
  \loop\sbox\kfvdbox{{\parbox[b]{{\kfvdwidth}}{{\small\raggedright #1}}}}%
  \ifdim\ht\kfvdbox>{_SENTENCE[1] / _SENTENCE[0]:.3f}\kfvdwidth\kfvdwidth=1.08\kfvdwidth\repeat
  \parbox[t][{_SENTENCE[1]}pt]{{{_SENTENCE[0]}pt}}{{\resizebox{{{_SENTENCE[0]}pt}}{{!}}{{\usebox\kfvdbox}}}}}}"""


def slides(run: Run, top: Path = ()) -> tuple[str, str]:
    """The deck of the subtree at `top`, and a note if it had to be cut."""
    timeline, picture = run.timeline, run.picture
    tree, frames, cut = GrowingTree(picture, timeline.counter), list[str](), ""
    deadline, counting = Deadline(_SECONDS), Deadline(_COUNT_SECONDS)
    first = timeline.tree.node_at(top)
    # The leaves before a subtree say what its own have to beat.
    counted = timeline.counter.before(first, counting)
    for node in timeline.tree.walk(first):
        if len(frames) == MOST_FRAMES or (frames and deadline.passed):
            cut = (
                f"The run is cut after {count(len(frames), 'frame')}. It goes on at node "
                f"{format_path(node.path)}. With --at PATH, kfvd export makes slides of a subtree."
            )
            frames.append(
                _frame("The search goes on", escaped(cut).replace(".", r".\allowbreak{}"))
            )
            break
        budget = deadline if counted else counting
        step = frame(timeline, timeline.decision_at(node), Level.DECISIONS, budget)
        tree.visit(node)
        so_far = tree.figure(step["best"]["path"] if step["best"] else None)
        title = _in_tex(_title(node), picture.labels)
        frames.append(_frame(title, _content(picture, step, so_far)))
    body = "\n\n".join(frames)
    lines = [
        r"\documentclass[aspectratio=169]{beamer}",
        r"\usepackage[T1]{fontenc}",
        r"\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}",
        *preamble_for(body),
        _PREAMBLE,
        r"\begin{document}",
        body,
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n", cut


def _title(node: Node) -> str:
    """How the search came here, which the sentence of a branching or a leaf does not say."""
    rule = node.decision.outcome.rule
    outcome = f"branch by {rule.tag}" if node.cases else "a leaf"
    if not (node.parent and node.arrival):
        return f"The start: {outcome}"
    cases = len(node.parent.cases)
    case = f"Case {node.path[-1] + 1} of {cases}" if cases > 1 else "The only case"
    return f"{case}, {claim(node.arrival)}: {outcome}"


def _frame(title: str, content: str) -> str:
    return f"\\begin{{frame}}{{\\kfvdtitle{{{title}}}}}\n{content}\n\\end{{frame}}"


def _content(picture: Picture, step: Frame, tree: list[Shape]) -> str:
    graph, shown = step_picture(picture.drawing_of(step["about"]), picture.names, step)
    crowded = picture.drawable and len(picture.names) > MOST_VERTICES
    if crowded and _scale(graph, _GRAPH) < _SMALLEST:
        near = close_up(picture.visible, picture.labels, step["about"])
        graph, shown = step_picture(near, picture.names, step)
    key: list[Shape] = [legend(shown, (0, 0), float("inf"), 12)]
    sentence = _in_tex(f"{step['text']} {picture.caption}".strip(), picture.labels)
    return "\n".join(
        [
            _panel(graph, _GRAPH) + r"\hfill",
            _panel(tree, _TREE, "t", _LARGEST_TREE) + r"\par\nointerlineskip",
            _panel(key, _LEGEND, "c") + r"\par\nointerlineskip\vskip4pt",
            rf"\kfvdsentence{{{sentence}}}",
        ]
    )


def _scale(shapes: list[Shape], room: tuple[int, int]) -> float:
    _, _, width, height = bounds(shapes, 2)
    return min(room[0] / width, room[1] / height)


def _panel(
    shapes: list[Shape], room: tuple[int, int], align: str = "c", largest: float = _LARGEST
) -> str:
    picture = tikzpicture(shapes, min(largest, _scale(shapes, room)), margin=1)
    return rf"\parbox[c][{room[1]}pt][{align}]{{{room[0]}pt}}{{\centering{picture}}}"


def _in_tex(text: str, labels: Sequence[str]) -> str:
    return "".join(
        rf"\kfvdname{{{escaped(legible(words))}}}" if is_name else escaped(words)
        for words, is_name in with_names(text, labels)
    )
