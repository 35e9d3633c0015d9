"""Arcs as people type them: `a -> b -> c`, `a <-> b`, `a → b, c`, `a waits for b or c`."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise
from sys import intern

from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.tables.delimited import COMMENTS
from kfvd.formats.tables.rows import FileRow
from kfvd.formats.tables.vocabulary import named_ends
from kfvd.formats.typed import sentences
from kfvd.formats.typed.chains import ARROW, ArrowChain, Splitter
from kfvd.formats.typed.look_alikes import check_arrows
from kfvd.formats.typed.misfits import object_to
from kfvd.formats.typed.names import QUOTED
from kfvd.formats.typed.phrases import Phrases

_PLAIN_ARC = re.compile(r"(\w++(?: \w++)*+) *+(?:->|→) *+(\w++(?: \w++)*+)")
_TITLE = re.compile(r'[^,;"]*\s[^,;"]*|.*:')


def looks_like(source: Source) -> bool:
    """By the shape of the lines. `read` then refuses code, logs and prose of that shape."""
    lines = [re.sub(QUOTED, "q", line) for line in _first_lines(source)]
    if lines and not ARROW.search(lines[0]) and named_ends(re.split(r"[,;|\t]", lines[0])):
        return sentences.fit(lines[:1]) and sentences.fit(lines)  # or else it is a header
    with_arrow = 0
    for line in lines:
        if arrow := ARROW.search(line):
            # Not in a table's later column, nor a dash within a name such as `Rome - Termini`.
            before = re.sub(r"\([^()]*\)", "", line[: arrow.start()]).strip()
            is_dash = arrow.lastgroup == "dash"
            with_arrow += not re.search(r"[,;|\t]", line if is_dash else before)
            with_arrow += bool(not is_dash and re.fullmatch(r"[^,;|\t]+(, [^,;|\t]+)+", before))
    without = sum(bool(re.search(r"[\s,;|]", line)) and not ARROW.search(line) for line in lines)
    return with_arrow >= max(without, 1) or sentences.fit(lines)


def read(source: Source, out: GraphBuilder) -> None:
    limits.check_counts(arcs=source.text.count(">") + source.text.count("→"))
    in_words = sentences.fit(_first_lines(source))
    splitter, phrases = Splitter(source, in_words), Phrases(source, in_words)
    titles: list[FileRow] = []
    arcs: list[tuple[str, str, str]] = []
    for number, (groups, arrows) in _chains(splitter, titles):
        for group in groups:
            for phrase in group:
                phrases.lines.setdefault(phrase, number)
        for (before, after), arrow in zip(pairwise(groups), arrows, strict=True):
            phrases.leading.update(before)
            limits.check_counts(len(phrases.lines), len(arcs) + len(before) * len(after))
            tails, heads = (after, before) if arrow == "left" else (before, after)
            arcs += [(intern(u), intern(v), arrow) for u in tails for v in heads]
        if not arrows:
            limits.check_counts(len(phrases.lines))
    head_phrases = {head for _, head, _ in arcs}
    meant = phrases.vertices(splitter.quoted_names, head_phrases)
    lines: dict[str, int] = {}
    for phrase, number in phrases.lines.items():
        for name in meant.setdefault(phrase, [phrase]):
            lines.setdefault(name, number)
            out.vertex(name)
    for tail, head, arrow in arcs:
        out.arcs_between(meant[tail], meant[head], two_way=arrow in ("both", "dash"))
    waiters = {name for phrase in {tail for tail, _, _ in arcs} for name in meant[phrase]}
    awaited = {name for phrase in head_phrases for name in meant[phrase]}
    kinds = {"words"} if in_words else {arrow for _, _, arrow in arcs}
    check_arrows(source, lines, splitter.quoted_names, waiters, awaited, kinds)
    ends = waiters | awaited
    for line, (title,), _ in titles:
        if " " in title and ends.issuperset([title.split()[0], title.split()[-1].rstrip(".")]):
            object_to(source, "arrows", f"{quoted(title)} is no arc", line)
    out.report_title(titles)
    out.report_lone({name: line for name, line in lines.items() if name not in ends})
    for line, text in islice(splitter.remarks.items(), 1):
        remarks = count(len(splitter.remarks), "remark")
        out.notices.append(f"{remarks} ignored, as {quoted(text)} on line {line}.")


def _first_lines(source: Source) -> list[str]:
    return [line[:2000] for _, line in islice(source.lines(COMMENTS), 200)]


def _chains(splitter: Splitter, titles: list[FileRow]) -> Iterator[tuple[int, ArrowChain]]:
    at_top = True
    for number, line in splitter.source.lines(COMMENTS):
        line = sentences.as_arrows(line) if splitter.in_words else line
        if line.endswith(("-> NULL", "->NULL", "-> null", "-> None")) and not splitter.in_words:
            raise InputError(
                "this looks like a linked list, not a chain of arcs: write `a: b c`", number
            )
        if plain := _PLAIN_ARC.fullmatch(line):
            yield number, ArrowChain([[plain[1]], [plain[2]]], ["right"])
        elif at_top and _TITLE.fullmatch(line[:200]) and not ARROW.search(line):
            titles.append(FileRow(number, [line], 1))
            continue
        else:
            yield from ((number, chain) for chain in splitter.chains(line, number))
        at_top = False
