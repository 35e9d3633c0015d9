"""`kfvd app` with an hour for every job, so that no test races a job's budget."""

import sys

from kfvd.cli import main
from kfvd.ui.jobs import Job

if __name__ == "__main__":
    start = Job.__init__
    Job.__init__ = lambda job, work, _seconds, *rest, **more: start(job, work, 3600, *rest, **more)
    sys.exit(main(["app", "--no-browser", "--port", sys.argv[1]]))
