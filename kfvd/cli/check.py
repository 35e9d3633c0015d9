"""`kfvd check`."""

import argparse

from kfvd.cli.arguments import (
    Commands,
    add_algorithm,
    add_command,
    add_file,
    add_json,
    add_policy,
    chosen_tree,
    load,
)
from kfvd.cli.printing import print_json, print_notices, progress_line
from kfvd.core.analysis import BOUND
from kfvd.core.search import PATHS_COUNT, format_path
from kfvd.core.wording import count, listed
from kfvd.runs.debugging.check import check_tree


def add_to(commands: Commands) -> None:
    parser = add_command(
        commands, "check", run, "confirm by brute force that no node loses a minimal solution"
    )
    add_file(parser)
    add_json(parser)
    add_algorithm(parser)
    add_policy(parser)


def run(args: argparse.Namespace) -> int:
    graph = load(args)
    with progress_line(lambda: "checking"):
        report = check_tree(chosen_tree(args, graph))
    print_notices(graph)
    lost_at, over_bound = (
        [format_path(p) for p in paths] for paths in (report.lost_at, report.over_bound)
    )
    if args.json:
        print_json(report._asdict() | {"lost_at": lost_at, "over_bound": over_bound})
    else:
        print(
            f"Checked {count(report.nodes_checked, 'node')}: "
            f"{count(report.lost_solutions, 'minimal solution')} lost."
        )
        for title, paths in (
            ("Lost at", lost_at),
            (f"Branching number above {BOUND:.4f} at", over_bound),
        ):
            if paths:
                places = [f"node {path}" if path else "the root" for path in paths]
                print(f"{title} {listed(places, 20)}.")
        if any(lost_at + over_bound):
            print(PATHS_COUNT)
    return 1 if report.lost_solutions else 0
