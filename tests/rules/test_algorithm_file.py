import json
import pickle
import subprocess
import sys

import pytest

from kfvd.cli import main
from kfvd.core.errors import InputError
from kfvd.rules.algorithm_file import from_command_line, load
from tests.support import KNOT_FIRST


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "square.txt").write_text("a b\nb c\nc d\nd a\n")

    def command(words, source=KNOT_FIRST):
        (tmp_path / "mine.py").write_text(source)
        return main([*words.split(), "--algorithm", "mine.py"]), *capsys.readouterr()

    return command


def test_a_file_is_traced_counted_checked_and_exported(run, tmp_path):
    steps = [json.loads(line) for line in run("trace square.txt --jsonl")[1].splitlines()]
    assert (steps[0]["rule"], steps[0]["children"]) == ("knot_first", ["a", "b", "c", "d"])
    summary = json.loads(run("trace square.txt --summary --json")[1])
    assert (summary["leaves"], summary["uses"]) == (4, {"knot_first": 1})
    assert run("check square.txt")[0] == 0
    status, out, _ = run("check square.txt", KNOT_FIRST.replace("in knot ", "in knot[:3] "))
    assert (status, out.splitlines()[1]) == (1, "Lost at the root.")
    assert run("export square.txt -o run.html")[0] == 0
    assert "Some vertex of a smallest knot" in (tmp_path / "run.html").read_text()
    assert run("export square.txt --figure tree -o tree.tex")[0] == 0
    assert "KF" in (tmp_path / "tree.tex").read_text()


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("import kfvd\n\ndef broken(:\n", "SyntaxError: invalid syntax (mine.py, line 3)"),
        ("\nimport no_such_module\n", "No module named 'no_such_module' (mine.py, line 2)"),
        ("import kfvd\n", "mine.py must set `algorithm = kfvd.Algorithm([...])`"),
        ("import kfvd\nalgorithm = kfvd.Algorithm([len])", "is not a rule"),
        ("\0", "null bytes"),
        (KNOT_FIRST.replace("key=len", "key=size"), "failed at the root: NameError"),
    ],
)
def test_a_faulty_file_gives_one_line(run, source, said):
    status, _, error = run("trace square.txt", source)
    assert (status, error.count("\n")) == (2, 1)
    assert said in error


@pytest.mark.parametrize(("word", "said"), [("papr", "unknown"), ("gone.py", "no such file")])
def test_a_wrong_name_is_refused(word, said):
    with pytest.raises(InputError, match=said):
        from_command_line(word)


def test_a_worker_gets_the_version_that_was_loaded(tmp_path):
    (path := tmp_path / "mine.py").write_text(KNOT_FIRST)
    sent = pickle.dumps(first := load(path))
    assert load(path) is first
    path.write_text(KNOT_FIRST.replace("knot_first", "second_try"))
    assert load(path).rules[-1].name == "second_try"
    worker = "import pickle, sys; print(pickle.load(sys.stdin.buffer).rules[-1].name)"
    assert subprocess.check_output([sys.executable, "-c", worker], input=sent) == b"knot_first\n"
