"""How people write a name, and what they write between two."""

import re
from collections.abc import Collection

# An apostrophe or a prime, as in O'Neil and a', opens no quotation.
QUOTED = (
    r""""[^"]*"|(?<![\w'])'[^']*+(?:\b'\b[^']*+)*'(?!\w)"""
    r"|[“„][^“”„]*[”“]|‘[^‘’]*’|«[^«»]*»|`[^`]*`"
)
PLAIN_NAME = re.compile(r"[\w.-]*\w")  # which needs no closer look
NOBODY = re.compile(
    r"(?i)[-–—∅ø/]|\(?(nobody|no[ -]one|nothing|none|null|nil|empty|no (\w+ )?\w+s)\)?"
)
CODE_NAME = re.compile(r"[^\W\d]{0,8}\d+|[^\W\d]")  # P1, 17 or a
NUMBER = r"[-+−]?\d++(?:\.\d++)?"
RIGHT = r"[-=–—−─]{1,6}[>►▶]|[-–—─]{0,6}[→⇒⟶⟹➔➜➝➞➡⭢↦\uf0e0\uf0e8]\ufe0f?"  # and Word's two
ARROW = (
    r"(?P<both><[-=–—]{1,6}>|[↔⇄⇆⇔⟷]|(?<=\s)--(?=\s))|(?P<dash>(?<=\s)[-–—](?=\s))"
    rf"|(?P<right>{RIGHT}|(?<=\s)>(?=\s))|(?P<left><[-=–—]{{1,6}}|[←⇐⟵])"
)
_ADVERB = r"(?:(?:also|still|now|currently|only) )?"
_IS = rf"(?:(?:is|are) {_ADVERB})"
_VERBS = {
    "waits": rf"{_IS}?(?:waiting (?:for|on)|blocked (?:by|on)|dependent on)|depends? (?:on|upon)"
    r"|(?!wait.for graph|waits-for graph)waits?[ -](?:for|on)|(?:points?|links?|leads|goes) to"
    r"|has an? (?:directed )?(?:edge|arc) to",
    "blocks": rf"blocks?|{_IS}blocking",
    "requests": rf"requests|(?:has )?requested(?! by)|{_IS}?requesting|asks for",
    "needs": "wants|needs|requires",
    "requested": rf"{_IS}?(?:requested|wanted|needed) by",
    "holds": rf"holds|owns|{_IS}?holding|has (?:acquired|locked)|has(?= \w+(?:,| and| but) \w+s )"
    rf"|{_IS}(?:allocated|assigned)(?! to)",
    "held": rf"{_IS}?(?:(?:held|owned|locked) by|(?:allocated|assigned|granted) to)",
    "idle": r"(?:is (?:running|free|idle|available|not (?:waiting|blocked))|does(?:n't| not) wait)"
    r"(?: (?:for|on) any(?:one|body|thing))?\.?$",
}
VERB = (  # `again` is there if the verb has the subject of the one before it
    rf"(?:(?P<again>[,;]|,? (?:and|but|while|and then))|,? (?:which|who|that)|:)?\s{_ADVERB}"
    f"(?i:{'|'.join(f'(?P<{kind}>{words})' for kind, words in _VERBS.items())})"
    r"(?::?\s(?:(?:either|both|(?:any one|any|one|an instance|one instance) of) )?"
    r"|(?(waits)$|(?(idle)|(?!))))"
)
_QUOTED = re.compile(QUOTED)


def is_a_name(dash: str, arcs: Collection[tuple[str, ...]], headed: bool = False) -> bool:
    """It is not nobody if it has a head, follows a tail that has another, or is among operators."""
    if dash not in ("-", "–", "—", "/"):
        return False
    tails = {dash, *(u for u, v, *_ in arcs if v == dash)}
    named = any((u in tails and v.strip(dash)) or {u, v} & {"+", "*"} for u, v, *_ in arcs)
    return named or (not headed and {arc[1] for arc in arcs} == {dash})  # or no arc would be left


def unquoted(name: str) -> str:
    return name[1:-1].strip() if _QUOTED.fullmatch(name) else name
