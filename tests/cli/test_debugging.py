import json

from benchmarks.browser import triangles_text
from kfvd.rules import subroutine_3
from kfvd.samples import FOLDER


def test_summary_of_twenty_triangles(kfvd_command):
    assert json.loads(kfvd_command("trace FILE --summary --json", triangles_text(20))[1]) == {
        "complete": True,
        "nodes": (3**21 - 1) // 2,
        "leaves": 3486784401,
        "depth": 20,
        "uses": {"S1": 0, "S2": 0, "S3": (3**20 - 1) // 2, "S4": 0},
    }


def test_a_summary_says_when_its_budget_ran_out(kfvd_command):
    summary = json.loads(kfvd_command("trace FILE --summary --json --time-limit 0")[1])
    assert (summary["complete"], summary["leaves"], summary["at_least"]["nodes"]) == (
        False,
        None,
        1,
    )


def test_at_traces_one_subtree(kfvd_command):
    def leaves(at):
        out = kfvd_command(f"trace FILE --jsonl --at {at}", triangles_text(20))[1]
        return [
            step["path"] for step in map(json.loads, out.splitlines()) if step["kind"] == "leaf"
        ]

    assert leaves("1." * 18 + "2") == ["1." * 18 + f"2.{i}" for i in range(3)]
    assert leaves("last") == [".".join("2" * 20)]
    assert kfvd_command("trace FILE --at 0.0")[::2] == (
        2,
        "kfvd: there is no node 0.0: node 0 (case 1) is a leaf\n",
    )


def test_check_lists_nodes_over_the_bound(kfvd_command):
    status, out, _ = kfvd_command(f"check {FOLDER / 'four-way.json'} --json")
    expected = {"nodes_checked": 9, "lost_solutions": 0, "lost_at": [], "over_bound": ["1.1"]}
    assert (status, json.loads(out)) == (0, expected)
    assert "brute force is limited" in kfvd_command("check FILE", triangles_text(20))[2]


def test_check_exits_with_1_when_a_solution_is_lost(kfvd_command, monkeypatch):
    monkeypatch.setattr(subroutine_3, "dominators", lambda instance, y: {y: y})
    status, out, _ = kfvd_command("check FILE")
    assert (status, out.splitlines()[1]) == (1, "Lost at the root.")
