"""`kfvd app` with an hour for every job, so that no test races a job's budget."""

import sys

from kfvd.cli import main
from kfvd.ui.jobs import Leash

if __name__ == "__main__":
    start = Leash.__init__
    Leash.__init__ = lambda leash, _seconds: start(leash, 3600)
    sys.exit(main(["app", "--no-browser", "--port", sys.argv[1]]))
