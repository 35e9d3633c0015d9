"""`kfvd enumerate`."""

import argparse
import json
from collections.abc import Hashable, Iterator
from itertools import islice

from kfvd.cli.arguments import Commands, add_command, add_file, add_json, load, whole
from kfvd.cli.printing import names, print_cycle, print_json, print_notices
from kfvd.cli.progress import progress_line
from kfvd.core.cycles import knotless_cycle
from kfvd.core.wording import count
from kfvd.solvers.enumeration import count_minimal_solutions, minimal_solutions


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "enumerate", run, "list the inclusion-minimal solutions")
    add_file(parser)
    add_json(parser)
    parser.add_argument("--count", action="store_true", help="only count them")
    parser.add_argument("--limit", type=whole(0, 10**18), metavar="N", help="stop after N")


def run(args: argparse.Namespace) -> None:
    graph = load(args)
    solutions = minimal_solutions(graph)
    print_notices(graph)
    if args.count:
        with progress_line(lambda: "counting; --limit sets an end"):
            found = (
                count_minimal_solutions(graph)
                if args.limit is None
                else sum(1 for _ in islice(solutions, args.limit))
            )
            complete = args.limit is None or next(solutions, None) is None
        print_json({"count": found, "complete": complete} if args.json else found)
    elif args.json:
        _stream_json(solutions, args.limit)
    else:
        found = 0
        for solution in islice(solutions, args.limit):
            found += 1
            print(names(solution, bare=True), flush=True)
        more = "" if next(solutions, None) is None else ", and there are more"
        print(f"{count(found, 'minimal solution')}{more}.")
    print_cycle(knotless_cycle(graph), as_note=args.json or args.count)


def _stream_json(solutions: Iterator[list[Hashable]], limit: int | None) -> None:
    """The list is never held whole, so the count comes last."""
    found = 0
    print('{"solutions": [', end="")
    for solution in islice(solutions, limit):
        print(", " * bool(found) + json.dumps(solution), end="")
        found += 1
    print(f'], "count": {found}, "complete": {json.dumps(next(solutions, None) is None)}}}')
