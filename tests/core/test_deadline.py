import os

import pytest

from kfvd.core import deadline
from kfvd.core.deadline import Deadline, Share, usable_cores
from kfvd.lab.workers import pool_size


def test_a_stop_reaches_a_share_and_outlasts_a_limit():
    whole = Deadline(3600)
    share = Share(whole, 0.5)
    with whole.limited_to(1800):
        assert not share.passed
        whole.stop()
    assert whole.passed
    assert share.passed


@pytest.mark.parametrize(
    ("quota", "cores"), [(None, 3), ("max 100000", 3), ("150000 100000", 2), ("800000 100000", 3)]
)
def test_only_the_cores_that_may_be_used_are_counted(monkeypatch, tmp_path, quota, cores):
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 5, 6}, raising=False)
    monkeypatch.setattr(deadline, "_QUOTA", tmp_path / "cpu.max")
    if quota:
        (tmp_path / "cpu.max").write_text(quota)
    assert usable_cores() == pool_size() == cores
