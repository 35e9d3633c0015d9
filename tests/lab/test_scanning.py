import json
import random
import shutil
from collections import Counter

import pytest

from kfvd import InputError, minimal_solutions
from kfvd.cli import main
from kfvd.formats.structured import digraph6
from kfvd.lab import workers
from kfvd.lab.objectives import Objective, minimal_count
from kfvd.lab.scanning import blocks, exhaustive, nauty
from kfvd.lab.scanning.batch_count import minimal_counts
from kfvd.lab.scanning.exhaustive import ExhaustiveScan
from kfvd.lab.scanning.maxima import exhaustive_results
from kfvd.lab.scanning.stream import StreamScan
from kfvd.lab.workers import Workers
from tests.lab.streams import HAS_NAUTY, Stream, all_digraphs
from tests.support import ROOT, digraph, minimal_by_brute_force

SAVED = ROOT / "tests" / "saved"
MINIMAL = Objective("minimal")
needs_nauty = pytest.mark.skipif(not HAS_NAUTY, reason="nauty is not installed")


def random_lines(n, many, seed=0):
    """Sparse and dense, with self-loops."""
    rng, cells = random.Random(seed), [(u, v) for u in range(n) for v in range(n)]
    densities = (rng.choice([1 / n, 2 / n, 0.5, 0.9]) for _ in range(many))
    return [
        digraph6.write(digraph(n, [c for c in cells if rng.random() < p])).encode()
        for p in densities
    ]


def scanned(lines, checkpoint=None, pool=None):
    return StreamScan(MINIMAL, checkpoint).run(Stream(lines), pool or Workers())


def by_brute_force(line):
    return len(minimal_by_brute_force(digraph(*digraph6.decode(line.decode().strip()))))


@pytest.mark.parametrize("n", range(1, 13))
def test_the_batched_count_is_the_count_of_each(n):
    lines = random_lines(n, 150)
    counts = minimal_counts(n, blocks.as_lines(b"".join(lines))[:, 2:] - 63).tolist()
    assert counts == [minimal_count(blocks.successors_of(line.decode().strip())) for line in lines]
    assert n > 7 or counts[:12] == list(map(by_brute_force, lines[:12]))


def test_a_complement_has_the_other_arcs():
    lines = blocks.as_lines(b"".join(all_digraphs(3)))
    assert blocks.complements(lines).tolist() == lines[::-1].tolist()


@pytest.mark.parametrize(
    "spell",
    [
        lambda lines: lines,
        lambda lines: [line.replace(b"\n", b"\r\n") for line in lines],
        lambda lines: [
            b"\xef\xbb\xbf>>digraph6<<",
            *lines[:5],
            b"\n  \n",
            *lines[5:-1],
            lines[-1].strip(),
        ],
        lambda lines: [*lines, b"+BP_\n", b"&?\n", *random_lines(13, 1)],
    ],
    ids=["plain", "windows", "header and blanks", "rare lines"],
)
def test_mixed_sizes_get_a_histogram_each(spell):
    lines = [*random_lines(2, 9), *random_lines(1, 2), *random_lines(5, 60), *random_lines(6, 3)]
    maxima = scanned(spell(lines)).maxima
    for n in (1, 2, 5, 6):
        values = {i: by_brute_force(line) for i, line in enumerate(lines) if line[1] == 63 + n}
        best = [lines[i].decode().strip() for i in values if values[i] == max(values.values())]
        assert maxima[n] == (max(values.values()), len(best), best, Counter(values.values()), False)


@pytest.mark.parametrize(
    "bad", [b"&C!??\n", b"&C&??\n", b"&C\xff??\n", b"*C???\n", b"&D???\n", b"&C??\n"]
)
def test_a_bad_line_among_good_ones_is_named(bad, monkeypatch):
    monkeypatch.setattr(blocks, "_LARGE", 1000)
    lines = all_digraphs(4)
    with pytest.raises(InputError, match=r"^line 701: "):
        scanned([*lines[:700], bad, *lines[700:]])


@pytest.mark.parametrize(
    ("text", "cause"), [("&BP_\n".encode("utf-16"), "UTF-16"), (b"&BP_\r&BP_\r", "carriage")]
)
def test_a_stream_saved_another_way_is_refused_by_name(text, cause):
    with pytest.raises(InputError, match=cause):
        scanned([text])


