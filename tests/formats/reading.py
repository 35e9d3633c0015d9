import pytest

from kfvd import InputError
from kfvd.formats import read_bytes


def read(text, name="", **options):
    return read_bytes(text if isinstance(text, bytes) else text.encode(), name, **options)


def arcs(graph):
    return " ".join(f"{u}>{v}" for u, v in graph.edges)


def notices(graph):
    return " ".join(graph.graph["notices"])


def refusal(text, name="", **options):
    with pytest.raises(InputError) as caught:
        read(text, name, **options)
    return str(caught.value)
