"""Arcs as people type them: `a -> b -> c`, `a <-> b`, `a → b, c`."""

import re
from itertools import islice, pairwise

from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source, as_number
from kfvd.formats.tables.delimited import COMMENTS
from kfvd.formats.tables.rows import Row
from kfvd.formats.tables.vocabulary import named_ends

_ARROW = (
    r"(?P<both><[-=–—]{1,3}>|[↔⇄⇆⇔⟷]|(?<=\s)(?:-{1,2}|[–—])(?=\s))"
    r"|(?P<right>[-=–—]{1,3}>|[→⇒⟶➔➜↦]|(?<=\s)>(?=\s))"
    r"|(?P<left><[-=–—]{1,3}|[←⇐⟵])"
)
_TOKEN = re.compile(
    rf'"(?P<quoted>[^"]*)"|{_ARROW}|(?P<comma>,)|(?P<stop>;)|(?P<remark>\[[^\][]*\]|:\s.*|\s(?:#|//).*)'
)
_FIRST_ARROW = re.compile(_ARROW)
_IN_WORDS = re.compile(
    r"\s(to|points to|(waits|is waiting) (for|on)|depends on)\s|\\(to|rightarrow)\b"
)
_FULL_STOP = re.compile(r"\b(\w+)\.$")
_BULLET = re.compile(r"([-*•]|\d+[.)])\s+")


def _in_words(source: Source) -> bool:
    """`a to b` or `a waits for b`, on every line, and not in the cells of a table."""
    lines = [line for _, line in islice(source.lines(COMMENTS), 200)]
    return bool(lines) and all(
        _IN_WORDS.search(line) and not re.search(r'[,;|\t"]', line) for line in lines
    )


def looks_like(source: Source) -> bool:
    if _in_words(source):
        return True
    lines = [
        re.sub(r'"[^"]*"', "q", line[:2000]) for _, line in islice(source.lines(COMMENTS), 200)
    ]
    if lines and not _FIRST_ARROW.search(lines[0]) and named_ends(re.split(r"[,;|\t]", lines[0])):
        return False
    with_arrow = 0
    for line in lines:
        if arrow := _FIRST_ARROW.search(line):
            # Not in a table's later column, nor a dash within a name such as `Rome - Termini`.
            before, is_dash = line[: arrow.start()].strip(), arrow[0] in ("-", "–", "—")
            with_arrow += not re.search(r"[,;|\t]", line if is_dash else before)
            with_arrow += bool(not is_dash and re.fullmatch(r"[^,;|\t]+(, [^,;|\t]+)+", before))
    without = sum(
        bool(re.search(r"[\s,;|]", line)) and not _FIRST_ARROW.search(line) for line in lines
    )
    return with_arrow > 0 and with_arrow >= without


def read(source: Source, out: GraphBuilder) -> None:
    limits.check_counts(arcs=source.text.count(">") + source.text.count("→"))
    remarks: list[tuple[int, str]] = []
    lone: dict[str, int] = {}
    ends: set[str] = set()
    in_words = _in_words(source)
    for number, line in source.lines(COMMENTS):
        line = _IN_WORDS.sub(" -> ", line) if in_words else line
        if line.endswith(("-> NULL", "->NULL", "-> null", "-> None")):
            raise InputError(
                "this looks like a linked list, not a chain of arcs: write `a: b c`", number
            )
        if line.endswith(".") and (stop := _FULL_STOP.search(line)):
            line = (
                line[:-1]
                if out.declared(stop[1]) or stop[1] in re.findall(r"\w+", line[: stop.start()])
                else line
            )
        line = line[bullet.end() :] if (bullet := _BULLET.match(line)) else line
        for groups, arrows in _statements(line, number, remarks):
            if not arrows and not ends and not lone and len(groups[0]) == 1 and " " in groups[0][0]:
                out.report_title([Row(number, [line], 1)])
                continue
            for name in (name for group in groups for name in group):
                out.vertex(name)
                if arrows:
                    ends.add(name)
                else:
                    lone.setdefault(name, number)
            for (before, after), arrow in zip(pairwise(groups), arrows, strict=True):
                tails, heads = (after, before) if arrow == "left" else (before, after)
                out.arcs_between(tails, heads, two_way=arrow == "both")
    out.report_lone({name: line for name, line in lone.items() if name not in ends})
    if remarks:
        line_number, text = remarks[0]
        out.notices.append(
            f"{count(len(remarks), 'remark')} ignored, as {quoted(text)} on line {line_number}."
        )
    for name in sorted(name for name in ends if " " in name):
        words = name.split()
        if ends.intersection(words) or as_number(words[-1].strip("()")) is not None:
            out.notices.append(f"{quoted(name)} was read as one name. Put commas between several.")
            break


def _statements(
    line: str, number: int, remarks: list[tuple[int, str]]
) -> list[tuple[list[list[str]], list[str]]]:
    """Each chain on the line: its groups of names, and the arrows between them."""
    statements: list[tuple[list[list[str]], list[str]]] = [([[]], [])]
    position = 0
    for token in (*_TOKEN.finditer(line), None):
        groups, arrows = statements[-1]
        text = line[position : token.start() if token else None]
        kind = token.lastgroup if token else "stop"
        if token and kind == "remark" and token[0].startswith("[") and text[-1:].strip():
            continue  # part of a name, as in `a[0]`
        if '"' in text:
            raise InputError("a quotation mark is never closed", number)
        groups[-1] += filter(None, [text.strip(), token and (token["quoted"] or "").strip()])
        position = token.end() if token else 0
        if kind in ("both", "right", "left"):
            if arrows and len(groups[-1]) > 1:  # `a -> b, c -> d` is two statements
                groups, arrows = [[groups[-1].pop()]], []
                statements.append((groups, arrows))
            groups.append([])
            arrows.append(kind)
        elif kind == "stop":
            statements.append(([[]], []))
        elif token and kind == "remark":
            remarks.append((number, token[0].strip()))
    if any(arrows and not all(groups) for groups, arrows in statements):
        raise InputError("an arrow has no name at one end", number)
    return [statement for statement in statements if statement[0][0]]
