import json
import shlex

import pytest

from kfvd.cli import main
from tests.support import KNOT_FIRST

RETURN = "    return ["


@pytest.fixture
def refute(kfvd_command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(old, new, options="--seconds 3600"):
        (tmp_path / "mine.py").write_text(KNOT_FIRST.replace(old, new))
        return kfvd_command(f"lab refute --algorithm mine.py {options}")

    return run


def test_three_of_a_knot_are_too_few_and_the_printed_commands_show_it(refute, tmp_path, capsys):
    status, out, _ = refute("in knot if", "in knot[:3] if", "--seconds 3600 --json")
    answer = json.loads(out)
    found = answer["counterexample"]
    assert (status, answer["exhaustive_to"], found["vertices"], found["path"]) == (1, 3, 4, "")
    assert [[3, v] for v in found["lost"]] == [arc for arc in found["arcs"] if arc[0] == 3]
    text = refute("in knot if", "in knot[:3] if")[1]
    saving, check, trace, _ = map(shlex.split, text.splitlines()[-4:])
    (tmp_path / saving[-1]).write_text(saving[2])
    assert (main(check[1:]), main(trace[1:])) == (1, 0)
    assert "Lost at the root." in capsys.readouterr().out


def test_a_lost_optimum_is_shown_by_the_printed_commands(refute, tmp_path, capsys):
    options = "--seconds 3600 --keep optimum --policy random --seed 7"
    status, out, _ = refute("in knot if", "in knot[:1] if", options)
    assert (status, "The best leaf has size 2, but {0} is a solution of size 1" in out) == (1, True)
    saving, check, trace = map(shlex.split, out.splitlines()[-5:-2])
    (tmp_path / saving[-1]).write_text(saving[2])
    assert " ".join(trace).count("--policy random --seed 7") == 1
    assert main([*check[1:], "--json"]) == 1
    answer = json.loads(capsys.readouterr().out)
    assert (answer["optimum"], answer["best_leaf"], answer["lost_at"]) == (1, 2, [""])


def test_check_under_keep_optimum_allows_other_losses(kfvd_command, tmp_path):
    (file := tmp_path / "mine.py").write_text(KNOT_FIRST.replace("in knot if", "in knot[:1] if"))
    assert kfvd_command(f"check FILE --algorithm {file}")[0] == 1
    assert kfvd_command(f"check FILE --algorithm {file} --keep optimum")[:2] == (
        0,
        "Checked 2 nodes: the best leaf has size 1, and no solution is smaller.\n",
    )


def test_a_bound_is_refuted_with_nothing_lost(kfvd_command):
    status, out, _ = kfvd_command("lab refute --algorithm naive --bound 1.5 --seconds 3600 --json")
    found = json.loads(out)["counterexample"]
    assert (status, found["arcs"], found["lost"]) == (1, [[0, 1], [1, 0]], None)


def test_finding_none_is_no_proof_and_a_rule_may_print(refute, kfvd_command):
    status, out, _ = refute(RETURN, f"    print(d)\n{RETURN}", "--vertices 3 --json")
    assert (status, json.loads(out)) == (
        0,
        {"tried": 69, "exhaustive_to": 3, "counterexample": None},
    )
    assert "not a proof. Tried 0 digraphs.\n" in kfvd_command("lab refute --seconds 0")[1]


def test_a_rule_that_raises_gives_one_line_with_the_digraph(refute):
    status, out, err = refute(RETURN, f"    1 / (len(knot) - 3)\n{RETURN}")
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert "failed at the root: ZeroDivisionError" in err
    assert "line 7). The digraph has the vertices 0 to 2 and the arcs 0->1, 1->2, 2->0" in err


def test_a_rule_that_never_returns_is_left_behind(refute, monkeypatch):
    monkeypatch.setattr("kfvd.cli.lab.refute._GRACE_SECONDS", 0)
    stuck = f"    import threading; threading.Event().wait()\n{RETURN}"
    status, _, err = refute(RETURN, stuck, "--seconds 0.5")
    assert (status, "did not return in time" in err) == (2, True)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--bound nan", "at least 1"),
        ("--bound 0.5", "at least 1"),
        ("--drops forced", "--drops needs --bound"),
        ("--vertices 19", "from 1 to 18"),
    ],
)
def test_bad_input(kfvd_command, options, cause):
    status, _, err = kfvd_command(f"lab refute {options}")
    assert (status, err.count("\n"), cause in err) == (2, 1, True)
