"""What `search` and `scan` share."""

import argparse
from contextlib import AbstractContextManager
from pathlib import Path

from kfvd.cli.arguments import Parser, add_json, whole
from kfvd.lab import workers
from kfvd.lab.cluster import cluster
from kfvd.lab.objectives import OBJECTIVES

RECORD = "A record: more than 3^(n/3) minimal solutions, confirmed by brute force."


def add_running(parser: Parser) -> None:
    parser.add_argument(
        "--objective",
        choices=OBJECTIVES,
        default="minimal",
        help="what to maximise (default: minimal)",
    )
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--workers", type=whole(1, 1024), metavar="N", help="processes (default: one a core)"
    )
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    parser.add_argument(
        "--checkpoint", type=Path, metavar="FILE", help="save progress here, and resume from it"
    )
    add_json(parser)


def chosen_workers(args: argparse.Namespace) -> AbstractContextManager[workers.Workers]:
    return cluster(args.scheduler) if args.scheduler else workers.local(args.workers)
