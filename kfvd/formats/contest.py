"""Readings of plain text compete, by how much they explain and how plausible their names are."""

import re
from collections.abc import Callable
from functools import partial
from itertools import islice
from typing import NamedTuple

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.wording import clipped, count, quoted
from kfvd.formats import signs
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import COMMENTS, Gap, Source
from kfvd.formats.registry import FORMATS, is_table, kind_of_table
from kfvd.formats.structured import json_text, mermaid
from kfvd.formats.tables import adjacency_rows
from kfvd.formats.tables.evidence import linkage
from kfvd.formats.typed import adjacency_list, arrows, pairs
from kfvd.formats.typed.decoration import Undecorated
from kfvd.formats.typed.marks import LOGGED
from kfvd.formats.typed.names import CODE_NAME, NOBODY

_TOP = re.compile(r"(?:.*\n?){1,300}")
_TOP_CHARACTERS = 20_000
_TIE, _NEAR = 0.03, 0.1  # a lead below the first is refused, and below the second previewed


class Notation(NamedTuple):
    format: str | None  # None for whichever kind of table it is
    read: Callable[[Source, GraphBuilder], None] | None = None
    prior: float = 1
    as_written: bool = False


_TYPED = [  # each enters if its mark is there. Of equal readings, the first gives the format
    (arrows.ARROWS, Notation("arrows", arrows.read)),
    (arrows.VERBS, Notation("arrows", partial(arrows.read, words="verbs"))),
    (arrows.TO, Notation("arrows", partial(arrows.read, words="to"), 0.85)),
    (adjacency_list.MARK, Notation("adjlist", adjacency_list.read)),
    (pairs.MARK, Notation("pairs", pairs.read)),
    (
        re.compile(r"(?s)\A(?=.*-->).*?(\w(\(\(|\[\D|\{|\(\[)|[A-Z]\d*\(\D| & |---|-\.)"),
        Notation("mermaid", mermaid.read_fragment, 0.89),
    ),
    (re.compile(r"\A\s*\[\s*\["), Notation("json", json_text.read, 0.89)),
]


class Contender:
    def __init__(self, notation: Notation, written: Source, plain: Undecorated) -> None:
        self.notation, self.out = notation, GraphBuilder()
        self.format = notation.format or "edgelist"
        plain = Undecorated("") if notation.as_written else plain
        source = self.source = written.retold(written.text if notation.as_written else plain.text)
        self.error: InputError | None = None
        self.claim = 0.0  # the share of lines that have a typed notation beyond doubt
        try:
            self.format = notation.format or kind_of_table(source, self.out.notices)
            for name in plain.vertices:
                self.out.vertex(name)
            (notation.read or FORMATS[self.format].read)(source, self.out)
            self.out.resources.update(plain.resources)
            self.out.notices += plain.ignored.values()
            self.graph = source.understood = self.out.build()
            self._judge(LOGGED in plain.ignored)
        except InputError as error:
            self.error = error.with_traceback(None)
            # A typed reader skips what it cannot read, so it fails only for the text as a whole.
            self.score = 2 if self.out.links else 0 if notation.read else 0.5 * notation.prior

    def _judge(self, from_log: bool) -> None:
        source, out, graph = self.source, self.out, self.graph
        names = list(map(str, graph))
        linked = linkage([(str(u), str(v)) for u, v in islice(graph.edges, 2000)])
        linked = 1 if self.format == "matrix" else linked  # whose labels recur by its nature
        lines = [n for n, line in islice(source.lines(COMMENTS), 300) if not line.isalnum()] or [0]
        # Text left over may be prose around a graph, or the graph an accident within prose.
        weak = not linked or out.links & {"dash", "both"} or any(v.count(" ") > 3 for v in names)
        weak = bool(weak) and not all(map(CODE_NAME.fullmatch, names))
        in_prose = "pair" in out.links and weak and any(gap.text[-1] != ":" for gap in out.gaps)
        first = 0 if in_prose else lines[0]
        gaps = source.gaps = [_weighed(gap, graph, first, weak) for gap in out.gaps]
        costs = out.strained | {gap.line: 1 if gap.cause else 0.3 for gap in gaps}
        flaws = list(signs.flaws(graph, source.text, out.links)) if out.doubted or out.links else []
        grave = [flaw for flaw in flaws if flaw.sign]
        costs |= {gap.line: 0.25 for gap in out.gaps if gap.cause}  # in the notation, but faulty
        explained = max(0.05, 1 - sum(costs.values()) / len(lines)) * (0.85 if gaps else 1)
        plausible = 1 - 0.3 * bool(grave) - 0.15 * bool(flaws)
        plausible -= 0.3 * min(1, (len(flaws) + graph.graph["self_loops"]) / max(1, len(graph)))
        self.score = self.notation.prior * explained * plausible * (0.8 + 0.2 * linked)
        idle = not gaps and NOBODY.fullmatch(source.text[-20:].rstrip(".; \n").split(" ")[-1])
        if out.links and (graph.size() or idle or any(gap.cause for gap in out.gaps)):
            missed = sum(cost >= 0.3 for cost in costs.values())
            self.claim = self.notation.prior * (1 - missed / len(lines))
        elif gaps or out.strained or not (self.notation.as_written or graph.size() > 1):
            self.score = 0  # nothing was understood
        offer = {"format": self.format}
        if lost := next((gap for gap in gaps if gap.cause), None):
            offer = {} if grave or weak else offer
            self.error = signs.NoGraph(f"{quoted(lost.text)} {lost.cause}", lost.line, offer)
        elif grave:
            (name, sign), is_odd = grave[0], not out.links and 3 * len(grave) <= len(graph)
            line = source.line_at(max(0, source.text.find(name)))
            self.error = signs.no_graph(f"{quoted(name)} {sign}", line, **offer if is_odd else {})
        elif from_log and weak:
            self.error = signs.no_graph("it is a log, in which no arc leads to another", lines[0])
        elif spaced := [flaw.name for flaw in flaws if " " in flaw.name and out.links]:
            source.guess(f"{quoted(spaced[0])} was read as one name. Put commas between several.")
        elif flaws and out.links == {"list"} and not linked:
            source.guess(f"{quoted(flaws[0].name)} was read as a vertex, not as a setting.")
        self.error = None if source.format and graph else self.error
        for line, text, cause in gaps[:1] * (not self.error):
            is_title = len(gaps) == 1 and line == lines[0] and not cause
            (source.notices.append if is_title else source.guess)(
                f"Text on {count(len(gaps), 'line')} was skipped, as {quoted(text)} on line {line}."
            )


