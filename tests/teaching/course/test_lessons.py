"""Every task is played every way, and what it says is held against networkx."""

import math
import random
import re
from collections import deque
from functools import cache
from itertools import permutations, product

import networkx as nx
import pytest

from kfvd.core.analysis import BOUND, BOUND_VECTOR
from kfvd.core.instance import Instance, Weights
from kfvd.rules.paper import PAPER
from kfvd.samples import samples
from kfvd.teaching.course import candidates, task, weight
from kfvd.teaching.course.lessons import LESSONS, answer
from kfvd.teaching.course.reading import FOLDER
from tests.runs.paper import State, number
from tests.support import digraph, is_knot_free, minimal_by_brute_force, unfolded

BY_STEM = {lesson.stem: lesson for lesson in LESSONS.values()}
TASKS = [(stem, key) for stem, lesson in BY_STEM.items() for key in lesson.tasks]
MOST_STATES = 60
said = set()


def move(stem, key, state=(), vertex=None, button=""):
    return answer(
        BY_STEM[stem], {"task": key, "state": [*state], "vertex": vertex, "button": button}
    )


def clicks(stem, key, names):
    shown = move(stem, key)
    for name in names.split():
        shown = move(
            stem, key, shown["state"], shown["picture"]["stage"]["scene"]["names"].index(name)
        )
    return shown


def shown_by_the_course(stem, key):
    """All that "Show me" shows, from the task's start."""
    steps = [move(stem, key)]
    for made in steps[0]["solution"]:
        steps.append(move(stem, key, **{"state": steps[-1]["state"], **made}))
    return steps


@cache
def played(stem, key):
    """Each vertex clicked, with what was shown before and after. Depth first, to reach the end."""
    first = move(stem, key)
    found, seen, waiting = [(None, None, first)], {tuple(first["state"])}, deque([first])
    for state in product(*(range(s["least"], s["most"] + 1, 7) for s in first["sliders"])):
        found += [(None, first, move(stem, key, state))]
    while waiting and len(seen) < MOST_STATES:
        picture = (before := waiting.pop())["picture"]
        vertices = range(len(picture["states"])) if picture and picture["clickable"] else ()
        for v, button in [*((v, "") for v in vertices), *((None, b) for b in before["buttons"])]:
            found.append((v, before, after := move(stem, key, before["state"], v, button)))
            if tuple(after["state"]) not in seen:
                seen.add(tuple(after["state"]))
                waiting.append(after)
    return found


@pytest.fixture(autouse=True, scope="module")
def _note_what_is_said():
    say = task.Attempt.say
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            task.Attempt, "say", lambda a, key, /, **v: said.add(a.replies[key]) or say(a, key, **v)
        )
        yield


def graph_of(shown):
    scene = shown["picture"]["stage"]["scene"]
    return digraph(len(scene["names"]), [(edge["from"], edge["to"]) for edge in scene["edges"]])


def having(shown, letters):
    return {v for v, letter in enumerate(shown["picture"]["states"]) if letter in letters}


def state_of(shown):
    return State(graph_of(shown), having(shown, "u"))


SOLUTIONS = {
    ("deadlock", "victim"): "disk",
    ("deadlock", "make"): "d a",
    ("deadlock", "break"): "c g",
    ("sinks", "free"): "a e",
    ("sinks", "fewest"): "b b a g",
    ("reach", "deleted"): "b a",
    ("reach", "safe"): "c e d f",
    ("reach", "turning"): "e",
    ("potential", "lower"): "a b c",
    ("rules", "reduce"): "a b h",
    ("rules", "heavy"): "e",
    ("candidates", "surviving"): "y",
    ("candidates", "reachable"): "b c",
    ("candidates", "needed"): "b",
    ("candidates", "any"): "c d",
    ("gap", "three"): "a b b c c a",
    ("gap", "more"): "b a b c c a c d d c d e f e f d",
    ("gap", "build"): "a c a b f c d f e d",
    ("gap", "covers"): "a c b c b d b c f a e",
    ("gap", "fewest"): "f a",
}


@pytest.mark.parametrize(("which", "names"), SOLUTIONS.items())
def test_a_task_is_done_by_its_last_click_and_not_before(which, names):
    assert clicks(*which, names)["verdict"] == "done"
    assert clicks(*which, names.rpartition(" ")[0])["verdict"] != "done"


