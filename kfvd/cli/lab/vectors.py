"""`kfvd lab vectors`."""

import argparse

from kfvd.cli.arguments import (
    Commands,
    add_algorithm,
    add_command,
    add_drops,
    add_file,
    add_json,
    add_policy,
    load,
    seconds,
)
from kfvd.cli.printing import print_json, print_notices, progress_line
from kfvd.core.analysis import COUNTINGS
from kfvd.core.deadline import Deadline
from kfvd.core.instance import Weights
from kfvd.core.phrases import vector
from kfvd.core.policies import named_policy
from kfvd.core.search import format_path, node_name
from kfvd.core.wording import count
from kfvd.lab.vectors import Survey
from kfvd.runs.steps import traced_instance


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "vectors", run, "list the branching vectors that occur in a run")
    add_file(parser)
    parser.add_argument(
        "--weight",
        type=float,
        metavar="W",
        help="of a semi-decided vertex (default: the algorithm's own; the paper's is 0.25)",
    )
    parser.add_argument(
        "--threshold",
        type=float,
        default=3.75,
        metavar="T",
        help="that ψ must reach for a plain two-way branch (default: 3.75)",
    )
    parser.add_argument("--seconds", type=seconds, default=10, metavar="T", help="default: 10")
    add_algorithm(parser)
    add_drops(parser)
    add_policy(parser)
    add_json(parser)


def run(args: argparse.Namespace) -> None:
    weight = args.algorithm.measure.semi_decided if args.weight is None else args.weight
    algorithm, graph = args.algorithm.under(Weights.of(weight, args.threshold)), load(args)
    with progress_line(lambda: "surveying the tree"):
        deadline = Deadline(args.seconds)
        start = traced_instance(graph, algorithm)
        survey = Survey(args.drops).add_run(
            start, algorithm, named_policy(args.policy, args.seed), deadline
        )
    print_notices(graph)
    if args.json:
        vectors = [
            {
                "rule": o.rule,
                "drops": o.drops,
                "branching_number": o.number,
                "times": o.times,
                "path": format_path(o.path),
            }
            for o in survey.occurrences
        ]
        print_json(
            {
                "vectors": vectors,
                "nodes": survey.nodes,
                "leaves": survey.leaves,
                "complete": survey.complete,
            }
        )
        return
    part = "" if survey.complete else "the top "
    way = "" if args.drops == "paper" else f" {COUNTINGS[args.drops]}"
    print(f"Observed in {part}{count(survey.nodes, 'node')}{way}, not proved:")
    for o in survey.occurrences:
        print(
            f"{o.rule}  {o.number:.4f}  {vector(o.drops)}, {count(o.times, 'time')}, "
            f"first at {node_name(o.path)}"
        )
