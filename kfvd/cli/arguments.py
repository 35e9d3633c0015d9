"""Arguments that several commands share."""

import argparse
import math
import sys
from collections.abc import Callable
from typing import Any, NoReturn, TypeAlias

from kfvd.core.analysis import COUNTINGS
from kfvd.core.deadline import Deadline
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.policies import POLICIES
from kfvd.core.search import SearchTree
from kfvd.core.wording import printable, quoted
from kfvd.formats import read_bounded, read_bytes, read_graph
from kfvd.formats.intake.source import as_number
from kfvd.formats.registry import FORMATS
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.settings import RunSettings
from kfvd.runs.debugging.check import KEEPS
from kfvd.runs.steps import traced_instance


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today would break when a similar option is added.
        super().__init__(allow_abbrev=False, **options)

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {printable(message)} (see {self.prog} --help)\n")


Commands: TypeAlias = "argparse._SubParsersAction[Parser]"


def add_command(
    commands: Commands, name: str, run: Callable[[argparse.Namespace], int | None], summary: str
) -> Parser:
    parser = commands.add_parser(
        name, help=summary, description=f"{summary[0].upper()}{summary[1:]}."
    )
    parser.set_defaults(run=run)
    return parser


def add_file(parser: Parser, optional: bool = False, name: str = "FILE") -> None:
    parser.add_argument(
        "file",
        metavar=name,
        nargs="?" if optional else None,
        help="a graph file, or - for standard input",
    )
    reading = parser.add_argument_group("reading the file")
    reading.add_argument(
        "--format",
        choices=FORMATS,
        metavar="NAME",
        help=f"default: told from the content. One of {', '.join(FORMATS)}",
    )
    reading.add_argument(
        "--columns", metavar="TAIL,HEAD", help="of a table: their names, or numbers from 1"
    )
    reading.add_argument(
        "--encoding", metavar="NAME", help="such as windows-1251 or gbk (default: detected)"
    )
    reading.add_argument("--reverse", action="store_true", help="swap the direction of every arc")
    reading.add_argument(
        "--graph", type=whole(1), default=1, metavar="N", help="of several in the file (default: 1)"
    )


def add_json(parser: Parser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def add_policy(parser: Parser) -> None:
    parser.add_argument(
        "--policy",
        choices=POLICIES,
        default="first",
        help="for the choices that the paper leaves free (default: first)",
    )
    add_seed(parser)


def add_algorithm(parser: Parser) -> None:
    """`args.algorithm` is a word until `main` has loaded it."""
    parser.add_argument(
        "--algorithm",
        default="paper",
        metavar="NAME|FILE.py",
        help=f"{', '.join(BUILT_IN)}, or a Python file with rules of your own (default: paper)",
    )


def add_drops(parser: Parser) -> None:
    ways = "; ".join(f"{way}: {meaning}" for way, meaning in COUNTINGS.items())
    parser.add_argument(
        "--drops",
        choices=COUNTINGS,
        default="paper",
        help=f"how to count a node's drops. {ways} (default: paper)",
    )


def add_keep(parser: Parser) -> None:
    kinds = "; ".join(f"{keep}: {meaning}" for keep, meaning in KEEPS.items())
    parser.add_argument(
        "--keep",
        choices=KEEPS,
        default="minimal",
        help=f"what the leaves must hold. {kinds} (default: minimal)",
    )


def add_seed(parser: Parser) -> None:
    parser.add_argument(
        "--seed", type=whole(0), default=0, metavar="S", help="for random choices (default: 0)"
    )


def chosen_tree(
    args: argparse.Namespace, graph: Graph, until: Deadline | None = None
) -> SearchTree:
    settings = RunSettings(args.policy, args.seed, algorithm=args.algorithm)
    return settings.tree(traced_instance(graph, args.algorithm, until))


def load(args: argparse.Namespace) -> Graph:
    options = {key: getattr(args, key) for key in ("format", "reverse", "columns", "encoding")}
    options["index"] = args.graph - 1
    try:
        if args.file == "-":
            return read_bytes(read_bounded(sys.stdin.buffer), **options)
        return read_graph(args.file, **options)
    except InputError as error:
        raise InputError(f"{file_name(args)}: {error}") from None


def file_name(args: argparse.Namespace) -> str:
    return "standard input" if args.file == "-" else printable(args.file)


def whole(low: int, high: float = math.inf) -> Callable[[str], int]:
    def parse(word: str) -> int:
        if word.isascii() and word.isdigit() and len(word) < 100 and low <= int(word) <= high:
            return int(word)
        span = f"of at least {low}" if high == math.inf else f"from {low} to {high}"
        raise argparse.ArgumentTypeError(f"expected a whole number {span}, found {quoted(word)}")

    return parse


def seconds(word: str) -> float:
    value = as_number(word)
    if value is None or not 0 <= value < math.inf:
        raise argparse.ArgumentTypeError(f"expected 0 or more seconds, found {quoted(word)}")
    return value
