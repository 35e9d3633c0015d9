"""`kfvd convert`."""

import argparse
import sys
from pathlib import Path

from kfvd.cli.arguments import Commands, add_command, add_file, load
from kfvd.cli.printing import print_notes, print_notices
from kfvd.cli.victims import add_victims, mark_victims
from kfvd.core.errors import InputError
from kfvd.core.files import save
from kfvd.core.wording import quoted
from kfvd.formats.writing import WRITERS, write_graph


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "convert", run, "write a graph in another format")
    add_file(parser, name="IN")
    parser.add_argument("out", metavar="OUT", help="the file to write, or - for standard output")
    parser.add_argument(
        "--to", choices=WRITERS, help="the format to write (default: by OUT's extension)"
    )
    add_victims(parser)


def run(args: argparse.Namespace) -> None:
    by_suffix = {suffix: name for name, writer in WRITERS.items() for suffix in writer.suffixes}
    format = args.to or (
        "json" if args.out == "-" else by_suffix.get(Path(args.out).suffix.lower())
    )
    if not format:
        raise InputError(
            f"cannot tell what format {quoted(args.out)} should be: "
            f"end it with {', '.join(by_suffix)}, or use --to"
        )
    graph = mark_victims(args, load(args))
    written = write_graph(graph, format)
    if args.out == "-":
        sys.stdout.buffer.write(written.data)
    else:
        save(Path(args.out), written.data)
    print_notices(graph)
    print_notes(written.notices)
