import io
import os
import re
import shutil
import subprocess
from itertools import islice
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import Image

import kfvd
from kfvd.core.deadline import Deadline
from kfvd.export import graph_style
from kfvd.export.figures import figure_file
from kfvd.export.shapes import Box, Span, line_width, paragraph
from kfvd.export.svg import png
from kfvd.export.tex_letters import escaped
from kfvd.export.tikz import tikz
from kfvd.runs.beats import Level
from kfvd.runs.frames import frame
from kfvd.runs.run import Run
from kfvd.samples import samples
from tests.support import triangles

PACKAGE = Path(kfvd.__file__).parent
STRIKE, WAVE = "#e2582a", "#2b7de0"


def figure(run, subject="graph", bare=False):
    return ElementTree.fromstring(figure_file(run, subject, ".svg", bare))


def of_class(root, role):
    return root.findall(f".//*[@class='{role}']")


def words(root, role):
    (element,) = of_class(root, role)
    return "".join(element.itertext())


def meanings(root):
    return [text.text for text in of_class(root, "legend")[0].findall("{*}text")]


def steps(run, level=Level.DECISIONS):
    """Stands the run at each step after the first, and gives what the player would be sent."""
    timeline, run.level = run.timeline, level
    for place in timeline.forward(timeline.start, level):
        run.key = place.key
        yield frame(timeline, place, level, Deadline(60))


def at_first_sink(graph):
    run = Run(graph)
    next(step for step in steps(run) if "sink" in step["tags"])
    return run


@pytest.mark.parametrize("sample", ["deadlock", "all-rules"])
def test_every_step_says_what_the_screen_says(sample):
    run = Run(samples()[sample].load())
    names = run.picture.names
    for step in islice(steps(run, Level.LINES), 80):
        root = figure(run)
        assert words(root, "caption") == re.sub(r"@(\d+)", lambda v: names[int(v[1])], step["text"])
        tagged = {
            (g.get("data-of"), tag)
            for g in of_class(root, "tag")
            for tag in g.findtext("{*}text").split(" · ")
        }
        assert tagged == {(names[v], tag) for tag, worn in step["tags"].items() for v in worn}
        assert len(of_class(root, "sets")[0]) == sum(map(len, step["marks"].values()))
        phases = step["motion"]["phases"] if step["motion"] else []
        coloured = [g for g in of_class(root, "arc") if g[1].get("stroke") in (STRIKE, WAVE)]
        assert {(g.get("data-tail"), g.get("data-head")) for g in coloured} == {
            (names[u], names[v]) for phase in phases for u, v in phase["arcs"]
        }


@pytest.mark.parametrize("bare", [False, True])
def test_a_sink_colours_the_arc_out_of_it_and_the_paths_to_it(bare):
    root = figure(at_first_sink(nx.cycle_graph("abcd", nx.DiGraph)), bare=bare)
    arcs = {
        g.get("data-tail"): (g[1].get("stroke"), g[2].get("fill")) for g in of_class(root, "arc")
    }
    assert arcs == {"a": (STRIKE,) * 2, "b": ("#bdc3cf",) * 2, "c": (WAVE,) * 2, "d": (WAVE,) * 2}
    assert len(of_class(root, "caption") + of_class(root, "legend")) == (0 if bare else 2)
    assert (len(of_class(root, "tag")), len(of_class(root, "body"))) == (1, 4)


def test_the_legend_holds_only_what_is_drawn():
    graph = nx.cycle_graph("abcd", nx.DiGraph)
    assert meanings(figure(Run(graph))) == ["knot", "undecided"]
    assert meanings(figure(at_first_sink(graph))) == [
        *("sink", "deleted", "safe", "N⁺", "R⁻"),
        *("forces a deletion", "path to a sink", "gone"),
    ]


def test_the_colours_are_the_players():
    theme = (PACKAGE / "static/theme.css").read_text(encoding="utf-8").partition("}")[0]
    light = dict(re.findall(r"--([\w-]+): #(\w{6})", theme))
    painting = (PACKAGE / "static/graph/paint.js").read_text(encoding="utf-8")
    rings = re.findall(r'^  (\w+): \["([\w-]+)", \[', painting, re.MULTILINE)
    assert {name: ring.colour for name, ring in graph_style.RINGS.items()} == {
        name: light[colour] for name, colour in rings
    }
    motion = (PACKAGE / "static/graph/motion.js").read_text(encoding="utf-8")
    causes = dict(re.findall(r'(\w+): \{ ms: \d+, colour: "([\w-]+)"', motion))
    assert all(pen.colour == light[causes[cause]] for cause, pen in graph_style.TRAILS.items())


def test_a_leaf_is_compared_with_the_best_before_anything_was_counted():
    run = Run(triangles(2))
    run.go_to(run.timeline.tree.find("last").path)
    assert "the best so far" in words(figure(run), "caption")