@pytest.mark.parametrize(("stem", "key"), TASKS)
def test_every_task_has_a_hint_and_show_me_finishes_it_without_a_mistake(stem, key):
    *before, last = shown_by_the_course(stem, key)
    assert re.fullmatch(r"[^`{}]{20,}[.?]", before[0]["hint"])
    assert {shown["verdict"] for shown in before} <= {"neutral", "right"}
    assert last["verdict"] == "done"


@pytest.mark.parametrize(("stem", "key"), TASKS)
def test_no_sentence_has_a_hole_and_a_wrong_move_is_answered_about_itself(stem, key):
    for v, before, shown in played(stem, key):
        text, picture = f"{shown['prompt']} {shown['text']}".strip(), shown["picture"]
        assert not re.search(r"None|  | [.,]|`|\{[a-z]+\}", text), text
        assert v is None or shown["text"] or before["state"]
        if shown["verdict"] == "wrong":
            assert {f"@{u}" for u in (v, *before["state"][:1])} & {*re.findall(r"@\d+", text)}, text
            assert (
                picture != {**before["picture"], "motion": None} or before["verdict"] == "wrong"
            ), text
        if picture:
            assert all(graph_of(shown).has_edge(*arc) for arc in picture["litArcs"])


def test_every_reply_is_given_in_some_case():
    for which in TASKS:
        played(*which)
        shown_by_the_course(*which)
    for which, names in SOLUTIONS.items():
        clicks(*which, names)
    written = {
        r for own in BY_STEM.values() for t in own.prose.tasks.values() for r in t.replies.values()
    }
    assert written == said


@pytest.mark.parametrize(
    ("stem", "key"), [which for which in TASKS if which[0] in ("deadlock", "sinks")]
)
def test_those_painted_free_are_those_that_reach_a_sink(stem, key):
    for _, _, shown in played(stem, key):
        graph = graph_of(shown)
        rest = graph.subgraph(set(graph) - having(shown, "d"))
        sinks = {v for v in rest if not rest.out_degree(v)}
        knots = [knot for knot in nx.attracting_components(rest) if len(knot) > 1]
        assert having(shown, "k") == sinks
        assert having(shown, "s") == {v for sink in sinks for v in nx.ancestors(rest, sink)}
        assert sorted(map(sorted, knots)) == sorted(shown["picture"]["knots"])
        if shown["verdict"] == "done":
            assert bool(knots) == (key == "make")
        if (key, shown["verdict"]) == ("fewest", "done"):
            assert len(having(shown, "d")) == len(minimal_by_brute_force(graph)[0]) == 2


@pytest.mark.parametrize(
    ("stem", "key", "wanted"),
    [
        ("reach", "deleted", lambda d: d.n_plus(0)),
        ("reach", "turning", lambda d: d.r_plus(0) - d.r(0)),
        ("potential", "heaviest", lambda d: {max(d.undecided, key=d.psi)}),
        ("rules", "heavy", lambda d: {v for v in d.undecided if d.psi(v) >= 3.75}),
        ("candidates", "reachable", lambda d: d.r_plus(3)),
        ("candidates", "any", lambda d: d.r_plus(1) | d.r_plus(2)),
        ("candidates", "single", lambda d: d.r_plus(1)),
    ],
)
def test_the_right_vertices_are_those_of_the_definition(stem, key, wanted):
    first = move(stem, key)
    right = {v for v in graph_of(first) if move(stem, key, (), v)["verdict"] != "wrong"}
    assert right == wanted(state_of(first))


def test_the_candidates_are_shown_where_the_algorithm_uses_them():
    figures = candidates.WITH_SURVIVOR, candidates.WITHOUT_SURVIVOR, candidates.APART
    taken = [PAPER.decide(figure.instance).outcome for figure in figures]
    assert [(b.rule.name, b.x, len(b.cases)) for b in taken] == [
        ("S3", 0, 2),
        ("S2", 0, 3),
        ("S4", 0, 2),
    ]


def test_r_plus_is_the_answer_to_a_question_before_it_has_a_name():
    *before, last = shown_by_the_course("reach", "asking")
    earlier = [*shown_by_the_course("reach", "deleted"), *shown_by_the_course("reach", "safe")]
    assert not any("R⁺" in s["prompt"] + s["text"] + s["hint"] for s in [*earlier, *before])
    assert "R^+" not in BY_STEM["reach"].prose.idea
    assert "R⁺(x)" in last["text"]
    state, tags = state_of(before[0]), last["picture"]["tags"]
    assert {0, *tags["yes"]} == state.r_plus(0) == state.alive - {*tags["no"]}
    for v in state.alive - {0}:
        assert move("reach", "asking", (), v)["text"].startswith("Yes") == (v in tags["yes"])


