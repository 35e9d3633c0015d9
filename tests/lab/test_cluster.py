"""Against a real scheduler and two workers, all on loopback."""

import logging
import subprocess
import sys
from contextlib import ExitStack

import distributed
import pytest

from benchmarks.browser import free_port
from kfvd import InputError
from kfvd.core.deadline import Deadline
from kfvd.lab import cluster, workers
from kfvd.lab.hunt import Hunt
from kfvd.lab.objectives import Objective
from kfvd.lab.scanning import blocks
from kfvd.lab.scanning.exhaustive import ExhaustiveScan
from kfvd.lab.scanning.stream import StreamScan
from tests.lab.streams import HAS_NAUTY, Stream, all_digraphs

MINIMAL, LEAVES = Objective("minimal"), Objective("leaves")


def dask(stack, *arguments):
    command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"]
    command += ["--dashboard-address", "127.0.0.1:0"]
    process = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL))
    stack.callback(process.kill)
    return process


def test_a_cluster_that_loses_a_worker_gives_what_one_process_does(monkeypatch):
    monkeypatch.setattr(blocks, "_SMALL", 1200)
    port, lines = free_port(), all_digraphs(4)
    address = f"tcp://127.0.0.1:{port}"
    with ExitStack() as stack:
        dask(stack, "scheduler", "--port", str(port))
        doomed, _ = (dask(stack, "worker", address, "--nthreads", "1", "--no-nanny") for _ in "12")
        with distributed.Client(address, timeout=60) as client:
            client.wait_for_workers(2, timeout=60)

        with cluster.cluster(address) as pool:
            hunted = Hunt(8, MINIMAL, 5).run(pool, Deadline(), 15_000)
            scanned = StreamScan(LEAVES).run(Stream(lines, 2000, doomed.kill), pool)
            every = ExhaustiveScan(4, LEAVES).run(pool) if HAS_NAUTY else None
            assert (doomed.wait(), pool.capacity()) == (-9, 1)
    assert hunted == Hunt(8, MINIMAL, 5).run(workers.Workers(), Deadline(), 15_000)
    assert not every or every == ExhaustiveScan(4, LEAVES).run(workers.Workers())
    assert scanned == StreamScan(LEAVES).run(Stream(lines), workers.Workers())


def test_a_cluster_that_cannot_do_the_work_is_told_apart(monkeypatch, tmp_path, caplog):
    for name in ("distributed", "distributed.client"):
        monkeypatch.setattr(logging.getLogger(name), "propagate", True)
    monkeypatch.setattr(blocks, "_SMALL", 1200)
    port, lines, checkpoint = free_port(), all_digraphs(4), tmp_path / "scan.json"
    address = f"tcp://127.0.0.1:{port}"

    def scanning(stream):
        with cluster.cluster(address) as pool:
            StreamScan(LEAVES, checkpoint).run(stream, pool)

    with ExitStack() as stack:
        scheduler = dask(stack, "scheduler", "--port", str(port))
        with distributed.Client(address, timeout=60) as client:
            worker = dask(stack, "worker", address, "--nthreads", "1", "--no-nanny")
            client.wait_for_workers(1, timeout=60)
            monkeypatch.setattr(cluster, "PATIENCE", 2)
            client.run(exec, "import sys; sys.modules['kfvd.lab.scanning.exhaustive'] = None")
            with pytest.raises(InputError, match=r"worker at .* lacks kfvd"):
                scanning(Stream(lines))
            client.run(exec, "import sys; del sys.modules['kfvd.lab.scanning.exhaustive']")
        with pytest.raises(InputError, match="no workers"):
            scanning(Stream(lines, 1000, worker.kill))
        with pytest.raises(InputError, match="no workers"):
            scanning(Stream(lines))
        dask(stack, "worker", address, "--nthreads", "1", "--no-nanny")
        monkeypatch.setattr(cluster, "PATIENCE", 60)
        with pytest.raises(InputError, match="went away"):
            scanning(Stream(lines, 2000, scheduler.kill))
    assert "Traceback" not in caplog.text
    resumed = StreamScan(LEAVES, checkpoint)
    assert 1000 < resumed.tally.graphs < 2500
    assert resumed.run(Stream(lines), workers.Workers()) == StreamScan(LEAVES).run(
        Stream(lines), workers.Workers()
    )


@pytest.mark.parametrize(("platform", "size"), [("win32", 61), ("linux", 128)])
def test_windows_caps_the_pool(monkeypatch, platform, size):
    monkeypatch.setattr(sys, "platform", platform)
    assert workers.pool_size(128) == size
