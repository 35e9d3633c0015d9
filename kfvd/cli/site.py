"""`kfvd site`."""

import argparse
import shlex
import sys
from functools import partial
from pathlib import Path

from kfvd.cli.arguments import Commands, add_command
from kfvd.cli.printing import print_notes
from kfvd.core.errors import InputError
from kfvd.core.wording import printable
from kfvd.formats import description, read_graph


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "site", run, "write the visualizer as a static site")
    parser.add_argument("out", metavar="OUT", help="a new folder, or one that this command made")
    parser.add_argument("files", metavar="FILE", nargs="*", help="graphs to add to its menu")


def run(args: argparse.Namespace) -> None:
    from kfvd.session.document import Document  # slow to import
    from kfvd.site.build import build

    documents = []
    for file in args.files:
        try:
            graph = read_graph(file)
        except InputError as error:
            raise InputError(f"{printable(file)}: {error}") from None
        said = [f"Read as {description(graph)}.", *graph.graph["notices"]]
        print_notes([f"{printable(file)}: {' '.join(said)}"])
        documents.append(Document(Path(file).name, graph))
    build(Path(args.out), documents, partial(print, file=sys.stderr, flush=True))
    print(f"Copy {printable(args.out)} to any file host. To try it on this computer:")
    print(f"  python -m http.server --bind 127.0.0.1 -d {printable(shlex.quote(args.out))}")
