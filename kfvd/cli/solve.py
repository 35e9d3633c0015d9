"""`kfvd solve`."""

import argparse

from kfvd.cli.arguments import Commands, add_command, add_file, add_json, load, seconds
from kfvd.cli.printing import (
    names,
    print_cycle,
    print_json,
    print_notes,
    print_notices,
    progress_line,
)
from kfvd.core.deadline import Deadline
from kfvd.core.wording import count
from kfvd.solvers import solve_by
from kfvd.solvers.methods import METHODS


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "solve", run, "find a smallest set of vertices to delete")
    add_file(parser)
    add_json(parser)
    parser.add_argument(
        "--method",
        choices=METHODS,
        default="auto",
        help="auto is fast and the default; branching is the paper's; clashes has a better worst "
        "case, by this project's own proof (checked by machine, not peer reviewed); "
        "brute is for small graphs",
    )
    parser.add_argument(
        "--time-limit", type=seconds, metavar="S", help="then give the best so far, as Ctrl-C does"
    )


def run(args: argparse.Namespace) -> None:
    deadline = Deadline(args.time_limit)
    graph = load(args)
    status = "searching"

    def note(size: int, lower_bound: int) -> None:
        nonlocal status
        status = f"best so far {size:,}, at least {lower_bound:,} needed; Ctrl-C stops here"

    with progress_line(lambda: status):
        solution = solve_by(deadline, graph, args.method, note, lambda text: print_notes([text]))
    print_notices(graph)
    if args.json:
        keys = ("size", "deleted", "sinks", "optimal", "lower_bound")
        print_json({key: getattr(solution, key) for key in keys})
    elif not solution.deleted:
        print("The graph has no knot, so nothing needs deleting.")
    else:
        quality = (
            "optimal"
            if solution.optimal
            else f"stopped early; at least {solution.lower_bound:,} needed"
        )
        print(f"Delete {count(solution.size, 'vertex')} ({quality}): {names(solution.deleted)}")
        print(f"Sinks afterwards: {names(solution.sinks, most=12)}")
    print_cycle(solution.cycle, as_note=args.json)
