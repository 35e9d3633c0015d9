import os
import shutil
import subprocess

import pytest

from kfvd.core.deadline import Deadline
from kfvd.export import slides as deck
from kfvd.export.growing_tree import GrowingTree
from kfvd.export.shapes import Text, ungrouped
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.settings import RunSettings
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.run import Run
from kfvd.samples import samples
from tests.export.test_figures import NAMES, awkward_run
from tests.support import triangles


@pytest.mark.parametrize("algorithm", ["paper", "fewest-claims"])
@pytest.mark.parametrize("sample", ["all-rules", "resources"])
def test_the_tree_shows_the_leaves_so_far_and_no_others(sample, algorithm):
    run = Run(samples()[sample].load(), Bookmark(RunSettings(algorithm=BUILT_IN[algorithm])))
    search, counter = run.timeline.tree, run.timeline.counter
    assert counter.advance(Deadline())  # all is known, and must not show
    tree, prices = GrowingTree(run.picture, counter), []
    for node in search.walk():
        tree.visit(node)
        if not node.cases:
            prices.append(search.graph.in_words(search.graph.price(node.leaf_solution)))
        words = [s.text for s in ungrouped(tree.figure(None)) if isinstance(s, Text)]
        assert [w for w in words if w.startswith(("size", "cost"))] == prices
        assert not any("lea" in w or "★" in w for w in words)
    assert len(prices) == counter.total.leaves


def test_the_star_comes_with_the_first_leaf_that_is_allowed():
    text, cut = deck.slides(Run(samples()["resources"].load()))
    frames = text.split(r"\begin{frame}")[1:]
    assert (len(frames), cut) == (14, "")
    assert r"struck\ out" in frames[1]
    assert [r"\bigstar" in frame for frame in frames] == [False] * 3 + [True] * 11


def test_a_long_run_is_cut_with_a_note(monkeypatch):
    monkeypatch.setattr(deck, "MOST_FRAMES", 3)
    text, cut = deck.slides(Run(triangles(3)))
    assert "cut after 3 frames. It goes on at node 0.0.0." in cut
    assert r"cut\ after\ 3" in text.split(r"\begin{frame}")[4]


@pytest.mark.slow
@pytest.mark.skipif(
    not os.environ.get("CI") and not all(map(shutil.which, ("pdflatex", "pdftotext"))),
    reason="needs pdflatex with Beamer, and pdftotext",
)
def test_a_deck_compiles_and_prints_names_as_text(tmp_path):
    run = awkward_run()
    (tmp_path / "talk.tex").write_text(deck.slides(run)[0], "utf-8")

    def output(*words):
        return subprocess.check_output(words, cwd=tmp_path, text=True, errors="replace")

    assert "Overfull" not in output(
        "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "talk"
    )
    printed = output("pdftotext", "-raw", "talk.pdf", "-")
    assert printed.count("\f") == len(list(run.timeline.tree.walk()))
    for name in [*NAMES[:6], "[U+6771][U+4EAC]"]:
        assert name in printed