@pytest.mark.parametrize("stem", ["reach", "potential", "rules", "candidates", "weight"])
def test_the_sets_that_light_up_are_those_of_the_definition(stem):
    whole = [s for key in BY_STEM[stem].tasks for *_, s in played(stem, key) if s["picture"]]
    whole = [s for s in whole if s["picture"]["named"] and not having(s, "kds")]
    assert whole
    for shown in whole[::5]:
        state, named = state_of(shown), {k: set(v) for k, v in shown["picture"]["named"].items()}
        (x,) = named["x"]
        sets = [state.n_plus(x), state.r_minus(x), state.r(x), state.r_plus(x)]
        assert [named[f"{symbol}(x)"] for symbol in ("N⁺", "R⁻", "R", "R⁺")] == sets
        assert all(named["R⁺(y)"] == state.r_plus(y) for y in named.get("y", ()))


def test_the_trees_are_compared_under_their_graph():
    for shown, n in zip(shown_by_the_course("branching", "compare"), (5, 6, 9), strict=True):
        assert len(graph_of(shown)) == n
        assert shown["trees"]["spellings"][0] == shown["picture"]["stage"]["scene"]["names"]


def test_the_vectors_are_the_papers_at_a_quarter():
    assert weight.vectors(0.25) == {r.name: [*r.worst_vectors] for r in PAPER.subroutines}


def test_a_quarter_is_nearly_the_best_weight():
    steps = [move("weight", "trade", [w]) for w in range(41)]
    worst = [
        max(number(v) for own in weight.vectors(w / 100).values() for v in own) for w in range(41)
    ]
    drawn = [max(pair) for pair in zip(*(c["values"] for c in steps[0]["curves"]), strict=True)]
    assert drawn == pytest.approx(worst)
    assert [w for w, shown in enumerate(steps) if shown["verdict"] == "done"] == [22, 23, 24, 25]
    best = worst.index(min(worst))
    assert f"gives {worst[25]:.5f}, and {best / 100} gives {worst[best]:.5f}" in steps[25]["text"]


@pytest.mark.parametrize("w", [0, 0.1, 0.23, 0.4])
def test_without_2_cycles_the_algorithm_meets_the_vectors_of_another_weight(w):
    rng, seen = random.Random(1), dict.fromkeys(["S1", "S2", "S3"], 1)
    algorithm = PAPER.under(Weights.of(w, weight.highest_threshold(w)))
    for _ in range(600):
        pairs = [(u, v) for u in range(6) for v in range(u) if rng.random() < 0.55]
        graph = digraph(6, [rng.sample(pair, 2) for pair in pairs])
        taken = algorithm.decide(Instance.of(graph).with_non_sinks(rng.getrandbits(6))).branching
        if taken and taken.rule.name in seen:  # S4 takes its shortcut only at ¼
            seen[taken.rule.name] = max(seen[taken.rule.name], taken.number)
    for rule, found in seen.items():
        assert found <= max(map(number, weight.vectors(w)[rule])) + 1e-9
    assert seen["S3"] > 1.4


def test_the_threshold_is_the_psi_of_a_vertex_with_three_candidates():
    shown = move("weight", "threshold", [15])
    state = state_of(shown)
    (y,) = state.n_plus(0)
    assert (len(state.r_plus(y)), state.psi(0), shown["verdict"]) == (3, 3.75, "done")


def test_any_tree_that_a_student_grows_holds_every_minimal_solution():
    for pick in (min, max):
        shown, leaves = move("branching", "grow"), []
        while shown["verdict"] != "done":
            v = None if shown["buttons"] else pick(having(shown, "u"))
            shown = move("branching", "grow", shown["state"], v, "".join(shown["buttons"]))
            leaves += [having(shown, "d")] * (not having(shown, "um"))
        graph = graph_of(shown)
        assert all(is_knot_free(graph, leaf) for leaf in leaves)
        assert all(solution in leaves for solution in minimal_by_brute_force(graph))
        assert (
            f"{len(leaves)} leaves, and the smallest has size {min(map(len, leaves))}"
            in shown["text"]
        )


