"""Against a real scheduler and two workers, all on loopback."""

import subprocess
import sys
from contextlib import ExitStack

import distributed

from benchmarks.browser import free_port
from kfvd.core.deadline import Deadline
from kfvd.lab import scan, workers
from kfvd.lab.hunt import Hunt
from kfvd.lab.scan import Scan
from tests.lab.streams import all_digraphs


def dask(stack, *arguments):
    command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"]
    command += ["--dashboard-address", "127.0.0.1:0"]
    process = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL))
    stack.callback(process.kill)
    return process


def test_a_cluster_that_loses_a_worker_gives_what_one_process_does(monkeypatch):
    monkeypatch.setitem(scan._BATCH, "leaves", 200)
    port, lines = free_port(), all_digraphs(4)
    address = f"tcp://127.0.0.1:{port}"
    with ExitStack() as stack:
        dask(stack, "scheduler", "--port", str(port))
        doomed, _ = (dask(stack, "worker", address, "--nthreads", "1", "--no-nanny") for _ in "12")
        with distributed.Client(address, timeout=60) as client:
            client.wait_for_workers(2, timeout=60)

        def killing_midway():
            yield from lines[:2000]
            doomed.kill()
            yield from lines[2000:]

        with workers.cluster(address) as pool:
            hunted = Hunt(8, "minimal", 5).run(pool, Deadline(), 15_000)
            scanned = Scan("leaves").run(killing_midway(), pool)
            assert (doomed.wait(), pool.capacity()) == (-9, 1)
    assert hunted == Hunt(8, "minimal", 5).run(workers.Workers(), Deadline(), 15_000)
    assert scanned == Scan("leaves").run(lines, workers.Workers())