def winner(source: Source) -> Contender:
    """The contest is held on the text's top, and only its winner reads the whole."""
    top = _TOP.findall(source.text[:_TOP_CHARACTERS])[0]
    notations = _notations(source, top, plain := Undecorated(top))
    if len(notations) == 1 and notations[0].as_written:
        return Contender(notations[0], source, plain)
    tried, unclaimed = list[Contender](), 1.0
    for notation in notations:  # any text passes for a table, so those get what is left
        is_typed = notation.read and not notation.as_written
        if is_typed or unclaimed:
            tried.append(contender := Contender(notation, source.retold(top), plain))
            contender.score *= 1 if is_typed else unclaimed
            unclaimed = min(unclaimed, 1 - contender.claim)
    best, *others = sorted(tried, key=lambda each: -each.score)
    near = (o for o in others if not o.error and o.score > (1 - _NEAR) * best.score)
    rivals = (o for o in near if o.format != best.format and o.graph.edges != best.graph.edges)
    if not best.error and (rival := next(rivals, None)):
        both = "; ".join(outcome(each.graph, format=each.format) for each in (best, rival))
        both = f"{'text' if top == source.text else 'top of the text'} can be read two ways: {both}"
        if rival.score > (1 - _TIE) * best.score:
            raise InputError(f"the {both}")
        source.guess(f"The {both}. The first was taken.")
    if top == source.text:
        return best
    return Contender(
        best.notation, source, plain if best.notation.as_written else Undecorated(source.text)
    )


def outcome(graph: Graph, **option: str) -> str:
    """What an option gives."""
    arcs = [f"{clipped(u)} → {clipped(v)}".replace("`", "'") for u, v in islice(graph.edges, 4)]
    sizes = f"{count(len(graph), 'vertex')} and {count(graph.size(), 'arc')}"
    words = " ".join(f"--{name} {value}" for name, value in option.items())
    return f"{words} gives {sizes}: `{', '.join(arcs + ['…'] * (graph.size() > 4))}`"


def _notations(source: Source, top: str, plain: Undecorated) -> list[Notation]:
    forced = source.format
    before, after = ([line.strip() for line in text.split("\n")] for text in (top, plain.text))
    changed = sum(map(str.__ne__, before, after))
    sure = plain.ignored.keys() - {"Bullets"}  # which are named only when in doubt
    is_decorated = "Headings" in sure or (sure and 3 * changed >= len(before))
    tables = [Notation(forced, None, 0.65 if is_decorated else 1, as_written=True)]
    if forced in (None, "edgelist") and is_table(source):
        return tables
    typed = [e for mark, e in _TYPED if forced in (None, e.format) and mark.search(plain.text)]
    if forced in ("arrows", "pairs"):
        return typed or [Notation(forced)]
    if not forced and adjacency_rows.may_be(top):
        tables.append(Notation("adjlist", adjacency_rows.read, 0.93, as_written=True))
    return [*typed, *tables, *[Notation(forced, prior=0.89)] * bool(changed)]


def _weighed(gap: Gap, graph: Graph, first_line: int, weak: bool) -> Gap:
    """Text that names vertices may have meant an arc, but prose has `a` or a number by chance."""
    words = re.findall(r"\w+", gap.text)
    named = [i for i, word in enumerate(words) if word in graph]
    telling = [i for i in named if not re.fullmatch(r"[aAI]|\d+", words[i])]
    is_prose = len(words) > (1 if gap.line == first_line else 4) and len(named) < len(words) - 1
    if named and not (is_prose and telling[:1] != [0] and len(telling) < 2):
        return gap._replace(cause=gap.cause or "names a vertex, but was not understood")
    fewest = {"=": 3, ":": 2}.get(gap.text[-1], 0)
    is_stray = (weak and gap.line > first_line) or graph.size() < fewest or gap.text[-1] in "{};"
    return gap._replace(cause=gap.cause or "was not understood" * is_stray)
