import json
import signal
import socket
import subprocess
import sys
from functools import partial

import networkx as nx
import pytest

import kfvd
from benchmarks.browser import triangles_text
from benchmarks.families import two_way


def test_info(kfvd_command):
    status, out, _ = kfvd_command("info FILE --json", "007 7\n7 007\n7 007\n7 7\n")
    assert status == 0
    assert json.loads(out) == {
        "format": "edgelist",
        "vertices": 2,
        "arcs": 2,
        "self_loops": 1,
        "knots": [["007", "7"]],
        "cycle": [],
        "notices": ["1 self-loop dropped: a loop changes no knot.", "1 repeated arc merged."],
    }


def test_solve(kfvd_command):
    assert json.loads(kfvd_command("solve FILE --json", "a b\nb a\nb c\nc b\n")[1]) == {
        "size": 1,
        "deleted": ["b"],
        "sinks": ["a", "c"],
        "optimal": True,
        "lower_bound": 1,
        "cost": 1,
        "feasible": True,
    }


def test_trace(kfvd_command):
    steps = [json.loads(line) for line in kfvd_command("trace FILE --jsonl")[1].splitlines()]
    assert steps[0] == {
        "kind": "branch",
        "path": "",
        "rule": "S3",
        "vertex": "a",
        "children": ["a", "b", "c"],
        "drops": [3, 3, 3],
        "branching_number": pytest.approx(3 ** (1 / 3)),
    }
    leaves = [(step["path"], step["deleted"]) for step in steps if step["kind"] == "leaf"]
    assert leaves == [("0", ["b"]), ("1", ["c"]), ("2", ["a"])]


def test_max_steps_ends_an_endless_trace(kfvd_command):
    assert len(kfvd_command("trace FILE --max-steps 5", triangles_text(30))[1].splitlines()) == 5


def test_a_closed_pipe_ends_the_trace_quietly(tmp_path):
    (tmp_path / "g.txt").write_text(triangles_text(30))
    command = [sys.executable, "-m", "kfvd", "trace", tmp_path / "g.txt", "--jsonl"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("info FILE", "Knot 1: a, b, c"),
        ("solve FILE", "Delete 1 vertex (optimal): "),
        ("trace FILE", "S3 on a: drops (3, 3, 3), branching number 1.4422"),
        ("--version", f"kfvd {kfvd.__version__}"),
        ("--help", "With no command, kfvd starts the app."),
    ],
)
def test_output_is_readable_by_default(kfvd_command, words, expected):
    assert expected in kfvd_command(words)[1]


def test_a_name_cannot_drive_the_terminal(kfvd_command):
    assert "\\x1b[2J" in kfvd_command("info FILE", "\x1b[2J b\nb \x1b[2J\n")[1]


@pytest.mark.parametrize(
    ("words", "graph", "cause"),
    [
        ("solve missing.txt", "", "no such file"),
        ("solve .", "", "is a directory"),
        ("info FILE", "\n", "the file is empty"),
        ("app FILE", '{"nodes": [', "line 1: the JSON is cut off"),
        ("trace FILE --max-steps x", "a b", "expected a whole number"),
        ("frobnicate", "", "invalid choice"),
    ],
)
def test_bad_input_is_one_line_and_exit_2(kfvd_command, words, graph, cause):
    status, out, err = kfvd_command(words, graph)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_a_port_in_use_is_bad_input(kfvd_command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, err = kfvd_command(f"--port {taken.getsockname()[1]}")
    assert status == 2
    assert "address already in use" in err


def test_convert_says_what_a_format_cannot_hold(kfvd_command, tmp_path):
    status, _, err = kfvd_command(f"convert FILE {tmp_path}/out.d6")
    assert (status, (tmp_path / "out.d6").read_text()) == (0, "&BP_\n")
    assert "digraph6 cannot hold 3 names" in err
    assert "use --to" in kfvd_command(f"convert FILE {tmp_path}/out.doc")[2]
    assert "cannot write" in kfvd_command(f"convert FILE {tmp_path}/no/out.dot")[2]


def test_standard_input_and_reading_options():
    command = [sys.executable, "-m", "kfvd", "convert", "-", "-", "--to", "csv"]
    options = ["--format", "adjlist", "--reverse"]
    done = subprocess.run(command + options, input=b"1 2 3\n", capture_output=True, check=True)
    assert done.stdout.split() == [b"Source,Target", b"1,", b"2,1", b"3,1"]


def test_enumerate(kfvd_command):
    listed = json.loads(kfvd_command("enumerate FILE --json")[1])
    assert listed == {"solutions": [["b"], ["c"], ["a"]], "count": 3, "complete": True}
    assert kfvd_command("enumerate FILE --count", triangles_text(20))[1] == "3486784401\n"
    limited = json.loads(kfvd_command("enumerate FILE --json --limit 2", triangles_text(20))[1])
    assert (len(limited["solutions"]), limited["count"], limited["complete"]) == (2, 2, False)


def test_a_long_solve_shows_progress_and_answers_at_ctrl_c(tmp_path):
    nx.write_edgelist(two_way(500, degree=14), tmp_path / "hard.txt", data=False)
    command = [sys.executable, "-m", "kfvd", "solve", tmp_path / "hard.txt", "--json"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    # A shell starts background jobs with Ctrl-C ignored, and children inherit that.
    listening = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, preexec_fn=listening, **pipes) as process:
        assert any("best so far" in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        try:
            answer = json.loads(process.communicate(timeout=120)[0])
        finally:
            process.kill()
    assert (process.returncode, answer["optimal"]) == (0, False)


@pytest.mark.parametrize("command", ["info", "solve", "enumerate", "trace", "trace --summary"])
def test_a_cycle_that_is_no_knot_is_called_a_deadlock(kfvd_command, command):
    waits, said = "a b\nb a\nb c\n", "a → b → a is no knot, but under the AND model"
    assert said in kfvd_command(f"{command} FILE", waits)[1]
    assert "AND" not in kfvd_command(f"{command} FILE", "a a\na b\n")[1]
    _, out, err = kfvd_command(f"{command} FILE --json", waits)
    last = [json.loads(line) for line in out.splitlines()][-1]
    assert last["cycle"] == ["a", "b"] if command == "info" else said in err


NUMBERED = "1 2\n2 3\n3 1\n"


def test_a_name_that_could_pass_for_a_number_is_quoted_on_a_terminal(kfvd_command, monkeypatch):
    assert "`" not in kfvd_command("solve FILE", NUMBERED)[1]
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    assert "Knot 1: `1`, `2`, `3`" in kfvd_command("info FILE", NUMBERED)[1]
    assert "(optimal): `" in kfvd_command("solve FILE", NUMBERED)[1]
    assert sorted(kfvd_command("enumerate FILE", NUMBERED)[1].splitlines()[:3]) == ["1", "2", "3"]


def test_a_trace_names_its_cases_on_a_terminal_and_is_as_released_in_a_pipe(
    kfvd_command, monkeypatch
):
    assert "  [1] 2 is a sink: delete 3 (drop 3)\n" in kfvd_command("trace FILE", NUMBERED)[1]
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    assert (
        "[1] Case 2: `2` is a sink: delete `3` (drop 3)" in kfvd_command("trace FILE", NUMBERED)[1]
    )
