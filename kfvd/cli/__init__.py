"""The `kfvd` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

import kfvd
from kfvd.cli import app, check, convert, enumerate, export, grade, info, lab, site, solve, trace
from kfvd.cli.arguments import Parser
from kfvd.core.errors import InputError
from kfvd.rules.algorithm_file import from_command_line

_COMMANDS = (app, info, solve, enumerate, trace, check, convert, export, grade, site, lab)


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        prog="kfvd",
        description="Knot-Free Vertex Deletion: delete the fewest vertices to leave no knot.",
        epilog="With no command, kfvd starts the app.",
    )
    parser.add_argument("--version", action="version", version=f"kfvd {kfvd.__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for command in _COMMANDS:
        command.add_to(commands)
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or words[0].partition("=")[0] in app.OPTIONS:
        words.insert(0, "app")
    return _run(parser.parse_args(words))


def _run(args: argparse.Namespace) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # some consoles cannot print every name
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        if isinstance(getattr(args, "algorithm", None), str):
            args.algorithm = from_command_line(args.algorithm)
        status: int | None = args.run(args)
        sys.stdout.flush()
    except InputError as error:
        print(f"kfvd: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # as in `kfvd trace FILE | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    return status or 0
