import shutil

import pytest

import kfvd
from kfvd.core.deadline import Deadline
from kfvd.lab import workers
from kfvd.lab.hunt import Hunt
from kfvd.lab.objectives import Objective, arcs_of
from kfvd.lab.workers import Workers
from tests.support import ROOT, digraph, minimal_by_brute_force

SAVED = ROOT / "tests" / "saved"
MINIMAL = Objective("minimal")


@pytest.mark.parametrize(("n", "known"), [(7, 12), (9, 27), (10, 36), (12, 81)])
def test_the_search_reaches_the_known_values(n, known):
    found = Hunt(n, MINIMAL, 1).run(Workers(), Deadline(), 200_000, target=known)
    assert (
        len(minimal_by_brute_force(digraph(n, arcs_of(found.successors)))) == found.value == known
    )


@pytest.mark.parametrize(("n", "known"), [(9, 27), (10, 36), (12, 81)])
def test_the_search_for_leaves_reaches_g(n, known):
    found = Hunt(n, Objective("leaves"), 4).run(Workers(), Deadline(), 10_000, target=known)
    steps = kfvd.trace(digraph(n, arcs_of(found.successors)))
    assert sum(step.kind == "leaf" for step in steps) == found.value == known


def test_a_checkpoint_from_shorter_chains_resumes(tmp_path):
    shutil.copy(SAVED / "search-leaves-checkpoint-v2.json", tmp_path / "search")
    hunt = Hunt(6, Objective("leaves"), 0, tmp_path / "search")
    saved = hunt.best
    assert (saved.evaluations, len(arcs_of(saved.successors))) == (1000, 12)
    value, _, evaluations = hunt.run(Workers(), Deadline(), 1600)
    assert (value, evaluations) == (9, 1600)


@pytest.mark.slow
def test_the_search_finds_a_node_above_the_bound():
    found = Hunt(7, Objective("branching"), 0).run(Workers(), Deadline(), 100_000, target=1.455)
    steps = kfvd.trace(digraph(7, arcs_of(found.successors)))
    assert max(step.branching_number for step in steps if step.kind == "branch") > 1.455


@pytest.mark.parametrize("target", [None, 18])
def test_any_number_of_workers_gives_the_same(target):
    results = []
    for count in (1, 2, 3):
        with workers.local(count) as pool:
            results.append(Hunt(8, MINIMAL, 5).run(pool, Deadline(), 15_000, target))
    assert len(set(results)) == 1


def test_a_resumed_search_equals_a_whole_one(tmp_path):
    for evaluations in (700, 7_000, 16_000):
        resumed = Hunt(10, MINIMAL, 2, tmp_path / "c").run(Workers(), Deadline(), evaluations)
    assert resumed == Hunt(10, MINIMAL, 2).run(Workers(), Deadline(), 16_000)


def test_a_version_1_checkpoint_resumes(tmp_path):
    shutil.copy(SAVED / "search-checkpoint-v1.json", tmp_path / "search")
    hunt = Hunt(6, MINIMAL, 0, tmp_path / "search")
    assert (hunt.best.value, hunt.best.evaluations) == (9, 3000)
    assert hunt.run(Workers(), Deadline(), 4000).evaluations == 4000


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("my notes", "not a kfvd checkpoint"),
        ('{"kfvd_checkpoint": 3}', "newer release"),
        ('{"kfvd_checkpoint": null}', "is damaged"),
        ('{"kfvd_checkpoint": "3"}', "is damaged"),
        ((SAVED / "scan-checkpoint-v1.json").read_text(), "belongs to another run"),
    ],
)
def test_a_file_that_is_not_this_runs_checkpoint_is_left_alone(tmp_path, content, cause):
    (tmp_path / "c").write_text(content)
    with pytest.raises(kfvd.InputError, match=cause):
        Hunt(6, MINIMAL, 0, tmp_path / "c")
    assert (tmp_path / "c").read_text() == content
