"""`kfvd lab growth`."""

import argparse

from kfvd.cli.arguments import Commands, add_command, add_json, add_policy, seconds, whole
from kfvd.cli.printing import print_json, print_notes, print_notices
from kfvd.cli.progress import progress_line
from kfvd.core.deadline import Deadline
from kfvd.formats import read_graph
from kfvd.lab.families import copies_of, families
from kfvd.lab.growth import MEASURES, as_csv, fitted_base, growth


def add_to(commands: Commands) -> None:
    parser = add_command(
        commands, "growth", run, "count nodes, leaves and minimal solutions along a family, as CSV"
    )
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--family", choices=families(), default="triangles")
    source.add_argument("--gadget", metavar="FILE", help="copies of this graph instead")
    parser.add_argument(
        "--vertices", type=whole(2, 300), default=60, metavar="N", help="up to (default: 60)"
    )
    parser.add_argument(
        "-k", type=whole(2, 30), default=4, help="size of each cycle or clique (default: 4)"
    )
    parser.add_argument("--seconds", type=seconds, default=10, metavar="T", help="default: 10")
    add_policy(parser)
    add_json(parser)


def run(args: argparse.Namespace) -> None:
    family = families(args.k, args.seed)[args.family]
    if args.gadget:
        print_notices(gadget := read_graph(args.gadget))
        family = copies_of(gadget)
    with progress_line(lambda: "counting"):
        points = list(
            growth(family, args.vertices, [args.policy], args.seed, Deadline(args.seconds))
        )
    complete = len(points) == len(family.sizes(args.vertices))
    bases = {measure: fitted_base(points, measure) for measure in MEASURES}
    if args.json:
        print_json(
            {"points": [p._asdict() for p in points], "fitted_base": bases, "complete": complete}
        )
        return
    print(as_csv(points), end="")
    print_notes(
        [f"The fitted base for {measure} is {base:.4f}." for measure, base in bases.items() if base]
    )
    print_notes([] if complete else ["The time ran out; --seconds gives more."])
