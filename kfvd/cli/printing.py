"""Output that several commands share."""

import re
import sys
import threading
import time
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager

from kfvd.core.cycles import cycle_sentence
from kfvd.core.digraph import Graph
from kfvd.core.strict_json import strict_json
from kfvd.core.wording import printable

_NUMBER = re.compile(r"[-+]?[\d.,]+")


def print_json(value: object) -> None:
    """10,000 triangles have a count of 4,772 digits, more than Python writes unasked.

    Its limit guards the app against huge numbers in input, so it is lifted only for this moment.
    """
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        text = strict_json(value)
    finally:
        sys.set_int_max_str_digits(limit)
    print(text, flush=True)


def print_notices(graph: Graph) -> None:
    print_notes(graph.graph["notices"])


def print_notes(notes: Sequence[str]) -> None:
    """On standard error, so that they show even when the result is piped on."""
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)


def print_cycle(cycle: Sequence[Hashable], as_note: bool = False) -> None:
    """As a note where a program reads the output."""
    if sentence := cycle_sentence(cycle):
        print_notes([sentence]) if as_note else print(sentence)


def names(vertices: Sequence[Hashable], most: int | None = None, bare: bool = False) -> str:
    """A name that could pass for a number is quoted, unless a program may be reading."""
    shown = [printable(str(v)) for v in vertices[:most]]
    bare = bare or not sys.stdout.isatty()
    shown = [name if bare or not _NUMBER.fullmatch(name) else f"`{name}`" for name in shown]
    if len(shown) < len(vertices):
        shown.append(f"and {len(vertices) - len(shown):,} more")
    return ", ".join(shown) or "none"


@contextmanager
def progress_line(describe: Callable[[], str]) -> Iterator[None]:
    """Shows that a long run is alive: in place on a terminal, and in a log now and then."""
    terminal, start, done = sys.stderr.isatty(), time.monotonic(), threading.Event()

    def report() -> None:
        pause = 1.0
        while not done.wait(pause):
            text = f"{time.monotonic() - start:.0f} s: {describe()}"
            print(
                f"\r\x1b[K{text}" if terminal else text,
                end="" if terminal else "\n",
                file=sys.stderr,
                flush=True,
            )
            pause = 0.5 if terminal else min(2 * pause, 30)

    thread = threading.Thread(target=report, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
        if terminal and time.monotonic() - start >= 1:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
