import os
import threading
import time
from functools import partial

import networkx as nx
import pytest

from benchmarks.families import two_way
from kfvd import InputError
from kfvd.export.figures import figure_file
from kfvd.rules.settings import RunSettings
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.run import Run
from kfvd.session import workers
from kfvd.session.document import Document
from kfvd.session.workers import WORKERS
from kfvd.session.workers import job as jobs
from tests.support import ask


@pytest.fixture
def until_the_deadline():
    def work(deadline):
        while not deadline.passed:
            time.sleep(0.01)
        return "ended"

    return work


def finished(job):
    job._thread.join(120)
    return job.result


def test_a_job_ends_when_nobody_watches_it(monkeypatch, until_the_deadline):
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", 0.05)
    job = WORKERS.start(until_the_deadline, seconds=3600)
    assert (finished(job), job.stopped) == ("ended", True)


def test_a_job_ends_when_its_time_is_up(monkeypatch, until_the_deadline):
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", 3600)
    job = WORKERS.start(until_the_deadline, seconds=0.05)
    assert (finished(job), job.stopped) == ("ended", False)


def test_a_short_job_passes_long_ones_and_a_long_one_waits(monkeypatch, until_the_deadline):
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", 3600)
    monkeypatch.setattr(WORKERS, "turns", slots := threading.Semaphore(0))
    assert finished(WORKERS.start(lambda _: os.getpid(), 3600)) not in (None, os.getpid())
    waiting = WORKERS.start(until_the_deadline, 2 * jobs._SHORT_SECONDS)
    waiting._thread.join(4 * jobs._SHORT_SECONDS)
    assert waiting.running
    slots.release()
    assert finished(waiting) == "ended"


def test_an_optimum_dropped_as_unwatched_is_sought_again(monkeypatch, visitor):
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", -1)
    session = visitor(executor=WORKERS).session
    session.open(Document("long", nx.cycle_graph(workers.SMALL, nx.DiGraph)))
    finished(dropped := session.optimum)
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", 3600)
    job = session.optimum
    assert job is not dropped
    assert (finished(job).optimal, job.result.size) == (True, 1)
    assert session.optimum is job


@pytest.mark.skipif(not hasattr(os, "nice"), reason="Windows has no niceness")
def test_workers_give_way_to_the_pages():
    assert WORKERS.run(lambda _: os.nice(0)) == min(19, os.nice(0) + 10)


def test_only_small_work_is_done_in_the_server(monkeypatch):
    def where(_):
        return os.getpid()

    def endless(deadline):
        while not deadline.passed:
            pass
        return os.getpid()

    assert WORKERS.run(where, workers.SMALL) == os.getpid() != WORKERS.run(where, workers.SMALL + 1)
    assert WORKERS.start(where, 60, workers.SMALL).result == os.getpid()
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", 3600)
    assert finished(WORKERS.start(endless, 0.01, workers.SMALL)) not in (None, os.getpid())


def test_a_run_steps_alike_here_and_in_a_worker_and_outlives_that_worker(monkeypatch, visitor):
    monkeypatch.setattr(workers, "GLANCE_SECONDS", 60)
    tabs = [visitor("sample=triangles-3", WORKERS) for _ in range(2)]
    tabs[1].ask("pruning")
    here, there = (tab.session.run for tab in tabs)
    assert here.call(lambda _: os.getpid()) == os.getpid() != there.call(lambda _: os.getpid())
    assert tabs[0].frame("jump", path=[1, 2]) == tabs[1].frame("jump", path=[1, 2])
    with pytest.raises(InputError):
        there.call(lambda _: os._exit(1))
    assert tabs[0].frame() == tabs[1].frame()
    figure = partial(figure_file, subject="graph", suffix=".svg")
    assert there.export(figure) == here.export(figure) == here.call(figure)


def test_a_hard_graph_is_counted_and_drawn_in_workers(monkeypatch, visitor):
    tab = visitor(executor=WORKERS)
    tab.session.open(Document("hard", two_way(70, 6)))
    monkeypatch.setattr("kfvd.pictures.drawing.routes", None)  # in this process alone
    assert len(tab.ask("open")["scene"]["nodes"]) == len(tab.session.document.picture.visible)
    assert tab.session.run.call(lambda _: os.getpid()) != os.getpid()


def test_a_link_that_takes_too_long_to_reach_opens_at_the_top(monkeypatch):
    monkeypatch.setattr("kfvd.runs.run._RESUMING_SECONDS", 0)
    deep = Bookmark(RunSettings("adversary"), path=(1,) * 200, beat="branch")
    opened = Run(nx.cycle_graph(250, nx.DiGraph), deep)
    assert opened.bookmark == Bookmark()
    assert "takes too long to reach" in ask(opened, "open")["note"]
