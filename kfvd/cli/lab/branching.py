"""`kfvd lab branching`."""

import argparse

from kfvd.cli.arguments import Commands, add_algorithm, add_command, add_json
from kfvd.cli.printing import print_json, print_notes
from kfvd.core.branching_number import branching_number, parse_drops
from kfvd.core.errors import InputError
from kfvd.core.phrases import vector
from kfvd.core.wording import listed, quoted
from kfvd.rules.paper import PAPER


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "branching", run, "give the branching number of a vector")
    parser.add_argument(
        "drops", nargs="*", metavar="DROP", help="with none, the algorithm's worst vectors"
    )
    add_algorithm(parser)
    add_json(parser)


def run(args: argparse.Namespace) -> None:
    if args.drops:
        if args.algorithm is not PAPER:
            raise InputError("give either drops or --algorithm: a vector's number needs no rules")
        drops = parse_drops(" ".join(args.drops))
        number = branching_number(drops)
        print_json({"drops": drops, "branching_number": number}) if args.json else print(
            f"{number:.5f}"
        )
        return
    rows = [
        (rule.name, drops, branching_number(drops))
        for rule in args.algorithm.subroutines
        for drops in rule.worst_vectors
    ]
    if args.json:
        print_json({"table": [{"rule": r, "drops": d, "branching_number": b} for r, d, b in rows]})
    elif rows:
        print("\n".join(f"{rule}  {number:.5f}  {vector(drops)}" for rule, drops, number in rows))
        if silent := [quoted(r.name) for r in args.algorithm.subroutines if not r.worst_vectors]:
            print_notes([f"No worst vectors are stated for {listed(silent)}."])
    else:
        print(
            f"{quoted(args.algorithm.name)} states no worst vectors. "
            "`kfvd lab vectors` lists those that occur in a run."
        )
