import json
import signal
import subprocess
import sys
from functools import partial

import networkx as nx
import pytest

from benchmarks.families import triangles, two_way


def edge_list(graph):
    return "".join(f"{u} {v}\n" for u, v in graph.edges)


def test_with_no_time_nothing_is_claimed(kfvd_command):
    def run(options):
        return kfvd_command(f"enumerate FILE --time-limit 0 {options}")

    assert json.loads(run("--json")[1]) == {"solutions": [], "count": 0, "complete": False}
    assert json.loads(run("--count --json")[1]) == {"count": 1, "complete": False}
    assert "at least that many" in run("--count")[2]
    assert "there may be more" in run("")[1]


@pytest.mark.parametrize("options", ["", "--count"])
@pytest.mark.parametrize(("limit", "complete"), [(0, False), (8, False), (9, True), (10, True)])
def test_complete_means_that_none_was_left_out(kfvd_command, options, limit, complete):
    words = f"enumerate FILE --json --time-limit 1000 --limit {limit} {options}"
    answer = json.loads(kfvd_command(words, edge_list(triangles(6)))[1])
    assert (answer["count"], answer["complete"]) == (min(limit, 9), complete)


def test_the_time_limit_ends_a_list_that_needs_no_more_search(kfvd_command):
    answer = json.loads(
        kfvd_command("enumerate FILE --json --time-limit 0.1", edge_list(triangles(120)))[1]
    )
    assert (answer["count"], answer["complete"]) == (len(answer["solutions"]), False)


@pytest.mark.parametrize("options", [[], ["--count"]])
def test_a_long_run_shows_progress_and_answers_at_ctrl_c(tmp_path, options):
    nx.write_edgelist(two_way(120, degree=5), tmp_path / "many.txt", data=False)
    command = [sys.executable, "-m", "kfvd", "enumerate", tmp_path / "many.txt", "--json", *options]
    # A shell starts background jobs with Ctrl-C ignored, and children inherit that.
    listening = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with (
        (tmp_path / "out").open("w") as out,
        subprocess.Popen(
            command, preexec_fn=listening, stdout=out, stderr=subprocess.PIPE, text=True
        ) as process,
    ):
        assert any("so far" in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        process.communicate()
    answer = json.loads((tmp_path / "out").read_text())
    assert (process.returncode, answer["complete"]) == (0, False)
    assert options or answer["count"] == len(answer["solutions"])
