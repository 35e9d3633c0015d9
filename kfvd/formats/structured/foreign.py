"""Formats that are known but not read, so that each is refused by name and not misread."""

import re
from collections.abc import Callable

from kfvd.core.errors import InputError
from kfvd.formats.intake.source import Source
from kfvd.formats.structured.mermaid import PREAMBLE

_HEAD = 20_000  # characters that are searched for a mark
_FIRST = r"\A(?:\s|(?:\#|%|//|--|').*+|/\*(?s:.*?)\*/)*+"  # the first line that is no comment
_ROOT = r"\A(?:\s|<[?!](?!doctype html)[^>]*+>)*+<"  # the first tag
_IN_LOG = r'^(?![ \t]*+(?:\#|%|//))[^\n"|]{0,200}?'  # but not in a comment, nor in a table's cell
_LIST_ARCS = "list its arcs alone, as in `a -> b`"
_EXPORT = "export it as GraphML, Pajek or an edge list"
_QUERY = "give the result of a lock query, with a column of waiters and one of blockers"


def _mark(pattern: str) -> Callable[[str], object]:
    return lambda head: re.search(pattern, head, re.MULTILINE | re.IGNORECASE)


def _is_lgl(head: str) -> bool:
    """`# a` above a's neighbours. Unlike comments, such headings recur as names elsewhere."""
    entry = r"(?:[^\s\#,;|]++(?: ++\d*+\.\d++)?|[^\W\d]\w*+ ++\d++) *+\n++"
    if not re.fullmatch(rf"\s*+(?:\# \S++ *+\n++(?:{entry})*+){{2,}}+", head):
        return False
    blocks = [block.split() for block in head.split("# ")[1:]]
    listed = {word for block in blocks for word in block[1:]}
    return any(b[0] in listed for b in blocks) and not any(b[0] in b[1:] for b in blocks)


def _is_graph6(head: str) -> bool:
    """Every line is as long as its first character says, and they are not all plain words."""
    codes = head.split("\n")[:-1]
    sizes = [(ord(code[0]) - 63, len(code) - 1) for code in codes if code]
    return bool(
        re.match(r">>(graph|sparse)6<<|(:[?-~]{3,}+\n++)++\Z", head)
        or (
            (re.fullmatch(r"[?-~\n]++", head) and re.search(r"[][?@\\^`{}~]", head))
            and all(length == -(-n * (n - 1) // 12) for n, length in sizes)
        )
    )


_GRAPH6 = ("graph6 or sparse6", "convert it to digraph6 with nauty's `copyg -z`")
# Each with its name and the way out.
_MARKS: list[tuple[Callable[[str], object], str, str]] = [
    (
        _mark(r"\Aversion https://git-lfs\."),
        "a Git LFS pointer",
        "fetch the file itself with `git lfs pull`",
    ),
    (_mark(rf"{_ROOT}(mxfile|mxGraphModel)\b"), "a draw.io diagram", _LIST_ARCS),
    (
        _mark(rf"{_ROOT}(!doctype html|html[\s>])"),
        "an HTML page",
        "download the raw file, or copy the table from the page and paste it",
    ),
    (_mark(r"\A\{\\rtf\d"), "rich text (RTF)", "save it as plain text"),
    (_mark(rf"{_FIRST}nodedef> *+\w"), "GDF", _EXPORT),
    (_mark(rf"{_FIRST}LEDA\.GRAPH\s"), "a LEDA graph", _EXPORT),
    (_mark(rf"{_FIRST}dl[\s,]++(n[rcm]?|format) *+="), "UCINET DL", _EXPORT),
    (_mark(rf"{_FIRST}\*(node|tie) (data|properties)"), "NetDraw VNA", _EXPORT),
    (_mark(rf'{_FIRST}\(tlp\s++"'), "Tulip TLP", _EXPORT),
    (_is_lgl, "LGL", _EXPORT),
    (_is_graph6, *_GRAPH6),
    (_mark(r"^[ \t]*+@start(uml|mindmap|wbs|gantt)\b"), "PlantUML", _LIST_ARCS),
    (
        _mark(
            rf"\A{PREAMBLE}(?-i:(sequence|class|state|er|requirement)Diagram(-v2)?|gitGraph|"
            r"quadrantChart|C4[A-Z][a-z]++|(sankey|xychart|block|architecture|packet|radar)-beta|"
            r"pie (title|showData) .*+|(gantt|pie|journey|mindmap|timeline|kanban)(?= *+\n++\s))"
            r" *+$"
        ),
        "a Mermaid diagram other than a flowchart",
        "write `flowchart LR` and then arcs such as `a --> b`",
    ),
    (
        # Bare `a -> b: label` lines are D2 too, but are read right as arrows.
        _mark(
            r"\A(?=(?s:.*?)->)(?s:.*?)^(?:[\w .-]++(?::[^\n{]*+)?\{ *+\n(?![^\n]*=)|"
            r"[^\s\#/%].*+\n++[\w -]++\.(?:shape|style\.[\w-]++): )"
        ),
        "a D2 diagram or other text with blocks in braces",
        _LIST_ARCS,
    ),
    (
        _mark(r"^[ \t]*+\\(begin\{(tikzpicture|tikzcd|document)\}|(path|draw|node) ?[([])"),
        "LaTeX or TikZ",
        _LIST_ARCS,
    ),
    (
        _mark(
            rf"{_ROOT}rdf:RDF|{_FIRST}(@?(prefix +[\w-]*+:|base) *+<\w++:|"
            r'(<\w++:[^\s>]*+>|_:\w++) ++<\w++:[^\s>]*+> ++[<"_].*\. *+$)'
        ),
        "RDF",
        "select the subjects and objects with SPARQL, and save them as CSV",
    ),
    (
        _mark(rf"{_FIRST}(CREATE|MATCH|MERGE)\s*+\(\w*+ *+(:\w|\{{|\)<?-)"),
        "Cypher",
        "return the two ends of each relationship, and save them as CSV",
    ),
    (
        _mark(
            rf"\A(--\n)?-- (MySQL|MariaDB|PostgreSQL database) dump|{_FIRST}(PRAGMA \w++ *+=|"
            r"BEGIN( TRANSACTION)?;\n|(CREATE|DROP) TABLE \S.*[(;]|INSERT INTO \S.*(\(|VALUES))"
        ),
        "an SQL dump",
        "load it, and export the table of arcs as CSV",
    ),
    (
        _mark(r"^(LATEST DETECTED DEADLOCK|\*\*\* \(1\) TRANSACTION:)|^=.*INNODB MONITOR"),
        "an InnoDB deadlock report",
        _QUERY,
    ),
    (
        _mark(
            rf'{_ROOT}(deadlock(-list)?[\s>]|event name="xml_deadlock_report)|'
            rf"{_IN_LOG}deadlock victim=process"
        ),
        "a SQL Server deadlock report",
        _QUERY,
    ),
    (_mark(r"^ *+-++Blocker\(s\)-++ ++-++Waiter\(s\)"), "an Oracle deadlock report", _QUERY),
]


def refuse_if_known(source: Source) -> None:
    text = source.text
    head = text[: text.rfind("\n", 0, _HEAD) + 1 or _HEAD] if len(text) > _HEAD else text + "\n"
    found = (known for matches, *known in _MARKS if matches(head))
    if known := _GRAPH6 if source.suffix in (".g6", ".s6") else next(found, None):
        raise InputError(f"this is {known[0]}, which is not read: {known[1]}")
