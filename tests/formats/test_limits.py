import io
import random
import zipfile

import pytest

from kfvd import InputError
from kfvd.formats import limits
from kfvd.formats.registry import FORMATS
from tests.formats.examples import REPORTS, documented, workbook
from tests.formats.reading import read, refusal


def zip_bomb():
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * 30_000_000)
    return file.getvalue()


MANY = " ".join(f"v{i}" for i in range(2000))
PAST_A_LIMIT = {
    "pajek": ("*Vertices 1000000000", "200,000 vertices"),
    "dimacs": ("p sp 1000000000 1\na 1 2 1", "200,000 vertices"),
    "mtx": ("%%MatrixMarket matrix array real general\n100000 100000\n", "2,000,000 arcs"),
    "digraph6": ("&~~~~~~~~", "200,000 vertices"),
    "dot product": (f"digraph {{ {{{MANY}}} -> {{{MANY}}} }}", "2,000,000 arcs"),
    "dot nesting": ("digraph " + "{" * 100_000, "100 levels"),
    "gml nesting": ("graph [" + " a [" * 100_000, "100 levels"),
    "xml nesting": ("<graphml>" + "<a>" * 100_000, "100 levels"),
    "json nesting": ("[" * 100_000, "100 levels"),
    "json, less deep": ('{"edges": [], "x": ' + "[" * 200 + "]" * 200 + "}", "100 levels"),
    "entities": (
        '<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>',
        "entities",
    ),
    "zip bomb": (zip_bomb(), "would unpack to 30 MB"),
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_a_small_file_past_a_limit_is_refused(case):
    text, cause = PAST_A_LIMIT[case]
    assert cause in refusal(text)


def test_too_many_bytes_vertices_or_arcs(monkeypatch):
    for limit, cause in (
        ("MAX_ARCS", "3 arcs"),
        ("MAX_VERTICES", "3 vertices"),
        ("MAX_BYTES", "MB"),
    ):
        monkeypatch.setattr(limits, limit, 3)
        assert cause in refusal("a b\nb c\nc d\nd a\n")


def test_another_file_is_never_opened(tmp_path):
    (secret := tmp_path / "secret").write_text("secret")
    entity = f'<!DOCTYPE g [<!ENTITY s SYSTEM "{secret.as_uri()}">]>'
    assert "entities" in refusal(
        f'{entity}<graphml><graph><node id="a">&s;</node></graph></graphml>'
    )


def mutated(rng, data, others):
    for _ in range(rng.randint(1, 4)):
        start = rng.randint(0, len(data))
        other = rng.choice(others)
        cut = rng.randint(0, len(other))
        insert = rng.choice(
            [b"", other[cut : cut + rng.randint(1, 12)], rng.randbytes(1), b'"', b"\n"]
        )
        data = data[:start] + insert + data[start + rng.choice([0, 0, 1, 3, 1000]) :]
    return data


def test_a_damaged_file_gives_a_graph_or_our_own_error():
    rng = random.Random(2303)
    seeds = [text.encode() for _, text in documented()]
    seeds += [b'{"nodes": [{"id": 1, "x": 0, "y": 0}, "b"], "edges": [[1, "b"]], "kfvd": 1}']
    seeds += [b'*Vertices 2 1\n1 "a" 0 0\n*Matrix\n1\n', b"0 1 0\n0 0 1\n1 0 0\n", b"a;b;c\nb;a\n"]
    seeds += [b"g = {'a': ['b'], 1: {2}}", b"[[0,1,0],[0,0,1],[1,0,0]]", b"3 3\n1 2\n2 0\n0 1\n"]
    seeds += [(REPORTS / name).read_bytes()[:700] for name in ("psql.txt", "jstack-namesakes.txt")]
    outcomes = set()
    for data in [*seeds * 400, *[workbook(arcs=[["a", "b"]])] * 40]:
        try:
            graph = read(mutated(rng, data, seeds), format=rng.choice([None] * 30 + [*FORMATS]))
            outcomes.add(graph.graph["format"])
        except InputError as error:
            outcomes.add("refused" if "\n" not in str(error) else "a message of two lines")
    assert outcomes == {*FORMATS, "refused"}
