import json
import re
import shutil
from pathlib import Path

import pytest

import kfvd
from kfvd.formats.structured import digraph6
from kfvd.lab.families import families
from kfvd.samples import FOLDER
from tests.support import KNOT_FIRST, ROOT, digraph

FAILING = KNOT_FIRST.replace("    return [", "    assert len(knot) < 3, 'too large'\n    return [")
NO_DROP = """import kfvd

@kfvd.rule("Rule out a whole knot, and then try each of its vertices")
def idle(d):
    knot = kfvd.knots(d.graph)[0]
    if set(knot) & set(d.undecided):
        return [d.with_non_sinks(knot)]
    return [d.with_sink(s) for s in knot]

algorithm = kfvd.Algorithm([*kfvd.PAPER.reductions, idle], measure=kfvd.Measure(0))
"""
TWO_PAIRS = digraph6.write(digraph(4, [(0, 1), (1, 0), (2, 3), (3, 2)]))
SEARCH = "lab search --vertices 4 --objective branching --workers 1 --checkpoint c --evaluations"


@pytest.fixture
def lab(kfvd_command, tmp_path, monkeypatch):
    """Runs the command for its JSON, in a folder with mine.py."""
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(KNOT_FIRST)
    return lambda words, *graph: json.loads(kfvd_command(f"{words} --json", *graph)[1])


def leaves(graph, algorithm):
    return sum(step.kind == "leaf" for step in kfvd.trace(graph, algorithm=algorithm))


def test_growth_takes_several_algorithms(lab, kfvd_command):
    words = "lab growth --family two-way-cycles --vertices 7 --algorithm naive"
    both, alone = lab(f"{words} --algorithm mine.py --algorithm naive"), lab(words)
    member = families()["two-way-cycles"].member
    assert [(p["n"], p["algorithm"], p["leaves"]) for p in both["points"]] == [
        (n, name, leaves(member(n), same))
        for n in range(2, 8)
        for name, same in [("naive", "naive"), ("mine.py", "knot-first")]
    ]
    assert both["complete"]
    assert both["fitted_base"] == alone["fitted_base"] == both["fitted_bases"]["naive"]
    assert both["fitted_base"] != both["fitted_bases"]["mine.py"]
    assert kfvd_command(words)[1].split()[0] == "policy,n,nodes,leaves,minimal,algorithm"


def test_growth_tells_files_of_one_name_apart_and_notices_a_loss(lab, kfvd_command):
    Path("new").mkdir()
    Path("new/mine.py").write_text(KNOT_FIRST.replace("in knot ", "in knot[:2] "))
    _, out, err = kfvd_command(
        "lab growth --vertices 3 --algorithm mine.py --algorithm new/mine.py"
    )
    assert out.split()[1:] == ["first,3,4,3,3,mine.py", "first,3,3,2,3,new/mine.py"]
    assert err == (
        "Note: `new/mine.py` loses minimal solutions: at n = 3 there are 3, and it has 2 leaves.\n"
    )


def test_search_and_scan_run_a_file_in_workers(lab):
    words = "lab search --vertices 4 --objective leaves --evaluations 400 --algorithm"
    found = lab(f"{words} mine.py --workers 2")
    assert found == lab(f"{words} knot-first --workers 1")
    graph = digraph(4, map(tuple, found["arcs"]))
    assert found["best"] == leaves(graph, "knot-first") != leaves(graph, "paper")
    scan = "lab scan FILE --objective leaves --workers 2 --algorithm"
    assert [lab(f"{scan} {a}", "&BP_\n")["best"] for a in ("mine.py", "naive")] == [3, 4]


def test_drops_are_counted_three_ways(lab):
    file, ways = FOLDER / "stubborn.json", ("paper", "reductions", "forced")
    line = digraph6.write(kfvd.read_graph(file))
    worst = [lab(f"lab vectors {file} --drops {way}")["vectors"][0] for way in ways]
    scan = "lab scan FILE --objective branching --workers 1 --drops"
    for numbers in (
        [vector["branching_number"] for vector in worst],
        [lab(f"{scan} {way}", line)["best"] for way in ways],
    ):
        assert numbers == pytest.approx([1.4610, 1.4610, 1.3423], abs=1e-4)


