"""The options that say what a vertex costs, and which may not be deleted."""

import argparse
import csv
import shlex
from collections.abc import Iterator

from kfvd.cli.arguments import Parser
from kfvd.core.costs import is_protected
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.resources import OR_MODEL, protected_sentence, resources, some, two_sides
from kfvd.core.wording import printable, quoted
from kfvd.formats import read_costs

_MOST_SPELLED_OUT = 12


def add_victims(parser: Parser) -> None:
    group = parser.add_argument_group("costs and protected vertices")
    group.add_argument(
        "--costs", metavar="COSTS.csv", help="a table of vertices and their costs; others cost 1"
    )
    group.add_argument(
        "--protect", action="append", default=[], metavar="A,B", help="never delete these"
    )
    group.add_argument(
        "--delete-resources", action="store_true", help="let a resource be deleted, too"
    )


def mark_victims(args: argparse.Namespace, graph: Graph) -> Graph:
    """Writes the options into the graph's attributes, over those that it was saved with."""
    if args.costs is not None:
        try:
            costs = read_costs(args.costs, graph)
        except InputError as error:
            raise InputError(f"{printable(args.costs)}: {error}") from None
        for v, cost in costs.items():
            graph.nodes[v]["cost"] = cost
    for resource in resources(graph) if args.delete_resources else ():
        graph.nodes[resource]["protected"] = False
    for names in args.protect:
        # A name may hold a comma, and is then given alone or in quotation marks.
        listed = [names] if names in graph else _split(names)
        for v in listed:
            if v not in graph:
                raise InputError(f"--protect: the graph has no vertex {quoted(v)}")
            graph.nodes[v]["protected"] = True
    return graph


def _split(names: str) -> list[str]:
    rows = csv.reader(names.splitlines(), skipinitialspace=True)
    return [name.strip() for row in rows for name in row if name.strip()]


def about_victims(args: argparse.Namespace, graph: Graph) -> Iterator[str]:
    """What counts though no option asked for it. To be called before `mark_victims`."""
    held, spared = resources(graph), []
    if held and not args.delete_resources:
        spared = [v for v in held if is_protected(graph.nodes[v])]
    if spared:
        yield f"{protected_sentence(spared)} --delete-resources turns that off. {OR_MODEL}"
    saved = (attributes for _, attributes in graph.nodes(data=True) if attributes)
    if any("cost" in each or (each.get("protected") and "resource" not in each) for each in saved):
        yield "The costs and the protected vertices that the graph was saved with count."
    elif not (held or args.protect or args.costs) and (sides := two_sides(graph)):
        names = ",".join(map(printable, map(str, sides[0])))
        fits = len(sides[0]) <= _MOST_SPELLED_OUT and names.count(",") < len(sides[0])
        yield (
            f"The graph has two sides. If {some(sides[0])} are resources, "
            f"--protect {f'{shlex.quote(names)} ' * fits}keeps them from being deleted."
        )
