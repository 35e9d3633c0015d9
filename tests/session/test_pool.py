import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from kfvd import InputError
from kfvd.session.workers import worker
from kfvd.session.workers.pool import Pool


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (lambda _: os._exit(1), "ended unexpectedly"),
        (lambda _: time.sleep(3600), "took too long"),
        pytest.param(
            lambda _: [b"x" * 400_000_000, time.sleep(3600)],
            "too much memory",
            marks=pytest.mark.skipif(sys.platform != "linux", reason="memory is watched on Linux"),
        ),
    ],
)
def test_a_worker_that_fails_gives_a_message_and_is_replaced(monkeypatch, work, message):
    monkeypatch.setattr(worker, "MOST_MEGABYTES", 300)
    pool = Pool(1, 0)
    monkeypatch.setattr(worker, "GRACE_SECONDS", 0 if "long" in message else 3600)
    with pytest.raises(InputError, match=message):
        pool.run(work, 0.01)
    assert pool.run(lambda _: print("noise") or 7, 60) == 7


def test_no_more_workers_start_than_the_pool_allows():
    pool = Pool(2, 0)
    with ThreadPoolExecutor(6) as threads:
        ids = threads.map(lambda _: pool.run(lambda _: os.getpid(), 60), range(12))
    assert len(set(ids)) == 2


def test_a_worker_reads_its_tasks_apart_from_standard_input():
    def standard_input(_):
        return os.path.samestat(os.fstat(0), os.stat(os.devnull)) and os.read(0, 1)

    pool = Pool(1, 0)
    assert [pool.run(standard_input, 60) for _ in "12"] == [b"", b""]
