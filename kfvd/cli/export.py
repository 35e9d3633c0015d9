"""`kfvd export`."""

import argparse
from pathlib import Path

from kfvd.cli.arguments import (
    Commands,
    add_algorithm,
    add_command,
    add_file,
    add_policy,
    file_name,
    load,
)
from kfvd.cli.printing import print_notes, print_notices
from kfvd.core.errors import InputError
from kfvd.core.files import save
from kfvd.rules.settings import RunSettings


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "export", run, "write a self-contained player, or a figure")
    add_file(parser)
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="OUT",
        help="ending in .html, .svg, .png or .tex",
    )
    parser.add_argument(
        "--figure", choices=("graph", "tree"), default="graph", help="what to draw (default: graph)"
    )
    parser.add_argument("--at", metavar="PATH", help="draw the graph at this node")
    add_algorithm(parser)
    add_policy(parser)


def run(args: argparse.Namespace) -> None:
    # These load pyvis and Plotly, which other commands should not wait for.
    from kfvd.export.figures import RENDERERS, figure_file
    from kfvd.export.page import page
    from kfvd.view.bookmark import Bookmark
    from kfvd.view.run import Run

    suffix = args.output.suffix.lower()
    if suffix not in (".html", ".htm", *RENDERERS):
        raise InputError(f"the output's name must end in one of .html, {', '.join(RENDERERS)}")
    graph = load(args)
    shown = Run.of(graph, Bookmark(RunSettings(args.policy, args.seed, (), args.algorithm)))
    if args.at is not None:
        shown.go_to(shown.playback.timeline.tree.find(args.at).path)
    if suffix in RENDERERS:
        data, cut = figure_file(shown, args.figure, suffix), ""
    else:
        text, cut = page(Path(file_name(args)).name, shown)
        data = text.encode()
    save(args.output, data)
    print_notices(graph)
    print_notes([note for note in (shown.stage.caption, cut) if note])
