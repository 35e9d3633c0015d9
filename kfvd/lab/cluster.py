"""Workers on a Dask cluster. Left to itself, Dask waits for ever on one that cannot do the work."""

import logging
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib.util import find_spec
from typing import Any

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.lab.workers import Workers

PATIENCE = 15.0  # seconds, for the scheduler to answer or a worker to join
_INSTALL = 'run pip install ".[cluster]" in a clone on every machine'
_RESUME = "with --checkpoint, the same command resumes"


@contextmanager
def cluster(address: str) -> Iterator[Workers]:
    if not find_spec("distributed"):
        raise InputError('--scheduler needs Dask: in the clone, run pip install ".[cluster]"')
    import distributed

    name = quoted(address)
    with ExitStack() as stack:
        # Dask logs tracebacks of the faults that are put in one line here.
        stack.callback(logging.disable, logging.root.manager.disable)
        logging.disable()
        try:
            client = stack.enter_context(distributed.Client(address, timeout=min(10, PATIENCE)))
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {name}") from error
        gone = InputError(f"the Dask scheduler at {name} went away; {_RESUME}")

        def capacity() -> int:
            give_up = time.monotonic() + PATIENCE
            while not (threads := _threads(client)):
                if threads is None:
                    raise gone
                if time.monotonic() > give_up:
                    raise InputError(
                        f"the Dask scheduler at {name} has had no workers for {PATIENCE:g} "
                        f"seconds: start one with `dask worker ADDRESS`; {_RESUME}"
                    )
                time.sleep(0.2)
            return threads

        try:
            capacity()
            _require_package(client)
            yield Workers(client.get_executor(pure=False), capacity)
        except (InputError, BrokenPipeError):
            raise
        except distributed.KilledWorker:
            raise InputError(f"workers keep dying on one piece of work; {_RESUME}") from None
        except Exception:
            # What Dask raises depends on the moment, so ask what has become of the cluster.
            if _threads(client) is None:
                raise gone from None
            _require_package(client)  # a worker may have joined since
            raise


def _threads(client: Any) -> int | None:
    """None when the scheduler does not answer."""
    if client.status != "running":
        return None
    try:
        return sum(client.nthreads(callback_timeout=PATIENCE).values())
    except OSError:
        return None


def _require_package(client: Any) -> None:
    def has_package() -> bool:  # nested, so that it travels whole and needs no kfvd to arrive
        try:
            __import__("kfvd.lab.scanning.exhaustive")
        except ImportError:
            return False
        return True

    if lacking := [worker for worker, has in client.run(has_package).items() if not has]:
        raise InputError(f"the Dask worker at {quoted(lacking[0])} lacks kfvd: {_INSTALL}")
    if not client.run_on_scheduler(has_package):
        raise InputError(f"the Dask scheduler lacks kfvd: {_INSTALL}")
