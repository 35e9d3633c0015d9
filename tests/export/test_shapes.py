from xml.etree import ElementTree

import pytest

from kfvd.export.shapes import Text, bounds
from kfvd.export.svg import svg
from kfvd.export.tikz import tikz


@pytest.mark.parametrize(
    ("anchor", "share_to_the_left", "in_tikz"),
    [("start", 0, "mid west"), ("middle", 0.5, "mid"), ("end", 1, "mid east")],
)
def test_text_lies_where_its_anchor_says(anchor, share_to_the_left, in_tikz):
    text = Text((100, 0), "some words", 14, anchor=anchor)
    left, _, width, _ = bounds([text], 0)
    assert (left, width) == pytest.approx((100 - share_to_the_left * text.width, text.width))
    root = ElementTree.fromstring(svg([text]))
    assert root.find("{*}text").get("text-anchor", root.get("text-anchor")) == anchor
    assert f"anchor={in_tikz}]" in tikz([text])
