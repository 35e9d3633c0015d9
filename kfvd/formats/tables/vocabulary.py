"""What columns are usually called."""

import re
from typing import Literal, NamedTuple


def _any_of(words: str) -> frozenset[str]:
    return frozenset(words.split())


_WAITING = _any_of("waiter waiters waiting blocked requesting requester requestor blockee")
_TAILS = _WAITING | _any_of(
    "source src from origin orig start tail sender caller parent process predecessor follower "
    "citing regulator cause predator upstream importer quelle von origen desde источник откуда"
)
_BLOCKING = _any_of("blocking blocker blockers blkby holder holders holding")
_HEADS = _BLOCKING | _any_of(
    "target targets tgt trg dst dest destination destinations to end head heads sink receiver "
    "recipient recipients waits waitsfor callee callees child children successor successors "
    "followee cited effect prey downstream dependency dependencies dependents deps requires needs "
    "imports neighbors neighbours ziel nach destino cible цель куда"
)
# Two words that together name the head, whatever the first means alone.
_HEAD_PHRASES = re.compile(
    r"\b(?:(?P<blocking>(?:blocked|locked|held) ?by)|wait(?:s|ing)? ?(?:for|on)|depends? ?on)\b"
)
_VAGUE = _any_of("start end process")
_SESSIONS = _any_of("pid pids spid sid session thread trx txn transaction xid backend procpid")
# Alone, these name what a row is about.
_SUBJECTS = _SESSIONS | _any_of(
    "node vertex id nid name label process task job service package module"
)
_FILLERS = _SUBJECTS - {"process"} | _any_of("n ids pg ip address")
_DETAILS = _any_of(
    "user usename query statement mode port time date duration age type state status count "
    "weight lat lon latitude longitude application started secs seconds"
)
_MEASURES = re.compile(r"weight|value|count|flow|capacity|score", re.IGNORECASE)
_INDEXES = re.compile(r"|#|id|no\.?|nr\.?|row|index|unnamed: 0|x|(edge|arc|row)[ _]?(id|no|number)")
_PARTS = re.compile(
    r"(?P<process>process(es)?|thread|transaction|txn|task|job|pid)( id| name)?"
    r"|(?P<resource>resources?)( id| name)?"
    r"|(?P<holder>(held|owned|locked) by|(allocated|assigned) to|holders?|owners?)"
    r"|(?P<requester>(requested|wanted|needed) by|waiters?|requesters?)"
    r"|((resources?|locks?|currently|is) (s )?)?((?P<holds>holds?|holding|held|has|owns|granted"
    r"|allocat(ed|ion)|assign(ed|ment))|(?P<requests>request(s|ed|ing)?|wants|needs?"
    r"|wait(s|ing)?( for| on)?))( resources?| locks?)?( s| on)?"
)


class Meaning(NamedTuple):
    role: Literal["tail", "head", "subject"]
    rank: tuple[bool, bool, int, bool, int]  # lower is likelier
    rest: frozenset[str]  # the other words, which the two ends of an arc tend to share
    of_locks: bool


def words_of(heading: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:80]).lower())


def meaning(heading: str) -> Meaning | None:
    """`Source` beats `source_id`, which beats `source_port`; `start` loses to all of them."""
    if len(words_of(heading)) > 5 or re.search(r"[{};=]", heading):
        return None
    text = " ".join(words_of(heading))
    text = _HEAD_PHRASES.sub(lambda found: "blocker" if found["blocking"] else "waits", text)
    words = text.replace("blk by", "blkby").split()
    # The first such word decides: `blocking_transaction_waiting` is about the blocker.
    hits = [w for w in words if w in _TAILS | _HEADS and (w != "process" or len(words) == 1)]
    hits.sort(key=_VAGUE.__contains__)
    if not hits:
        if not words or not (_SUBJECTS | {"request"}).issuperset(words):
            return None
        rank = False, not _SESSIONS.intersection(words), 0, False, 0
        return Meaning("subject", rank, frozenset(words), bool(_SESSIONS.intersection(words)))
    hit, rest = hits[0], frozenset(words) - {hits[0]}
    detail, plain = bool(rest & _DETAILS), hit in ("source", "target")
    rank = detail, hit in _VAGUE, len(rest - _FILLERS), not plain, len(rest)
    return Meaning("tail" if hit in _TAILS else "head", rank, rest, hit in _WAITING | _BLOCKING)


def named_ends(cells: list[str]) -> list[tuple[int, int]]:
    """The likeliest pairs of a tail's and a head's column, by their headings alone."""
    known = [(column, m) for column, cell in enumerate(cells[:200]) if (m := meaning(cell))]
    tails, heads, subjects = (
        [(column, m) for column, m in known if m.role == role]
        for role in ("tail", "head", "subject")
    )
    lowered = [cell.lower() for cell in cells]
    if not heads and "spid" in lowered and "blocked" in lowered:  # SQL Server's sysprocesses
        return [(lowered.index("spid"), lowered.index("blocked"))]
    # A time, such as `query_start`, does not oust the row's subject.
    if subjects and any(m.of_locks or not m.rank[1] for _, m in heads):
        tails = [(column, m) for column, m in tails if not any(m.rank[:2])] or subjects
    ranked = {
        (tail, head): (
            *map(sum, zip(t.rank[:3], h.rank[:3], strict=True)),
            t.rest != h.rest,
            *t.rank[3:],
            *h.rank[3:],
        )
        for tail, t in tails
        for head, h in heads
    }
    return [ends for ends, rank in ranked.items() if rank == min(ranked.values())]


def part_in_allocation(heading: str) -> str | None:
    found = _PARTS.fullmatch(" ".join(words_of(heading)))
    return found and next(part for part, word in found.groupdict().items() if word)


def is_measure(heading: str) -> bool:
    return bool(_MEASURES.search(heading))


def is_index(heading: str) -> bool:
    return bool(_INDEXES.fullmatch(heading.lower()))
