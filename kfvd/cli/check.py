"""`kfvd check`."""

import argparse

from kfvd.cli.arguments import (
    Commands,
    add_algorithm,
    add_command,
    add_file,
    add_json,
    add_keep,
    add_policy,
    chosen_tree,
    load,
)
from kfvd.cli.printing import print_json, print_notices, progress_line
from kfvd.core.instance import Instance
from kfvd.core.search import PATHS_COUNT, format_path
from kfvd.core.wording import count, listed
from kfvd.runs.debugging.check import Sizes, check_optimum, check_tree


def add_to(commands: Commands) -> None:
    summary = "confirm by brute force that a run keeps every minimal solution, or an optimum"
    parser = add_command(commands, "check", run, summary)
    add_file(parser)
    add_json(parser)
    add_algorithm(parser)
    add_policy(parser)
    add_keep(parser)


def run(args: argparse.Namespace) -> int:
    graph = load(args)
    with progress_line(lambda: "checking"):
        tree = chosen_tree(args, graph)
        report, sizes = check_optimum(tree) if args.keep == "optimum" else (check_tree(tree), None)
    print_notices(graph)
    lost_at, over_bound = (
        [format_path(p) for p in paths] for paths in (report.lost_at, report.over_bound)
    )
    if args.json:
        places = {"lost_at": lost_at, "over_bound": over_bound}
        print_json(report._asdict() | places | (sizes._asdict() if sizes else {}))
    else:
        lost = f"{count(report.lost_solutions, 'minimal solution')} lost"
        verdict = _best_leaf(sizes, tree.root.instance) if sizes else lost
        print(f"Checked {count(report.nodes_checked, 'node')}: {verdict}.")
        for title, paths in (
            ("Lost at", lost_at),
            (f"Branching number above {args.algorithm.measure.bound:.4f} at", over_bound),
        ):
            if paths:
                nodes = [f"node {path}" if path else "the root" for path in paths]
                print(f"{title} {listed(nodes, 20)}.")
        if any(lost_at + over_bound):
            print(PATHS_COUNT)
    return 1 if report.lost_solutions else 0


def _best_leaf(sizes: Sizes, start: Instance) -> str:
    best, by_hand = f"the best leaf has size {sizes.best_leaf}", start.alive != start.undecided
    solution = "minimal solution with only undecided sinks" if by_hand else "solution"
    if sizes.optimum is None or sizes.best_leaf <= sizes.optimum:
        return f"{best}, and no {solution} is smaller"
    return f"{best}, but a smallest {solution} has size {sizes.optimum}"
