import json

import pytest

from kfvd.samples import FOLDER


def test_branching(kfvd_command):
    answer = json.loads(kfvd_command("lab branching 3.75 0.75 --json")[1])
    assert answer["branching_number"] == pytest.approx(1.45489, abs=1e-5)
    table = json.loads(kfvd_command("lab branching --json")[1])["table"]
    expected = [1.45489, 1.30467, 1.44225, 1.36079, 1.44225, 1.44647, 1.33928]
    assert [round(row["branching_number"], 5) for row in table] == expected


def test_search(kfvd_command):
    found = json.loads(kfvd_command("lab search --vertices 3 --target 3 --workers 1 --json")[1])
    assert (found["best"], found["vertices"], found["record"]) == (3, 3, False)
    drawn = kfvd_command("lab search --vertices 3 --target 3 --workers 1")[1]
    assert kfvd_command("enumerate FILE --count", drawn)[1] == "3\n"


def test_scan(kfvd_command):
    found = json.loads(
        kfvd_command("lab scan FILE --json --workers 1", ">>digraph6<<&BP?\r\n&BP_\r\n")[1]
    )
    assert (found["graphs"], found["best"], found["maxima"][0]["arcs"]) == (
        2,
        3,
        [[0, 1], [1, 2], [2, 0]],
    )


def test_growth_and_vectors(kfvd_command):
    assert kfvd_command("lab growth --gadget FILE --vertices 6")[1].split() == [
        "policy,n,nodes,leaves,minimal",
        "first,3,4,3,3",
        "first,6,13,9,9",
    ]
    worst = json.loads(kfvd_command(f"lab vectors {FOLDER / 'four-way.json'} --json")[1])[
        "vectors"
    ][0]
    assert (worst["rule"], worst["times"], worst["path"]) == ("S2", 1, "1.1")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("lab branching 3 0", "a drop must be"),
        ("lab branching nan", "a drop must be"),
        ("lab branching 3 3 --algorithm naive", "either drops or --algorithm"),
        ("lab growth --algorithm best", "unknown algorithm"),
        ("lab search --vertices 4 --drops forced", "needs --objective branching"),
        ("lab search --vertices 99", "from 2 to 18"),
        ("lab scan FILE --workers 2", "line 1: expected a digraph6 line"),
        ("lab vectors FILE --weight 1", "the weight must be"),
    ],
)
def test_bad_input(kfvd_command, words, cause):
    status, _, err = kfvd_command(words)
    assert (status, err.count("\n"), cause in err) == (2, 1, True)
