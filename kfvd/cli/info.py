"""`kfvd info`."""

import argparse

from kfvd.cli.arguments import Commands, add_command, add_file, add_json, load
from kfvd.cli.printing import names, print_cycle, print_json
from kfvd.core.cycles import knotless_cycle
from kfvd.core.knots import knots
from kfvd.core.wording import count
from kfvd.formats import description

_KNOTS_SHOWN = 20


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "info", run, "say how a file is read, and list its knots")
    add_file(parser)
    add_json(parser)


def run(args: argparse.Namespace) -> None:
    graph = load(args)
    found = knots(graph)
    cycle = [] if found else knotless_cycle(graph)
    if args.json:
        print_json(
            {
                "format": graph.graph["format"],
                "vertices": len(graph),
                "arcs": graph.number_of_edges(),
                "self_loops": graph.graph["self_loops"],
                "knots": found,
                "cycle": cycle,
                "notices": graph.graph["notices"],
            }
        )
        return
    print(f"{description(graph)}, {count(len(found), 'knot')}")
    print_cycle(cycle)
    for number, knot in enumerate(found[:_KNOTS_SHOWN], 1):
        print(f"Knot {number}: {names(knot, most=12)}")
    if len(found) > _KNOTS_SHOWN:
        print(f"… and {len(found) - _KNOTS_SHOWN:,} more; --json lists them all")
    for notice in graph.graph["notices"]:
        print(f"Note: {notice}")
