from kfvd.core.costs import marks_of

DEVICES = "P1 -> tape\ntape -> P2\nP2 -> disk\ndisk -> P1\n"


def marks(tab):
    graph = tab.session.document.graph
    return {v: found for v in graph if (found := marks_of(graph.nodes[v]))}


def test_marks_keep_the_place_and_outlast_a_reload_and_a_link(visitor):
    tab = visitor()
    tab.paste(DEVICES)
    assert tab.session.document.sides == [["tape", "disk"], ["P1", "P2"]]
    place = tab.frame("jump", step=3)["key"]
    tab.ask("mark-vertices", marks={"tape": {"resource": True}, "disk": {"resource": True}})
    tab.ask("mark-vertices", marks={"P1": {"cost": 2.5}, "P2": {"cost": 4}, "disk": {"cost": 3}})
    expected = marks(tab)
    assert expected["disk"] == {"resource": True, "cost": 3}
    for again in (tab, tab.returning(), visitor(tab.address)):
        assert marks(again) == expected
        assert (again.session.optimum.result.deleted, again.session.document.sides) == (["P1"], [])
    assert tab.frame()["key"] == place
    tab.ask("mark-vertices", marks={"tape": {"protected": False}})
    assert tab.session.optimum.result.deleted == ["tape"]


def test_a_bad_mark_changes_nothing(visitor):
    tab = visitor("sample=resources")
    before = marks(tab)
    for bad, cause in [({"editor": {"cost": 0}}, "cost of `editor`"), ({"x": {}}, "no vertex `x`")]:
        assert cause in tab.ask("mark-vertices", marks={"backup": {"cost": 9}, **bad})["error"]
    assert marks(tab) == before


def test_the_board_carries_marks(visitor):
    tab = visitor()
    tab.ask("draw")
    stroke = tab.stroke("ab", [(0, 1), (1, 0)])
    stroke["drawing"]["vertices"][0] |= {"cost": 2, "protected": False}
    stroke["drawing"]["vertices"][1] |= {"resource": True}
    board = tab.ask("save-board", **stroke)
    assert board["marks"] == [{"cost": 2}, {"resource": True}]
    shown = [(node["note"], node["resource"]) for node in board["scene"]["nodes"]]
    assert shown == [("cost 2", False), ("", True)]
