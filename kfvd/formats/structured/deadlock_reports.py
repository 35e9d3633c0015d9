"""PostgreSQL's and the JVM's reports of a deadlock, wherever in a log they stand."""

import re
from collections import Counter

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import COMMENTS, Source

_WAIT = re.compile(
    r"Process\s(\d++)\s++waits\s++for\s++\w+Lock\s[^;]{1,200};"
    r"\s++blocked\s++by\s++process\s++(\d++)\."
)
_DUMP = re.compile(r"Full thread dump .*:|Found one Java-level deadlock:")
_JAVA = re.compile(
    r"(?P<end>Full thread dump |Found one Java-level|Java stack information)"
    r'|"(?P<thread>[^"\n]*)":[ \t]*$'
    r'|waiting (?:to lock|for) [\w ]+? (?P<lock>0x\w+)|which is held by "(?P<holder>.*)"',
    re.MULTILINE,
)
_AND_MODEL = (
    "{} needs all that block it (the AND model), so any cycle is a deadlock. The report "
    "lists one blocker for each, which makes its cycle a knot; others may be waiting too."
)
Wait = tuple[str, str, str]  # a thread, the lock that it waits for, and that lock's holder


def is_postgresql(source: Source) -> bool:
    """Not for a comment or a table's cell that quotes one line of it."""
    if "blocked" not in source.text or not (wait := _WAIT.search(source.text)):
        return False
    before = source.text[source.text.rfind("\n", 0, wait.start()) + 1 : wait.start()]
    is_cited = before.lstrip().startswith(COMMENTS) or re.search(r'["|\t]\s*$', before)
    return not is_cited or "deadlock detected" in source.text


def read_postgresql(source: Source, out: GraphBuilder) -> None:
    """A report lists one cycle in order, so it ends where the cycle closes."""
    cycles: dict[tuple[str, ...], int] = {}
    path: list[str] = []
    for wait in _WAIT.finditer(source.text):
        if path and path[-1] != wait[1]:
            break
        path += [wait[2]] if path else wait.groups()
        if path[0] == path[-1]:
            cycles[tuple(path)], path = wait.start(), []
    if path:
        raise InputError(
            f"the report does not say what process {path[-1]} waits for: was all of it copied?",
            source.line_at(wait.start()),
        )
    out.several_graphs(len(cycles), source.which)
    cycle = list(cycles)[source.which]
    for i in range(1, len(cycle)):
        out.arc(cycle[i - 1], cycle[i])
    out.notices.append(_AND_MODEL.format("A session"))


def is_jstack(source: Source) -> bool:
    text = source.text
    found = ("thread dump" in text or "Java-level" in text) and _DUMP.search(text)
    return bool(found and not text[text.rfind("\n", 0, found.start()) + 1 :].startswith(COMMENTS))


def read_jstack(source: Source, out: GraphBuilder) -> None:
    if not (dumps := [dump for dump in _dumps(source.text) if dump]):
        raise InputError("this Java thread dump has no `Found one Java-level deadlock`")
    out.several_graphs(len(dumps), source.which)
    uses = Counter(thread for waits in dumps[source.which] for thread, _, _ in waits)
    for waits in dumps[source.which]:
        threads, locks, holders = zip(*waits or [("", "", "")], strict=True)
        if not waits or threads[1:] != holders[:-1] or holders[-1] not in threads:
            missing = f"what {quoted(holders[-1])} waits for" if waits else "who waits"
            raise InputError(f"the report does not say {missing}: was all of it copied?")
        # Threads may share a name, but each is listed below the one that waits for it.
        first = out.vertex_count + 1
        keys = [first + i if uses[thread] > 1 else thread for i, thread in enumerate(threads)]
        same_lock = locks.index(locks[-1]) + 1
        last = same_lock if same_lock < len(locks) else threads.index(holders[-1])
        for key, thread, holder in zip(keys, threads, [*keys[1:], keys[last]], strict=True):
            out.vertex(key, thread)
            out.arc(key, holder)
    out.notices.append(_AND_MODEL.format("A thread"))


def _dumps(text: str) -> list[list[list[Wait]]]:
    """For each dump, its deadlocks."""
    dumps: list[list[list[Wait]]] = [[]]
    thread, lock, listing = "", "", False
    for found in _JAVA.finditer(text):
        if end := found["end"]:
            dumps += [[]] * end.startswith("Full")
            dumps[-1] += [[]] * (listing := end.startswith("Found"))
        elif listing and found["holder"] is not None:
            dumps[-1][-1].append((thread, lock, found["holder"]))
        thread, lock = found["thread"] or thread, found["lock"] or lock
    return dumps
