"""`kfvd lab growth`."""

import argparse
from collections import Counter

from kfvd.cli.arguments import Commands, add_command, add_json, add_policy, seconds, whole
from kfvd.cli.printing import print_json, print_notes, print_notices, progress_line
from kfvd.core.algorithm import Algorithm
from kfvd.core.deadline import Deadline
from kfvd.core.wording import printable, quoted
from kfvd.formats import read_graph
from kfvd.lab.families import copies_of, families
from kfvd.lab.growth import MEASURES, as_csv, fitted_base, growth, proven_losses
from kfvd.rules.algorithm_file import from_command_line
from kfvd.rules.built_in import BUILT_IN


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
    parser.add_argument(
        "--algorithm",
        action="append",
        dest="algorithms",
        metavar="NAME|FILE.py",
        help=f"{', '.join(BUILT_IN)}, or a Python file with rules of your own; "
        "repeat it to compare several (default: paper)",
    )
    add_policy(parser)
    add_json(parser)


def run(args: argparse.Namespace) -> None:
    algorithms = _named(args.algorithms or ["paper"])
    family = families(args.k, args.seed)[args.family]
    if args.gadget:
        print_notices(gadget := read_graph(args.gadget))
        family = copies_of(gadget)
    with progress_line(lambda: "counting"):
        deadline = Deadline(args.seconds)
        points = list(growth(family, args.vertices, algorithms, [args.policy], args.seed, deadline))
    complete = len(points) == len(algorithms) * len(family.sizes(args.vertices))
    own = {name: [point for point in points if point.algorithm == name] for name in algorithms}
    bases = {name: {m: fitted_base(own[name], m) for m in MEASURES} for name in algorithms}
    print_notes(proven_losses(points))
    if args.json:
        print_json(
            {
                "points": [point._asdict() for point in points],
                "fitted_base": next(iter(bases.values())),
                "fitted_bases": bases,
                "complete": complete,
            }
        )
        return
    print(as_csv(points), end="")
    for name, fitted in bases.items():
        under = f" under {quoted(name)}" * (len(bases) > 1)
        print_notes([f"The fitted base for {m}{under} is {b:.4f}." for m, b in fitted.items() if b])
    print_notes([] if complete else ["The time ran out; --seconds gives more."])


def _named(words: list[str]) -> dict[str, Algorithm]:
    """Each once. Files of one name in different folders go by their paths."""
    given = {from_command_line(word): word for word in words}
    uses = Counter(algorithm.name for algorithm in given)
    return {a.name if uses[a.name] == 1 else printable(word): a for a, word in given.items()}
