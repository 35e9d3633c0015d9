"""`kfvd lab scan`."""

import argparse
import sys
from contextlib import ExitStack, suppress
from functools import partial
from typing import Any

from kfvd.cli.arguments import Commands, add_command, file_name
from kfvd.cli.lab.running import RECORD, add_running, chosen_objective, chosen_workers
from kfvd.cli.printing import print_json
from kfvd.cli.progress import progress_line
from kfvd.core.errors import InputError
from kfvd.core.wording import count
from kfvd.lab.objectives import arcs_of, is_record
from kfvd.lab.scan import Maximum, Scan, successors_of

_LONGEST_LINE = 4096


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "scan", run, "find the maxima in a stream of digraph6 lines")
    parser.add_argument(
        "file", metavar="FILE", help="or - for standard input, as from geng | directg"
    )
    add_running(parser)


def run(args: argparse.Namespace) -> int:
    scan, complete = Scan(chosen_objective(args), args.checkpoint), False
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        try:
            file = (
                sys.stdin.buffer if args.file == "-" else stack.enter_context(open(args.file, "rb"))
            )
        except OSError as error:
            raise InputError(
                f"{file_name(args)}: cannot read the file: {(error.strerror or '').lower()}"
            ) from None
        workers = stack.enter_context(chosen_workers(args))
        stack.enter_context(progress_line(lambda: f"{count(scan.state.graphs, 'graph')} scanned"))
        scan.run(iter(partial(file.readline, _LONGEST_LINE), b""), workers)
        complete = True
    graphs = scan.state.graphs
    maxima = [_described(args.objective, n, maximum) for n, maximum in scan.state.maxima.items()]
    if args.json:
        best = max((maximum["best"] for maximum in maxima), default=None)
        print_json({"graphs": graphs, "best": best, "maxima": maxima, "complete": complete})
    else:
        print(f"{count(graphs, 'graph')} scanned{'' if complete else ' before the interruption'}.")
        for m in maxima:
            print(
                f"On {count(m['vertices'], 'vertex')} the maximum is {m['best']:g}, "
                f"attained by {m['attained_by']:,}:"
            )
            print("  " + " ".join(m["digraph6"]) + f"\n  {RECORD}" * m["record"])
    return 0 if complete else 130


def _described(objective: str, n: int, maximum: Maximum) -> dict[str, Any]:
    first = successors_of(maximum.digraph6[0])
    return {
        "vertices": n,
        **maximum._asdict(),
        "arcs": arcs_of(first),
        "record": is_record(objective, maximum.best, first),
    }
