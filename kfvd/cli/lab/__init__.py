"""`kfvd lab`."""

from kfvd.cli.arguments import Commands
from kfvd.cli.lab import branching, growth, maximising, refute, vectors


def add_to(commands: Commands) -> None:
    summary = "measure branch trees, hunt for large ones, and test rules"
    parser = commands.add_parser("lab", help=summary, description=f"{summary.capitalize()}.")
    experiments = parser.add_subparsers(metavar="COMMAND", required=True)
    for experiment in (growth, branching, vectors, maximising, refute):
        experiment.add_to(experiments)
