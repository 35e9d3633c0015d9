"""`kfvd enumerate`."""

import argparse
import json
import math
import sys
from collections.abc import Hashable, Iterable, Iterator
from contextlib import nullcontext, suppress
from typing import TypeVar

from kfvd.cli.arguments import Commands, add_command, add_file, add_json, load, seconds, whole
from kfvd.cli.interruption import ended_by_ctrl_c
from kfvd.cli.printing import (
    names,
    print_cycle,
    print_json,
    print_notes,
    print_notices,
    progress_line,
)
from kfvd.core.cycles import knotless_cycle
from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.digraph import Graph
from kfvd.core.wording import count, figure
from kfvd.solvers.enumeration import growing_counts, minimal_solutions_by

T = TypeVar("T")


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "enumerate", run, "list the inclusion-minimal solutions")
    add_file(parser)
    add_json(parser)
    parser.add_argument("--count", action="store_true", help="only count them")
    parser.add_argument("--limit", type=whole(0, 10**18), metavar="N", help="stop after N")
    parser.add_argument(
        "--time-limit", type=seconds, metavar="S", help="then give the count so far, as Ctrl-C does"
    )


class _Tally:
    def __init__(self, limit: int | None) -> None:
        self.limit = math.inf if limit is None else limit
        self.found = 0
        self.complete = False
        self.stopped_early = True  # until the search ends, or passes the limit

    def status(self) -> str:
        return f"{figure(self.found)} so far; Ctrl-C stops here"

    def follow(self, counted: Iterable[tuple[int, T]]) -> Iterator[T]:
        """Each item comes with the number of solutions found by then."""
        with suppress(OutOfTime):
            for found, item in counted:
                self.found = int(min(found, self.limit))
                if found > self.limit:
                    break
                yield item
            else:
                self.complete = True
            self.stopped_early = False


def run(args: argparse.Namespace) -> None:
    deadline, tally = Deadline(args.time_limit), _Tally(args.limit)
    graph = load(args)
    print_notices(graph)
    with ended_by_ctrl_c(deadline):
        if args.count:
            _count(graph, deadline, tally, args.json)
        else:
            (_stream_json if args.json else _list)(minimal_solutions_by(deadline, graph), tally)
    print_cycle(knotless_cycle(graph), as_note=args.json or args.count)


def _count(graph: Graph, deadline: Deadline, tally: _Tally, as_json: bool) -> None:
    with progress_line(tally.status):
        for _ in tally.follow((found, None) for found in growing_counts(graph, deadline)):
            pass
    print_json({"count": tally.found, "complete": tally.complete} if as_json else tally.found)
    if tally.stopped_early and not as_json:
        print_notes(["Stopped early, so there are at least that many."])


def _list(solutions: Iterator[list[Hashable]], tally: _Tally) -> None:
    over_progress = "\r\x1b[K" if sys.stdout.isatty() and sys.stderr.isatty() else ""
    with progress_line(tally.status):
        for solution in tally.follow(enumerate(solutions, 1)):
            print(over_progress + names(solution, bare=True), flush=True)
    more = (
        " before it was stopped; there may be more"
        if tally.stopped_early
        else ", and there are more"
    )
    print(f"{count(tally.found, 'minimal solution')}{'' if tally.complete else more}.")


def _stream_json(solutions: Iterator[list[Hashable]], tally: _Tally) -> None:
    """The list is never held whole, so the count comes last."""
    print('{"solutions": [', end="")
    # On one terminal, progress would write over the unfinished line.
    shared = sys.stdout.isatty() and sys.stderr.isatty()
    with nullcontext() if shared else progress_line(tally.status):
        for solution in tally.follow(enumerate(solutions, 1)):
            print(", " * (tally.found > 1) + json.dumps(solution), end="", flush=shared)
    print(f'], "count": {tally.found}, "complete": {json.dumps(tally.complete)}}}')
