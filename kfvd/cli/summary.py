"""`kfvd trace --summary`."""

import argparse
from contextlib import suppress
from typing import Any

from kfvd.cli.printing import print_json
from kfvd.cli.progress import progress_line
from kfvd.core.deadline import Deadline, OutOfTime, Share
from kfvd.core.digraph import Graph
from kfvd.core.policies import named_policy
from kfvd.core.search import SearchTree
from kfvd.core.wording import count, figure
from kfvd.runs.debugging.estimate import estimate
from kfvd.runs.steps import traced_instance
from kfvd.runs.subtree_counts import SubtreeCounter, Summary

_COUNTING_SHARE = 0.85  # of the time; the rest goes to an estimate


def print_summary(graph: Graph, args: argparse.Namespace) -> None:
    whole = Deadline(args.time_limit)
    rules = [rule.name for rule in args.algorithm.subroutines]
    counter = guess = None
    with progress_line(lambda: "counting the tree"), suppress(OutOfTime, KeyboardInterrupt):
        tree = SearchTree(
            traced_instance(graph, args.algorithm, whole),
            args.algorithm,
            named_policy(args.policy, args.seed),
        )
        top = tree.find(args.at)
        counter = SubtreeCounter(tree, top)
        guess = (
            None if counter.advance(Share(whole, _COUNTING_SHARE)) else estimate(tree, top, whole)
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
