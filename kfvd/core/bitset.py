"""Vertex sets as Python ints: bit v is set when vertex v is a member."""

from collections.abc import Iterable, Iterator

VertexSet = int


def members(vertices: VertexSet) -> Iterator[int]:
    """The members in vertex order."""
    while vertices:
        lowest = vertices & -vertices
        yield lowest.bit_length() - 1
        vertices ^= lowest


def first(vertices: VertexSet) -> int:
    return (vertices & -vertices).bit_length() - 1


def set_of(vertices: Iterable[int]) -> VertexSet:
    result = 0
    for v in vertices:
        result |= 1 << v
    return result