@pytest.mark.parametrize("name", ["1", "@1", "</text> & <b>", r"\input{x} 50%"])
def test_names_in_the_sentence_are_set_apart_as_text(name):
    root = figure(at_first_sink(nx.cycle_graph([name, "b", "c"], nx.DiGraph)))
    assert words(root, "caption").startswith(f"Case 1 of 3: {name} is a sink, so delete b.")
    assert [span.text for span in of_class(root, "name")][:2] == [name, "b"]


def test_a_name_that_runs_leftwards_leaves_the_rest_in_order():
    root = figure(at_first_sink(nx.cycle_graph(["خدمة", "b", "c"], nx.DiGraph)))
    assert "خدمة\N{LEFT-TO-RIGHT MARK} is a sink" in words(root, "caption")


@pytest.mark.parametrize("across", [1, 1j, 0.7 + 0.7j])
def test_words_under_a_large_picture_can_be_read_in_half_a_page(across):
    graph = nx.cycle_graph([f"a-rather-long-name-of-a-service-{i}" for i in range(30)], nx.DiGraph)
    for i, v in enumerate(graph):
        at = across * complex(i // 2, i % 2)
        graph.nodes[v]["pos"] = at.real, at.imag
    root = figure(at_first_sink(graph))
    fitted = min(700 / float(root.get("width")), 560 / float(root.get("height")))
    assert fitted < 0.5
    assert float(of_class(root, "caption")[0].get("font-size")) * fitted >= 12


def test_a_figure_tells_of_the_vertices_that_it_leaves_out():
    graph = nx.path_graph(300, nx.DiGraph)
    graph.add_edge(299, 298)
    assert "not drawn" in words(figure(Run(graph)), "scope")


def test_lines_fit_their_room_and_never_break_a_name():
    spans = [Span("Delete {"), *[Span("a b c", is_name=True), Span("}, and then {")] * 9]
    lines = paragraph(spans, (0, 0), 130, 10).text
    assert all(line_width(line, 10) <= 130 for line in lines)
    assert [span.text for line in lines for span in line if span.is_name] == ["a b c"] * 9
    assert "".join(s.text for line in lines for s in line) == "".join(s.text for s in spans)


def test_a_symbol_leaves_the_font_of_its_line_in_png():
    def beginning(text):
        shapes = [Box((150, 10), 300, 40, None), paragraph(text, (0, 0), 300, 15)]
        return Image.open(io.BytesIO(png(shapes))).crop((0, 0, 200, 150)).tobytes()

    assert beginning("The same words and Sₓ R⁺ ∖ R⁻ ∅") == beginning("The same words")


def test_a_bare_tree_has_no_caption_but_keeps_its_headings():
    run = Run(triangles(1))
    whole, bare = ("".join(figure(run, "tree", bare).itertext()) for bare in (False, True))
    assert ("3 leaves" in whole, "drop" in whole) == (True, True)
    assert ("3 leaves" in bare, "drop" in bare) == (False, True)


def narrations_symbols():
    sources = (path for part in ("core", "rules", "runs") for path in PACKAGE.glob(f"{part}/*.py"))
    letters = {letter for path in sources for letter in path.read_text(encoding="utf-8")}
    return sorted(c for c in letters | set("★▸↻␣\N{WORD JOINER}") if not c.isascii() and c != "é")


def test_every_symbol_of_the_narration_has_a_spelling_in_tex():
    assert [symbol for symbol in narrations_symbols() if not escaped(symbol).isascii()] == []


@pytest.mark.skipif(
    not os.environ.get("CI") and not all(map(shutil.which, ("pdflatex", "pdftotext"))),
    reason="needs pdflatex and pdftotext",
)
def test_pdflatex_typesets_a_sentence(tmp_path):
    name = r"\input{x}$&#%_"
    names = [Span(text, True) for text in (name, "東京" * 9, *narrations_symbols())]
    spans = [part for bold in names for part in (bold, Span(" "))]
    spans.append(Span(" ".join([*narrations_symbols(), "end"])))
    (tmp_path / "f.tex").write_text(tikz([paragraph(spans, (0, 0), 400, 15)]), encoding="utf-8")
    options = {"cwd": tmp_path, "check": True, "capture_output": True}
    subprocess.run(["pdflatex", "-halt-on-error", "-interaction=batchmode", "f"], **options)
    output = subprocess.run(["pdftotext", "-raw", "f.pdf", "-"], **options).stdout
    printed = output.decode(errors="replace")
    assert all(part in printed for part in ("ψ", "≥", "∅", name, "end"))
    assert re.findall(r"U\+(\w{4})", printed) == ["6771", "4EAC"] * 9
