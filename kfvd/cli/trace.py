"""`kfvd trace`."""

import argparse
import sys
from contextlib import suppress
from itertools import islice
from typing import Any

from kfvd.cli.arguments import (
    Commands,
    add_algorithm,
    add_command,
    add_file,
    add_policy,
    chosen_tree,
    load,
    seconds,
    whole,
)
from kfvd.cli.printing import names, print_cycle, print_json, print_notices, progress_line
from kfvd.core.cycles import knotless_cycle
from kfvd.core.deadline import Deadline, OutOfTime, Share
from kfvd.core.digraph import Graph
from kfvd.core.rule import ReductionRule
from kfvd.core.search import format_path
from kfvd.core.wording import count, figure
from kfvd.runs.debugging.estimate import estimate
from kfvd.runs.steps import Branch, Enter, Leaf, Reduce, Step, trace
from kfvd.runs.subtree_counts import SubtreeCounter, Summary

_MAX_INDENT = 20
_COUNTING_SHARE = 0.85  # of the time; the rest goes to an estimate


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "trace", run, "print the steps of the algorithm")
    add_file(parser)
    parser.add_argument(
        "--jsonl",
        "--json",
        dest="json",
        action="store_true",
        help="print one JSON object a step, or the summary",
    )
    parser.add_argument(
        "--at",
        default="",
        metavar="PATH",
        help="only this subtree, as in 0.2.1 (0 is case 1), or last for the last leaf",
    )
    parser.add_argument("--summary", action="store_true", help="count the tree instead")
    parser.add_argument(
        "--time-limit", type=seconds, default=10, metavar="S", help="for --summary (default: 10)"
    )
    add_algorithm(parser)
    add_policy(parser)
    parser.add_argument(
        "--max-steps", type=whole(0, 10**18), metavar="N", help="stop after N steps"
    )


def run(args: argparse.Namespace) -> None:
    graph = load(args)
    if args.summary:
        _print_summary(graph, args)
        print_notices(graph)
    else:
        _print_steps(graph, args)
    print_cycle(knotless_cycle(graph), as_note=args.json)


def _print_steps(graph: Graph, args: argparse.Namespace) -> None:
    steps = trace(graph, policy=args.policy, seed=args.seed, at=args.at, algorithm=args.algorithm)
    reducers = {rule.name: rule for rule in args.algorithm.rules if isinstance(rule, ReductionRule)}
    print_notices(graph)
    for step in islice(steps, args.max_steps):
        if args.json:
            print_json({"kind": step.kind, **vars(step), "path": format_path(step.path)})
        else:
            line = _readable(step, reducers, sys.stdout.isatty())
            print("  " * min(len(step.path), _MAX_INDENT) + line, flush=True)


def _readable(step: Step, reducers: dict[str, ReductionRule], on_screen: bool) -> str:
    """A trace in a file or a pipe stays as released, so that old ones can be compared with it."""
    match step:
        case Enter():
            role = f"is a sink: delete {names(step.deleted)}" if step.is_sink else "is not a sink"
            place = f"[{format_path(step.path)}]" + f" Case {step.path[-1] + 1}:" * on_screen
            return f"{place} {names([step.vertex])} {role} (drop {step.drop:g})"
        case Reduce(rule=name) if name in reducers:
            return reducers[name].in_a_trace(names([step.vertex]), names(step.removed, 12))
        case Reduce():
            return f"Rules 2 and 3: remove {names(step.removed, 12)}"
        case Branch():
            drops = ", ".join(f"{drop:g}" for drop in step.drops)
            return (
                f"{step.rule} on {names([step.vertex])}: drops ({drops}), "
                f"branching number {step.branching_number:.4f}"
            )
        case Leaf():
            kind = "Dead end" if step.dead_end else "Leaf"
            return f"{kind} of size {len(step.deleted)}: {names(step.deleted)}"


def _print_summary(graph: Graph, args: argparse.Namespace) -> None:
    deadline = Deadline(args.time_limit)
    rules = [rule.name for rule in args.algorithm.subroutines]
    counter = guess = None
    with progress_line(lambda: "counting the tree"), suppress(OutOfTime, KeyboardInterrupt):
        tree = chosen_tree(args, graph, deadline)
        top = tree.find(args.at)
        counter = SubtreeCounter(tree, top)
        guess = (
            None
            if counter.advance(Share(deadline, _COUNTING_SHARE))
            else estimate(tree, top, deadline)
        )
    total = counter and counter.total
    counted = total or (counter.so_far() if counter else Summary(1, 0, 0, (0,) * len(rules)))
    if args.json and total:
        print_json({"complete": True, **_figures(total, rules)})
    elif args.json:
        unknown = dict.fromkeys(_figures(counted, rules))
        extras = {"at_least": _figures(counted, rules), "estimate": guess and guess._asdict()}
        print_json({"complete": False, "reason": "the time budget ran out", **unknown, **extras})
    else:
        opening = "" if total else "The time budget ran out. At least "
        uses = ", ".join(f"{rule} {figure(n)}" for rule, n in zip(rules, counted.uses, strict=True))
        print(
            f"{opening}{count(counted.nodes, 'node')}, {count(counted.leaves, 'leaf')}, "
            f"depth {counted.depth}"
        )
        print(f"Uses: {uses}")
        if guess:
            print(
                f"Rough estimate from {count(guess.probes, 'random descent')}: "
                f"{count(guess.leaves, 'leaf')}"
            )


def _figures(summary: Summary, rules: list[str]) -> dict[str, Any]:
    uses = dict(zip(rules, summary.uses, strict=True))
    return {"nodes": summary.nodes, "leaves": summary.leaves, "depth": summary.depth, "uses": uses}
