import io
import os
import shutil
import subprocess
from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import Image

import kfvd
from kfvd.export.figures import figure_file
from kfvd.runs.run import Run
from kfvd.samples import samples
from tests.support import triangles

NAMES = ["a_1", "50%", r"\input{x}", "</text>", "$x$&#", "--^~", "Łódź", "東京"]


def awkward_run():
    return Run(nx.cycle_graph(NAMES, nx.DiGraph))


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).findall(".//{*}text")]


def groups(run, role):
    root = ElementTree.fromstring(figure_file(run, "graph", ".svg"))
    return root.findall(f".//{{*}}g[@class='{role}']")


def test_svg_holds_names_as_text():
    assert texts(figure_file(awkward_run(), "graph", ".svg", bare=True)) == NAMES


def test_svg_has_a_titled_group_for_each_vertex_and_arc():
    names = ['say "hi"', "payment-service-worker-1", "two\nlines", "x" * 50 + "1", "x" * 50 + "2"]
    graph = nx.cycle_graph(names, nx.DiGraph)
    vertices, arcs = groups(Run(graph), "vertex"), groups(Run(graph), "arc")
    assert [(g.get("data-name"), g.findtext("{*}title")) for g in vertices] == [
        (n, n) for n in names
    ]
    assert all(len(g.findall("*[@class='body']")) == 1 for g in vertices)
    shown = ["".join(g.find("{*}text").itertext()) for g in vertices]
    assert shown[:3] == [*names[:2], "two\\nlines"]
    assert shown[3] != shown[4]
    assert [(g.get("data-tail"), g.get("data-head")) for g in arcs] == list(graph.edges)
    assert {tuple(part.tag.split("}")[1] for part in g) for g in arcs} == {
        ("title", "path", "polygon")
    }


def test_a_graph_past_the_drawing_limit_exports_the_steps_surroundings():
    run = Run(triangles(700))
    run.go_to((0,))
    assert {"3", "4", "5"} <= {g.get("data-name") for g in groups(run, "vertex")}
    assert "of 2,100 vertices" in texts(figure_file(run, "graph", ".svg", bare=True))[-1]


def test_png_shows_the_current_step():
    run = Run(samples()["square"].load())

    def has_yellow():
        image = Image.open(io.BytesIO(figure_file(run, "graph", ".png"))).convert("RGB")
        return (0xFF, 0xDF, 0x55) in {colour for _, colour in image.getcolors(1 << 24)}

    assert not has_yellow()
    run.go_to((1,))
    assert has_yellow()


@pytest.mark.skipif(
    not os.environ.get("CI") and not all(map(shutil.which, ("pdflatex", "pdftotext"))),
    reason="needs pdflatex and pdftotext",
)
@pytest.mark.parametrize("subject", ["graph", "tree"])
def test_tikz_compiles_and_prints_names_as_text(subject, tmp_path):
    (tmp_path / "figure.tex").write_bytes(figure_file(awkward_run(), subject, ".tex"))
    options = {
        "cwd": tmp_path,
        "check": True,
        "capture_output": True,
        "text": True,
        "errors": "replace",
    }
    subprocess.run(["pdflatex", "-halt-on-error", "-interaction=batchmode", "figure"], **options)
    printed = subprocess.run(["pdftotext", "-raw", "figure.pdf", "-"], **options).stdout
    assert printed.count("\f") == 1
    for name in NAMES[:1] if subject == "tree" else [*NAMES[:6], "[U+6771][U+4EAC]"]:
        assert name in printed


def test_a_solution_displays_in_a_notebook():
    graph = nx.cycle_graph(["<b>", "<i>"], nx.DiGraph)
    markup = kfvd.show(graph, kfvd.solve(graph))._repr_html_()
    assert "<svg" in markup
    assert "Delete 1 vertex (optimal): <code>&lt;" in markup
    assert "<b>" not in markup
