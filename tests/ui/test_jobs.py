import os
import threading
import time

import networkx as nx
import pytest

from kfvd.session import workers
from kfvd.ui import jobs
from kfvd.ui.workspace import Document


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
    job = jobs.Job(until_the_deadline, seconds=3600)
    assert (finished(job), job.stopped) == ("ended", True)


def test_a_job_ends_when_its_time_is_up(monkeypatch, until_the_deadline):
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", 3600)
    job = jobs.Job(until_the_deadline, seconds=0.05)
    assert (finished(job), job.stopped) == ("ended", False)


def test_a_short_job_passes_long_ones_and_a_long_one_waits(monkeypatch, until_the_deadline):
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", 3600)
    monkeypatch.setattr(jobs, "_long_jobs", slots := threading.Semaphore(0))
    assert finished(jobs.Job(lambda _: os.getpid(), 3600)) not in (None, os.getpid())
    waiting = jobs.Job(until_the_deadline, 2 * jobs._GLANCE_SECONDS)
    waiting._thread.join(4 * jobs._GLANCE_SECONDS)
    assert waiting.running
    slots.release()
    assert finished(waiting) == "ended"


def test_an_optimum_dropped_as_unwatched_is_sought_again(monkeypatch):
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", -1)
    document = Document("long", nx.cycle_graph(30, nx.DiGraph))
    finished(dropped := document.optimum)
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", 3600)
    job = document.optimum
    assert job is not dropped
    assert (finished(job).optimal, job.result.size) == (True, 1)
    assert document.optimum is job


@pytest.mark.skipif(not hasattr(os, "nice"), reason="Windows has no niceness")
def test_workers_give_way_to_the_pages():
    assert workers.apart(lambda: os.nice(0)) == min(19, os.nice(0) + 10)
