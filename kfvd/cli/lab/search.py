"""`kfvd lab search`."""

import argparse
from contextlib import suppress

from kfvd.cli.arguments import Commands, add_command, seconds, whole
from kfvd.cli.lab.running import RECORD, add_running, chosen_objective, chosen_workers
from kfvd.cli.printing import print_json
from kfvd.cli.progress import progress_line
from kfvd.core.deadline import Deadline
from kfvd.core.wording import count
from kfvd.lab.hunt import Hunt
from kfvd.lab.objectives import MAX_VERTICES, arcs_of, is_record


def add_to(commands: Commands) -> None:
    parser = add_command(
        commands, "search", run, "anneal towards a digraph that maximises an objective"
    )
    parser.add_argument("--vertices", type=whole(2, MAX_VERTICES), required=True, metavar="N")
    parser.add_argument(
        "--seconds", type=seconds, metavar="T", help="default: 10, or none with --evaluations"
    )
    parser.add_argument(
        "--evaluations",
        type=whole(1),
        metavar="N",
        help="stop after so many, for a repeatable result",
    )
    parser.add_argument("--target", type=float, metavar="V", help="stop on reaching this value")
    add_running(parser)


def run(args: argparse.Namespace) -> None:
    hunt = Hunt(args.vertices, chosen_objective(args), args.seed, args.checkpoint)
    limit = 10 if args.seconds is None and not args.evaluations else args.seconds

    def status() -> str:
        return f"best {hunt.best.value:g} after {count(hunt.best.evaluations, 'evaluation')}"

    with suppress(KeyboardInterrupt), chosen_workers(args) as workers, progress_line(status):
        hunt.run(workers, Deadline(limit), args.evaluations, args.target)
    value, successors, evaluations = hunt.best
    record, arcs = is_record(args.objective, value, successors), arcs_of(successors)
    if args.json:
        print_json(
            {
                "best": value,
                "vertices": args.vertices,
                "arcs": arcs,
                "evaluations": evaluations,
                "record": record,
            }
        )
    else:
        print(f"# {args.objective}: {status()}" + f"\n# {RECORD}" * record)
        print(
            "\n".join(
                f"{v}: {' '.join(str(w) for u, w in arcs if u == v)}" for v in range(args.vertices)
            )
        )
