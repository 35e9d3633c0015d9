"""The decoration within a line: a log's prefix, a list's mark, markup, a weight."""

import html
import re
from collections.abc import Callable
from typing import NamedTuple

from kfvd.formats.typed.names import NUMBER, RIGHT, VERB

LOGGED = "A log's prefixes"
_TIME = r"(?:\d{4}[-/]\d\d[-/]\d\d[T ]|[A-Z][a-z]{2} +\d\d? )?\d\d:\d\d:\d\d(?:[-+.,:\dZ]| UTC)*+"
_LEVEL = r"(?:INFO|DEBUG|WARN|WARNING|ERROR|TRACE)"
_STAMP = rf"(?:\[?{_TIME}\]?|\[{_LEVEL}\]|(?<=\s){_LEVEL}):?\s++(?![-=→])|{_LEVEL}:\w+:"
_WEIGHT = rf"(?i:(?:with )?(?:weight|cost|capacity|length|w) ?[=: ] ?{NUMBER})"
_SHAFT = r"(?<=\s)(?<![,;>→] )[-–—=]{1,4}[\w.]++|--[\w.]++|[-–—=]{1,4} ?(?:\([^()]*\)|\[[^][]*\]) ?"
_NUMBERING = r"\d+[.)]|\(\d+\)|\(?(?:[a-z]|[ivx]+)\)|\\item|\d+ -(?= [^\W\d]\w* ?(?:-+>|→))"
_ARC_CALL = r"^(?:\w+\.)?(?:add_?)?(?:edge|arc|waits?_?for)(\([^()]*\))[;.]?$"


class LineMark(NamedTuple):
    pattern: re.Pattern[str]
    plain: str | Callable[[re.Match[str]], str]
    kind: str  # its name, if the user is to be told


def _mark(
    pattern: str, plain: str | Callable[[re.Match[str]], str] = "", kind: str = ""
) -> LineMark:
    return LineMark(re.compile(pattern), plain, kind)


def _code(found: re.Match[str]) -> str:
    """Backquotes may hold an arc, or keep a name of several words together."""
    is_name = re.search("[ ,]", found[1]) and not re.search(rf"{RIGHT}|{VERB}|^\(", found[1])
    return f'"{found[1]}"' if is_name else found[1]


BULLET = _mark(
    rf"^[-*+–—·◦▪‣●○■](?!(?! block){VERB})(?: \[[ x]\])? ++(?![-=]*>|→|<-|\|[^|]*$)(?=\S+?[\s,:→>])"
)
EMPHASIS = [  # which a name may also have of its own
    _mark(r"\*\*([^*]+)\*\*|(?<![\w*'])\*(\w[^*']*+)(?<![\s>(,])\*(?!\w)", r"\1\2"),
    _mark(r"\[([^][]+)\]\([^()]*\)|\b__?([A-Z]\d*)__?\b", r"\1\2"),
    _mark(r"(?<![\w$])\$\$?([^$]++)(?<![\s>])\$\$?(?![\w$])", r"\1"),
]
MARKS = [  # in the order in which they come off
    _mark(rf"^[\w.-]+[-_]\d+ ++\| ++(?=[^| ,:→>]*+[^|]++$)(?:{_STAMP})*+", "", LOGGED),
    _mark(
        rf"^(?:(?:{_STAMP})(?:(?:\[[^][,]*\]|[\w.-]++ [\w.-]+\[\d+\]:):?\s++|- )*+)++", "", LOGGED
    ),
    _mark(r"^>>> (?:print\b.*|[^([]*(?:\(\))?$)?|^(?:>+ )+|^• ?"),
    BULLET,
    _mark(rf"^(?:{_NUMBERING})\s++(?![-=]+>|<-|[→:])"),
    _mark(r"`([^`]+)`", _code),
    *EMPHASIS,
    _mark(r"^(?:</?(?:li|ul|ol|p)>)+|(?:</(?:li|ul|ol|p)>|<br ?/?>)+$"),
    _mark(r"&(?:[lg]t|[lrh]arr|nbsp);", lambda found: html.unescape(found[0])),
    _mark(r"\\(?:begin|end)\{\w+\*?\}|\\\\$|\\[(),;]|\\(?=[{}])|(?<=\w_)\{(\w+)\}", r"\1"),
    _mark(r"\\(?:to|(?:long)?[rR]ightarrow|xrightarrow\{[^{}]*\})(?![a-z])", "->"),
    _mark(r"\\langle ?([^\\]*?) ?\\rangle", r"<\1>"),
    _mark(rf"(?:{_SHAFT})(?:{RIGHT})|-- [a-z ]{{3,40}} -->|-->\|[^|]*\|", " -> ", "Arcs' labels"),
    _mark(rf",? ?(?:[([]{_WEIGHT}[])]|(?<=[^>→] ){_WEIGHT}\b)", "", "Weights"),
    _mark(r",? \{(?:'\w+': [^{}]*\}|\}(?=\)))", "", "Attributes"),
    _mark(rf"^(\([^()]*,[^()]*\)) ?[:= ] ?{NUMBER}(?=[,;]?$)", r"\1", "Weights"),
    _mark(r"^[A-Z]:(?: [A-Z] \d+,?)+$", lambda found: re.sub(r" (\d+)", r"(\1)", found[0])),
    _mark(
        r"(?<=[>→rny] [A-Z]\d) (?:on|to (?:release|finish|commit))(?: \w+){0,3}\.?$", "", "Remarks"
    ),
    _mark(r"(?<=\d\)) (?=\w+\(\d)", ", "),
    _mark(rf"(?i){_ARC_CALL}|^(?:\w+ = )?(?=\S*?(?:edge|graph))[\w.]++\((\[.*\])\);?$", r"\1\2"),
    _mark(r"(?i)^(?:there is )?(?:an? )?(?:(?:edge|arc) )?from (\S+) to (\w+)\.?$", r"\1 -> \2"),
    _mark(r"^(\w+)[,;|] ?(holds|requests|(?:is )?held by)[,;|] ?(\w+)$", r"\1 \2 \3"),
    _mark(r"\(((?:held by|allocated to) [\w ]+)\)", r"\1"),
]


def without_emphasis(text: str) -> str:
    for pattern, plain, _ in EMPHASIS[:2]:
        text = pattern.sub(plain, text)
    return re.sub(r"`([^`]+)`", r"\1", text)
