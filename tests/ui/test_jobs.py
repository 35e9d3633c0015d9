import os
import sys
import threading

import networkx as nx
import pytest
from ortools.sat.python import cp_model

from benchmarks.families import two_way
from kfvd.core.deadline import Deadline
from kfvd.solvers import solve_by
from kfvd.ui import jobs
from kfvd.ui.workspace import Document


def until_the_deadline(ended):
    def work(deadline):
        while not deadline.passed:
            pass
        ended.set()

    return work


def test_a_job_ends_when_nobody_watches_it(monkeypatch):
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", 0.05)
    job = jobs.Job(until_the_deadline(ended := threading.Event()), seconds=3600)
    assert ended.wait(60)
    assert job.leash.stopped


def test_a_job_ends_when_its_time_is_up():
    job = jobs.Job(until_the_deadline(ended := threading.Event()), seconds=0.05)
    assert ended.wait(60)
    assert not job.leash.stopped


def test_an_optimum_dropped_as_unwatched_is_sought_again(monkeypatch):
    monkeypatch.setattr(jobs, "_GLANCE_SECONDS", 60)
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", -1)
    document = Document("five", nx.cycle_graph(5).to_directed())
    assert not document.optimum.result.optimal
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", 60)
    job = document.optimum
    assert (job.result.optimal, job.result.size) == (True, 3)
    assert document.optimum is job


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a priority for each thread")
@pytest.mark.parametrize(("kind", "lowered_by"), [(Deadline, 0), (jobs.Leash, 10)])
def test_cp_sat_gives_way_only_behind_a_page(monkeypatch, kind, lowered_by):
    usual, seen, solve = os.nice(0), set(), cp_model.CpSolver.solve
    monkeypatch.setattr(jobs, "_UNWATCHED_SECONDS", 3600)
    monkeypatch.setattr(
        cp_model.CpSolver, "solve", lambda *args: seen.add(os.nice(0)) or solve(*args)
    )
    assert solve_by(kind(3600), two_way(30, 4)).optimal
    assert seen == {min(19, usual + lowered_by)}
    assert os.nice(0) == usual
