"""`kfvd solve`."""

import argparse

from kfvd.cli.arguments import Commands, add_command, add_file, add_json, load, seconds
from kfvd.cli.interruption import ended_by_ctrl_c
from kfvd.cli.printing import (
    names,
    print_cycle,
    print_json,
    print_notes,
    print_notices,
    progress_line,
)
from kfvd.cli.victims import about_victims, add_victims, mark_victims
from kfvd.core.costs import Costs, spelled
from kfvd.core.deadline import Deadline
from kfvd.solvers import solve_by
from kfvd.solvers.methods import METHODS
from kfvd.solvers.solution import as_json, headline


def add_to(commands: Commands) -> None:
    parser = add_command(
        commands, "solve", run, "find a smallest or cheapest set of vertices to delete"
    )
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
    add_victims(parser)


def run(args: argparse.Namespace) -> int:
    deadline = Deadline(args.time_limit)
    graph = load(args)
    notes = list(about_victims(args, graph))
    mark_victims(args, graph)
    costs, status = Costs.held_by(graph), "searching"

    def note(price: int, lower_bound: int) -> None:
        nonlocal status
        best, least = (spelled(costs.amount(p) if costs else p) for p in (price, lower_bound))
        found = "no solution yet" if costs and price >= costs.barrier else f"best so far {best}"
        status = f"{found}, at least {least} needed; Ctrl-C stops here"

    with ended_by_ctrl_c(deadline), progress_line(lambda: status):
        solution = solve_by(
            deadline, graph, args.method, note, lambda text: print_notes([text]), costs
        )
    print_notices(graph)
    print_notes(notes)
    if args.json:
        print_json(as_json(solution))
    if not solution.feasible:
        print_notes([headline(solution)]) if args.json else print(headline(solution))
    elif not args.json and not solution.deleted:
        print("The graph has no knot, so nothing needs deleting.")
    elif not args.json:
        print(f"{headline(solution, 'stopped early; ')}: {names(solution.deleted)}")
        print(f"Sinks afterwards: {names(solution.sinks, most=12)}")
    print_cycle(solution.cycle, as_note=args.json)
    return int(solution.feasible is False)
