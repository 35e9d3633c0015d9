"""Texts that have the shape of arrows or of `a: b c`, but are code, prose or settings."""

import re
from collections import Counter

from kfvd.core.wording import quoted
from kfvd.formats.intake.source import Source, as_number
from kfvd.formats.typed.misfits import SMALL_WORD, check_names, object_to
from kfvd.formats.typed.names import CODE_NAME, QUOTED, unquoted

_VALUE = re.compile(r"[-\d.]+L?|TRUE|FALSE|[\w.]+\(.+\)")
_NO_NAME = re.compile(
    r"which|who|[Ii]t(self)?|[Hh]e|[Ss]he|[Tt]hey|them|[Ww]e|us|me|[Yy]ou|[Tt]h(is|at)|each other"
    r"|(?i:(every|some|any)(one|body|thing))|(all|neither|none|\w+ of) .*"
)
_SETTING = re.compile(r"(?i)true|false|yes|no|on|off|[\d.]+(px|em|m?s|[kmg]b?|%)?|.*://.*|/.*")
_PROSE = re.compile(r"the|is|are|was|were|not|to|of|for|with|has|have|and|or|[-+*=<>]=?")
_POINTER = re.compile(r"\w->(next|prev|left|right|data)\b")
_COMMA_LIST = re.compile(r"^\w+: \w+(, \w+)+$", re.MULTILINE)


def check_arrows(
    source: Source,
    lines: dict[str, int],
    in_quotes: set[str],
    tails: set[str],
    heads: set[str],
    kinds: set[str],
) -> None:
    """`lines` has each name's first line, and `kinds` the arrows used, or only "words"."""
    bare = {name: line for name, line in lines.items() if name not in in_quotes}
    links = tails & heads
    check_names(source, "arrows", bare, links)
    if not links and (pointer := _POINTER.search(source.text)):
        seen = f"{quoted(pointer[0][1:])} looks like code"
        object_to(source, "arrows", seen, source.line_at(pointer.start()))
    # R writes `x <- 1`, `y <- "text"` and `z <- f(x)`.
    if kinds == {"left"} and not any(_VALUE.fullmatch(v) or v in in_quotes for v in heads):
        for name, line in lines.items():
            if _VALUE.fullmatch(name) or (name in in_quotes and " " not in name):
                object_to(source, "arrows", f"`<-` before {quoted(name)} looks like R code", line)
    _check_wording(source, bare, tails, heads, kinds)


def _check_wording(
    source: Source, lines: dict[str, int], tails: set[str], heads: set[str], kinds: set[str]
) -> None:
    """Names of several words, which may be prose, or several names."""
    ends, links, in_words = tails | heads, tails & heads, "words" in kinds
    spaced_ends, spaced_tails = (any(" " in name for name in side) for side in (ends, tails))
    # Prose has dashes and these verbs too, but its phrases do not come back at the other end.
    may_be_prose = kinds <= {"words", "dash"} and not links
    punctuated = may_be_prose and bool(re.search(r"[.!?]$| to ", source.text, re.MULTILINE))
    doubtful = []
    for name, line in lines.items():
        first, *rest = name.split()
        holds_vertex = bool(rest) and any(word.strip(".") in ends for word in (first, *rest))
        runs_on = holds_vertex and (in_words or CODE_NAME.fullmatch(first))
        if name not in ends:
            if rest and (holds_vertex or not spaced_ends):
                object_to(source, "arrows", f"{quoted(name)} is no arc", line)
        elif name not in links and (
            (in_words and _NO_NAME.fullmatch(name))
            or ((may_be_prose or runs_on) and SMALL_WORD.search(name))
            or (punctuated and any(word.isalpha() and word.islower() for word in rest))
        ):
            seen = f"{quoted(name)} reads like part of a sentence, so is hardly a vertex"
            object_to(source, "arrows", seen, line)
        if holds_vertex or (rest and not spaced_tails and as_number(rest[-1]) is not None):
            doubtful.append(name)
    if doubtful:
        source.guess(f"{quoted(min(doubtful))} was read as one name. Put commas between several.")


def check_adjacency(source: Source, lines: dict[str, int], heads_of: dict[str, set[str]]) -> None:
    """Settings, headers and logs have colons too, but their values are not each other's keys."""
    tails = set(heads_of)
    mentions = Counter(name for heads in heads_of.values() for name in heads)
    links = tails & mentions.keys()
    in_quotes = {unquoted(text) for text in re.findall(QUOTED, source.text)}
    check_names(source, "adjlist", {v: n for v, n in lines.items() if v not in in_quotes}, links)
    values_are_names = (
        2 * len(links) >= len(mentions)
        or any(tail[:1].isdigit() for tail in tails)
        or (all(map(str.isdigit, mentions)) and mentions.total() > len(tails))
    )
    for name, line in lines.items():
        if (
            name not in tails
            and name not in in_quotes
            and (
                (not values_are_names and _SETTING.fullmatch(name))
                or (" " in name and tails.issuperset(name.split()))
                or _PROSE.fullmatch(name)
                or name[0] + name[-1] == "()"
            )
        ):
            seen = f"{quoted(name)} looks like a setting's value or prose, so is hardly a vertex"
            object_to(source, "adjlist", seen, line)
    apart = [v for v, heads in heads_of.items() if v not in links and links.isdisjoint(heads)]
    shared = sum(times for times in mentions.values() if times > 1)
    if not (
        2 * len(apart) <= len(tails)
        or all(map(CODE_NAME.fullmatch, lines))
        or 2 * shared > mentions.total()
        or len(_COMMA_LIST.findall(source.text)) == len(tails)
    ):
        seen = (
            f"{quoted(apart[0] + ':')} looks like a setting or a header, "
            "since hardly any name comes back on another line"
        )
        object_to(source, "adjlist", seen, lines[apart[0]])
