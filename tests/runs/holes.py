"""What no sentence may have, whatever it states: a gap, a wrong plural or a stray number."""

import re
from functools import cache

_ONE = r"(?<!and )(?<!, )@\d+"
_MANY = r"(?<!\), )(?:@\d+ and @\d+|\d+ more)"
_NOUNS = "case|leaf|node|sink|member|solution|minimal solution|undecided neighbour"
_NOUNS += "|non-minimal one|repeat|dead end"
_HOLES = {
    "a gap": r"^\W*$|^ | $|  | [.,;:)]|[,:;][.,:;]|\.\.|\(\)|\{\}|\{,|@(?!\d)|\b(and|delete|to)\.$",
    "a sentence with no start": r"\. [a-z]",
    "a value of Python's": r"None|\bnan\b|\binf\b|True|False|[\[\]]",
    "one as many": rf"{_ONE} (are|turn|start)\b|(?<![\d.,])1 (leaves|(?:{_NOUNS})s)\b",
    "many as one": rf"{_MANY} (is|turns|starts)\b|(?<![@\d.S])(?<!Rule )([02-9]|\d\d) ({_NOUNS})\b",
    "a child, where people read of cases": r"\bchild",
}
# A number says what it counts or measures, so that it cannot pass for a vertex of that name.
_NUMBER = r"\d+(?:\.\d+)?"
_EXPLAINED = re.compile(
    rf"@\d+|\bS\d|2-cycle|“\w+ \d\.\d”|[cC]ase \d+ of \d+"
    r"|ends in \d+, as paths count from 0"
    rf"|\((?:{_NUMBER}(?:, )?)+\)|Potential: [\d. →]+|= \d+·1|\d+·[¼¾]"
    rf"|(?:Rule|Lemma|[cC]ase|[sS]ize|=|drops by|left, is|ψ is|only|number,|number is) {_NUMBER}"
    rf"|3\.75|1\.4549|\d+ (?:more|leaves|vertices|{_NOUNS})"
)


def assert_whole(text):
    _assert_whole(re.sub(r"@\d+", "@0", text))


@cache
def _assert_whole(text):
    for hole, pattern in _HOLES.items():
        assert not (found := re.search(pattern, text)), f"{hole}, {found[0]!r}, in {text!r}"
    assert not re.search(r"\d", _EXPLAINED.sub("", text)), f"a bare number in {text!r}"
