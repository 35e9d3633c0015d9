import pytest

from tests.formats.reading import arcs, read, refusal


@pytest.mark.parametrize("text", ["% c\n4 3 0\n2 \n\n% c\n1 2\n\n", "4 3 0\r\n2\r\n\r\n1 2"])
def test_an_empty_line_is_a_vertex(text):
    graph = read(text)
    assert (graph.graph["format"], len(graph), arcs(graph)) == ("pace", 4, "1>2 3>1 3>2")


def test_three_out_neighbours_each_is_not_a_weighted_edge_list():
    assert read("4 12 0\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n").number_of_edges() == 12


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3 3 0\n2\n3\n", "line 3: the header promises 3 arcs but the file has 2"),
        ("2 2 0\n2\n5\n", "line 3: vertex 5 is not among the declared 1 to 2"),
        ("2 2 0\n2\n\n1\n", "line 4: more lines than the header's 2 vertices"),
        ("1000000000 0 0\n", "limit of 200,000 vertices"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(text)
