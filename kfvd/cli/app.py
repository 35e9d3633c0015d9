"""`kfvd app`."""

import argparse
import re

from kfvd.cli.arguments import (
    Commands,
    add_algorithm,
    add_command,
    add_file,
    file_name,
    load,
    whole,
)

OPTIONS = ("--port", "--host", "--base-path", "--no-browser", "--algorithm")


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "app", run, "start the visualizer (the default)")
    add_file(parser, optional=True)
    parser.add_argument(
        "--port", type=whole(1, 65535), metavar="N", help="default: the first free one from 8501"
    )
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        metavar="ADDRESS",
        help="address to listen on (default: 127.0.0.1, this computer only)",
    )
    parser.add_argument(
        "--base-path",
        type=_base_path,
        metavar="PATH",
        help="serve under this path, such as /kfvd (default: Streamlit's baseUrlPath)",
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    add_algorithm(parser)


def _base_path(text: str) -> str:
    path = text.strip("/")
    if path and not all(re.fullmatch(r"(?!\.+$)[\w.~-]+", p, re.ASCII) for p in path.split("/")):
        raise argparse.ArgumentTypeError(
            "give a path such as /kfvd, in letters, digits and . _ ~ -"
        )
    return path


def run(args: argparse.Namespace) -> None:
    opened = (file_name(args), load(args)) if args.file else None
    from kfvd.ui.server import serve  # Streamlit is slow to import, and only this command needs it

    serve(opened, args.host, args.port, args.base_path, not args.no_browser, args.algorithm)