def test_branching_lists_the_worst_vectors_of_the_rules_that_state_any(lab):
    Path("mine.py").write_text(KNOT_FIRST.replace("reductions", "rules[:4]"))
    assert [row["rule"] for row in lab("lab branching --algorithm mine.py")["table"]] == ["S1"]


@pytest.mark.parametrize(
    "words",
    [
        "growth",
        "scan FILE --objective leaves --workers 2",
        "search --vertices 3 --objective branching --drops forced --workers 2",
    ],
)
def test_a_failing_rule_gives_one_line_with_the_digraph(lab, kfvd_command, words):
    Path("mine.py").write_text(FAILING)
    status, out, err = kfvd_command(f"lab {words} --algorithm mine.py", "&BP_\n")
    assert (status, out, err.count("\n")) == (2, "", 1)
    fault, arcs = err.split(". The digraph has the vertices 0 to 2 and the arcs ")
    assert fault.endswith("failed at the root: AssertionError: too large (mine.py, line 7)")
    graph = digraph(3, [tuple(map(int, arc.split("->"))) for arc in arcs.split(", ")])
    assert [len(knot) for knot in kfvd.knots(graph)] == [3]


EVERY_COMMAND = [
    "trace FILE --format digraph6",
    "check FILE --format digraph6",
    "lab vectors FILE --format digraph6",
    "lab growth --vertices 3",
    "lab scan FILE --objective branching --workers 1",
    "lab search --vertices 4 --objective branching --evaluations 200 --workers 1",
    "lab refute --vertices 2",
]


@pytest.mark.parametrize("words", EVERY_COMMAND)
def test_a_rule_sees_names_as_text(lab, kfvd_command, words):
    Path("mine.py").write_text(
        KNOT_FIRST.replace("    return [", "    print(*map(type, knot))\n    return [")
    )
    said = "".join(kfvd_command(f"{words} --algorithm mine.py", TWO_PAIRS)[1:])
    assert ("<class 'str'>" in said, "<class 'int'>" in said) == (True, False)


@pytest.mark.parametrize("words", [EVERY_COMMAND[i] for i in (0, 2, 4, 5)])
def test_an_infinite_branching_number_is_null(lab, kfvd_command, words):
    Path("mine.py").write_text(NO_DROP)
    words += " --checkpoint c" * ("--workers" in words)
    first, again = (kfvd_command(f"{words} --algorithm mine.py --json", TWO_PAIRS) for _ in "12")
    assert first[:2] == again[:2]
    assert re.search(r'"(branching_number|best)": null', first[1])
    for text in (*first[1].splitlines(), *(file.read_text() for file in Path().glob("c"))):
        json.loads(text, parse_constant=pytest.fail)


def test_a_checkpoint_resumes_only_under_its_own_rules(lab, kfvd_command):
    own = "--algorithm mine.py --drops forced"
    lab(f"{SEARCH} 20 {own}")
    assert lab(f"{SEARCH} 40 {own}")["evaluations"] == 40
    saved = Path("c").read_text()
    for options, cause in [
        ("--algorithm mine.py", "made with --drops `forced`, not `paper`"),
        (f"{own} --policy adversary", "made with --policy `first`, not `adversary`"),
    ]:
        assert cause in kfvd_command(f"{SEARCH} 60 {options}")[2]
    Path("mine.py").write_text(f"{KNOT_FIRST}open('loaded', 'w').close()\n")
    assert "--algorithm `mine.py`, not `paper`" in kfvd_command(f"{SEARCH} 60 --drops forced")[2]
    assert not Path("loaded").exists()
    assert "`mine.py` has changed" in kfvd_command(f"{SEARCH} 60 {own}")[2]
    assert Path("c").read_text() == saved


def test_saved_checkpoints_say_which_algorithm_made_them(lab, kfvd_command):
    shutil.copy(ROOT / "tests/saved/search-checkpoint-v2.json", "c")
    assert lab(f"{SEARCH} 1 --algorithm naive --drops reductions")["evaluations"] == 200
    shutil.copy(ROOT / "tests/saved/scan-checkpoint-v1.json", "c")
    refusal = kfvd_command("lab scan FILE --checkpoint c --algorithm naive")[2]
    assert "made with --algorithm `paper`, not `naive`" in refusal
