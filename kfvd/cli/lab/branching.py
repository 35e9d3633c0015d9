"""`kfvd lab branching`."""

import argparse

from kfvd.cli.arguments import Commands, add_command, add_json
from kfvd.cli.printing import print_json
from kfvd.core.branching_number import branching_number, parse_drops
from kfvd.core.phrases import vector
from kfvd.rules.paper import PAPER


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "branching", run, "give the branching number of a vector")
    parser.add_argument("drops", nargs="*", metavar="DROP", help="with none, the paper's table")
    add_json(parser)


def run(args: argparse.Namespace) -> None:
    if args.drops:
        drops = parse_drops(" ".join(args.drops))
        number = branching_number(drops)
        print_json({"drops": drops, "branching_number": number}) if args.json else print(
            f"{number:.5f}"
        )
        return
    rows = [
        (rule.name, drops, branching_number(drops))
        for rule in PAPER.subroutines
        for drops in rule.worst_vectors
    ]
    if args.json:
        print_json({"table": [{"rule": r, "drops": d, "branching_number": b} for r, d, b in rows]})
    else:
        print("\n".join(f"{rule}  {number:.5f}  {vector(drops)}" for rule, drops, number in rows))
