"""`kfvd lab scan`."""

import argparse
import sys
from contextlib import AbstractContextManager, nullcontext, suppress
from datetime import timedelta
from typing import IO, Any

from kfvd.cli.arguments import Commands, add_command, file_name, whole
from kfvd.cli.lab.running import RECORD, add_running, chosen_objective, chosen_workers
from kfvd.cli.printing import print_json, print_notes
from kfvd.cli.progress import progress_line
from kfvd.core.errors import InputError
from kfvd.core.wording import count
from kfvd.lab.objectives import arcs_of, is_record
from kfvd.lab.scanning.blocks import successors_of
from kfvd.lab.scanning.exhaustive import ExhaustiveScan
from kfvd.lab.scanning.maxima import Maximum, Scanned
from kfvd.lab.scanning.nauty import MOST_VERTICES
from kfvd.lab.scanning.stream import StreamScan

_PARTIAL = "The histogram is partial: it lacks the graphs from before an older checkpoint."


def add_to(commands: Commands) -> None:
    summary = "find the maxima in a stream of digraph6 lines, or among all digraphs of one size"
    parser = add_command(commands, "scan", run, summary)
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("file", nargs="?", metavar="FILE", help="or - for standard input")
    source.add_argument(
        "--vertices", type=whole(1, MOST_VERTICES), metavar="N", help="every digraph; needs nauty"
    )
    add_running(parser)


def run(args: argparse.Namespace) -> int:
    tally, complete = _every_digraph(args) if args.vertices else _stream(args)
    graphs = tally.graphs
    maxima = [_described(args.objective, n, maximum) for n, maximum in tally.maxima.items()]
    print_notes([_PARTIAL] * any(m["histogram_partial"] for m in maxima))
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
            print(f"  {'value':>12} {'graphs':>15}{' (partial)' * m['histogram_partial']}")
            for value, times in m["histogram"].items():
                print(f"  {value:>12} {times:>15,}")
    return 0 if complete else 130


def _every_digraph(args: argparse.Namespace) -> tuple[Scanned, bool]:
    scan = ExhaustiveScan(args.vertices, chosen_objective(args), args.checkpoint)

    def status() -> str:
        done, left = scan.tally.graphs, scan.seconds_left
        guess = "" if left is None else f", about {timedelta(seconds=round(min(left, 8e13)))} left"
        return f"{done:,} of {scan.total:,} digraphs ({done / scan.total:.1%}){guess}"

    with suppress(KeyboardInterrupt), chosen_workers(args) as workers, progress_line(status):
        return scan.run(workers), True
    return scan.tally, False


def _stream(args: argparse.Namespace) -> tuple[Scanned, bool]:
    scan = StreamScan(chosen_objective(args), args.checkpoint)
    with (
        suppress(KeyboardInterrupt),
        _opened(args) as stream,
        chosen_workers(args) as workers,
        progress_line(lambda: f"{count(scan.tally.graphs, 'graph')} scanned"),
    ):
        return scan.run(stream, workers), True
    return scan.tally, False


def _opened(args: argparse.Namespace) -> AbstractContextManager[IO[bytes]]:
    try:
        return nullcontext(sys.stdin.buffer) if args.file == "-" else open(args.file, "rb")
    except OSError as error:
        cause = (error.strerror or "").lower()
        raise InputError(f"{file_name(args)}: cannot read the file: {cause}") from None


def _described(objective: str, n: int, maximum: Maximum) -> dict[str, Any]:
    first = successors_of(maximum.digraph6[0])
    return {
        "vertices": n,
        **maximum.as_json(),
        "arcs": arcs_of(first),
        "record": is_record(objective, maximum.best, first),
    }
