"""`kfvd lab search` and `scan`: two ways to maximise an objective, with the same options."""

import argparse
import sys
from contextlib import AbstractContextManager, nullcontext, suppress
from datetime import timedelta
from pathlib import Path
from typing import IO, Any

from kfvd.cli.arguments import (
    Commands,
    Parser,
    add_algorithm,
    add_command,
    add_drops,
    add_json,
    add_policy,
    file_name,
    seconds,
    whole,
)
from kfvd.cli.printing import print_json, print_notes, progress_line
from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.core.wording import count
from kfvd.lab.cluster import cluster
from kfvd.lab.hunt import Hunt
from kfvd.lab.objectives import MAX_VERTICES, OBJECTIVES, Objective, arcs_of
from kfvd.lab.scanning.blocks import successors_of
from kfvd.lab.scanning.exhaustive import ExhaustiveScan
from kfvd.lab.scanning.maxima import Maximum, Scanned
from kfvd.lab.scanning.nauty import MOST_VERTICES
from kfvd.lab.scanning.stream import StreamScan
from kfvd.lab.workers import Workers, local
from kfvd.rules.paper import PAPER

_PARTIAL = "The histogram is partial: it lacks the graphs from before an older checkpoint."


def add_to(commands: Commands) -> None:
    _add_search(commands)
    _add_scan(commands)


def _add_running(parser: Parser) -> None:
    parser.add_argument(
        "--objective",
        choices=OBJECTIVES,
        default="minimal",
        help="what to maximise (default: minimal)",
    )
    add_algorithm(parser)
    add_drops(parser)
    add_policy(parser)
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--workers", type=whole(1, 1024), metavar="N", help="processes (default: one a core)"
    )
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    parser.add_argument(
        "--checkpoint", type=Path, metavar="FILE", help="save progress here, and resume from it"
    )
    add_json(parser)


def _chosen_objective(args: argparse.Namespace) -> Objective:
    if args.drops != "paper" and args.objective != "branching":
        raise InputError("--drops needs --objective branching")
    if args.objective == "minimal" and (args.algorithm, args.policy) != (PAPER, "first"):
        advice = "To measure the algorithm, give --objective leaves or branching."
        print_notes([f"The minimal solutions depend on no algorithm or policy. {advice}"])
    return Objective(args.objective, args.algorithm, args.drops, args.policy, args.seed)


def _chosen_workers(args: argparse.Namespace) -> AbstractContextManager[Workers]:
    return cluster(args.scheduler) if args.scheduler else local(args.workers)


def _add_search(commands: Commands) -> None:
    parser = add_command(
        commands, "search", _search, "anneal towards a digraph that maximises an objective"
    )
    parser.add_argument("--vertices", type=whole(2, MAX_VERTICES), required=True, metavar="N")
    parser.add_argument(
        "--seconds", type=seconds, metavar="T", help="default: 10, or none with --evaluations"
    )
    parser.add_argument(
        "--evaluations",
        type=whole(1),
        metavar="N",
        help="stop after so many, for a repeatable result",
    )
    parser.add_argument("--target", type=float, metavar="V", help="stop on reaching this value")
    _add_running(parser)


def _search(args: argparse.Namespace) -> None:
    hunt = Hunt(args.vertices, _chosen_objective(args), args.seed, args.checkpoint)
    limit = 10 if args.seconds is None and not args.evaluations else args.seconds

    def status() -> str:
        return f"best {hunt.best.value:g} after {count(hunt.best.evaluations, 'evaluation')}"

    with suppress(KeyboardInterrupt), _chosen_workers(args) as workers, progress_line(status):
        hunt.run(workers, Deadline(limit), args.evaluations, args.target)
    value, successors, evaluations = hunt.best
    record, arcs = hunt.objective.is_record(value, successors), arcs_of(successors)
    if args.json:
        print_json(
            {
                "best": value,
                "vertices": args.vertices,
                "arcs": arcs,
                "evaluations": evaluations,
                "record": record,
            }
        )
    else:
        print(f"# {args.objective}: {status()}\n# {hunt.objective.standing(value, successors)}")
        print(
            "\n".join(
                f"{v}: {' '.join(str(w) for u, w in arcs if u == v)}" for v in range(args.vertices)
            )
        )


def _add_scan(commands: Commands) -> None:
    summary = "find the maxima in a stream of digraph6 lines, or among all digraphs of one size"
    parser = add_command(commands, "scan", _scan, summary)
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("file", nargs="?", metavar="FILE", help="or - for standard input")
    source.add_argument(
        "--vertices", type=whole(1, MOST_VERTICES), metavar="N", help="every digraph; needs nauty"
    )
    _add_running(parser)


def _scan(args: argparse.Namespace) -> int:
    objective = _chosen_objective(args)
    tally, complete = (_every_digraph if args.vertices else _stream)(args, objective)
    graphs = tally.graphs
    maxima = [_described(objective, n, maximum) for n, maximum in tally.maxima.items()]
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
            print("  " + " ".join(m["digraph6"]))
            if m["record"]:
                print(f"  {objective.standing(m['best'], successors_of(m['digraph6'][0]))}")
            print(f"  {'value':>12} {'graphs':>15}{' (partial)' * m['histogram_partial']}")
            for value, times in m["histogram"].items():
                print(f"  {value:>12} {times:>15,}")
    return 0 if complete else 130


def _every_digraph(args: argparse.Namespace, objective: Objective) -> tuple[Scanned, bool]:
    scan = ExhaustiveScan(args.vertices, objective, args.checkpoint)

    def status() -> str:
        done, left = scan.tally.graphs, scan.seconds_left
        guess = "" if left is None else f", about {timedelta(seconds=round(min(left, 8e13)))} left"
        return f"{done:,} of {scan.total:,} digraphs ({done / scan.total:.1%}){guess}"

    with suppress(KeyboardInterrupt), _chosen_workers(args) as workers, progress_line(status):
        return scan.run(workers), True
    return scan.tally, False


def _stream(args: argparse.Namespace, objective: Objective) -> tuple[Scanned, bool]:
    scan = StreamScan(objective, args.checkpoint)
    with (
        suppress(KeyboardInterrupt),
        _opened(args) as stream,
        _chosen_workers(args) as workers,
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


def _described(objective: Objective, n: int, maximum: Maximum) -> dict[str, Any]:
    first = successors_of(maximum.digraph6[0])
    return {
        "vertices": n,
        **maximum.as_json(),
        "arcs": arcs_of(first),
        "record": objective.is_record(maximum.best, first),
    }
