import threading

from kfvd.ui import jobs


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
