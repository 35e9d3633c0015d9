"""Arguments that several commands share."""

import argparse
import math
from collections.abc import Callable
from typing import Any, NoReturn, TypeAlias

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.wording import printable, quoted
from kfvd.formats import read_graph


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


def add_file(parser: Parser, optional: bool = False) -> None:
    parser.add_argument(
        "file", metavar="FILE", nargs="?" if optional else None, help="a graph file"
    )


def add_json(parser: Parser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def load(args: argparse.Namespace) -> Graph:
    try:
        return read_graph(args.file)
    except InputError as error:
        raise InputError(f"{printable(args.file)}: {error}") from None


def whole(low: int, high: float = math.inf) -> Callable[[str], int]:
    def parse(word: str) -> int:
        if word.isascii() and word.isdigit() and len(word) < 100 and low <= int(word) <= high:
            return int(word)
        span = f"of at least {low}" if high == math.inf else f"from {low} to {high}"
        raise argparse.ArgumentTypeError(f"expected a whole number {span}, found {quoted(word)}")

    return parse
