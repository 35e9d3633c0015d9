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
    whole,
)
from kfvd.cli.printing import print_notes, print_notices
from kfvd.cli.victims import add_victims, mark_victims
from kfvd.core.costs import Costs
from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.core.files import save
from kfvd.core.wording import printable
from kfvd.rules.settings import RunSettings


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "export", run, "write a self-contained player, or a figure")
    add_file(parser, optional=True)
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="OUT",
        help="ending in .html, .svg, .png or .tex; with --roster, a folder",
    )
    parser.add_argument(
        "--figure",
        choices=("graph", "tree", "network", "slides"),
        default="graph",
        help="what to draw (default: graph); a network is a page with physics, slides are Beamer",
    )
    place = parser.add_mutually_exclusive_group()
    place.add_argument(
        "--at", metavar="PATH", help="draw the graph at this node, or slides of its subtree"
    )
    place.add_argument(
        "--step",
        type=_step,
        metavar="N",
        help="draw the graph at the player's step N, or at the answer for 'answer'",
    )
    parser.add_argument(
        "--bare", action="store_true", help="the picture alone, with no caption and no legend"
    )
    parser.add_argument(
        "--predict",
        action="store_true",
        help="a page that asks what comes next, with a score. The answers are in the file",
    )
    parser.add_argument(
        "--exercise", metavar="SEED", help="in place of FILE; its page has predict mode"
    )
    parser.add_argument(
        "--roster",
        metavar="ROSTER.csv",
        help="write homework for each student; with --exercise, on a graph of their own",
    )
    parser.add_argument(
        "--questions", type=whole(1, 1000), metavar="N", help="homework with exactly N questions"
    )
    add_algorithm(parser)
    add_policy(parser)
    add_victims(parser)


def _step(text: str) -> int | str:
    return text if text == "answer" else whole(1, 10**18)(text)


def run(args: argparse.Namespace) -> None:
    if args.figure == "network":
        _network(args)
        return
    # These load NumPy and Plotly, which other commands should not wait for.
    from kfvd.export.figures import RENDERERS, figure_file
    from kfvd.export.page import page
    from kfvd.export.slides import slides
    from kfvd.runs.bookmark import Bookmark
    from kfvd.runs.run import Run
    from kfvd.teaching.exercises import exercise, tidied

    suffix = args.output.suffix.lower()
    if args.roster is not None:
        if suffix in (".html", ".htm", ".zip", *RENDERERS) and not args.output.is_dir():
            raise InputError("--roster writes a page for each student, so -o must name a folder")
        suffix = ".html"
    if suffix not in (".html", ".htm", *RENDERERS):
        raise InputError(f"the output's name must end in one of .html, {', '.join(RENDERERS)}")
    predict = suffix not in RENDERERS and (bool(_homework_flag(args)) or args.exercise is not None)
    if suffix not in RENDERERS and (args.bare or args.step):
        flag, endings = "--bare" if args.bare else "--step", ", ".join(RENDERERS)
        raise InputError(f"{flag} is for figures: the output's name must end in one of {endings}")
    _check(args, predict)
    if predict:
        from kfvd.cli.homework import set_homework

        set_homework(args)
        return
    if args.exercise is None:
        title, graph = Path(file_name(args)).name, mark_victims(args, load(args))
    else:
        seed = tidied(args.exercise)
        title, graph = f"exercise {printable(seed)}", mark_victims(args, exercise(seed))
    shown = Run(graph, Bookmark(RunSettings(args.policy, args.seed, (), args.algorithm)))
    if args.at is not None:
        shown.go_to(shown.timeline.tree.find(args.at).path)
    if args.step is not None:
        shown.key = shown.timeline.numbered(args.step).key
    if args.figure == "slides":
        text, cut = slides(shown, shown.here.node.path)
        data = text.encode()
    elif suffix in RENDERERS:
        data, cut = figure_file(shown, args.figure, suffix, args.bare), ""
    else:
        text, cut = page(title, shown)
        data = text.encode()
    save(args.output, data)
    if args.exercise is None:
        print_notices(graph)
    print_notes([note for note in (shown.picture.caption, cut) if note])


def _network(args: argparse.Namespace) -> None:
    from kfvd.export.network import check_size, network_page
    from kfvd.solvers import solve_by
    from kfvd.solvers.solution import verdict

    if args.output.suffix.lower() not in (".html", ".htm"):
        raise InputError("a network is a page, so the output's name must end in .html")
    of_a_run = (
        args.step or args.bare or _homework_flag(args) or (args.at, args.exercise) != (None, None)
    )
    if of_a_run or RunSettings(args.policy, args.seed, (), args.algorithm) != RunSettings():
        raise InputError("a network shows no run, so it takes only FILE and options for reading it")
    _check(args, predict=False)
    check_size(graph := mark_victims(args, load(args)))
    solution = solve_by(Deadline(20), graph, costs=Costs.held_by(graph))
    save(args.output, network_page(Path(file_name(args)).name, graph, solution).encode())
    print_notices(graph)
    print_notes([] if solution.optimal else [verdict(solution)])


def _homework_flag(args: argparse.Namespace) -> str:
    given = {
        "--predict": args.predict,
        "--questions": args.questions,
        "--roster": args.roster is not None,
    }
    return next((flag for flag, value in given.items() if value), "")


def _check(args: argparse.Namespace, predict: bool) -> None:
    if (args.file is None) == (args.exercise is None):
        raise InputError("give either FILE or --exercise SEED")
    reading = args.format or args.columns or args.encoding or args.reverse or args.graph != 1
    if reading and args.file is None:
        raise InputError("--exercise reads no file, so it takes no option for reading one")
    if args.figure == "slides" and (args.output.suffix.lower() != ".tex" or args.step or args.bare):
        raise InputError("slides need a name that ends in .tex, and take neither --step nor --bare")
    if (flag := _homework_flag(args)) and not predict:
        raise InputError(f"{flag} makes a page, so the output's name must end in .html")
    if predict and (args.at is not None or args.figure != "graph"):
        raise InputError("--at and --figure are for figures, not for a page with predict mode")