def test_an_interrupted_scan_loses_nothing(tmp_path, monkeypatch):
    def interrupt():
        raise KeyboardInterrupt

    monkeypatch.setattr(blocks, "_LARGE", 600)
    lines, checkpoint = all_digraphs(4), tmp_path / "c"
    with pytest.raises(KeyboardInterrupt):
        StreamScan(MINIMAL, checkpoint).run(Stream(lines, 2000, interrupt), Workers())
    assert 2000 <= StreamScan(MINIMAL, checkpoint).tally.graphs < 2200
    monkeypatch.setattr(blocks, "_LARGE", 5000)
    for other in (lines[::-1], lines[:1000]):
        with pytest.raises(InputError, match="does not begin as"):
            scanned(other, checkpoint)
    with workers.local(2) as pool:
        assert scanned(lines, checkpoint, pool) == scanned(lines) == scanned(lines, checkpoint)


@pytest.mark.parametrize(("version", "histogram"), [(1, {"3": 1}), (2, {"1": 1, "3": 2})])
def test_a_saved_checkpoint_resumes_and_says_if_its_histogram_is_partial(
    tmp_path, capsys, version, histogram
):
    shutil.copy(SAVED / f"scan-checkpoint-v{version}.json", tmp_path / "c")
    (tmp_path / "s").write_bytes(b"&BP_\n&BP?\n&B\\o\n")
    for _ in "12":
        main(
            [
                "lab",
                "scan",
                f"{tmp_path}/s",
                "--checkpoint",
                f"{tmp_path}/c",
                "--workers",
                "1",
                "--json",
            ]
        )
        out, err = capsys.readouterr()
        (entry,) = json.loads(out)["maxima"]
        assert (entry["digraph6"], entry["histogram"]) == (["&BP_", "&B\\o"], histogram)
        assert entry["histogram_partial"] == ("partial" in err) == (version == 1)


@needs_nauty
@pytest.mark.parametrize("size", [4_000_000, 40])
def test_the_pieces_hold_each_digraph_once(monkeypatch, size):
    monkeypatch.setattr(exhaustive, "_QUICK_PIECE", size)
    found = ExhaustiveScan(5, MINIMAL).run(Workers()).maxima[5]
    with (
        nauty._output("geng", ["5"]) as graphs,
        nauty._output("directg", [], graphs.read()) as plain,
    ):
        assert found.histogram == scanned([plain.read()]).maxima[5].histogram
    assert found.histogram == exhaustive_results()[5].histogram


@needs_nauty
def test_a_scan_of_one_size_resumes(tmp_path):
    shutil.copy(SAVED / "scan-vertices-checkpoint-v2.json", tmp_path / "c")
    resumed = ExhaustiveScan(5, MINIMAL, tmp_path / "c")
    assert 0 < resumed.tally.graphs < resumed.total
    with workers.local(2) as pool:
        assert resumed.run(pool) == ExhaustiveScan(5, MINIMAL).run(Workers())
    assert resumed.seconds_left == 0


@needs_nauty
def test_a_scan_that_misses_digraphs_is_not_called_complete(monkeypatch):
    pieces = list(nauty.pieces(4, 6, 10**6))
    monkeypatch.setattr(nauty, "pieces", lambda *_: pieces[:-1])
    with pytest.raises(InputError, match="but there are 218"):
        ExhaustiveScan(4, MINIMAL).run(Workers())


def test_without_nauty_it_says_how_to_install_it(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match="apt install nauty"):
        ExhaustiveScan(4, MINIMAL)


def test_the_gallerys_results_add_up_and_its_digraphs_are_extremal():
    assert [nauty.digraph_count(n) for n in (1, 3, 5, 7)] == [1, 16, 9608, 882_033_440]
    for n, found in exhaustive_results().items():
        assert found.histogram.total() == nauty.digraph_count(n)
        assert len(found.digraph6) == found.attained_by == found.histogram[max(found.histogram)]
        for code in found.digraph6:
            assert len(list(minimal_solutions(digraph(*digraph6.decode(code))))) == found.best
