"""Arcs as people type them: `a -> b -> c`, `a <-> b`, `a → b, c`, `a waits for b or c`."""

import re
from itertools import islice

from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import COMMENTS, Source
from kfvd.formats.typed.chains import Splitter
from kfvd.formats.typed.names import ARROW, QUOTED, VERB
from kfvd.formats.typed.phrases import Phrases

ARROWS, VERBS, TO = re.compile(ARROW), re.compile(VERB), re.compile(r"(?P<to>\sto\s)")
_PLAIN_ARC = re.compile(r"(\w++(?: \w++)*+) *+(?:--?>|→) *+(\w++(?: \w++)*+);?")
_PLAIN_SENTENCE = re.compile(r"(\w++) waits for (\w++)")
_ENCLOSED = re.compile(rf"{QUOTED}|\([^()]*\)")
_LABEL = re.compile(r"([\w .]+):\s+(?=\S+ ?(?:[-=]+>|→))")


def read(source: Source, out: GraphBuilder, words: str = "") -> None:
    """`words` is the notation of lines without an arrow, if they have one: "verbs" or "to"."""
    limits.check_counts(arcs=sum(map(source.text.count, (">", "→", " waits for "))))
    phrases = Phrases(source, out, bool(words))
    splitter, last_line = Splitter(phrases.literal), source.last_line
    for number, line in source.lines(COMMENTS):
        if plain := _PLAIN_ARC.fullmatch(line) or (words and _PLAIN_SENTENCE.fullmatch(line)):
            phrases.add_arc(
                plain[1], plain[2], "right" if plain.re is _PLAIN_ARC else "waits", number
            )
            continue
        if label := _LABEL.match(line):
            out.skip(number, label[1])
            line = line[label.end() :]
        bare = _ENCLOSED.sub("q", line).partition(" # ")[0]
        link, notation = ARROWS.search(bare), "arrows"
        if words and not (link and link.lastgroup != "dash") and not line.endswith(":"):
            line, bare = (re.sub(r"[^\S\t]+", " ", text) for text in (line, bare))
            if verb := VERBS.search(bare) or (words == "to" and TO.search(bare)):
                link, notation = verb, "to" if verb.re is TO else "verbs"
        try:
            chains = splitter.chains(line, number, notation)
        except InputError as error:
            out.skip(number, line, str(error) if link and not _is_in_a_cell(link) else "")
            out.links.add("right")
            continue
        if not any(arrows for _, arrows in chains):
            phrases.add_lone([name for groups, _ in chains for name in groups[0]], line, number)
            continue
        if link and _is_in_a_cell(link):
            out.strained[number] = 0.7
        for groups, arrows in chains:
            if len(arrows) > 1 and groups[-1][0].upper() in ("NULL", "NONE", "NIL", "/"):
                out.skip(number, line, "looks like a linked list, not a chain of arcs")
            elif groups[1:] == [[""]] and line[-1] in ">→" and number == last_line:
                source.guess(f"Line {number} has nothing after its arrow. Is it cut off?")
            phrases.add(groups, arrows, number)
    phrases.build()
    rows = [line.split(">") for _, line in islice(source.lines(COMMENTS), 50)]
    numbers = [row[0].strip("[]-= ") for row in rows]
    counts_up = any(numbers == [str(i + k) for i in range(len(rows))] for k in (0, 1))
    if counts_up and len(rows) > 2 and max(map(len, rows)) > 2:
        source.guess("Each line was read as a path. If it lists heads, write `0: 1, 2`.")
    if words == "to" and out.gaps:  # too common a word to be trusted on less than every line
        out.links.clear()
    for number, text in islice(splitter.remarks.items(), 1):
        remarks = count(len(splitter.remarks), "remark")
        out.notices.append(f"{remarks} ignored, as {quoted(text)} on line {number}.")


def _is_in_a_cell(link: re.Match[str]) -> bool:
    """As in a table's later column, or the dash within a name such as `Rome - Termini`."""
    if link[0].strip() == "block":  # a noun too, as in `basic block 1`
        return " and " not in link.string[: link.start()]
    if link.lastgroup in ("dash", "to"):
        return bool(re.search(r"[,;|\t]", link.string))
    return bool(re.search(r"[;|\t]|,\S", link.string[: link.start()].strip()))
