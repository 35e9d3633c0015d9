"""`kfvd app` with an hour for every job, so that no test races a job's budget."""

import sys

from kfvd.cli import main
from kfvd.session.workers import WORKERS

if __name__ == "__main__":
    start = WORKERS.start
    WORKERS.start = lambda work, _seconds, *rest, **more: start(work, 3600, *rest, **more)
    sys.exit(main(["app", "--no-browser", "--port", sys.argv[1]]))
