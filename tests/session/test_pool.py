import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import networkx as nx
import pytest

from benchmarks.families import two_way
from kfvd import InputError
from kfvd.export.figures import figure_file
from kfvd.pictures.picture import Stage
from kfvd.protocol import hosted_run, run
from kfvd.rules.settings import RunSettings
from kfvd.runs.bookmark import Bookmark
from kfvd.session import workers
from kfvd.session.hosted_run import HostedRun
from kfvd.session.workers import worker
from kfvd.session.workers.pool import Pool
from tests.support import triangles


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


def jump(hosted, **target):
    reply = hosted.answer({"op": "jump", "level": 1, "at": ":0", **target})
    frame = reply["frames"][reply["index"]]
    return frame | {"table": reply["tables"][frame["table"]]}


def test_a_run_steps_alike_here_and_in_a_worker_and_outlives_that_worker(monkeypatch):
    monkeypatch.setattr(hosted_run, "_LOCAL_COUNT_SECONDS", 60)
    here, there = (HostedRun(Stage(triangles(3)), Bookmark()) for _ in range(2))
    there.answer({"op": "pruning", "level": 1, "at": ":0"})
    where = [hosted.call(lambda _: os.getpid()) for hosted in (here, there)]
    assert where[0] == os.getpid() != where[1]
    assert jump(here, path=[1, 2]) == jump(there, path=[1, 2])
    with pytest.raises(InputError):
        there.call(lambda _: os._exit(1))
    assert there.bookmark == here.bookmark
    figure = partial(figure_file, subject="graph", suffix=".svg")
    assert there.export(figure) == here.export(figure) == here.call(figure)


def test_a_hard_graph_is_counted_and_drawn_in_workers():
    made = []
    stage = Stage(two_way(70, 6), lambda work: made.append(work) or workers.apart(work))
    hosted = HostedRun(stage, Bookmark())
    assert len(hosted.answer({"op": "open"})["scene"]["nodes"]) == len(stage.visible)
    assert len(made) == 1
    assert hosted.call(lambda _: os.getpid()) != os.getpid()


def test_a_link_that_takes_too_long_to_reach_opens_at_the_top(monkeypatch):
    monkeypatch.setattr(run, "_RESUMING_SECONDS", 0)
    deep = Bookmark(RunSettings("adversary"), path=(1,) * 200, beat="branch")
    opened = run.Run.of(nx.cycle_graph(250, nx.DiGraph), deep)
    assert opened.bookmark == Bookmark()
    assert "takes too long to reach" in opened.answer({"op": "open"})["note"]
