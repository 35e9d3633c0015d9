"""`kfvd grade`."""

import argparse
import sys
from itertools import chain
from pathlib import Path

from kfvd.cli.arguments import Commands, add_command
from kfvd.cli.printing import print_notes, progress_line
from kfvd.core.errors import InputError
from kfvd.core.files import save
from kfvd.core.wording import count, printable
from kfvd.rules.built_in import BUILT_IN

_MOST_REASONS = 12


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "grade", run, "mark hand-ins again, and print a grade sheet")
    parser.add_argument(
        "paths",
        type=Path,
        nargs="+",
        metavar="FOLDER",
        help="a folder of hand-ins, a course system's zip, or single hand-ins",
    )
    parser.add_argument("--roster", metavar="FILE", help="also list who is missing")
    parser.add_argument(
        "--exercise", metavar="SEED", help="that was set (default: the one that most handed in)"
    )
    parser.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help="write the CSV here, in a form for Excel"
    )
    parser.add_argument(
        "--mistakes", type=Path, metavar="OUT", help="write all that the class got wrong, as CSV"
    )
    parser.add_argument(
        "--algorithm", metavar="FILE.py", help="if the homework was set with rules of your own"
    )


def run(args: argparse.Namespace) -> None:
    # These load NumPy, which other commands should not wait for.
    from kfvd.cli.homework import students_in
    from kfvd.teaching.exercises import tidied
    from kfvd.teaching.grading import report
    from kfvd.teaching.grading.collecting import files_at, pile_of
    from kfvd.teaching.grading.grades import grade
    from kfvd.teaching.grading.mistakes import KINDS

    roster = [] if args.roster is None else students_in(args.roster)
    seed = None if args.exercise is None else tidied(args.exercise)
    own = {args.algorithm.name: args.algorithm} if args.algorithm else {}
    with progress_line(lambda: "grading"):
        pile = pile_of(chain.from_iterable(map(files_at, args.paths)))
        grades = grade(pile, roster, seed, own | BUILT_IN)
    print_notes(grades.notes)
    if not pile.hand_ins and not roster:
        raise InputError(f"there is no hand-in in {printable(', '.join(map(str, args.paths)))}")
    # Without the byte-order mark, Excel garbles names with accents.
    if args.output:
        save(args.output, report.sheet_csv(grades).encode("utf-8-sig"))
    else:
        print(report.sheet_csv(grades), end="", flush=True)
    if args.mistakes:
        save(args.mistakes, report.mistakes_csv(grades).encode("utf-8-sig"))
    lines = [report.summary(grades)]
    if reasons := report.by_reason(grades):
        lines += ["", "Missed, by kind of question:"]
        for kind, missed, answered in report.by_kind(grades):
            lines.append(f"{missed / answered:6.0%}  {KINDS[kind]}: {missed:,} of {answered:,}")
        lines += ["", "Students who made each mistake:"]
        for (kind, _, words), students, *_ in reasons[:_MOST_REASONS]:
            lines.append(f"{students:6,}  {KINDS[kind]}: {printable(words)}")
        if rest := reasons[_MOST_REASONS:]:
            lines.append(f"--mistakes FILE also lists {count(len(rest), 'rarer one')}.")
    print("\n".join(lines), file=sys.stderr)
