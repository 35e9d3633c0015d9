"""Arcs in words, `P1 waits for P2` or `P2 blocks P1`, put as arrows."""

import re

from kfvd.formats.typed.names import QUOTED

_ADVERB = r"(?:(?:also|still|now|currently|only) )?"
_FORWARDS = (
    rf"(?:(?:is|are) {_ADVERB})?(?:waiting (?:for|on)|blocked (?:by|on)|dependent on)"
    r"|waits?[ -](?:for|on)|depends? (?:on|upon)|points? to"
)
_BACKWARDS = rf"blocks?|(?:is|are) {_ADVERB}blocking"
_VERB = (
    rf":?\s{_ADVERB}(?i:(?P<forwards>{_FORWARDS})|(?P<backwards>{_BACKWARDS})):?\s"
    r"(?:(?:either|both|(?:any one|any|one) of) )?"
)
_TO = r"\sto\s|\\(?:to|rightarrow)\b"
_KEPT = rf"(?P<kept>{QUOTED}|\([^()]*\))"
_VERBS, _TOS = re.compile(f"{_KEPT}|{_VERB}"), re.compile(f"{_KEPT}|{_TO}")
_IDLE = re.compile(
    r"(?i) (is (running|free|idle|not (waiting|blocked))|does(n't| not) wait)"
    r"( (for|on) (anyone|anybody|anything))?\.?$"
)
_SPACES = re.compile(r"[^\S\t]{2,}|[^\S\t ]")
_HEADING = re.compile(r"(?i)who .*|.*:")


def fit(lines: list[str]) -> bool:
    """Whether the lines are sentences, and not cells of a table that hold such words."""
    wordy = [line for line in lines if re.search(r"[\s,;|]", line) and "->" not in line]
    body = wordy[1:] or wordy  # the first may be a title, or a header such as `pid blocked by`
    if 2 * sum(map(_is_sentence, body)) >= len(body) and not all(map(_IDLE.search, wordy)):
        return True
    # `to` is too common a word to be trusted on less than every line.
    return bool(lines) and all(
        (re.search(_TO, line) or _is_sentence(line)) and not re.search(r'[,;|\t"]', line)
        for line in lines
    )


def as_arrows(line: str) -> str:
    if _HEADING.fullmatch(line):
        return line
    line = _IDLE.sub(" -> []", _SPACES.sub(" ", line))
    if (changed := _VERBS.sub(_arrow, line)) != line or "->" in line:
        return changed
    return _TOS.sub(_arrow, line)


def _arrow(found: re.Match[str]) -> str:
    return found["kept"] or (" <- " if found.lastgroup == "backwards" else " -> ")


def _is_sentence(line: str) -> bool:
    line = re.sub(_KEPT, "q", _SPACES.sub(" ", line))
    verb = re.search(_VERB, line) or _IDLE.search(line)
    if not verb or re.search(r"[;|\t]|,\S|[-=]>|<-|→", line[: verb.start()]):
        return False
    # `block` is a noun too, as in the row `basic block 1,basic block 2`.
    if verb[0].strip().lower() == "block":
        return " and " in line[: verb.start()]
    is_plural = re.match(r"\s(are|wait|depend|point)\b", verb[0])
    return bool(is_plural or "," not in line[: verb.start()]) and "→" not in line