def test_the_recurrence_is_drawn_and_solved():
    for _, _, shown in played("bound", "fatten"):
        drops = [quarters / 4 for quarters in shown["state"]]
        (tree,) = shown["trees"]["trees"]
        assert shown["recurrence"]["number"] == f"{number(tuple(drops)):.4f}"
        records = unfolded(tree["records"], tree["root"])
        assert f"gives {sum(not r['cases'] for r in records.values())} leaves" in shown["text"]
        assert tree["size"]["nodes"] == len(records)
        factor = tree["size"]["leaves"] / number(tuple(drops)) ** 6
        assert f"{factor:.1f} times b⁶" in shown["text"]
        assert 1 - 1e-9 <= factor < number(tuple(drops)) ** max(drops)


def test_the_students_digraph_is_counted():
    for _, _, shown in played("gap", "more")[:60]:
        if stated := re.search(r"have (\d+) minimal", shown["text"]):
            assert int(stated[1]) == len(minimal_by_brute_force(graph_of(shown)))


def clashing_pairs(shown):
    state = State(graph_of(shown), set(graph_of(shown)))
    return {frozenset((z, v)) for z in state.undecided for v in state.r(z) - {z}}


def joined(shown):
    return {frozenset(clash["ends"]) for clash in shown["clashes"]["drawing"]["clashes"]}


def test_the_student_adds_the_three_clashes_that_are_no_arcs():
    first = move("gap", "build")
    missing = clashing_pairs(first) - joined(first)
    assert joined(first) == set(map(frozenset, graph_of(first).edges))
    assert len(missing) == 3
    assert not any(vertex["claims"] for vertex in first["clashes"]["drawing"]["vertices"])
    for z, v in permutations(graph_of(first), 2):
        shown = move("gap", "build", move("gap", "build", (), z)["state"], v)
        assert joined(shown) - joined(first) == missing & {frozenset((z, v))}
        assert (shown["verdict"] == "wrong") == ({z, v} not in clashing_pairs(first))


def test_the_covers_that_count_are_the_four_minimal_solutions():
    found = [s for *_, s in played("gap", "covers") if s["verdict"] in ("right", "done")]
    minimal = minimal_by_brute_force(graph_of(found[0]))
    assert {frozenset(having(shown, "d")) for shown in found} == set(map(frozenset, minimal))
    assert len(minimal) == 4


@pytest.mark.parametrize("size", [2, 3, 4, 6])
def test_the_groups_are_cliques_and_have_the_count_that_is_stated(size):
    shown = move("gap", "groups", button=f"Groups of {size}")
    graph = graph_of(shown)
    groups = list(nx.weakly_connected_components(graph))
    assert joined(shown) == clashing_pairs(shown)
    assert len(joined(shown)) == len(groups) * math.comb(size, 2)
    covers = math.prod(len(minimal_by_brute_force(graph.subgraph(group))) for group in groups)
    assert f"= {covers}." in shown["text"]
    assert (shown["verdict"] == "done") == (covers == 81)


def test_the_figures_in_the_prose_are_true():
    prose = "".join(path.read_text("utf-8") for path in FOLDER.glob("*.md"))
    assert f"$T(6) = 15$, and $b^6$ is only {BOUND**6:.1f}." in prose
    assert "gives 15 leaves" in move("bound", "fatten")["text"]
    assert rf"b^{{3.75}} \approx {BOUND**3.75:.1f}$" in prose
    assert set(re.findall(r"1\.4\d{3}\b", prose)) == {f"{BOUND:.4f}", f"{3 ** (1 / 3):.4f}"}
    assert move("bound", "fatten")["recurrence"]["drops"] == list(map(str, BOUND_VECTOR))
    lowering = move("potential", "lower")
    assert f"ψ(x) is {state_of(lowering).psi(0)}." in lowering["prompt"]
    assert set(re.findall(r"\?sample=([\w-]+)", prose)) <= samples().keys()


def test_released_numbers_keep_their_lessons():
    stems = [LESSONS[n].stem for n in range(1, 9)]
    assert stems == ["deadlock", "sinks", "reach", "potential", "rules", "bound", "gap", "practice"]
    ticked = {  # browsers keep their ticks by number and name
        1: "victim make break", 2: "free fewest", 3: "deleted safe turning", 4: "lower heaviest",
        5: "reduce heavy light", 6: "fatten balance", 7: "three more build covers fewest groups",
        9: "grow compare", 10: "surviving reachable needed any",
    }  # fmt: skip
    assert all({*keys.split()} <= LESSONS[n].tasks.keys() for n, keys in ticked.items())
    assert all([*own.tasks] == [*own.prose.tasks] for own in LESSONS.values())
