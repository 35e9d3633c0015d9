"""`kfvd lab refute`."""

import argparse
import math
import shlex
import sys
import threading
from concurrent.futures import Future, wait
from contextlib import redirect_stdout, suppress
from pathlib import Path

from kfvd.cli.arguments import (
    Commands,
    add_algorithm,
    add_command,
    add_drops,
    add_json,
    add_keep,
    add_policy,
    seconds,
    whole,
)
from kfvd.cli.printing import print_json, progress_line
from kfvd.core.algorithm import Algorithm
from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError, RuleError
from kfvd.core.policies import SEEDED
from kfvd.core.search import format_path
from kfvd.core.wording import printable, quoted
from kfvd.formats.intake.source import as_number
from kfvd.formats.structured import digraph6
from kfvd.lab.families import digraph
from kfvd.lab.objectives import MAX_VERTICES, arcs_of
from kfvd.lab.refuting.search import DEFAULT_VERTICES, Outcome, Refutation
from kfvd.lab.refuting.verdict import Claim, Excess, Fault, Loss
from kfvd.rules.algorithm_file import FileAlgorithm

_GRACE_SECONDS = 1.0
_FILE = "counterexample.d6"


def add_to(commands: Commands) -> None:
    summary = "look for a digraph on which an algorithm loses a solution that it should keep"
    parser = add_command(commands, "refute", run, summary)
    add_algorithm(parser)
    add_keep(parser)
    parser.add_argument(
        "--vertices",
        type=whole(1, MAX_VERTICES),
        default=DEFAULT_VERTICES,
        metavar="N",
        help=f"at most so many (default: {DEFAULT_VERTICES})",
    )
    parser.add_argument(
        "--bound", type=_bound, metavar="B", help="or has a branching number above this"
    )
    add_drops(parser)
    parser.add_argument("--seconds", type=seconds, default=10, metavar="T", help="default: 10")
    add_policy(parser)
    add_json(parser)


def _bound(word: str) -> float:
    value = as_number(word)
    if value is None or not 1 <= value < math.inf:
        raise argparse.ArgumentTypeError(f"expected a number of at least 1, found {quoted(word)}")
    return value


def run(args: argparse.Namespace) -> int:
    if args.bound is None and args.drops != "paper":
        raise InputError("--drops needs --bound")
    claim = Claim(args.algorithm, args.bound, args.drops, args.keep, args.policy, args.seed)
    search = Refutation(claim, args.vertices, args.seed)
    # What a rule prints must not spoil the JSON.
    with redirect_stdout(sys.stderr), progress_line(lambda: search.outcome.effort):
        outcome = _within(args.seconds, search)
    if isinstance(found := outcome.finding, Fault):
        raise found.error
    if args.json:
        effort = {"tried": outcome.tried, "exhaustive_to": outcome.exhaustive_to}
        print_json(effort | {"counterexample": _as_json(found, outcome.shrunk) if found else None})
    elif found:
        _print_found(found, outcome, claim)
    else:
        print(outcome)
    return 1 if found else 0


def _within(limit: float, search: Refutation) -> Outcome:
    """In a thread that can be left behind, since a rule may never return. Ctrl-C ends it early."""
    deadline, done = Deadline(limit), Future[Outcome]()

    def work() -> None:
        try:
            done.set_result(search.run(deadline))
        except BaseException as error:
            done.set_exception(error)

    threading.Thread(target=work, daemon=True).start()
    with suppress(KeyboardInterrupt):
        while not (done.done() or deadline.passed):
            wait([done], 0.1)
    deadline.stop()
    with suppress(TimeoutError):
        return done.result(_GRACE_SECONDS)
    cause = RuleError("A rule did not return in time", "it is very slow, or loops for ever")
    so_far = search.outcome
    return so_far._replace(finding=so_far.finding or Fault(so_far.trying, cause))


def _as_json(found: Loss | Excess, shrunk: bool) -> dict[str, object]:
    return {
        "vertices": len(found.successors),
        "arcs": arcs_of(found.successors),
        "path": format_path(found.path),
        "lost": found.solution if isinstance(found, Loss) else None,
        "best_leaf": found.best_leaf if isinstance(found, Loss) else None,
        "rule": found.rule,
        "drops": found.drops if isinstance(found, Excess) else None,
        "branching_number": found.number if isinstance(found, Excess) else None,
        "digraph6": _digraph6(found),
        "shrunk": shrunk,
    }


def _print_found(found: Loss | Excess, outcome: Outcome, claim: Claim) -> None:
    arcs = ", ".join(f"{u}->{v}" for u, v in arcs_of(found.successors)) or "none"
    print(f"{quoted(claim.algorithm.name)} {found.headline}, taken in the order of their numbers.")
    print(f"Arcs: {arcs}\n{found}\n{outcome}\n\nTo look at it:")
    # A list of arcs would be read in another vertex order, and could give another tree.
    print(f"  printf '%s\\n' '{_digraph6(found)}' > {_FILE}")
    check = "check" + " --keep optimum" * (claim.keep == "optimum")
    confirm = check if isinstance(found, Loss) else f"lab vectors --drops {found.counting}"
    policy = f" --policy {claim.policy}" * (claim.policy != "first")
    policy += f" --seed {claim.seed}" * (claim.policy == SEEDED)
    trace = f"trace --at {format_path(found.path) or 'root'}"
    for command in (confirm + policy, trace + policy, "app"):
        print(f"  kfvd {command} --algorithm {_as_word(claim.algorithm)} {_FILE}")
    if policy:
        print("In the app, set the same policy under Debug, What if.")


def _digraph6(found: Loss | Excess) -> str:
    return digraph6.write(digraph(len(found.successors), arcs_of(found.successors))).strip()


def _as_word(algorithm: Algorithm) -> str:
    if not isinstance(algorithm, FileAlgorithm):
        return algorithm.name
    here = algorithm.path.parent == Path.cwd() and not algorithm.name.startswith("-")
    return shlex.quote(algorithm.name if here else printable(str(algorithm.path)))
