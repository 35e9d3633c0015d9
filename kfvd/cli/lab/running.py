"""Options that the lab's commands share."""

import argparse
from contextlib import AbstractContextManager
from pathlib import Path

from kfvd.cli.arguments import Parser, add_algorithm, add_json, add_policy, whole
from kfvd.cli.printing import print_notes
from kfvd.core.analysis import COUNTINGS
from kfvd.core.errors import InputError
from kfvd.lab import workers
from kfvd.lab.cluster import cluster
from kfvd.lab.objectives import OBJECTIVES, Objective
from kfvd.rules.paper import PAPER

RECORD = "A record: more than 3^(n/3) minimal solutions, confirmed by brute force."


def add_drops(parser: Parser) -> None:
    ways = "; ".join(f"{way}: {meaning}" for way, meaning in COUNTINGS.items())
    parser.add_argument(
        "--drops",
        choices=COUNTINGS,
        default="paper",
        help=f"how to count a node's drops. {ways} (default: paper)",
    )


def add_running(parser: Parser) -> None:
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


def chosen_objective(args: argparse.Namespace) -> Objective:
    if args.drops != "paper" and args.objective != "branching":
        raise InputError("--drops needs --objective branching")
    if args.objective == "minimal" and (args.algorithm, args.policy) != (PAPER, "first"):
        advice = "To measure the algorithm, give --objective leaves or branching."
        print_notes([f"The minimal solutions depend on no algorithm or policy. {advice}"])
    return Objective(args.objective, args.algorithm, args.drops, args.policy, args.seed)


def chosen_workers(args: argparse.Namespace) -> AbstractContextManager[workers.Workers]:
    return cluster(args.scheduler) if args.scheduler else workers.local(args.workers)
