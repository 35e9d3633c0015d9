"""`kfvd solve`."""

import argparse

from kfvd.cli.arguments import Commands, add_command, add_file, add_json, load
from kfvd.cli.printing import names, print_json, print_notices
from kfvd.core.wording import count
from kfvd.solvers import solve


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "solve", run, "find a smallest set of vertices to delete")
    add_file(parser)
    add_json(parser)


def run(args: argparse.Namespace) -> None:
    graph = load(args)
    solution = solve(graph)
    print_notices(graph)
    if args.json:
        keys = ("size", "deleted", "sinks", "optimal", "lower_bound")
        print_json({key: getattr(solution, key) for key in keys})
    elif not solution.deleted:
        print("The graph has no knot, so nothing needs deleting.")
    else:
        print(f"Delete {count(solution.size, 'vertex')} (optimal): {names(solution.deleted)}")
        print(f"Sinks afterwards: {names(solution.sinks, most=12)}")
